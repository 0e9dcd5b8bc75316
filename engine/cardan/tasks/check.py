"""Every rule that the data allows, for a size of a catalogue or for a shaft that the user has."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cardan.errors import refusal
from cardan.explain.assessment import Assessment
from cardan.explain.headroom import margins_of
from cardan.explain.records import Result, Status
from cardan.explain.shaft_duty import Setting, ShaftDuty, id_text, shaft_duty_of
from cardan.language import say
from cardan.read.catalogue.model import PARTS
from cardan.read.catalogue.own_shaft import (
    NO_JOINT,
    OWN_JOINT,
    catalogue_with,
    named_parts,
    parsed_values,
    split_parts,
    tube_values,
)
from cardan.read.duty.loading import DutySource, written_duty
from cardan.read.duty.model import PARTIAL, Duty
from cardan.search.cheapest import Winner, find_winner
from cardan.search.obstacles import nearest_cell
from cardan.search.ranking import Tier
from cardan.tasks.setting import with_joint
from cardan.tasks.sizing import Sizing


def check(
    setting: Setting,
    source: DutySource | None,
    changes: Mapping[str, Any] | None = None,
    *,
    parts: Mapping[str, Any],
    shaft: str | None = None,
    explain: bool = False,
    headroom: bool = False,
) -> Sizing[Result]:
    """`parts` has each part as an id or as a mapping of its values, and `sections`. So may the duty's own keys."""
    written = written_duty(source, changes)
    (keys, in_keys), (words, in_words) = split_parts(written.keys), split_parts(written.changes)
    written = written._replace(keys=keys, changes=words)
    duty = Duty.model_validate(written.entries(), context=PARTIAL)
    named = named_parts(in_keys, in_words, parts)
    if not (named.ids.keys() | named.values.keys()) & PARTS.keys() and duty.compressed_length is None:
        raise refusal(say("is missing. Name a size with --joint, or describe the shaft, as in --tube 76x2."), "joint")
    ids = {kind: id_text(kind, part) if kind in PARTS else part for kind, part in named.ids.items()}
    if "joint" in ids:
        setting = with_joint(setting, ids["joint"])
    if "tube" in ids and ids["tube"] not in setting.catalogue.positions["tube"] and (size := tube_values(ids["tube"])):
        named.values["tube"] = size | named.values.get("tube", {})
    is_own = "joint" not in ids or bool(named.values)
    if is_own:
        catalogue, ids = catalogue_with(setting.catalogue, named._replace(ids=ids))
        setting = replace(setting, catalogue=catalogue)
    shaft_duty = replace(shaft_duty_of(setting, duty, shaft), is_own=is_own)
    # A shaft that is there already gets no centre bearing that its owner did not mention.
    if is_own and not shaft_duty.evaluation.case.has_fixed_sections:
        ids.setdefault("sections", 1)
    result = check_shaft(shaft_duty, ids.pop("joint"), ids, explain, headroom)
    result = _with_own_parts(result, parsed_values(named.values))
    return Sizing(
        setting, duty, result, shaft_duty.shaft, lambda: written.imperial_numbers() + named.imperial_numbers()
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
    """Parts that are not named are the cheapest that pass, or else the nearest to passing."""
    space = shaft_duty.space_with(joint, parts)
    evaluation = shaft_duty.evaluation.over(space)
    if not evaluation.plan.rules:
        raise refusal(
            say("the duty gives too little for any rule. Add a speed and a length, or a torque and an angle.")
        )
    winner = find_winner(evaluation)
    assessment = Assessment(shaft_duty, space, winner.cell if winner else nearest_cell(evaluation))
    status = _status(assessment, winner)
    margins = margins_of(assessment) if headroom and status != "failed" else {}
    return Result(**assessment.fields(explain) | margins, status=status, message=assessment.message)


def _status(assessment: Assessment, winner: Winner | None) -> Status:
    """A catalogue's size must show that it bears the load. Of the user's own joint, that may stay open."""
    is_own_joint = assessment.shaft.joint in (OWN_JOINT, NO_JOINT) and assessment.shaft_duty.is_own
    if assessment.rules_that("fail") or (winner is None and (not is_own_joint or assessment.shaft_duty.setting.strict)):
        return "failed"
    is_whole = (
        winner
        and winner.tier is Tier.SELECTED
        and not (assessment.unasked_essentials or assessment.plan.listed("options.waive"))
    )
    return "passed" if is_whole else "provisional"
