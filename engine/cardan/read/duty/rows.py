"""Rows of duties, sorted into groups that differ only in their numbers.

The first row of a group goes through the reader of a duty file, and what that finds holds for the whole group. A row
whose own numbers could be at fault is read alone.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cardan.abandonment import stop_if_abandoned
from cardan.errors import InputError
from cardan.read.duty.columns import BLANK, FOREIGN, UNREADABLE, Column, Numbers, cell_at, parse_column
from cardan.read.duty.later_keys import Unread, read_row
from cardan.read.duty.model import Duty
from cardan.read.duty.one_row import RowCell, RowDuty
from cardan.read.fields.entries import Entries
from cardan.read.fields.keys import Path
from cardan.read.fields.tables import Table
from cardan.read.notation.numbers import Notation

Rows = NDArray[np.intp]
# Narrower than the slack of the check itself, which decides the rows outside.
_SURELY_WHOLE = 0.002
_SURELY_SHORTER = 1 - 1e-9


@dataclass(frozen=True)
class RowGroup:
    """`duty` is that of the first row, or its fault. `numbers` replace the duty's own, row by row along the last axis.

    Their load classes count from 0, whatever the headers call them. `lacking` are the keys that no cell or word gave.
    """

    rows: Rows
    duty: Duty | InputError
    numbers: Mapping[Path, Numbers] = field(default_factory=dict)
    unread: Sequence[Unread] = ()
    lacking: Sequence[str] = ()
    read: Collection[int] = ()
    """The columns that went into the duty."""


def group_rows(
    table: Table, columns: Mapping[int, Column], rows: Rows, notation: Notation, words: Entries
) -> Iterator[RowGroup]:
    """`rows` are the places in the columns that are to be read."""
    grouping = _Grouping(table, columns, notation, words)
    for alike in grouping.by_form(rows) if rows.size else ():
        yield from grouping.groups_of(alike)


class _Grouping:
    def __init__(self, table: Table, columns: Mapping[int, Column], notation: Notation, words: Entries) -> None:
        self.table, self.columns, self.notation, self.words = table, columns, notation, words
        self.parsed = {at: parse_column(columns[at], target, notation) for at, target in table.targets.items()}

    def by_form(self, rows: Rows) -> list[Rows]:
        forms = np.zeros(len(rows), dtype=np.int64)
        for column in self.parsed.values():
            if forms.max() > np.iinfo(np.int32).max:
                forms = np.unique(forms, return_inverse=True)[1]
            forms = forms * (column.codes.max() + 1) + column.codes[rows]
        order = np.argsort(forms, kind="stable")
        return np.split(rows[order], np.flatnonzero(np.diff(forms[order])) + 1)

    def groups_of(self, rows: Rows) -> Iterator[RowGroup]:
        first, unread = self._read(rows.item(0))
        if len(rows) == 1:
            yield self._group(rows, first, unread)
            return
        unreadable = {at for at, column in self.parsed.items() if column.codes[rows[0]] in (UNREADABLE, FOREIGN)}
        if first.entries is None or unreadable.difference(each.column for each in unread):
            alone = np.ones(len(rows), dtype=bool)
        else:
            alone = np.broadcast_to(_doubtful(first.entries, self._numbers(rows, first.entries, unread)), len(rows))
        for row in rows[alone].tolist():
            yield self._group(np.array([row]), *self._read(row))
        if not alone[0]:
            yield self._group(rows[~alone], first, unread)
        elif not alone.all():
            yield from self.groups_of(rows[~alone])

    def _read(self, row: int) -> tuple[RowDuty, list[Unread]]:
        stop_if_abandoned()
        cells = [
            RowCell(at, self.table.headers[at], target, cell_at(self.columns[at], row))
            for at, target in self.table.targets.items()
            if self.parsed[at].codes[row] != BLANK
        ]
        return read_row(cells, self.notation, self.words)

    def _numbers(self, rows: Rows, entries: Entries, unread: Sequence[Unread]) -> dict[Path, Numbers]:
        left = {each.column for each in unread}
        numbers = {}
        for at, column in self.parsed.items():
            path = self.table.targets[at].path
            if column.numbers is not None and column.codes[rows[0]] != BLANK and at not in left:
                whole = column.numbers if column.numbers.ndim == 1 else column.numbers[: len(entries[path].value)]
                numbers[path] = whole[..., rows]
        return numbers

    def _group(self, rows: Rows, first: RowDuty, unread: Sequence[Unread]) -> RowGroup:
        duty, entries = first
        if isinstance(duty, InputError):
            lacking = [each.key for each in duty.problems if entries is not None and (each.key,) not in entries]
            return RowGroup(rows, duty, {}, unread, lacking)
        given = {at for at, column in self.parsed.items() if column.codes[rows[0]] != BLANK}
        read = given.difference(each.column for each in unread)
        if entries is None or len(rows) == 1:
            return RowGroup(rows, duty, {}, unread, read=read)
        places = {each: (*each[:-1], at) for group in _classes(entries).values() for at, each in enumerate(group)}
        numbers = self._numbers(rows, entries, unread)
        counted = {(*places.get(path[:-1], path[:-1]), path[-1]): values for path, values in numbers.items()}
        return RowGroup(rows, duty, counted, unread, read=read)


def _classes(entries: Entries) -> dict[Path, list[Path]]:
    """The load classes of each spectrum, in their order."""
    found: dict[Path, set[Path]] = {}
    for path, entry in entries.items():
        if len(path) > 2 and path[-3] == "spectrum" and entry.value is not None:
            found.setdefault(path[:-2], set()).add(path[:-1])
    return {spectrum: sorted(classes) for spectrum, classes in found.items()}


def _doubtful(entries: Entries, numbers: Mapping[Path, Numbers]) -> Any:
    """The rows that may fail a check between keys which depends on their numbers."""

    def number(*path: str | int, otherwise: float = 0) -> Any:
        value = numbers.get(path, entries[path].value if path in entries else None)
        return otherwise if value is None else value

    doubtful: Any = np.False_
    for classes in _classes(entries).values():
        total = sum(number(*each, "share") for each in classes)
        doubtful = doubtful | ((abs(total - 1) > _SURELY_WHOLE) & (abs(total / 100 - 1) > _SURELY_WHOLE))
    for gears in ("gear", "transfer"):
        doubtful = doubtful | (number("vehicle", f"{gears}_low", otherwise=np.inf) < number("vehicle", f"{gears}_high"))
    for shaft in {path[:-1] for path in entries if path[-1:] in (("offset",), ("side_offset",))}:
        offset = np.hypot(number(*shaft, "offset"), number(*shaft, "side_offset"))
        spans = np.atleast_1d(number(*shaft, "spans", otherwise=np.inf)).sum(axis=0)
        for length in (spans, *(number(*shaft, key, otherwise=np.inf) for key in ("length", "centre_length"))):
            doubtful = doubtful | (offset >= length * _SURELY_SHORTER)
    for shaft in {path[:-1] for path in entries if path[-1:] == ("working_offset",)}:
        working, largest = number(*shaft, "working_offset"), number(*shaft, "max_offset", otherwise=np.inf)
        doubtful = doubtful | (working < number(*shaft, "offset")) | (working > largest)
    return doubtful
