"""From geometry as people measure it to the true angle, sign and bend plane of each joint."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cardan.errors import Fault
from cardan.read.fields.values import accepts, describe_range
from cardan.read.method.rulefiles import method_inputs

Vector = NDArray[np.float64]
# Trigonometry leaves dust, which would turn exactly 3° into a hair more.
_DIGITS = 10


class Driveline(NamedTuple):
    angles: tuple[float, ...]
    signs: tuple[int, ...]
    bend_planes: tuple[float, ...] = ()
    """Each joint's plane from the first's, clockwise seen from the input; empty where all are the same."""
    arrangement: str | None = None

    @property
    def sections(self) -> int:
        return len(self.angles) - 1


def read_driveline(
    angle: float | None,
    angles: Sequence[float] | None,
    slopes: Sequence[float] | None,
    yaws: Sequence[float] | None,
    phasing: Sequence[str] | None,
) -> Driveline | None:
    """None where a bare `angle` leaves the number of joints open. A Fault carries its key as second argument."""
    measured = slopes if slopes is not None else yaws
    key = "slopes" if slopes is not None else "yaws" if yaws is not None else "angles"
    if sum(given is not None for given in (angle, angles, measured)) > 1:
        raise Fault("the angles are given twice. Give one of angle, angles and slopes (with yaws).", key)
    most = int(method_inputs()["limits.sections"].max or 0)
    if max(len(angles or ()) - 1, len(measured or ()) - 2, len(phasing or ())) > most:
        raise Fault(f"makes more than the limit of {most} sections. Split the driveline.", key)
    if measured is not None:
        if slopes is not None and yaws is not None and len(slopes) != len(yaws):
            raise Fault(f"has {len(yaws)} readings, but slopes has {len(slopes)}. Give one of each per shaft.", "yaws")
        level = [0.0] * len(measured)
        return _measured(slopes or level, yaws or level, phasing or (), key)
    if angles is None and phasing:
        if angle is None:
            raise Fault("needs the joint angles. Add angles or slopes.", "phasing")
        angles = [angle] * (len(phasing) + 1)
    return None if angles is None else Driveline(tuple(angles), _signs(len(angles), phasing or ()))


def _signs(joints: int, phasing: Sequence[str]) -> tuple[int, ...]:
    if phasing and len(phasing) >= joints:
        raise Fault(f"has {len(phasing)} entries for {joints} joints. Give one for each shaft between two.", "phasing")
    flips = [1 if yokes == "crossed" else -1 for yokes in phasing] + [-1] * (joints - 1 - len(phasing))
    return tuple(accumulate(flips, lambda sign, flip: sign * flip, initial=1))


def _measured(slopes: Sequence[float], yaws: Sequence[float], phasing: Sequence[str], key: str) -> Driveline:
    if len(slopes) < 2:
        raise Fault("needs three readings: input, shaft and output.", key)
    down, left = np.radians(slopes), np.radians(yaws)
    directions = np.column_stack([np.cos(down) * np.cos(left), np.cos(down) * np.sin(left), -np.sin(down)])
    axes = [np.cross(before, after) for before, after in pairwise(directions)]
    angles = tuple(
        _degrees(float(np.linalg.norm(axis)), float(before @ after))
        for axis, (before, after) in zip(axes, pairwise(directions), strict=True)
    )
    quantity = method_inputs()["angles"]
    if not accepts(quantity, max(angles)):
        raise Fault(f"makes a joint angle of {max(angles):g}°. Each must be {describe_range(quantity)}.", key)
    turns = _turns(directions, axes, angles)
    # A yoke looks the same after half a turn.
    planes = tuple(accumulate(round(90 - (90 - turn) % 180, _DIGITS) for turn in turns))
    # Z is the one arrangement whose couples cancel, so a line that is not plainly Z counts as W.
    opposite = abs(sum(turns) % 360 - 180) < 1e-6 or not (angles[0] and angles[-1])
    return Driveline(angles, _signs(len(angles), phasing), planes if any(planes) else (), "Z" if opposite else "W")


def _turns(directions: Vector, axes: Sequence[Vector], angles: Sequence[float]) -> list[float]:
    """By how much each joint's bend axis is turned about the shaft before it. A straight joint has no axis."""
    turns = []
    previous = None
    for shaft, axis, angle in zip(directions, axes, angles, strict=False):
        unit = axis / np.linalg.norm(axis) if angle else previous
        if previous is None or unit is None:
            turns.append(0.0)
        else:
            turns.append(_degrees(float(np.cross(previous, unit) @ shaft), float(previous @ unit)))
        previous = unit
    return turns


def _degrees(sine: float, cosine: float) -> float:
    return round(float(np.degrees(np.arctan2(sine, cosine))), _DIGITS)
