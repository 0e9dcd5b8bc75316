"""This module finds the warnings that keep a shaft provisional although it passes every rule.

They never change which shaft wins.
"""

from functools import reduce

import numpy as np

from cardan.evaluate.arrays import POINT, UNKNOWN, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import Test
from cardan.read.catalogue.model import is_part_field

_NO_SHAFT = np.zeros(POINT, dtype=bool)


def has_reservation(evaluation: Evaluation) -> Mask:
    """Tell for each shaft whether it can be no more than provisional."""
    plan = evaluation.plan
    if plan.is_provisional:
        return ~_NO_SHAFT
    raised = [evaluation.outcome(test).failed for test in plan.warnings if test.criterion.rule.makes_provisional]
    return _any_of([*raised, *contradictions(evaluation).values()])


def contradictions(evaluation: Evaluation) -> dict[str, Mask]:
    """Return for each contradiction within a part the shafts that have it, and for which a rule relies on it."""
    tests = (test for test in evaluation.plan.warnings if test.criterion.is_contradiction)
    return {
        test.id: _any_of([_is_relied_on(at_end, test) for at_end in evaluation.at_each_end(test)])
        for test in tests
        if evaluation.outcome(test).failed.any()
    }


def _is_relied_on(evaluation: Evaluation, contradiction: Test) -> Mask:
    """A rule relies on the values if it could not be decided without them."""
    fields = [name for formula in contradiction.formulas for name in formula.names if is_part_field(name)]
    without = evaluation.with_values(dict.fromkeys(fields, UNKNOWN))
    lost = [_is_decided(evaluation, rule) & ~_is_decided(without, rule) for rule in evaluation.plan.rules]
    return evaluation.outcome_at_input(contradiction).failed & _any_of(lost)


def _is_decided(evaluation: Evaluation, test: Test) -> Mask:
    outcome = evaluation.outcome_at_input(test)
    return outcome.passed | outcome.failed


def _any_of(masks: list[Mask]) -> Mask:
    return reduce(np.logical_or, masks, _NO_SHAFT)
