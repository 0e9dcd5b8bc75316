"""This module reads text tables and workbooks as rows of cells.

Text files are streamed, so their size costs no memory.
"""

import csv
import io
import re
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from cardan import limits
from cardan.errors import refusal
from cardan.language import listing, say
from cardan.read.files.cells import column_letters
from cardan.read.files.documents import load_document, parse_document
from cardan.read.files.encodings import CODE_FENCE, find_encoding, is_table, too_large
from cardan.read.files.pipes import is_pipe, opener_of

if TYPE_CHECKING:
    import pandas as pd

Row = tuple[int, list[Any]]
_FRAME_ROWS = 2000
_DELIMITERS = "\t;,"
_WORKBOOK_STARTS = (b"\xd0\xcf\x11\xe0", b"PK\x03")
_YAML_OR_JSON = re.compile(rb"\A\W*\{|^\s*- +[^,;\t]+:|^\w+: *\[", re.MULTILINE)


@dataclass(frozen=True)
class Dialect:
    """A dialect says how a text table is written, so that the answer can be written the same way."""

    encoding: str
    delimiter: str
    names_delimiter: bool = False


EXCEL = Dialect("utf-8-sig", ",")


@dataclass(frozen=True)
class Sheet:
    source: str
    name: str
    rows: Callable[[], Iterator[Row]]
    """Each call starts again at the top. Rows count from 1, as in a spreadsheet program."""
    dialect: Dialect | None = None
    size: int = 0
    warnings: tuple[str, ...] = ()
    comments: tuple[tuple[int, int, str], ...] = ()
    """Each note that is attached to a cell has its row, its column counted from 0, and its text."""
    has_unsaved: bool = False
    transposed: bool = False
    """Its rows are the file's columns."""
    text_from: Callable[[int], Iterator[str]] | None = None
    """For a text file, it yields blocks of whole lines from this row on."""

    def place(self, row: int) -> str:
        if self.transposed:
            return say("{file}, column {column}", file=self.source, column=column_letters(row - 1))
        return say("{file}, row {row}", file=self.source, row=row) if self.source else say("row {row}", row=row)

    def letter(self, column: int) -> str:
        """Return what a spreadsheet calls the column, which is a row's number if the sheet is transposed."""
        return str(column + 1) if self.transposed else column_letters(column)

    def cell(self, row: int, column: int) -> str:
        return f"{column_letters(row - 1)}{column + 1}" if self.transposed else f"{column_letters(column)}{row}"

    def place_of_cell(self, row: int, column: int) -> str:
        if not self.source:
            return self.place(row)
        return say("{file}, cell {cell}", file=self.source, cell=self.cell(row, column))


def frame_sheet(frame: "pd.DataFrame", source: str = "") -> Sheet:
    def rows() -> Iterator[Row]:
        for start in range(0, len(frame), _FRAME_ROWS):
            block = frame.iloc[start : start + _FRAME_ROWS]
            yield from enumerate(block.astype(object).where(block.notna(), None).to_numpy().tolist(), start + 1)

    return Sheet(source, "", rows, size=len(frame))


def read_sheets(path: Path, encoding: str | None = None) -> list[Sheet]:
    return parse_sheets(opener_of(path), str(path), encoding)


def sheets_or_document(path: Path, encoding: str | None = None) -> tuple[list[Sheet], Any]:
    """Return one of the two. A pipe has no suffix to tell by."""
    if is_table(path):
        return read_sheets(path, encoding), None
    if path.suffix or not is_pipe(path):
        return [], load_document(path, encoding)
    opener = opener_of(path)
    with opener() as stream:
        content = stream.read(limits.DOCUMENT_BYTES + 1)
    if content.startswith(_WORKBOOK_STARTS) or not _YAML_OR_JSON.search(content[: 2**16].replace(b"\0", b"")):
        return parse_sheets(opener, str(path), encoding), None
    if len(content) > limits.DOCUMENT_BYTES:
        raise too_large(str(path), limits.DOCUMENT_BYTES)
    return [], parse_document(content, str(path), encoding)


def parse_sheets(opener: Callable[[], BinaryIO], source: str, stated_encoding: str | None = None) -> list[Sheet]:
    """Return a workbook's visible sheets, or a text file's one sheet under each delimiter that it may have."""
    with opener() as stream:
        start = stream.read(4)
        stream.seek(0)
        if start.startswith(_WORKBOOK_STARTS):
            return _workbook(stream, source)
        encoding, warning = find_encoding(stream, source, stated_encoding)
        head = stream.read(2**16).decode(encoding, errors="ignore")
        lines = stream.seek(0) + sum(
            count_of(b"\n", block) for block in iter(lambda: stream.read(limits.MEGABYTE), b"")
        )
    if not head.strip():
        raise refusal(say("the file is empty. It needs a header row and rows below it."), place=source)
    named = re.match(r'"?sep=([^\s"]|\t)"?[;,\t]*[\r\n]', head, re.IGNORECASE)
    delimiters = [named[1]] if named else [each for each in _DELIMITERS if each in head] or [",", " "]
    dialects = [Dialect(encoding, delimiter, bool(named)) for delimiter in delimiters]
    warnings = (warning,) if warning else ()
    return [
        Sheet(
            source,
            "",
            _text_rows(opener, each, source),
            each,
            lines,
            warnings,
            text_from=partial(_text_blocks, opener, each),
        )
        for each in dialects
    ]


def count_of(byte: bytes, content: bytes) -> int:
    """This is ten times as quick as `bytes.count`."""
    return int(np.count_nonzero(np.frombuffer(content, np.uint8) == byte[0]))


def _text_blocks(opener: Callable[[], BinaryIO], dialect: Dialect, first_row: int) -> Iterator[str]:
    with io.TextIOWrapper(opener(), dialect.encoding) as text:
        deque(islice(csv.reader(_lines(text), delimiter=dialect.delimiter), first_row - 1), maxlen=0)
        while block := text.read(2 * limits.MEGABYTE):
            yield block + text.readline(limits.LINE_CHARACTERS)


def _text_rows(opener: Callable[[], BinaryIO], dialect: Dialect, source: str) -> Callable[[], Iterator[Row]]:
    def rows() -> Iterator[Row]:
        with io.TextIOWrapper(opener(), dialect.encoding, newline="") as text:
            # Strict, or a quote that is never closed would swallow every row after it.
            reader = csv.reader(_lines(text), delimiter=dialect.delimiter, skipinitialspace=True, strict=True)
            number = 0
            try:
                for number, cells in enumerate(reader, start=1):
                    if len(cells) != 1 or not CODE_FENCE.match(cells[0]):
                        yield number, cells
            except csv.Error as error:
                message = say(
                    'is not valid CSV ({cause}). Close each quote, and double a " inside quotes.', cause=str(error)
                )
                raise refusal(message, place=say("{file}, row {row}", file=source, row=number + 1)) from None

    return rows


def _lines(text: io.TextIOWrapper) -> Iterator[str]:
    """A line is held in memory whole, as cells that take many times its size."""
    while line := text.readline(limits.LINE_CHARACTERS):
        if len(line) == limits.LINE_CHARACTERS:
            raise csv.Error(f"line longer than {limits.LINE_CHARACTERS:,} characters")
        yield line


def _workbook(stream: BinaryIO, source: str) -> list[Sheet]:
    from cardan.read.files.workbooks import read_workbook

    grids = read_workbook(stream, source)
    if not any(grid.visible for grid in grids):
        raise refusal(say("the workbook has no visible sheet. Add one with a header row."), place=source)
    hidden = [grid.name for grid in grids if not grid.visible]
    warnings = (say("Hidden sheets are left out: {sheets}.", sheets=listing(hidden, 5)),) if hidden else ()
    return [
        Sheet(
            say("{file}, sheet {sheet}", file=source, sheet=grid.name),
            grid.name,
            grid.rows,
            size=grid.height,
            warnings=warnings,
            comments=tuple(grid.comments),
            has_unsaved=grid.has_unsaved,
        )
        for grid in grids
        if grid.visible
    ]
