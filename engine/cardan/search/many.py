"""This module finds the best shaft for each of many duties of one form, as arrays.

It gives what `find_winner` gives for each.

The joints are taken in the order of the least that they can cost, and a duty leaves once none can beat its best shaft.
"""

from collections.abc import Container, Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from cardan.cancellation import stop_if_cancelled
from cardan.evaluate.arrays import DUTY, Array, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Positions
from cardan.search.cheapest import by_scope, lowest_ranks
from cardan.search.pairs import (
    COST,
    NUMBER,
    NUMBERS_AT_ONCE,
    RATING,
    Pairs,
    builds_in_scope,
    cells_of,
    keep_better,
    list_length,
    no_shafts,
    rules_of_joint,
)
from cardan.search.ranking import GRAIN, Measures, Tier, admitted, in_rank_order, measures_of, ranks_before, tiers

INFEASIBLE = -1
TIERS = tuple(Tier)
_FEWEST_JOINTS_AT_ONCE = 32
# Fewer pairs than this take hardly less time to judge.
_FEWEST_PAIRS = 200


class Winners(NamedTuple):
    """Each duty has its cell as a column, and the place of its tier in TIERS or INFEASIBLE."""

    cells: Positions
    tiers: Positions
    order: Positions
    """These joints could be taken, from the cheapest up."""


def in_pieces(
    evaluation: Evaluation, shafts: int, places: Positions | None = None
) -> Iterator[tuple[Positions, Evaluation]]:
    """Yield the duties at `places`, or all, in pieces that keep memory flat where a scope has this many shafts."""
    case = evaluation.case
    places = np.arange(case.count) if places is None else places
    size = max(1, NUMBERS_AT_ONCE // (shafts * list_length(evaluation)))
    for start in range(0, len(places), size):
        stop_if_cancelled()
        own = places[start : start + size]
        yield own, evaluation.of(case.part(own))


def widest_scope(evaluation: Evaluation, *names: str) -> int:
    """Return how many builds of a joint the rules and these values tell apart."""
    plan = evaluation.plan
    return builds_in_scope(evaluation.space, plan.reach(names).union(*map(plan.reach_of, plan.rules)))


def feasible_duties(
    evaluation: Evaluation, tier: Tier, below: float = np.inf, must_pass: Container[str] = ()
) -> Iterator[int]:
    """Yield the place of each duty for which a shaft reaches the tier, at a cost `below` a figure if one is given."""
    space, of_joint = evaluation.space, rules_of_joint(evaluation)
    is_capped = below < np.inf
    widest = widest_scope(evaluation, "cost") if is_capped else widest_scope(evaluation)
    for places, block in in_pieces(evaluation, space.shape[-1]):
        hopeful = reduce(np.logical_and, admitted(block, tier, of_joint).values(), np.ones((space.shape[-1], 1), bool))
        joints = np.flatnonzero(hopeful.any(axis=-1))
        if not joints.size:
            continue
        for own, chunk in in_pieces(evaluation.over(space.with_joints(joints)), widest * joints.size, places):
            masks = list(admitted(chunk, tier).values())
            masks += [chunk.outcome(test).passed for test in chunk.plan.rules if test.id in must_pass]
            if is_capped:
                masks.append(chunk.value("cost") < below - 1 / GRAIN)
            both = reduce(np.logical_and, sorted(by_scope(masks), key=np.size))
            yield from own[np.broadcast_to(both.reshape(-1, both.shape[DUTY]).any(axis=0), len(own))].tolist()


def find_winners(evaluation: Evaluation, among: Positions | None = None) -> Winners:
    """`among` are the joints that may be taken, if not all."""
    bounds = _bounds(evaluation)
    joints = np.arange(evaluation.space.shape[-1]) if among is None else among
    joints = joints[in_rank_order(bounds[:, joints])]
    best, reached = no_shafts(evaluation.case.count), np.full(evaluation.case.count, INFEASIBLE)
    for tier in tiers(evaluation):
        waiting = np.flatnonzero(reached == INFEASIBLE)
        for places, piece in in_pieces(evaluation, _FEWEST_JOINTS_AT_ONCE, waiting):
            best[:, places] = _search(Pairs(piece, tier), joints, bounds, len(places))
        reached[waiting[best[NUMBER, waiting] < np.inf]] = TIERS.index(tier)
    return Winners(cells_of(best, evaluation.space), reached, joints)


def _bounds(evaluation: Evaluation) -> Array:
    """Return for each joint a cost and a rating that none of its shafts is below for any duty."""
    # Two duties show by the shape of a value whether it depends on them.
    measures = measures_of(evaluation.of(evaluation.case.part(np.zeros(2, dtype=np.intp))))

    def fixed(values: Array) -> Array:
        return values if values.shape[DUTY] == 1 else np.zeros((1,) * values.ndim)

    least = Measures(tuple(map(fixed, measures.cost_terms)), fixed(measures.rating), fixed(measures.mass))
    return np.array(lowest_ranks(evaluation.space, least)[: RATING + 1])


def _may_beat(bounds: Array, best: Array) -> Mask:
    """Return a row for each joint and a column for each duty."""
    may: Mask = ranks_before(list(bounds[:, :, None]), list(best[: RATING + 1]), or_level=True)
    return may


def _search(pairs: Pairs, joints: Positions, bounds: Array, count: int) -> Array:
    best, duties = no_shafts(count), np.arange(count)
    # The first hopeful joint mostly wins, so each duty tries few at first, and more while it stays.
    tries = max(1, _FEWEST_PAIRS // count)
    while joints.size and (duties := duties[_may_beat(bounds[:, joints[:1]], best[:, duties])[0]]).size:
        width = max(_FEWEST_JOINTS_AT_ONCE, NUMBERS_AT_ONCE // (len(duties) * list_length(pairs.evaluation)))
        taken, joints = joints[:width], joints[width:]
        staying, hopeful = duties, pairs.hopeful(taken, duties)
        while True:
            hopeful &= _may_beat(bounds[:, taken], best[:, staying])
            kept = hopeful.any(axis=0)
            staying, hopeful = staying[kept], hopeful[:, kept]
            if not staying.size:
                break
            tried = hopeful & (hopeful.cumsum(axis=0, dtype=np.int32) <= tries)
            rows, columns = tried.nonzero()
            owners = staying[columns]
            # A duty's first pair mostly passes, so it is not screened.
            is_first = len(owners) == len(staying) and best[NUMBER, owners].min() == np.inf
            for at, standings in pairs.cheapest(taken[rows], owners, None if is_first else best[COST, owners]):
                keep_better(best, owners[at], standings)
            hopeful ^= tried
            tries = min(2 * tries, width)
    return best
