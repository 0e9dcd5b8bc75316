"""This module finds for many duties the rule that turns away the next cheaper size."""

from functools import reduce

import numpy as np
from numpy.typing import NDArray

from cardan.evaluate.arrays import BUILD_AXES, DUTY, LIST, Array, along
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import Test
from cardan.search.many import INFEASIBLE, TIERS, Winners
from cardan.search.obstacles import conflicts, none_of_duty
from cardan.search.pairs import NUMBERS_AT_ONCE, Pairs, list_length
from cardan.search.ranking import Tier, admitted, in_grains, measures_of

Names = NDArray[np.object_]
# A size that only lacks data, or is dearer as built, is passed over. Each further try costs as much as the search.
_MOST_SIZES = 4


def sizing_rules(evaluation: Evaluation, winners: Winners, costs: Array) -> Names:
    """Return None for a duty whose shaft is of the cheapest size, or that has none."""
    order = winners.order
    places = np.zeros(evaluation.space.shape[-1], dtype=np.intp)
    places[order] = np.arange(len(order))
    winning, found = places[winners.cells[0]], np.full(len(costs), None)
    for tier in set(winners.tiers.tolist()) - {INFEASIBLE}:
        pairs = Pairs(evaluation, TIERS[tier])
        steps = ((NUMBERS_AT_ONCE // list_length(evaluation), pairs.of_joint), (pairs.at_once, pairs.of_build))
        for back in range(1, _MOST_SIZES + 1):
            for size, tests in steps:
                duties = np.flatnonzero((winners.tiers == tier) & (winning >= back) & ~found.astype(bool))
                for piece in (duties[start : start + size] for start in range(0, len(duties), size)):
                    paired = pairs.paired(order[winning[piece] - back], piece, evaluation.space.sections)
                    found[piece] = _failed_most(paired, tests, len(piece))
                    if tests is pairs.of_build and not all(found[piece]):
                        together = _failed_together(paired, pairs.tier, costs[piece])
                        found[piece] = np.where(found[piece].astype(bool), found[piece], together)
    return found


def _failed_most(paired: Evaluation, tests: list[Test], count: int) -> Names:
    """Of the rules that every build of the size fails, return the one that it misses by most."""
    names, worst = np.full(count, None), np.zeros(count)
    for test in tests:
        outcome = paired.outcome(test)
        misses = np.where(outcome.failed, np.fmax(outcome.utilisation, 1), 0).min((LIST, *BUILD_AXES)).ravel()
        names, worst = np.where(misses > worst, test.id, names), np.maximum(misses, worst)
    return names


def _failed_together(paired: Evaluation, tier: Tier, costs: Array) -> Names:
    """Return the rules that keep out those builds of the size which would be cheaper than the winner."""
    to_beat = along(DUTY, np.nan_to_num(costs, nan=np.inf))
    is_cheaper = (in_grains(reduce(np.add, measures_of(paired).cost_terms)) < in_grains(to_beat)) | np.isinf(to_beat)
    names = np.full(len(costs), "", dtype=object)
    for test, is_member in zip(
        paired.plan.rules, conflicts(admitted(paired, tier), none_of_duty, is_cheaper).values(), strict=True
    ):
        is_failed = (paired.outcome(test).failed & is_cheaper).any((LIST, *BUILD_AXES)).ravel()
        names[np.broadcast_to(is_member.ravel() & is_failed, len(costs))] += f", {test.id}"
    return np.array([each.removeprefix(", ") or None for each in names], dtype=object)
