"""The API. Each route reads its request and calls what the command line calls."""

import io
from pathlib import PurePosixPath
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.responses import HTMLResponse

from cardan.errors import InputError
from cardan.explain.brief_answers import answer_duties
from cardan.explain.records import Comparison, Result, Sweep, VehicleResult
from cardan.read.catalogue.model import PARTS
from cardan.read.duty.loading import read_duty
from cardan.read.duty.model import Duty
from cardan.read.files.sheets import parse_sheets
from cardan.show.report.document import report_html
from cardan.show.tables.batch import write_batch
from cardan.show.tables.exports import catalogue_document, catalogue_summary
from cardan.show.terminal.batch import batch_page
from cardan.tasks import batch as batching
from cardan.tasks import check as checking
from cardan.tasks import compare as comparing
from cardan.tasks import select as selecting
from cardan.tasks import sweep as sweeping
from cardan.version import __version__
from cardan.web import messages
from cardan.web.messages import Loaded, as_mapping

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_FILE = {"schema": {"type": "string", "format": "binary"}}
_LONGEST_SUMMARY = 2000

router = APIRouter(
    prefix="/api",
    responses={
        413: {"model": messages.Refusal, "description": "The body is too large."},
        422: {"model": messages.Refusal, "description": "Bad input: each field with its cure."},
    },
)


async def _body(request: Request) -> bytes:
    return await request.body()


Upload = Annotated[bytes, Depends(_body)]


@router.get("/health")
def health() -> messages.Health:
    return messages.Health(status="ok", version=__version__)


@router.get("/catalogues")
def catalogues(loaded: Loaded) -> messages.CatalogueList:
    """The catalogues that a request may name, the default first."""
    summaries = [catalogue_summary(name, setting.catalogue) for name, setting in loaded.by_name.items()]
    return messages.CatalogueList.model_validate({"catalogues": summaries})


@router.get("/catalogue")
def catalogue(loaded: Loaded, name: str | None = None) -> dict[str, Any]:
    """All parts of one catalogue, in the form of a catalogue file."""
    return catalogue_document(loaded.named(name).catalogue)


@router.post("/select")
def select(question: messages.SelectQuestion, loaded: Loaded) -> Result | VehicleResult:
    """The cheapest shaft that meets every rule. An infeasible duty is a 200, with its conflict and remedies."""
    return selecting.select(
        question.setting(loaded),
        as_mapping(question.duty),
        explain=question.explain,
        headroom=question.headroom,
        other_makes=question.other_makes,
    ).result


@router.post("/check")
def check(question: messages.CheckQuestion, loaded: Loaded) -> Result:
    """Every rule for one size."""
    parts = question.model_dump(include={*PARTS, "sections"})
    return checking.check(
        question.setting(loaded),
        as_mapping(question.duty),
        parts=parts,
        shaft=question.shaft,
        explain=question.explain,
        headroom=question.headroom,
    ).result


@router.post("/compare")
def compare(question: messages.CompareQuestion, loaded: Loaded) -> Comparison:
    """Sizes or scenarios side by side."""
    duties = [as_mapping(duty) for duty in (question.duty, *question.scenarios)]
    return comparing.compare(question.setting(loaded), duties, joints=question.joints, shaft=question.shaft)


@router.post("/sweep")
def sweep(question: messages.SweepQuestion, loaded: Loaded) -> Sweep:
    """The winner over one or two inputs, each given as "from:to:step" or as a list."""
    return sweeping.sweep(question.setting(loaded), as_mapping(question.duty), vary=question.vary, shaft=question.shaft)


def _duty_or_fault(duty: object) -> Duty | InputError:
    try:
        return read_duty(as_mapping(duty))
    except InputError as error:
        return error


@router.post("/batch")
def batch(question: messages.BatchQuestion, loaded: Loaded) -> messages.BatchReply:
    """One answer for each duty. A bad duty gets the status "error" and costs no other."""
    setting = question.setting(loaded)
    return messages.BatchReply(rows=answer_duties(setting, [_duty_or_fault(duty) for duty in question.duties]))


@router.post(
    "/batch/file",
    response_class=Response,
    responses={200: {"content": {"text/csv": _FILE, _XLSX: _FILE}}},
    openapi_extra={"requestBody": {"required": True, "content": {"application/octet-stream": _FILE}}},
)
def batch_file(
    content: Upload,
    loaded: Loaded,
    filename: Annotated[str, Query(max_length=255)] = "duties",
    catalogue: str | None = None,
    strict: bool = False,
) -> Response:
    """The body is a CSV, TSV or XLSX file, and so is the reply. The header Cardan-Summary counts the rows."""
    setting = loaded.named(catalogue, strict)
    run = batching.batch(setting, parse_sheets(lambda: io.BytesIO(content), filename))
    table = run.table
    suffix, media_type = (".csv", "text/csv") if table.sheet.dialect else (".xlsx", _XLSX)
    stream = io.BytesIO()
    write_batch(run, stream, suffix)
    given = PurePosixPath(filename)
    keeps_suffix = table.sheet.dialect and given.suffix.lower() in (".tsv", ".txt")
    name = f"{given.stem}-results{given.suffix if keeps_suffix else suffix}"
    headers = {
        "Content-Type": media_type,
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}",
        "Cardan-Summary": quote(str(batch_page(run, name))[:_LONGEST_SUMMARY]),
    }
    return Response(stream.getvalue(), headers=headers)


@router.post(
    "/report", response_class=Response, responses={200: {"content": {"text/html": {"schema": {"type": "string"}}}}}
)
def report(question: messages.DutyQuestion, loaded: Loaded) -> Response:
    """The calculation report, as one HTML file."""
    sizing = selecting.select(question.setting(loaded), as_mapping(question.duty), explain=True, headroom=True)
    return HTMLResponse(report_html(sizing))
