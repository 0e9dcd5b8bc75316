"""How far each input can grow before a shaft fails."""

import numpy as np

from cardan import limits
from cardan.evaluate.evaluation import Evaluation
from cardan.explain.adjustable_inputs import AdjustableInput, length_inputs, load_inputs
from cardan.explain.records import Headroom
from cardan.explain.shaft_duty import ShaftDuty

_POINTS = 256
_REFINEMENTS = 5
_MOST_GROWTH = 1e6


def headroom_of(shaft_duty: ShaftDuty, shaft: Evaluation) -> list[Headroom]:
    return [_headroom(varied, shaft) for varied in (*load_inputs(shaft_duty), *length_inputs(shaft_duty))]


def _headroom(varied: AdjustableInput, shaft: Evaluation) -> Headroom:
    """Walks up to the first failure, then closes in on it. Halving alone could jump a range that fails."""
    quantity = varied.quantity
    top = quantity.below * (1 - 1e-9) if quantity.below else min(max(varied.value, 1) * _MOST_GROWTH, limits.MAGNITUDE)
    values = varied.value + np.concatenate([[0], np.geomspace(1e-9, 1, 4 * _POINTS)]) * (top - varied.value)
    limit, rule = None, None
    tests = [test for test in shaft.plan.rules if varied.moves(test)]
    for _ in range(_REFINEMENTS):
        evaluation = shaft.of(varied.case_at(values))
        failed = np.array([np.broadcast_to(evaluation.outcome(test).failed.ravel(), values.size) for test in tests])
        if not failed.any():
            break
        first = int(failed.any(axis=0).argmax())
        limit, rule = values.item(max(first - 1, 0)), tests[failed[:, first].argmax()].id
        tests = [test for test, fails in zip(tests, failed[:, first], strict=True) if fails]
        values = np.linspace(limit, values[first], _POINTS)
    # The last digits are the search's own, and could lie a hair beyond the edge.
    limit = None if limit is None else max(varied.value, limit * (1 - 1e-11))
    return Headroom(key=varied.key, unit=quantity.unit, value=varied.value, limit=limit, rule=rule)
