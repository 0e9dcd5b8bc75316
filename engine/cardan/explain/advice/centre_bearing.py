"""This module says what a centre bearing would save where the number of a duty's angles rules one out."""

from collections.abc import Iterator, Sequence

from cardan.errors import InputError
from cardan.explain import sentences
from cardan.explain.records import Shaft
from cardan.explain.shaft.assessment import Assessment
from cardan.explain.shaft_duty import ShaftDuty
from cardan.read.duty.geometry import LINE_KEYS
from cardan.search.cheapest import find_winner


def centre_bearing_notes(assessment: Assessment, shaft: Shaft | None, in_the_way: Sequence[str]) -> Iterator[str]:
    """`in_the_way` are the rules that bar a cheaper shaft than `shaft`, or without one any shaft."""
    shaft_duty, plan = assessment.shaft_duty, assessment.plan
    given = shaft_duty.evaluation.case.numbers
    is_fixed_by_angles = "angles" in given and given.keys().isdisjoint(("spans", "compressed_length"))
    if not (
        is_fixed_by_angles and any("sections" in plan.reach_of(test) for test in plan.rules if test.id in in_the_way)
    ):
        return
    angle = max(assessment.trace.numbers("angles"))
    free = _with_one_angle(shaft_duty, angle)
    winner = free and find_winner(free.evaluation)
    if not (free and winner):
        return
    other, sections = Assessment(free, free.evaluation.space, winner.cell).shaft, assessment.shaft.sections
    saving = None if shaft is None or shaft.cost is None or other.cost is None else shaft.cost - other.cost
    if other.sections > sections and (shaft is None or (saving or 0) > 0):
        yield sentences.angles_fix_sections(sections, other, saving, shaft_duty.context.catalogue.currency)


def _with_one_angle(shaft_duty: ShaftDuty, angle: float) -> ShaftDuty | None:
    """Return the duty with its largest joint angle in place of the line, unless other keys need the line."""
    left_out = dict.fromkeys(map(shaft_duty.key, (*LINE_KEYS, "wrap", "side_offset")))
    try:
        return shaft_duty.changed(left_out | {shaft_duty.key("angle"): angle})
    except InputError:
        return None
