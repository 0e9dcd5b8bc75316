"""Where things stand in the two sketches; the templates draw them. Neither is to scale."""

import math
from dataclasses import dataclass
from itertools import accumulate

from cardan.explain.records import Result
from cardan.language import figure
from cardan.read.duty.layouts import LAYOUTS

Point = tuple[float, float]
_FIRST_JOINT, _LAST_JOINT, _MIDDLE, _DROP = 165, 555, 78, 44


@dataclass(frozen=True)
class ShaftSketch:
    joints: list[Point]
    angles: list[str]
    tilts: tuple[float, float]
    """Of the input and the output shaft, in degrees."""
    length: str
    free_length: str
    tube: str
    bearings: dict[str, float] | None
    is_w: bool


def shaft_sketch(result: Result) -> ShaftSketch:
    shaft = result.shown_shaft
    inputs = {step.name: step.values[0] for step in result.steps}
    is_w = inputs.get("arrangement") == "W"
    count = shaft.sections + 1
    xs = [_FIRST_JOINT + (_LAST_JOINT - _FIRST_JOINT) * at / shaft.sections for at in range(count)]
    # Each further span falls more steeply, so that every joint shows a bend.
    drops = [0, *accumulate(range(1, count))]
    ys = [_MIDDLE + (_DROP / 2 if is_w else _DROP * drop / drops[-1]) for drop in drops]
    angle = figure(result.values.get("working_angle"), "°")
    angles = [figure(each.angle, "°", 3) for each in result.joints] or [angle, *[""] * (count - 2), angle]
    tilt = math.degrees(math.atan2(_DROP, _LAST_JOINT - _FIRST_JOINT))
    length = inputs.get("length")
    travel = f" + {figure(inputs['travel'])} travel" if inputs.get("travel") else ""
    keys = ("spacing", "overhang", "spacing_out", "overhang_out")
    bearings = {key: value for key in keys if isinstance(value := inputs.get(f"bearings.{key}"), float)}
    return ShaftSketch(
        joints=list(zip(xs, ys, strict=True)),
        angles=angles,
        tilts=(tilt, -tilt) if is_w else (0, 0),
        length=f"length {figure(length, 'mm')}{travel}" if length else "length not given",
        free_length=f"free length {figure(inputs['free_length'], 'mm')}" if inputs.get("free_length") else "",
        tube=f"tube {shaft.tube}" if shaft.tube else "",
        bearings=bearings or None,
        is_w=is_w,
    )


@dataclass(frozen=True)
class VehicleSketch:
    layout: str
    axles: list[tuple[float, bool]]
    """Where each axle stands, and whether it is driven."""
    has_transfer: bool
    shafts: dict[str, tuple[Point, Point]]


def vehicle_sketch(layout: str) -> VehicleSketch:
    names, all_wheel = LAYOUTS[layout].shafts, LAYOUTS[layout].all_wheel
    fronts = [(50.0, all_wheel), *([(135.0, False)] if layout == "8x4" else [])]
    rears = [(390.0, True), *([(480.0, "B2" in names)] if LAYOUTS[layout].rear_axles[0] > 1 else [])]
    shafts = {
        "A": ((122.0, 70.0), (165.0, 70.0)),
        "A2": ((220.0, 70.0), (262.0, 70.0)),
        "B": ((312.0 if all_wheel else 220.0, 70.0), (380.0, 70.0)),
        "B2": ((400.0, 70.0), (470.0, 70.0)),
        "C": ((262.0, 108.0), (60.0, 108.0)),
    }
    return VehicleSketch(layout, fronts + rears, all_wheel, {name: shafts[name] for name in names})
