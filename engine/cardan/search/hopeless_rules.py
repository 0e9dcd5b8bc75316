"""This module finds rules that are skipped for want of an input, and that would fail whatever that input is.

Each missing input is tried over its whole range. A rule is hopeless only if it fails at every point and comes nearest
to passing at an end of the range, since a rule with a best value in between might pass in a window that no point hits.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from cardan import limits
from cardan.evaluate.arrays import DUTY, Array, Mask, along
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import Test
from cardan.read.method.declarations import Quantity

_HAIR = 1e-9
_BETWEEN = 4


class Probe(NamedTuple):
    """A probe tries a skipped rule under an evaluation that has one duty for each point of its missing inputs."""

    test: Test
    evaluation: Evaluation
    missing: tuple[str, ...]
    is_corner: Mask

    @property
    def names(self) -> set[str]:
        return self.evaluation.plan.reach_of(self.test)

    @property
    def hopeless(self) -> Mask:
        """Tell for each shaft whether the rule fails whatever the missing inputs are."""
        outcome = self.evaluation.outcome(self.test)
        loads = self._loads()
        best = loads[..., self.is_corner].min(DUTY)
        # Without any capacity, a utilisation is infinite, and does not tell where the rule is nearest to passing.
        is_best_at_corner = np.isfinite(best) & (best <= loads.min(DUTY) * (1 + _HAIR))
        hopeless: Mask = outcome.failed.all(DUTY, keepdims=True) & is_best_at_corner[..., None]
        return hopeless

    def _loads(self) -> Array:
        loads = self.evaluation.outcome(self.test).utilisation
        return np.broadcast_to(loads, (*loads.shape[:DUTY], len(self.is_corner)))

    def mildest(self) -> Evaluation:
        """Return the evaluation of one shaft at the point where the rule comes nearest to passing."""
        best = np.where(self.is_corner, self._loads().ravel(), np.nan)
        return self.evaluation.of(self.evaluation.case.part(np.array([np.nanargmin(best)])))


def probes_of(evaluation: Evaluation, tests: Iterable[Test]) -> Iterator[Probe]:
    """Yield a probe for each rule that lacks nothing but inputs which every drive has."""
    definitions = evaluation.rulebook.definitions
    grids: dict[tuple[str, ...], tuple[Evaluation, Mask]] = {}
    for test in tests:
        missing = tuple(sorted(test.needs))
        if test.is_warning or test.is_waived or not missing:
            continue
        if all(definitions[name].quantity.every_drive for name in missing):
            if missing not in grids:
                grids[missing] = _over_ranges(evaluation, missing)
            grid, is_corner = grids[missing]
            if not (probed := grid.plan.test(test.criterion)).skipped:
                yield Probe(probed, grid, missing, is_corner)


def may_pass(evaluation: Evaluation) -> list[Mask]:
    """Return for each skipped rule the shafts that do not fail it whatever its missing inputs are."""
    return [~probe.hopeless for probe in probes_of(evaluation, evaluation.plan.tests)]


def _over_ranges(evaluation: Evaluation, names: tuple[str, ...]) -> tuple[Evaluation, Mask]:
    ranges = [_points(evaluation.rulebook.definitions[name].quantity) for name in names]
    columns = np.array(list(product(*ranges))).T
    is_end = [np.isin(column, (points[0], points[-1])) for column, points in zip(columns, ranges, strict=True)]
    case = evaluation.case.with_numbers(
        {name: along(DUTY, column) for name, column in zip(names, columns, strict=True)}
    )
    return evaluation.of(case), np.all(is_end, axis=0)


def _points(quantity: Quantity) -> list[float]:
    lowest = (quantity.above or 0) + _HAIR if quantity.min is None else quantity.min
    highest = quantity.below * (1 - _HAIR) if quantity.below else quantity.max or limits.MAGNITUDE
    return [lowest, *np.geomspace(1, highest, _BETWEEN + 1)[:-1].tolist(), highest]
