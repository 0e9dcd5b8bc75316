"""The result of selecting a shaft, and of checking a named one."""

from collections.abc import Mapping
from itertools import takewhile
from typing import Any

from cardan.explain.findings import Findings
from cardan.explain.job import Job
from cardan.explain.records import NearestMiss, Result
from cardan.explain.rivals import Rivals
from cardan.explain.whatif import cheaper_size, headroom_of, remedies_for
from cardan.explain.wording import listing, summary
from cardan.search.cheapest import find_winner
from cardan.search.obstacles import nearest_cell, nearest_joint
from cardan.search.ranking import Tier, measures_of


def select_shaft(job: Job, explain: bool = False, headroom: bool = False) -> Result:
    evaluation = job.evaluation
    measures = measures_of(evaluation)
    winner = find_winner(evaluation, measures)
    rivals = Rivals(evaluation, measures, winner)
    if winner is None:
        return _infeasible(job, rivals, explain)
    findings = Findings(job, evaluation.space, winner.cell)
    rejections = rivals.rejections()
    joint = evaluation.space.joint_id(winner.cell.joint)
    own = [rule for each in rejections if each.joint == joint for rule in each.rules]
    rejected = [each for each in rejections if each.joint != joint]
    what_if: dict[str, Any] = {}
    if headroom:
        smaller = list(takewhile(lambda each: each.joint != joint, rejections))
        what_if["headroom"] = headroom_of(job, findings.trace.evaluation)
        what_if["cheaper"] = cheaper_size(job, smaller or rejected, winner.tier, findings.shaft.cost)
    return Result(
        **findings.fields(explain),
        **what_if,
        status=winner.tier.value,
        message=findings.message,
        rejected=rejected,
        cheaper_build_fails=own,
    )


def _infeasible(job: Job, rivals: Rivals, explain: bool) -> Result:
    evaluation = job.evaluation
    space = evaluation.space.with_joints([nearest_joint(evaluation)])
    nearest = Findings(job, space, nearest_cell(evaluation.over(space)))
    conflict = rivals.conflict()
    return Result(
        **nearest.fields(explain, of_shaft=False),
        status="infeasible",
        message=summary(conflict),
        rejected=rivals.rejections(),
        conflict=conflict,
        conflict_text=rivals.conflict_text(conflict),
        nearest=NearestMiss(shaft=nearest.shaft, checks=nearest.checks),
        remedies=remedies_for(job, conflict),
    )


def check_shaft(
    job: Job, joint: str, parts: Mapping[str, Any], explain: bool = False, headroom: bool = False
) -> Result:
    """Parts that are not named are the cheapest that pass, or else the nearest to passing."""
    space = job.space_with(joint, parts)
    evaluation = job.evaluation.over(space)
    winner = find_winner(evaluation)
    findings = Findings(job, space, winner.cell if winner else nearest_cell(evaluation))
    failing = findings.rules_that("fail")
    return Result(
        **findings.fields(explain),
        status="failed" if not winner else "passed" if winner.tier is Tier.SELECTED else "provisional",
        message=f"{f'Fails {listing(failing)}.' if failing else ''} {findings.message}".strip(),
        headroom=headroom_of(job, findings.trace.evaluation) if headroom and winner else [],
    )
