"""This module computes the numbers behind the charts, from the same formulas as the selection."""

from dataclasses import dataclass, replace

import numpy as np

from cardan import limits
from cardan.evaluate.arrays import DUTY, Array, known
from cardan.explain.advice.adjustable_inputs import AdjustableInput, adjustable_input
from cardan.explain.records import Result
from cardan.explain.shaft_duty import ShaftDuty
from cardan.read.duty.installation_checks import length_keys

_POINTS = 200


@dataclass(frozen=True)
class Curves:
    """`point` is the operating point, `level` a horizontal limit, and `chosen` the label of the shaft's own curve."""

    x: Array
    lines: dict[str, Array]
    chosen: str
    point: tuple[float | None, float | None]
    level: float | None


def speed_over_length(shaft_duty: ShaftDuty, result: Result) -> Curves | None:
    """Return the speed that each tube of the size permits, with the shaft's number of sections."""
    shaft = result.shown_shaft
    space = replace(shaft_duty.space_with(shaft.joint, {}), sections=(shaft.sections,))
    evaluation = shaft_duty.evaluation.over(space)
    if not evaluation.plan.has("top_speed"):
        return None
    length = known(evaluation.value("length").item())
    shortest = known(evaluation.value("joint.min_length").item() * shaft.sections) or (length or 1000) / 4
    lengths = np.linspace(min(shortest, length or shortest), max(1.6 * (length or 0), 6 * shortest), _POINTS)
    # By the key that the duty gives, so that spans keep their proportions.
    varied = adjustable_input(shaft_duty, length_keys()) or AdjustableInput(shaft_duty, "length", ("length",), 0)
    tried = evaluation.of(varied.case_at(lengths * varied.value / length if length else lengths))
    lengths, speeds = tried.value("length").ravel(), tried.value("permitted_speed")
    rows = speeds.reshape(-1, speeds.shape[DUTY])
    lines = {tube: row for tube, row in zip(space.ids("tube"), rows, strict=False) if np.isfinite(row).any()}
    if not lines:
        return None
    level = known(evaluation.value("joint.max_speed").item())
    return Curves(lengths, lines, shaft.tube or "", (length, result.values["top_speed"]), level)


def life_over_angle(shaft_duty: ShaftDuty, result: Result) -> Curves | None:
    shaft = result.shown_shaft
    if not shaft_duty.evaluation.plan.has("life_reached"):
        return None
    evaluation = shaft_duty.evaluation.over(shaft_duty.space_with(shaft.joint, {}))
    life = known(evaluation.value("life_reached").item())
    required = known(evaluation.value("life").item())
    if life is None or not all(1 / limits.MAGNITUDE < hours < limits.MAGNITUDE for hours in (life, required or life)):
        return None
    by_offset = AdjustableInput(shaft_duty, "angle", ("angle",), evaluation.value("working_angle").item())
    varied = adjustable_input(shaft_duty, ["angle"]) or by_offset
    angles = np.linspace(0, min(max(2 * varied.value, 12), (90 + varied.value) / 2), _POINTS)
    lives = evaluation.of(varied.case_at(angles)).value("life_reached").ravel()
    return Curves(angles, {shaft.joint: lives}, shaft.joint, (varied.value, life), required)
