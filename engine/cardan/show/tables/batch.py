"""This module writes the answered rows of a batch in the manner of the table that they came from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, BinaryIO

import numpy as np

from cardan.evaluate.arrays import Array, quietly
from cardan.explain.many.brief_answers import Answers
from cardan.read.files.sheets import EXCEL
from cardan.read.notation.numbers import Notation
from cardan.read.tables.table import ABOUT_RESULTS
from cardan.show.tables.about_results import about_results
from cardan.show.tables.spreadsheets import write_table, write_workbook
from cardan.tasks.batch import BatchRun


def write_batch(run: BatchRun, stream: BinaryIO, suffix: str) -> None:
    """JSON Lines are for programs, so only they keep every digit."""
    rows = run.rows(suffix == ".xlsx", partial(_exact if suffix == ".jsonl" else _rounded, run.result_columns))
    if suffix == ".xlsx":
        write_workbook(
            stream, {"Results": chain([run.headers], rows), ABOUT_RESULTS: about_results(run)}, prose=[ABOUT_RESULTS]
        )
        return
    dialect = run.table.sheet.dialect or EXCEL
    # Excel takes a file without a mark for the local code page, which lacks some of our characters.
    encoding = {"cp1252": "utf-8-sig", "utf-16-le": "utf-16", "utf-16-be": "utf-16"}.get(
        dialect.encoding, dialect.encoding
    )
    first_rows = Notation(lambda: run.evidence(1000), run.decimal)
    mark = first_rows.decimal or ("," if dialect.delimiter == ";" else ".")
    write_table(stream, suffix, run.headers, rows, replace(dialect, encoding=encoding), mark)


def _exact(names: Sequence[str], answers: Answers) -> Iterator[Sequence[Any]]:
    at = names.index("doubts")
    for row, cells in enumerate(answers.rows(names)):
        yield [*cells[:at], [each.model_dump() for each in answers.doubts_of(row)], *cells[at + 1 :]]


def _rounded(names: Sequence[str], answers: Answers) -> Iterable[Sequence[Any]]:
    columns = answers.columns
    columns["cost"], columns["utilisation"] = columns["cost"].round(2), columns["utilisation"].round(3)
    for name in ("shaft_torque", "shaft_speed"):
        columns[name] = _to_four_digits(columns[name])
    columns["life_reached"] = np.floor(_to_four_digits(columns["life_reached"]))
    return answers.rows(names)


@quietly
def _to_four_digits(values: Array) -> Array:
    """It keeps every whole digit, and at most two decimals."""
    scale = 10 ** np.clip(3 - np.floor(np.log10(values)), 0, 2)
    rounded: Array = np.rint(values * scale) / scale
    return rounded
