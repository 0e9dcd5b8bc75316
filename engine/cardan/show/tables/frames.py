"""Results as pandas tables. Importing pandas is slow, so only the functions that need it import this module."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from cardan.errors import refusal
from cardan.explain.brief_answers import NUMBER_COLUMNS
from cardan.explain.records import Comparison
from cardan.explain.shaft_duty import Setting
from cardan.read.duty.model import Duty
from cardan.read.duty.rows import Column
from cardan.read.fields.tables import table_with
from cardan.read.files.sheets import Sheet
from cardan.show.tables.comparison import comparison_records
from cardan.tasks.batch import batch_of_columns, kept_header, resemblance_warnings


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


def answer_frame(setting: Setting, frame: pd.DataFrame) -> pd.DataFrame:
    if not isinstance(frame, pd.DataFrame):
        raise refusal("must be a pandas DataFrame with one duty a row.", "frame")
    headers = [str(header) for header in frame.columns]
    sheet = Sheet("", "", lambda: enumerate(map(list, frame.itertuples(index=False, name=None)), start=1))
    table = table_with(sheet, Duty, headers, header_row=0)
    if not table.targets:
        raise refusal("no column is a duty key. Name them torque, speed, angle, life and so on.", "frame")
    for warning in resemblance_warnings(table):
        warnings.warn(warning, stacklevel=3)
    columns = {at: _column(frame.iloc[:, at]) for at in table.targets}
    answers = batch_of_columns(setting, table, columns, len(frame))
    result = frame.rename(columns=lambda header: kept_header(header) if isinstance(header, str) else header)
    for name, values in answers.columns.items():
        kind: Any = "Int64" if name == "sections" else float if name in NUMBER_COLUMNS else object
        result[name] = pd.Series(values, index=frame.index, dtype=kind)
    return result
