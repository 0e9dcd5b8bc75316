"""This module parses one column of a table of duties as a whole, and checks its range."""

from collections.abc import Callable, Sequence
from functools import cache
from math import inf, nan
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cardan.errors import Fault
from cardan.read.fields.keys import Target
from cardan.read.fields.values import accepts, is_blank, read_value, split_list, unit_factor
from cardan.read.method.rulefiles import method_inputs
from cardan.read.notation.bounds import is_bound
from cardan.read.notation.numbers import Notation
from cardan.read.notation.units import zero_point
from cardan.read.tables.names import is_among
from cardan.read.tables.rivals import is_foreign
from cardan.read.tables.rows import is_pending

Column = Sequence[Any] | NDArray[np.float64]
Numbers = NDArray[np.float64]
BLANK, UNREADABLE, PENDING, _GIVEN = range(4)


class ParsedColumn(NamedTuple):
    """Rows of one code differ at most in their `numbers`. The members of a list lie along the first axis."""

    codes: NDArray[np.int64]
    numbers: NDArray[Any] | None = None
    """For a key that restricts a part, each row has its ids here as a tuple."""


def parse_column(column: Column, target: Target, notation: Notation) -> ParsedColumn:
    parsed = _parsed(column, target, notation)
    unread = np.flatnonzero(parsed.codes == UNREADABLE).tolist()
    parsed.codes[[row for row in unread if is_pending(column[row])]] = PENDING
    return parsed


def filled_cells(column: Column) -> ParsedColumn:
    """Tell only which rows have a cell, for a column that is not read. A dash or a "no" is none."""
    says_none = cache(lambda text: is_among(text, "no_gear"))
    is_empty = [is_blank(cell) or (isinstance(cell, str) and says_none(cell)) for cell in _cells(column)]
    return ParsedColumn(np.where(is_empty, BLANK, _GIVEN))


def _parsed(column: Column, target: Target, notation: Notation) -> ParsedColumn:
    field = target.field
    if field.quantity.restricts and field.quantity.is_fact:
        return _id_lists(_cells(column), target, notation)
    if field.group or field.quantity.is_fact or field.quantity.structural:
        return ParsedColumn(np.array(_codes(_cells(column), target, notation), dtype=np.int64))
    if field.many:
        return _lists(_cells(column), target, notation)
    numbers = numbers_of(column, target, notation)
    # Whether a number is 0 decides some checks, and whether a load class is at rest.
    codes = np.where(accepts(field.quantity, numbers), _GIVEN + (numbers == 0), UNREADABLE)
    if field.quantity.no_bound_beside and not isinstance(column, np.ndarray):
        # Such a bound may have its row refused, so it must not share a code with a plain number.
        bounds = set(filter(is_bound, {cell for cell in column if isinstance(cell, str)}))
        rows = [row for row, cell in enumerate(column) if isinstance(cell, str) and cell in bounds] if bounds else []
        codes[rows] = np.where(codes[rows] == UNREADABLE, UNREADABLE, codes[rows] + 2)
    return ParsedColumn(np.where(np.isnan(numbers), BLANK, codes), numbers)


def cell_at(column: Column, row: int) -> Any:
    cell = column.item(row) if isinstance(column, np.ndarray) else column[row]
    return None if isinstance(cell, float) and cell != cell else cell


def _cells(column: Column) -> Sequence[Any]:
    return [cell if cell == cell else None for cell in column.tolist()] if isinstance(column, np.ndarray) else column


def _identity(cell: Any) -> object:
    return cell if isinstance(cell, str) else (repr(cell.tolist() if isinstance(cell, np.ndarray) else cell),)


def _codes(cells: Sequence[Any], target: Target, notation: Notation) -> list[int]:
    """Give one code to cells that read alike. Any text is a good name, so names are all alike."""
    if target.path[-1] == "name":
        return [
            BLANK if is_blank(cell) else UNREADABLE if isinstance(cell, dict | list | tuple) else _GIVEN
            for cell in cells
        ]
    known: dict[object, int] = {}

    def code(cell: Any) -> int:
        identity = _identity(cell)
        if identity not in known:
            known[identity] = _code_of_word(target, cell, notation, otherwise=_GIVEN + len(known))
        return known[identity]

    return list(map(code, cells))


def _code_of_word(target: Target, cell: Any, notation: Notation, otherwise: int) -> int:
    if is_blank(cell):
        return BLANK
    # Looking for the nearest of many names is slow, so a tag is told apart first.
    if is_foreign(target, cell):
        return UNREADABLE
    if target.field.group or target.field.many:
        return otherwise
    try:
        read_value(target.field.quantity, cell, notation, target.unit)
    except Fault:
        return UNREADABLE
    return otherwise


def _id_lists(cells: Sequence[Any], target: Target, notation: Notation) -> ParsedColumn:
    quantity = target.field.quantity
    known: dict[object, tuple[int, tuple[str, ...]]] = {}

    def read(cell: Any) -> tuple[int, tuple[str, ...]]:
        items = [] if is_blank(cell) else split_list(cell, quantity)
        try:
            ids = tuple(read_value(quantity, item, notation) for item in items)
        except Fault:
            return UNREADABLE, ()
        return _GIVEN if ids else BLANK, ids

    codes, lists = np.zeros(len(cells), dtype=np.int64), np.empty(len(cells), dtype=object)
    for row, cell in enumerate(cells):
        if (identity := _identity(cell)) not in known:
            known[identity] = read(cell)
        codes[row], lists[row] = known[identity]
    return ParsedColumn(codes, lists)


def _lists(cells: Sequence[Any], target: Target, notation: Notation) -> ParsedColumn:
    quantity = target.field.quantity
    # No line has more joints. A longer list is a fault, and would only widen the array.
    longest = int(method_inputs()["limits.sections"].max or 0) + 1
    lists = [[] if is_blank(cell) else split_list(cell, quantity) or [None] for cell in cells]
    lists = [items if len(items) <= longest else [None] for items in lists]
    lengths = np.array(list(map(len, lists)), dtype=np.int64)
    filled = np.arange(lengths.max(initial=1)) < lengths[:, None]
    numbers = np.full(filled.shape, nan)
    numbers[filled] = numbers_of([item for items in lists for item in items], target, notation)
    is_read = (accepts(quantity, numbers) | ~filled).all(axis=1)
    return ParsedColumn(np.where(lengths == 0, BLANK, np.where(is_read, _GIVEN + lengths, UNREADABLE)), numbers.T)


def numbers_of(column: Column, target: Target, notation: Notation) -> Numbers:
    """Return NaN for an empty cell, and infinity, which no range takes, for an unreadable one."""
    try:
        factor = unit_factor(target.field.quantity, target.unit)
    except Fault:
        # An axle load is nothing without its unit.
        factor = None
    zero = zero_point(target.unit, target.field.quantity.unit)
    if isinstance(column, np.ndarray) and factor is not None:
        with np.errstate(over="ignore"):
            return column * factor + zero
    return np.fromiter(
        map(_cell_reader(target, factor, zero, notation), _cells(column)), dtype=float, count=len(column)
    )


def _cell_reader(target: Target, factor: float | None, zero: float, notation: Notation) -> Callable[[Any], float]:
    known: dict[str, float] = {}

    def in_full(cell: Any) -> float:
        try:
            return nan if is_blank(cell) else float(read_value(target.field.quantity, cell, notation, target.unit))
        except Fault:
            return inf

    def read(cell: Any) -> float:
        if factor is not None and type(cell) is float and cell == cell:
            return cell * factor + zero
        if not isinstance(cell, str):
            return in_full(cell)
        value = known.get(cell)
        if value is None:
            simple = notation.simple(cell)
            value = known[cell] = in_full(cell) if simple is None or factor is None else simple * factor + zero
        return value

    return read
