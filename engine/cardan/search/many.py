"""The best shaft for each of many duties of one form, as arrays. It gives what `find_winner` gives for each."""

from collections.abc import Iterator
from functools import reduce
from math import prod
from typing import Any, NamedTuple

import numpy as np

from cardan.evaluate.arrays import AXES, DUTY, JOINT, LIST, Array, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Cell, Positions, Space, index_of
from cardan.search.cheapest import by_scope, find_winner
from cardan.search.ranking import GRAIN, Tier, admitted, in_grains, measures_of, rank, tiers

INFEASIBLE = -1
TIERS = tuple(Tier)
# Larger arrays leave the processor's cache and cost fresh memory pages each time; smaller ones cost more calls.
_NUMBERS_AT_ONCE = 300_000
# Past this many shafts, bounding one duty's search beats ranking every shaft.
_MOST_TO_RANK = 100_000


class Winners(NamedTuple):
    """For each duty, its cell as a column, and the place of its tier in TIERS or INFEASIBLE."""

    cells: Positions
    tiers: Positions


def in_pieces(
    evaluation: Evaluation, shafts: int, places: Positions | None = None
) -> Iterator[tuple[Positions, Evaluation]]:
    """The duties at `places`, or all, in pieces that keep memory flat where the largest scope has this many shafts."""
    case = evaluation.case
    places = np.arange(case.count) if places is None else places
    classes = max(each.shape[LIST] for each in case.numbers.values())
    size = max(1, _NUMBERS_AT_ONCE // (shafts * classes))
    for start in range(0, len(places), size):
        own = places[start : start + size]
        yield own, evaluation.of(case.part(own))


def feasible_duties(evaluation: Evaluation, tier: Tier, below: float = np.inf) -> Iterator[int]:
    """The places of the duties for which a shaft reaches the tier, at a cost `below` a figure if one is given."""
    plan, space = evaluation.plan, evaluation.space

    def builds(names: set[str]) -> int:
        kinds = {name.partition(".")[0] for name in names}
        return prod(length for kind, length in zip(AXES, space.shape, strict=False) if kind in kinds)

    # The rules that read the joint alone are cheap, and leave few joints for the others.
    of_joint = [test for test in plan.rules if builds(plan.reach_of(test)) == 1]
    widest = builds(plan.reach(["cost"] if below < np.inf else []).union(*map(plan.reach_of, plan.rules)))
    for places, block in in_pieces(evaluation, space.shape[-1]):
        hopeful = reduce(np.logical_and, admitted(block, tier, of_joint).values(), np.ones((space.shape[-1], 1), bool))
        joints = np.flatnonzero(hopeful.any(axis=-1))
        if not joints.size:
            continue
        for own, chunk in in_pieces(evaluation.over(space.with_joints(joints)), widest * joints.size, places):
            masks = list(admitted(chunk, tier).values())
            masks += [chunk.value("cost") < below - 1 / GRAIN] if below < np.inf else []
            both = reduce(np.logical_and, sorted(by_scope(masks), key=np.size))
            yield from own[np.broadcast_to(both.reshape(-1, both.shape[DUTY]).any(axis=0), len(own))].tolist()


def find_winners(evaluation: Evaluation) -> Winners:
    shafts = evaluation.space.size
    if shafts > _MOST_TO_RANK:
        found = [_by_search(piece) for _, piece in in_pieces(evaluation, _NUMBERS_AT_ONCE)]
    else:
        found = [_by_ranking(piece) for _, piece in in_pieces(evaluation, shafts)]
    return Winners(*(np.concatenate(each, axis=-1) for each in zip(*found, strict=True)))


def _by_search(evaluation: Evaluation) -> Winners:
    winner = find_winner(evaluation)
    cell, tier = (winner.cell, TIERS.index(winner.tier)) if winner else (Cell(0), INFEASIBLE)
    return Winners(np.array(cell).reshape(-1, 1), np.array([tier]))


def _by_ranking(evaluation: Evaluation) -> Winners:
    space, count = evaluation.space, evaluation.case.count
    reached = np.full(count, INFEASIBLE)
    running = np.zeros((space.cells.shape[1], count), dtype=bool)
    for tier_of in tiers(evaluation):
        waiting = reached == INFEASIBLE
        if waiting.any():
            masks = [_by_cell(mask, space) for mask in by_scope(admitted(evaluation, tier_of).values())]
            running |= reduce(np.logical_and, masks, waiting)
            reached[waiting & running.any(axis=0)] = TIERS.index(tier_of)
    measures = measures_of(evaluation)
    cost = np.zeros(running.shape)
    for term in measures.cost_terms:
        cost += _by_cell(term, space)
    _keep_lowest(running, in_grains(cost))
    # The cost nearly always decides, so the rest of the rank is worked out for the ties alone.
    if (tied := np.flatnonzero(running.sum(axis=0, dtype=np.int32) > 1)).size:
        rating, mass = (_by_cell(each if each.shape[DUTY] == 1 else each[..., tied], space) for each in measures[1:])
        contested = running[:, tied]
        for key in rank(cost[:, tied], rating, mass)[1:]:
            _keep_lowest(contested, key)
        running[:, tied] = contested
    return Winners(space.cells[:, running.argmax(axis=0)], reached)


def _keep_lowest(running: Mask, key: Array) -> None:
    running &= key == np.where(running, key, np.inf).min(axis=0)


def _by_cell(values: Any, space: Space) -> Any:
    """An array over its scope as one row for each cell of the space, and one column for each duty."""
    scope = values.shape[: JOINT + 1]
    rows = np.ravel_multi_index(index_of(space.cells, values.shape)[: JOINT + 1], scope)
    return values.reshape(-1, values.shape[DUTY]).take(np.atleast_1d(rows), axis=0)
