"""A table of duties in, the same table with its answers out, a chunk at a time."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from cardan.errors import refusal
from cardan.explain.brief_answers import COLUMNS, Answers, answer_groups
from cardan.explain.shaft_duty import Setting
from cardan.language import say
from cardan.read.duty.model import Duty
from cardan.read.duty.rows import Column, group_rows
from cardan.read.fields.tables import Table, first_table
from cardan.read.fields.values import as_text
from cardan.read.files.sheets import Row, Sheet
from cardan.read.notation.numbers import Notation

_CELLS_AT_ONCE = 200_000
_ERRORS_SHOWN = 5


@dataclass
class Tally:
    statuses: Counter[str] = field(default_factory=Counter)
    lengthless: int = 0
    first_errors: list[str] = field(default_factory=list)

    def add(self, table: Table, chunk: Sequence[Row], answers: Answers) -> None:
        statuses = answers.columns["status"]
        self.statuses.update(statuses.tolist())
        self.lengthless += answers.lengthless
        for at in (statuses == "error").nonzero()[0][: _ERRORS_SHOWN - len(self.first_errors)]:
            self.first_errors.append(f"{table.place(chunk[at][0])}: {answers.columns['message'][at]}")


def kept_header(header: str) -> str:
    """An input column must not be mistaken for the result's of the same name."""
    return f"{header} (input)" if header in COLUMNS else header


def resemblance_warnings(table: Table) -> list[str]:
    resemblances = {
        header: key
        for header, key in table.resemblances().items()
        if header.removesuffix(" (input)") not in COLUMNS or header == "sections"
    }
    return [
        f"The column {header} is not read, but resembles {key}. Rename it if it is that."
        for header, key in resemblances.items()
    ]


@dataclass(frozen=True)
class BatchRun:
    """The rows are answered as they are taken, and counted in `tally`."""

    setting: Setting
    table: Table
    decimal: str | None
    advance: Callable[[int], None]
    tally: Tally = field(default_factory=Tally)

    @property
    def headers(self) -> list[str]:
        return [*map(kept_header, self.table.headers), *COLUMNS]

    def rows(self, typed: bool) -> Iterator[list[Any]]:
        """`typed` turns the input's numbers from text into numbers."""
        notation = Notation(self.table.evidence, self.decimal)
        return _answered(self.setting, self.table, notation, self.tally, self.advance, typed)


def batch(
    setting: Setting,
    sheets: Sequence[Sheet],
    decimal: str | None = None,
    advance: Callable[[int], None] = lambda rows: None,
) -> BatchRun:
    table = first_table(sheets, Duty)
    if next(table.rows(), None) is None:
        raise refusal(say("has a header but no rows. Add a duty below it."), place=table.sheet.source)
    return BatchRun(setting, table, decimal, advance)


def batch_of_columns(setting: Setting, table: Table, columns: Mapping[int, Column], count: int) -> Answers:
    """For a table that is in memory as columns."""
    return answer_groups(setting, group_rows(table.targets, columns, Notation(table.evidence)), count)


def _answered(
    setting: Setting, table: Table, notation: Notation, tally: Tally, advance: Callable[[int], None], typed: bool
) -> Iterator[list[Any]]:
    width, remaining = len(table.headers), table.rows()
    numeric = [
        at for at, target in table.targets.items() if typed and not (target.field.quantity.is_fact or target.field.many)
    ]
    while chunk := list(islice(remaining, _CELLS_AT_ONCE // max(width, 10))):
        faults = {at: fault for at, (_, cells) in enumerate(chunk) if (fault := table.row_fault(cells))}
        rows = [cells if len(cells) == width else (cells + [""] * width)[:width] for _, cells in chunk]
        columns = {at: [cells[at] for cells in rows] for at in table.targets}
        answers = answer_groups(setting, group_rows(table.targets, columns, notation), len(rows))
        for at, fault in faults.items():
            extra = [as_text(cell) for cell in chunk[at][1][width:]]
            answers.refuse(at, f"This {fault}" + (f" Left over: {', '.join(extra)}" if any(extra) else ""))
        tally.add(table, chunk, answers)
        for cells, answer in zip(rows, answers.rows(), strict=True):
            row = [*cells, *answer]
            for at in numeric:
                number = notation.simple(row[at]) if isinstance(row[at], str) else None
                row[at] = row[at] if number is None else number
            yield row
        advance(len(chunk))
