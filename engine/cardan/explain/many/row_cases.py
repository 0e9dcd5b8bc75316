"""This module turns groups of rows into cases, each with many duties along its last axis."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from cardan.errors import InputError
from cardan.evaluate.arrays import DUTY
from cardan.evaluate.cases import Case, case_from, shaft_inputs, stacked
from cardan.explain.many.odd_figures import OnDoubt, with_harder_figures
from cardan.explain.shaft_duty import Context, shaft_duty_of
from cardan.language import joined
from cardan.read.duty.rows import RowGroup, RowPlaces

# A search has a cost of its own, which smaller groups share by waiting for others of their kind.
_ENOUGH_ROWS = 500
_MOST_NUMBERS_WAITING = 200_000


def cases_of(
    context: Context,
    groups: Iterable[RowGroup],
    shaft: str | None,
    refuse: Callable[[RowPlaces, str], None],
    on_doubt: OnDoubt = lambda rows, doubt: None,
) -> Iterator[tuple[RowPlaces, Case]]:
    waiting: dict[object, list[tuple[RowPlaces, Case]]] = defaultdict(list)
    held = 0
    for group in groups:
        if isinstance(group.duty, InputError):
            refuse(group.rows, _reason(group.duty))
            continue
        try:
            name = shaft_duty_of(context, group.duty, shaft).shaft
            case = case_from(shaft_inputs(group.inputs or group.duty.as_inputs(), name))
        except InputError as error:
            refuse(group.rows, _reason(error))
            continue
        if case.count < len(group.rows) or case.part_lists:
            case = _for_each_of(len(group.rows), case)
        for doubt in (*group.doubts, *context.doubts_of_duty(group.duty, name)):
            on_doubt(group.rows, doubt)
        case = with_harder_figures(context, group, case, on_doubt)
        rows, case = _with_known_parts(context, group.rows, case, refuse)
        if len(rows) >= _ENOUGH_ROWS:
            yield rows, case
        elif rows.size:
            waiting[case.kind].append((rows, case))
            held += len(rows) * sum(map(len, case.numbers.values()))
        if held > _MOST_NUMBERS_WAITING:
            yield from map(_together, waiting.values())
            waiting, held = defaultdict(list), 0
    yield from map(_together, waiting.values())


def _with_known_parts(
    context: Context, rows: RowPlaces, case: Case, refuse: Callable[[RowPlaces, str], None]
) -> tuple[RowPlaces, Case]:
    """Refuse the rows that name a part which the catalogue lacks, and return the others."""
    is_kept = np.ones(len(rows), dtype=bool)
    for duties, problem in context.unknown_parts(case):
        refuse(rows[duties & is_kept], problem.text)
        is_kept &= ~duties
    return (rows, case) if is_kept.all() else (rows[is_kept], case.part(np.flatnonzero(is_kept)))


def _reason(error: InputError) -> str:
    return joined(" ", (problem.text for problem in error.problems))


def _together(alike: Sequence[tuple[RowPlaces, Case]]) -> tuple[RowPlaces, Case]:
    if len(alike) == 1:
        return alike[0]
    cases = [case if len(rows) == 1 else _for_each_of(len(rows), case) for rows, case in alike]
    return np.concatenate([rows for rows, _ in alike]), stacked(cases)


def _for_each_of(count: int, case: Case) -> Case:
    numbers = {name: np.broadcast_to(each, (*each.shape[:DUTY], count)) for name, each in case.numbers.items()}
    return replace(case, numbers=numbers)
