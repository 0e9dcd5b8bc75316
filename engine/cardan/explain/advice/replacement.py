"""This module finds the cheapest shaft of the catalogue that passes where a checked shaft fails."""

from dataclasses import replace
from typing import NamedTuple

from cardan.evaluate.evaluation import Evaluation
from cardan.explain import sentences
from cardan.explain.advice.remedies import passes_all
from cardan.explain.records import Replacement
from cardan.explain.shaft.assessment import Assessment, lengthless_rules
from cardan.explain.shaft_duty import NO_OWN_PARTS, ShaftDuty
from cardan.search.cheapest import find_winner, status_of
from cardan.search.hopeless_rules import may_pass


class WayOut(NamedTuple):
    shaft: Replacement | None
    why_none: str = ""


def way_out(failed: Assessment) -> WayOut:
    """A duty without a load would let the smallest size win, so then only the checked size is built anew."""
    shaft_duty = _of_any_shaft(failed.shaft_duty)
    evaluation, failing = shaft_duty.evaluation, failed.rules_that("fail")
    lacking = _lacking_for(evaluation, failing)
    has_load = any(
        test.criterion.rule.essential and not test.criterion.is_restriction for test in evaluation.plan.rules
    )
    if not (has_load or lacking):
        position = shaft_duty.catalogue.positions["joint"].get(failed.shaft.joint)
        evaluation = evaluation.over(evaluation.space.with_joints([] if position is None else [position]))
    is_searched = not lacking and evaluation.space.size > 0
    winner = find_winner(evaluation, among=may_pass(evaluation)) if is_searched else None
    if winner and passes_all(evaluation.over(evaluation.space.at(winner.cell)), failing):
        found = Assessment(shaft_duty, evaluation.space, winner.cell)
        status = "provisional" if found.unasked_essentials else status_of(evaluation, winner)
        unchecked = (*found.unasked_essentials, *found.rules_that("unknown"), *lengthless_rules(found.plan))
        return WayOut(Replacement(**dict(found.shaft), status=status, unchecked=unchecked))
    if not has_load:
        lacking += _lacking_for(evaluation, failed.unasked_essentials)
    if evaluation.plan.is_drawn_out:
        lacking.append("length")
    keys = [shaft_duty.key(name) for name in dict.fromkeys(lacking)]
    return WayOut(None, sentences.to_find_a_shaft(keys) if keys else sentences.NO_SHAFT_PASSES)


def _of_any_shaft(shaft_duty: ShaftDuty) -> ShaftDuty:
    """A new shaft is made to suit the gap. Where no gap is given, it must close as the old one does."""
    plain = replace(shaft_duty, own=NO_OWN_PARTS)
    has_both_lengths = "compressed_length" in plain.evaluation.case.numbers and not plain.evaluation.plan.is_drawn_out
    if not has_both_lengths:
        return plain
    written = plain.context.written(plain.duty, {plain.key("compressed_length"): None})
    return replace(plain, duty=written.duty(may_be_partial=True))


def _lacking_for(evaluation: Evaluation, rules: list[str]) -> list[str]:
    """Return the inputs that every drive has, and that these rules lack."""
    definitions = evaluation.rulebook.definitions
    needs = (test.needs for test in evaluation.plan.tests if test.id in rules)
    return [name for each in needs if all(definitions[name].quantity.every_drive for name in each) for name in each]
