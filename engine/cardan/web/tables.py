"""This module holds the routes whose body is a table: a batch, a spectrum, and how their columns would be read."""

import io
import json
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Annotated, Any, Literal, NamedTuple
from urllib.parse import quote

from fastapi import APIRouter, Depends, Query, Response

from cardan.doubts import Doubt, Words
from cardan.explain.records import Record
from cardan.explain.shaft_duty import Context
from cardan.read.duty.spectrum_table import spectrum_table
from cardan.read.duty.words import read_line
from cardan.read.files.sheets import Sheet, parse_sheets
from cardan.read.tables.choices import decimal_mark, read_options
from cardan.read.tables.table import Table
from cardan.show.documents import XLSX
from cardan.show.tables.batch import write_batch
from cardan.show.terminal.batch import batch_page
from cardan.tasks import batch as batching
from cardan.tasks.preview import TablePreview, preview_of
from cardan.tasks.spectra import Beside, Reading, Spectrum, inputs_beside, read_spectrum
from cardan.web.locales import AskedLocale, WordedRoute, header_text
from cardan.web.messages import FILE, Loaded, Upload

router = APIRouter(route_class=WordedRoute)
TableKind = Literal["duties", "spectrum"]
ForAllRows = Annotated[
    str, Query(max_length=2000, description="For empty cells and absent columns, as in `angle=5 life=20000`.")
]
BesideTable = Annotated[
    str, Query(max_length=2000, description="Keys that bear on a log, as in `log.gaps=held motor.power=90`.")
]
_FILE_BODY = {"requestBody": {"required": True, "content": {"application/octet-stream": FILE}}}


class UploadedTable(NamedTuple):
    filename: str
    sheets: list[Sheet]
    columns: dict[str, str]
    decimal: str | None

    def spectrum(self, context: Context, words: str) -> Spectrum:
        written = context.written(read_line(words))
        beside = Beside(written.entries().keys_with_values(), inputs_beside(written))
        return read_spectrum(context, self.sheets, Reading(self.columns, self.decimal), beside)

    def previewed(self, context: Context, kind: TableKind, words: str) -> Table:
        if kind == "spectrum":
            return spectrum_table(self.sheets, self.columns, (), is_preview=True)
        return batching.table_of(context, self.sheets, read_line(words), self.columns, is_preview=True)


def _uploaded(
    content: Upload,
    locale: AskedLocale,
    filename: Annotated[str, Query(max_length=255)] = "duties",
    columns: Annotated[
        list[str] | None,
        Query(
            description="What a column is, by header or letter: `Pmot=power [kW]`. Repeat it, or give one JSON object."
        ),
    ] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, Query(description="The decimal mark, where the table does not show it.")
    ] = None,
) -> UploadedTable:
    sheets = parse_sheets(lambda: io.BytesIO(content), filename)
    return UploadedTable(filename, sheets, _stated(columns or []), decimal_mark(decimal))


def _stated(columns: list[str]) -> dict[str, str]:
    with suppress(ValueError, RecursionError):
        if len(columns) == 1 and isinstance(stated := json.loads(columns[0]), dict):
            return stated
    return read_options(columns)


Uploaded = Annotated[UploadedTable, Depends(_uploaded)]


class SpectrumReply(Record):
    """`duty` has the keys that go into a duty: `spectrum`, and for a log `log`."""

    duty: dict[str, Any]
    read: Words
    doubts: list[Doubt]
    warnings: list[Words]


@router.post("/preview", openapi_extra=_FILE_BODY)
def preview(table: Uploaded, loaded: Loaded, kind: TableKind = "duties", words: ForAllRows = "") -> TablePreview:
    """The body is a table of duties or a spectrum. The reply says how each column would be read."""
    return preview_of(table.previewed(loaded.named(None), kind, words), table.decimal)


@router.post("/spectrum", openapi_extra=_FILE_BODY)
def spectrum(table: Uploaded, loaded: Loaded, words: BesideTable = "") -> SpectrumReply:
    """The body is a table of load classes, or a log. The reply has its keys for a duty."""
    keys, read, doubts = table.spectrum(loaded.named(None), words)
    return SpectrumReply(
        duty={key: value for key, value in keys.items() if value is not None},
        read=read,
        doubts=doubts,
        warnings=[each.text for each in doubts],
    )


@router.post(
    "/batch/file",
    response_class=Response,
    responses={200: {"content": {"text/csv": FILE, XLSX: FILE}}},
    openapi_extra=_FILE_BODY,
)
def batch_file(
    table: Uploaded,
    loaded: Loaded,
    locale: AskedLocale,
    catalogue: str | None = None,
    strict: bool = False,
    words: ForAllRows = "",
    max_sizes: Annotated[
        int | None, Query(description="Use at most so many joint sizes, at the least total cost.")
    ] = None,
    time_limit: Annotated[
        float | None, Query(le=600, description="For `max_sizes`: the seconds after which the best so far is taken.")
    ] = None,
) -> Response:
    """The body is a CSV, TSV or XLSX file, and so is the reply. The header Cardan-Summary counts the rows."""
    run = batching.batch(
        loaded.named(catalogue, strict),
        table.sheets,
        table.decimal,
        words=read_line(words),
        columns=table.columns,
        max_sizes=max_sizes,
        time_limit=time_limit,
    )
    is_text = run.table.sheet.dialect is not None
    suffix, media_type = (".csv", "text/csv") if is_text else (".xlsx", XLSX)
    stream = io.BytesIO()
    write_batch(run, stream, suffix)
    given = PurePosixPath(table.filename)
    keeps_suffix = is_text and given.suffix.lower() in (".tsv", ".txt")
    name = f"{given.stem}-results{given.suffix if keeps_suffix else suffix}"
    with locale.applied():
        summary = header_text(str(batch_page(run, name)))
    headers = {
        "Content-Type": media_type,
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}",
        "Cardan-Summary": summary,
    }
    return Response(stream.getvalue(), headers=headers)
