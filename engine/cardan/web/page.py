"""The web page and the fragments that fill it. These routes serve the page alone and are not part of the API."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse
from pydantic import Field

from cardan.errors import InputError
from cardan.explain.curves import speed_over_length
from cardan.explain.records import Comparison, Result, VehicleResult
from cardan.explain.shaft_duty import ShaftDuty, shaft_duty_of
from cardan.read.duty.layouts import LAYOUTS
from cardan.read.duty.loading import read_duty
from cardan.read.duty.model import Duty, duty_entries
from cardan.read.fields.keys import find_target
from cardan.read.files.documents import parse_document
from cardan.read.method.rulefiles import default_text
from cardan.read.notation.numbers import plain
from cardan.show.report.charts import speed_chart
from cardan.show.report.templating import environment, typesetter
from cardan.show.tables.comparison import check_cell, compared_rules
from cardan.show.tables.exports import duty_yaml
from cardan.tasks.check import check_shaft
from cardan.tasks.compare import side_by_side
from cardan.tasks.select import select
from cardan.web import form
from cardan.web.messages import DutyQuestion, Loaded, RawDuty, as_mapping
from cardan.web.routes import Upload

router = APIRouter(include_in_schema=False)
_MATRIX_NEIGHBOURS = 3


class AnswerQuestion(DutyQuestion):
    pins: list[tuple[str, str]] = Field(default=[], max_length=20)
    """The shaft ("" for a stationary drive) and the size."""
    scenarios: list[RawDuty] = Field(default=[], max_length=8)
    all_sizes: bool = False


class ChartQuestion(DutyQuestion):
    joint: str
    shaft: str | None = None


@dataclass(frozen=True)
class ShaftView:
    shaft: str
    result: Result
    matrix: Comparison
    pins: list[str]
    pinned: Comparison | None
    scenarios: Comparison | None


def form_fields(keys: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    """Duty keys as the form holds them: dotted, and as text."""
    fields: dict[str, str] = {}
    for key, value in keys.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            value = {str(number): each for number, each in enumerate(value, start=1)}
        if isinstance(value, dict):
            fields |= form_fields(value, f"{prefix}{key}.")
        else:
            fields[prefix + key] = "; ".join(map(_typed, value)) if isinstance(value, list) else _typed(value)
    return fields


def _typed(value: str | bool | float) -> str:
    return value if isinstance(value, str) else ("yes" if value else "no") if isinstance(value, bool) else plain(value)


def _render(template: str, **context: Any) -> HTMLResponse:
    return HTMLResponse(environment("cardan.web").get_template(template).render(**context))


@router.get("/")
def index(loaded: Loaded) -> HTMLResponse:
    def field_of(key: str) -> Any:
        target = find_target(Duty, key)
        assert target, key
        return target.field

    return _render(
        "index.html",
        catalogues=list(loaded.by_name),
        layouts=LAYOUTS,
        field_of=field_of,
        default_text=default_text,
        form=form,
    )


@router.post("/view/answer")
def answer(question: AnswerQuestion, loaded: Loaded) -> HTMLResponse:
    sizing = select(question.setting(loaded), as_mapping(question.duty), explain=True, headroom=True)
    result = sizing.result
    return _render(
        "answer.html",
        result=result,
        vehicle=result if isinstance(result, VehicleResult) else None,
        views=[_view(shaft_duty, each, question) for shaft_duty, each in sizing.shafts()],
        all_sizes=question.all_sizes,
        math=typesetter(sizing.setting.rulebook),
        form_fields=form_fields,
        check_cell=check_cell,
        compared_rules=compared_rules,
    )


def _view(shaft_duty: ShaftDuty, result: Result, question: AnswerQuestion) -> ShaftView:
    now = [("Now", shaft_duty)]
    known = shaft_duty.setting.catalogue.positions["joint"]
    pins = [joint for shaft, joint in question.pins if shaft == (shaft_duty.shaft or "") and joint in known]
    scenarios = list(_scenarios(shaft_duty, question))
    return ShaftView(
        shaft=shaft_duty.shaft or "",
        result=result,
        matrix=side_by_side(now, neighbours=30 if question.all_sizes else _MATRIX_NEIGHBOURS),
        pins=pins,
        pinned=side_by_side(now, [result.shown_shaft.joint, *pins]) if pins else None,
        scenarios=side_by_side(now + scenarios) if scenarios else None,
    )


def _scenarios(shaft_duty: ShaftDuty, question: AnswerQuestion) -> Iterator[tuple[str, ShaftDuty]]:
    for number, raw in enumerate(question.scenarios, start=1):
        # A pinned scenario without this shaft has nothing to set beside it.
        with suppress(InputError):
            duty = read_duty(as_mapping(raw))
            if (duty.vehicle is None) == (shaft_duty.shaft is None):
                yield f"{number}: {duty.name or 'pinned'}", shaft_duty_of(shaft_duty.setting, duty, shaft_duty.shaft)


@router.post("/view/chart")
def chart(question: ChartQuestion, loaded: Loaded) -> HTMLResponse:
    shaft_duty = shaft_duty_of(question.setting(loaded), question.read(), question.shaft)
    curves = speed_over_length(shaft_duty, check_shaft(shaft_duty, question.joint, {}))
    return HTMLResponse(speed_chart(curves) if curves else "<p>The catalogue gives no tube for this size.</p>")


@router.post("/view/duty-file")
def duty_file(question: DutyQuestion) -> Response:
    return Response(duty_yaml(question.read()), media_type="application/yaml")


@router.post("/view/duty-fields")
def duty_fields(content: Upload, filename: str = "duty") -> dict[str, str]:
    duty = Duty.model_validate(duty_entries(parse_document(content, filename), filename))
    return form_fields({key: value for key, value in duty.as_written().items() if key != "format"})
