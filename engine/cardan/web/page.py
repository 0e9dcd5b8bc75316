"""This module serves the web page and the fragments that fill it.

These routes serve the page alone and are not part of the API.
"""

from collections.abc import Mapping
from typing import Annotated, Any

import yaml
from fastapi import APIRouter, Depends, Header, Request, Response
from fastapi.responses import HTMLResponse
from markupsafe import escape

from cardan.errors import refusal, suggestion
from cardan.explain.advice.curves import speed_over_length
from cardan.explain.records import Result
from cardan.explain.shaft_duty import ShaftDuty, shaft_duty_of
from cardan.language import LANGUAGES, LocaleChoice, say, shown, unit_text, using_locale
from cardan.read.catalogue.own_shaft import NamedParts, id_text, named_parts, split_parts
from cardan.read.duty.layouts import vehicle_layouts
from cardan.read.duty.loading import WrittenDuty, replaced_by_classes
from cardan.read.files.documents import parse_document
from cardan.read.notation.units import unit_system
from cardan.show.documents import DOCUMENTS
from cardan.show.report.charts import speed_chart
from cardan.show.report.templating import environment
from cardan.show.tables.exports import duty_yaml
from cardan.show.words import align as align_words
from cardan.show.words import options as option_words
from cardan.tasks.preview import preview_of
from cardan.web import form
from cardan.web.answers import AnswerQuestion, FormQuestion, Fragment, alignment_view, solved_for, view_of
from cardan.web.column_lists import column_lists
from cardan.web.inputs import form_fields
from cardan.web.locales import AskedLocale, WordedRoute
from cardan.web.messages import Loaded, OneDutyQuestion, ShaftQuestion, Upload, as_mapping
from cardan.web.tables import BesideTable, ForAllRows, TableKind, Uploaded

router = APIRouter(include_in_schema=False, route_class=WordedRoute)

_MOST_COLUMNS = 100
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


def _render(template: str, **variables: Any) -> HTMLResponse:
    helpers = {
        "form_fields": form_fields,
        "option_words": option_words,
        "documents": DOCUMENTS,
        "line": align_words,
    }
    html = environment("cardan.web").get_template(template).render(**helpers, **variables)
    return HTMLResponse(html.encode(errors="replace"))


def _shown(view: Fragment, locale: LocaleChoice) -> HTMLResponse:
    with locale.applied(view.units):
        response = _render(view.template, **view.variables)
    response.headers["Cardan-Units"] = locale.units or view.units
    return response


@router.get("/")
def index(
    loaded: Loaded, starts: Starts, locale: AskedLocale, accept_language: Annotated[str, Header()] = ""
) -> HTMLResponse:
    preferred = (each.strip()[:2].lower() for each in accept_language.split(","))
    # A bare number in a field is metric, whatever the units of the answer.
    with using_locale(locale.lang or next((each for each in preferred if each in LANGUAGES), None), "metric"):
        response = _render(
            "index.html",
            catalogues=list(loaded.by_name),
            languages=_LANGUAGE_NAMES,
            layouts=vehicle_layouts(),
            starts=starts.values(),
            form=form,
            unit_text=unit_text,
            texts={name: shown(text) for name, text in _SCRIPT_TEXTS.items()},
        )
    response.headers["Vary"] = "Accept-Language"
    return response


@router.post("/view/answer")
def answer(question: AnswerQuestion, loaded: Loaded, starts: Starts, locale: AskedLocale) -> HTMLResponse:
    return _shown(view_of(_start(starts, question.start), question.context(loaded), question), locale)


@router.post("/view/align")
def align(question: FragmentQuestion, loaded: Loaded, locale: AskedLocale) -> HTMLResponse:
    return _shown(alignment_view(question.context(loaded), as_mapping(question.duty), question.shaft), locale)


def _one_shaft(question: FragmentQuestion, loaded: Loaded, starts: Starts) -> tuple[ShaftDuty, Result, str]:
    """Return the shaft, its result, and the units that the duty is written in."""
    solved = solved_for(_start(starts, question.start), question.context(loaded), as_mapping(question.duty))
    wanted = shaft_duty_of(solved.context, solved.duty, question.shaft).shaft
    return next(
        (shaft_duty, result, solved.units) for shaft_duty, result in solved.shafts() if shaft_duty.shaft == wanted
    )


OneShaft = Annotated[tuple[ShaftDuty, Result, str], Depends(_one_shaft)]


@router.post("/view/chart")
def chart(locale: AskedLocale, shaft: OneShaft) -> HTMLResponse:
    shaft_duty, result, units = shaft
    curves = speed_over_length(shaft_duty, result)
    with locale.applied(units):
        lack = say("This takes a speed and a tube that is known.")
        return HTMLResponse(speed_chart(curves) if curves else escape(shown(lack)))


@router.post("/view/sheet")
def sheet(locale: AskedLocale, shaft: OneShaft) -> HTMLResponse:
    shaft_duty, result, units = shaft
    with locale.applied(units):
        return _render("sheet.html", shaft_duty=shaft_duty, result=result)


@router.post("/view/duty-file")
def duty_file(question: OneDutyQuestion, loaded: Loaded, locale: AskedLocale) -> Response:
    context = loaded.named(None)
    keys, parts = split_parts(as_mapping(question.duty))
    duty = context.written(keys).duty(may_be_partial=True)
    fields = _part_fields(named_parts(context.vocabulary, parts))
    of_parts = yaml.safe_dump(fields, allow_unicode=True, sort_keys=False).encode() if fields else b""
    return Response(duty_yaml(duty) + of_parts, media_type="application/yaml")


def _part_fields(named: NamedParts) -> dict[str, str]:
    ids = {kind: id_text(kind, part) for kind, part in named.ids.items()}
    return ids | form_fields(named.as_keys())


@router.post("/view/duty-fields")
def duty_fields(content: Upload, loaded: Loaded, locale: AskedLocale, filename: str = "duty") -> dict[str, Any]:
    """The fields are metric, so `units` tells how the file was written."""
    context = loaded.named(None)
    keys, parts = split_parts(parse_document(content, filename))
    written, named = WrittenDuty(context.duty_model, filename, keys, {}), named_parts(context.vocabulary, parts)
    duty = written.duty(may_be_partial=True)
    fields = form_fields({key: value for key, value in duty.as_written().items() if key != "format"})
    units = unit_system(written.imperial_numbers() + named.imperial_numbers())
    return {"fields": fields | _part_fields(named), "units": units}


@router.post("/view/table")
def table(
    uploaded: Uploaded, loaded: Loaded, locale: AskedLocale, kind: TableKind = "duties", words: ForAllRows = ""
) -> HTMLResponse:
    found = uploaded.previewed(loaded.named(None), kind, words)
    preview = preview_of(found)
    with locale.applied("metric"):
        lists = [column_lists(found, at) for at in range(min(len(found.columns) - found.added, _MOST_COLUMNS))]
        return _render(
            "table.html", preview=preview, lists=lists, kind=kind, left=len(found.columns) - found.added - len(lists)
        )


@router.post("/view/spectrum-fields")
def spectrum_fields(uploaded: Uploaded, loaded: Loaded, locale: AskedLocale, words: BesideTable = "") -> dict[str, Any]:
    """The fields that the classes replace come back empty."""
    context = loaded.named(None)
    keys, read, _ = uploaded.spectrum(context, words)
    replaced = replaced_by_classes(have_speeds=all("speed" in each for each in keys["spectrum"]))
    vocabulary = context.vocabulary
    emptied = [vocabulary.key_of(name) for name in vocabulary.inputs if name.partition(".")[0] in replaced]
    with locale.applied():
        fields = dict.fromkeys(emptied, "") | form_fields(context.written(keys).entries().nested())
        return {"fields": fields, "notes": [shown(read)]}
