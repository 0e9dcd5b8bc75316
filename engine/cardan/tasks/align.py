"""This task finds the smallest changes that cure a line which runs unevenly."""

from typing import Any

from cardan.errors import Fault, InputError, refusal
from cardan.evaluate.cases import case_from, inputs_of
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.rulebook import Rulebook
from cardan.explain.align import Alignment, Change, Running, message_of, moves_of, notes_on, yoke_offset_notes
from cardan.explain.shaft.checks import check_of
from cardan.explain.shaft.trace import Trace
from cardan.explain.shaft_duty import Context, ShaftDuty, shaft_duty_of
from cardan.language import joined, say
from cardan.read.catalogue.own_shaft import NamedParts
from cardan.read.duty.double_joints import DOUBLE_JOINTS, split_double_joints
from cardan.read.duty.geometry import at_rest, line_of
from cardan.read.duty.loading import WrittenDuty
from cardan.search.align.adjustments import Inputs, adjustments_of
from cardan.search.align.even_running import Aligner, Trial, line_tests
from cardan.tasks.check import best_build
from cardan.tasks.given_shaft import given_shaft, names_a_shaft, split_duty


def align(context: Context, written: WrittenDuty, shaft: str | None = None) -> Alignment:
    """The duty needs only its slopes or angles. A speed adds the limit on speed × angle, and spans give millimetres."""
    written, doubles_by_key = split_double_joints(written)
    written, named = split_duty(context, written, {})
    shaft_duty = shaft_duty_of(context, written.duty(may_be_partial=True), shaft)
    inputs = inputs_of(shaft_duty.duty, shaft_duty.shaft)
    line = line_of(inputs)
    if line is None:
        message = say(
            "is missing. One angle or an offset takes both joints as equal, and so shows no fault. Measure the slope of"
            " the input, of each section and of the output, as in slopes=3,5,9,2."
        )
        raise refusal(message, shaft_duty.key("slopes"), written.source)
    if doubles := doubles_by_key.get(shaft_duty.key(DOUBLE_JOINTS), doubles_by_key.get(DOUBLE_JOINTS)):
        try:
            line.with_double_joints(doubles)
        except Fault as fault:
            raise refusal(fault.message, shaft_duty.key(DOUBLE_JOINTS), written.source) from None
        inputs[DOUBLE_JOINTS] = doubles
    present, is_even = _running(context.rulebook, inputs)
    given, unchecked = _given_shaft(shaft_duty, named, has_double_joint=bool(doubles))
    aligner = Aligner(context.rulebook, inputs, given)
    trials = [] if is_even else aligner.best_changes(list(adjustments_of(inputs, line)))
    found = [_confirmed(shaft_duty, aligner, trial) for trial in trials]
    status: Any = "even" if is_even else "curable" if any(each.cures for each in found) else "incurable"
    return Alignment(
        **dict(present),
        name=shaft_duty.name,
        status=status,
        message=message_of(status, aligner.present.equivalent_angle, bool(found)),
        changes=found,
        doubts=context.doubts(shaft_duty.duty, shaft_duty.shaft),
        notes=[
            *unchecked,
            *_measurements(context.rulebook, inputs),
            *_own_remedies(context.rulebook, present),
            *([] if is_even else yoke_offset_notes(inputs, present, found)),
            *notes_on(inputs, present, found),
        ],
    )


def _given_shaft(
    shaft_duty: ShaftDuty, named: NamedParts, has_double_joint: bool
) -> tuple[Evaluation | None, list[str]]:
    """Return the shaft that a duty for `check` names, or else a note on why the cures are not held against it."""
    if not names_a_shaft(shaft_duty.duty, named):
        return None, []
    if has_double_joint:
        return None, [say("The changes are not checked against your shaft.")]
    try:
        with_parts, space, _ = given_shaft(shaft_duty.context, shaft_duty.duty, named, shaft_duty.shaft)
    except InputError as error:
        return None, [joined(" ", (say("The changes are not checked against your shaft."), error.text))]
    evaluation = with_parts.evaluation.over(space)
    return evaluation.over(space.at(best_build(evaluation)[0])), []


def _measurements(rulebook: Rulebook, inputs: Inputs) -> list[str]:
    """Return the advice that says what became of a wrap or a side offset."""
    trace = Trace(Evaluation(rulebook, case_from(inputs, has_parts=False)))
    return list(trace.said(each for each in trace.plan.advice if not {"wrap", "side_yaw"}.isdisjoint(each[0].names)))


def _own_remedies(rulebook: Rulebook, present: Running) -> list[str]:
    """The warnings that a selection shares only send their reader here. The others say what to do."""
    own = {each.id for each in rulebook.criteria.values() if each.is_standalone}
    return [check.note for check in present.checks if check.verdict == "warn" and check.rule in own]


def _running(rulebook: Rulebook, inputs: Inputs) -> tuple[Running, bool]:
    """Return how the line runs, and whether it runs evenly."""
    trace = Trace(Evaluation(rulebook, case_from(inputs, has_parts=False)))
    line_rule = next(each for each in rulebook.criteria.values() if each.rule.of_uneven_running)
    calculator = line_rule.file.topic.calc
    assert calculator
    checks = {test: check_of(trace, test) for test in line_tests(trace.plan)}
    running = Running(
        values={key: trace.value(name) for key, name in calculator.outputs.items() if trace.plan.has(name)},
        joints=trace.joints(),
        checks=[check for check in checks.values() if check.verdict != "skipped"],
    )
    verdicts = {check.verdict for test, check in checks.items() if test.criterion.rule.of_uneven_running}
    return running, verdicts <= {"pass", "skipped"}


def _confirmed(shaft_duty: ShaftDuty, aligner: Aligner, trial: Trial) -> Change:
    """The changed duty is read and calculated as if its user had written it."""
    changed = dict(trial.changed)
    old, new = line_of(aligner.inputs), line_of({**aligner.inputs, **changed})
    assert old
    assert new
    has_new_shape = (new.arrangement, bool(new.bend_planes)) != (old.arrangement, bool(old.bend_planes))
    if "arrangement" in aligner.inputs and has_new_shape:
        changed["arrangement"] = new.arrangement
    to_set = {shaft_duty.key(key): value for key, value in at_rest(aligner.inputs, changed).items()}
    duty = shaft_duty.context.written(shaft_duty.duty, to_set).duty(may_be_partial=True)
    inputs = inputs_of(duty, shaft_duty.shaft)
    if DOUBLE_JOINTS in aligner.inputs:
        inputs[DOUBLE_JOINTS] = aligner.inputs[DOUBLE_JOINTS]
    running, is_even = _running(aligner.rulebook, inputs)
    moves = list(moves_of(aligner.inputs, trial.moves))
    return Change(
        **dict(running),
        set=to_set,
        text=joined(" ", (move.text for move in moves)),
        moves=moves,
        cures=is_even,
        new_warnings=aligner.raised(trial),
    )
