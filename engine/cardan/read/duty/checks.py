"""This module finds faults that lie between the keys of a duty: one missing, or two at odds."""

import re

from cardan.language import say
from cardan.read.duty.groups import DutyKeys, Vehicle
from cardan.read.duty.installation_checks import installation_faults
from cardan.read.duty.layouts import TRANSFER_KEYS, Layout, vehicle_layouts
from cardan.read.duty.missing_keys import Faults, has_any, missing, missing_among
from cardan.read.duty.number_checks import number_checks
from cardan.read.fields.format import NEWER_FORMAT
from cardan.read.fields.keys import dotted, fields_of
from cardan.read.method.rulefiles import method_inputs
from cardan.version import FORMAT

CYLINDERS_WITHOUT_DRIVER = say("is missing, though cylinders are given. Add diesel, petrol or compressor.")
MUST_BE_POSITIVE = ("torque", "power")
SHARED_WITH_SHAFTS = ("limits", "options", "only", "service_factor")
_VEHICLE_KEYS = ("engine_torque", "engine_speed", "gear_low", "gear_high", "axle_ratio", "wheel_radius", "rear_loads")
_OF_THE_FILE = ("format", "name", "shafts")


# A selection needs these, and a check runs whatever rules it can without them.
_ONLY_FOR_SELECTING = re.compile(r"torque|speed|life|motor\.power|(shafts\.\w+\.)?angle")


def faults_of(duty: DutyKeys, may_be_partial: bool = False) -> Faults:
    for path, message in _faults(duty):
        key = dotted(path)
        may_stay_out = may_be_partial and _ONLY_FOR_SELECTING.fullmatch(key) and not has_any(duty, key)
        if not may_stay_out:
            yield path, message
    yield from ((each.path, each.message()) for each in number_checks(duty.as_inputs()) if each.fails)


def _faults(duty: DutyKeys) -> Faults:
    if duty.format and duty.format > FORMAT:
        yield ("format",), NEWER_FORMAT
    if duty.driver in method_inputs()["cylinders"].needed_with["driver"] and not (duty.cylinders or duty.shock_factor):
        yield (
            ("cylinders",),
            say("is missing, and the shock factor of driver {driver} depends on it. Add it.", driver=duty.driver),
        )
    if duty.cylinders and not (duty.driver or duty.shock_factor):
        yield ("driver",), CYLINDERS_WITHOUT_DRIVER
    if duty.vehicle is not None:
        yield from _vehicle_duty(duty, duty.vehicle)
    elif duty.shafts is not None:
        yield (
            ("vehicle",),
            say("is missing, though shafts are listed. Add it, or give one shaft's keys without `shafts`."),
        )
    else:
        yield from _stationary(duty)


def _stationary(duty: DutyKeys) -> Faults:
    for key in MUST_BE_POSITIVE:
        if getattr(duty, key) == 0:
            yield (key,), say("is 0. Give a value above 0; only a class of a spectrum may be idle.")
    if duty.speed == 0 and has_any(duty, "power", "motor"):
        yield ("speed",), say("is 0, and at rest only a torque can be held. Give torque in place of power or motor.")
    if duty.spectrum:
        for key in ("torque", "power"):
            if getattr(duty, key) is not None:
                yield (key,), say("is given beside a spectrum. Give it in each class, or as peak_torque.")
        if duty.speed is not None and all(each.speed is not None for each in duty.spectrum):
            yield (
                ("speed",),
                say("is given beside a spectrum whose classes have their own. Remove it, or use max_speed."),
            )
    else:
        yield from _operating_point(duty)
    speeds = [duty.speed if each.speed is None else each.speed for each in duty.spectrum or ()] or [duty.speed]
    stands_still = set(speeds) == {0}
    if duty.life is None and not (has_any(duty, "options.waive") or stands_still):
        yield missing("life")
    yield from installation_faults(duty, (), duty.speed, duty.limits.sections if duty.limits else None)


def _operating_point(duty: DutyKeys) -> Faults:
    if not has_any(duty, "torque", "power", "motor"):
        yield missing("torque", others=("power", "motor.power", "spectrum"))
    elif not has_any(duty, "torque", "power", "motor.power", "motor.torque"):
        yield missing("motor", "power", name="motor.power", others=["motor.torque"])
    needs_motor_speed = has_any(duty, "motor.power") or (duty.motor and not has_any(duty, "speed", "road"))
    if needs_motor_speed and not has_any(duty, "motor.speed"):
        yield missing("motor", "speed", name="motor.speed")
    elif not has_any(duty, "speed", "motor.speed", "road"):
        yield missing("speed")
    if duty.road:
        yield from missing_among(duty, (), "road.speed", "road.axle_ratio")
        if not has_any(duty, "road.tyre", "road.wheel_diameter", "road.wheel_radius"):
            yield missing("road", "tyre", name="road.tyre", others=["road.wheel_diameter", "road.wheel_radius"])


def _vehicle_duty(duty: DutyKeys, vehicle: Vehicle) -> Faults:
    for key, field in fields_of(type(duty)).items():
        is_for_all = field.is_house or field.quantity.level == "duty" or key in (*_OF_THE_FILE, *SHARED_WITH_SHAFTS)
        if not is_for_all and getattr(duty, key) is not None:
            yield (key,), say("does not apply to a whole vehicle. Remove it, or give it for a shaft under `shafts`.")
    if vehicle.layout is None:
        yield ("vehicle", "layout"), say("is missing. Use one of {choices}.", choices=", ".join(vehicle_layouts()))
        return
    layout = vehicle_layouts()[vehicle.layout]
    yield from _vehicle(vehicle, layout)
    for name, shaft in (duty.shafts or {}).items():
        if name not in layout.shafts:
            yield (
                ("shafts", name),
                say(
                    "a {layout} has no such shaft. Use {shafts}.",
                    layout=vehicle.layout,
                    shafts=", ".join(layout.shafts),
                ),
            )
        for key, is_asked in (("life", shaft.life), ("load", shaft.load not in (None, "steady"))):
            if is_asked and not shaft.spectrum:
                yield (
                    ("shafts", name, key),
                    say("cannot be checked without the shaft's torques. Add a spectrum, or remove it."),
                )
        most_sections = next((each.sections for each in (shaft.limits, duty.limits) if each and each.sections), None)
        yield from installation_faults(shaft, ("shafts", name), None, most_sections)


def _vehicle(vehicle: Vehicle, layout: Layout) -> Faults:
    needed = (*_VEHICLE_KEYS, *TRANSFER_KEYS, "front_load") if layout.all_wheel else _VEHICLE_KEYS
    for key in needed:
        if getattr(vehicle, key) is None:
            yield missing("vehicle", key, name=f"vehicle.{key}")
    if vehicle.rear_loads is not None and len(vehicle.rear_loads) not in layout.rear_axles:
        message = say(
            "lists {count}, but a {layout} needs {needed}. Give one load for each rear axle.",
            count=len(vehicle.rear_loads),
            layout=vehicle.layout,
            needed=layout.rear_axles[0],
        )
        yield ("vehicle", "rear_loads"), message
    if vehicle.converter:
        for key in ("stall_ratio", "at"):
            if getattr(vehicle.converter, key) is None:
                yield missing("vehicle", "converter", key, name=f"vehicle.converter.{key}")
