"""This module finds faults between the keys of one shaft: its angles, lengths, sections and load classes."""

from math import nan

from cardan import limits
from cardan.errors import Fault
from cardan.language import say
from cardan.read.duty.geometry import Driveline, check_sections, line_of, under_load
from cardan.read.duty.groups import Installation, LoadClass
from cardan.read.duty.missing_keys import Faults, has_any, missing, missing_among
from cardan.read.fields.entries import TOO_MANY_CLASSES
from cardan.read.fields.keys import KeyPath
from cardan.read.method.vocabulary import BUNDLED, at_odds

_OFFSETS = ("offset", "side_offset")
_LARGER_OFFSETS = ("working_offset", "max_offset")
_JOINT_ANGLES = ("angles", "slopes", "yaws")


def length_keys() -> tuple[str, ...]:
    """Return each way in which a duty can say how long its shaft is."""
    return "length", *BUNDLED.alternatives_of("length")


def _clash_faults(keys: Installation | LoadClass, at: KeyPath) -> Faults:
    def is_given(name: str) -> bool:
        return name.partition(".")[0] in keys.model_fields_set and has_any(keys, name)

    return (((*at, *key.split(".")), at_odds(key, other)) for key, other in keys.vocabulary.clashes(is_given))


def installation_faults(shaft: Installation, at: KeyPath, speed: float | None, most_sections: int | None) -> Faults:
    yield from _clash_faults(shaft, at)
    has_angle = has_any(shaft, "angle", *_JOINT_ANGLES, *_OFFSETS)
    if shaft.spectrum and shaft.log:
        yield from _log(shaft.spectrum, at, speed, has_angle)
    elif shaft.spectrum:
        yield from _spectrum(shaft.spectrum, (*at, "spectrum"), speed, has_angle)
    elif not (has_angle or has_any(shaft, *_LARGER_OFFSETS)):
        yield missing(*at, "angle", others=("angles", "slopes", "offset"))
    if shaft.bearings:
        yield from missing_among(shaft, at, "bearings.spacing", "bearings.overhang")
    if shaft.inertias:
        yield from missing_among(shaft, at, "inertias.input", "inertias.output")
    yield from _parallel_shafts(shaft, at, has_angle)
    try:
        check_sections(len(shaft.spans or ()), "spans")
        # The line must be possible at rest as well as under load.
        line_of(vars(shaft))
        line = line_of(under_load(vars(shaft)))
    except Fault as fault:
        yield (*at, fault.args[1]), fault.message
    else:
        yield from _sections(shaft, at, line, most_sections)


def _parallel_shafts(shaft: Installation, at: KeyPath, has_angle: bool) -> Faults:
    keys = [key for key in (*_OFFSETS, *_LARGER_OFFSETS, "distance") if getattr(shaft, key) is not None]
    if not keys or (keys == ["side_offset"] and shaft.slopes):
        return
    if shaft.arrangement == "W" or (shaft.distance is not None and has_any(shaft, *_JOINT_ANGLES)):
        other = "arrangement" if shaft.arrangement == "W" else next(key for key in _JOINT_ANGLES if getattr(shaft, key))
        yield (
            (*at, keys[-1]),
            say(
                "{key} holds for parallel shafts, but {other} is given. Give length and the angles.",
                key=keys[-1],
                other=other,
            ),
        )
    elif not has_any(shaft, *_OFFSETS):
        if larger := [key for key in keys if key in _LARGER_OFFSETS]:
            yield (
                (*at, "offset"),
                say("is missing, though {key} is given. Add the smallest offset, which may be 0.", key=larger[-1]),
            )
        elif not (has_angle or shaft.spectrum):
            yield (*at, "distance"), say("gives no length without the offset or the angle. Add one, or give length.")
    elif any(each.angle is not None for each in shaft.spectrum or ()):
        yield (*at, keys[0]), at_odds(keys[0], "spectrum.angle")
    elif not has_any(shaft, *length_keys()):
        yield (
            (*at, "distance"),
            say("is missing, and {key} gives no angle without it. Add distance or length.", key=keys[0]),
        )


def _sections(shaft: Installation, at: KeyPath, line: Driveline | None, most_sections: int | None) -> Faults:
    if line is None and not shaft.spans:
        return
    key = next(key for key in (*_JOINT_ANGLES, "phasing", "spans") if getattr(shaft, key))
    count = line.sections if line else len(shaft.spans or ())
    if count < 1 and key == "angles":
        yield (*at, key), say("gives one joint, but a shaft has two. List two angles, or give angle.")
    elif count < 1:
        yield (*at, key), say("gives one joint, but a shaft has two. List three readings: input, shaft and output.")
    elif shaft.spans and len(shaft.spans) != count:
        yield (
            (*at, "spans"),
            say(
                "lists {spans}, but {key} makes {count} sections. Give one span for each.",
                spans=len(shaft.spans),
                key=key,
                count=count,
            ),
        )
    if most_sections and count > most_sections:
        yield (
            (*at, key),
            say(
                "makes {count} sections, but limits.sections is {most}. Raise the limit.",
                count=count,
                most=most_sections,
            ),
        )
    if line and shaft.arrangement == "Z" and line.arrangement == "W" and not line.bend_planes:
        yield (*at, "arrangement"), say("is Z, but the slopes bend the same way at both ends, which is W. Remove it.")


def _log(classes: list[LoadClass], at: KeyPath, speed: float | None, has_angle: bool) -> Faults:
    """The user has never seen these classes, so a key that all of them lack is asked for once."""
    lacks_speed = speed is None and all(each.speed is None for each in classes)
    lacks_angle = not has_angle and all(each.angle is None for each in classes)
    if lacks_speed:
        # A vehicle's shaft has no speed of its own.
        yield missing(*at, "spectrum", 1, "speed") if at else missing("speed")
    if lacks_angle:
        yield missing(*at, "angle", others=("angles", "slopes", "offset"))
    yield from _spectrum(classes, (*at, "spectrum"), nan if lacks_speed else speed, has_angle or lacks_angle)


def _spectrum(classes: list[LoadClass], at: KeyPath, speed: float | None, has_angle: bool) -> Faults:
    if len(classes) > limits.LOAD_CLASSES:
        yield at, TOO_MANY_CLASSES
    for count, each in enumerate(classes, start=1):
        if each.share is None:
            yield missing(*at, count, "share")
        yield from _clash_faults(each, (*at, count))
        if each.torque is None and each.power is None:
            yield missing(*at, count, "torque", others=["power"])
        if each.speed is None and speed is None:
            yield missing(*at, count, "speed")
        if (speed if each.speed is None else each.speed) == 0 and each.power:
            yield (*at, count, "power"), say("gives no torque at rest. Give torque for this class.")
        if each.angle is None and not has_angle:
            yield missing(*at, count, "angle")
