"""The best shaft for each of many duties of one form, as arrays. It gives what `find_winner` gives for each."""

from collections.abc import Iterator
from functools import reduce
from math import prod
from typing import Any, NamedTuple

import numpy as np

from cardan.evaluate.arrays import AXES, DUTY, JOINT, LIST
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Cell, Positions, Space, index_of
from cardan.search.cheapest import by_scope, find_winner
from cardan.search.ranking import GRAIN, Tier, admitted, measures_of, rank, tiers

INFEASIBLE = -1
TIERS = tuple(Tier)
# Arrays of this many numbers stay in the processor's cache.
_NUMBERS_AT_ONCE = 1_000_000
# Past this many shafts, bounding one duty's search beats ranking every shaft.
_MOST_TO_RANK = 100_000


class Winners(NamedTuple):
    """For each duty, its cell as a column, and the place of its tier in TIERS or INFEASIBLE."""

    cells: Positions
    tiers: Positions


def in_chunks(evaluation: Evaluation, shafts: int | None = None) -> Iterator[Evaluation]:
    """The evaluation in pieces of so few duties that memory stays flat. `shafts` is the size of the largest scope."""
    case = evaluation.case
    shafts = shafts or evaluation.space.size
    classes = max(each.shape[LIST] for each in case.numbers.values())
    size = 1 if shafts > _MOST_TO_RANK else max(1, _NUMBERS_AT_ONCE // (shafts * classes))
    for start in range(0, case.count, size):
        yield evaluation.of(case.part(slice(start, start + size)))


def feasible_duties(evaluation: Evaluation, tier: Tier, below: float = np.inf) -> Iterator[int]:
    """The places of the duties for which a shaft reaches the tier, at a cost `below` a figure if one is given."""
    plan, space = evaluation.plan, evaluation.space
    read = plan.reach(["cost"] if below < np.inf else []).union(*map(plan.reach_of, plan.rules))
    kinds = {name.partition(".")[0] for name in read}
    shafts = prod(length for kind, length in zip(AXES, space.shape, strict=False) if kind in kinds) * space.shape[-1]
    start = 0
    for chunk in in_chunks(evaluation, shafts):
        masks = list(admitted(chunk, tier).values())
        if below < np.inf:
            masks.append(chunk.value("cost") < below - 1 / GRAIN)
        passing = reduce(np.logical_and, sorted(by_scope(masks), key=np.size))
        found = np.broadcast_to(passing.reshape(-1, passing.shape[DUTY]).any(axis=0), chunk.case.count)
        yield from (start + np.flatnonzero(found)).tolist()
        start += chunk.case.count


def find_winners(evaluation: Evaluation) -> Winners:
    """For one chunk."""
    space, count = evaluation.space, evaluation.case.count
    if space.size > _MOST_TO_RANK:
        winner = find_winner(evaluation)
        cell, tier = (winner.cell, TIERS.index(winner.tier)) if winner else (Cell(0), INFEASIBLE)
        return Winners(np.array(cell).reshape(-1, 1), np.array([tier]))
    reached = np.full(count, INFEASIBLE)
    running = np.zeros((space.cells.shape[1], count), dtype=bool)
    for tier_of in tiers(evaluation):
        waiting = reached == INFEASIBLE
        if waiting.any():
            masks = [_by_cell(mask, space) for mask in by_scope(admitted(evaluation, tier_of).values())]
            running |= reduce(np.logical_and, masks, waiting)
            reached[waiting & running.any(axis=0)] = TIERS.index(tier_of)
    measures = measures_of(evaluation)
    cost = reduce(np.add, (_by_cell(term, space) for term in measures.cost_terms))
    for key in rank(cost, _by_cell(measures.rating, space), _by_cell(measures.mass, space)):
        running &= key == np.where(running, key, np.inf).min(axis=0)
    return Winners(space.cells[:, running.argmax(axis=0)], reached)


def _by_cell(values: Any, space: Space) -> Any:
    """An array over its scope as one row for each cell of the space, and one column for each duty."""
    scope = values.shape[: JOINT + 1]
    rows = np.ravel_multi_index(index_of(space.cells, values.shape)[: JOINT + 1], scope)
    return values.reshape(-1, values.shape[DUTY]).take(np.atleast_1d(rows), axis=0)
