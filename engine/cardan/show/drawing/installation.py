"""Where the flanges, joints and pieces of one shaft stand in space. Every view and the model are made from this.

Lengths are in mm. The origin is the centre of the input flange's face, x points to the output and z up.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from math import asin, atan2, cos, degrees, hypot, radians, sin
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from cardan.evaluate.cases import inputs_of
from cardan.explain.records import Result
from cardan.explain.shaft_duty import ShaftDuty
from cardan.read.catalogue.model import Flange, Joint, Part, Tube

Vector = NDArray[np.float64]
Kind = TypeVar("Kind", bound=Part)
# Proportions of what is only sketched. They are never dimensioned.
_SKETCHED_SPAN, _JOINTS_PER_SPAN, _JOINT_PER_TUBE = 1000.0, 9, 1.5


@dataclass(frozen=True)
class Installation:
    result: Result
    given: Mapping[str, Any]
    joint: Joint
    tube: Tube
    flange: Flange
    """A part that the result leaves open has no id and no values."""
    spans: tuple[float, ...]
    has_length: bool
    """Otherwise the spans are only sketched."""
    directions: tuple[Vector, ...] = ()
    """Of the input shaft, each span and the output shaft."""
    has_angles: bool = True
    has_directions: bool = True
    """Otherwise the way in which each joint bends is a guess."""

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
        pairs = zip(self.directions, self.directions[1:], strict=False)
        return [round(degrees(atan2(np.linalg.norm(np.cross(a, b)), a @ b)), 9) for a, b in pairs]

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
        """Whether the place of the output flange follows from the duty."""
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
        """The joint's swing diameter, or else a size to sketch it at."""
        beside = self.flange.diameter or _JOINT_PER_TUBE * (self.tube.outer_diameter or 0)
        return self.joint.swing_diameter or beside or self.length / len(self.spans) / (_JOINTS_PER_SPAN + 3)

    @property
    def tube_size(self) -> float:
        return self.tube.outer_diameter or self.joint_size / _JOINT_PER_TUBE / 1.5

    @property
    def widest(self) -> float:
        return max(self.joint_size, self.tube_size, self.flange.diameter or 0)

    def yoke_length(self, span: float) -> float:
        """Sketched, from the joint centre to the tube."""
        return min(max(self.flange_to_joint, 0.7 * self.joint_size), 0.3 * span)

    def laid_straight(self) -> "Installation":
        return replace(self, directions=(_direction(0),) * len(self.directions))


def installation_of(shaft_duty: ShaftDuty, result: Result) -> Installation:
    """An infeasible duty has no parts: the nearest miss is no proposal."""
    given = inputs_of(shaft_duty.duty, shaft_duty.shaft)

    def part(kind: str, model: type[Kind]) -> Kind:
        part_id = getattr(result.shaft, kind, None)
        found = shaft_duty.setting.catalogue.part(kind, part_id) if part_id else None
        return found if isinstance(found, model) else model.model_construct(id="")

    joint, tube, flange = part("joint", Joint), part("tube", Tube), part("flange", Flange)
    count = result.shaft.sections if result.shaft else shaft_duty.evaluation.case.sections[0]
    spans = [piece.span or 0 for piece in result.pieces] if result.shaft else _bare_spans(given, count)
    has_length = min(spans, default=0) > 0
    if not has_length:
        size = joint.swing_diameter or flange.diameter or _JOINT_PER_TUBE * (tube.outer_diameter or 0)
        spans = [_JOINTS_PER_SPAN * size or _SKETCHED_SPAN] * count
    return _bent(Installation(result, given, joint, tube, flange, tuple(spans), has_length))


def _bare_spans(given: Mapping[str, Any], count: int) -> list[float]:
    """Of a line whose joints sit at the flanges."""
    if "spans" in given:
        return list(given["spans"])
    whole = given.get("length") or given.get("centre_length") or 0
    if distance := given.get("distance"):
        whole = hypot(distance, _offset(given)) if _offset(given) else distance / cos(radians(_angle(given) or 0))
    return [whole / count] * count


def _offset(given: Mapping[str, Any]) -> float:
    return hypot(given.get("offset", 0), given.get("side_offset", 0))


def _angle(given: Mapping[str, Any]) -> float | None:
    """That of the duty, or the largest of a spectrum. The method takes a distance at the smallest."""
    stated: float | None = given.get("angle")
    classes = [angle for each in given.get("spectrum", ()) if (angle := each.get("angle", stated)) is not None]
    if "distance" in given:
        return min(classes, default=stated)
    return max(classes, default=None) if stated is None else stated


def _direction(slope: float, yaw: float = 0) -> Vector:
    down, left = radians(slope), radians(yaw)
    return np.array([cos(down) * cos(left), cos(down) * sin(left), -sin(down)])


def _bent(line: Installation) -> Installation:
    given, count = line.given, len(line.spans)
    if "slopes" in given or "yaws" in given:
        level = [0.0] * (count + 2)
        return replace(line, directions=tuple(map(_direction, given.get("slopes", level), given.get("yaws", level))))
    if "offset" in given or "side_offset" in given:
        tilt = asin(min(1, _offset(given) / sum(line.spans)))
        turn = atan2(given.get("side_offset", 0), given.get("offset", 0))
        shaft = np.array([cos(tilt), sin(tilt) * sin(turn), -sin(tilt) * cos(turn)])
        directions = (_direction(0), *[shaft] * count, _direction(0))
        # The angle depends on the joint, so without one there is none to state.
        return replace(line, directions=directions, has_angles=line.has_length and line.result.shaft is not None)
    angle = _angle(given)
    angles = given.get("angles") or [angle or 0, *[0] * (count - 1), angle or 0]
    return replace(
        line,
        directions=tuple(map(_direction, _slopes(angles, given.get("arrangement") == "W"))),
        has_angles="angles" in given or angle is not None,
        has_directions=not any(angles[1:-1]),
    )


def _slopes(angles: Sequence[float], is_w: bool) -> list[float]:
    """The first joint bends down. In Z the last bends back, and those between keep the output near the level."""
    slopes = [0.0, angles[0]]
    for angle in angles[1:-1]:
        slopes.append(slopes[-1] + (angle if is_w or slopes[-1] <= angles[-1] else -angle))
    return [*slopes, slopes[-1] + (angles[-1] if is_w else -angles[-1])]
