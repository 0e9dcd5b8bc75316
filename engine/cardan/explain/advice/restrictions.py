"""This module says what the restrictions of a duty cost, and how to ease them where no shaft meets them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from cardan.evaluate.arrays import Mask, known
from cardan.evaluate.cases import inputs_of
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.part_lists import named_ids
from cardan.evaluate.space import OPEN
from cardan.explain import sentences
from cardan.explain.advice.remedies import passes_all
from cardan.explain.records import FreeChoice, Remedy
from cardan.explain.shaft.assessment import Assessment
from cardan.explain.shaft_duty import ShaftDuty
from cardan.read.catalogue.model import OUTPUT_FLANGE, Flange
from cardan.read.duty.groups import InputEnd
from cardan.read.method.rulefiles import restricting_inputs
from cardan.search.cheapest import find_winner, status_of
from cardan.search.options import OptionSearch, PartGroups
from cardan.search.ranking import tiers

_PLACES = {"input": "flange", "output": OUTPUT_FLANGE}
_SIZES = tuple(field for field in InputEnd.model_fields if field != "flange")


def unrestricted(shaft_duty: ShaftDuty, keys: Sequence[str] = ("only", "ends")) -> ShaftDuty:
    """Return the duty without these keys, also where a vehicle gives them for all its shafts."""
    return shaft_duty.changed(_left_out(shaft_duty, keys)) if shaft_duty.evaluation.plan.restrictions else shaft_duty


def _left_out(shaft_duty: ShaftDuty, keys: Sequence[str]) -> dict[str, None]:
    shared = [shaft_duty.context.vocabulary.key_of(key) for key in keys if key.startswith("only")]
    return dict.fromkeys([*shared, *map(shaft_duty.key, keys)])


def free_choice(shaft_duty: ShaftDuty, cost: float | None) -> FreeChoice | None:
    restrictions = tuple(test.id for test in shaft_duty.evaluation.plan.restrictions)
    if not restrictions:
        return None
    free = unrestricted(shaft_duty)
    if not (winner := find_winner(free.evaluation)):
        return None
    shaft = Assessment(free, free.evaluation.space, winner.cell).shaft
    extra = None if cost is None or shaft.cost is None else round(cost - shaft.cost, 9) + 0.0
    status = status_of(free.evaluation, winner)
    return FreeChoice(**dict(shaft), status=status, restrictions=restrictions, extra=extra)


def easings(shaft_duty: ShaftDuty, conflict: Sequence[str], ways: Sequence[Mapping[str, Flange]]) -> list[Remedy]:
    """Return a remedy for each restriction of the conflict that is enough to ease, confirmed by solving again.

    `ways` are those of `adapters`.
    """
    wider = (_wider(shaft_duty, key) for key in conflict if key.startswith("only."))
    adapted = ((_to_flanges(shaft_duty, way), sentences.fit_adapters(way)) for way in ways)
    changes = [*filter(None, wider), *adapted]
    return [remedy for keys, text in changes if (remedy := _confirmed(shaft_duty, conflict, keys, text))]


def _wider(shaft_duty: ShaftDuty, key: str) -> tuple[dict[str, Any], str] | None:
    """Return the change that also allows the parts of the cheapest shaft without this restriction."""
    free = unrestricted(shaft_duty, [key])
    if not (winner := find_winner(free.evaluation)):
        return None
    shaft = Assessment(free, free.evaluation.space, winner.cell).shaft
    places, listed = restricting_inputs()[key], inputs_of(shaft_duty.duty, shaft_duty.shaft)[key]
    if key != "only.sections":
        listed = named_ids(shaft_duty.context.catalogue, places[0], listed)
    added = list(dict.fromkeys(part for place in places if (part := getattr(shaft, place)) not in listed))
    written = shaft_duty.context.vocabulary.key_of(key)
    if None in added:
        return _left_out(shaft_duty, [key]), sentences.leave_out(written)
    return {shaft_duty.key(key): [*listed, *added]}, sentences.allow_too(written, added)


def _confirmed(shaft_duty: ShaftDuty, conflict: Sequence[str], keys: dict[str, Any], text: str) -> Remedy | None:
    evaluation = shaft_duty.changed(keys).evaluation
    if not (winner := find_winner(evaluation)):
        return None
    shaft = evaluation.over(evaluation.space.at(winner.cell))
    if not passes_all(shaft, conflict):
        return None
    joint, cost = evaluation.space.joint_id(winner.cell.joint), known(shaft.value("cost").item())
    return Remedy(set=keys, joint=joint, cost=cost, status=status_of(evaluation, winner), text=text)


def _to_flanges(shaft_duty: ShaftDuty, flanges: Mapping[str, Flange]) -> dict[str, Any]:
    given = inputs_of(shaft_duty.duty, shaft_duty.shaft)
    changes: dict[str, Any] = {}
    for end, flange in flanges.items():
        changes |= {shaft_duty.key(key): None for size in _SIZES if (key := f"ends.{end}.{size}") in given}
        changes[shaft_duty.key(f"ends.{end}.flange")] = [flange.id]
    return changes


def adapters(shaft_duty: ShaftDuty, conflict: Sequence[str]) -> list[dict[str, Flange]]:
    """Return each way to a shaft with the fewest adapters, as the nearest flange for each end that needs one.

    Where no adapter gives a shaft, the flanges are still the nearest that one size has.
    """
    evaluation = shaft_duty.evaluation
    if all(f"ends.{end}" not in conflict for end in _PLACES):
        return []
    given = [end for end in _PLACES if any(test.id == f"ends.{end}" for test in evaluation.plan.restrictions)]
    search = OptionSearch(evaluation)
    loads = {test.id for test in evaluation.plan.rules if not test.id.startswith("ends.")}
    for ignored in (set(), loads):
        for count in range(1, len(given) + 1):
            ways = (_nearest(shaft_duty, search, ends, ignored) for ends in combinations(given, count))
            if found := [way for way in ways if way]:
                return found
        if not loads.isdisjoint(conflict):
            break
    return []


def _nearest(shaft_duty: ShaftDuty, search: OptionSearch, ends: Sequence[str], ignored: set[str]) -> dict[str, Flange]:
    evaluation, flanges = shaft_duty.evaluation, shaft_duty.context.catalogue.flanges
    passing: Mask = search.passing(tiers(evaluation)[-1], frozenset(ignored).union(f"ends.{end}" for end in ends))
    nearest = {}
    for end in ends:
        parts = PartGroups(evaluation, _PLACES[end], len(flanges))
        is_there, costs = parts.any(passing)[:OPEN], parts.least(np.where(passing, search.cost, np.inf))
        if not is_there.any():
            return {}
        wanted = dict(_wanted_sizes(evaluation, end))
        at = min(np.flatnonzero(is_there).tolist(), key=lambda at: (_distance(flanges[at], wanted), costs[at]))
        nearest[end], passing = flanges[at], passing & (parts.groups == at)
    return nearest


def _wanted_sizes(evaluation: Evaluation, end: str) -> Iterator[tuple[str, float]]:
    catalogue, lists = evaluation.space.catalogue, evaluation.case.part_lists.get(f"ends.{end}.flange")
    named = catalogue.part("flange", named_ids(catalogue, "flange", lists.lists[0])[0]) if lists else None
    for size in _SIZES:
        if named and (value := named.stated(size)):
            yield size, value
        elif (measured := evaluation.case.numbers.get(f"ends.{end}.{size}")) is not None:
            yield size, measured.item()


def _distance(flange: Flange, wanted: Mapping[str, float]) -> float:
    """Sum by which part of itself each size is off. One that is not known is off by the whole."""
    return sum(abs((flange.stated(size) or 0) - value) / value for size, value in wanted.items())
