"""Faults that lie between the keys of a duty: one missing, or two at odds."""

from collections.abc import Iterator

from cardan import limits
from cardan.errors import Fault
from cardan.read.duty.geometry import read_driveline
from cardan.read.duty.groups import DutyKeys, Installation, LoadClass, Vehicle
from cardan.read.duty.layouts import LAYOUTS, TRANSFER_KEYS, Layout
from cardan.read.fields.entries import TOO_MANY_CLASSES
from cardan.read.fields.format import NEWER_FORMAT
from cardan.read.fields.keys import Path
from cardan.read.method.rulefiles import method_inputs
from cardan.version import FORMAT

Faults = Iterator[tuple[Path, str]]
BOTH_TORQUE_AND_POWER = "torque and power are both given. Give one of them."
CYLINDERS_WITHOUT_DRIVER = "is missing, though cylinders are given. Add diesel, petrol or compressor."
MUST_BE_POSITIVE = ("torque", "power", "speed")
# Shares such as three times 33.3 should count as whole.
_SHARE_SLACK = 0.005


SHARED_WITH_SHAFTS = ("limits", "options", "service_factor")
_VEHICLE_KEYS = ("engine_torque", "engine_speed", "gear_low", "gear_high", "axle_ratio", "wheel_radius", "rear_loads")
_BESIDE_VEHICLE = ("format", "name", "driver", "cylinders", "flexible_coupling", "shock_factor", "vehicle", "shafts")


def faults_of(duty: DutyKeys) -> Faults:
    if duty.format and duty.format > FORMAT:
        yield ("format",), NEWER_FORMAT
    if duty.driver in ("diesel", "petrol", "compressor") and not (duty.cylinders or duty.shock_factor):
        yield ("cylinders",), f"is missing, and the shock factor of driver {duty.driver} depends on it. Add it."
    if duty.cylinders and not (duty.driver or duty.shock_factor):
        yield ("driver",), CYLINDERS_WITHOUT_DRIVER
    if duty.vehicle is not None:
        yield from _vehicle_duty(duty, duty.vehicle)
    elif duty.shafts is not None:
        yield ("vehicle",), "is missing, though shafts are listed. Add it, or give one shaft's keys without `shafts`."
    else:
        yield from _stationary(duty)


def _missing(*path: str | int, name: str = "", cure: str = "Add it") -> tuple[Path, str]:
    quantity = method_inputs()[name or str(path[-1])]
    unit = f", in {quantity.unit}" if quantity.unit and quantity.kind != "load" else ""
    return path, f"is missing. {cure} ({quantity.title[0].lower()}{quantity.title[1:]}{unit})."


def _stationary(duty: DutyKeys) -> Faults:
    for key in MUST_BE_POSITIVE:
        if getattr(duty, key) == 0:
            yield (key,), "is 0. Give a value above 0; only a class of a spectrum may be idle."
    if duty.spectrum:
        for key in ("torque", "power"):
            if getattr(duty, key) is not None:
                yield (key,), "is given beside a spectrum. Give it in each class, or as peak_torque."
        if duty.speed is not None and all(each.speed is not None for each in duty.spectrum):
            yield ("speed",), "is given beside a spectrum whose classes have their own. Remove it, or use max_speed."
    else:
        if duty.torque is not None and duty.power is not None:
            yield ("power",), BOTH_TORQUE_AND_POWER
        if duty.torque is None and duty.power is None:
            yield _missing("torque", cure="Add it, or power or a spectrum")
        if duty.speed is None:
            yield _missing("speed")
    if duty.life is None:
        yield _missing("life")
    yield from _installation(duty, (), duty.speed, duty.limits.sections if duty.limits else None)


def _installation(shaft: Installation, at: Path, speed: float | None, most_sections: int | None) -> Faults:
    has_angle = any(given is not None for given in (shaft.angle, shaft.angles, shaft.slopes, shaft.yaws))
    if shaft.spectrum:
        yield from _spectrum(shaft.spectrum, (*at, "spectrum"), speed, has_angle)
    elif not has_angle:
        yield _missing(*at, "angle", cure="Add it, or angles or slopes")
    if shaft.bearings:
        for key in ("spacing", "overhang"):
            if getattr(shaft.bearings, key) is None:
                yield _missing(*at, "bearings", key, name=f"bearings.{key}")
    try:
        line = read_driveline(shaft.angle, shaft.angles, shaft.slopes, shaft.yaws, shaft.phasing)
    except Fault as fault:
        yield (*at, fault.args[1]), fault.args[0]
        return
    if line is None:
        return
    key = next(key for key in ("angles", "slopes", "yaws", "phasing") if getattr(shaft, key))
    if line.sections < 1:
        needed = "two angles, or give angle" if key == "angles" else "three readings: input, shaft and output"
        yield (*at, key), f"gives one joint, but a shaft has two. List {needed}."
    if most_sections and line.sections > most_sections:
        yield (*at, key), f"makes {line.sections} sections, but limits.sections is {most_sections}. Raise the limit."
    if shaft.arrangement == "Z" and line.arrangement == "W" and not line.bend_planes:
        yield (*at, "arrangement"), "is Z, but the slopes bend the same way at both ends, which is W. Remove it."


def _spectrum(classes: list[LoadClass], at: Path, speed: float | None, has_angle: bool) -> Faults:
    if len(classes) > limits.LOAD_CLASSES:
        yield at, TOO_MANY_CLASSES
    for number, each in enumerate(classes, start=1):
        if each.share is None:
            yield _missing(*at, number, "share")
        if each.torque is not None and each.power is not None:
            yield (*at, number, "power"), BOTH_TORQUE_AND_POWER
        if each.torque is None and each.power is None:
            yield _missing(*at, number, "torque", cure="Add it, or power")
        if each.speed is None and speed is None:
            yield _missing(*at, number, "speed")
        if each.speed == 0 and each.power:
            yield (*at, number, "power"), "gives no torque at rest. Give torque for this class."
        if each.angle is None and not has_angle:
            yield _missing(*at, number, "angle")
    total = sum(each.share or 0 for each in classes)
    whole = any(abs(total / expected - 1) <= _SHARE_SLACK for expected in (1, 100))
    if not whole and all(each.share is not None for each in classes):
        yield at, f"the shares add up to {total:g}. Make each share a part of 100 (or of 1)."


def _vehicle_duty(duty: DutyKeys, vehicle: Vehicle) -> Faults:
    for key, value in duty:
        if value is not None and key not in (*_BESIDE_VEHICLE, *SHARED_WITH_SHAFTS):
            yield (key,), "does not apply to a whole vehicle. Remove it, or give it for a shaft under `shafts`."
    if vehicle.layout is None:
        yield ("vehicle", "layout"), f"is missing. Use one of {', '.join(LAYOUTS)}."
        return
    layout = LAYOUTS[vehicle.layout]
    yield from _vehicle(vehicle, layout)
    for name, shaft in (duty.shafts or {}).items():
        if name not in layout.shafts:
            yield ("shafts", name), f"a {vehicle.layout} has no such shaft. Use {', '.join(layout.shafts)}."
        for key, is_asked in (("life", shaft.life), ("load", shaft.load not in (None, "steady"))):
            if is_asked and not shaft.spectrum:
                yield (
                    ("shafts", name, key),
                    "cannot be checked without the shaft's torques. Add a spectrum, or remove it.",
                )
        most_sections = next((each.sections for each in (shaft.limits, duty.limits) if each and each.sections), None)
        yield from _installation(shaft, ("shafts", name), None, most_sections)


def _vehicle(vehicle: Vehicle, layout: Layout) -> Faults:
    for key in _VEHICLE_KEYS + ((*TRANSFER_KEYS, "front_load") if layout.all_wheel else ()):
        if getattr(vehicle, key) is None:
            yield _missing("vehicle", key, name=f"vehicle.{key}")
    for low, high in (("gear_low", "gear_high"), ("transfer_low", "transfer_high")):
        if (getattr(vehicle, low) or float("inf")) < (getattr(vehicle, high) or 0):
            yield ("vehicle", low), f"is smaller than {high}, but the low gear has the larger ratio. Swap the two."
    if vehicle.rear_loads is not None and len(vehicle.rear_loads) not in layout.rear_axles:
        message = f"lists {len(vehicle.rear_loads)}, but a {vehicle.layout} needs {layout.rear_axles[0]}."
        yield ("vehicle", "rear_loads"), f"{message} Give one load for each rear axle."
    if vehicle.converter:
        for key in ("stall_ratio", "at"):
            if getattr(vehicle.converter, key) is None:
                yield _missing("vehicle", "converter", key, name=f"vehicle.converter.{key}")
