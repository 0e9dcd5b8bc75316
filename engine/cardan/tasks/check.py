"""This task checks every rule that the data allows, for a size of a catalogue or for a shaft that the user has."""

from collections.abc import Mapping
from typing import Any

from cardan.errors import refusal
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import PART_AXES, Cell, Space
from cardan.explain import sentences
from cardan.explain.advice.headroom import margins_of
from cardan.explain.advice.replacement import way_out
from cardan.explain.records import NearestMiss, Result, Status
from cardan.explain.shaft.assessment import Assessment
from cardan.explain.shaft.design_torques import unused_vehicle_keys
from cardan.explain.shaft_duty import Context, ShaftDuty
from cardan.language import joined, say
from cardan.read.catalogue.own_shaft import NO_JOINT, OWN_JOINT
from cardan.read.duty.loading import WrittenDuty
from cardan.search.cheapest import Winner, find_winner
from cardan.search.hopeless_rules import may_pass, probes_of
from cardan.search.obstacles import nearest_cell
from cardan.search.ranking import Tier
from cardan.search.reservations import has_reservation
from cardan.search.standard_build import with_standard
from cardan.tasks.given_shaft import given_shaft, split_duty
from cardan.tasks.solved_duty import SolvedDuty

# No slip profile is the standard one.
_WITH_A_STANDARD = (*(place for place in PART_AXES if place != "profile"), "sections")


def check(
    context: Context,
    written: WrittenDuty,
    *,
    parts: Mapping[str, Any],
    shaft: str | None = None,
    explain: bool = False,
    headroom: bool = False,
) -> SolvedDuty[Result]:
    """`parts` has each part as an id or as a mapping of its values, and `sections`. So may the duty's own keys."""
    written, named = split_duty(context, written, parts)
    duty = written.duty(may_be_partial=True)
    shaft_duty, space, named = given_shaft(context, duty, named, shaft)
    result = _with_own_parts(_checked(shaft_duty, space, explain, headroom), named.as_keys())
    if duty.vehicle:
        unused = unused_vehicle_keys(context, duty)
        notes = [*result.notes, sentences.had_no_effect(unused)] if unused else result.notes
        result = result.model_copy(update={"unused": result.unused + unused, "notes": notes})
    return SolvedDuty(
        shaft_duty.context,
        duty,
        result,
        shaft_duty.shaft,
        lambda: written.imperial_numbers() + named.imperial_numbers(),
        shaft_duty.own,
    )


def _about_standard(chosen: Assessment, space: Space) -> dict[str, Any]:
    """Return the fields that say what the standard shaft fails, where another was chosen."""
    shaft_duty = chosen.shaft_duty
    plain = with_standard(shaft_duty.evaluation.over(space), _WITH_A_STANDARD)
    standard = Assessment(shaft_duty, plain, best_build(shaft_duty.evaluation.over(plain))[0], is_check=True)
    failing = standard.rules_that("fail") if standard.shaft != chosen.shaft else []
    if not failing:
        return {}
    return {
        "standard_fails": failing,
        "standard": NearestMiss(shaft=standard.shaft, checks=standard.checks),
        "message": joined(" ", (sentences.standard_fails(failing), chosen.message)),
    }


def _with_own_parts(result: Result, own_parts: dict[str, dict[str, Any]]) -> Result:
    """The user's own figures are values of a part like any other, but nobody published them."""
    own = {f"{kind}.{field}" for kind, values in own_parts.items() for field in values}
    steps = [
        step.model_copy(update={"origin": "given", "source": ""})
        if step.name in own and (step.origin, step.source) == ("published", "catalogue")
        else step
        for step in result.steps
    ]
    return result.model_copy(update={"own_parts": own_parts, "steps": steps})


def check_size(shaft_duty: ShaftDuty, joint: str) -> Result:
    return _checked(shaft_duty, shaft_duty.space_with(joint, {}), explain=False, headroom=False)


def best_build(evaluation: Evaluation) -> tuple[Cell, Winner | None]:
    """Parts that are not fixed are the cheapest that pass, or else the nearest to passing."""
    winner = find_winner(evaluation, among=may_pass(evaluation)) or find_winner(evaluation)
    return winner.cell if winner else nearest_cell(evaluation), winner


def _checked(shaft_duty: ShaftDuty, space: Space, explain: bool, headroom: bool) -> Result:
    evaluation = shaft_duty.evaluation.over(space)
    if not evaluation.plan.rules and not _reads_the_duty(evaluation):
        raise refusal(
            say("the duty gives too little for any rule. Add a speed and a length, or a torque and an angle.")
        )
    cell, winner = best_build(evaluation)
    assessment = Assessment(shaft_duty, space, cell, is_check=True)
    status = _status(assessment, winner)
    fields = assessment.fields(explain)
    fields |= {"status": status, "message": assessment.message, **_about_standard(assessment, space)}
    if status == "failed":
        fields["replacement"], fields["no_replacement"] = way_out(assessment)
    elif headroom:
        fields |= margins_of(assessment)
    return Result(**fields)


def _reads_the_duty(evaluation: Evaluation) -> bool:
    """Tell whether any rule could fail for the numbers that are given, as it can for a peak torque alone."""
    probes = probes_of(evaluation, evaluation.plan.tests)
    return any(not probe.names.isdisjoint(evaluation.case.numbers) for probe in probes)


def _status(assessment: Assessment, winner: Winner | None) -> Status:
    """A catalogue's size must show that it bears the load. Of the user's own joint, that may stay open."""
    is_own_joint = assessment.shaft.joint in (OWN_JOINT, NO_JOINT) and assessment.shaft_duty.is_own
    may_stay_open = is_own_joint and not assessment.shaft_duty.context.strict
    if assessment.rules_that("fail") or (winner is None and not may_stay_open):
        return "failed"
    is_in_doubt = assessment.unasked_essentials or has_reservation(assessment.trace.evaluation).item()
    return "passed" if winner and winner.tier is Tier.SELECTED and not is_in_doubt else "provisional"
