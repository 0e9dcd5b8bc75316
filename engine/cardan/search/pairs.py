"""This module finds the best build for pairs of a joint and a duty.

The pairs lie along the last axis, so no other joint is evaluated.
"""

from collections.abc import Iterator
from functools import cached_property, reduce
from math import prod
from typing import Any

import numpy as np

from cardan.cancellation import stop_if_cancelled
from cardan.evaluate.arrays import AXES, BUILD_AXES, DUTY, JOINT, POINT, SECTIONS, Array, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import Test, places_of
from cardan.evaluate.space import Positions, Space, index_of
from cardan.search.cheapest import by_scope
from cardan.search.ranking import Tier, admitted, in_grains, measures_of, rank

# Larger arrays leave the processor's cache and cost fresh memory pages each time; smaller ones cost more calls.
NUMBERS_AT_ONCE = 300_000
# A rule's formula holds several arrays of its scope at once.
_SCREENED_AT_ONCE = NUMBERS_AT_ONCE // 4
# A shaft's standing is its `rank` and then its number in catalogue order. No shaft at all is infinite in each.
COST, RATING, MASS, NUMBER = range(4)


def no_shafts(count: int) -> Array:
    return np.full((NUMBER + 1, count), np.inf)


def list_length(evaluation: Evaluation) -> int:
    return max(map(len, evaluation.case.numbers.values()))


def builds_in_scope(space: Space, names: set[str]) -> int:
    places = places_of(names)
    return prod(length for place, length in zip(AXES, space.shape, strict=False) if place in places)


def rules_of_joint(evaluation: Evaluation) -> list[Test]:
    """The rules that read the joint alone are cheap, and leave few joints for the others."""
    plan = evaluation.plan
    return [test for test in plan.rules if builds_in_scope(evaluation.space, plan.reach_of(test)) == 1]


class Pairs:
    """It judges pairs of the joints and duties of one evaluation, for one tier."""

    def __init__(self, evaluation: Evaluation, tier: Tier) -> None:
        self.evaluation, self.tier = evaluation, tier
        self.of_joint = rules_of_joint(evaluation)
        self.of_build = [test for test in evaluation.plan.rules if test not in self.of_joint]
        self.builds = evaluation.space.shape[:-1]

    @cached_property
    def _widest(self) -> int:
        plan, space = self.evaluation.plan, self.evaluation.space
        return max((builds_in_scope(space, plan.reach_of(test)) for test in self.of_build), default=1)

    @cached_property
    def at_once(self) -> int:
        return max(1, NUMBERS_AT_ONCE // max(prod(self.builds), self._widest * list_length(self.evaluation)))

    def hopeful(self, joints: Positions, duties: Positions) -> Mask:
        """Return a row for each joint and a column for each duty: whether the joint's own rules let it through."""
        stop_if_cancelled()
        whole = self.evaluation
        block = whole.of(whole.case.part(duties)).over(whole.space.with_joints(joints))
        hopeful = np.ones((len(joints), len(duties)), dtype=bool)
        for mask in admitted(block, self.tier, self.of_joint).values():
            hopeful &= mask.reshape(mask.shape[JOINT:])
        return hopeful

    def cheapest(
        self, joints: Positions, duties: Positions, to_beat: Array | None = None
    ) -> Iterator[tuple[Positions, Array]]:
        """Yield for hopeful pairs the standings of the builds that tie for the least cost, and the pair of each.

        Builds that are dearer than the pair's cost `to_beat`, in grains, may be left out.
        """
        sections = self.evaluation.space.sections
        if to_beat is None:
            yield from self._judged(np.arange(len(joints)), joints, duties, sections)
            return
        # For each duty, the cost to beat falls as its pairs are judged.
        limits = np.full(self.evaluation.case.count, np.inf)
        limits[duties] = to_beat
        counts = np.full(len(joints), len(sections))
        if to_beat.min() < np.inf:
            affordable = self._least_costs(joints, duties) <= to_beat
            counts = (affordable * np.arange(1, len(sections) + 1)[:, None]).max(axis=0)
        for count in np.unique(counts[counts > 0]).tolist():
            alike = np.flatnonzero(counts == count)
            owners, least = duties[alike], self._screened(joints[alike], duties[alike], sections[:count])
            lowest = np.full(len(limits), np.inf)
            np.fmin.at(lowest, owners, least)
            is_lowest = least == lowest[owners]
            for turn in (is_lowest, ~is_lowest):
                for at, standings in self._judged(
                    alike[turn & (least <= limits[owners])], joints, duties, sections[:count]
                ):
                    np.minimum.at(limits, duties[at], standings[COST])
                    yield at, standings

    def _judged(
        self, pairs: Positions, joints: Positions, duties: Positions, sections: tuple[int, ...]
    ) -> Iterator[tuple[Positions, Array]]:
        step = self.at_once * len(self.evaluation.space.sections) // len(sections)
        for piece in (pairs[start : start + step] for start in range(0, len(pairs), step)):
            stop_if_cancelled()
            owners, standings = self._cheapest(joints[piece], duties[piece], sections)
            yield piece[owners], standings

    def _least_costs(self, joints: Positions, duties: Positions) -> Array:
        """Return the least cost for each number of sections and each pair, without judging the rules, which is slow."""
        sections = self.evaluation.space.sections
        step = max(1, NUMBERS_AT_ONCE // (max(self.builds) * list_length(self.evaluation)))
        least = np.zeros((len(sections), len(joints)))
        for piece in (slice(start, start + step) for start in range(0, len(joints), step)):
            paired = self.paired(joints[piece], duties[piece], sections)
            for term in map(paired.compute, paired.plan.cost_terms):
                by_part = term.reshape(-1, term.shape[SECTIONS], term.shape[DUTY])
                least[:, piece] += np.fmin.reduce(by_part, initial=np.inf)
        grains: Array = in_grains(least)
        return grains

    @cached_property
    def _of_widest_scope(self) -> list[Test]:
        """Return the rule that tells most builds apart, and all that read no other part."""
        plan, space = self.evaluation.plan, self.evaluation.space
        reaches = [plan.reach_of(test) for test in self.of_build]
        widest = places_of(max(reaches, key=lambda names: builds_in_scope(space, names), default=set()))
        return [test for test, names in zip(self.of_build, reaches, strict=True) if places_of(names) <= widest]

    def _screened(self, joints: Positions, duties: Positions, sections: tuple[int, ...]) -> Array:
        """Return a cost in grains that no passing build of each pair is below, or NaN where none passes.

        It judges the rules of one scope alone. Most pairs lose there, at a fraction of the work.
        """
        least = np.zeros(len(joints))
        step = max(1, _SCREENED_AT_ONCE // (self._widest * list_length(self.evaluation)))
        for piece in (slice(start, start + step) for start in range(0, len(joints), step)):
            stop_if_cancelled()
            paired = self.paired(joints[piece], duties[piece], sections)
            passing = reduce(
                np.logical_and, admitted(paired, self.tier, self._of_widest_scope).values(), np.ones(POINT, dtype=bool)
            )
            within, beside = np.where(passing, 0.0, np.nan), np.zeros(())
            for term in (np.fmin(paired.compute(each), np.inf) for each in paired.plan.cost_terms):
                if all(term.shape[axis] <= passing.shape[axis] for axis in BUILD_AXES):
                    within = within + term
                else:
                    beside = beside + term.min(axis=BUILD_AXES, keepdims=True)
            # The terms are added in another order here, which may round to another grain.
            least[piece] = in_grains(np.fmin.reduce(within, BUILD_AXES, keepdims=True) + beside).ravel() - 1
        return least

    def paired(self, joints: Positions, duties: Positions, sections: tuple[int, ...]) -> Evaluation:
        whole, space = self.evaluation, self.evaluation.space
        positions = {kind: each.take(joints, JOINT).swapaxes(JOINT, DUTY) for kind, each in space.positions.items()}
        return whole.of(whole.case.part(duties)).over(Space(space.catalogue, positions, sections))

    def _cheapest(self, joints: Positions, duties: Positions, sections: tuple[int, ...]) -> tuple[Positions, Array]:
        paired, shape = self.paired(joints, duties, sections), (*self.builds[:-1], len(sections))
        masks = sorted(by_scope(admitted(paired, self.tier, self.of_build).values()), key=np.size)
        measures = measures_of(paired)
        # A shaft that is barred costs NaN. The terms are added in the formula's order, for the same last digit.
        barred = np.where(reduce(np.logical_and, masks), 0.0, np.nan) if masks else np.zeros(())
        cost = reduce(np.add, measures.cost_terms, barred)
        grains = np.broadcast_to(in_grains(cost), (1, *shape, 1, len(joints))).reshape(-1, len(joints))
        builds, pairs = np.divmod(np.flatnonzero(grains == np.fmin.reduce(grains)), len(joints))
        cells = np.array([joints[pairs], *np.unravel_index(builds, shape)])

        def of_each(values: Any) -> Any:
            return np.broadcast_to(values[index_of(cells, values.shape, pairs)], len(pairs))

        ranks = rank(of_each(cost), of_each(measures.rating), of_each(measures.mass))
        return pairs, np.array(
            [*ranks, np.ravel_multi_index(tuple(cells), (self.evaluation.space.shape[-1], *self.builds))]
        )


def keep_better(best: Array, owners: Positions, standings: Array) -> None:
    """Each column of `best` becomes the lowest of itself and the standings that it owns."""
    is_level = np.ones(best.shape[1], dtype=bool)
    running = np.arange(len(owners))
    for present, key in zip(best, standings, strict=True):
        least = np.where(is_level, present, np.inf)
        np.minimum.at(least, owners[running], key[running])
        is_level &= least == present
        running = running[key[running] == least[owners[running]]]
        present[:] = least


def cells_of(best: Array, space: Space) -> Positions:
    """Return the cells as columns. Where there is no shaft, the first stands in."""
    numbers = np.where(best[NUMBER] < np.inf, best[NUMBER], 0).astype(np.intp)
    return np.array(np.unravel_index(numbers, (space.shape[-1], *space.shape[:-1])))
