"""Wording that the terminal, the report and the web page share."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from math import inf

from cardan.explain import sentences
from cardan.explain.records import (
    Assumption,
    Check,
    Estimate,
    Headroom,
    Rejection,
    Remedy,
    Result,
    Stamp,
    VehicleResult,
)
from cardan.language import figure, listing
from cardan.read.catalogue.model import INDEX

PRELIMINARY = "This is a preliminary sizing by Klein's method. Confirm it with the maker."
INDEX_PRICES = "Prices are an index of about 1 per kg, not money."
NO_REMEDY = "No single change to the duty helps."
STATUS_MEANING = {
    "selected": "the cheapest shaft that passes every rule checked",
    "passed": "passes every rule checked",
    "provisional": "fails nothing, but the catalogue lacks values for some rules",
    "infeasible": "no shaft in the catalogue meets the duty",
    "failed": "not shown to meet the duty",
}
ORIGINS = ("given", "chosen", "assumed", "published", "derived", "estimated", "unknown")
SHAFT_PLACES = {
    "A": "engine to gearbox",
    "A2": "gearbox to transfer case",
    "B": "to the rear axle",
    "B2": "between the rear axles",
    "C": "to the front axle",
}
_FURTHER_VALUES = (
    ("critical speed", "critical_speed", "rpm"),
    ("twist", "twist", "°/m"),
    ("axial force", "axial_force", "N"),
    ("secondary couple", "secondary_couple", "Nm"),
    *((f"bearing {letter}", f"bearing_{letter.lower()}", "N") for letter in "ABCD"),
    ("radial force", "radial_force", "N"),
    ("unbalance per side", "unbalance_mass", "g"),
    ("after re-clamping", "unbalance_recheck", "g"),
    ("equivalent angle", "equivalent_angle", "°"),
    ("without the yoke offset", "equivalent_angle_without_offset", "°"),
    ("output acceleration", "output_acceleration", "rad/s²"),
)


def status_meaning(result: Result) -> str:
    if result.status == "selected" and result.shown_shaft.cost is None:
        return "for want of prices, the lowest rating that passes every rule checked"
    return STATUS_MEANING[result.status]


def amount(cost: float | None, signed: bool = False) -> str:
    return "unknown" if cost is None else f"{cost:{'+' if signed else ''}.2f}"


def money(cost: float | None, currency: str | None) -> str:
    if cost is None or currency is None:
        return amount(cost)
    return f"{amount(cost)} {'index points' if currency == INDEX else currency}"


def closing(currency: str | None) -> str:
    return f"{INDEX_PRICES} {PRELIMINARY}" if currency == INDEX else PRELIMINARY


def key_figures(result: Result) -> list[tuple[str, str]]:
    shaft, values = result.shown_shaft, result.values
    figures = [("Length to order", figure(values["compressed_length"], "mm"))] if "compressed_length" in values else []
    figures += [("Cost", money(shaft.cost, result.currency)), ("Mass", figure(shaft.mass, "kg", 3))]
    return figures + ([("Life reached", figure(values["life_reached"], "h"))] if "life_reached" in values else [])


def further_values(result: Result) -> list[tuple[str, str]]:
    values = result.values
    return [
        (label, figure(values[name], unit)) for label, name, unit in _FURTHER_VALUES if values.get(name) is not None
    ]


def judged(checks: Iterable[Check]) -> list[Check]:
    """The rules that were not skipped."""
    return [check for check in checks if not check.is_warning and check.verdict != "skipped"]


def findings(checks: Sequence[Check], verdict: str) -> list[str]:
    """One sentence for each check with this verdict. Checks with the same note share one."""
    by_note: dict[str, list[str]] = {}
    for check in checks:
        if check.verdict == verdict and check.is_warning == (verdict == "warn"):
            by_note.setdefault(check.note, []).append(check.rule)
    return [f"{', '.join(rules)}: {note}".removesuffix(": ") for note, rules in by_note.items()]


def skipped(checks: Sequence[Check]) -> str:
    """What was skipped and what to give, with those that only need their own limit together."""
    by_note: dict[str, list[str]] = {}
    for check in checks:
        if check.verdict == "skipped" and not check.is_warning:
            own_limit = check.lacks == (f"limits.{check.rule}",)
            note = "give limits.<name>" if own_limit else check.note[0].lower() + check.note[1:-1]
            by_note.setdefault(note, []).append(check.rule)
    # A missing length matters most: it leaves the critical speed unchecked.
    notes = sorted(by_note, key=lambda note: note != "give length")
    return "; ".join(f"{', '.join(by_note[note])} ({note})" for note in notes)


def assumed(assumptions: Sequence[Assumption]) -> list[str]:
    by_note: dict[str, list[str]] = {}
    for each in assumptions:
        by_note.setdefault(each.note, []).append(f"{each.key} = {figure(each.value, each.unit)}")
    plain = by_note.pop("", [])
    return plain + [f"{note} ({', '.join(keys)})" for note, keys in by_note.items()]


def unpublished(estimates: Sequence[Estimate], basis: str) -> list[str]:
    keys = [each.key for each in estimates if each.basis == basis]
    values = [key for key in keys if not key.endswith("price")]
    return values + (["the prices"] if len(values) < len(keys) else [])


def rejection_runs(rejected: Sequence[Rejection], strict: bool) -> Iterator[tuple[str, str]]:
    """The sizes and their reason, with neighbours that fail alike together."""

    def alike(each: Rejection) -> object:
        return each.rules, each.cause, each.lacks, [bool(load and load > 1) for load in each.utilisations.values()]

    for _, group in groupby(rejected, alike):
        first, *others = run = list(group)
        sizes = (
            f"{first.joint} to {run[-1].joint} ({len(run)})" if len(run) > 2 else ", ".join(each.joint for each in run)
        )
        if not others or first.cause != "rules":
            yield sizes, first.reason
            continue
        best = {rule: min(each.utilisations[rule] or 0 for each in run) for rule in first.rules}
        yield sizes, sentences.barred(best, first.lacks, strict, or_more=True)


def cheaper_build(result: Result) -> str:
    rules = listing(result.cheaper_build_fails, last="or")
    return f"Every cheaper build of {result.shown_shaft.joint} is stopped by {rules}." if rules else ""


def remedy_outcome(remedy: Remedy, currency: str | None) -> str:
    saving = f", saving {amount(remedy.saving)}" if remedy.saving else ""
    cost = "" if remedy.cost is None else f" at {money(remedy.cost, currency)}"
    return f"{remedy.joint}{cost}{saving}{' (provisional)' if remedy.status == 'provisional' else ''}"


def stamp(result: Stamp) -> str:
    digests = f"catalogue {result.catalogue} {result.catalogue_digest}, rules {result.rules_digest}"
    return f"cardan {result.version}, {digests}{', strict' if result.strict else ''}"


def shaft_title(name: str, result: Result) -> str:
    return f"Shaft {name}, {SHAFT_PLACES[name]}" + ("" if result.name == f"Shaft {name}" else f": {result.name}")


def class_rows(result: Result) -> list[Sequence[str]]:
    rows: list[Sequence[str]] = [("Class", "Time", "Torque", "Speed", "Angle", "Life alone", "Damage")]
    for number, each in enumerate(result.classes, start=1):
        life = "no damage" if each.damage_share == 0 else figure(each.life, "h") if each.life else "-"
        damage = "-" if each.damage_share is None else f"{each.damage_share:.1f} %"
        load = (figure(each.torque, "Nm"), figure(each.speed, "rpm"), figure(each.angle, "°"))
        rows.append((str(number), figure(each.share, "%", 3), *load, life, damage))
    return rows


def torque_rows(vehicle: VehicleResult) -> list[Sequence[str]]:
    rows: list[Sequence[str]] = [("Shaft", "Engine Nm", "Wheel Nm", "Design Nm", "rpm", "Size", "Status")]
    for name, torque in vehicle.torque_parts.items():
        result = vehicle.shafts.get(name)
        figures = map(figure, (torque.engine_part, torque.wheel_part, torque.design_torque, torque.speed))
        size = result.shaft.joint if result and result.shaft else "-"
        rows.append((name, *figures, size, result.status if result else "not listed"))
    return rows


def headroom_rows(result: Result) -> list[Sequence[str]]:
    return [("Input", "Now", "Up to", "Growth", "Then fails"), *map(_headroom_cells, result.headroom)]


def _headroom_cells(room: Headroom) -> Sequence[str]:
    """Input, present value, limit, growth and rule. The limit is rounded down, so that it still passes."""
    now = figure(room.value, room.unit)
    if room.limit is None:
        return room.key, now, "-", "", "no checked rule"
    scale = 10 ** max(0, 4 - len(f"{int(room.limit)}"))
    limit = max(room.value, int(room.limit * scale + 1e-6) / scale)
    factor = room.limit / room.value if room.value else inf
    growth = f"+{int(1000 * (factor - 1) + 1e-6) / 10:g} %" if factor < 1000 else ""
    return room.key, now, figure(limit, room.unit), growth, room.rule or ""


def yoke_offsets(result: Result) -> str:
    turns = [
        f"{abs(each.yoke_offset):.1f}° {'clockwise' if each.yoke_offset > 0 else 'anticlockwise'} on section {section}"
        for section, each in enumerate(result.joints)
        if each.yoke_offset
    ]
    return f"Yoke offset, rear yoke against front yoke seen from the input: {listing(turns)}." if turns else ""
