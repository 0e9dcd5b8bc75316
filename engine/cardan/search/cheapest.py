"""This module finds the best shaft for one duty: it prunes each rule's scope, and then branches and bounds."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from math import inf
from typing import Any, Literal, NamedTuple

import numpy as np

from cardan.evaluate.arrays import BUILD_AXES, JOINT, Array, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Cell, Space
from cardan.search.ranking import Measures, Tier, admitted, in_rank_order, measures_of, rank, tiers
from cardan.search.reservations import has_reservation
from cardan.search.solver import Assignment, Constraint, Rank, minimise

_NOTHING: Rank = (inf, inf, inf, inf)


class Winner(NamedTuple):
    cell: Cell
    tier: Tier
    rank: Rank


def find_winner(evaluation: Evaluation, measures: Measures | None = None, among: Sequence[Mask] = ()) -> Winner | None:
    measures = measures or measures_of(evaluation)
    for tier in tiers(evaluation):
        tables = _propagated(by_scope([*admitted(evaluation, tier).values(), *among]))
        best = _search(evaluation.space, tables, measures)
        if best is not _NOTHING:
            return Winner(Cell(map(int, best[3:])), tier, best[:3])
    return None


def status_of(evaluation: Evaluation, winner: Winner) -> Literal["selected", "provisional"]:
    shaft = evaluation.over(evaluation.space.at(winner.cell))
    return "provisional" if has_reservation(shaft).item() else winner.tier.value


def by_scope(masks: Iterable[Mask]) -> list[Mask]:
    """Join the masks of each scope into one."""
    joined: dict[tuple[int, ...], Mask] = {}
    for mask in masks:
        joined[mask.shape] = joined[mask.shape] & mask if mask.shape in joined else mask
    return list(joined.values())


def _propagated(tables: Sequence[Mask]) -> list[Mask]:
    """Join each table with those whose scope lies within its own.

    A joint that needs two sections for its tube, where only one is allowed, is then ruled out without the solver.
    """

    def with_narrower(table: Mask) -> Mask:
        narrower = (each for each in tables if each is not table and _lies_within(each, table))
        return reduce(np.logical_and, narrower, table)

    return list(map(with_narrower, tables))


def _lies_within(narrow: Mask, wide: Mask) -> bool:
    return all(own == 1 or other > 1 for own, other in zip(narrow.shape, wide.shape, strict=True))


def per_joint(reduction: np.ufunc, values: Any, space: Space) -> Any:
    """Reduce one duty's values over each joint's options."""
    reduced = reduction.reduce(values.reshape(-1, values.shape[JOINT]))
    return reduced if values.shape[JOINT] > 1 else reduced.repeat(space.shape[-1])


def joints_left(space: Space, masks: Iterable[Mask]) -> Mask:
    """Tell for each joint whether every mask lets some build of it through."""
    left = np.ones(space.shape[-1], dtype=bool)
    for mask in masks:
        left &= per_joint(np.logical_or, mask, space)
    return left


def lowest_ranks(space: Space, measures: Measures, tables: Sequence[Mask] = ()) -> tuple[Array, Array, Array]:
    """Return for each joint a rank that none of its shafts that the tables let through is below."""

    def least(values: Array) -> Any:
        others = tuple(axis for axis in BUILD_AXES if values.shape[axis] == 1)
        for table in tables:
            if any(table.shape[axis] > 1 for axis in BUILD_AXES if axis not in others):
                values = np.where(np.logical_or.reduce(table, others, keepdims=True), values, inf)
        return per_joint(np.minimum, values, space)

    return rank(reduce(np.add, map(least, measures.cost_terms)), least(measures.rating), least(measures.mass))


def _search(space: Space, tables: Sequence[Mask], measures: Measures) -> Rank:
    joints = np.flatnonzero(joints_left(space, tables))
    best = _NOTHING
    if joints.size:
        bounds = [each[joints] for each in lowest_ranks(space, measures, tables)]
        for at in in_rank_order(bounds):
            joint = joints.item(at)
            if (*(each.item(at) for each in bounds), joint) > best:
                break
            best = _search_joint(space, joint, tables, measures, best)
    return best


class _Lookup:
    """It holds one joint's slice of an array, as nested lists over the variables of its scope."""

    def __init__(self, values: Any, joint: int) -> None:
        own = values[0, ..., joint if values.shape[JOINT] > 1 else 0, 0]
        self.scope = [variable for variable, length in enumerate(own.shape) if length > 1]
        self.nested = own.squeeze().tolist()
        self.least = min(own.ravel().tolist())

    def at(self, *values: int) -> Any:
        found = self.nested
        for value in values:
            found = found[value]
        return found

    def at_least(self, assignment: Assignment) -> Any:
        found = self.nested
        for variable in self.scope:
            value = assignment[variable]
            if value is None:
                return self.least
            found = found[value]
        return found


def _search_joint(space: Space, joint: int, tables: Sequence[Mask], measures: Measures, to_beat: Rank) -> Rank:
    lookups = [_Lookup(table, joint) for table in tables]
    constraints: list[Constraint] = [(each.scope, each.at) for each in lookups if each.scope]
    terms = [_Lookup(term, joint) for term in measures.cost_terms]
    rating, mass = _Lookup(measures.rating, joint).least, _Lookup(measures.mass, joint)

    def bound(assignment: Assignment) -> Rank:
        # Not sum(): since Python 3.12 it rounds differently from the formula's own additions.
        cost = 0.0
        for term in terms:
            cost += term.at_least(assignment)
        return (*rank(cost, rating, mass.at_least(assignment)), joint, *[each or 0 for each in assignment])

    counts = space.counts[joint].tolist()
    domains = [sorted(range(count), key=_own_cost(variable, terms)) for variable, count in enumerate(counts)]
    return minimise(domains, constraints, bound, to_beat)


def _own_cost(variable: int, terms: Sequence[_Lookup]) -> Callable[[int], float]:
    """Trying cheap options first finds a tight bound early."""
    own = [term.nested for term in terms if term.scope == [variable]]
    return lambda option: sum(costs[option] for costs in own)
