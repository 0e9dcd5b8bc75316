"""This module finds single changes to the duty that admit a shaft, each confirmed by solving again."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import inf

import numpy as np

from cardan.errors import InputError
from cardan.evaluate.arrays import Array, known
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Positions
from cardan.explain import sentences
from cardan.explain.advice.adjustable_inputs import AdjustableInput, inputs_for_remedies
from cardan.explain.records import CheaperSize, Rejection, Remedy
from cardan.explain.shaft_duty import ShaftDuty
from cardan.read.catalogue.model import Catalogue
from cardan.search.cheapest import find_winner, joints_left, status_of
from cardan.search.many import TIERS, feasible_duties
from cardan.search.ranking import GRAIN, Tier, admitted, tiers

# Rounding the members of a list can push a figure that just passes back over the edge.
_TRIES = 4


def remedies_for(shaft_duty: ShaftDuty, conflict: Sequence[str]) -> list[Remedy]:
    """Return the smallest change first. A change can help only if a rule of the conflict reads it."""
    everything = np.arange(shaft_duty.evaluation.space.shape[-1])
    remedies = _changes(shaft_duty, conflict, everything, tiers(shaft_duty.evaluation)[-1], None)
    return remedies + _by_strength(shaft_duty, conflict) if "life" in conflict else remedies


def _by_strength(shaft_duty: ShaftDuty, conflict: Sequence[str]) -> list[Remedy]:
    """Offer to waive the life where a size fails only for want of a rating."""
    changes = {shaft_duty.key("options.waive"): ["life"]}
    evaluation = shaft_duty.changed(changes).evaluation
    if not (winner := find_winner(evaluation)):
        return []
    shaft = evaluation.over(evaluation.space.at(winner.cell))
    rating, needed, cost = (known(shaft.value(name).item()) for name in ("joint.rating", "required_rating", "cost"))
    joint = evaluation.space.joint_id(winner.cell.joint)
    if rating or not passes_all(shaft, conflict):
        return []
    return [Remedy(set=changes, joint=joint, cost=cost, status="provisional", text=sentences.waive_life(needed))]


def passes_all(shaft: Evaluation, rules: Sequence[str]) -> bool:
    """A size is no way out where one of the rules that were in the way is unchecked for it."""
    return all(shaft.outcome(test).passed.item() for test in shaft.plan.rules if test.id in rules)


def next_cheaper(catalogue: Catalogue, rejected: Sequence[Rejection], cost: float | None) -> Rejection | None:
    """Return the dearest size below the winner that is known to fail."""
    candidates = [each for each in rejected if each.rules and not _lacks_all(each)]
    candidates = [each for each in candidates if cost is None or catalogue.part("joint", each.joint).price is not None]
    return candidates[-1] if candidates else None


def _lacks_all(size: Rejection) -> bool:
    return bool(size.lacks) and not any(load and load > 1 for load in size.utilisations.values())


def cheaper_size(shaft_duty: ShaftDuty, size: Rejection, tier: Tier, cost: float | None) -> CheaperSize:
    joint = np.array([shaft_duty.context.catalogue.positions["joint"][size.joint]])
    return CheaperSize(joint=size.joint, changes=tuple(_changes(shaft_duty, size.rules, joint, tier, cost)))


def _changes(
    shaft_duty: ShaftDuty, rules: Sequence[str], joints: Positions, tier: Tier, cost: float | None
) -> list[Remedy]:
    barring = [test for test in shaft_duty.evaluation.plan.rules if test.id in rules]
    found = []
    for varied in inputs_for_remedies(shaft_duty):
        if not any(map(varied.moves, barring)) or not (hopeful := _not_barred_otherwise(varied, joints, tier)).size:
            continue
        for values in varied.usable_values():
            for value in _promising(varied, values, hopeful, tier, cost, rules):
                if remedy := _confirmed(varied, value, joints, tier, cost, rules):
                    found.append((varied.distance(value), remedy))
                    break
    return [remedy for _, remedy in sorted(found, key=lambda each: each[0])]


def _not_barred_otherwise(varied: AdjustableInput, joints: Positions, tier: Tier) -> Positions:
    """Return the joints that pass the rules which this input cannot move."""
    evaluation = varied.shaft_duty.evaluation
    fixed = admitted(evaluation, tier, (test for test in evaluation.plan.rules if not varied.moves(test)))
    return joints[joints_left(evaluation.space, fixed.values())[joints]]


def _promising(
    varied: AdjustableInput, values: Array, joints: Positions, tier: Tier, cost: float | None, rules: Sequence[str]
) -> Iterable[float]:
    """Every figure is tried, since a shaft can be too short as well as too long."""
    evaluation = varied.shaft_duty.evaluation
    if varied.key == "limits.sections":
        return [value for value in values.tolist() if value > varied.value]
    if not values.size:
        return []
    tried = evaluation.over(evaluation.space.with_joints(joints)).of(varied.case_at(values))
    places: Iterator[int] = feasible_duties(tried, tier, inf if cost is None else cost, must_pass=rules)
    return map(values.item, islice(places, _TRIES))


def _confirmed(
    varied: AdjustableInput, value: float, joints: Positions, tier: Tier, cost: float | None, rules: Sequence[str]
) -> Remedy | None:
    changes = varied.changes(value)
    try:
        evaluation = varied.shaft_duty.changed(changes).evaluation
    except InputError:
        return None
    evaluation = evaluation.over(evaluation.space.with_joints(joints))
    winner = find_winner(evaluation)
    if winner is None or TIERS.index(winner.tier) > TIERS.index(tier):
        return None
    shaft = evaluation.over(evaluation.space.at(winner.cell))
    if not passes_all(shaft, rules):
        return None
    new_cost = known(shaft.value("cost").item())
    saving = None if cost is None or new_cost is None else cost - new_cost
    if cost is not None and (saving is None or saving < 1 / GRAIN):
        return None
    joint = evaluation.space.joint_id(winner.cell.joint)
    return Remedy(
        set=changes,
        joint=joint,
        cost=new_cost,
        status=status_of(evaluation, winner),
        is_likely=varied.is_likely(value),
        text=varied.describe(value),
        saving=saving,
    )
