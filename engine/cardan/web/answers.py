"""What the page shows for a form: the answer of the task that the form starts, or why there is none."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from pydantic import Field

from cardan.errors import InputError
from cardan.explain.records import Comparison, Result, VehicleResult
from cardan.explain.shaft_duty import Setting, ShaftDuty, shaft_duty_of
from cardan.explain.warning_cures import warnings_to_enforce
from cardan.language import say
from cardan.read.catalogue.own_shaft import NO_JOINT, named_parts, split_parts
from cardan.read.duty.loading import read_duty, written_duty
from cardan.read.duty.model import Duty
from cardan.read.fields.keys import find_target
from cardan.read.notation.units import unit_system
from cardan.show.report.templating import typesetter
from cardan.tasks import calc as calculating
from cardan.tasks.align import align
from cardan.tasks.check import check
from cardan.tasks.compare import side_by_side
from cardan.tasks.select import select
from cardan.tasks.sizing import Sizing
from cardan.web.form import Start
from cardan.web.messages import OneDutyQuestion, RawDuty, as_mapping

_MATRIX_NEIGHBOURS = 3
_ALL_NEIGHBOURS = 30


class FormQuestion(OneDutyQuestion):
    start: str = "torque"


class AnswerQuestion(FormQuestion):
    pins: list[tuple[str, str]] = Field(default=[], max_length=20)
    """The shaft ("" for a stationary drive) and the size."""
    scenarios: list[RawDuty] = Field(default=[], max_length=8)
    all_sizes: bool = False


class View(NamedTuple):
    """All that is computed, ready to be worded."""

    template: str
    context: dict[str, Any]
    units: str
    """Those in which the form is written."""


@dataclass(frozen=True)
class Sizes:
    matrix: Comparison
    pins: list[str]
    pinned: Comparison | None
    scenarios: Comparison | None


@dataclass(frozen=True)
class ShaftView:
    shaft_duty: ShaftDuty
    result: Result
    sizes: Sizes | None
    """None for a shaft that is only checked."""

    @property
    def shaft(self) -> str:
        return self.shaft_duty.shaft or ""

    @property
    def has_joint(self) -> bool:
        return self.result.shown_shaft.joint != NO_JOINT

    @property
    def cure(self) -> dict[str, Any]:
        """The change to the duty that rules out the warnings which another shaft avoids."""
        if not self.result.without_warnings:
            return {}
        duty = self.shaft_duty.duty
        groups = [(duty.shafts or {}).get(self.shaft, duty).options, duty.options]
        enforced = next((each.enforce for each in groups if each and each.enforce), [])
        return {self.shaft_duty.key("options.enforce"): [*enforced, *warnings_to_enforce(self.shaft_duty, self.result)]}


def view_of(start: Start, setting: Setting, question: AnswerQuestion) -> View:
    keys = as_mapping(question.duty)
    try:
        if start.offer.task == "calc":
            return _calculation(start, setting, keys)
        if start.offer.task == "align":
            return alignment_view(setting, keys, None, is_alone=True)
        return _sizing(start, setting, question)
    except InputError as error:
        labels = {each.name: each.label for each in start.form.all_inputs()}
        lacks_life = error.guidance and any(problem.key == "life" for problem in error.problems)
        context = {"error": error, "labels": labels, "waiver": {"options.waive": "life"} if lacks_life else None}
        return View("problems.html", context, _written_units(setting, keys, start.topic))


def sizing_of(
    start: Start, setting: Setting, keys: Mapping[str, Any], in_full: bool = False
) -> Sizing[Result | VehicleResult]:
    if start.offer.task == "check":
        return check(setting, keys, parts={}, explain=in_full, headroom=in_full)
    return select(setting, keys, explain=in_full, headroom=in_full, other_makes=in_full)


def alignment_view(setting: Setting, keys: Mapping[str, Any], shaft: str | None, is_alone: bool = False) -> View:
    context: dict[str, Any] = {"alignment": align(setting, keys, shaft=shaft), "is_alone": is_alone, "drawn": None}
    if is_alone:
        # A shaft of which nothing is known has just the line's own shape.
        with suppress(InputError):
            context["drawn"] = next(check(setting, keys, parts={"joint": {}}).shafts())
    return View("alignment.html", context, _written_units(setting, keys))


def _written_units(setting: Setting, keys: Mapping[str, Any], topic: str = "") -> str:
    try:
        if topic:
            return calculating.units_of(setting.rulebook, topic, keys)
        duty, parts = split_parts(keys)
        return unit_system([*written_duty(duty).imperial_numbers(), *named_parts(parts).imperial_numbers()])
    except InputError:
        return unit_system([])


def _calculation(start: Start, setting: Setting, keys: Mapping[str, Any]) -> View:
    file, calculator = calculating.find_calculator(setting.rulebook, start.topic)
    context = {
        "title": start.title,
        "is_duty": all(find_target(Duty, key) for key in keys),
        "about": " ".join(file.topic.about.split()),
        "outputs": [
            setting.rulebook.definitions[name].quantity.title or key for key, name in calculator.outputs.items()
        ],
        "calculation": calculating.calc(setting, start.topic, keys) if keys else None,
        "math": typesetter(setting.rulebook),
    }
    return View("calculation.html", context, _written_units(setting, keys, start.topic))


def _sizing(start: Start, setting: Setting, question: AnswerQuestion) -> View:
    sizing = sizing_of(start, setting, as_mapping(question.duty), in_full=True)
    result, task = sizing.result, start.offer.task
    context = {
        "result": result,
        "task": task,
        "vehicle": result if isinstance(result, VehicleResult) else None,
        "views": [
            ShaftView(shaft_duty, each, _sizes(shaft_duty, each, question) if task == "select" else None)
            for shaft_duty, each in sizing.shafts()
        ],
        "all_sizes": question.all_sizes,
        "math": typesetter(setting.rulebook),
    }
    return View("answer.html", context, sizing.units)


def _sizes(shaft_duty: ShaftDuty, result: Result, question: AnswerQuestion) -> Sizes:
    now = [(say("Now"), shaft_duty)]
    known = shaft_duty.setting.catalogue.positions["joint"]
    pins = [joint for shaft, joint in question.pins if shaft == (shaft_duty.shaft or "") and joint in known]
    scenarios = list(_scenarios(shaft_duty, question))
    return Sizes(
        matrix=side_by_side(now, neighbours=_ALL_NEIGHBOURS if question.all_sizes else _MATRIX_NEIGHBOURS),
        pins=pins,
        pinned=side_by_side(now, [result.shown_shaft.joint, *pins]) if pins else None,
        scenarios=side_by_side(now + scenarios) if scenarios else None,
    )


def _scenarios(shaft_duty: ShaftDuty, question: AnswerQuestion) -> Iterator[tuple[str, ShaftDuty]]:
    for count, raw in enumerate(question.scenarios, start=1):
        # A pinned scenario without this shaft has nothing to set beside it.
        with suppress(InputError):
            duty = read_duty(as_mapping(raw))
            if (duty.vehicle is None) == (shaft_duty.shaft is None):
                label = f"{count}: " + (duty.name or say("pinned"))
                yield label, shaft_duty_of(shaft_duty.setting, duty, shaft_duty.shaft)
