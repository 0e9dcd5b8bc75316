"""An evaluation computes each value and verdict of a case over a space when it is first asked for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any

import numpy as np

from cardan.evaluate.arrays import LIST, UNKNOWN, Array, Mask, along, choose, quietly
from cardan.evaluate.cases import Case
from cardan.evaluate.plan import FULLY_CLOSED, Formula, PlannedBranch, Test, plan_for
from cardan.evaluate.reduced_logs import depends_on_classes, rule_needs_rows, value_needs_rows
from cardan.evaluate.rulebook import Rulebook
from cardan.evaluate.space import Space
from cardan.read.catalogue.model import OUTPUT_FLANGE, at_other_end, is_part_field
from cardan.read.method.expressions import Node
from cardan.read.method.rulefiles import restricting_inputs

# A utilisation of exactly 1 passes, also where a unit conversion has left it at 1.0000000000000002.
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Outcome:
    """Where a test neither passed nor failed, it is unknown. `member` is the load class that decides, if one does."""

    demand: Array
    capacity: Array
    passed: Mask
    failed: Mask
    applies: Array | None = None
    member: Array | None = None

    @cached_property
    @quietly
    def utilisation(self) -> Array:
        ratio = self.demand / self.capacity
        if self.applies is None and self.capacity.min() > 0 and ratio.max() < np.inf:
            return ratio
        ratio = np.where(self.capacity > 0, ratio, np.where(self.failed, np.inf, 0))
        judged = np.isfinite(self.capacity - self.demand) & (True if self.applies is None else self.applies == 1)
        return np.where(judged, ratio, np.nan)


class Evaluation:
    """With `strict`, a rule passes only where it would also pass without the catalogue's estimated values."""

    def __init__(self, rulebook: Rulebook, case: Case, space: Space | None = None, strict: bool = False) -> None:
        self.rulebook = rulebook
        self.case = case
        self.plan = plan_for(rulebook, case.form)
        self._space = space
        self.strict = strict
        self._values: dict[str, Array] = {}
        self._supposed: Mapping[str, Array] = {}
        self._outcomes: dict[Test, Outcome] = {}
        self._of_whole_shaft: dict[Test, Outcome] = {}

    @property
    def space(self) -> Space:
        assert self._space is not None
        return self._space

    def over(self, space: Space) -> "Evaluation":
        """Return the same case over other shafts. What depends on no part is not computed again."""
        other = Evaluation(self.rulebook, self.case, space, self.strict)
        other._values = {name: value for name, value in self._values.items() if not self.plan.needs_parts(name)}
        return other

    def of(self, case: Case) -> "Evaluation":
        return Evaluation(self.rulebook, case, self._space, self.strict)

    def with_values(self, values: Mapping[str, Array]) -> "Evaluation":
        """Return the evaluation as it would be if these catalogue fields had these values."""
        other = self.of(self.case)
        other._values, other._supposed = dict(values), values
        return other

    def value(self, name: str) -> Array:
        known = self._values.get(name)
        return self._quietly(name) if known is None else known

    @quietly
    def _quietly(self, name: str) -> Array:
        return self[name]

    @quietly
    def compute(self, formula: Formula) -> Array:
        return formula.compute(self)

    def __getitem__(self, name: str) -> Array:
        value = self._values.get(name)
        if value is None:
            value = self._values[name] = self._find(name)
        return value

    def stated(self, name: str) -> Array:
        number = self.case.numbers.get(name)
        if number is None:
            return self.space.column(name)
        if floor := self.plan.recipe(name).floor:
            return np.where(number < self[floor], np.nan, number)
        return self._is_listed(name, number) if name in self.case.part_lists else number

    def _is_listed(self, name: str, lists: Array) -> Array:
        """Return 1 for each shaft whose parts the key's list names, and 0 for the others."""
        table, rows = self.case.part_lists[name].table(self.space.catalogue), lists.astype(np.intp)
        places = [each for each in restricting_inputs()[name] if each != OUTPUT_FLANGE or self.plan.has_two_ends]
        return reduce(np.minimum, (table[rows, self.space.places_in(each)].astype(float) for each in places))

    def list_length(self, node: Node) -> int:
        per = self.rulebook.list_of(node)
        lengths = [each.shape[LIST] for name, each in self.case.numbers.items() if self.rulebook.per(name) == per]
        return max(lengths) if per and lengths else int(self["sections"].max()) if per == "section" else 1

    def padding(self, node: Node) -> Mask | None:
        """Where lines of several lengths share one array, mark the members that the shorter ones only repeat."""
        if self.rulebook.list_of(node) != "section" or (sections := self["sections"]).size == 1:
            return None
        repeated: Mask = along(LIST, range(int(sections.max()))) < sections.max() - sections
        return repeated

    def _find(self, name: str) -> Array:
        recipe = self.plan.recipe(name)
        if not recipe.stated:
            return UNKNOWN if value_needs_rows(self.plan, name) else self._first_of(recipe.branches)
        stated = self.stated(name)
        if recipe.branches and (gaps := np.isnan(stated)).any():
            if is_part_field(name) and self.space.catalogue.has_unknown_values:
                gaps = gaps & ~self.space.without_default(name)
            return np.where(gaps, self._first_of(recipe.branches), stated)
        return stated

    def _first_of(self, branches: tuple[PlannedBranch, ...]) -> Array:
        if not branches:
            return UNKNOWN
        first = branches[0]
        if first.condition is None:
            return first.formula.compute(self)
        return choose(
            first.condition.compute(self), first.formula.compute, lambda _: self._first_of(branches[1:]), self
        )

    def outcome(self, test: Test) -> Outcome:
        """Return the verdict on the whole shaft. A rule that reads a flange must hold at both ends.

        Where a shaft is known only by its compressed length, a rule must hold both drawn out and closed.
        """
        if not (self.plan.is_for_each_end(test) or self.plan.is_for_both_lengths(test)):
            return self.outcome_at_input(test)
        if test not in self._of_whole_shaft:
            outcomes = [each.outcome_at_input(test) for each in self.at_each_end(test)]
            if self.plan.is_for_both_lengths(test):
                outcomes.append(self.closed.outcome(test))
            self._of_whole_shaft[test] = _worst_of(outcomes)
        return self._of_whole_shaft[test]

    def at_each_end(self, test: Test) -> list["Evaluation"]:
        return [self, self.turned_round] if self.plan.is_for_each_end(test) else [self]

    def outcome_at_input(self, test: Test) -> Outcome:
        if test not in self._outcomes:
            self._outcomes[test] = self._judge(test)
        return self._outcomes[test]

    @cached_property
    def turned_round(self) -> "Evaluation":
        """Return the evaluation of the same shafts in which `flange` is the output's."""
        other = Evaluation(self.rulebook, self.case, self.space.turned_round(), self.strict)
        for name, value in self._values.items():
            if name.startswith(f"{OUTPUT_FLANGE}.") or not self.plan.reads_one_flange(name):
                other._values[at_other_end(name)] = value
        return other

    @cached_property
    def closed(self) -> "Evaluation":
        """Return the evaluation of the same shafts at their given compressed length."""
        return self.of(self.case.with_fact(FULLY_CLOSED, True)).with_values(self._supposed)

    @cached_property
    def _without_estimates(self) -> "Evaluation":
        return _WithoutEstimates(self.rulebook, self.case, self._space)

    @quietly
    def _judge(self, test: Test) -> Outcome:
        demand, capacity = test.demand.compute(self), test.capacity.compute(self)
        applies = test.when.compute(self) if test.when else None
        if rule_needs_rows(self.plan, test):
            demand = capacity = UNKNOWN
            applies = UNKNOWN if test.when and depends_on_classes(self.plan, test.when) else applies
        spare = capacity + _ROUNDING * abs(capacity) - demand
        known = np.isfinite(spare)
        passed = known & (spare >= 0)
        failed = known ^ passed
        if applies is not None:
            passed, failed = passed | (applies == 0), failed & (applies == 1)
        outcome = Outcome(demand, capacity, passed, failed, applies)
        if len(passed) > 1:
            outcome = _worst_member(outcome)
        if self.strict and not test.is_warning:
            trusted = outcome.passed & self._without_estimates.outcome_at_input(test).passed
            return Outcome(outcome.demand, outcome.capacity, trusted, outcome.failed, outcome.applies, outcome.member)
        return outcome


class _WithoutEstimates(Evaluation):
    def _find(self, name: str) -> Array:
        value = super()._find(name)
        return np.where(self.space.estimated(name), np.nan, value) if is_part_field(name) else value


def _worst_of(outcomes: Sequence[Outcome]) -> Outcome:
    """Judge the outcomes of one rule as the members of a list."""
    shape = np.broadcast_shapes(*(each.passed.shape for each in outcomes))

    def of_all(field: str) -> Any:
        return np.concatenate([np.broadcast_to(getattr(each, field), shape) for each in outcomes], axis=LIST)

    sides = {side: of_all(side) for side in ("demand", "capacity", "passed", "failed")}
    applies = None if outcomes[0].applies is None else of_all("applies")
    return replace(_worst_member(Outcome(**sides, applies=applies)), member=None)


def _worst_member(outcome: Outcome) -> Outcome:
    """A rule over a list holds only if it holds for every member."""
    standing = np.where(outcome.failed, 2, np.where(outcome.passed, 0, 1))
    load = np.nan_to_num(outcome.utilisation, nan=-np.inf)
    worst = np.where(standing == standing.max(LIST, keepdims=True), load, np.nan)
    member = np.argmax(worst == np.fmax.reduce(worst, LIST, keepdims=True), LIST, keepdims=True)

    def of_member(values: Array) -> Array:
        return np.take_along_axis(np.broadcast_to(values, worst.shape), member, LIST)

    return Outcome(
        of_member(outcome.demand),
        of_member(outcome.capacity),
        np.logical_and.reduce(outcome.passed, LIST, keepdims=True),
        np.logical_or.reduce(outcome.failed, LIST, keepdims=True),
        None if outcome.applies is None else of_member(outcome.applies),
        member.astype(float),
    )
