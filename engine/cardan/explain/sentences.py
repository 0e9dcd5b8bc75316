"""This module words every sentence that a record holds. The sentences of the views alone are in show/words."""

import math
from collections.abc import Iterable, Mapping, Sequence

from cardan.evaluate.rulebook import bundled_rulebook
from cardan.explain.records import Shaft
from cardan.language import current_locale, figure, in_sentence, joined, listing, number, percent, rewordable, say
from cardan.read.catalogue.model import INDEX, OUTPUT_FLANGE, Flange
from cardan.read.catalogue.own_shaft import NO_JOINT, OWN_JOINT
from cardan.read.method.names import QUALIFIER

NO_PRICES = say("No joint has a price, so the lowest rating that passes is taken.")
NO_VALUE = say("Its formula has no value here, as with a division by zero.")
LEFT_OPEN = say("the part is left open")
NO_SHAFT_LISTED = say("No shaft is listed, so none is selected.")
WAIVED = say("Waived by options.waive.")
ONLY_HOLDS = say("At speed 0 the shaft only holds its torque.")
AS_STANDARD = say("the shaft has its joint's standard parts where nothing else is said")
NO_FURTHER_SECTION = say("the shaft has no centre bearing that is not mentioned")
NO_SHAFT_PASSES = say("No shaft of the catalogue is shown to pass. `cardan select` says what would help.")
MILDEST = say("it is not given, and the rule comes nearest to passing here")
NO_LENGTH_HOLDS = say("This shaft fails at every length. Give the length, to find one that does not.")
MUST_SLIDE = say("It has no slip, so one machine must slide along its axis.")
FITS_NO_JOINT = say("fits no joint")
NO_SUCH_SECTIONS = say("does not go with the lengths and angles that are given")
_ADAPTER = say("An adapter is needed.")
ENDS = {"input": say("at the input"), "output": say("at the output")}
PART_NAMES = {
    "joint": say("joint"),
    "tube": say("tube"),
    "profile": say("profile"),
    "coating": say("coating"),
    "flange": say("flange"),
    OUTPUT_FLANGE: say("output flange"),
}


@rewordable
def rule_name(rule: str) -> str:
    """Return the id for programs, and the title for people. A restriction keeps its id, since that is its key."""
    criterion = (
        bundled_rulebook().criteria.get(rule.removeprefix(QUALIFIER)) if current_locale().is_for_people else None
    )
    return in_sentence(criterion.title) if criterion and not criterion.is_restriction else rule


def rule_names(rules: Iterable[str], most: int = 12, last: str = "and") -> str:
    return listing(map(rule_name, rules), most, last)


def part(kind: str, part_id: str) -> str:
    return joined(" ", (PART_NAMES[kind], say("as described") if part_id == OWN_JOINT else part_id))


def further_section(joint: str) -> str:
    return say("a further section of {joint}", joint=joint)


def designation(ids: Mapping[str, str | None], sections: int, compressed: float | None) -> str:
    named = {kind: part_id for kind, part_id in ids.items() if part_id and (kind, part_id) != ("joint", NO_JOINT)}
    output = named.pop(OUTPUT_FLANGE, None)
    pieces = [
        part_id if kind == "joint" and part_id != OWN_JOINT else part(kind, part_id) for kind, part_id in named.items()
    ]
    if output and output != named["flange"]:
        pieces[-1] = say("flanges {input} (input) and {output} (output)", input=named["flange"], output=output)
    if sections > 1:
        pieces.append(say("{count} sections", count=sections))
    pieces += [] if compressed is None else [say("compressed {length}", length=figure(compressed, "mm", 3))]
    return joined(", ", pieces)


def summary(
    conflict: Sequence[str] = (),
    unknown: Sequence[str] = (),
    lengthless: Sequence[str] = (),
    warned: Sequence[str] = (),
    unpriced: object = False,
    failing: Sequence[str] = (),
    waived: Sequence[str] = (),
) -> str:
    """Return what a reader of one line must know beside the status. Empty where there is nothing."""
    said = []
    if waived:
        said.append(say("Sized by strength alone: {rules} is waived.", rules=rule_names(waived)))
    if failing:
        said.append(say("Fails {rules}.", rules=rule_names(failing)))
    if conflict:
        said.append(_no_shaft_meets(conflict))
    if unknown:
        said.append(say("Not checked: {rules}.", rules=rule_names(unknown, 50)))
    if lengthless:
        said.append(say("Skipped without a length: {rules}.", rules=rule_names(lengthless, 50)))
    if warned:
        said.append(say("Warning: {rules}.", rules=rule_names(warned, 50)))
    if unpriced:
        said.append(say("A part has no price."))
    return joined(" ", said)


def _no_shaft_meets(rules: Sequence[str]) -> str:
    if len(rules) == 1:
        unmet = say("No shaft meets {rule}.", rule=rule_name(rules[0]))
    else:
        unmet = say("No shaft meets {rules} together.", rules=rule_names(rules))
    is_of_flanges = all(rule.startswith("ends.") for rule in rules)
    return joined(" ", (unmet, _ADAPTER if is_of_flanges else ""))


def for_lengths(least: float, greatest: float) -> str:
    """The figures are rounded inwards, so that both still pass."""
    first, last = figure(math.ceil(least), "mm", bare=True), figure(math.floor(greatest), "mm")
    return say("for lengths of {first} to {last}", first=first, last=last)


def holds_for_lengths(least: float, greatest: float) -> str:
    return say("The shaft holds {lengths}.", lengths=for_lengths(least, greatest))


def fails_whatever(mildest: Mapping[str, str]) -> str:
    values = listing(has_value(name, value) for name, value in mildest.items())
    return say("It fails at any {keys}, even where {values}.", keys=listing(mildest), values=values)


def holds_up_to(rule: str, mildest: Mapping[str, str], last: str) -> str:
    [(key, value)] = mildest.items()
    named = {"rule": rule_name(rule), "key": key, "value": value, "last": last}
    return say("Without {key}, {rule} is shown at {value}. It holds up to {last}.", **named)


def standard_fails(rules: Sequence[str]) -> str:
    return say("The standard shaft fails {rules}, so other parts were chosen.", rules=rule_names(rules))


def to_find_a_shaft(keys: Sequence[str]) -> str:
    return say("Give {keys} to find the cheapest shaft that passes.", keys=listing(keys))


def angles_fix_sections(sections: int, other: Shaft, saving: float | None, currency: str | None) -> str:
    fixed = (
        say("The given angles fix one section.")
        if sections == 1
        else say("The given angles fix {count} sections.", count=sections)
    )
    named = {"size": other.joint, "count": other.sections}
    if saving is None:
        gain = say("With centre bearings, {size} in {count} sections would hold.", **named)
    else:
        amount = joined(" ", (number(f"{saving:.2f}"), currency_name(currency)))
        gain = say("With centre bearings, {size} in {count} sections would save {amount}.", **named, amount=amount)
    return joined(" ", (fixed, gain, say("Give one angle to let the search choose, or a reading for each section.")))


def had_no_effect(keys: Sequence[str]) -> str:
    return say("{keys} had no effect on this answer.", keys=listing(keys, 50))


def give(what: str) -> str:
    return say("Give {what}.", what=what)


def applies_only(condition: str) -> str:
    return say("Applies only where {condition}.", condition=condition)


def has_value(name: str, value: str) -> str:
    return say("{name} is {value}", name=name, value=value)


def catalogue_lacks(fields: Sequence[str], open_parts: Sequence[str]) -> str:
    missing = [*fields, *(say("{part} for this joint", part=PART_NAMES[kind]) for kind in open_parts)]
    return say("The catalogue gives no {fields}.", fields=listing(missing, last="or"))


def strict_refuses(fields: Sequence[str]) -> str:
    return say("A strict run does not accept the estimated {fields}.", fields=listing(fields))


def limit_not_checked(rule: str, needs: Sequence[str]) -> str:
    return say(
        "The duty asks for {rule}, but it is not checked. Give {keys}.", rule=rule_name(rule), keys=listing(needs)
    )


def not_checked(rule: str, needs: Sequence[str]) -> str:
    return joined(" ", (say("Not checked: {rules}.", rules=rule_name(rule)), give(listing(needs))))


def skipped_at_one_end(rule: str, end: str, cure: str) -> str:
    return joined(" ", (say("{rule} is not checked {end}.", rule=rule_name(rule), end=ENDS[end]), cure))


def no_cost(lacking: Sequence[str]) -> str:
    return say("This shaft has no cost: the catalogue gives no {fields} for it.", fields=listing(lacking, last="or"))


def unpriced(parts: Sequence[str]) -> str:
    return say("Without a price, and so chosen only where nothing with a price fits: {parts}.", parts=listing(parts))


def _unjudged(rules: Sequence[str], lacks: Sequence[str], strict: bool) -> str:
    named = {"rules": rule_names(rules), "fields": listing((name.removeprefix("joint.") for name in lacks), last="or")}
    if not lacks:
        return named["rules"]
    return say("{rules} (no trusted {fields})", **named) if strict else say("{rules} (no {fields})", **named)


def barred(loads: Mapping[str, float | None], lacks: Sequence[str], strict: bool, or_more: bool = False) -> str:
    """Return the rules that bar a size: those exceeded with their utilisation, then those that cannot be judged."""
    exceeded = {
        rule: joined(" ", (rule_name(rule), percent(load))) for rule, load in loads.items() if load and load > 1
    }
    others = [rule for rule in loads if rule not in exceeded]
    reasons = [say("{load} or more", load=each) if or_more else each for each in exceeded.values()]
    return joined(", ", [*reasons, _unjudged(others, lacks, strict) if others else ""])


def no_single_cause(cause: str, rules: Sequence[str]) -> str:
    if cause == "price":
        return say("passes, but has no price for a build that does")
    if cause == "dearer":
        return say("passes only in a dearer build, because of {rules}", rules=rule_names(rules))
    return say("no build meets {rules} together", rules=rule_names(rules))


def conflict(rules: Sequence[str], allowed: Sequence[str], is_of_builds: bool) -> str:
    text = say("No shaft meets {rules} together: {sizes}.", rules=rule_names(rules), sizes=joined("; ", allowed))
    return joined(" ", (text, say("Where a size meets each, it does so in different builds.") if is_of_builds else ""))


def allows(rule: str, places: Sequence[int], ids: Sequence[str], are_rated: bool) -> str:
    """`places` are those of the sizes that meet the rule, among `ids` in rising order."""
    if not places:
        return say("no size is known to meet {rule}", rule=rule_name(rule))
    if len(places) == len(ids):
        return say("every size can meet {rule}", rule=rule_name(rule))
    first, last = ids[places[0]], ids[places[-1]]
    if are_rated and places[-1] - places[0] + 1 == len(places):
        if last == ids[-1]:
            return say("{rule} needs at least {size}", rule=rule_name(rule), size=first)
        if first == ids[0]:
            return say("{rule} allows at most {size}", rule=rule_name(rule), size=last)
        sizes = say("{first} to {last}", first=first, last=last) if len(places) > 1 else first
        return say("{rule} allows only {sizes}", rule=rule_name(rule), sizes=sizes)
    some = listing((ids[at] for at in places), 4)
    if are_rated and len(places) > 4 and last != ids[-1]:
        return say("{rule} allows only {sizes}, none above {size}", rule=rule_name(rule), sizes=some, size=last)
    return say("{rule} allows only {sizes}", rule=rule_name(rule), sizes=some)


def none_shown_to_meet(rule: str, lacks: Sequence[str], strict: bool) -> str:
    return say("No size can be shown to meet {rule}.", rule=_unjudged([rule], lacks, strict))


def none_meets(rule: str, best: str, demand: str, capacity: str) -> str:
    return say(
        "No size meets {rule}: even with {size}, the demand of {demand} exceeds the capacity of {capacity}.",
        rule=rule_name(rule),
        size=best,
        demand=demand,
        capacity=capacity,
    )


def none_meets_restriction(rule: str) -> str:
    return say("No shaft of the catalogue meets {rule}.", rule=rule_name(rule))


def allow_too(key: str, ids: Sequence[object]) -> str:
    return say("Add {ids} to {key}", ids=listing(map(str, ids)), key=key)


def leave_out(key: str) -> str:
    return say("Leave out {key}", key=key)


def flange_pattern(flange: Flange) -> str:
    sizes = {
        "diameter": say("diameter {size}", size=figure(flange.diameter, "mm")),
        "bolt_circle": say("bolt circle {size}", size=figure(flange.bolt_circle, "mm")),
        "holes": say("{count} holes", count=flange.holes),
        "spigot": say("spigot {size}", size=figure(flange.spigot, "mm")),
    }
    known = joined(", ", (text for field, text in sizes.items() if flange.stated(field)))
    return joined("", (flange.id, " (", known, ")")) if known else flange.id


def adapter_needed(ways: Sequence[Mapping[str, Flange]]) -> str:
    """Each way has the nearest flange for each end that gets an adapter."""
    worded = [listing(joined(" ", (flange_pattern(flange), ENDS[end])) for end, flange in way.items()) for way in ways]
    return joined(" ", (_ADAPTER, say("The nearest pattern is that of {flanges}.", flanges=listing(worded, last="or"))))


def fit_adapters(flanges: Mapping[str, Flange]) -> str:
    places = [joined(" ", (flange.id, ENDS[end])) for end, flange in flanges.items()]
    return say("Fit an adapter to the flange {flanges}", flanges=listing(places))


def option_barred(rules: Sequence[str], choices: Sequence[str], is_together: bool) -> str:
    """`rules` and `choices` are the titles of the rules and of the restrictions that bar a part."""
    titles = listing(map(in_sentence, (*rules, *choices)))
    if not rules:
        return say("does not go with the {choices}", choices=titles)
    return say("fails on {rules} together", rules=titles) if is_together else say("fails on {rules}", rules=titles)


def change(key: str, old: float, new: float, unit: str, is_list: bool) -> str:
    named = {
        "key": say("the largest {key}", key=key) if is_list else key,
        "old": figure(old, unit),
        "new": figure(new, unit),
        "by": figure(abs(new - old), unit),
    }
    if key == "distance" and new > old:
        text = say("Move the machines {by} further apart, to a distance of {new}", **named)
    elif key == "distance":
        text = say("Move the machines {by} closer, to a distance of {new}", **named)
    elif new > old:
        text = say("Raise {key} from {old} to {new}", **named)
    else:
        text = say("Lower {key} from {old} to {new}", **named)
    return joined(", ", (text, say("the others in proportion") if is_list else ""))


def waive_life(rating: float | None) -> str:
    return say(
        "Size by strength with options.waive=life, and ask the maker for a rating of {rating}",
        rating=figure(rating, "Nm"),
    )


def not_listed(shafts: Sequence[str]) -> str:
    return say("Not listed under shafts, and so not selected: {shafts}.", shafts=listing(shafts))


def no_transfer_case(layout: str, keys: Sequence[str]) -> str:
    return say("A {layout} has no transfer case, so {keys} had no effect.", layout=layout, keys=listing(keys))


def currency_name(currency: str | None) -> str:
    return say("index points") if currency == INDEX else currency or ""
