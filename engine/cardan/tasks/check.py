"""This task checks every rule that the data allows, for a size of a catalogue or for a shaft that the user has."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cardan.errors import refusal
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Cell, Space
from cardan.explain import sentences
from cardan.explain.advice.headroom import margins_of
from cardan.explain.records import Result, Status
from cardan.explain.shaft.assessment import Assessment
from cardan.explain.shaft.design_torques import unused_vehicle_keys
from cardan.explain.shaft_duty import Context, ShaftDuty, id_text, shaft_duty_of
from cardan.language import say
from cardan.read.catalogue.model import PARTS, Catalogue, Joint, find_part
from cardan.read.catalogue.own_shaft import (
    NO_JOINT,
    OWN_JOINT,
    NamedParts,
    catalogue_with,
    named_parts,
    split_parts,
    tube_values,
)
from cardan.read.duty.loading import WrittenDuty
from cardan.read.duty.model import Duty
from cardan.search.cheapest import Winner, find_winner
from cardan.search.hopeless_rules import probes_of
from cardan.search.obstacles import nearest_cell
from cardan.search.ranking import Tier
from cardan.search.reservations import has_reservation
from cardan.tasks.context import with_joint
from cardan.tasks.solved_duty import SolvedDuty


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
    shaft_duty, space = given_shaft(context, duty, named, shaft)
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
    )


def split_duty(context: Context, written: WrittenDuty, parts: Mapping[str, Any]) -> tuple[WrittenDuty, NamedParts]:
    """Return the duty without the keys that describe parts, and all the parts that are named."""
    (keys, in_keys), (words, in_words) = split_parts(written.keys), split_parts(written.changes)
    return written._replace(keys=keys, changes=words), named_parts(context.vocabulary, in_keys, in_words, parts)


def names_a_shaft(duty: Duty, named: NamedParts) -> bool:
    return bool((named.ids.keys() | named.values.keys()) & PARTS.keys()) or duty.compressed_length is not None


def given_shaft(context: Context, duty: Duty, named: NamedParts, shaft: str | None) -> tuple[ShaftDuty, Space]:
    """Return the duty under a catalogue that holds the parts as they are described, and their builds."""
    if not names_a_shaft(duty, named):
        raise refusal(say("is missing. Name a size with --joint, or describe the shaft, as in --tube 76x2."), "joint")
    ids = {kind: id_text(kind, part) if kind in PARTS else part for kind, part in named.ids.items()}
    if "joint" in ids:
        context = with_joint(context, ids["joint"])
    if "tube" in ids and _is_unlisted(context.catalogue, ids) and (size := tube_values(ids["tube"])):
        named.values["tube"] = size | named.values.get("tube", {})
    is_own = "joint" not in ids or bool(named.values)
    if is_own:
        has_own_tube = "tube" in named.values or ("tube" in ids and "joint" not in ids)
        own_fields = tuple(f"{kind}.{field}" for kind, values in named.parsed().items() for field in values)
        catalogue, ids = catalogue_with(context.catalogue, named._replace(ids=ids))
        context = replace(
            context,
            catalogue=catalogue,
            whole_catalogue=context.catalogue,
            own_fields=own_fields,
            has_own_tube=has_own_tube,
        )
    shaft_duty = replace(shaft_duty_of(context, duty, shaft), is_own=is_own)
    # A shaft that is there already gets no centre bearing that its owner did not mention.
    if is_own and not shaft_duty.evaluation.case.has_fixed_sections:
        ids.setdefault("sections", 1)
    return shaft_duty, shaft_duty.space_with(ids.pop("joint"), ids)


def _is_unlisted(catalogue: Catalogue, ids: Mapping[str, str]) -> bool:
    """Tell whether the named joint, or without one the catalogue, lacks the named tube."""
    joint = find_part(catalogue, "joint", ids["joint"]) if "joint" in ids else None
    return ids["tube"] not in (
        catalogue.fitting(joint, "tube") if isinstance(joint, Joint) else catalogue.positions["tube"]
    )


def _with_own_parts(result: Result, own_parts: dict[str, dict[str, Any]]) -> Result:
    """The user's own figures reach the search as a catalogue, but nobody published them."""
    own = {f"{kind}.{field}" for kind, values in own_parts.items() for field in values}
    steps = [
        step.model_copy(update={"origin": "given", "source": ""})
        if step.name in own and (step.origin, step.source) == ("published", "catalogue")
        else step
        for step in result.steps
    ]
    return result.model_copy(update={"own_parts": own_parts, "steps": steps})


def check_shaft(
    shaft_duty: ShaftDuty, joint: str, parts: Mapping[str, Any], explain: bool = False, headroom: bool = False
) -> Result:
    return _checked(shaft_duty, shaft_duty.space_with(joint, parts), explain, headroom)


def best_build(evaluation: Evaluation) -> tuple[Cell, Winner | None]:
    """Parts that are not named are the cheapest that pass, or else the nearest to passing."""
    may_pass = [~probe.hopeless for probe in probes_of(evaluation, evaluation.plan.tests)]
    winner = find_winner(evaluation, among=may_pass) or find_winner(evaluation)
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
    margins = margins_of(assessment) if headroom and status != "failed" else {}
    return Result(**assessment.fields(explain) | margins, status=status, message=assessment.message)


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
