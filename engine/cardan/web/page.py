"""The web page and the fragments that fill it. These routes serve the page alone and are not part of the API."""

from collections.abc import Mapping
from typing import Annotated, Any

import yaml
from fastapi import APIRouter, Depends, Header, Request, Response
from fastapi.responses import HTMLResponse
from markupsafe import escape

from cardan.errors import refusal, suggestion
from cardan.explain.curves import speed_over_length
from cardan.explain.records import Result
from cardan.explain.shaft_duty import ShaftDuty, id_text, shaft_duty_of
from cardan.language import LANGUAGES, reading, say, shown, unit_text
from cardan.read.catalogue.own_shaft import named_parts, parsed_values, split_parts
from cardan.read.duty.layouts import LAYOUTS
from cardan.read.duty.loading import written_duty
from cardan.read.duty.model import PARTIAL, Duty, duty_entries
from cardan.read.fields.entries import imperial_in
from cardan.read.files.documents import parse_document
from cardan.read.notation.units import unit_system
from cardan.show.report.charts import speed_chart
from cardan.show.report.templating import environment
from cardan.show.tables.comparison import check_cell, compared_rules
from cardan.show.tables.exports import duty_yaml
from cardan.show.words import line
from cardan.web import form
from cardan.web.answers import AnswerQuestion, FormQuestion, View, alignment_view, sizing_of, view_of
from cardan.web.audience import Audience, Readers, WordedRoute
from cardan.web.documents import DOCUMENTS
from cardan.web.inputs import form_fields
from cardan.web.messages import Loaded, OneDutyQuestion, ShaftQuestion, Upload, as_mapping

router = APIRouter(include_in_schema=False, route_class=WordedRoute)

# Each in its own language, so that its readers find it.
_LANGUAGE_NAMES = {"en": "English", "de": "Deutsch"}
# The scripts fill in what stands in braces.
_SCRIPT_TEXTS = {
    "no_server": say("The server does not answer. Is `cardan serve` still running?"),
    "server_failed": say("The server failed ({status}).", status="{status}"),
    "too_large": say("The file is too large for the server. Split it, or use `cardan batch`."),
    "no_answer": say("No answer yet"),
    "lost_from_link": say("Not taken from the link: {keys}.", keys="{keys}"),
    "lost_from_file": say("Not taken from the file, as the form has no place for it here: {keys}.", keys="{keys}"),
    "lost_pins": say("its pins"),
    "lost_catalogue": say("the catalogue {name}", name="{name}"),
    "working": say("Working on {name} …", name="{name}"),
    "class_field": say("Class {number}: {title}", number="{number}", title="{title}"),
    "remove_class": say("Remove class {number}", number="{number}"),
}


class FragmentQuestion(FormQuestion, ShaftQuestion):
    pass


def _starts(request: Request, loaded: Loaded) -> dict[str, form.Start]:
    state = request.app.state
    if not hasattr(state, "starts"):
        state.starts = form.starts_for(list(loaded.by_name.values()))
    starts: dict[str, form.Start] = state.starts
    return starts


Starts = Annotated[dict[str, form.Start], Depends(_starts)]


def _start(starts: Mapping[str, form.Start], name: str) -> form.Start:
    if name not in starts:
        raise refusal(suggestion(name, starts), "start")
    return starts[name]


def _render(template: str, **context: Any) -> HTMLResponse:
    helpers = {
        "form_fields": form_fields,
        "check_cell": check_cell,
        "compared_rules": compared_rules,
        "documents": DOCUMENTS,
        "line": line,
    }
    html = environment("cardan.web").get_template(template).render(**helpers, **context)
    return HTMLResponse(html.encode(errors="replace"))


def _shown(view: View, readers: Audience) -> HTMLResponse:
    with readers.reading(view.units):
        response = _render(view.template, **view.context)
    response.headers["Cardan-Units"] = readers.units or view.units
    return response


@router.get("/")
def index(
    loaded: Loaded, starts: Starts, readers: Readers, accept_language: Annotated[str, Header()] = ""
) -> HTMLResponse:
    preferred = (each.strip()[:2].lower() for each in accept_language.split(","))
    # A bare number in a field is metric, whatever the units of the answer.
    with reading(readers.lang or next((each for each in preferred if each in LANGUAGES), None), "metric"):
        response = _render(
            "index.html",
            catalogues=list(loaded.by_name),
            languages=_LANGUAGE_NAMES,
            layouts=LAYOUTS,
            starts=starts.values(),
            form=form,
            unit_text=unit_text,
            texts={name: shown(text) for name, text in _SCRIPT_TEXTS.items()},
        )
    response.headers["Vary"] = "Accept-Language"
    return response


@router.post("/view/answer")
def answer(question: AnswerQuestion, loaded: Loaded, starts: Starts, readers: Readers) -> HTMLResponse:
    return _shown(view_of(_start(starts, question.start), question.setting(loaded), question), readers)


@router.post("/view/align")
def align(question: FragmentQuestion, loaded: Loaded, readers: Readers) -> HTMLResponse:
    return _shown(alignment_view(question.setting(loaded), as_mapping(question.duty), question.shaft), readers)


def _one_shaft(question: FragmentQuestion, loaded: Loaded, starts: Starts) -> tuple[ShaftDuty, Result, str]:
    """With the units that the duty is written in."""
    sizing = sizing_of(_start(starts, question.start), question.setting(loaded), as_mapping(question.duty))
    wanted = shaft_duty_of(sizing.setting, sizing.duty, question.shaft).shaft
    return next(
        (shaft_duty, result, sizing.units) for shaft_duty, result in sizing.shafts() if shaft_duty.shaft == wanted
    )


OneShaft = Annotated[tuple[ShaftDuty, Result, str], Depends(_one_shaft)]


@router.post("/view/chart")
def chart(readers: Readers, shaft: OneShaft) -> HTMLResponse:
    shaft_duty, result, units = shaft
    curves = speed_over_length(shaft_duty, result)
    with readers.reading(units):
        lack = say("This takes a speed and a tube that is known.")
        return HTMLResponse(speed_chart(curves) if curves else escape(shown(lack)))


@router.post("/view/sheet")
def sheet(readers: Readers, shaft: OneShaft) -> HTMLResponse:
    shaft_duty, result, units = shaft
    with readers.reading(units):
        return _render("sheet.html", shaft_duty=shaft_duty, result=result)


@router.post("/view/duty-file")
def duty_file(question: OneDutyQuestion, readers: Readers) -> Response:
    keys, parts = split_parts(as_mapping(question.duty))
    duty = Duty.model_validate(written_duty(keys).entries(), context=PARTIAL)
    return Response(duty_yaml(duty) + _parts_yaml(parts), media_type="application/yaml")


def _parts_yaml(parts: Mapping[str, Any]) -> bytes:
    fields = _part_fields(parts)
    return yaml.safe_dump(fields, allow_unicode=True, sort_keys=False).encode() if fields else b""


def _part_fields(parts: Mapping[str, Any]) -> dict[str, str]:
    named = named_parts(parts)
    ids = {kind: id_text(kind, part) for kind, part in named.ids.items()}
    return ids | form_fields(parsed_values(named.values))


@router.post("/view/duty-fields")
def duty_fields(content: Upload, readers: Readers, filename: str = "duty") -> dict[str, Any]:
    """The fields are metric, so `units` tells how the file was written."""
    keys, parts = split_parts(parse_document(content, filename))
    duty = Duty.model_validate(duty_entries(keys, filename), context=PARTIAL)
    fields = form_fields({key: value for key, value in duty.as_written().items() if key != "format"})
    units = unit_system([*imperial_in(Duty, keys), *named_parts(parts).imperial_numbers()])
    return {"fields": fields | _part_fields(parts), "units": units}
