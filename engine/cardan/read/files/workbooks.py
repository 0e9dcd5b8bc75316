"""This module reads XLSX, XLS and ODS workbooks as grids."""

import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, BinaryIO

from cardan import limits
from cardan.cancellation import interruptible
from cardan.errors import InputError, refusal
from cardan.language import say
from cardan.read.files.grids import Extent, Grid


def read_workbook(stream: BinaryIO, source: str) -> list[Grid]:
    try:
        return _grids(stream, Extent(source))
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:
        # A damaged archive fails in many ways, and the reader's own panic is no Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        message = say("is not a readable workbook. Open it and save it again as XLSX, without a password.")
        raise refusal(message, place=source) from None


def _grids(stream: BinaryIO, extent: Extent) -> list[Grid]:
    from cardan.read.files import ods, xlsx

    is_archive = stream.read(2) == b"PK"
    _check_size(stream.seek(0, 2), extent.source)
    stream.seek(0)
    if not is_archive:
        from cardan.read.files import xls

        return xls.read(stream.read(), extent)
    with zipfile.ZipFile(stream) as archive:
        _check_size(sum(member.file_size for member in archive.infolist()), extent.source)
        if "content.xml" in archive.namelist():
            return ods.read(archive, extent)
        if "xl/workbook.xml" not in archive.namelist():
            raise refusal(say("is not an XLSX, XLS or ODS workbook. Save it as XLSX or CSV."), place=extent.source)
        grids = xlsx.survey(archive, extent)
    return _with_values(stream, grids)


def _check_size(size: int, source: str) -> None:
    if size > limits.WORKBOOK_BYTES:
        most = limits.WORKBOOK_BYTES // limits.MEGABYTE
        raise refusal(say("unpacks to more than the limit of {most} MB. Save it as CSV.", most=most), place=source)


def _with_values(stream: BinaryIO, grids: list[Grid]) -> list[Grid]:
    """The fast reader has the values and the merged ranges, but neither formats nor errors."""
    from python_calamine import CalamineWorkbook

    stream.seek(0)
    # The book is not closed, since an interrupted call may still be using it. It holds no file.
    book = interruptible(partial(CalamineWorkbook.from_filelike, stream))
    for grid in grids:
        if grid.visible and grid.height:
            sheet = interruptible(partial(book.get_sheet_by_name, grid.name))
            grid.merges = sheet.merged_cell_ranges or []
            if sheet.end:
                grid.reach(*sheet.end)
                grid.values = _values_of(sheet)
    return grids


def _values_of(sheet: Any) -> Callable[[], Iterator[tuple[int, list[Any]]]]:
    def values() -> Iterator[tuple[int, list[Any]]]:
        margin = [""] * sheet.start[1]
        return enumerate(margin + cells for cells in sheet.iter_rows())

    return values
