"""This module works out where the flanges, joints and pieces of one shaft stand in space.

Every view and the model are made from this.

Lengths are in mm. The origin is the centre of the input flange's face, x points to the output and z up.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import inf
from typing import Any, TypeVar

import numpy as np

from cardan.evaluate.cases import case_from, inputs_of
from cardan.evaluate.evaluation import Evaluation
from cardan.explain.records import Result
from cardan.explain.shaft.trace import Trace
from cardan.explain.shaft_duty import ShaftDuty
from cardan.read.catalogue.model import OUTPUT_FLANGE, Flange, Joint, Part, Tube
from cardan.read.duty.geometry import Vector, angle_between, direction, direction_across, readings_of

SomePart = TypeVar("SomePart", bound=Part)
_FLANGE_SIZES = (
    "diameter", "bolt_circle", "spigot", "holes", "hole_diameter", "thickness", "spigot_depth", "key_width",
    "bolt_size", "tightening_torque",
)  # fmt: skip
# Proportions of what is only sketched. They are never dimensioned.
_SKETCHED_SPAN, _JOINTS_PER_SPAN, _JOINT_PER_TUBE = 1000.0, 9, 1.5


@dataclass(frozen=True)
class Placement:
    result: Result
    given: Mapping[str, Any]
    joint: Joint
    tube: Tube
    flange: Flange
    output_flange: Flange
    """A part that the result leaves open has no id and no values."""
    spans: tuple[float, ...]
    has_length: bool
    """The duty gives a length. Otherwise the spans are only sketched."""
    directions: tuple[Vector, ...] = ()
    """The input shaft, each span and the output shaft point these ways."""
    has_angles: bool = True
    has_directions: bool = True
    """The duty says which way each joint bends. Otherwise that is a guess."""

    @property
    def flanges(self) -> tuple[Flange, ...]:
        """Return the one flange that both ends have, or the input's and the output's."""
        return (self.flange,) if self.flange.id == self.output_flange.id else (self.flange, self.output_flange)

    @property
    def flange_to_joint(self) -> float:
        """Where it is unknown, the method puts the joints at the flanges."""
        return self.joint.flange_to_joint or 0

    @property
    def centres(self) -> list[Vector]:
        steps = zip((self.flange_to_joint, *self.spans), self.directions, strict=False)
        return list(accumulate(length * direction for length, direction in steps))

    @property
    def faces(self) -> tuple[Vector, Vector]:
        return np.zeros(3), self.centres[-1] + self.flange_to_joint * self.directions[-1]

    @property
    def angles(self) -> list[float]:
        return [angle_between(before, after) for before, after in pairwise(self.directions)]

    @property
    def length(self) -> float:
        return sum(self.spans) + 2 * self.flange_to_joint

    @property
    def knows_spans(self) -> bool:
        is_given = "spans" in self.given or ("centre_length" in self.given and len(self.spans) == 1)
        return self.has_length and (is_given or self.joint.flange_to_joint is not None)

    @property
    def knows_length(self) -> bool:
        return self.has_length and ("length" in self.given or self.joint.flange_to_joint is not None)

    @property
    def knows_position(self) -> bool:
        """Tell whether the place of the output flange follows from the duty."""
        if "distance" in self.given:
            return self.has_length
        return self.knows_spans and self.knows_length and self.has_angles and self.has_directions

    @property
    def compressed_length(self) -> float | None:
        is_known = self.knows_length or "compressed_length" in self.given
        return self.result.method_value("compressed_length") if is_known and self.result.shaft else None

    @property
    def extended_length(self) -> float | None:
        compressed = self.compressed_length
        return None if compressed is None or self.joint.slip is None else compressed + self.joint.slip

    @property
    def travel(self) -> float:
        return self.result.method_value("travel") or self.given.get("travel") or 0

    @property
    def slides(self) -> bool:
        return self.result.shaft is not None and self.joint.slip != 0

    @property
    def bore(self) -> float | None:
        return self.result.method_value("tube_bore") if self.result.shaft else None

    @property
    def joint_size(self) -> float:
        """Return the joint's swing diameter, or else a size to sketch it at."""
        beside = self.flange.diameter or _JOINT_PER_TUBE * (self.tube.outer_diameter or 0)
        return self.joint.swing_diameter or beside or self.length / len(self.spans) / (_JOINTS_PER_SPAN + 3)

    @property
    def tube_size(self) -> float:
        return self.tube.outer_diameter or self.joint_size / _JOINT_PER_TUBE / 1.5

    @property
    def widest(self) -> float:
        return max(self.joint_size, self.tube_size, *(each.diameter or 0 for each in self.flanges))

    @property
    def has_estimated_lengths(self) -> bool:
        """Tell whether the compressed and the extended length rest on an estimated or second-hand value."""
        return "compressed_length" not in self.given and self.joint.is_in_doubt("slip", "min_length")

    @property
    def has_estimated_parts(self) -> bool:
        """Tell whether a size in the list of parts is estimated or second-hand."""
        slip = self.slides and self.joint.is_in_doubt("slip")
        flange = any(each.is_in_doubt(*_FLANGE_SIZES) for each in self.flanges)
        return slip or flange or self.tube.is_in_doubt("outer_diameter", "wall", "bore")

    def yoke_length(self, span: float) -> float:
        """Return how far from the joint centre the tube is sketched to begin."""
        return min(max(self.flange_to_joint, 0.7 * self.joint_size), 0.3 * span)

    def laid_straight(self) -> "Placement":
        return replace(self, directions=(direction(0),) * len(self.directions))


def placement_of(shaft_duty: ShaftDuty, result: Result) -> Placement:
    """An infeasible duty has no parts: the nearest miss is no proposal."""
    given = inputs_of(shaft_duty.duty, shaft_duty.shaft)

    def part(kind: str, model: type[SomePart]) -> SomePart:
        part_id = getattr(result.shaft, kind, None)
        found = shaft_duty.catalogue.part(kind, part_id) if part_id else None
        return found if isinstance(found, model) else model.model_construct(id="")

    joint, tube, flange = part("joint", Joint), part("tube", Tube), part("flange", Flange)
    count = result.shaft.sections if result.shaft else shaft_duty.evaluation.case.sections[0]
    spans = [piece.span or 0 for piece in result.pieces] if result.shaft else _bare_spans(shaft_duty, given, count)
    has_spans = min(spans, default=0) > 0
    if not has_spans:
        size = joint.swing_diameter or flange.diameter or _JOINT_PER_TUBE * (tube.outer_diameter or 0)
        spans = [_JOINTS_PER_SPAN * size or _SKETCHED_SPAN] * count
    has_length = has_spans and not shaft_duty.evaluation.plan.is_drawn_out
    return _bent(Placement(result, given, joint, tube, flange, part(OUTPUT_FLANGE, Flange), tuple(spans), has_length))


def _bare_spans(shaft_duty: ShaftDuty, given: Mapping[str, Any], count: int) -> list[float]:
    """Return the spans that the method gives a line whose joints sit at the flanges."""
    if "spans" in given:
        return list(given["spans"])
    case = case_from({**given, "joint.flange_to_joint": 0}, has_parts=False)
    whole = Trace(Evaluation(shaft_duty.context.rulebook, case)).value("centre_length") or 0
    return [whole / count] * count


def _angle(given: Mapping[str, Any]) -> float | None:
    """Return the duty's angle, or the largest of a spectrum. The method takes a distance at the smallest."""
    stated: float | None = given.get("angle")
    classes = [angle for each in given.get("spectrum", ()) if (angle := each.get("angle", stated)) is not None]
    if "distance" in given:
        return min(classes, default=stated)
    return max(classes, default=None) if stated is None else stated


def _bent(line: Placement) -> Placement:
    given, count = line.given, len(line.spans)
    if "slopes" in given or "yaws" in given:
        return replace(line, directions=tuple(map(direction, readings_of(given, "slopes"), readings_of(given, "yaws"))))
    if "offset" in given or "side_offset" in given:
        smallest = min(given.get("offset", 0), given.get("max_offset", inf))
        shaft = direction_across(sum(line.spans), smallest, given.get("side_offset", 0))
        directions = (direction(0), *[shaft] * count, direction(0))
        # The angle depends on the joint, so without one there is none to state.
        return replace(line, directions=directions, has_angles=line.has_length and line.result.shaft is not None)
    angle = _angle(given)
    angles = given.get("angles") or [angle or 0, *[0] * (count - 1), angle or 0]
    return replace(
        line,
        directions=tuple(map(direction, _slopes(angles, given.get("arrangement") == "W"))),
        has_angles="angles" in given or angle is not None,
        has_directions=not any(angles[1:-1]),
    )


def _slopes(angles: Sequence[float], is_w: bool) -> list[float]:
    """The first joint bends down. In Z the last bends back, and those between keep the output near the level."""
    slopes = [0.0, angles[0]]
    for angle in angles[1:-1]:
        slopes.append(slopes[-1] + (angle if is_w or slopes[-1] <= angles[-1] else -angle))
    return [*slopes, slopes[-1] + (angles[-1] if is_w else -angles[-1])]
