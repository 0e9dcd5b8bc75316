"""This module turns a duty into what the formulas see: one shaft's numbers by name, and its form."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from math import nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cardan.evaluate.arrays import DUTY, LIST, POINT, Array, along
from cardan.evaluate.part_lists import Ids, PartLists
from cardan.evaluate.plan import Fact, Form
from cardan.read.duty.geometry import LINE_KEYS, Driveline, at_rest, line_of, under_load
from cardan.read.duty.groups import LoadClass
from cardan.read.duty.installation_checks import length_keys
from cardan.read.duty.model import Duty
from cardan.read.method.rulefiles import inputs_with_rows, method_inputs, restricting_inputs
from cardan.read.notation.tyres import tyre_figures

HOLDING = "holding"
_NOT_INPUTS = ("name", "format")


@dataclass(frozen=True)
class Case:
    """A case is one shaft of a duty, or of many duties of one form along the last axis.

    `sections` are the counts to try.
    """

    form: Form
    numbers: Mapping[str, Array]
    sections: tuple[int, ...]
    sources: Mapping[str, str] = field(default_factory=dict)
    """Each number that a named machine or material stands for has its source here."""
    part_lists: Mapping[str, PartLists] = field(default_factory=dict)
    """Each key that restricts a part has its lists here."""

    @property
    def count(self) -> int:
        return max((each.shape[DUTY] for each in self.numbers.values()), default=1)

    @property
    def has_fixed_sections(self) -> bool:
        return not self.numbers.keys().isdisjoint(("angles", "spans"))

    @property
    def kind(self) -> object:
        """The kind is equal for cases that can be stacked."""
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
    part_lists = {}
    for name, first in cases[0].part_lists.items():
        lists = [case.part_lists[name].lists[int(at)] for case in cases for at in case.numbers[name].ravel()]
        part_lists[name], numbers[name] = _numbered(first.place, lists)
    return replace(cases[0], numbers=numbers, part_lists=part_lists)


def _numbered(place: str, lists: Sequence[Ids]) -> tuple[PartLists, Array]:
    """Return the distinct lists, and for each duty the place of its own."""
    distinct: dict[Ids, int] = {}
    places = [distinct.setdefault(each, len(distinct)) for each in lists]
    return PartLists(place, distinct), along(DUTY, places)


def flattened(mapping: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in mapping.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def inputs_of(duty: Duty, shaft: str | None = None) -> dict[str, Any]:
    return shaft_inputs(duty.as_inputs(), shaft)


def shaft_inputs(duty: Mapping[str, Any], shaft: str | None) -> dict[str, Any]:
    """Return the parsed keys of one shaft, dotted. A vehicle's shaft inherits those that stand beside the vehicle."""
    inputs = dict(flattened({key: value for key, value in duty.items() if key != "shafts"}))
    if "vehicle" in duty:
        inputs |= {"vehicle": True, "shaft": shaft}
        inputs |= flattened(duty.get("shafts", {}).get(shaft, {}))
    return under_load({key: value for key, value in inputs.items() if key not in _NOT_INPUTS})


def case_of(duty: Duty, shaft: str | None = None) -> Case:
    return case_from(inputs_of(duty, shaft))


def case_from(given: Mapping[str, Any], has_parts: bool = True) -> Case:
    """Return the case of parsed inputs, named as in rules/. A number may be an array that holds it for many duties."""
    line, doubles = line_of(given), given.get("double_joints")
    inputs = {key: value for key, value in given.items() if key not in (*LINE_KEYS, "double_joints")}
    counts = _section_counts(inputs, line)
    if line:
        inputs.pop("angle", None)
        inputs = _geometry(line.with_double_joints(doubles) if doubles else line) | _at_rest(given) | inputs
    if not has_parts and counts[0] > 1:
        inputs.setdefault("sections", counts[0])
    if classes := inputs.get("spectrum"):
        inputs |= _classes(classes, inputs, reduce(np.maximum, line.angles) if line else inputs.get("angle"))
    if has_parts and _stands_still(inputs):
        inputs |= {HOLDING: True, "options.waive": ["life"]}
    if tyre := inputs.get("road.tyre"):
        inputs |= tyre_figures(tyre)
    sources: dict[str, str] = {}
    for key in inputs.keys() & inputs_with_rows().keys():
        figures, source = method_inputs()[key].figures_of(inputs[key])
        sources |= {name: source for name in figures if name not in inputs}
        inputs = figures | inputs
    part_lists, of_lists = _taken_lists(inputs)
    if any(name.startswith("ends.") for name in (*inputs, *part_lists)):
        inputs["ends"] = True
    facts: dict[str, Fact] = {name: value for name, value in inputs.items() if isinstance(value, str | bool)}
    facts |= {name: tuple(value) for name, value in inputs.items() if _is_list_of_words(value)}
    numbers = {name: _on_axes(value) for name, value in inputs.items() if name not in facts} | of_lists
    form = Form(frozenset(numbers), frozenset(facts.items()), has_parts, _is_reduced_log(numbers))
    return Case(form, numbers, counts, sources, part_lists)


def _is_reduced_log(numbers: Mapping[str, Array]) -> bool:
    """A reduced log holds its peaks in classes without a share of the time, and so does a duty saved from it."""
    return "log.duration" in numbers and "share" in numbers and bool((numbers["share"] == 0).any())


def _stands_still(inputs: Mapping[str, Any]) -> bool:
    """A vehicle's shaft turns whatever its spectrum says."""
    if "speed" not in inputs or "vehicle" in inputs:
        return False
    speeds = inputs["speed"] if isinstance(inputs["speed"], list) else [inputs["speed"]]
    return not any(map(np.any, speeds))


def _taken_lists(inputs: dict[str, Any]) -> tuple[dict[str, PartLists], dict[str, Array]]:
    """Take out the keys that restrict a part. As numbers, they let duties with different ids share one plan."""
    part_lists, numbers = {}, {}
    for name, places in restricting_inputs().items():
        if name in inputs:
            given = inputs.pop(name)
            lists = given.tolist() if isinstance(given, np.ndarray) else [tuple(given)]
            part_lists[name], numbers[name] = _numbered(places[0], lists)
    return part_lists, numbers


def _is_list_of_words(value: object) -> bool:
    return isinstance(value, list) and isinstance(value[0], str)


def _on_axes(value: Any) -> Array:
    """Lay the members of a list along the first axis, and the duties along the last."""
    members = value if isinstance(value, list | tuple) else [value]
    if any(isinstance(each, np.ndarray) for each in members):
        return np.array(np.broadcast_arrays(*members), dtype=float).reshape(len(members), *POINT[LIST + 1 : DUTY], -1)
    return along(LIST, members)


def _section_counts(inputs: Mapping[str, Any], line: Driveline | None) -> tuple[int, ...]:
    if line or "spans" in inputs:
        return (line.sections if line else len(inputs["spans"]),)
    # A shaft whose compressed length is known is there already, and no search can give it a centre bearing.
    if inputs.keys().isdisjoint(length_keys()) or "compressed_length" in inputs:
        return (1,)
    usual = int(method_inputs()["limits.sections"].default or 1)
    most = inputs.get("limits.sections") or max([usual, *inputs.get("only.sections", ())])
    return tuple(range(1, int(most) + 1))


def _geometry(line: Driveline) -> dict[str, Any]:
    names = ("angles", "signs", "bends", "bend_planes", "phases", "yoke_turns", "arrangement", "section_slopes")
    found = {name: getattr(line, name) for name in names} | {"joint_count": len(line.angles)}
    found["even_turns"] = line.bend_planes and line.even_turns
    return {name: value for name, value in found.items() if value}


def _at_rest(given: Mapping[str, Any]) -> dict[str, Any]:
    line = line_of(at_rest(given, given)) if "wrap" in given else None
    if line and (doubles := given.get("double_joints")):
        line = line.with_double_joints(doubles)
    return {"angles_at_rest": line.angles, "turns_at_rest": line.yoke_turns} if line else {}


def _classes(classes: Sequence[Mapping[str, Any]], inputs: Mapping[str, Any], angle: Any) -> dict[str, Any]:
    shared = {key: value for key, value in (("speed", inputs.get("speed")), ("angle", angle)) if value is not None}
    complete = [shared | dict(each) for each in classes]
    for each in complete:
        # A class at rest has no torque that its power could tell.
        if "power" in each and not np.any(each["power"]):
            each.setdefault("torque", 0)
    columns = {key: [each.get(key, nan) for each in complete] for key in LoadClass.model_fields}
    given = {key: column for key, column in columns.items() if any(key in each for each in complete)}
    return given | {"spectrum": True} | ({} if angle is None else {"installed_angle": angle})
