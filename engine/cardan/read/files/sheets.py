"""CSV, TSV and XLSX files as rows of cells. Text files are streamed, so their size costs no memory."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from cardan import limits
from cardan.errors import InputError, refusal
from cardan.read.files.encodings import CODE_FENCE, find_encoding, open_file

Row = tuple[int, list[Any]]
_DELIMITERS = "\t;,"
_CELL_REFERENCE = re.compile(rb"\br=[\"']([A-Za-z]{1,7})([0-9]{1,9})[\"']")
_ROW_REFERENCE = re.compile(rb"row\s+r=[\"']([0-9]{1,9})[\"']")
_ERROR_CELL = re.compile(rb"<(?:\w+:)?c\b([^<>]*\bt=[\"']e[\"'][^<>]*)>")
_UNSAVED_FORMULA = re.compile(rb"<c\b([^<>]*)><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v\s*/>|<v></v>)?</c>")


@dataclass(frozen=True)
class Dialect:
    """How a text table is written, so that the answer can be written the same way."""

    encoding: str
    delimiter: str
    names_delimiter: bool = False


EXCEL = Dialect("utf-8-sig", ",")


@dataclass(frozen=True)
class Sheet:
    source: str
    name: str
    rows: Callable[[], Iterator[Row]]
    """Starts again at the top on every call. Rows count from 1, as in a spreadsheet program."""
    dialect: Dialect | None = None
    size: int = 0


def read_sheets(path: Path) -> list[Sheet]:
    return parse_sheets(lambda: open_file(path, limits.TABLE_BYTES), str(path))


def parse_sheets(opener: Callable[[], BinaryIO], source: str) -> list[Sheet]:
    """A workbook's visible sheets, or a text file's one sheet under each delimiter that it may have."""
    with opener() as stream:
        start = stream.read(4)
        stream.seek(0)
        if start == b"\xd0\xcf\x11\xe0":
            raise refusal("is an old or password-protected workbook. Save it as XLSX or CSV.", place=source)
        if start.startswith(b"PK\x03"):
            return _workbook(stream, source)
        encoding = find_encoding(stream, source)
        head = stream.read(2**16).decode(encoding, errors="ignore")
        lines = stream.seek(0) + sum(block.count(b"\n") for block in iter(lambda: stream.read(limits.MEGABYTE), b""))
    if not head.strip():
        raise refusal("the file is empty. It needs a header row and rows below it.", place=source)
    named = re.match(r'"?sep=([^\s"]|\t)"?[;,\t]*[\r\n]', head, re.IGNORECASE)
    delimiters = [named[1]] if named else [each for each in _DELIMITERS if each in head] or [","]
    dialects = [Dialect(encoding, delimiter, bool(named)) for delimiter in delimiters]
    return [Sheet(source, "", _text_rows(opener, dialect, source), dialect, lines) for dialect in dialects]


def _text_rows(opener: Callable[[], BinaryIO], dialect: Dialect, source: str) -> Callable[[], Iterator[Row]]:
    def rows() -> Iterator[Row]:
        with io.TextIOWrapper(opener(), dialect.encoding, newline="") as text:
            # Strict, or a quote that is never closed would swallow every row after it.
            reader = csv.reader(text, delimiter=dialect.delimiter, skipinitialspace=True, strict=True)
            number = 0
            try:
                for number, cells in enumerate(reader, start=1):
                    if len(cells) != 1 or not CODE_FENCE.match(cells[0]):
                        yield number, cells
            except csv.Error as error:
                message = f'is not valid CSV ({error}). Close each quote, and double a " inside quotes.'
                raise refusal(message, place=f"{source}, row {number + 1}") from None

    return rows


def _workbook(stream: BinaryIO, source: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        has_lost_cells = _inspect(stream, source)
        stream.seek(0)
        book = CalamineWorkbook.from_filelike(stream)
        visible = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        grids = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in visible}
        if has_lost_cells:
            _restore_lost_cells(stream, grids)
    except (InputError, KeyboardInterrupt):
        raise
    # A damaged archive fails in many ways, and the reader's own panic is no Exception.
    except BaseException:
        raise refusal("is not a readable workbook. Open it and save it again as XLSX.", place=source) from None
    return [_grid_sheet(f"{source}, sheet {name}", name, grid) for name, grid in grids.items()]


def _grid_sheet(source: str, name: str, grid: list[list[Any]]) -> Sheet:
    return Sheet(source, name, lambda: enumerate(grid, start=1), size=len(grid))


def _inspect(stream: BinaryIO, source: str) -> bool:
    """Refuses a workbook that is too large unpacked. True if it has errors or formulas without a saved result."""
    import zipfile

    has_lost_cells = False
    with zipfile.ZipFile(stream) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
            most = limits.WORKBOOK_BYTES // limits.MEGABYTE
            raise refusal(f"unpacks to more than the limit of {most} MB. Save it as CSV.", place=source)
        if "xl/workbook.xml" not in archive.namelist():
            raise refusal("is not an XLSX workbook. Save it as XLSX or CSV.", place=source)
        cells = 0
        for name in archive.namelist():
            content = archive.read(name)
            if b"sheetData" in content:
                cells += _extent(content)
                has_lost_cells |= bool(_ERROR_CELL.search(content)) or any(
                    b't="str"' not in match[1] for match in _UNSAVED_FORMULA.finditer(content)
                )
    if cells > limits.WORKBOOK_CELLS:
        message = f"spans more than the limit of {limits.WORKBOOK_CELLS:,} cells. Delete far-off cells, or save as CSV."
        raise refusal(message, place=source)
    return has_lost_cells


def _extent(content: bytes) -> int:
    """The cells of the rectangle that a sheet spans: the reader fills it, however few of them are used."""
    last_row = max((int(match[1]) for match in _ROW_REFERENCE.finditer(content)), default=0)
    columns = set()
    for match in _CELL_REFERENCE.finditer(content):
        columns.add(match[1])
        last_row = max(last_row, int(match[2]))
    widths = (sum((letter - 64) * 26**place for place, letter in enumerate(each.upper()[::-1])) for each in columns)
    return last_row * max(widths, default=1)


def _restore_lost_cells(stream: BinaryIO, grids: dict[str, list[list[Any]]]) -> None:
    """The fast reader gives #N/A and unsaved formulas as empty, which would pass for "not given"."""
    import warnings

    from openpyxl import load_workbook

    def cells(name: str, book: Any) -> Iterator[Any]:
        book[name].reset_dimensions()
        return (cell for row in book[name].iter_rows() for cell in row)

    with warnings.catch_warnings(action="ignore"):
        saved, typed = (load_workbook(stream, read_only=True, data_only=results) for results in (True, False))
        for name, grid in grids.items():
            for result, cell in zip(cells(name, saved), cells(name, typed), strict=True):
                if result.data_type == "e" or (
                    cell.data_type == "f" and result.data_type == "n" and result.value is None
                ):
                    grid += [[] for _ in range(cell.row - len(grid))]
                    row = grid[cell.row - 1]
                    row += [""] * (cell.column - len(row))
                    row[cell.column - 1] = result.value or str(cell.value)
