"""This module finds how far each input can grow, and each unpublished catalogue value be off, before a shaft fails."""

from collections.abc import Callable
from typing import Any

import numpy as np

from cardan import limits
from cardan.evaluate.arrays import DUTY, Array, along
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import Test
from cardan.explain.advice.adjustable_inputs import AdjustableInput, adjustable_inputs
from cardan.explain.records import Headroom
from cardan.explain.shaft.assessment import Assessment
from cardan.read.catalogue.model import at_other_end

_POINTS = 256
_REFINEMENTS = 5
_MOST_GROWTH = 1e6
# A catalogue value that may be off by more than this factor is no worry.
_MOST_ERROR = 100


def margins_of(assessment: Assessment) -> dict[str, Any]:
    """Return the `headroom` of a result, and its `estimates` with their limits."""
    shaft_duty, shaft = assessment.shaft_duty, assessment.trace.evaluation
    names = {shaft_duty.context.vocabulary.key_of(name): name for name in assessment.deciding}
    return {
        "headroom": [_headroom(varied, shaft) for varied in adjustable_inputs(shaft_duty) if varied.has_headroom],
        "estimates": [
            each.model_copy(update=_nearest_limit(names.get(each.key, each.key), each.value, shaft))
            if each.value
            else each
            for each in assessment.estimates
        ],
    }


def _headroom(varied: AdjustableInput, shaft: Evaluation) -> Headroom:
    quantity, value = varied.quantity, varied.value
    top = quantity.below * (1 - 1e-9) if quantity.below else min(max(value, 1) * _MOST_GROWTH, limits.MAGNITUDE)
    top = top if quantity.max is None else min(top, quantity.max)
    values = value + np.concatenate([[0], np.geomspace(1e-9, 1, 4 * _POINTS)]) * (top - value)
    tests = [test for test in shaft.plan.rules if varied.moves(test)]
    limit, rule = _first_failure(lambda tried: shaft.of(varied.case_at(tried)), values, tests)
    # The last digits are the search's own, and could lie a hair beyond the edge.
    limit = None if limit is None else max(value, limit - 1e-11 * abs(limit))
    return Headroom(key=varied.written_key, unit=quantity.unit, value=value, limit=limit, rule=rule)


def _nearest_limit(name: str, value: float, shaft: Evaluation) -> dict[str, Any]:
    tests = [test for test in shaft.plan.rules if not shaft.plan.reach_of(test).isdisjoint((name, at_other_end(name)))]
    # Down and up in turn, so that the first failure is the nearer one.
    factors = np.geomspace(1, _MOST_ERROR, _POINTS)
    both_ways = np.column_stack([value / factors, value * factors]).ravel()
    limit, rule = _first_failure(
        lambda tried: shaft.with_values({name: along(DUTY, tried)}), both_ways, tests, stride=2
    )
    return {"limit": limit, "rule": rule}


def _first_failure(
    evaluate: Callable[[Array], Evaluation], values: Array, tests: list[Test], stride: int = 1
) -> tuple[float | None, str | None]:
    """Walk up to the first failure, then close in on it. Halving alone could jump a range that fails."""
    limit, rule = None, None
    for _ in range(_REFINEMENTS):
        evaluation = evaluate(values)
        failed = np.array([np.broadcast_to(evaluation.outcome(test).failed.ravel(), values.size) for test in tests])
        if not failed.any():
            break
        first = int(failed.any(axis=0).argmax())
        limit, rule = values.item(max(first - stride, 0)), tests[failed[:, first].argmax()].id
        tests = [test for test, fails in zip(tests, failed[:, first], strict=True) if fails]
        values, stride = np.linspace(limit, values[first], _POINTS), 1
    return limit, rule
