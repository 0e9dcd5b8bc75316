"""The routes that return a file for people: the report, the enquiry, the drawing and the model."""

import threading
from typing import Any, Literal, NamedTuple

from fastapi import APIRouter, Response
from pydantic import Field

from cardan.errors import refusal
from cardan.explain.records import Result, VehicleResult
from cardan.language import say
from cardan.read.catalogue.own_shaft import split_parts
from cardan.show.drawing.files import drawing as drawing_file
from cardan.show.drawing.model import model as model_file
from cardan.show.enquiry import enquiry as enquiry_file
from cardan.show.report.document import report_html
from cardan.tasks.check import check
from cardan.tasks.select import select
from cardan.tasks.sizing import Sizing
from cardan.web.audience import Readers, WordedRoute
from cardan.web.messages import FILE, XLSX, Loaded, PartsQuestion, as_mapping

router = APIRouter(route_class=WordedRoute)
# The CAD kernel's STEP writer has global settings.
_MODELLING = threading.Lock()
_MEDIA_TYPES = {
    "html": "text/html",
    "xlsx": XLSX,
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
    "dxf": "image/vnd.dxf",
    "step": "model/step",
}


class Document(NamedTuple):
    route: str
    title: str
    suffixes: tuple[str, ...]


REPORT = Document("report", say("Report"), ("html",))
ENQUIRY = Document("enquiry", say("Enquiry"), ("html", "xlsx"))
DRAWING = Document("drawing", say("Drawing"), ("svg", "pdf", "dxf"))
MODEL = Document("model", say("3D model"), ("step",))
DOCUMENTS = (REPORT, ENQUIRY, DRAWING, MODEL)


# The name is that of the body in /openapi.json, from which programs generate their clients.
class DutyQuestion(PartsQuestion):
    task: Literal["select", "check"] | None = Field(
        default=None, description="Default: check where a part or a vehicle's shaft is named, else select."
    )

    def solved(self, loaded: Loaded, in_full: bool = False) -> Sizing[Result | VehicleResult]:
        setting, duty, parts = self.setting(loaded), as_mapping(self.duty), self.parts()
        is_named = self.shaft or split_parts(duty)[1] or any(part is not None for part in parts.values())
        if self.task == "select" and is_named:
            raise refusal(say("is select, but a part or shaft is named. Use check, or leave the name out."), "task")
        if self.task == "check" or is_named:
            return check(setting, duty, parts=parts, shaft=self.shaft, explain=True, headroom=in_full)
        return select(setting, duty, explain=True, headroom=in_full, other_makes=in_full)


def _described(document: Document) -> dict[str, Any]:
    content = {_MEDIA_TYPES[suffix]: FILE for suffix in document.suffixes}
    return {"path": f"/{document.route}", "response_class": Response, "responses": {200: {"content": content}}}


def _file(content: bytes | str, suffix: str) -> Response:
    return Response(content, media_type=_MEDIA_TYPES[suffix])


@router.post(**_described(REPORT))
def report(question: DutyQuestion, loaded: Loaded, readers: Readers) -> Response:
    """The calculation report, as one HTML file."""
    sizing = question.solved(loaded, in_full=True)
    with readers.reading(sizing.units):
        return _file(report_html(sizing), "html")


@router.post(**_described(ENQUIRY))
def enquiry(
    question: DutyQuestion, loaded: Loaded, readers: Readers, format: Literal["html", "xlsx"] = "html"
) -> Response:
    """The enquiry to a maker, with a page for each shaft."""
    sizing = question.solved(loaded)
    with readers.reading(sizing.units):
        return _file(enquiry_file(sizing, f".{format}"), format)


@router.post(**_described(DRAWING))
def drawing(
    question: DutyQuestion, loaded: Loaded, readers: Readers, format: Literal["svg", "pdf", "dxf"] = "svg"
) -> Response:
    """The installation drawing, with a sheet for each shaft."""
    sizing = question.solved(loaded)
    with readers.reading(sizing.units):
        return _file(drawing_file(sizing, f".{format}"), format)


@router.post(**_described(MODEL))
def model(question: DutyQuestion, loaded: Loaded, readers: Readers) -> Response:
    """The shaft's envelope as a STEP assembly. The server needs the extra cardan[cad]."""
    sizing = question.solved(loaded)
    with _MODELLING, readers.reading(sizing.units):
        return _file(model_file(sizing), "step")
