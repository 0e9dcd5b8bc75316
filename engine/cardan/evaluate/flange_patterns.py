"""This module works out how far the flanges of a catalogue differ that all fit what was measured on a machine."""

from dataclasses import replace

import numpy as np

from cardan.evaluate.arrays import AXES, Array, along
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.rulebook import Definition
from cardan.read.catalogue.model import OUTPUT_FLANGE

_FLANGES = AXES["flange"]


def flange_spreads(evaluation: Evaluation) -> dict[str, Array]:
    """Return each input that is declared as a spread, for every end that the duty describes."""
    space = evaluation.space
    if not (evaluation.plan.has_two_ends and space.catalogue.flanges):
        return {}
    places = along(_FLANGES, range(len(space.catalogue.flanges))).astype(np.intp)
    one_joint = space.with_joints([0])
    every_flange = replace(one_joint, positions={**one_joint.positions, "flange": places, OUTPUT_FLANGE: places})
    # An estimated size may be the true one, so strictness must not hide a flange here.
    over_flanges = Evaluation(evaluation.rulebook, evaluation.case, every_flange)
    described = {test.id for test in evaluation.plan.restrictions}
    spreads = (each for each in evaluation.rulebook.definitions.values() if each.quantity.among in described)
    return {each.name: _spread(over_flanges, each) for each in spreads if not each.file.is_house}


def _spread(evaluation: Evaluation, definition: Definition) -> Array:
    rulebook, plan, quantity = evaluation.rulebook, evaluation.plan, definition.quantity
    fits = evaluation.outcome(plan.test(rulebook.criteria[quantity.among])).passed
    sizes = evaluation.compute(plan.narrowed(rulebook.parse(quantity.spread_of, definition.file)))
    known = np.where(fits, sizes, np.nan)
    spread: Array = np.fmax.reduce(known, _FLANGES, keepdims=True) - np.fmin.reduce(known, _FLANGES, keepdims=True)
    return np.nan_to_num(spread)
