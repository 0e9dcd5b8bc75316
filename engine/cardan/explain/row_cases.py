"""Groups of rows as cases, each with many duties along its last axis."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from cardan.errors import InputError
from cardan.evaluate.arrays import DUTY, LIST, Array
from cardan.evaluate.cases import Case, case_from, flattened, inputs_of, stacked
from cardan.explain.shaft_duty import Setting, shaft_duty_of
from cardan.language import joined
from cardan.read.duty.groups import LoadClass
from cardan.read.duty.model import Duty
from cardan.read.duty.rows import RowGroup, Rows
from cardan.read.fields.keys import dotted

# A search has a cost of its own, which smaller groups share by waiting for others of their kind.
_ENOUGH_ROWS = 500
_MOST_NUMBERS_WAITING = 200_000


def cases_of(
    setting: Setting, groups: Iterable[RowGroup], shaft: str | None, refuse: Callable[[Rows, str], None]
) -> Iterator[tuple[Rows, Case]]:
    waiting: dict[object, list[tuple[Rows, Case]]] = defaultdict(list)
    held = 0
    for group in groups:
        if isinstance(group.duty, InputError):
            refuse(group.rows, _reason(group.duty))
            continue
        try:
            case = _case_of(group, group.duty, shaft_duty_of(setting, group.duty, shaft).shaft)
        except InputError as error:
            refuse(group.rows, _reason(error))
            continue
        if len(group.rows) >= _ENOUGH_ROWS:
            yield group.rows, case
            continue
        waiting[case.kind].append((group.rows, case))
        held += len(group.rows) * sum(map(len, case.numbers.values()))
        if held > _MOST_NUMBERS_WAITING:
            yield from map(_together, waiting.values())
            waiting, held = defaultdict(list), 0
    yield from map(_together, waiting.values())


def _reason(error: InputError) -> str:
    return joined(" ", (problem.text for problem in error.problems))


def _together(alike: Sequence[tuple[Rows, Case]]) -> tuple[Rows, Case]:
    if len(alike) == 1:
        return alike[0]
    cases = [case if len(rows) == 1 else _for_each_of(len(rows), case) for rows, case in alike]
    return np.concatenate([rows for rows, _ in alike]), stacked(cases)


def _for_each_of(count: int, case: Case) -> Case:
    numbers = {name: np.broadcast_to(each, (*each.shape[:DUTY], count)) for name, each in case.numbers.items()}
    return replace(case, numbers=numbers)


def _case_of(group: RowGroup, duty: Duty, shaft: str | None) -> Case:
    """The case of the first row, with every row's numbers where `case_from` has put its own."""
    inputs = inputs_of(duty, shaft)
    case, count = case_from(inputs), len(group.rows)
    if not group.numbers:
        return case if count == 1 else _for_each_of(count, case)
    of_shaft = dict(flattened(duty.shafts[shaft].model_dump(exclude_none=True))) if duty.shafts and shaft else {}
    columns = {
        dotted(path[2:] if path[0] == "shafts" else path): values.reshape(-1, *(1,) * (DUTY - 1), count)
        for path, values in group.numbers.items()
        if (path[1] == shaft if path[0] == "shafts" else dotted(path) not in of_shaft)
    }
    numbers = {name: values for name, values in columns.items() if name in case.numbers}
    if "angles" in case.numbers and "angle" in columns:
        numbers["angles"] = case.numbers["angles"].repeat(count, DUTY)
        numbers["angles"][[0, -1]] = columns["angle"]
    if classes := inputs.get("spectrum"):
        angles = numbers.get("angles", columns.get("angle"))
        if angles is not None:
            columns["angle"] = numbers["installed_angle"] = angles.max(LIST, keepdims=True)
        numbers |= _of_classes(case, classes, columns, count)
    return case.with_numbers(numbers) if numbers else _for_each_of(count, case)


def _of_classes(
    case: Case, classes: Sequence[Mapping[str, Any]], columns: Mapping[str, Array], count: int
) -> dict[str, Array]:
    tables = {key: case.numbers[key].repeat(count, DUTY) for key in LoadClass.model_fields if key in case.numbers}
    for key, table in tables.items():
        for at, own in enumerate(classes):
            if (values := columns.get(f"spectrum.{at}.{key}" if key in own else key)) is not None:
                table[at] = values[0]
    return tables
