"""Tables as the programs of an office save them."""

import io
import os
import shutil
import subprocess
from typing import NamedTuple

import openpyxl
import pytest
import xlsxwriter


class Shown(NamedTuple):
    """A number with its format."""

    value: float
    format: str


def by_openpyxl(sheets, merges=()):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        sheet = book.create_sheet(name)
        for row, cells in enumerate(rows, start=1):
            for column, cell in enumerate(cells, start=1):
                if isinstance(cell, Shown):
                    sheet.cell(row, column, cell.value).number_format = cell.format
                elif cell != "":
                    sheet.cell(row, column, cell)
    for cells in merges:
        book.worksheets[0].merge_cells(cells)
    book.save(stream)
    return stream.getvalue()


def by_xlsxwriter(sheets, merges=(), finish=lambda book: None):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
            sheet = book.add_worksheet(name)
            for cells in merges if sheet.index == 0 else ():
                sheet.merge_range(cells, "")
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, Shown):
                        sheet.write(row, column, cell.value, book.add_format({"num_format": cell.format}))
                    elif cell != "":
                        sheet.write(row, column, cell)
        finish(book)
    return stream.getvalue()


def saved_by_libreoffice(paths, suffix, profile):
    """Each file opened and saved again. A profile of its own keeps it apart from an office that is open."""
    office = shutil.which("soffice")
    if not office:
        (pytest.fail if os.environ.get("CARDAN_REQUIRE_OFFICE") else pytest.skip)("LibreOffice is not installed")
    folder = paths[0].parent / suffix
    command = [office, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", suffix]
    subprocess.run([*command, "--outdir", folder, *paths], check=True, capture_output=True, timeout=300)
    return {path.stem: folder / f"{path.stem}.{suffix}" for path in paths}
