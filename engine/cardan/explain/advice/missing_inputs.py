"""This module shows what helps a user who has no life or no angle to choose one.

Nothing is assumed: the duty stays refused.
"""

from cardan.errors import InputError, Paragraph
from cardan.explain.shaft.trace import Trace
from cardan.explain.shaft_duty import Context, ShaftDuty
from cardan.language import figure, joined, phrase, say
from cardan.read.duty.loading import WrittenDuty
from cardan.read.duty.model import Duty
from cardan.read.fields.entries import Entries, Entry
from cardan.read.method.rulefiles import usual_lives
from cardan.search.cheapest import find_winner, status_of


def whole_duty(context: Context, written: WrittenDuty) -> Duty:
    """Return the duty for a selection, or refuse it with what helps to complete it."""
    entries = written.entries()
    try:
        return written.model.model_validate(entries)
    except InputError as error:
        raise _with_guidance(error, context, entries) from None


def _with_guidance(error: InputError, context: Context, entries: Entries) -> InputError:
    """Add the sizes for a few lives and angles to the error, if nothing else is wrong with a stationary duty."""
    lacking = {problem.key.rpartition(".")[2] for problem in error.problems}
    if not lacking <= {"life", "angle"} or any(path[:1] == ("vehicle",) for path in entries):
        return error
    lives, angles = (
        [float(each) for each in usual_lives()[listed]] if key in lacking else [None]
        for key, listed in (("life", "lives"), ("angle", "angles"))
    )

    def tried(life: float | None, angle: float | None) -> ShaftDuty:
        values = {("life",): life, ("angle",): angle}
        added = Entries({path: Entry(value, "") for path, value in values.items() if value is not None})
        return ShaftDuty(context, context.duty_model.model_validate(Entries(entries | added)))

    try:
        grid = [[tried(life, angle) for angle in angles] for life in lives]
    except InputError:
        return error
    header = [say("Life"), *(say("Size") if angle is None else figure(angle, "°") for angle in angles)]
    rows = [[figure(life, "h"), *map(_size, row)] for life, row in zip(lives, grid, strict=True)]
    table = [row if "life" in lacking else row[1:] for row in (header, *rows)]
    guidance: list[Paragraph] = [joined(" ", (_load(grid[0][0]), say("The smallest sizes would be:"))), table]
    if "life" in lacking:
        usual = [[_hours(*map(float, row["hours"])), phrase(row["use"])] for row in usual_lives()["usual"]]
        guidance += [say("Usual lives of rolling bearings in general:"), [[say("Life"), say("Use")], *usual]]
        guidance.append(say("Where the shaft seldom turns, options.waive=life sizes it by strength alone."))
    return InputError(*error.problems, guidance=guidance)


def _hours(low: float, high: float) -> str:
    return say("{first} to {last}", first=figure(low), last=figure(high, "h"))


def _size(shaft_duty: ShaftDuty) -> str:
    winner = find_winner(shaft_duty.evaluation)
    if winner is None:
        return say("none")
    joint = shaft_duty.evaluation.space.joint_id(winner.cell.joint)
    is_sure = status_of(shaft_duty.evaluation, winner) == "selected"
    return joint if is_sure else say("{size} (provisional)", size=joint)


def _load(shaft_duty: ShaftDuty) -> str:
    trace = Trace(shaft_duty.evaluation)
    load = say(
        "The shaft carries {torque} at {speed}.",
        torque=figure(trace.value("top_torque"), "Nm"),
        speed=figure(trace.value("working_speed"), "rpm", 3),
    )
    if not shaft_duty.duty.driven:
        return load
    machine = say(
        "The service factor for {machine} is {factor}.",
        machine=shaft_duty.duty.driven,
        factor=figure(trace.value("service_factor")),
    )
    return joined(" ", (load, machine))
