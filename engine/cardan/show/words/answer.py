"""This module words the head of an answer: its status, its key figures and what it costs."""

import re
from collections.abc import Iterable

from cardan.evaluate.cases import flattened
from cardan.evaluate.rulebook import bundled_rulebook
from cardan.explain.records import Calculation, Check, Remedy, Result, Stamp, Step
from cardan.explain.sentences import currency_name, for_lengths, part, rule_name, rule_names, summary
from cardan.explain.shaft.checks import governing_rule
from cardan.language import current_locale, figure, joined, listing, number, phrase, say, shown, using_locale, with_unit
from cardan.language.figures import UNKNOWN_WORD
from cardan.read.catalogue.model import INDEX, OUTPUT_FLANGE, PLACES
from cardan.read.method.rulefiles import method_inputs, threshold

_MOST_FAILURES = 6
PRELIMINARY = say("This is a preliminary sizing by Klein's method. Confirm it with the maker.")
INDEX_PRICES = say("Prices are an index of about 1 per kg, not money.")
NO_REMEDY = say("No single change to the duty helps.")
NO_LIKELY_REMEDY = say("No small change to the duty helps. --explain lists the large ones.")
ESTIMATE_MARK = say("* rests on an estimated or second-hand value.")
UNPUBLISHED_MARK = say("* rests on an unpublished value.")
NO_ISSUE = say("not an issue")
STATUSES = {
    "selected": say("selected"),
    "passed": say("passed"),
    "provisional": say("provisional"),
    "infeasible": say("infeasible"),
    "failed": say("failed"),
    "error": say("error"),
}
VERDICTS = {
    "pass": say("pass"),
    "fail": say("fail"),
    "warn": say("warn"),
    "unknown": say("unknown"),
    "skipped": say("skipped"),
}
STATUS_MEANING = {
    "selected": say("the cheapest shaft that passes every rule checked"),
    "passed": say("passes every rule checked"),
    "provisional": say("fails nothing, but values are lacking for some rules"),
    "infeasible": say("no shaft in the catalogue meets the duty"),
    "failed": say("not shown to meet the duty"),
}
ORIGINS = {
    "given": say("given"),
    "chosen": say("chosen"),
    "assumed": say("assumed"),
    "published": say("published"),
    "second-hand": say("second-hand"),
    "derived": say("derived"),
    "estimated": say("estimated"),
    "unknown": say("unknown"),
}
SHAFT_PLACES = {
    "A": say("engine to gearbox"),
    "A2": say("gearbox to transfer case"),
    "B": say("to the rear axle"),
    "B2": say("between the rear axles"),
    "C": say("to the front axle"),
}


def _given_keys(result: Result) -> list[str]:
    return [re.sub(r"^shafts\.[^.]+\.", "", key) for key, _ in flattened(result.duty)]


def status_meaning(result: Result) -> str:
    keys, criteria = [*_given_keys(result), *(["options.waive"] if result.waived else [])], bundled_rulebook().criteria
    reasons = [method_inputs()[key].makes_provisional for key in keys if key in method_inputs()]
    raised = (each.rule for each in result.checks if each.verdict == "warn" and each.rule in criteria)
    reasons += [criteria[rule].rule.makes_provisional for rule in raised]
    if any(reasons) and result.status == "provisional":
        return phrase(next(filter(None, reasons)))
    if result.contradictions and result.status == "provisional":
        return say("not passed: values of a part contradict each other")
    if result.status == "failed" and any(each.verdict == "fail" for each in result.checks):
        return say("does not meet the duty")
    if result.status == "selected" and result.shown_shaft.cost is None:
        return say("for want of prices, the lowest rating that passes every rule checked")
    return STATUS_MEANING[result.status]


def amount(cost: float | None, signed: bool = False) -> str:
    return say("unknown") if cost is None else number(f"{cost:{'+' if signed else ''}.2f}")


def money(cost: float | None, currency: str | None) -> str:
    return joined(" ", (amount(cost), "" if cost is None else currency_name(currency)))


def closing(currency: str | None) -> str:
    return joined(" ", (INDEX_PRICES if currency == INDEX else "", PRELIMINARY))


def designation(result: Result) -> str:
    """A shaft that was chosen without a length is named with the lengths for which it holds."""
    lengths = for_lengths(*result.valid_length) if result.valid_length else ""
    return joined(", ", (result.shown_shaft.designation, lengths))


def verdict_lines(result: Result) -> list[str]:
    """Return what the first lines of a check must say: what fails, what was chosen to pass, and what would pass."""
    failing = [each for each in result.checks if each.verdict == "fail"]
    lines = [say("It fails {rules}.", rules=_with_figures(failing)) if failing else "", _about_standard(result)]
    return [line for line in (*lines, _about_replacement(result)) if line]


def _with_figures(checks: Iterable[Check]) -> str:
    def text(check: Check) -> str:
        if check.demand is None or check.capacity is None:
            return rule_name(check.rule)
        demand, limit = figure(check.demand, check.unit, bare=True), figure(check.capacity, check.unit)
        return say("{rule} ({demand} against {capacity})", rule=rule_name(check.rule), demand=demand, capacity=limit)

    return listing(map(text, checks), _MOST_FAILURES)


def _about_standard(result: Result) -> str:
    if not (result.standard and result.shaft):
        return ""
    standard, shaft = result.standard.shaft, result.shaft
    rules = _with_figures(each for each in result.standard.checks if each.rule in result.standard_fails)
    places = [place for place in PLACES if getattr(shaft, place) != getattr(standard, place)]
    chosen = [
        part(place, getattr(shaft, place))
        for place in places
        if place != OUTPUT_FLANGE or shaft.output_flange != shaft.flange
    ]
    if shaft.sections != standard.sections:
        chosen.append(say("{count} sections", count=shaft.sections))
    fails = (
        say("In one piece and with its standard parts, it fails {rules}.", rules=rules)
        if standard.sections == 1
        else say("With its standard parts, it fails {rules}.", rules=rules)
    )
    return joined(" ", (fails, say("Chosen instead: {parts}.", parts=listing(chosen))))


def _about_replacement(result: Result) -> str:
    shaft = result.replacement
    if shaft is None:
        return result.no_replacement
    cost = "" if shaft.cost is None else f" ({money(shaft.cost, result.currency)})"
    found = (
        say(
            "With the catalogue's own values, the cheapest shaft that passes is {shaft}.",
            shaft=shaft.designation + cost,
        )
        if result.own_parts
        else say("The cheapest shaft that passes is {shaft}.", shaft=shaft.designation + cost)
    )
    return joined(" ", (found, summary(unknown=shaft.unchecked)))


def deciding_rule(result: Result) -> str:
    """The rule that is used most need not be what set the size: a short gap fills min_length at any size."""
    if result.sized_by and result.governing_rule not in result.sized_by:
        return say("Sized by {rules}.", rules=rule_names(result.sized_by))
    return say("Governing rule: {rule}.", rule=rule_name(result.governing_rule)) if result.governing_rule else ""


def marked_rule(result: Result) -> str | None:
    """Return the rule to mark in a table: of those that set the size, the one that is used most."""
    deciding = [check for check in result.checks if check.rule in result.sized_by]
    return governing_rule(deciding) or result.governing_rule


def key_figures(result: Result) -> list[tuple[str, str]]:
    """Return the figures that are known. A line of several pieces has its lengths in their list."""
    shaft, value = result.shown_shaft, result.method_value
    to_order = value("compressed_length") if shaft.sections == 1 and "compressed_length" not in result.duty else None
    figures = [
        (say("Length to order"), to_order, figure(to_order, "mm")),
        (say("Cost"), shaft.cost, money(shaft.cost, result.currency)),
        (say("Mass"), shaft.mass, figure(shaft.mass, "kg", 3)),
        (say("Life reached"), value("life_reached"), life_text(value("life_reached"))),
    ]
    return [(label, text) for label, known_value, text in figures if known_value is not None]


def life_text(life: float | None, bare: bool = False) -> str:
    """Grease and seals end a joint long before a very high figure would."""
    longest = threshold("longest_life")
    if life is not None and life > longest:
        return "> " + figure(longest, "h", bare=True) if bare else say("more than {life}", life=figure(longest, "h"))
    return figure(life, "h", bare=bare)


def needs_no_balancing(record: Result | Calculation) -> bool:
    """A grade that the duty asks for holds at any speed."""
    speed = record.method_value("top_speed") if isinstance(record, Result) else record.values.get("top_speed")
    is_asked = isinstance(record, Result) and "options.balance_grade" in _given_keys(record)
    return speed is not None and speed < threshold("unbalanced_speed") and not is_asked


def judged(checks: Iterable[Check]) -> list[Check]:
    """Return the rules that have figures."""
    return [check for check in calculated(checks) if not check.is_warning]


def calculated(checks: Iterable[Check]) -> list[Check]:
    """Return the rules and warnings that have a calculation to show."""
    with_figures = (check for check in checks if check.verdict != "skipped" or check.demand is not None)
    return [check for check in with_figures if not check.is_restriction]


def decided_by(check: Check) -> str:
    """Say which load class and which end the figures are for."""
    end = {"input": say("input"), "output": say("output"), None: ""}[check.end]
    return joined(", ", (say("class {number}", number=check.governing_class) if check.governing_class else "", end))


def capacity(check: Check, bare: bool = False) -> str:
    return NO_ISSUE if check.no_issue else figure(check.capacity, check.unit, bare=bare)


def remedy_outcome(remedy: Remedy, currency: str | None) -> str:
    pieces = [
        remedy.joint
        if remedy.cost is None
        else say("{size} at {cost}", size=remedy.joint, cost=money(remedy.cost, currency))
    ]
    if remedy.saving:
        pieces.append(say("saving {amount}", amount=amount(remedy.saving)))
    text = joined(", ", pieces)
    return say("{size} (provisional)", size=text) if remedy.status == "provisional" else text


def likely(remedies: Iterable[Remedy]) -> list[Remedy]:
    return [each for each in remedies if each.is_likely]


def cheaper_build(result: Result) -> str:
    rules = rule_names(result.cheaper_build_fails, last="or")
    return (
        say("Every cheaper shaft of size {size} fails on {rules}.", size=result.shown_shaft.joint, rules=rules)
        if rules
        else ""
    )


def stamp(result: Stamp) -> str:
    text = say(
        "cardan {version}, catalogue {catalogue} {parts}, rules {rules}",
        version=result.version,
        catalogue=result.catalogue,
        parts=result.catalogue_digest,
        rules=result.rules_digest,
    )
    return joined(", ", (text, say("strict") if result.strict else ""))


def shaft_title(name: str, result: Result | None = None) -> str:
    title = say("Shaft {name}, {place}", name=name, place=SHAFT_PLACES[name])
    return title if result is None or result.name == f"Shaft {name}" else title + f": {result.name}"


def step_values(step: Step) -> str:
    """Word the values in the method's units, for which the formulas are written."""
    values = joined(
        list_separator(), (value if isinstance(value, str) else figure(value, significant=6) for value in step.values)
    )
    with using_locale(units="metric"):
        return values if step.values == (None,) else shown(with_unit(values, step.unit))


def list_separator() -> str:
    return ", " if current_locale().decimal == "." else "; "


def formula_for_reader(formula: str) -> str:
    """Word a formula with the reader's decimal mark, and after a comma with semicolons between its arguments."""
    worded = re.sub(rf"\b{UNKNOWN_WORD}\b", shown(say("unknown")), formula.replace(", ", list_separator()))
    return re.sub(r"(?<=\d)\.(?=\d)", current_locale().decimal, worded)
