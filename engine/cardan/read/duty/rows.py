"""Rows of duties, sorted into groups that differ only in their numbers.

A plain column is parsed and range-checked as a whole. A row with a fault, or with a list or a vehicle in it, goes
through the same reader as a duty file, which words the message.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf, nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cardan.errors import Fault, InputError, raise_any
from cardan.read.duty.checks import MUST_BE_POSITIVE
from cardan.read.duty.loading import read_cell
from cardan.read.duty.model import Duty
from cardan.read.fields.entries import Entries, EntryReader
from cardan.read.fields.keys import Target
from cardan.read.fields.values import accepts, is_blank, read_value, unit_factor
from cardan.read.notation.numbers import Notation

Column = Sequence[Any] | NDArray[np.float64]
Rows = NDArray[np.intp]
# These numbers decide which shafts there are or how the row is read, so they sort rows like words do.
_SORTING_NUMBERS = ("limits.sections", "format")


@dataclass(frozen=True)
class RowGroup:
    """`duty` is that of the first row, or its fault. `numbers` replace the duty's own, row by row."""

    rows: Rows
    duty: Duty | InputError
    numbers: Mapping[str, NDArray[np.float64]]


def group_rows(targets: Mapping[int, Target], columns: Mapping[int, Column], notation: Notation) -> Iterator[RowGroup]:
    count = len(next(iter(columns.values())))
    alone = np.zeros(count, dtype=bool)
    forms = np.zeros(count, dtype=np.int64)
    numbers = {}
    for at, target in targets.items():
        column, field = columns[at], target.field
        if field.many or field.group or target.path[0] in ("spectrum", "vehicle", "shafts"):
            alone |= ~np.isnan(column) if isinstance(column, np.ndarray) else [not is_blank(cell) for cell in column]
        elif field.quantity.is_fact or target.key in _SORTING_NUMBERS:
            codes = _codes(column, target)
            forms = np.unique(forms * (count + 1) + codes, return_inverse=True)[1]
        else:
            numbers[target.key] = values = _numbers(column, target, notation)
            given = ~np.isnan(values)
            alone |= given & ~accepts(field.quantity, values)
            if target.key in MUST_BE_POSITIVE:
                alone |= values == 0
            forms = 2 * forms + given

    def duty_of(row: int) -> Duty | InputError:
        return _read_row([(target, columns[at][row]) for at, target in targets.items()], notation)

    for row in np.flatnonzero(alone):
        yield RowGroup(np.array([row]), duty_of(row.item()), {})
    together = np.flatnonzero(~alone)
    together = together[np.argsort(forms[together], kind="stable")]
    for rows in np.split(together, np.flatnonzero(np.diff(forms[together])) + 1) if together.size else ():
        given_numbers = {key: values[rows] for key, values in numbers.items() if not np.isnan(values[rows[0]])}
        yield RowGroup(rows, duty_of(rows.item(0)), given_numbers)


def _codes(column: Column, target: Target) -> list[int]:
    """Equal for cells that read alike. Any text is a good name, so names are all alike."""
    seen: dict[object, int] = {}
    if target.field.quantity.kind == "text":
        return [int(isinstance(cell, dict | list | tuple)) for cell in column]
    return [seen.setdefault(cell if isinstance(cell, str) else (repr(cell),), len(seen)) for cell in column]


def _numbers(column: Column, target: Target, notation: Notation) -> NDArray[np.float64]:
    """NaN for an empty cell, and infinity, which no range takes, for an unreadable one."""
    factor = unit_factor(target.field.quantity, target.unit)
    if isinstance(column, np.ndarray):
        with np.errstate(over="ignore"):
            return column * factor + 0.0
    return np.fromiter(map(_cell_reader(target, factor, notation), column), dtype=float, count=len(column))


def _cell_reader(target: Target, factor: float, notation: Notation) -> Callable[[Any], float]:
    known: dict[str, float] = {}

    def in_full(cell: Any) -> float:
        try:
            return nan if is_blank(cell) else float(read_value(target.field.quantity, cell, notation, target.unit))
        except Fault:
            return inf

    def read(cell: Any) -> float:
        if not isinstance(cell, str):
            return in_full(cell)
        value = known.get(cell)
        if value is None:
            simple = notation.simple(cell)
            value = known[cell] = in_full(cell) if simple is None else simple * factor
        return value

    return read


def _read_row(cells: Sequence[tuple[Target, Any]], notation: Notation) -> Duty | InputError:
    reader, entries = EntryReader("", notation), Entries()
    try:
        for target, cell in cells:
            if not (is_blank(cell) or (isinstance(cell, np.floating) and np.isnan(cell))):
                reader.put(target, read_cell(target.key, cell), "", entries)
        raise_any(reader.problems)
        return Duty.model_validate(entries)
    except InputError as error:
        return InputError(*(replace(problem, place="") for problem in error.problems))
