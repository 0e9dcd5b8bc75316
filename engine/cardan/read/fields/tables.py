"""Finding the table in a sheet: its header below any title, the meaning and unit of each column, and its rows."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from cardan import limits
from cardan.errors import Fault, InputError, Problem, quoted, raise_any, refusal
from cardan.read.fields.keys import Group, Target, fields_of, find_target, resembled_key
from cardan.read.fields.values import as_text, evidence_of, fold, is_blank, split_list, unit_factor
from cardan.read.files.sheets import Row, Sheet
from cardan.read.method.rulefiles import Quantity
from cardan.read.notation import units
from cardan.read.notation.numbers import Readings

_HEADER_SEARCH_ROWS = 50
_TOTALS = frozenset(("total", "totals", "sum", "summe", "gesamt", "gesamtsumme", "grand total"))
_UNIT_HEADER = re.compile(r"(?<![a-z])(units?|uom)(?![a-z])|einheit", re.IGNORECASE)
RESEMBLANCE = 0.8
TOO_MANY_CELLS = "row has more cells than the header. Put a value that contains the separator in quotes."
TOTAL_ROW = "row holds totals. Remove it; if its first cell is a name, add a word to that."


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    group: type[Group]
    headers: list[str]
    targets: dict[int, Target]
    header_row: int
    first_row: int

    @property
    def other_columns(self) -> list[str]:
        return [header for column, header in enumerate(self.headers) if header and column not in self.targets]

    def place(self, row: int) -> str:
        return f"{self.sheet.source}, row {row}" if self.sheet.source else f"row {row}"

    def rows(self) -> Iterator[Row]:
        """The rows that hold anything."""
        for number, cells in self.sheet.rows():
            if number >= self.first_row and not all(map(is_blank, cells)):
                yield number, cells

    def row_fault(self, cells: Sequence[Any]) -> str | None:
        if len(cells) > len(self.headers) and not all(map(is_blank, cells[len(self.headers) :])):
            return TOO_MANY_CELLS
        return TOTAL_ROW if is_total(cells[0]) else None

    def records(self, problems: list[Problem]) -> Iterator[tuple[dict[str, Any], str]]:
        """Each row's known columns as a mapping whose keys carry their units, with its place."""
        keys = {column: f"{to.key} [{to.unit}]" if to.unit else to.key for column, to in self.targets.items()}
        for count, (number, cells) in enumerate(self.rows()):
            if count > limits.LIST_ROWS:
                raise refusal(f"has more than the limit of {count - 1:,} rows. Split it.", place=self.sheet.source)
            record = {key: cells[column] for column, key in keys.items() if column < len(cells)}
            if fault := self.row_fault(cells):
                problems.append(Problem(f"this {fault}", place=self.place(number)))
            elif not all(map(is_blank, record.values())):
                yield record, self.place(number)

    def evidence(self, most_rows: int | None = None) -> Iterator[Readings]:
        """What the numeric columns say about the decimal mark. An order number such as 1.1 says nothing."""
        numeric = [(column, to) for column, to in self.targets.items() if not to.field.quantity.is_fact]
        seen: set[tuple[int, str]] = set()
        for _, cells in islice(self.rows(), most_rows):
            for column, target in numeric:
                cell = cells[column] if column < len(cells) else None
                if isinstance(cell, str) and ("." in cell or "," in cell) and (column, cell) not in seen:
                    if len(seen) < 100_000:
                        seen.add((column, cell))
                    for item in split_list(cell, target.field.quantity) if target.field.many else [cell]:
                        yield evidence_of(item, target.field.quantity, target.unit)

    def resemblances(self) -> dict[str, str]:
        """The columns that are not read though they look like a key, and that key."""
        read = {target.key for target in self.targets.values()}
        matches = {header: resembled_key(self.group, header, RESEMBLANCE) for header in self.other_columns}
        for header, key in matches.items():
            words = header.replace(".", " ").replace("_", " ").split() if key is None else []
            found = (find_target(self.group, word) for word in words[:10] if len(word) > 3)
            matches[header] = key or next((to.key for to in found if to and to.key not in ("name", "id")), None)
        if driver := fields_of(self.group).get("driver"):
            drivers = {fold(word) for name, others in driver.quantity.choices.items() for word in (name, *others)}
            for header in matches:
                if not drivers.isdisjoint(map(fold, self.first_texts(self.headers.index(header)))):
                    matches[header] = "driver"
        return {header: key for header, key in matches.items() if key and (key not in read or "." in header)}

    def first_texts(self, column: int) -> list[str]:
        cells = (cells[column] for _, cells in islice(self.rows(), _HEADER_SEARCH_ROWS) if column < len(cells))
        return [cell.strip() for cell in cells if isinstance(cell, str) and cell.strip()]

    def misspelt_columns(self) -> list[Problem]:
        return [
            Problem(
                f"is not a known column. Did you mean {key}? If not, rename it.", header, self.place(self.header_row)
            )
            for header, key in self.resemblances().items()
            if resembled_key(self.group, header, RESEMBLANCE)
        ]

    def keys_above(self, name: str, quantity: Quantity) -> dict[str, str]:
        """A line such as "Currency: EUR" above the header."""
        spellings = {fold(spelling) for spelling in (name, *quantity.also)}
        for _, cells in islice(self.sheet.rows(), self.header_row - 1):
            words = " ".join(map(as_text, cells)).replace(":", " ").split()
            if len(words) == 2 and fold(words[0]) in spellings:
                return {name: words[1]}
        return {}


def is_total(cell: object) -> bool:
    return isinstance(cell, str) and cell.strip(" :").lower() in _TOTALS


def first_table(sheets: Sequence[Sheet], group: type[Group]) -> Table:
    """The table of the first sheet that has one. For a text file: under the delimiter that gives most known columns."""
    if sheets and sheets[0].dialect:
        return find_table(max(sheets, key=lambda sheet: _header(sheet, group)[0]), group)
    if not sheets:
        raise refusal("the workbook has no visible sheet. Add one with a header row.")
    return find_table(next((sheet for sheet in sheets if _header(sheet, group)[0] > 1), sheets[0]), group)


def _header(sheet: Sheet, group: type[Group]) -> tuple[int, list[Row]]:
    """How many known columns the best row names, and the rows from it on."""
    rows: list[Row] = []
    # Quotes look broken under the wrong delimiter. Under the right one, reading the rows will report it.
    with suppress(InputError):
        rows.extend(islice(sheet.rows(), _HEADER_SEARCH_ROWS))
    counts = [
        len(
            {
                to.key
                for cell in cells[: limits.TABLE_COLUMNS]
                if isinstance(cell, str) and (to := find_target(group, cell))
            }
        )
        for _, cells in rows
    ]
    best = max(counts, default=0)
    return best, rows[counts.index(best) :] if best else []


def find_table(sheet: Sheet, group: type[Group]) -> Table:
    known, rows = _header(sheet, group)
    if not known:
        keys = ", ".join(key for key in fields_of(group) if key in _TYPICAL)
        raise refusal(f"has no header row. Name the columns, such as {keys}.", place=sheet.source)
    number, cells = rows[0]
    if len(cells) > limits.TABLE_COLUMNS:
        raise refusal(f"has more than the limit of {limits.TABLE_COLUMNS:,} columns. Remove some.", place=sheet.source)
    headers = ["" if is_blank(cell) else as_text(cell) for cell in cells]
    # Under a trailing separator, a row that a stray comma has shifted would still fit.
    while sheet.dialect and not headers[-1]:
        headers.pop()
    table = table_with(sheet, group, headers, number)
    if len(rows) > 1 and (below := _units_row(table, rows[1][1])):
        targets = {column: replace(to, unit=below.get(column) or to.unit) for column, to in table.targets.items()}
        headers = [f"{header} [{below[at]}]" if below.get(at) else header for at, header in enumerate(headers)]
        table = replace(table, headers=headers, targets=targets, first_row=rows[1][0] + 1)
        raise_any(_column_faults(table))
    return table


_TYPICAL = ("torque", "speed", "angle", "life", "part", "id", "rating", "price")


def table_with(sheet: Sheet, group: type[Group], headers: list[str], header_row: int) -> Table:
    targets = {column: to for column, header in enumerate(headers) if (to := find_target(group, header))}
    table = Table(sheet, group, headers, targets, header_row, header_row + 1)
    raise_any(_column_faults(table))
    return table


def _units_row(table: Table, cells: Sequence[Any]) -> dict[int, str]:
    """The units by column, if the row below the header holds nothing but units."""
    texts = {column: as_text(cells[column]) for column in table.targets if column < len(cells)}
    written = {column: text.strip("()[] ") for column, text in texts.items() if text.strip("()[]-– ")}
    if any(table.targets[column].field.quantity.is_fact for column in written):
        return {}
    are_units = all(
        units.currency_code(unit) if table.targets[column].field.quantity.kind == "money" else units.measures(unit)
        for column, unit in written.items()
    )
    return written if are_units else {}


def _column_faults(table: Table) -> Iterator[Problem]:
    seen: dict[str, str] = {}
    place = table.place(table.header_row) if table.sheet.source else ""
    for column, target in table.targets.items():
        header = table.headers[column]
        if target.key in seen:
            yield Problem(f"means {target.key}, as the column {seen[target.key]} does. Rename one.", header, place)
        seen[target.key] = header
        try:
            if target.unit:
                unit_factor(target.field.quantity, target.unit)
        except Fault as fault:
            yield Problem(fault.message, header, place)
    measured = {target.field.quantity.unit for target in table.targets.values()} - {""}
    for column, header in enumerate(table.headers):
        # Passing such a column through would read 1000 lb-ft as 1000 Nm.
        for text in table.first_texts(column) if column not in table.targets and _UNIT_HEADER.search(header) else ():
            if any(units.find_factor(text, unit) not in (None, 1) for unit in measured):
                cure = "Put each unit in its value's cell or header; if this means something else, rename it."
                yield Problem(f"holds units, such as {quoted(text)}, but would not be read. {cure}", header, place)
                break
