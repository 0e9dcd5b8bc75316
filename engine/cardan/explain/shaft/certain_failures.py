"""This module gives the check and the steps of a rule at the mildest value of the inputs that it lacks."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from cardan.evaluate.arrays import POINT
from cardan.explain import sentences
from cardan.explain.records import Check, Step
from cardan.explain.shaft.checks import check_of, steps_of
from cardan.explain.shaft.trace import Trace
from cardan.language import figure, figure_towards, joined
from cardan.search.crossings import crossings
from cardan.search.hopeless_rules import Probe


class AtMildest(NamedTuple):
    check: Check
    steps: list[Step]


def certain_failures(probes: Iterable[Probe]) -> dict[str, AtMildest]:
    """Return them by rule. The probes are those of one shaft or one calculation."""
    return {probe.test.id: _at_mildest(probe) for probe in probes if probe.hopeless.item()}


def holding_at_mildest(probes: Iterable[Probe]) -> dict[str, AtMildest]:
    """Return the rules that are shown although they lack an input. They stay skipped, since they may yet fail."""
    shown = (each for each in probes if each.test.criterion.rule.shown_at_mildest and len(each.missing) == 1)
    return {each.test.id: _at_mildest(each) for each in shown if each.evaluation.outcome(each.test).passed.any()}


def _at_mildest(probe: Probe) -> AtMildest:
    trace = Trace(probe.mildest())
    mildest = {
        name: figure(round(trace.number(name), 3), trace.definitions[name].quantity.unit) for name in probe.missing
    }
    check = check_of(trace, probe.test)
    if check.verdict == "fail":
        changes = {"note": joined(" ", (sentences.fails_whatever(mildest), check.note))}
    else:
        changes = {"note": sentences.holds_up_to(check.rule, mildest, _last_to_hold(probe)), "verdict": "skipped"}
    steps = [
        step.model_copy(update={"origin": "assumed", "because": sentences.MILDEST}) if step.name in mildest else step
        for step in steps_of(trace, [probe.test], ())
    ]
    return AtMildest(check.model_copy(update={**changes, "lacks": probe.missing}), steps)


def _last_to_hold(probe: Probe) -> str:
    [name] = probe.missing
    evaluation, quantity = probe.evaluation, probe.evaluation.rulebook.definitions[name].quantity

    def holds(value: float) -> bool:
        tried = evaluation.of(evaluation.case.with_numbers({name: np.full(POINT, value)}))
        return bool(tried.outcome(probe.test).passed.item())

    last = next((each.holding for each in crossings(quantity, holds)), 0.0)
    return figure_towards(last, quantity.unit, is_up=False)


def with_their_steps(steps: Sequence[Step], failures: Iterable[AtMildest]) -> list[Step]:
    """Put the steps of the failures first, and keep each quantity once."""
    found: dict[str, Step] = {}
    for step in (*(step for failure in failures for step in failure.steps), *steps):
        found.setdefault(step.name, step)
    return list(found.values())
