"""This task sets sizes or scenarios side by side."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from cardan.errors import refusal
from cardan.explain.advice.rejections import size_order
from cardan.explain.records import Comparison, Difference, Result
from cardan.explain.shaft_duty import Context, ShaftDuty, shaft_duty_of
from cardan.language import say
from cardan.read.catalogue.own_shaft import id_text
from cardan.read.duty.loading import WrittenDuty
from cardan.search.cheapest import find_winner
from cardan.search.obstacles import nearest_joint
from cardan.search.ranking import measures_of
from cardan.tasks.check import check_size
from cardan.tasks.context import with_joint

_NEIGHBOURS = 2


def compare(
    context: Context,
    duties: Sequence[WrittenDuty],
    *,
    joints: Sequence[str] = (),
    shaft: str | None = None,
) -> Comparison:
    """A scenario without a name is labelled by its file."""
    if not duties:
        raise refusal(say("is missing. Give at least one."), "duty")
    context = with_joint(context, id_text("joint", joints[0])) if joints else context
    for joint in joints[1:]:
        with_joint(replace(context, is_default=False), id_text("joint", joint))
    scenarios = []
    for count, written in enumerate(duties, start=1):
        duty = written.duty()
        unnamed = Path(written.source).stem or say("Duty {number}", number=count)
        scenarios.append((duty.name or unnamed, shaft_duty_of(context, duty, shaft)))
    return side_by_side(scenarios, joints)


def side_by_side(scenarios: Sequence[tuple[str, ShaftDuty]], joints: Sequence[str] = ()) -> Comparison:
    """Without `joints` it takes the winner and its neighbours, or for several scenarios the winner of each."""
    candidates: list[Result] = []
    differences = []
    reference = None
    winners_only = len(scenarios) > 1 and not joints
    for label, shaft_duty in scenarios:
        evaluation = shaft_duty.evaluation
        measures = measures_of(evaluation)
        winner = find_winner(evaluation, measures)
        centre = winner.cell.joint if winner else nearest_joint(evaluation)
        best = check_size(shaft_duty, evaluation.space.joint_id(centre))
        if not (winners_only and reference):
            reference = best if winner else None
        order = size_order(evaluation, measures).tolist()
        reach = 0 if winners_only else _NEIGHBOURS
        around = order[max(0, order.index(centre) - reach) : order.index(centre) + reach + 1]
        for joint in dict.fromkeys(joints or map(evaluation.space.joint_id, around)):
            result = check_size(shaft_duty, joint) if joint != best.shown_shaft.joint else best
            candidates.append(result)
            differences.append(
                _difference(
                    label,
                    result,
                    reference,
                    is_winner=bool(winner) and result.shown_shaft.joint == best.shown_shaft.joint,
                )
            )
    doubts = dict.fromkeys(doubt for each in candidates for doubt in each.doubts)
    return Comparison(candidates=candidates, differences=differences, doubts=list(doubts))


def _difference(label: str, result: Result, reference: Result | None, is_winner: bool) -> Difference:
    def less(name: str) -> float | None:
        own, other = result.values.get(name), reference.values.get(name) if reference else None
        return None if own is None or other is None else own - other

    joint = result.shown_shaft.joint
    return Difference(
        scenario=label,
        joint=joint,
        is_winner=is_winner,
        cost=less("cost"),
        mass=less("mass"),
        life=less("life_reached"),
    )
