"""What makes one shaft better than another, and which rules bar a shaft. The one and the many searches share this."""

from collections.abc import Iterable
from enum import Enum
from typing import Literal, NamedTuple

import numpy as np

from cardan.evaluate.arrays import Array, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import Test

# Costs and masses are compared in millionths, so that 0.1 + 0.2 ties with 0.3.
GRAIN = 1e6


class Tier(Enum):
    """How much a shaft must show. A shaft of the first tier beats every shaft of the second."""

    SELECTED = "selected"
    PROVISIONAL = "provisional"


def tiers(evaluation: Evaluation) -> tuple[Tier, ...]:
    return (Tier.SELECTED,) if evaluation.strict else (Tier.SELECTED, Tier.PROVISIONAL)


def status_of(evaluation: Evaluation, tier: Tier) -> Literal["selected", "provisional"]:
    """A shaft whose life is waived is never more than provisional."""
    return "provisional" if evaluation.plan.listed("options.waive") else tier.value


def admitted(evaluation: Evaluation, tier: Tier, tests: Iterable[Test] | None = None) -> dict[str, Mask]:
    """For each rule, over its scope, the shafts that it lets through."""
    masks = {}
    for test in evaluation.plan.rules if tests is None else tests:
        outcome = evaluation.outcome(test)
        must_pass = tier is Tier.SELECTED or test.criterion.rule.essential
        masks[test.id] = outcome.passed if must_pass else ~outcome.failed
    return masks


class Measures(NamedTuple):
    """What shafts are ranked by. Unknown is infinite here, so a part cannot win by having no price."""

    cost_terms: tuple[Array, ...]
    rating: Array
    mass: Array


def measures_of(evaluation: Evaluation) -> Measures:
    terms = tuple(_last_if_unknown(evaluation.compute(term)) for term in evaluation.plan.cost_terms)
    # Without prices the smallest size wins, and a sizing by strength may have no ratings to tell it by.
    size = "joint.max_torque" if evaluation.plan.listed("options.waive") else "joint.rating"
    return Measures(terms, _last_if_unknown(evaluation.value(size)), _last_if_unknown(evaluation.value("mass")))


def _last_if_unknown(values: Array) -> Array:
    return np.fmin(values, np.inf)


def in_grains(values: Array) -> Array:
    grains = values * GRAIN
    return np.rint(grains, out=grains)


def rank(cost: Array, rating: Array, mass: Array) -> tuple[Array, Array, Array]:
    """Compared in turn, lowest first: the cost, the rating where there is no cost, the mass."""
    return in_grains(cost), np.where(cost == np.inf, rating, 0), in_grains(mass)


def rank_of_one(cost: float, rating: float, mass: float) -> tuple[float, float, float]:
    """`rank` for plain numbers: the solver asks for it at every node, where NumPy is ten times slower."""
    return round(cost * GRAIN, 0), rating if cost == np.inf else 0, round(mass * GRAIN, 0)
