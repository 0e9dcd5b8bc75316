"""This module finds, for every part of one kind at once, the best shaft that has it or the rules that bar it."""

from collections.abc import Iterator, Mapping
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from cardan.evaluate.arrays import AXES, BUILD_AXES, JOINT, POINT, Array, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import OPEN, Positions
from cardan.read.catalogue.model import OUTPUT_FLANGE
from cardan.search.cheapest import by_scope
from cardan.search.many import INFEASIBLE, TIERS
from cardan.search.obstacles import conflicts
from cardan.search.ranking import Tier, admitted, measures_of, tiers
from cardan.search.reservations import has_reservation


class BestByPart(NamedTuple):
    """Each part has the place of its best tier in TIERS or INFEASIBLE, and its least cost there or infinity."""

    tiers: Positions
    costs: Array
    is_reserved: Mask
    """The part's best shaft can be no more than provisional."""


class PartGroups:
    """It groups the shafts of one duty by their part in one place, or by their number of sections."""

    def __init__(self, evaluation: Evaluation, place: str, count: int) -> None:
        self.count = count
        self.groups = evaluation.space.places_in(place)
        self._others = tuple(axis for axis in BUILD_AXES if axis != AXES.get(place))

    def _reduced(self, reduction: np.ufunc, values: Any, start: Any) -> Any:
        """The last entry is for the shafts in which the part is left open."""
        others = self._others if self.groups.shape[JOINT] > 1 else (*self._others, JOINT)
        groups, reduced = np.broadcast_arrays(self.groups, reduction.reduce(values, others, keepdims=True))
        found = np.full(self.count + 1, start)
        reduction.at(found, groups.ravel(), reduced.ravel())
        return found

    def any(self, mask: Mask) -> Mask:
        found: Mask = self._reduced(np.logical_or, mask, False)
        return found

    def least(self, values: Array) -> Array:
        found: Array = self._reduced(np.minimum, values, np.inf)
        return found

    def none_left(self, mask: Mask) -> Mask:
        return ~self.any(mask)[self.groups]


class OptionSearch:
    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self.masks = {tier: admitted(evaluation, tier) for tier in tiers(evaluation)}
        self._passing: dict[tuple[Tier, frozenset[str]], Mask] = {}

    @cached_property
    def cost(self) -> Array:
        return reduce(np.add, measures_of(self.evaluation).cost_terms)

    @cached_property
    def reserved(self) -> Mask:
        return has_reservation(self.evaluation)

    def passing(self, tier: Tier, without: frozenset[str]) -> Mask:
        """Return the shafts that meet every rule but these."""
        key = tier, without.intersection(self.masks[tier])
        if key not in self._passing:
            masks = by_scope(mask for rule, mask in self.masks[tier].items() if rule not in without)
            self._passing[key] = reduce(np.logical_and, sorted(masks, key=np.size), np.ones(POINT, dtype=bool))
        return self._passing[key]

    def alike_at_both_ends(self, place: str) -> Mask:
        """A flange that is the only one allowed must stand at both ends."""
        positions = self.evaluation.space.positions
        if place == "flange" and self.evaluation.plan.has_two_ends:
            alike: Mask = positions["flange"] == positions[OUTPUT_FLANGE]
            return alike
        return np.ones(POINT, dtype=bool)

    def best(self, parts: PartGroups, without: frozenset[str], among: Mask) -> BestByPart:
        count = parts.count + 1
        best = BestByPart(np.full(count, INFEASIBLE), np.full(count, np.inf), np.zeros(count, dtype=bool))
        for tier in self.masks:
            passing = self.passing(tier, without) & among
            is_new = parts.any(passing) & (best.tiers == INFEASIBLE)
            if is_new.any():
                best.tiers[is_new] = TIERS.index(tier)
                best.costs[is_new] = parts.least(np.where(passing, self.cost, np.inf))[is_new]
                if self.reserved.any():
                    is_best = passing & (self.cost == best.costs[parts.groups])
                    best.is_reserved[is_new] = parts.any(is_best & self.reserved)[is_new]
        return best

    def barring(
        self, parts: PartGroups, is_barred: Mask, without: frozenset[str], among: Mask
    ) -> Iterator[tuple[str, Mask, Mask]]:
        """Yield each rule with the parts that it bars alone, and with those that it bars together with others."""
        is_barred = is_barred & parts.any(among)
        is_barred[OPEN] = False
        if not is_barred.any():
            return
        widest = self.masks[tiers(self.evaluation)[-1]]
        masks = {rule: mask for rule, mask in widest.items() if rule not in without and not mask.all()}
        alone = {rule: is_barred & ~parts.any(mask & among) for rule, mask in masks.items()}
        unexplained = is_barred & ~reduce(np.logical_or, alone.values(), np.zeros_like(is_barred))
        together = _conflicts(parts, masks, among & unexplained[parts.groups]) if unexplained.any() else {}
        for rule, bars_alone in alone.items():
            yield rule, bars_alone, together.get(rule, np.zeros_like(bars_alone))


def _conflicts(parts: PartGroups, masks: Mapping[str, Mask], among: Mask) -> dict[str, Mask]:
    return {rule: parts.any(members) for rule, members in conflicts(masks, parts.none_left, among).items()}
