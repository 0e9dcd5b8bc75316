"""This module makes the check records and the steps of a trace."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from math import isnan
from typing import Any

from cardan.evaluate.arrays import known
from cardan.evaluate.cases import HOLDING
from cardan.evaluate.plan import FULLY_CLOSED, Formula, Test
from cardan.evaluate.reduced_logs import rule_needs_rows
from cardan.explain import sentences
from cardan.explain.records import Check, Step, Verdict
from cardan.explain.shaft.formula_text import write
from cardan.explain.shaft.trace import Trace, formula_text
from cardan.language import figure, joined, listing, phrase, say
from cardan.read.catalogue.model import UNTRUSTED, is_part_field
from cardan.read.method.expressions import Number
from cardan.read.method.vocabulary import Vocabulary

_WORST_LAST = ("skipped", "pass", "unknown", "warn", "fail")
_NEEDS_ROWS = say(
    "It needs each row of the log, which was reduced to classes that keep only its damage and its peaks. To check it, "
    "give the spectrum as load classes with their shares."
)


def _comparison(test: Test, text_of: Callable[[Formula], str]) -> str:
    return f"{text_of(test.demand)} <= {text_of(test.capacity)}"


@lru_cache(maxsize=4096)
def _heading(test: Test) -> dict[str, Any]:
    criterion = test.criterion
    return {
        "rule": criterion.id,
        "title": criterion.title,
        "unit": criterion.rule.unit,
        "source": criterion.source,
        "is_warning": test.is_warning,
        "is_restriction": criterion.is_restriction,
        "formula": " ".join((criterion.rule.holds or "").split()) or _comparison(test, formula_text),
    }


@lru_cache(maxsize=4096)
def _skipped(test: Test, vocabulary: Vocabulary) -> Check:
    criterion, needs = test.criterion, tuple(map(vocabulary.key_of, test.needs))
    if test.is_waived:
        return Check(**_heading(test), verdict="skipped", note=sentences.WAIVED)
    give = phrase(criterion.rule.give) or listing(needs)
    condition = test.when.in_result if test.when else criterion.when or Number(1)
    note = sentences.give(give) if give else sentences.applies_only(write(condition))
    return Check(**_heading(test), verdict="skipped", lacks=needs, note=note)


def sources_of(trace: Trace, test: Test) -> dict[str, None]:
    member = _member(trace, test)
    return trace.sources(name for formula in test.formulas for name in trace.read_by(formula, member))


def _member(trace: Trace, test: Test) -> int:
    member = trace.evaluation.outcome_at_input(test).member
    return 0 if member is None else int(member.item())


def traces_for(trace: Trace, test: Test) -> list[Trace]:
    """Return the trace, and that at the output too where the rule gives another result there.

    A shaft that is known only by its compressed length is traced drawn out, unless the rule is worse closed.
    """
    if not test.skipped and trace.plan.is_for_both_lengths(test):
        trace = max((trace, trace.closed), key=lambda each: max(map(_badness, _checks_at_ends(each, test))))
    return _at_each_end(trace, test)


def _at_each_end(trace: Trace, test: Test) -> list[Trace]:
    is_for_each = trace.has_different_ends and not test.skipped and trace.plan.is_for_each_end(test)
    return [trace, trace.at_output] if is_for_each else [trace]


def checks_by_end(trace: Trace, test: Test) -> list[Check]:
    return _checks_at_ends(traces_for(trace, test)[0], test)


def _checks_at_ends(trace: Trace, test: Test) -> list[Check]:
    check = _check_at(trace, test)
    if FULLY_CLOSED in trace.plan.facts:
        check = check.model_copy(update={"formula": _comparison(test, trace.text_of)})
    if len(_at_each_end(trace, test)) == 1:
        return [check]
    at_output = {"end": "output", "formula": _comparison(test, trace.at_output.text_of)}
    return [check.model_copy(update={"end": "input"}), _check_at(trace.at_output, test).model_copy(update=at_output)]


def check_of(trace: Trace, test: Test) -> Check:
    return max(checks_by_end(trace, test), key=_badness)


def _badness(check: Check) -> tuple[int, float]:
    return _WORST_LAST.index(check.verdict), check.utilisation or 0


def _check_at(trace: Trace, test: Test) -> Check:
    if test.is_waived and HOLDING in trace.plan.facts:
        return Check(**_heading(test), verdict="skipped", note=sentences.ONLY_HOLDS)
    if test.skipped:
        return _skipped(test, trace.plan.rulebook.vocabulary)
    outcome, criterion = trace.evaluation.outcome_at_input(test), test.criterion
    if outcome.applies is not None and outcome.applies.item() == 0 and not criterion.is_restriction:
        return _skipped(test, trace.plan.rulebook.vocabulary)
    fields = [name for name in sources_of(trace, test) if is_part_field(name)]
    bases = {name: provenance.basis for name in fields if (provenance := trace.provenance(name))}
    estimated = tuple(trace.key_of(name) for name, basis in bases.items() if basis in UNTRUSTED)
    unpublished = [name for name, basis in bases.items() if basis != "published"]
    unpublished += [
        name for name in fields if name not in bases and trace.definitions[name].quantity.default_is_estimate
    ]
    verdict: Verdict = "pass"
    lacks: tuple[str, ...] = ()
    note = ""
    if outcome.failed.item():
        verdict = "warn" if test.is_warning else "fail"
        explanations = trace.said(each for each in trace.plan.advice if each[1].explains == test.id)
        remedy = next(explanations, None) or trace.filled_in(criterion.rule.remedy, criterion.file)
        note = joined(" ", (remedy, *trace.said(trace.plan.possible(criterion.hints))))
    elif not outcome.passed.item():
        verdict, lacks = "unknown", tuple(trace.key_of(name) for name in fields if isnan(trace.number(name)))
        note = _NEEDS_ROWS if rule_needs_rows(trace.plan, test) else _why_unknown(trace, lacks, estimated)
    if criterion.is_restriction:
        return Check(**_heading(test), verdict=verdict, lacks=lacks, estimated=estimated, note=note)
    member = _member(trace, test)
    return Check(
        **_heading(test),
        verdict=verdict,
        demand=known(outcome.demand.item()),
        capacity=known(outcome.capacity.item()),
        utilisation=known(outcome.utilisation.item()),
        numbers=f"{trace.with_numbers(test.demand, member)} <= {trace.with_numbers(test.capacity, member)}",
        governing_class=_governing_class(trace, test),
        lacks=lacks,
        estimated=estimated,
        unpublished=tuple(map(trace.key_of, unpublished)),
        no_issue=verdict == "pass" and test.no_issue is not None and trace.holds(test.no_issue) == 1,
        note=note,
    )


def _why_unknown(trace: Trace, lacks: Sequence[str], estimated: Sequence[str]) -> str:
    if lacks:
        kinds = dict.fromkeys(name.partition(".")[0] for name in lacks)
        open_parts = [kind for kind in kinds if not trace.part(kind)]
        fields = [name for name in lacks if name.partition(".")[0] not in open_parts]
        return sentences.catalogue_lacks(fields, open_parts)
    if estimated and trace.evaluation.strict:
        return sentences.strict_refuses(estimated)
    return sentences.NO_VALUE


def _governing_class(trace: Trace, test: Test) -> int | None:
    if "spectrum" not in trace.plan.facts:
        return None
    governed_by = test.criterion.governed_by
    if governed_by and trace.plan.has(governed_by):
        values = trace.numbers(governed_by)
        return None if any(map(isnan, values)) else values.index(max(values)) + 1
    per_class = any(trace.evaluation.rulebook.list_of(each.node) == "class" for each in test.formulas)
    return (
        _member(trace, test) + 1 if per_class and trace.evaluation.outcome_at_input(test).member is not None else None
    )


def governing_rule(checks: Iterable[Check]) -> str | None:
    """Return the rule with the highest utilisation; one that fails with none, such as a slip of 0, is above all."""
    loads = {
        check.rule: float("inf") if check.utilisation is None else check.utilisation
        for check in checks
        if not check.is_warning and (check.utilisation is not None or check.verdict == "fail")
    }
    return max(loads, key=loads.__getitem__, default=None)


def steps_of(trace: Trace, tests: Iterable[Test], names: Iterable[str]) -> list[Step]:
    """Return every quantity once, under the first rule that needs it and after all that it reads."""
    found: dict[str, tuple[Trace, str, str]] = {}
    facts: dict[str, None] = {}

    def add(at_end: Trace, sources: Iterable[str], section: str) -> None:
        for name in sources:
            found.setdefault(at_end.id_of(name), (at_end, name, section))

    for test in tests:
        if not (test.skipped or test.criterion.is_restriction):
            facts |= dict.fromkeys(test.facts)
            for at_end in traces_for(trace, test):
                add(at_end, sources_of(at_end, test), test.id)
    for root in names:
        add(trace, trace.sources([root]), trace.definitions[root].file.topic.title)
    facts |= {fact: None for at_end, name, _ in found.values() for fact in at_end.facts(name)}
    return [*(_fact_step(trace, name) for name in facts), *(_step(*each) for each in found.values())]


def _described(trace: Trace, name: str) -> dict[str, Any]:
    definition = trace.definitions[name]
    quantity = definition.quantity
    is_of_output = trace.is_at_output and trace.plan.reads_one_flange(name)
    title = joined(" ", (phrase(definition.title), sentences.ENDS["output"])) if is_of_output else definition.title
    if trace.is_of_closed_shaft(name):
        title = say("{title}, fully closed", title=phrase(title))
    return {"name": trace.id_of(name), "title": title, "symbol": quantity.symbol, "unit": quantity.unit}


def _fact_step(trace: Trace, name: str) -> Step:
    given = name in trace.plan.facts
    return Step(
        **_described(trace, name), source="", origin="given" if given else "assumed", values=(trace.fact_text(name),)
    )


def _step(trace: Trace, name: str, section: str) -> Step:
    branches = trace.branches(name)
    values = tuple(trace.value(name, member) for member in range(len(branches)))
    common: dict[str, Any] = _described(trace, name) | {"values": values, "section": section}
    recipe, source = trace.plan.recipe(name), trace.definitions[name].source
    if recipe.stated and not any(branches):
        if provenance := trace.provenance(name):
            return Step(**common, origin=provenance.basis, source=provenance.source or "catalogue")
        if values[0] is None:
            return Step(**common, origin="unknown", source="")
        if name in trace.plan.form.numbers:
            return Step(**common, origin="given", source="")
        return Step(**common, origin="chosen", source="", because="" if name == "sections" else sentences.LEFT_OPEN)
    # Where no branch applies, the first still shows what could not be computed.
    taken = next((branch for branch in branches if branch), recipe.branches[0])
    formula = taken.formula if len(branches) > 1 else trace.chosen(taken.formula)
    is_default = taken.assumed is not None and values[0] is not None
    if is_default and isinstance(formula.node, Number):
        return Step(**common, origin="assumed", source="", because=phrase(taken.assumed or ""))
    numbers = tuple(trace.with_numbers(each.formula, at) if each else "" for at, each in enumerate(branches))
    because = joined("; ", [joined(", ", _reasons(trace, name)), phrase(taken.assumed or "")])
    return Step(
        **common, origin="computed", source=source, formula=trace.text_of(formula), numbers=numbers, because=because
    )


def _reasons(trace: Trace, name: str) -> Iterator[str]:
    """Yield what chose this formula among the cases of its quantity."""
    yield from (sentences.has_value(fact, trace.fact_text(fact)) for fact in trace.facts(name))
    if not trace.plan.is_list(name):
        conditions = [branch.condition for branch in trace.plan.recipe(name).branches if branch.condition]
        tested = dict.fromkeys(each for condition in conditions for each in trace.read_by(condition))
        in_formula = {each for branch in trace.branches(name) if branch for each in branch.formula.names}
        yield from (
            sentences.has_value(trace.id_of(each), figure(trace.value(each)))
            for each in tested
            if each not in in_formula
        )
