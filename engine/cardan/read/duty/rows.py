"""This module sorts rows of duties into groups that differ only in their numbers.

The first row of a group goes through the reader of a duty file, and what that finds holds for the whole group. A row
whose own numbers are at fault is read alone.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cardan.cancellation import stop_if_cancelled
from cardan.doubts import Doubt, about_column, harmless, left_open
from cardan.errors import InputError
from cardan.language import joined, say
from cardan.read.duty.columns import BLANK, PENDING, UNREADABLE, Column, cell_at, filled_cells, parse_column
from cardan.read.duty.model import Duty
from cardan.read.duty.number_checks import number_checks
from cardan.read.duty.one_row import RowCell, RowDuty, fault_of, read_cells
from cardan.read.fields.entries import Entries, Entry
from cardan.read.fields.keys import KeyPath
from cardan.read.notation.numbers import Notation
from cardan.read.tables.choices import IGNORE, option
from cardan.read.tables.column_units import Column as HeadedColumn
from cardan.read.tables.names import Grade
from cardan.read.tables.rivals import set_of
from cardan.read.tables.table import Table

RowPlaces = NDArray[np.intp]


class LeftCell(NamedTuple):
    """A cell of a read column is not used. `reason` holds for every row of the same form, and `detail` for this one."""

    column: int
    reason: str
    could_hide_load: bool = True
    detail: str = ""


@dataclass(frozen=True)
class RowGroup:
    """`duty` is that of the first row, or its fault. `lacking` are the keys that no cell or word gave."""

    rows: RowPlaces
    duty: Duty | InputError
    inputs: Mapping[str, Any] | None = None
    """For several rows, it has the duty's parsed keys with an array for each number that a column gives."""
    left: Sequence[LeftCell] = ()
    lacking: Sequence[str] = ()
    doubts: Sequence[Doubt] = ()
    loosely_headed: Mapping[str, HeadedColumn] = field(default_factory=dict)
    """These keys come from a column whose header is an everyday word, so that an odd figure casts doubt on it."""


def columns_in_doubt(table: Table) -> list[int]:
    """Return the columns whose doubt concerns each row that has a cell there."""
    return [at for at, column in enumerate(table.columns) if column.doubt and column.doubt.could_hide_load]


def group_rows(
    table: Table, columns: Mapping[int, Column], rows: RowPlaces, notation: Notation, words: Entries
) -> Iterator[RowGroup]:
    """`rows` are the places in the columns that are to be read."""
    if not rows.size:
        return
    grouping = _Grouping(table, columns, notation, words)
    for alike in grouping.by_form(rows):
        yield from grouping.groups_of(alike)


def _names_class(path: KeyPath) -> bool:
    return "spectrum" in path and path[-1] == "name"


class _Grouping:
    def __init__(self, table: Table, columns: Mapping[int, Column], notation: Notation, words: Entries) -> None:
        self.table, self.columns, self.notation, self.words = table, columns, notation, words
        self.parsed = {at: parse_column(columns[at], target, notation) for at, target in table.targets.items()}
        self.in_doubt = {at: filled_cells(columns[at]) for at in columns_in_doubt(table)}

    def by_form(self, rows: RowPlaces) -> list[RowPlaces]:
        forms = np.zeros(len(rows), dtype=np.int64)
        for column in (*self.parsed.values(), *self.in_doubt.values()):
            if forms.max() > np.iinfo(np.int32).max:
                forms = np.unique(forms, return_inverse=True)[1]
            forms = forms * (column.codes.max() + 1) + column.codes[rows]
        order = np.argsort(forms, kind="stable")
        return np.split(rows[order], np.flatnonzero(np.diff(forms[order])) + 1)

    def groups_of(self, rows: RowPlaces, misfits: Sequence[LeftCell] = ()) -> Iterator[RowGroup]:
        row = rows.item(0)
        left = [*self._left_cells(row), *misfits]
        first = self._read(row, left)
        if left and isinstance(first.duty, InputError):
            # The row needs those cells, so its fault is theirs.
            yield from (self._group(np.array([each]), self._read(each), ()) for each in rows.tolist())
            return
        alone = self._to_read_alone(rows, first, left)
        for each in rows[alone].tolist():
            yield from self.groups_of(np.array([each]))
        if alone[0]:
            yield from () if alone.all() else self.groups_of(rows[~alone], misfits)
        elif isinstance(first.duty, InputError) and (found := self._misfits(row, first.duty)):
            yield from self.groups_of(rows[~alone], found)
        else:
            yield self._group(rows[~alone], first, left)

    def _to_read_alone(self, rows: RowPlaces, first: RowDuty, left: Sequence[LeftCell]) -> NDArray[np.bool_]:
        # Beside slopes, a side offset gives each row a line of its own shape.
        are_apart = first.entries is None or {"slopes", "side_offset"} <= {path[-1] for path in first.entries if path}
        if first.entries is None or are_apart or len(rows) == 1:
            return np.full(len(rows), len(rows) > 1)
        return self._at_fault(rows, first.entries, left)

    def _misfits(self, row: int, fault: InputError) -> list[LeftCell]:
        """Return the cells without which a refused row is a duty, where a table may be older than their keys."""
        table, sets = self.table, defaultdict(list)
        for at in self._filled(row):
            if table.columns[at].may_predate_its_key(table.group) and "." not in table.headers[at]:
                sets[set_of(table.targets[at])].append(at)
        reason = say("It does not fit the other columns.")
        all_of_them = [[at for columns in sets.values() for at in columns]] if len(sets) > 1 else []
        for columns in (*sets.values(), *all_of_them):
            left = [LeftCell(at, reason, detail=fault.problems[0].text) for at in columns]
            if not isinstance(self._read(row, left).duty, InputError):
                return left
        return []

    def _filled(self, row: int) -> list[int]:
        """The name of a load class counts only where the row has that class."""
        paths = {at: self.table.targets[at].path for at, column in self.parsed.items() if column.codes[row] != BLANK}
        groups = {path[:-1] for path in paths.values() if not _names_class(path)}
        return [at for at, path in paths.items() if path[:-1] in groups]

    def _cell(self, row: int, at: int) -> RowCell:
        return RowCell(self.table.targets[at], cell_at(self.columns[at], row))

    def _left_cells(self, row: int) -> list[LeftCell]:
        """Return the cells of lenient columns that cannot be read or that another outdoes, with those of their sets."""
        table, filled = self.table, self._filled(row)
        lenient, causes = [at for at in filled if table.columns[at].is_lenient], {}
        for at in lenient:
            column, target = table.columns[at], table.targets[at]
            if rival := next((table.headers[each] for each in filled if each in column.yields_to), None):
                reason = say("The column {other} says the same in another way.", other=rival)
                causes[set_of(target)] = LeftCell(at, reason, could_hide_load=column.is_spelt_out)
            elif self.parsed[at].codes[row] == UNREADABLE and column.may_predate_its_key(table.group):
                reason = say("The cell under {header} is no value of {key}.", header=column.header, key=target.key)
                causes[set_of(target)] = LeftCell(at, reason, detail=fault_of(self._cell(row, at), self.notation))
        left = {at: cause._replace(column=at) for at in lenient if (cause := causes.get(set_of(table.targets[at])))}
        pending = (at for at in filled if self.parsed[at].codes[row] == PENDING and at not in left)
        return [*left.values(), *(LeftCell(at, say("Its value is yet to come.")) for at in pending)]

    def _read(self, row: int, left: Sequence[LeftCell] = ()) -> RowDuty:
        stop_if_cancelled()
        cells = [self._cell(row, at) for at in self._filled(row) if all(each.column != at for each in left)]
        assert issubclass(self.table.group, Duty)
        return read_cells(self.table.group, cells, self.notation, self.words)

    def _inputs(self, rows: RowPlaces, entries: Entries, left: Sequence[LeftCell]) -> dict[str, Any]:
        """Return the first row's parsed keys, with the numbers of all rows in place of its own."""
        entries = Entries(
            {path: each for path, each in entries.without_empty_lists().items() if not _names_class(path)}
        )
        for at, column in self.parsed.items():
            if column.numbers is None or column.codes[rows[0]] == BLANK or any(each.column == at for each in left):
                continue
            path, numbers = self.table.targets[at].path, column.numbers[..., rows]
            is_list = numbers.ndim > 1
            entries[path] = Entry(list(numbers[: len(entries[path].value)]) if is_list else numbers, "")
        return entries.nested()

    def _at_fault(self, rows: RowPlaces, entries: Entries, left: Sequence[LeftCell]) -> NDArray[np.bool_]:
        checks = number_checks(self._inputs(rows, entries, left))
        return reduce(np.logical_or, (each.fails for each in checks), np.zeros(len(rows), dtype=bool))

    def _group(self, rows: RowPlaces, first: RowDuty, left: Sequence[LeftCell]) -> RowGroup:
        duty, entries = first
        if isinstance(duty, InputError):
            lacking = [each.key for each in duty.problems if entries is not None and (each.key,) not in entries]
            return RowGroup(rows, duty, lacking=lacking)
        inputs = self._inputs(rows, entries, left) if entries is not None and len(rows) > 1 else None
        row, columns, unused = rows.item(0), self.table.columns, [each.column for each in left]
        doubts = [
            columns[at].doubt for at, cells in self.in_doubt.items() if cells.codes[row] != BLANK and at not in unused
        ]
        doubts += [left_cell_doubt(columns[each.column], each, each.reason) for each in left if each.could_hide_load]
        loosely_headed = {
            self.table.targets[at].key: columns[at]
            for at in self._filled(row)
            if at not in unused and not columns[at].is_spelt_out and columns[at].grade != Grade.CHOSEN
        }
        return RowGroup(rows, duty, inputs, left, (), list(filter(None, doubts)), loosely_headed)


def left_cell_doubt(column: HeadedColumn, left: LeftCell, why: str, where: str = "") -> Doubt:
    where = where or say("The column {header} is not read.", header=column.header)
    cure = say(
        "Correct the cell. If the column means something else, add {option}.", option=option(column.handle, IGNORE)
    )
    return (left_open if left.could_hide_load else harmless)(
        about_column(column.header), joined(" ", (where, why)), cure
    )
