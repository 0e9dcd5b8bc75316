"""This module tells how a line runs now and after each change, as records and in words."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from cardan.doubts import Doubt, Words
from cardan.explain.records import Check, JointAngle, Record
from cardan.language import figure, joined, say
from cardan.read.duty.geometry import at_rest, line_of, within_quarter_turn
from cardan.search.align.adjustments import Adjustment, Inputs, is_lying, section_count
from cardan.search.align.even_running import Moves
from cardan.version import FORMAT


class Running(Record):
    """`values` has `equivalent_angle` and, as far as speed and torque are given, what follows from it."""

    values: dict[str, float | None]
    joints: list[JointAngle]
    checks: list[Check]


class Move(Record):
    """`number` counts bearings or sections from the input. `amount` is null for a bearing between unknown spans.

    It is positive for a steeper slope to the rear, anticlockwise from above, a larger joint angle, a bearing that goes
    up or to the left, and a yoke that turns clockwise seen from the input.
    """

    part: Literal["output", "input", "bearing", "yoke"]
    number: int | None
    key: str
    amount: float | None
    unit: str
    text: Words


class Change(Running):
    """A change mends the line, and is calculated again from `set`: the keys to change, nested ones dotted."""

    set: dict[str, Any]
    text: Words
    moves: list[Move]
    cures: bool
    new_warnings: list[str]
    """These checks fail anew, or by more than before."""


class Alignment(Running):
    """The changes are alternatives, the best first. A line that is `incurable` has the one that comes nearest."""

    format: Literal[1] = FORMAT
    name: str | None
    status: Literal["even", "curable", "incurable"]
    message: Words
    changes: list[Change]
    notes: list[Words]
    doubts: list[Doubt] = []  # noqa: RUF012


def moves_of(inputs: Inputs, moves: Moves) -> Iterator[Move]:
    for adjustment, steps in moves:
        before, inputs = inputs, {**inputs, **adjustment.applied(inputs, steps)}
        amount, unit, number = round(steps * adjustment.step, 6), "°", None
        if adjustment.part == "yoke":
            old, new = (_phases(each)[adjustment.at] for each in (before, inputs))
            amount, number = within_quarter_turn(new - old), adjustment.at + 1
            text = _yoke_text(number, amount, new)
        elif adjustment.part == "bearing":
            unit, number = "mm", adjustment.at + 1
            text = _bearing_text(adjustment, amount, inputs)
        else:
            text = _tilt_text(adjustment, amount, at_rest(inputs, inputs)[adjustment.key][adjustment.at])
        is_known = adjustment.part != "bearing" or "spans" in inputs
        yield Move(
            part=adjustment.part,
            number=number,
            key=adjustment.key,
            amount=amount if is_known else None,
            unit=unit,
            text=text,
        )


def _phases(inputs: Inputs) -> Sequence[float]:
    line = line_of(inputs)
    assert line
    return line.phases


def _tilt_text(adjustment: Adjustment, amount: float, result: float) -> str:
    by, to, is_output = figure(abs(amount), "°"), figure(result, "°"), adjustment.part == "output"
    if adjustment.key == "angles":
        if is_output:
            return say("Tilt the output by {by}, so that the last joint works at {to}.", by=by, to=to)
        return say("Tilt the input by {by}, so that the first joint works at {to}.", by=by, to=to)
    if adjustment.key == "yaws":
        way = say("anticlockwise") if amount > 0 else say("clockwise")
        if is_output:
            return say("Swing the output by {by}, {way} seen from above, to a yaw of {to}.", by=by, way=way, to=to)
        return say("Swing the input by {by}, {way} seen from above, to a yaw of {to}.", by=by, way=way, to=to)
    if not is_lying(result):
        if is_output:
            return say("Tilt the output by {by}, to a slope of {to}.", by=by, to=to)
        return say("Tilt the input by {by}, to a slope of {to}.", by=by, to=to)
    if is_output and amount > 0:
        return say("Tilt the output by {by}, its far end down, to a slope of {to}.", by=by, to=to)
    if is_output:
        return say("Tilt the output by {by}, its far end up, to a slope of {to}.", by=by, to=to)
    if amount > 0:
        return say("Tilt the input by {by}, its far end up, to a slope of {to}.", by=by, to=to)
    return say("Tilt the input by {by}, its far end down, to a slope of {to}.", by=by, to=to)


def _bearing_text(adjustment: Adjustment, amount: float, inputs: Inputs) -> str:
    number = adjustment.at + 1
    bearing = say("centre bearing {number}", number=number) if section_count(inputs) > 2 else say("the centre bearing")
    front, rear = (figure(each, "°") for each in inputs[adjustment.key][number : number + 2])
    by = figure(abs(amount), "mm") if "spans" in inputs else None
    if adjustment.key == "yaws":
        side = say("to the left") if amount > 0 else say("to the right")
        move = (
            say("Move {bearing} by {by} {side}, seen from the input.", bearing=bearing, by=by, side=side)
            if by
            else say("Move {bearing} {side}, seen from the input.", bearing=bearing, side=side)
        )
        return joined(" ", (move, say("Its sections then have yaws of {front} and {rear}.", front=front, rear=rear)))
    if amount > 0:
        move = (
            say("Raise {bearing} by {by}.", bearing=bearing, by=by) if by else say("Raise {bearing}.", bearing=bearing)
        )
    else:
        move = (
            say("Lower {bearing} by {by}.", bearing=bearing, by=by) if by else say("Lower {bearing}.", bearing=bearing)
        )
    return joined(" ", (move, say("Its sections then have slopes of {front} and {rear}.", front=front, rear=rear)))


def _yoke_text(section: int, amount: float, phase: float) -> str:
    turn = say(
        "Turn the rear yoke of section {section} by {by}, {way} seen from the input.",
        section=section,
        by=figure(abs(amount), "°"),
        way=say("clockwise") if amount > 0 else say("anticlockwise"),
    )
    if phase % 90:
        return joined(" ", (turn, say("Its phasing is then {phase}.", phase=figure(phase, "°"))))
    return joined(" ", (turn, say("Its yokes are then crossed.") if phase else say("Its yokes are then aligned.")))


def yoke_offset_notes(inputs: Inputs, present: Running, changes: Sequence[Change]) -> Iterator[str]:
    """Say what turning the yokes to the bend planes does. It moves no machine, so it is told even if it is no cure."""
    line, left = line_of(inputs), present.values.get("equivalent_angle_with_offset")
    is_offered = any({move.part for move in change.moves} == {"yoke"} for change in changes)
    if not line or left is None or is_offered or round(left, 2) >= round(present.values["equivalent_angle"] or 0, 2):
        return
    turns = []
    for section, phase in enumerate(line.phases, start=1):
        if amount := round(within_quarter_turn(line.even_turns[section] - line.yoke_turns[section]), 1):
            turns.append(_yoke_text(section, amount, within_quarter_turn(phase + amount)))
    outcome = say("That alone leaves an equivalent angle of {angle}.", angle=figure(round(left, 2), "°"))
    yield joined(" ", (say("The joints bend in different planes, which the yokes can make up for."), *turns, outcome))


def message_of(status: str, equivalent_angle: float, has_changes: bool) -> str:
    angle = figure(round(equivalent_angle, 2), "°")
    if status == "even":
        return say("The line runs evenly enough: its equivalent angle is {angle}.", angle=angle)
    if status == "curable":
        return say("The line runs as unevenly as one joint at {angle}. Any one of these cures it.", angle=angle)
    if has_changes:
        return say(
            "The line runs as unevenly as one joint at {angle}. No cure was found; this comes nearest.", angle=angle
        )
    return say("The line runs as unevenly as one joint at {angle}. No change was found that helps.", angle=angle)


def notes_on(inputs: Inputs, present: Running, changes: Sequence[Change]) -> Iterator[str]:
    moves = [move for change in changes for move in change.moves]
    parts = {move.part for move in moves}
    if "slopes" not in inputs and "yaws" not in inputs:
        yield say(
            "Angles do not tell which way each joint bends, so all are taken to bend in one plane. Measure the slope of"
            " the input, of each section and of the output, and give them as slopes: that shows which way to tilt, and"
            " how far to move a centre bearing."
        )
    if "double_joints" in inputs:
        yield say("A double joint is shown as two joints, each at half its angle.")
    if any(move.amount is None for move in moves):
        yield say("The spans are taken as equal. Give spans for the true slopes, and for how far to move the bearing.")
    if parts & {"input", "output"}:
        yield say("A tilt is about the centre of the joint. If a shim also moves the joint, measure again afterwards.")
    if "yoke" in parts:
        yield say(
            "A spline turns only by whole teeth: check the nearest one with phasing. Then balance the shaft again."
        )
    steepest = max(joint.angle for joint in present.joints)
    if any(joint.angle > steepest for change in changes for joint in change.joints):
        yield say("A larger joint angle shortens the life. Check the shaft with the new figures.")
