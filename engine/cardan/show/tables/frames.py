"""This module gives results as pandas tables.

Importing pandas is slow, so only the functions that need it import this module.
"""

import warnings
from collections import deque
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from cardan.errors import refusal
from cardan.explain.many.brief_answers import NUMBER_COLUMNS
from cardan.explain.records import Comparison
from cardan.explain.shaft_duty import Context
from cardan.language import say
from cardan.read.catalogue.model import PLACES
from cardan.read.duty.columns import Column
from cardan.read.files.sheets import frame_sheet
from cardan.read.tables.choices import ColumnChoices, decimal_mark
from cardan.read.tables.rows import RowReader
from cardan.read.tables.table import Table, frame_table, is_total
from cardan.read.tables.unit_words import UNIT_LABEL
from cardan.show.tables.comparison import comparison_records
from cardan.tasks.batch import BatchRun, RowBlock, kept_header

_SIZES = "fewest_sizes"


def comparison_frame(comparison: Comparison) -> pd.DataFrame:
    frame = pd.DataFrame(comparison_records(comparison))
    words = ("scenario", "status", "winner", *PLACES, "sections", "governing_rule", "message")
    frame = frame.astype({column: float for column in frame if column not in words})
    frame.attrs["doubts"] = [each.model_dump() for each in comparison.doubts]
    return frame


def _cells(series: "pd.Series[Any]") -> list[Any]:
    cells: list[Any] = series.astype(object).where(series.notna(), None).tolist()
    return cells


def _column(table: Table, frame: pd.DataFrame, at: int) -> Column:
    """Return a column with its texts read as those of a file are. Each distinct text is looked at once."""
    series = frame.iloc[:, at]
    if series.dtype.kind in "fiu":
        return series.to_numpy(dtype=float, na_value=np.nan)
    reader, plain, cells = RowReader(table), {}, _cells(series)
    for row, cell in enumerate(cells):
        if isinstance(cell, str):
            if cell not in plain:
                plain[cell] = reader.plain_text(row + 1, at, cell)
            cells[row] = plain[cell]
    return cells


def _row_faults(table: Table, frame: pd.DataFrame) -> dict[int, str]:
    """Of the faults that a file's row can have, a frame's can only be one of totals."""
    rows: set[int] = set()
    for _, series in frame.items():
        if series.dtype.kind == "O":
            totals = [text for text in {cell for cell in series.tolist() if isinstance(cell, str)} if is_total(text)]
            rows.update(np.flatnonzero(series.isin(totals)).tolist() if totals else ())
    return {row: fault for row in rows if (fault := table.row_error(_cells(frame.iloc[row])))}


def _subheadings(table: Table, frame: pd.DataFrame) -> list[int]:
    numeric = frame.iloc[:, [at for at, target in table.targets.items() if target.is_numeric]]
    rows = np.flatnonzero((numeric.isna() | numeric.isin([""])).all(axis=1)).tolist() if numeric.size else []
    reader = RowReader(table)
    return [row for row in rows if not reader.is_entry(row + 1, _cells(frame.iloc[row]))]


def answer_frame(
    context: Context,
    frame: pd.DataFrame,
    max_sizes: int | None = None,
    time_limit: float | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    if not isinstance(frame, pd.DataFrame):
        raise refusal(say("must be a pandas DataFrame with one duty a row."), "frame")
    table = frame_table(frame_sheet(frame), list(map(str, frame.columns)), context.duty_model, ColumnChoices(columns))
    if not table.targets:
        raise refusal(say("no column is a duty key. Name them torque, speed, angle, life and so on."), "frame")
    if any(map(UNIT_LABEL.search, table.other_columns)):
        # Going through the rows is what refuses a unit that would be dropped, however far down it stands.
        deque(table.rows(), maxlen=0)
    run = BatchRun(context, table, decimal_mark(decimal), max_sizes=max_sizes, time_limit=time_limit)
    cells = {at: _column(table, frame, at) for at in run.read_columns}
    block = RowBlock(range(1, len(frame) + 1), cells, _row_faults(table, frame), _subheadings(run.table, frame))
    run.limit_sizes([block])
    answers = run.answer(block)
    for warning in run.warnings:
        warnings.warn(str(warning), stacklevel=3)
    result = frame.rename(columns=lambda header: kept_header(header) if isinstance(header, str) else header)
    for header, name in zip(run.result_headers, run.result_columns, strict=True):
        kind: Any = "Int64" if name == "sections" else float if name in NUMBER_COLUMNS else object
        result[header] = pd.Series(answers.columns[name], index=frame.index, dtype=kind)
    # The range of an earlier run says nothing about these answers.
    result.attrs = {key: value for key, value in frame.attrs.items() if key != _SIZES}
    result.attrs["doubts"] = [each.model_dump() for each in run.doubts]
    if run.sizes:
        result.attrs[_SIZES] = run.sizes.model_dump(mode="json")
    return result
