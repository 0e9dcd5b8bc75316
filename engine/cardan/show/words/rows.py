"""This module words the small tables of an answer, each with its header as the first row."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import inf

from cardan.explain import sentences
from cardan.explain.records import Headroom, Rejection, Result, VehicleResult
from cardan.language import figure, in_units, joined, listing, number, phrase, say, unit_text, with_unit
from cardan.read.method.rulefiles import bundled_rule_files, method_inputs
from cardan.show.words.answer import NO_ISSUE, STATUSES, amount, life_text, money, needs_no_balancing
from cardan.show.words.options import KIND_TITLES

TextRows = list[Sequence[str]]
_RULES_OF_A_RUN = 2
_SIZES_OF_A_RUN = 3
_KINDS = {"intermediate": say("intermediate"), "sliding": say("sliding"), "fixed": say("fixed")}


def phasing_text(phasing: float) -> str:
    return figure(phasing, "°") if phasing % 90 else say("crossed") if phasing % 180 else say("aligned")


def piece_rows(result: Result) -> TextRows:
    is_remote = any(check.no_issue for check in result.checks if check.rule == "critical_speed")
    rows: TextRows = [
        (say("Piece"), say("Span"), say("To order"), say("Yokes"), say("Critical speed"), say("Unbalance"))
    ]
    for count, piece in enumerate(result.pieces, start=1):
        critical = NO_ISSUE if is_remote else figure(piece.critical_speed, "rpm")
        lengths = (figure(each, "mm") for each in (piece.span, piece.compressed_length))
        rows.append(
            (
                f"{count} {_KINDS[piece.kind]}",
                *lengths,
                phasing_text(piece.phasing),
                critical,
                say("no balancing") if needs_no_balancing(result) else figure(piece.unbalance_mass, "g", 3),
            )
        )
    return rows


def item_rows(result: Result) -> TextRows:
    """Return the priced lines with their sum, or only the header where no line has a price or an article."""
    rows: TextRows = [(say("Part"), say("Id"), say("Article"), say("Quantity"), say("Price"), say("Total"))]
    if all(item.price is None and item.article is None for item in result.items):
        return rows
    for item in result.items:
        # A price per metre stays one in any units.
        quantity = joined(" ", (figure(item.quantity), "" if item.unit == "piece" else item.unit))
        name = say("Further section") if item.part == "section" else KIND_TITLES[item.part]
        rows.append((name, item.id, item.article or "", quantity, amount(item.price), amount(item.total)))
    return [*rows, (say("Cost"), "", "", "", "", money(result.shown_shaft.cost, result.currency))]


def requirement_rows(result: Result) -> TextRows:
    upper_bounds = {field for file in bundled_rule_files() for field in file.topic.at_most}
    rows: TextRows = [(say("Any maker's joint"), say("Field"), say("Must have"))]
    for field, value in result.requirements.items():
        quantity = method_inputs()[f"joint.{field}"]
        wanted = figure(value, quantity.unit)
        bound = say("at most {value}", value=wanted) if field in upper_bounds else say("at least {value}", value=wanted)
        rows.append((phrase(quantity.title), field, bound))
    return rows


def rejection_runs(rejected: Sequence[Rejection], strict: bool, in_full: bool = True) -> Iterator[tuple[str, str]]:
    """Yield the sizes and their reason, with neighbours that fail alike together.

    In short, a run names its first rules, and only some of its sizes.
    """

    def alike(each: Rejection) -> object:
        return each.rules, each.cause, each.lacks, [bool(load and load > 1) for load in each.utilisations.values()]

    for _, group in groupby(rejected, alike):
        first, *others = run = list(group)
        if not others or first.cause != "rules":
            yield _size_names(run, in_full), first.reason
        else:
            rules = first.rules if in_full or first.lacks else first.rules[:_RULES_OF_A_RUN]
            best = {rule: min(each.utilisations[rule] or 0 for each in run) for rule in rules}
            yield _size_names(run, in_full), sentences.barred(best, first.lacks, strict, or_more=True)


def brief_rejections(rejected: Sequence[Rejection], strict: bool, most: int) -> list[tuple[str, str]]:
    """Return the dearest runs in full, and all before them in one row with the rules that bar every one of them."""
    runs = list(rejection_runs(rejected, strict, in_full=False))
    if len(runs) <= most:
        return runs
    count = len(rejected)
    while len(list(rejection_runs(rejected[count - 1 :], strict))) < most:
        count -= 1
    shared = [rule for rule in rejected[0].rules if all(rule in each.rules for each in rejected[:count])]
    reason = sentences.rule_names(shared) or say("several reasons, which --explain lists")
    return [(_size_names(rejected[:count], in_full=False), reason), *runs[1 - most :]]


def _size_names(run: Sequence[Rejection], in_full: bool) -> str:
    """The label is no range, since neighbours in cost can skip a size or come from several series."""
    names = [each.joint for each in run]
    if in_full or len(names) <= _SIZES_OF_A_RUN:
        return ", ".join(names)
    first, *between, last = names
    return listing([first, last, *between], _SIZES_OF_A_RUN)


def class_rows(result: Result) -> TextRows:
    rows: TextRows = [
        (say("Class"), say("Time"), say("Torque"), say("Speed"), say("Angle"), say("Life alone"), say("Damage"))
    ]
    for count, each in enumerate(result.classes, start=1):
        life = say("no damage") if each.damage_share == 0 else life_text(each.life) if each.life else "-"
        damage = "-" if each.damage_share is None else number(f"{each.damage_share:.1f} %")
        load = (figure(each.torque, "Nm"), figure(each.speed, "rpm"), figure(each.angle, "°"))
        rows.append(
            (f"{count} {each.name}" if each.name else str(count), figure(each.share, "%", 3), *load, life, damage)
        )
    return rows


def torque_rows(vehicle: VehicleResult) -> TextRows:
    torques = (f"{title} {unit_text('Nm')}" for title in (say("Engine"), say("Wheel"), say("Design")))
    rows: TextRows = [(say("Shaft"), *torques, unit_text("rpm"), say("Size"), say("Status"))]
    for name, torque in vehicle.torque_parts.items():
        result = vehicle.shafts.get(name)
        figures = (
            figure(each, "Nm", bare=True) for each in (torque.engine_part, torque.wheel_part, torque.design_torque)
        )
        size = result.shaft.joint if result and result.shaft else "-"
        rows.append(
            (name, *figures, figure(torque.speed), size, STATUSES[result.status] if result else say("not listed"))
        )
    return rows


def headroom_rows(result: Result) -> TextRows:
    return [
        (say("Input"), say("Now"), say("Up to"), say("Growth"), say("Then fails")),
        *map(_headroom_cells, result.headroom),
    ]


def _headroom_cells(room: Headroom) -> Sequence[str]:
    """The limit is rounded down, so that it still passes."""
    now = figure(room.value, room.unit)
    if room.limit is None:
        return room.key, now, "-", "", say("no checked rule")
    value, limit = in_units(room.value, room.unit), in_units(room.limit, room.unit)
    scale = 10 ** max(0, 4 - len(f"{int(limit)}"))
    rounded = with_unit(figure(max(value, int(limit * scale + 1e-6) / scale)), room.unit)
    factor = room.limit / room.value if room.value else inf
    growth = number(f"+{int(1000 * (factor - 1) + 1e-6) / 10:g} %") if factor < 1000 else ""
    return room.key, now, rounded, growth, sentences.rule_name(room.rule or "")
