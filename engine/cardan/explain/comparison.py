"""Sizes or scenarios side by side."""

from collections.abc import Sequence

from cardan.explain.job import Job
from cardan.explain.records import Comparison, Difference, Result
from cardan.explain.rivals import size_order
from cardan.explain.selection import check_shaft
from cardan.search.cheapest import find_winner
from cardan.search.obstacles import nearest_joint
from cardan.search.ranking import measures_of


def compare_jobs(scenarios: Sequence[tuple[str, Job]], joints: Sequence[str] = (), neighbours: int = 2) -> Comparison:
    """Without `joints`: the winner and its neighbours, or for several scenarios the winner of each."""
    candidates: list[Result] = []
    differences = []
    reference = None
    winners_only = len(scenarios) > 1 and not joints
    for label, job in scenarios:
        evaluation = job.evaluation
        measures = measures_of(evaluation)
        winner = find_winner(evaluation, measures)
        centre = winner.cell.joint if winner else nearest_joint(evaluation)
        best = check_shaft(job, evaluation.space.joint_id(centre), {})
        if not (winners_only and reference):
            reference = best if winner else None
        order = size_order(evaluation, measures).tolist()
        reach = 0 if winners_only else neighbours
        around = order[max(0, order.index(centre) - reach) : order.index(centre) + reach + 1]
        for joint in dict.fromkeys(joints or map(evaluation.space.joint_id, around)):
            result = best if joint == best.shown_shaft.joint else check_shaft(job, joint, {})
            candidates.append(result)
            differences.append(_difference(label, result, reference, is_winner=bool(winner) and result is best))
    return Comparison(candidates=candidates, differences=differences)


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
