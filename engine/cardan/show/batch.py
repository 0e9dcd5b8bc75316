"""A table of duties in, the same table with its answers out, a chunk at a time."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, BinaryIO

from cardan.errors import refusal
from cardan.explain.answers import COLUMNS, Answers, answer_groups
from cardan.explain.job import Setting
from cardan.explain.wording import listing
from cardan.read.duty_tables import group_rows
from cardan.read.numbers import Notation
from cardan.read.sheets import EXCEL, Row
from cardan.read.tables import Table
from cardan.read.values import as_text
from cardan.show import phrases
from cardan.show.spreadsheets import write_table
from cardan.show.terminal import STYLES, Page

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


def write_batch(
    setting: Setting,
    table: Table,
    stream: BinaryIO,
    suffix: str,
    decimal: str | None = None,
    advance: Callable[[int], None] = lambda rows: None,
) -> Tally:
    if next(table.rows(), None) is None:
        raise refusal("has a header but no rows. Add a duty below it.", place=table.sheet.source)
    notation, tally = Notation(table.evidence, decimal), Tally()
    dialect = table.sheet.dialect or EXCEL
    # Excel takes a file without a mark for the local code page, which lacks some of our characters.
    encoding = {"cp1252": "utf-8-sig", "utf-16-le": "utf-16", "utf-16-be": "utf-16"}.get(
        dialect.encoding, dialect.encoding
    )
    first_rows = Notation(lambda: table.evidence(1000), decimal)
    mark = first_rows.decimal or ("," if dialect.delimiter == ";" else ".")
    rows = _answered(setting, table, notation, tally, advance, typed=suffix == ".xlsx")
    headers = [*map(kept_header, table.headers), *COLUMNS]
    write_table(stream, suffix, headers, rows, replace(dialect, encoding=encoding), mark)
    return tally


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


def _rows(count: int) -> str:
    return f"{count:,} row{'s' * (count != 1)}"


def batch_page(setting: Setting, table: Table, tally: Tally, output: str) -> Page:
    page = Page()
    counts = ", ".join(f"{count:,} {status}" for status, count in tally.statuses.most_common())
    page.text(f"Wrote {_rows(tally.statuses.total())} to {output}: {counts}.", "bold")
    page.labelled("Error", tally.first_errors, STYLES["error"])
    page.labelled("Warning", resemblance_warnings(table), STYLES["warn"])
    page.labelled("Not read", listing(table.other_columns, 50) + " (passed through)" * bool(table.other_columns))
    if tally.lengthless:
        page.labelled("Skipped", f"the critical speed, in {_rows(tally.lengthless)} without a length")
    if all(target.key not in ("driver", "shock_factor") for target in table.targets.values()):
        page.labelled("Assumed", "an electric driver in every row; `cardan select` shows all that a row assumes")
    page.labelled("Note", setting.catalogue.notes)
    page.text(phrases.closing(setting.catalogue.currency))
    return page
