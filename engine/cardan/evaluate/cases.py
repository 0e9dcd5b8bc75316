"""A duty as the formulas see it: one shaft's numbers by name, and its form."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cardan.evaluate.arrays import DUTY, LIST, Array, along
from cardan.evaluate.plan import Fact, Form
from cardan.read.duty.geometry import Driveline, read_driveline
from cardan.read.duty.model import Duty
from cardan.read.method.rulefiles import method_inputs

_NOT_INPUTS = ("name", "format", "shafts")
_CLASS_KEYS = ("share", "torque", "power", "speed", "angle")


@dataclass(frozen=True)
class Case:
    """One shaft of a duty, or of many duties of one form along the last axis. `sections` are the counts to try."""

    form: Form
    numbers: Mapping[str, Array]
    sections: tuple[int, ...]

    @property
    def count(self) -> int:
        return max((each.shape[DUTY] for each in self.numbers.values()), default=1)

    @property
    def kind(self) -> object:
        """Equal for cases that can be stacked."""
        return self.form, self.sections, frozenset((name, each.shape[LIST]) for name, each in self.numbers.items())

    def with_numbers(self, numbers: Mapping[str, Array]) -> "Case":
        form = self.form._replace(numbers=self.form.numbers | set(numbers))
        return Case(form, {**self.numbers, **numbers}, self.sections)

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
    angles, slopes, yaws, phasing = (inputs.pop(key, None) for key in ("angles", "slopes", "yaws", "phasing"))
    line = read_driveline(inputs.get("angle"), angles, slopes, yaws, phasing)
    if line:
        inputs.pop("angle", None)
        inputs = _geometry(line) | inputs
    if classes := inputs.get("spectrum"):
        inputs |= _classes(classes, inputs, max(line.angles) if line else inputs.get("angle"))
    facts: dict[str, Fact] = {name: value for name, value in inputs.items() if isinstance(value, str | bool)}
    numbers = {name: along(LIST, value) for name, value in inputs.items() if name not in facts}
    form = Form(frozenset(numbers), frozenset(facts.items()), has_parts)
    return Case(form, numbers, (line.sections,) if line else _section_counts(inputs))


def _section_counts(inputs: Mapping[str, Any]) -> tuple[int, ...]:
    if "length" not in inputs:
        return (1,)
    most = inputs.get("limits.sections") or method_inputs()["limits.sections"].default or 1
    return tuple(range(1, int(most) + 1))


def _geometry(line: Driveline) -> dict[str, Any]:
    found = {
        "angles": line.angles,
        "signs": line.signs,
        "bend_planes": line.bend_planes,
        "arrangement": line.arrangement,
    }
    return {name: value for name, value in found.items() if value}


def _classes(classes: Sequence[Mapping[str, float]], inputs: Mapping[str, Any], angle: float | None) -> dict[str, Any]:
    shared = {"speed": inputs.get("speed"), "angle": angle}
    # A class at rest has no torque that its power could tell.
    complete = [shared | ({"torque": 0} if each.get("power") == 0 else {}) | dict(each) for each in classes]
    columns = {key: [each.get(key, nan) for each in complete] for key in _CLASS_KEYS}
    given = {key: column for key, column in columns.items() if any(key in each for each in complete)}
    return given | {"spectrum": True} | ({} if angle is None else {"installed_angle": angle})
