"""Results as pandas tables. Importing pandas is slow, so only the functions that need it import this module."""

import warnings
from collections import deque
from typing import Any

import numpy as np
import pandas as pd

from cardan.errors import refusal
from cardan.explain.brief_answers import NUMBER_COLUMNS
from cardan.explain.records import Comparison
from cardan.explain.shaft_duty import Setting
from cardan.language import say
from cardan.read.duty.columns import Column
from cardan.read.duty.model import Duty
from cardan.read.fields.tables import table_with
from cardan.read.fields.unit_words import UNIT_LABEL
from cardan.read.files.sheets import Sheet
from cardan.show.tables.comparison import comparison_records
from cardan.tasks.batch import BatchRun, Block, kept_header

_SIZES = "fewest_sizes"


def comparison_frame(comparison: Comparison) -> pd.DataFrame:
    frame = pd.DataFrame(comparison_records(comparison))
    words = (
        "scenario",
        "joint",
        "status",
        "winner",
        "tube",
        "profile",
        "coating",
        "flange",
        "sections",
        "governing_rule",
        "message",
    )
    return frame.astype({column: float for column in frame if column not in words})


def _column(series: "pd.Series[Any]") -> Column:
    if series.dtype.kind in "fiu":
        return series.to_numpy(dtype=float, na_value=np.nan)
    cells: list[Any] = series.astype(object).where(series.notna(), None).tolist()
    return cells


def answer_frame(setting: Setting, frame: pd.DataFrame, max_sizes: int | None = None) -> pd.DataFrame:
    if not isinstance(frame, pd.DataFrame):
        raise refusal(say("must be a pandas DataFrame with one duty a row."), "frame")
    headers = [str(header) for header in frame.columns]
    sheet = Sheet("", "", lambda: enumerate(map(list, frame.itertuples(index=False, name=None)), start=1))
    table = table_with(sheet, Duty, headers, header_row=0)
    if not table.targets:
        raise refusal(say("no column is a duty key. Name them torque, speed, angle, life and so on."), "frame")
    if any(map(UNIT_LABEL.search, table.other_columns)):
        # Going through the rows is what refuses a unit that would be dropped, however far down it stands.
        deque(table.rows(), maxlen=0)
    run = BatchRun(setting, table, max_sizes=max_sizes)
    block = Block(range(1, len(frame) + 1), {at: _column(frame.iloc[:, at]) for at in run.read_columns}, {})
    run.limit_sizes([block])
    answers = run.answer(block)
    for warning in run.warnings:
        warnings.warn(str(warning), stacklevel=3)
    result = frame.rename(columns=lambda header: kept_header(header) if isinstance(header, str) else header)
    for header, (name, values) in zip(run.result_headers, answers.columns.items(), strict=True):
        kind: Any = "Int64" if name == "sections" else float if name in NUMBER_COLUMNS else object
        result[header] = pd.Series(values, index=frame.index, dtype=kind)
    # The range of an earlier run says nothing about these answers.
    result.attrs = {key: value for key, value in frame.attrs.items() if key != _SIZES}
    if run.sizes:
        result.attrs[_SIZES] = run.sizes.model_dump(mode="json")
    return result
