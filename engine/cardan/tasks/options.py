"""This task says for every part of the catalogue whether a shaft with it exists, and what that costs."""

from cardan.explain.advice.missing_inputs import whole_duty
from cardan.explain.advice.options import options_of
from cardan.explain.records import PartOptions
from cardan.explain.shaft.assessment import Assessment
from cardan.explain.shaft_duty import Context, shaft_duty_of
from cardan.read.duty.loading import WrittenDuty
from cardan.search.cheapest import find_winner, status_of


def options(context: Context, written: WrittenDuty, shaft: str | None = None) -> PartOptions:
    duty = whole_duty(context, written)
    shaft_duty = shaft_duty_of(context, duty, shaft)
    evaluation = shaft_duty.evaluation
    winner = find_winner(evaluation)
    answer = Assessment(shaft_duty, evaluation.space, winner.cell).shaft if winner else None
    return PartOptions(
        **context.stamp(duty, shaft_duty.name, shaft_duty.shaft),
        status=status_of(evaluation, winner) if winner else "infeasible",
        shaft=answer,
        cost=answer.cost if answer else None,
        options=options_of(shaft_duty, answer),
    )
