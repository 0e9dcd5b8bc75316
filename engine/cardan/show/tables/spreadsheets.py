"""This module writes rows as CSV, XLSX or JSON Lines. Text that a spreadsheet would run as a formula stays text."""

import codecs
import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import chain
from typing import Any, BinaryIO

from cardan.errors import refusal
from cardan.language import say
from cardan.read.files.sheets import EXCEL, Dialect

SheetRows = Iterable[Sequence[Any]]
TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".jsonl")
_FORMULA_STARTS = frozenset("=+-@\t\r")
_SIGNED_NUMBER = re.compile(r"[+-][\d.,]+(?:[eE][+-]?\d+)?")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_WIDTHS = {"message": 60, "source": 60, "doubts": 60, "topic": 28, "text": 120}
_SHEET_ROWS = 1_048_576


def write_table(
    stream: BinaryIO, suffix: str, headers: Sequence[str], rows: SheetRows, dialect: Dialect = EXCEL, decimal: str = "."
) -> None:
    if suffix == ".xlsx":
        write_workbook(stream, {"Results": chain([headers], rows)})
    elif suffix == ".jsonl":
        keys = [
            header if header and headers.index(header) == at else f"{header} (column {at + 1})".strip()
            for at, header in enumerate(headers)
        ]
        stream.writelines(f"{json.dumps(dict(zip(keys, row, strict=True)), default=str)}\n".encode() for row in rows)
    else:
        _write_text(
            stream, chain([headers], rows), replace(dialect, delimiter="\t") if suffix == ".tsv" else dialect, decimal
        )


def _write_text(stream: BinaryIO, rows: SheetRows, dialect: Dialect, decimal: str) -> None:
    def cell(value: Any) -> Any:
        if isinstance(value, str):
            is_formula = (
                value.lstrip(" ")[:1] in _FORMULA_STARTS and value != "-" and not _SIGNED_NUMBER.fullmatch(value)
            )
            return f"'{value}" if is_formula else value
        if isinstance(value, timedelta) and value.days:
            return f"{cell(value / timedelta(hours=1))} h"
        return repr(value).removesuffix(".0").replace(".", decimal) if isinstance(value, float) else value

    # A code page lacks some of our characters.
    encoding = dialect.encoding if codecs.lookup(dialect.encoding).name.startswith("utf") else EXCEL.encoding
    text = io.TextIOWrapper(stream, encoding, errors="replace", newline="")
    try:
        if dialect.names_delimiter:
            text.write(f"sep={dialect.delimiter}\r\n")
        csv.writer(text, delimiter=dialect.delimiter).writerows(map(cell, row) for row in rows)
    finally:
        text.detach()


def write_workbook(
    stream: BinaryIO, sheets: Mapping[str, SheetRows], text_columns: Sequence[str] = (), prose: Sequence[str] = ()
) -> None:
    """The first row of each sheet is its header. What is typed into `text_columns` later will stay text too.

    The sheets in `prose` have their lines wrapped.
    """
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    def cells(sheet: Any, row: Sequence[Any], font: Font | None = None) -> Iterator[Any]:
        for at, value in enumerate(row):
            if isinstance(value, str) and value:
                cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", value))
                cell.data_type = "s"
                if font:
                    cell.font = font
                elif at in styles:
                    cell.number_format, cell.alignment = styles[at]
                yield cell
            else:
                yield None if value == "" else value

    book, wrapped = Workbook(write_only=True), Alignment(wrap_text=True, vertical="top")
    try:
        for name, rows in sheets.items():
            sheet, remaining = book.create_sheet(name), iter(rows)
            headers = next(remaining)
            as_text = {at for at, header in enumerate(headers) if header in text_columns}
            styles = dict.fromkeys(as_text, ("@", Alignment()))
            styles |= dict.fromkeys(range(len(headers)) if name in prose else (), ("General", wrapped))
            for at, header in enumerate(headers):
                column = sheet.column_dimensions[get_column_letter(at + 1)]
                column.width = _WIDTHS.get(header, max(12, len(header) + 3))
                column.number_format = "@" if at in as_text else "General"
            sheet.freeze_panes = "A2"
            sheet.append(list(cells(sheet, headers, Font(bold=True))))
            for number, row in enumerate(remaining, start=2):
                if number > _SHEET_ROWS:
                    raise refusal(say("a workbook holds at most {most:,} rows. Write CSV instead.", most=_SHEET_ROWS))
                sheet.append(list(cells(sheet, row)))
    finally:
        # Also after an error: saving is what closes and removes the library's temporary files.
        book.save(stream)
