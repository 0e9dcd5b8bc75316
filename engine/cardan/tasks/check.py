"""Every rule for one shaft that the user names."""

from collections.abc import Mapping
from typing import Any

from cardan.explain.assessment import Assessment
from cardan.explain.headroom import headroom_of
from cardan.explain.records import Result
from cardan.explain.shaft_duty import Setting, ShaftDuty, shaft_duty_of
from cardan.read.duty.loading import DutySource, read_duty
from cardan.search.cheapest import find_winner
from cardan.search.obstacles import nearest_cell
from cardan.search.ranking import Tier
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
    """`parts` has the joint, and whichever of tube, profile, coating, flange and sections are fixed."""
    shaft_duty = shaft_duty_of(setting, read_duty(source, changes), shaft)
    others = {kind: part for kind, part in parts.items() if kind != "joint"}
    result = check_shaft(shaft_duty, parts["joint"], others, explain, headroom)
    return Sizing(setting, shaft_duty.duty, result, shaft_duty.shaft)


def check_shaft(
    shaft_duty: ShaftDuty, joint: str, parts: Mapping[str, Any], explain: bool = False, headroom: bool = False
) -> Result:
    """Parts that are not named are the cheapest that pass, or else the nearest to passing."""
    space = shaft_duty.space_with(joint, parts)
    evaluation = shaft_duty.evaluation.over(space)
    winner = find_winner(evaluation)
    assessment = Assessment(shaft_duty, space, winner.cell if winner else nearest_cell(evaluation))
    return Result(
        **assessment.fields(explain),
        status="failed" if not winner else "passed" if winner.tier is Tier.SELECTED else "provisional",
        message=assessment.message,
        headroom=headroom_of(shaft_duty, assessment.trace.evaluation) if headroom and winner else [],
    )
