"""A duty as the formulas see it: one shaft's numbers by name, and its form."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cardan.evaluate.arrays import DUTY, LIST, Array, along
from cardan.evaluate.plan import Fact, Form
from cardan.read.duty.geometry import Driveline, read_driveline
from cardan.read.duty.installation_checks import LENGTH_KEYS
from cardan.read.duty.model import Duty
from cardan.read.method.rulefiles import inputs_with_rows, method_inputs
from cardan.read.notation.tyres import tyre_figures

_NOT_INPUTS = ("name", "format", "shafts")
_OF_THE_LINE = ("angles", "slopes", "yaws", "phasing", "double_joints")
_LISTS_OF_WORDS = ("options.enforce", "options.waive")
_CLASS_KEYS = ("share", "torque", "power", "speed", "angle")


@dataclass(frozen=True)
class Case:
    """One shaft of a duty, or of many duties of one form along the last axis. `sections` are the counts to try."""

    form: Form
    numbers: Mapping[str, Array]
    sections: tuple[int, ...]
    sources: Mapping[str, str] = field(default_factory=dict)
    """Of the numbers that a named machine or material stands for."""

    @property
    def count(self) -> int:
        return max((each.shape[DUTY] for each in self.numbers.values()), default=1)

    @property
    def has_fixed_sections(self) -> bool:
        return not self.numbers.keys().isdisjoint(("angles", "spans"))

    @property
    def kind(self) -> object:
        """Equal for cases that can be stacked."""
        return self.form, self.sections, frozenset((name, each.shape[LIST]) for name, each in self.numbers.items())

    def with_numbers(self, numbers: Mapping[str, Array]) -> "Case":
        form = self.form._replace(numbers=self.form.numbers | set(numbers))
        return replace(self, form=form, numbers={**self.numbers, **numbers})

    def with_fact(self, name: str, fact: Fact) -> "Case":
        return replace(self, form=self.form._replace(facts=self.form.facts | {(name, fact)}))

    def part(self, duties: NDArray[np.intp]) -> "Case":
        numbers = {
            name: each.take(duties, DUTY) if each.shape[DUTY] > 1 else each for name, each in self.numbers.items()
        }
        return replace(self, numbers=numbers)


def stacked(cases: Sequence[Case]) -> Case:
    numbers = {name: np.concatenate([case.numbers[name] for case in cases], axis=DUTY) for name in cases[0].numbers}
    return replace(cases[0], numbers=numbers)


def flattened(mapping: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in mapping.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def inputs_of(duty: Duty, shaft: str | None = None) -> dict[str, Any]:
    """The keys of one shaft, dotted. A vehicle's shaft inherits the limits, options and service factor."""
    given = duty.model_dump(exclude_none=True, exclude={"shafts"})
    inputs = dict(flattened(given))
    if duty.vehicle:
        loads = {"vehicle.front_load": duty.vehicle.front_load, "vehicle.rear_loads": duty.vehicle.rear_loads}
        inputs |= {"vehicle": True, "shaft": shaft} | {key: load for key, load in loads.items() if load}
        if duty.shafts and shaft in duty.shafts:
            inputs |= flattened(duty.shafts[shaft].model_dump(exclude_none=True))
    return {key: value for key, value in inputs.items() if key not in _NOT_INPUTS}


def case_of(duty: Duty, shaft: str | None = None) -> Case:
    return case_from(inputs_of(duty, shaft))


def case_from(given: Mapping[str, Any], has_parts: bool = True) -> Case:
    """The case of parsed inputs by their names in rules/."""
    inputs = dict(given)
    angles, slopes, yaws, phasing, doubles = (inputs.pop(key, None) for key in _OF_THE_LINE)
    line = read_driveline(inputs.get("angle"), angles, slopes, yaws, phasing)
    counts = _section_counts(inputs, line)
    if line:
        inputs.pop("angle", None)
        inputs = _geometry(line.with_double_joints(doubles) if doubles else line) | inputs
    if not has_parts and counts[0] > 1:
        inputs.setdefault("sections", counts[0])
    if classes := inputs.get("spectrum"):
        inputs |= _classes(classes, inputs, max(line.angles) if line else inputs.get("angle"))
    if tyre := inputs.get("road.tyre"):
        inputs |= tyre_figures(tyre)
    sources: dict[str, str] = {}
    for key in inputs.keys() & inputs_with_rows().keys():
        figures, source = method_inputs()[key].figures_of(inputs[key])
        sources |= {name: source for name in figures if name not in inputs}
        inputs = figures | inputs
    facts: dict[str, Fact] = {name: value for name, value in inputs.items() if isinstance(value, str | bool)}
    facts |= {name: tuple(inputs[name]) for name in _LISTS_OF_WORDS if name in inputs}
    numbers = {name: along(LIST, value) for name, value in inputs.items() if name not in facts}
    return Case(Form(frozenset(numbers), frozenset(facts.items()), has_parts), numbers, counts, sources)


def _section_counts(inputs: Mapping[str, Any], line: Driveline | None) -> tuple[int, ...]:
    if line or "spans" in inputs:
        return (line.sections if line else len(inputs["spans"]),)
    # A shaft whose compressed length is known is there already, and no search can give it a centre bearing.
    if inputs.keys().isdisjoint(LENGTH_KEYS) or "compressed_length" in inputs:
        return (1,)
    most = inputs.get("limits.sections") or method_inputs()["limits.sections"].default or 1
    return tuple(range(1, int(most) + 1))


def _geometry(line: Driveline) -> dict[str, Any]:
    names = ("angles", "signs", "bends", "bend_planes", "phases", "yoke_turns", "arrangement", "section_slopes")
    found = {name: getattr(line, name) for name in names} | {"joint_count": len(line.angles)}
    found["even_turns"] = line.bend_planes and line.even_turns
    return {name: value for name, value in found.items() if value}


def _classes(classes: Sequence[Mapping[str, float]], inputs: Mapping[str, Any], angle: float | None) -> dict[str, Any]:
    shared = {key: value for key, value in (("speed", inputs.get("speed")), ("angle", angle)) if value is not None}
    # A class at rest has no torque that its power could tell.
    complete = [shared | ({"torque": 0} if each.get("power") == 0 else {}) | dict(each) for each in classes]
    columns = {key: [each.get(key, nan) for each in complete] for key in _CLASS_KEYS}
    given = {key: column for key, column in columns.items() if any(key in each for each in complete)}
    return given | {"spectrum": True} | ({} if angle is None else {"installed_angle": angle})
