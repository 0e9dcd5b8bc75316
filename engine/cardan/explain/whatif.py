"""What would change the answer: the headroom of a shaft, and single changes that admit a shaft."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import inf

import numpy as np

from cardan import limits
from cardan.errors import InputError
from cardan.evaluate.arrays import Array
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Positions
from cardan.explain.job import Job
from cardan.explain.levers import Lever, all_levers, length_lever, main_levers
from cardan.explain.records import CheaperSize, Headroom, Rejection, Remedy
from cardan.explain.wording import known
from cardan.search.cheapest import find_winner, joints_left
from cardan.search.many import TIERS, feasible_duties
from cardan.search.ranking import GRAIN, Tier, admitted, tiers

_POINTS = 256
_REFINEMENTS = 5
_MOST_GROWTH = 1e6
# Rounding the members of a list can push a figure that just passes back over the edge.
_TRIES = 4


def headroom_of(job: Job, shaft: Evaluation) -> list[Headroom]:
    return [_headroom(lever, shaft) for lever in (*main_levers(job), *length_lever(job))]


def _headroom(lever: Lever, shaft: Evaluation) -> Headroom:
    """Walks up to the first failure, then closes in on it. Halving alone could jump a range that fails."""
    quantity = lever.quantity
    top = quantity.below * (1 - 1e-9) if quantity.below else min(max(lever.value, 1) * _MOST_GROWTH, limits.MAGNITUDE)
    values = lever.value + np.concatenate([[0], np.geomspace(1e-9, 1, 4 * _POINTS)]) * (top - lever.value)
    limit, rule = None, None
    tests = [test for test in shaft.plan.rules if lever.moves(test)]
    for _ in range(_REFINEMENTS):
        evaluation = shaft.of(lever.case_at(values))
        failed = np.array([np.broadcast_to(evaluation.outcome(test).failed.ravel(), values.size) for test in tests])
        if not failed.any():
            break
        first = int(failed.any(axis=0).argmax())
        limit, rule = values.item(max(first - 1, 0)), tests[failed[:, first].argmax()].id
        tests = [test for test, fails in zip(tests, failed[:, first], strict=True) if fails]
        values = np.linspace(limit, values[first], _POINTS)
    # The last digits are the search's own, and could lie a hair beyond the edge.
    limit = None if limit is None else max(lever.value, limit * (1 - 1e-11))
    return Headroom(key=lever.key, unit=quantity.unit, value=lever.value, limit=limit, rule=rule)


def remedies_for(job: Job, conflict: Sequence[str]) -> list[Remedy]:
    """The smallest change first. A change can help only if a rule of the conflict reads it."""
    everything = np.arange(job.evaluation.space.shape[-1])
    return _changes(job, conflict, everything, tiers(job.evaluation)[-1], None)


def cheaper_size(job: Job, rejected: Sequence[Rejection], tier: Tier, cost: float | None) -> CheaperSize | None:
    catalogue = job.setting.catalogue
    candidates = [each for each in rejected if each.rules and not each.lacks]
    candidates = [each for each in candidates if cost is None or catalogue.part("joint", each.joint).price is not None]
    if not candidates:
        return None
    size = candidates[-1]
    joint = np.array([catalogue.positions["joint"][size.joint]])
    return CheaperSize(joint=size.joint, changes=tuple(_changes(job, size.rules, joint, tier, cost)))


def _changes(job: Job, rules: Sequence[str], joints: Positions, tier: Tier, cost: float | None) -> list[Remedy]:
    barring = [test for test in job.evaluation.plan.rules if test.id in rules]
    found = []
    for lever in all_levers(job):
        hopeful = _not_barred_otherwise(lever, joints, tier) if any(map(lever.moves, barring)) else joints[:0]
        for values in lever.usable_values() if hopeful.size else ():
            for value in _promising(lever, values, hopeful, tier, cost):
                if remedy := _confirmed(lever, value, joints, tier, cost):
                    found.append((lever.distance(value), remedy))
                    break
    return [remedy for _, remedy in sorted(found, key=lambda each: each[0])]


def _not_barred_otherwise(lever: Lever, joints: Positions, tier: Tier) -> Positions:
    """The joints that pass the rules which this lever cannot move."""
    evaluation = lever.job.evaluation
    fixed = admitted(evaluation, tier, (test for test in evaluation.plan.rules if not lever.moves(test)))
    return joints[joints_left(evaluation.space, fixed.values())[joints]]


def _promising(lever: Lever, values: Array, joints: Positions, tier: Tier, cost: float | None) -> Iterable[float]:
    """Every figure is tried, since a shaft can be too short as well as too long."""
    evaluation = lever.job.evaluation
    if lever.key == "limits.sections":
        return [value for value in values.tolist() if value > lever.value]
    if not values.size:
        return []
    varied = evaluation.over(evaluation.space.with_joints(joints)).of(lever.case_at(values))
    places: Iterator[int] = feasible_duties(varied, tier, inf if cost is None else cost)
    return map(values.item, islice(places, _TRIES))


def _confirmed(lever: Lever, value: float, joints: Positions, tier: Tier, cost: float | None) -> Remedy | None:
    changes = lever.changes(value)
    try:
        evaluation = lever.job.changed(changes).evaluation
    except InputError:
        return None
    evaluation = evaluation.over(evaluation.space.with_joints(joints))
    winner = find_winner(evaluation)
    if winner is None or TIERS.index(winner.tier) > TIERS.index(tier):
        return None
    new_cost = known(evaluation.over(evaluation.space.at(winner.cell)).value("cost").item())
    saving = None if cost is None or new_cost is None else cost - new_cost
    if cost is not None and (saving is None or saving < 1 / GRAIN):
        return None
    joint = evaluation.space.joint_id(winner.cell.joint)
    return Remedy(
        set=changes, joint=joint, cost=new_cost, status=winner.tier.value, text=lever.describe(value), saving=saving
    )
