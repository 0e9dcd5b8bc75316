"""This module gives the rows of a table of duties both as they are read and as the user wrote them."""

from collections.abc import Iterable, Iterator
from itertools import islice
from operator import length_hint
from typing import Any, NamedTuple

from cardan.language import joined, say
from cardan.read.fields.values import as_text, is_blank
from cardan.read.files.cells import Formatted
from cardan.read.files.sheets import Row
from cardan.read.tables.rows import RowReader
from cardan.read.tables.table import Table

_CELLS_AT_ONCE = 200_000
_CHARACTERS_AT_ONCE = 5_000_000


class KeptRow(NamedTuple):
    """`read` and `own` are as wide as the header."""

    number: int
    read: list[Any]
    own: list[Any]
    fault: str = ""
    is_subheading: bool = False


def kept_rows(table: Table) -> Iterator[KeptRow]:
    width, subheadings = len(table.headers), []
    written: list[Any] = []

    def remembered() -> Iterator[Row]:
        nonlocal written
        for number, cells in table.sheet.rows():
            written = cells
            yield number, list(cells)

    def keep_subheading(number: int, cells: list[Any]) -> None:
        subheadings.append(KeptRow(number, [""] * width, _fitted(cells, width), is_subheading=True))

    for number, cells in RowReader(table, keep_subheading).rows(remembered()):
        yield from subheadings
        subheadings.clear()
        read = _fitted(cells, width)
        own = read if cells == written else _own_cells(_fitted(written[: width - table.added], width), read)
        yield KeptRow(number, read, own, _fault(table, cells))
    yield from subheadings


def _fitted(cells: list[Any], width: int) -> list[Any]:
    return cells if len(cells) == width else (cells + [""] * width)[:width]


def _own_cells(written: list[Any], read: list[Any]) -> list[Any]:
    """What a number's format or a line above the header said must be written out, since these are not copied."""
    return [
        taken if is_blank(cell) or isinstance(cell, Formatted) else cell
        for cell, taken in zip(written, read, strict=True)
    ]


def _fault(table: Table, cells: list[Any]) -> str:
    if not (fault := table.row_error(cells)):
        return ""
    extra = [as_text(cell) for cell in cells[len(table.headers) :]]
    return joined(" ", (fault, say("Left over: {cells}", cells=", ".join(extra)) if any(extra) else ""))


def up_to_a_size(rows: Iterable[KeptRow], width: int) -> Iterator[KeptRow]:
    size = 0
    for row in islice(rows, _CELLS_AT_ONCE // max(width, 10)):
        yield row
        size += len(row.own) + sum(map(length_hint, row.own))
        if size > _CHARACTERS_AT_ONCE:
            return
