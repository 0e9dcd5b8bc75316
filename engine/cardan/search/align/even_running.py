"""This module finds the adjustments that make a line run evenly.

The rulebook judges the candidates, many at once along the duty axis.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from math import ceil, inf, isfinite
from typing import Any, NamedTuple

import numpy as np

from cardan.cancellation import stop_if_cancelled
from cardan.errors import Fault
from cardan.evaluate.arrays import LIST, Array
from cardan.evaluate.cases import Case, case_from, stacked
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import Form, Plan, Test
from cardan.evaluate.rulebook import Rulebook
from cardan.read.duty.geometry import readings_of, within_quarter_turn
from cardan.search.align.adjustments import Adjustment, Inputs

Moves = tuple[tuple[Adjustment, int], ...]
"""Each adjustment comes with its steps, in the order in which they are made."""

_COARSE_POINTS, _ZOOM, _SEEDS = 24, 4, 3
_PAIRS, _ROUNDS = 2, 2
_SLACK = 1 + 1e-9


class Trial(NamedTuple):
    moves: Moves
    changed: dict[str, Any]
    equivalent_angle: float
    largest_angle: float
    is_even: bool
    loads: dict[str, float]
    """Each other test that fails has its utilisation here."""
    is_zero: bool = False
    """What is left of the equivalent angle is less than one step would change."""


def line_tests(plan: Plan) -> list[Test]:
    """Return all that the joint angles bear on and that needs no parts, house rules too."""
    criteria = plan.rulebook.criteria.values()
    beyond_selection = [plan.test(each) for each in criteria if each.is_standalone and each.rule.of_uneven_running]
    return [test for test in (*plan.tests, *beyond_selection) if not test.skipped and "angles" in plan.reach_of(test)]


class Aligner:
    """`shaft` is the evaluation of the given shaft, if there is one. No change may make it fail, or fail by more."""

    def __init__(self, rulebook: Rulebook, inputs: Inputs, shaft: Evaluation | None = None) -> None:
        self.shaft = shaft
        self.rulebook = rulebook
        self.inputs = inputs
        self._tests: dict[Plan, list[Test]] = {}
        present = Evaluation(rulebook, case_from(inputs, has_parts=False))
        self.steepest = max(present.value(name).max() for name in ("angles", "steepest_cure"))
        [self.present] = self._tried([()])

    def best_changes(self, adjustments: Sequence[Adjustment]) -> list[Trial]:
        """Return the cures, the smallest first among those that cost no life, or else what comes nearest."""
        singles = sorted((self._best_steps(((each, 0),), 0) for each in adjustments), key=self._rank)
        found = [each for each in singles if each.changed]
        if not any(each.is_even and not self.raised(each) for each in found):
            best = self._merit(singles[0])
            found += [each for each in self._pairs(found[:_PAIRS], adjustments) if self._merit(each) < best]
        if cures := [each for each in found if each.is_even]:
            clean = [each for each in cures if not self.raised(each)]
            # Beside a clean single cure, one that trades a warning for another is of no use.
            kept = clean if any(len(each.moves) == 1 for each in clean) else cures
            return sorted(kept, key=self._preference)
        better = [each for each in found if each.equivalent_angle * _SLACK < self.present.equivalent_angle]
        return sorted(better, key=self._rank)[:1]

    def raised(self, trial: Trial) -> list[str]:
        """Return the tests that fail anew, or by more than before."""
        return [name for name, load in trial.loads.items() if load > self.present.loads.get(name, 0) * _SLACK]

    def _merit(self, trial: Trial) -> tuple[float, ...]:
        return (0, len(self.raised(trial))) if trial.is_even else (1, round(trial.equivalent_angle, 1))

    def _rank(self, trial: Trial) -> tuple[float, ...]:
        left = 0 if trial.is_zero else trial.equivalent_angle
        return *self._merit(trial), len(trial.loads), left, self._size(trial)

    def _preference(self, cure: Trial) -> tuple[float, ...]:
        is_steeper = cure.largest_angle > self.present.largest_angle * _SLACK
        return len(self.raised(cure)), len(cure.loads), is_steeper, self._size(cure)

    def _size(self, trial: Trial) -> float:
        """Return the size in degrees. A moved bearing counts by the section that it turns most."""
        size = 0.0
        for adjustment, steps in trial.moves:
            if adjustment.part == "bearing" and steps:
                old, new = (
                    readings_of(each, adjustment.key) for each in (self.inputs, {**self.inputs, **trial.changed})
                )
                size += max(abs(within_quarter_turn(b - a)) for a, b in zip(old[1:-1], new[1:-1], strict=True))
            else:
                size += abs(steps) * adjustment.step
        return size

    def _pairs(self, firsts: Sequence[Trial], adjustments: Sequence[Adjustment]) -> list[Trial]:
        """Try a second adjustment after each of the best single ones, and then the two in turn."""
        pairs = [
            self._best_steps((*first.moves, (second, 0)), 1)
            for first in firsts
            for second in adjustments
            if second != first.moves[0][0]
        ]
        polished: dict[frozenset[Adjustment], Trial] = {}
        for pair in sorted(pairs, key=self._rank)[: 2 * _PAIRS]:
            for which in (0, 1) * _ROUNDS:
                if not pair.is_zero:
                    pair = self._best_steps(pair.moves, which)
            if all(steps for _, steps in pair.moves):
                polished.setdefault(frozenset(each for each, _ in pair.moves), pair)
        return sorted(polished.values(), key=self._rank)[:_PAIRS]

    def _best_steps(self, moves: Moves, which: int) -> Trial:
        """Search the whole reach of one of the moves: coarsely, then ever more finely about the hopeful places."""
        adjustment, start = moves[which]
        stride = max(ceil(adjustment.reach / _COARSE_POINTS), 1)
        wanted = {start, *range(0, adjustment.reach + 1, stride), *range(0, -adjustment.reach - 1, -stride)}
        trials: dict[int, Trial] = {}
        asked: set[int] = set()
        while wanted:
            asked |= wanted
            candidates = [(*moves[:which], (adjustment, steps), *moves[which + 1 :]) for steps in sorted(wanted)]
            trials |= {each.moves[which][1]: each for each in self._tried(candidates)}
            lows = _lows(trials)
            trials |= {at: trials[at]._replace(is_zero=_is_zero(trials, at)) for at in lows}
            seeds = {*lows, *sorted(trials, key=lambda at: self._rank(trials[at]))[:_SEEDS]}
            wide, stride = stride, ceil(stride / _ZOOM)
            near = {seed + way * by for seed in seeds for way in (1, -1) for by in range(stride, wide + 1, stride)}
            wanted = {steps for steps in near - asked if abs(steps) <= adjustment.reach}
        return min(trials.values(), key=self._rank)

    def _tried(self, candidates: Iterable[Moves]) -> list[Trial]:
        """Leave out the moves that make no line."""
        stop_if_cancelled()
        kinds: dict[object, list[tuple[Moves, dict[str, Any], Case]]] = defaultdict(list)
        for moves in candidates:
            with suppress(Fault):
                changed: dict[str, Any] = {}
                for adjustment, steps in moves:
                    changed |= adjustment.applied({**self.inputs, **changed}, steps)
                case = case_from({**self.inputs, **changed}, has_parts=False)
                kinds[case.kind].append((moves, changed, case))
        return [trial for alike in kinds.values() for trial in self._judged(alike)]

    def _judged(self, alike: Sequence[tuple[Moves, dict[str, Any], Case]]) -> Iterable[Trial]:
        evaluation = Evaluation(self.rulebook, stacked([case for _, _, case in alike]))
        if evaluation.plan not in self._tests:
            self._tests[evaluation.plan] = line_tests(evaluation.plan)

        def for_each(values: Array) -> list[float]:
            found: list[float] = np.broadcast_to(values.ravel(), len(alike)).tolist()
            return found

        uneven = [False] * len(alike)
        loads: list[dict[str, float]] = [{} for _ in alike]
        for test in self._tests[evaluation.plan]:
            outcome, is_uneven = evaluation.outcome(test), test.criterion.rule.of_uneven_running
            for at, load in enumerate(for_each(np.where(outcome.failed, outcome.utilisation, 0))):
                if load and is_uneven:
                    uneven[at] = True
                elif load:
                    loads[at][test.id] = load
        largest = for_each(evaluation.value("angles").max(LIST))
        harmed = for_each(self._harms_shaft(evaluation.case))
        for at, angle in enumerate(for_each(evaluation.value("equivalent_angle"))):
            if isfinite(angle) and largest[at] <= self.steepest * _SLACK and not harmed[at]:
                yield Trial(alike[at][0], alike[at][1], angle, largest[at], not uneven[at], loads[at])

    def _harms_shaft(self, lines: Case) -> Array:
        harmed = np.zeros(lines.count)
        if self.shaft:
            facts = frozenset((self.shaft.plan.facts | dict(lines.form.facts)).items())
            numbers = {name: each for name, each in lines.numbers.items() if name != "sections"}
            tried = self.shaft.of(replace(lines, form=Form(frozenset(numbers), facts), numbers=numbers))
            before = {test.id: self.shaft.outcome(test).utilisation.item() for test in self.shaft.plan.rules}
            for test in tried.plan.rules:
                outcome = tried.outcome(test)
                harmed += (outcome.failed & ~(outcome.utilisation <= before.get(test.id, 0) * _SLACK)).ravel()
        return harmed


def _lows(trials: dict[int, Trial]) -> list[int]:
    """Return the steps at which the equivalent angle is lower than on either side."""
    places = sorted(trials)
    angles = [inf, *(trials[at].equivalent_angle for at in places), inf]
    falls = [after * _SLACK < before for before, after in pairwise(angles)]
    return [at for at, (into, beyond) in zip(places, pairwise(falls), strict=True) if into and not beyond]


def _is_zero(trials: dict[int, Trial], at: int) -> bool:
    """Near a zero the square of the equivalent angle grows in proportion to the distance from it."""
    beside = [trials[each].equivalent_angle for each in (at - 1, at + 1) if each in trials]
    return 2 * trials[at].equivalent_angle ** 2 <= max(beside, default=0) ** 2
