"""This module words what is said beside the rules: warnings, assumptions, what was not checked, and what to ask of any
maker.
"""

import math
import re
from collections.abc import Iterable, Sequence
from math import inf

from cardan.evaluate.rulebook import bundled_rulebook
from cardan.explain import sentences
from cardan.explain.records import Assumption, Calculation, Check, Estimate, JointAngle, OtherMake, Result
from cardan.language import figure, in_sentence, joined, listing, phrase, say, shown
from cardan.read.catalogue.own_shaft import NO_JOINT, OWN_JOINT
from cardan.read.method.rulefiles import method_inputs, threshold
from cardan.show.words.answer import NO_ISSUE, ORIGINS, amount, list_separator, money, needs_no_balancing
from cardan.show.words.doubts import Remark, beside_doubts, doubt_remarks

_RATINGS = ("spicer_torque", "jb_torque", "gwb_factor")
_MOST_GROUPS = 3


def _remarks(*remarks: Remark) -> list[Remark]:
    return [each._replace(items=items) for each in remarks if (items := [item for item in each.items if item])]


def verdict_remarks(checks: Sequence[Check], cure: str = "") -> list[Remark]:
    return _remarks(
        Remark(say("Fails"), findings(checks, "fail"), "fail"),
        Remark(say("Warning"), [*findings(checks, "warn"), cure], "warn"),
    )


def main_remarks(result: Result) -> list[Remark]:
    """Return what a reader must not miss."""
    in_notes = {each.rule for each in result.shown_checks if each.verdict == "warn" and each.note in result.notes}
    checks = [each for each in result.shown_checks if each.rule not in in_notes]
    return (
        doubt_remarks(result.doubts)
        + verdict_remarks(checks, _cure(result, in_notes))
        + _remarks(
            Remark(say("Unchecked"), _unchecked(result), "unknown"),
            Remark(say("Choice"), [cost_of_choices(result)]),
            Remark(say("Duty"), [named_values(result, _worked_out(result))]),
            Remark(say("Speeds"), [_speeds_of_the_tube(result)]),
            Remark(say("Joints"), joint_lines(result.joints, result.method_value("equivalent_angle"))),
            Remark(say("Machines"), [machine_loads(result)]),
        )
    )


def basis_remarks(result: Result, in_full: bool) -> list[Remark]:
    """Return what the answer rests on; in a short answer, only what could change the size."""
    assumptions = [each for each in result.assumptions if in_full or each.is_decisive]
    return _remarks(
        Remark(
            say("Note"),
            [*beside_doubts(result.notes if in_full else main_notes(result), result.doubts), about_balancing(result)],
        ),
        Remark(say("Assumed"), [assumed(assumptions)]),
        Remark(say("Skipped"), [skipped(result.shown_checks, in_full)]),
        Remark(say("Rests on"), _rests_on(result.estimates, in_full)),
        Remark(say("Values"), [named_values(result, _further_values(result)) if in_full else ""]),
    )


def market_remarks(result: Result, in_full: bool = False) -> list[Remark]:
    return _remarks(
        Remark(say("Also fits") if result.shaft else say("Elsewhere"), other_makes(result.other_makes, in_full)),
        Remark(say("Any make"), [needed(result)]),
    )


def main_notes(record: Result | Calculation) -> list[str]:
    return [note for note in record.notes if note not in record.minor_notes]


def about_balancing(record: Result | Calculation) -> str:
    is_of_a_shaft = isinstance(record, Result) or "unbalance_mass" in record.outputs
    if not (is_of_a_shaft and needs_no_balancing(record)):
        return ""
    return say("Under {speed} the shaft needs no balancing.", speed=figure(threshold("unbalanced_speed"), "rpm"))


def _speeds_of_the_tube(result: Result) -> str:
    """Without a speed the rule is skipped, but a tube and its length still give its figures."""
    is_skipped = any(each.rule == "critical_speed" and each.verdict == "skipped" for each in result.shown_checks)
    return named_values(result, ("critical_speed", "permitted_speed")) if is_skipped else ""


def _further_values(result: Result) -> list[str]:
    further = bundled_rulebook().in_order(lambda quantity: quantity.in_full_answer)
    return [each.name for each in further if not (each.file.name == "balance" and needs_no_balancing(result))]


def _when_skipped(check: Check) -> str | None:
    """Return how a short answer tells of a skipped rule. It explains each that lacks only what every drive has."""
    criterion, inputs = bundled_rulebook().criteria.get(check.rule), method_inputs()
    if criterion and criterion.rule.when_skipped:
        return criterion.rule.when_skipped
    return "explain" if check.lacks and all(key in inputs and inputs[key].every_drive for key in check.lacks) else None


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for heading, member in pairs:
        groups.setdefault(heading, []).append(member)
    return groups


def findings(checks: Sequence[Check], verdict: str) -> list[str]:
    """Return one sentence for each check with this verdict. Checks with the same note share one."""
    found = (each for each in checks if each.verdict == verdict and each.is_warning == (verdict == "warn"))
    return [
        joined(": ", (joined(", ", rules), note))
        for note, rules in _grouped((each.note, _named(each)) for each in found).items()
    ]


def _named(check: Check) -> str:
    """A warning comes with its id, which options.enforce takes."""
    name = check.rule if check.is_restriction or not check.title else in_sentence(check.title)
    return name + f" ({check.rule})" if check.is_warning and name != check.rule else name


def _unchecked(result: Result) -> list[str]:
    unknown = [check for check in result.shown_checks if check.verdict == "unknown" and not check.is_warning]
    if result.shown_shaft.joint not in (OWN_JOINT, NO_JOINT) or not unknown:
        return findings(unknown, "unknown")
    fields = dict.fromkeys(name for check in unknown for name in check.lacks)
    return [joined(": ", (joined(", ", map(_named, unknown)), sentences.give(listing(fields, 20)) if fields else ""))]


def _cure(result: Result, in_notes: set[str]) -> str:
    """A warning that a note settles needs no other shaft."""
    said = []
    if (shaft := result.without_warnings) and not in_notes.issuperset(shaft.avoids):
        cost = "" if shaft.cost is None else f" ({money(shaft.cost, result.currency)})"
        said.append(
            say(
                "The cheapest shaft without a warning on {warnings} is {shaft}.",
                warnings=sentences.rule_names(shaft.avoids),
                shaft=shaft.designation + cost,
            )
        )
    if unavoidable := [rule for rule in result.unavoidable_warnings if rule not in in_notes]:
        said.append(
            say(
                "No shaft of the catalogue avoids a warning on {warnings}.",
                warnings=sentences.rule_names(unavoidable, last="or"),
            )
        )
    return joined(" ", said)


def cost_of_choices(result: Result) -> str:
    free = result.free_choice
    if free is None:
        return ""
    named = {"keys": listing(free.restrictions), "shaft": free.designation}
    if result.shaft and free.designation == result.shaft.designation:
        return say("Without {keys} the answer would be the same.", **named)
    if free.cost is None or (result.shaft and free.extra is None):
        return say("Without {keys} the answer would be {shaft}.", **named)
    other = say(
        "Without {keys} the answer would be {shaft}, at {cost}.", **named, cost=money(free.cost, result.currency)
    )
    return joined(
        " ",
        (other, say("This one costs {extra} more.", extra=amount(free.extra)) if free.extra and free.extra > 0 else ""),
    )


def _worked_out(result: Result) -> list[str]:
    names = [name for name in result.worked_out if name != "shock_factor" or result.method_value(name) != 1]
    factors = [result.method_value(name) for name in ("service_factor", "torque_factor")]
    if "service_factor" in names and factors[0] != factors[1]:
        names = ["torque_factor" if name == "service_factor" else name for name in names if name != "shock_factor"]
    if any(each.key == "travel" and each.value for each in result.assumptions):
        names.append("travel")
    return names


def named_values(result: Result, names: Iterable[str]) -> str:
    definitions = bundled_rulebook().definitions
    remote = {check.rule for check in result.shown_checks if check.no_issue}

    def text(name: str) -> str:
        quantity = definitions[name].quantity
        value = NO_ISSUE if quantity.no_issue_with in remote else figure(result.method_value(name), quantity.unit)
        machine = result.duty.get("driven") if "driven" in quantity.worked_out_from else None
        origin = text("shock_factor") if name == "torque_factor" else machine and phrase(machine)
        return f"{in_sentence(definitions[name].title)} {value}" + (f" ({origin})" if origin else "")

    return "; ".join(text(name) for name in names if result.method_value(name) is not None)


def machine_loads(result: Result) -> str:
    """Say what each machine must carry: the push of the slip, the couple of a bent joint, and its part of the mass."""
    value = result.method_value
    if result.shaft is None or value("load_torque") is None or result.shaft.joint == NO_JOINT:
        return ""
    loads = []
    if value("axial_force") is not None:
        loads.append(say("{force} axially", force=figure(value("axial_force"), "N")))
    elif all(piece.kind != "fixed" for piece in result.pieces):
        loads.append(say("the slip force (not known)"))
    if value("radial_force") is not None:
        loads.append(say("{force} radially", force=figure(value("radial_force"), "N")))
    elif value("secondary_couple"):
        loads.append(say("{couple} in bending", couple=figure(value("secondary_couple"), "Nm", 3)))
    mass = value("end_mass")
    loads.append(say("half the shaft's mass") if mass is None else figure(mass, "kg", 3))
    return say("each carries {loads}", loads=listing(loads))


def joint_lines(joints: Sequence[JointAngle], equivalent: float | None) -> list[str]:
    if not joints:
        return []
    # Seen from the side, a bend has a direction. In space, only the joint's part in the uneven running has one.
    is_signed = all(each.bend is not None and math.isclose(abs(each.bend), each.angle, abs_tol=1e-6) for each in joints)
    angles = list_separator().join(
        f"{'+' if (each.bend or 0) > 0 else ''}{figure(each.bend, '°')}"
        if is_signed
        else f"{figure(each.angle, '°')} ({'+' if each.sign > 0 else '-'})"
        for each in joints
    )
    rounded = round(equivalent or 0, 2)
    verdict = say("They run like one joint at {angle}.", angle=figure(rounded, "°")) if rounded else say("They cancel.")
    turns = [
        say("{angle} clockwise on section {section}", angle=figure(round(each.yoke_offset, 1), "°"), section=section)
        if each.yoke_offset > 0
        else say(
            "{angle} anticlockwise on section {section}",
            angle=figure(round(-each.yoke_offset, 1), "°"),
            section=section,
        )
        for section, each in enumerate(joints)
        if each.yoke_offset
    ]
    offsets = say("Yoke offset, rear yoke against front yoke seen from the input: {turns}.", turns=listing(turns))
    return [f"{angles}. {verdict}" if len(joints) > 1 else angles, *([offsets] if turns else [])]


def skipped(checks: Sequence[Check], in_full: bool = True) -> str:
    """Say what was skipped and what to give. A short answer explains only the rules that every shaft must meet."""
    rules = [check for check in checks if check.verdict == "skipped" and not check.is_warning and check.demand is None]
    matter = [each for each in rules if in_full or _when_skipped(each) == "explain"]

    def cure(check: Check) -> str:
        is_own_limit = check.lacks == (f"limits.{check.rule}",)
        return shown(in_sentence(sentences.give("limits.<name>") if is_own_limit else check.note)).removesuffix(".")

    # A missing length matters most: it leaves the critical speed unchecked.
    matter.sort(key=lambda check: check.lacks != ("length",))
    groups = _grouped((cure(each), _named(each)) for each in matter)
    if len(groups) > _MOST_GROUPS and not in_full:
        keys = dict.fromkeys(key for each in matter for key in each.lacks)
        groups = {shown(in_sentence(sentences.give(listing(keys)))).removesuffix("."): list(map(_named, matter))}
    others = [_named(each) for each in rules if each not in matter and _when_skipped(each) == "name"]
    rest = say("{rules}, and limits not set", rules=joined(", ", others)) if others else ""
    return joined("; ", [*(f"{joined(', ', names)} ({note})" for note, names in groups.items()), rest])


def assumed(assumptions: Sequence[Assumption]) -> str:
    by_note = _grouped(
        (each.note, each.key if each.value is None else f"{each.key} = {figure(each.value, each.unit)}")
        for each in assumptions
    )
    return "; ".join(
        [*by_note.pop("", []), *(f"{note} ({list_separator().join(keys)})" for note, keys in by_note.items())]
    )


def _field_name(key: str) -> str:
    quantity = method_inputs().get(key)
    is_titled = quantity and key.startswith("joint.")
    return in_sentence(quantity.title) if quantity and is_titled else re.sub(r"[._]", " ", key.removeprefix("joint."))


def _rests_on(estimates: Sequence[Estimate], in_full: bool) -> list[str]:
    def margin(each: Estimate) -> float:
        return abs(each.limit / each.value - 1) if each.limit is not None and each.value else inf

    bounded = sorted(
        (each for each in estimates if margin(each) < (inf if in_full else threshold("tight"))), key=margin
    )
    others = [each for each in estimates if each not in bounded and not each.key.endswith("price")]
    return [*map(_margin, bounded), _by_basis(others) if in_full or not bounded else ""]


def _by_basis(estimates: Sequence[Estimate]) -> str:
    groups = _grouped((each.basis, _field_name(each.key)) for each in estimates)
    return "; ".join(f"{ORIGINS[basis]}: {listing(names, 50)}" for basis, names in groups.items())


def _margin(estimate: Estimate) -> str:
    assert estimate.limit is not None and estimate.value
    named = {
        "field": _field_name(estimate.key),
        "limit": figure(estimate.limit, estimate.unit),
        "value": figure(estimate.value, estimate.unit, bare=True),
        "basis": ORIGINS[estimate.basis],
    }
    if estimate.limit <= estimate.value:
        return say("the {field} must be at least {limit}; {value} is {basis}", **named)
    return say("the {field} must be at most {limit}; {value} is {basis}", **named)


def other_makes(makes: Sequence[OtherMake], in_full: bool = True) -> list[str]:
    """Name the sizes. Where their catalogues leave rules unchecked, say so once, and in a full answer say which."""
    said = [joined(". ", (_with_unchecked(make), make.note)) for make in makes if make.note]
    said.append(joined(", ", (make.joint for make in makes if not (make.note or make.unchecked))))
    partly = [make for make in makes if make.unchecked and not make.note]
    if sizes := joined(", ", (make.joint for make in partly)):
        said.append(say("{sizes}, matched by torque alone", sizes=sizes))
    for rules, own in _grouped((sentences.rule_names(make.unchecked, 50), make.joint) for make in partly).items():
        said += [say("not checked for {sizes}: {rules}", sizes=listing(own), rules=rules)] if in_full else []
    return said


def _with_unchecked(make: OtherMake) -> str:
    rules = sentences.rule_names(make.unchecked, 50)
    return say("{size} (unchecked: {rules})", size=make.joint, rules=rules) if rules else make.joint


def needed(result: Result) -> str:
    """Say every requirement in one sentence. `requirement_rows` has them as a table."""
    wanted = {field: value for field, value in result.requirements.items() if value}
    if wanted.keys().isdisjoint(("rating", "limit_torque")):
        return ""
    worded = {}
    for field, value in wanted.items():
        quantity = method_inputs()[f"joint.{field}"]
        worded[field] = joined(" ", (phrase(quantity.asked_as), figure(value, quantity.unit)))
    ratings = {name: worded.pop(name) for name in _RATINGS if name in worded}
    # A rating that is next to nothing may have no figure in another maker's terms.
    if "rating" in wanted and len(ratings) == len(_RATINGS):
        ratings["gwb_factor"] = figure(wanted["gwb_factor"], significant=3)
        worded["rating"] += " " + say("(Spicer {spicer_torque}, JB/T {jb_torque}, GWB Lc {gwb_factor})", **ratings)
    return say("needs {what}", what=listing(worded.values(), 20))
