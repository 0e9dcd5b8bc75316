"""This module narrows the builds of one joint to its standard parts."""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from cardan.evaluate.arrays import AXES, POINT
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Space


def with_standard(evaluation: Evaluation, places: Iterable[str]) -> Space:
    """Fix in each place the first choice that the duty's restrictions allow, or else the very first."""
    for place in places:
        choices = evaluation.space.ids(place)
        if place in AXES and len(choices) > 1:
            masks = (evaluation.outcome(test).passed for test in evaluation.plan.restrictions)
            own = (mask for mask in masks if mask.shape[AXES[place]] > 1)
            allowed = reduce(np.logical_and, own, np.ones(POINT, dtype=bool))
            first = np.moveaxis(allowed, AXES[place], 0).reshape(allowed.shape[AXES[place]], -1).any(axis=1).argmax()
            evaluation = evaluation.over(evaluation.space.with_options(place, [choices[first]]))
    return evaluation.space
