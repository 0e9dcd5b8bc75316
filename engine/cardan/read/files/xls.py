"""This module reads an XLS workbook as grids."""

import io
import re
from collections.abc import Iterator, Sequence
from datetime import timedelta
from functools import partial
from typing import Any

import xlrd
from xlrd.book import Book
from xlrd.sheet import Sheet

from cardan.read.files.cells import PLAIN, Formatted, Unsaved, look_of_code, with_raised_parts
from cardan.read.files.grids import Extent, Grid

# Every spreadsheet program saves this stream. A library that cannot calculate does not, and saves a formula's result
# as an empty text.
_OF_A_SPREADSHEET_PROGRAM = "SummaryInformation".encode("utf-16-le")
_UNSAVED = Unsaved("=…")
_NUMBERS = (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE)
_ELAPSED = re.compile(r'[^"]*\[(?:h+|m+|s+)\]', re.IGNORECASE)


def read(content: bytes, extent: Extent) -> list[Grid]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    formats = (book.format_map.get(style.format_key) for style in book.xf_list)
    codes = [(each and each.format_str) or "" for each in formats]
    grids = []
    for sheet in map(book.sheet_by_index, range(book.nsheets)):
        grid = Grid(sheet.name, extent, not sheet.visibility, has_unsaved=_OF_A_SPREADSHEET_PROGRAM not in content)
        for row in range(sheet.nrows):
            filled = [
                at
                for at, kind in enumerate(sheet.row_types(row))
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
            ]
            if filled:
                grid.reach(row, filled[-1])
        grid.merges = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells]
        grid.comments = [(row + 1, column, note.text) for (row, column), note in sheet.cell_note_map.items()]
        grid.values = partial(_values, book, sheet, grid, codes)
        grids.append(grid)
    return grids


def _values(book: Book, sheet: Sheet, grid: Grid, codes: Sequence[str]) -> Iterator[tuple[int, list[Any]]]:
    for row in range(grid.height):
        cells: list[Any] = []
        for column, cell in enumerate(sheet.row(row)[: grid.width]):
            value: Any = cell.value
            code = codes[cell.xf_index or 0]
            if cell.ctype in _NUMBERS and _ELAPSED.match(code) and abs(value) < timedelta.max.days:
                value = timedelta(days=value)
            elif cell.ctype == xlrd.XL_CELL_NUMBER and look_of_code(code) != PLAIN:
                value = Formatted.of(value, look_of_code(code))
            elif cell.ctype == xlrd.XL_CELL_DATE and 0 <= value < 2_900_000:
                moment = xlrd.xldate_as_datetime(value, book.datemode)
                value = moment.time() if value < 1 else moment
            elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                value = bool(value)
            elif cell.ctype == xlrd.XL_CELL_ERROR:
                value = xlrd.error_text_from_code.get(value, "#N/A")
            elif cell.ctype == xlrd.XL_CELL_TEXT and not value and grid.has_unsaved:
                value = _UNSAVED
            elif runs := sheet.rich_text_runlist_map.get((row, column)):
                value = _with_runs(book, value, runs)
            cells.append(value)
        yield row, cells


def _with_runs(book: Book, text: str, runs: Sequence[tuple[int, int]]) -> str:
    """Each run has its start in the text and its font."""
    raising = {at for at, font in enumerate(book.font_list) if font.escapement == 1}
    starts, fonts = [0, *(start for start, _ in runs)], [None, *(font for _, font in runs)]
    pieces = (text[start:end] for start, end in zip(starts, [*starts[1:], len(text)], strict=True))
    return with_raised_parts([(piece, font in raising) for piece, font in zip(pieces, fonts, strict=True)])
