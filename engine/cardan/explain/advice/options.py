"""This module lists every part of the catalogue with what it would cost, or with the rules that bar it."""

from collections.abc import Iterable, Sequence
from functools import cache
from math import inf
from typing import Any

import numpy as np

from cardan.evaluate.part_lists import named_ids
from cardan.explain import sentences
from cardan.explain.advice.rejections import size_order
from cardan.explain.records import PartOption, Shaft
from cardan.explain.shaft_duty import ShaftDuty
from cardan.read.catalogue.model import PARTS, Joint
from cardan.search.many import INFEASIBLE, TIERS
from cardan.search.options import BestByPart, OptionSearch, PartGroups
from cardan.search.ranking import measures_of

KINDS = (*PARTS, "sections")
_NEAR_VALID, _NEAR_BARRED = 4, 2


def options_of(shaft_duty: ShaftDuty, shaft: Shaft | None) -> dict[str, list[PartOption]]:
    """`shaft` is the answer to the duty as it stands."""
    search = OptionSearch(shaft_duty.evaluation)
    return {kind: _OneKind(shaft_duty, shaft, kind).options(search) for kind in KINDS}


class _OneKind:
    def __init__(self, shaft_duty: ShaftDuty, shaft: Shaft | None, kind: str) -> None:
        self.evaluation, self.catalogue = shaft_duty.evaluation, shaft_duty.context.catalogue
        self.shaft, self.kind, self.key = shaft, kind, f"only.{kind}"
        # A number of sections is its own position.
        self.ids: dict[int, str | int] = (
            {count: count for count in range(1, shaft_duty.most_sections + 1)}
            if kind == "sections"
            else {at: part.id for at, part in enumerate(self.catalogue.parts(kind))}
        )

    def options(self, search: OptionSearch) -> list[PartOption]:
        parts = PartGroups(self.evaluation, self.kind, max(self.ids, default=-1) + 1)
        without, among = frozenset([self.key]), search.alike_at_both_ends(self.kind)
        best = search.best(parts, without, among)
        alone: dict[int, tuple[str, ...]] = {}
        together: dict[int, tuple[str, ...]] = {}
        for rule, *barred in search.barring(parts, best.tiers == INFEASIBLE, without, among):
            for found, mask in zip((alone, together), barred, strict=True):
                found |= {at: (*found.get(at, ()), rule) for at in np.flatnonzero(mask).tolist()}
        statuses = [*(tier.value for tier in TIERS), "infeasible"]
        reason, chosen, near = cache(self._reason), self._chosen(), self._near(best)
        present = self.shaft.cost if self.shaft else None
        tiers, costs = best.tiers.tolist(), best.costs.tolist()

        def option(at: int, part_id: str | int) -> PartOption:
            cost, is_barred = costs[at] if costs[at] < inf else None, tiers[at] == INFEASIBLE
            rules = alone.get(at) or together.get(at) or (self.key,) if is_barred else ()
            fields: dict[str, Any] = {
                "id": part_id,
                "status": "provisional" if best.is_reserved[at] else statuses[tiers[at]],
                "cost": cost,
                "extra": None if cost is None or present is None else round(cost - present, 9) + 0.0,
                "rules": rules,
                "reason": reason(rules, at in together) if is_barred else "",
                "is_chosen": part_id in chosen,
                "is_near": at in near or part_id in chosen,
            }
            return PartOption(**fields)

        return [option(at, part_id) for at, part_id in self.ids.items()]

    def _reason(self, rules: Sequence[str], is_together: bool) -> str:
        if rules == (self.key,):
            return sentences.NO_SUCH_SECTIONS if self.kind == "sections" else sentences.FITS_NO_JOINT
        criteria = [self.evaluation.rulebook.criteria[rule] for rule in rules]
        titles = [each.title for each in criteria if not each.is_restriction]
        return sentences.option_barred(titles, [each.title for each in criteria if each.is_restriction], is_together)

    def _chosen(self) -> set[str | int]:
        lists = self.evaluation.case.part_lists.get(self.key)
        if lists is None:
            return set()
        return set(lists.lists[0] if self.kind == "sections" else named_ids(self.catalogue, self.kind, lists.lists[0]))

    def _near(self, best: BestByPart) -> set[int]:
        """Return the cheapest valid options, and the barred ones that someone would ask about."""
        order: Iterable[int] = self.ids
        if self.kind == "joint":
            order = size_order(self.evaluation, measures_of(self.evaluation)).tolist()
        tiers, costs = best.tiers.tolist(), best.costs.tolist()
        valid = sorted((at for at in order if tiers[at] != INFEASIBLE), key=lambda at: (tiers[at], costs[at]))
        own = [at for at in valid if self.shaft and self.ids[at] == getattr(self.shaft, self.kind)]
        barred = [at for at in self._beside_the_answer(list(order), valid) if tiers[at] == INFEASIBLE]
        return {*own, *valid[:_NEAR_VALID], *barred[:_NEAR_BARRED]}

    def _beside_the_answer(self, order: list[int], valid: Sequence[int]) -> list[int]:
        """Return the next smaller joints, or the other parts that fit the answer's joint."""
        if self.kind == "joint":
            return order[: order.index(valid[0])][::-1] if valid else []
        if self.kind == "sections" or self.shaft is None:
            return order
        joint = self.catalogue.part("joint", self.shaft.joint)
        assert isinstance(joint, Joint)
        return [self.catalogue.positions[self.kind][each] for each in self.catalogue.fitting(joint, self.kind)]
