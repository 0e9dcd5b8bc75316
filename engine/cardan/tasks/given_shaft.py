"""This module finds the shaft that a check is about, from the ids and values by which the user names its parts."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from cardan.errors import raise_any, refusal
from cardan.evaluate.arrays import known
from cardan.evaluate.space import Space
from cardan.explain.shaft_duty import Context, OwnParts, ShaftDuty, shaft_duty_of
from cardan.language import say
from cardan.read.catalogue.fixed_parts import FixedPart, fixed_part, with_tube_size
from cardan.read.catalogue.merging import faults_of_part
from cardan.read.catalogue.model import LISTED_PARTS, OUTPUT_FLANGE, PARTS, PLACES, Joint
from cardan.read.catalogue.own_shaft import NO_JOINT, NamedParts, named_parts, split_parts, tube_values
from cardan.read.catalogue.part_ids import named_part
from cardan.read.duty.loading import WrittenDuty
from cardan.read.duty.model import Duty
from cardan.search.standard_build import with_standard
from cardan.tasks.context import with_joint

# A shaft that exists has the standard choice in these places. Its profile and coating cannot be seen from outside.
_VISIBLE = ("tube", "flange", OUTPUT_FLANGE, "sections")


class GivenShaft(NamedTuple):
    shaft_duty: ShaftDuty
    space: Space
    """It has the builds that the description leaves to choose from."""
    named: NamedParts


def split_duty(context: Context, written: WrittenDuty, parts: Mapping[str, Any]) -> tuple[WrittenDuty, NamedParts]:
    """Return the duty without the keys that describe parts, and all the parts that are named."""
    (keys, in_keys), (words, in_words) = split_parts(written.keys), split_parts(written.changes)
    return written._replace(keys=keys, changes=words), named_parts(context.vocabulary, in_keys, in_words, parts)


def names_a_shaft(duty: Duty, named: NamedParts) -> bool:
    return bool((named.ids.keys() | named.values.keys()) & PARTS.keys()) or duty.compressed_length is not None


def given_shaft(context: Context, duty: Duty, named: NamedParts, shaft: str | None) -> GivenShaft:
    """A tube's size, a compressed length or a field of a part means that the shaft exists, and so is not improved."""
    named = _with_only_joint(duty, named)
    if not names_a_shaft(duty, named):
        raise refusal(say("is missing. Name a size with --joint, or describe the shaft, as in --tube 76x2."), "joint")
    if joint_id := named.id_of("joint"):
        context = with_joint(context, joint_id)
    named = with_tube_size(context.catalogue, named)
    joint = _joint(context, named)
    of_joint = replace(shaft_duty_of(context, duty, shaft), own=OwnParts({"joint": joint.part}))
    shaft_duty = replace(of_joint, own=_own_parts(of_joint, named, joint))
    others = {kind: each for kind, each in named.ids.items() if kind != "joint" and kind not in shaft_duty.own.parts}
    space = shaft_duty.space_with(joint.part.id, others)
    has_size = tube_values(named.id_of("tube") or "") is not None
    if not (named.values or has_size or "compressed_length" in shaft_duty.evaluation.case.numbers):
        return GivenShaft(shaft_duty, space, named)
    return _as_it_stands(GivenShaft(shaft_duty, space, named))


def _with_only_joint(duty: Duty, named: NamedParts) -> NamedParts:
    """A duty that allows one joint alone has named it."""
    allowed = duty.only.joint if duty.only else None
    is_named = "joint" in named.ids or "joint" in named.values
    return (
        named if is_named or not allowed or len(allowed) > 1 else named._replace(ids=named.ids | {"joint": allowed[0]})
    )


def _joint(context: Context, named: NamedParts) -> FixedPart:
    if "joint" not in named.ids and "joint" not in named.values:
        return FixedPart(named.model("joint")(id=NO_JOINT))
    joint = fixed_part(context.catalogue, "joint", named)
    for kind in LISTED_PARTS:
        for part_id in named.parsed().get("joint", {}).get(f"{kind}s", ()):
            if named_part(context.catalogue, kind, part_id).id != part_id:
                raise refusal(say("must have each id as the catalogue writes it."), f"joint.{kind}s")
    return joint


def _own_parts(of_joint: ShaftDuty, named: NamedParts, joint: FixedPart) -> OwnParts:
    """Return the parts that are not simply among those that the catalogue lists for the joint."""
    catalogue, size = of_joint.context.catalogue, joint.part
    assert isinstance(size, Joint)
    has_slip = size.profiles or "profile" in named.ids or "profile" in named.values
    if ("coating" in named.ids or "coating" in named.values) and not (has_slip or joint.base):
        raise refusal(say("needs a slip profile. Name one, or leave the coating out."), "coating")
    standard = with_standard(of_joint.evaluation.over(of_joint.space_with(size.id, {})), PLACES)
    fixed = {"joint": joint}
    for kind in (kind for kind in PARTS if kind != "joint"):
        is_free = kind in named.ids and (not joint.base or (kind == "tube" and tube_values(named.id_of(kind) or "")))
        if kind in named.values or is_free:
            fixed[kind] = fixed_part(catalogue, kind, named, standard.part(kind), catalogue.fitting(size, kind))
    if "flange" in fixed and of_joint.evaluation.plan.has_two_ends:
        at_output = named._replace(ids={}) if _describes_output(of_joint) and joint.base else named
        base = standard.part(OUTPUT_FLANGE) if _describes_output(of_joint) else standard.part("flange")
        fixed[OUTPUT_FLANGE] = fixed_part(catalogue, "flange", at_output, base)
    raise_any(problem for place, each in fixed.items() for problem in faults_of_part(PLACES[place], each.part))
    tube = fixed.get("tube")
    return OwnParts(
        parts={place: each.part for place, each in fixed.items()},
        fields=tuple(f"{kind}.{field}" for kind, values in named.parsed().items() for field in values),
        notes=tuple(note for each in fixed.values() for note in each.notes),
        standard={kind: each.base.id for kind, each in fixed.items() if each.base and _is_standard(kind, each, named)},
        has_unlisted_tube=bool(tube and (tube.is_another_tube or tube.part.id not in (size.tubes or ()))),
        standard_modulus=_standard_modulus(of_joint, size),
    )


def _is_standard(kind: str, fixed: FixedPart, named: NamedParts) -> bool:
    """Tell whether the part is the standard one only because no other is named."""
    is_sized = kind == "tube" and "outer_diameter" in named.parsed().get(kind, {})
    return kind in PARTS and kind not in named.ids and not is_sized


def _describes_output(shaft_duty: ShaftDuty) -> bool:
    return any(test.id == "ends.output" for test in shaft_duty.evaluation.plan.restrictions)


def _standard_modulus(of_joint: ShaftDuty, joint: Joint) -> float | None:
    if not joint.tubes:
        return None
    with_tube = of_joint.evaluation.over(of_joint.space_with(joint.id, {"tube": joint.tubes[0]}))
    return known(with_tube.value("section_modulus").item())


def _as_it_stands(given: GivenShaft) -> GivenShaft:
    """A flange that is named stands at both ends, unless the duty says otherwise of the output."""
    shaft_duty, space, named = given
    has_two_ends = shaft_duty.evaluation.plan.has_two_ends
    if has_two_ends and "flange" in named.ids and not _describes_output(shaft_duty):
        space = space.with_options(OUTPUT_FLANGE, space.ids("flange"))
    unsaid = [place for place in _VISIBLE if len(space.ids(place)) > 1]
    space = with_standard(shaft_duty.evaluation.over(space), unsaid)
    own = shaft_duty.own._replace(standard=shaft_duty.own.standard | {place: space.ids(place)[0] for place in unsaid})
    return GivenShaft(replace(shaft_duty, own=own), space, named)
