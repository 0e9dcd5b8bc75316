"""This module says what makes one shaft better than another, and which rules bar a shaft.

The one and the many searches share this.
"""

from collections.abc import Iterable, Sequence
from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from cardan.evaluate.arrays import Array, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import Test
from cardan.evaluate.space import Positions

# Costs and masses are compared in millionths, so that 0.1 + 0.2 ties with 0.3.
GRAIN = 1e6


class Tier(Enum):
    """A tier says how much a shaft must show. A shaft of the first tier beats every shaft of the second."""

    SELECTED = "selected"
    PROVISIONAL = "provisional"


def tiers(evaluation: Evaluation) -> tuple[Tier, ...]:
    return (Tier.SELECTED,) if evaluation.strict else (Tier.SELECTED, Tier.PROVISIONAL)


def admitted(evaluation: Evaluation, tier: Tier, tests: Iterable[Test] | None = None) -> dict[str, Mask]:
    """Return for each rule, over its scope, the shafts that it lets through."""
    masks = {}
    for test in evaluation.plan.rules if tests is None else tests:
        outcome = evaluation.outcome(test)
        must_pass = tier is Tier.SELECTED or test.criterion.rule.essential
        masks[test.id] = outcome.passed if must_pass else ~outcome.failed
    return masks


class Measures(NamedTuple):
    """Shafts are ranked by these. Unknown is infinite here, so a part cannot win by having no price."""

    cost_terms: tuple[Array, ...]
    rating: Array
    mass: Array


def measures_of(evaluation: Evaluation) -> Measures:
    terms = tuple(_last_if_unknown(evaluation.compute(term)) for term in evaluation.plan.cost_terms)
    # Without prices the smallest size wins, and a sizing by strength may have no ratings to tell it by.
    size = "joint.max_torque" if "life" in evaluation.plan.listed("options.waive") else "joint.rating"
    return Measures(terms, _last_if_unknown(evaluation.value(size)), _last_if_unknown(evaluation.value("mass")))


def _last_if_unknown(values: Array) -> Array:
    return np.fmin(values, np.inf)


def in_grains(values: Any) -> Any:
    return np.rint(values * GRAIN) if isinstance(values, np.ndarray) else round(values * GRAIN, 0)


def _where(condition: Any, then: Any, otherwise: float) -> Any:
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def rank(cost: Any, rating: Any, mass: Any) -> tuple[Any, Any, Any]:
    """Return what shafts are compared by in turn, lowest first: cost, rating where there is no cost, and mass.

    It takes arrays, and also plain numbers: the solver asks at every node, where NumPy is ten times slower.
    """
    return in_grains(cost), _where(cost == np.inf, rating, 0), in_grains(mass)


def ranks_before(ranks: Sequence[Any], other: Sequence[Any], or_level: bool = False) -> Any:
    """Tell for each of many shafts whether it comes before the other, as a comparison of two tuples would."""
    before = ranks[-1] <= other[-1] if or_level else ranks[-1] < other[-1]
    for own, theirs in zip(ranks[-2::-1], other[-2::-1], strict=True):
        before = (own < theirs) | ((own == theirs) & before)
    return before


def in_rank_order(ranks: Any, axis: int = -1) -> Positions:
    """Return the places of many shafts, the best first. Those that are level keep their order."""
    order: Positions = np.lexsort(ranks[::-1], axis=axis)
    return order
