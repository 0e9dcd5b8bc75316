"""This module writes a result as text: the shaft, the rules and what could change the size.

With its steps, all the rest as well.
"""

from collections.abc import Sequence

from cardan.explain.records import Check, Remedy, Result, VehicleResult
from cardan.language import current_locale, figure, joined, percent, phrase, say, shown, unit_text
from cardan.read.catalogue.own_shaft import NO_JOINT
from cardan.show.terminal.page import STYLES, Page, StyledText, bar
from cardan.show.terminal.steps import steps_text
from cardan.show.words import answer as words
from cardan.show.words import remarks, rows

_MOST_RUNS = 3
_MOST_CHANGES = 3
_ROOM_BESIDE_BARS = 26


def result_page(result: Result | VehicleResult) -> Page:
    page = Page()
    if isinstance(result, VehicleResult):
        in_full = any(torque.steps for torque in result.torque_parts.values())
        _vehicle(page, result, in_full)
    else:
        in_full = bool(result.steps)
        _shaft(page, result, result.name, in_full)
    page.blank()
    results = result.shafts.values() if isinstance(result, VehicleResult) else [result]
    closing = words.closing(result.currency if any(each.shown_shaft.cost for each in results) else None)
    page.text(joined(" ", (closing, "" if in_full else say("--explain shows all the rest."))))
    page.text(words.stamp(result) if in_full else "", "dim")
    return page


def _title(page: Page, name: str | None, status: str, meaning: str) -> None:
    page.blank()
    page.text(name or "", "bold")
    label = shown(words.STATUSES[status]).upper()
    page.labelled(label, meaning, STYLES[status], width=len(label) + 2)


def _shaft(page: Page, result: Result, name: str | None, in_full: bool) -> None:
    _title(page, name, result.status, words.status_meaning(result))
    if result.shaft:
        page.text(words.designation(result), "bold", indent=2)
        for line in words.verdict_lines(result):
            page.text(line, indent=2)
        if figures := words.key_figures(result):
            page.table(list(zip(*figures, strict=True)), "<" * len(figures), indent=2)
        if len(result.pieces) > 1:
            page.blank()
            page.table(rows.piece_rows(result), "<>><>>", indent=2)
    else:
        page.text(result.conflict_text, indent=2)
        page.heading(say("What would help, each alone"))
        _changes(page, result, result.remedies, in_full)
        page.heading(say("Nearest miss: {shaft}", shaft=result.shown_shaft.designation))
    page.blank()
    checks = words.judged(result.shown_checks)
    is_jointless = result.shown_shaft.joint == NO_JOINT
    listed = [each for each in checks if not (is_jointless and each.verdict == "unknown")]
    checks_table(page, listed, words.marked_rule(result), words.deciding_rule(result))
    page.blank()
    page.remarks(remarks.main_remarks(result))
    _rejected(page, result, in_full)
    page.blank()
    page.remarks(
        [
            *remarks.basis_remarks(result, in_full),
            *(
                []
                if is_jointless and not result.requirements.get("rating")
                else remarks.market_remarks(result, in_full)
            ),
        ]
    )
    if in_full:
        _details(page, result)


def checks_table(page: Page, checks: Sequence[Check], governing: str | None = None, footer: str = "") -> None:
    if not checks:
        return
    titles = [shown(phrase(check.title)) or check.rule for check in checks]
    beside = max(len(shown(words.decided_by(check))) for check in checks)
    has_bars = current_locale().lang == "en" and max(map(len, titles)) + beside <= _ROOM_BESIDE_BARS
    table: list[list[StyledText]] = [
        [say("Rule"), say("Demand"), say("Capacity"), say("Unit"), say("Utilisation") if has_bars else "", "", ""]
    ]
    for check, rule in zip(checks, titles, strict=True):
        style = STYLES[check.verdict]
        verdict = shown(words.VERDICTS[check.verdict])
        verdict = (verdict.upper() if check.verdict == "fail" else verdict) + ("*" if check.unpublished else "")
        verdict = joined(", ", (verdict, words.decided_by(check)))
        demand = "?" if check.demand is None else figure(check.demand, check.unit, bare=True)
        capacity = "?" if check.capacity is None else words.capacity(check, bare=True)
        usage = (bar(check.utilisation) if has_bars else "", style)
        table.append(
            [
                (rule, "bold" if check.rule == governing else ""),
                demand,
                capacity,
                unit_text(check.unit),
                usage,
                percent(check.utilisation),
                (verdict, style),
            ]
        )
    page.table(table, "<>><<><")
    page.text(joined(" ", (footer, words.UNPUBLISHED_MARK if any(check.unpublished for check in checks) else "")))


def _changes(page: Page, result: Result, changes: Sequence[Remedy], in_full: bool) -> None:
    listed = changes if in_full else words.likely(changes)
    for change in listed:
        page.text(f"{change.text}: {words.remedy_outcome(change, result.currency)}", indent=2, hanging=2)
    if not listed:
        page.text(words.NO_LIKELY_REMEDY if changes else words.NO_REMEDY, indent=2)


def _rejected(page: Page, result: Result, in_full: bool) -> None:
    if not (result.shaft or in_full):
        return
    rejected = result.rejected
    runs = (
        list(rows.rejection_runs(rejected, result.strict))
        if in_full
        else rows.brief_rejections(rejected, result.strict, _MOST_RUNS)
    )
    if runs or result.cheaper_build_fails:
        is_priced = result.shaft and result.shaft.cost is not None
        page.heading(
            say("Why not a cheaper one")
            if is_priced
            else say("Why not the other sizes")
            if result.shaft
            else say("Each size")
        )
    if runs:
        page.table(runs, "<<", header=False, indent=2)
    page.text(words.cheaper_build(result), indent=2)
    if result.cheaper and not in_full and (changes := words.likely(result.cheaper.changes)):
        _changes(page, result, changes[:1], in_full)


def _details(page: Page, result: Result) -> None:
    for table, align in (
        (rows.class_rows(result), "<>>>>>>"),
        (rows.item_rows(result), "<<<>>>"),
        (rows.requirement_rows(result), "<<<"),
    ):
        if len(table) > 1:
            page.blank()
            page.table(table, align)
    if result.headroom:
        page.heading(say("Headroom"))
        page.table(rows.headroom_rows(result), "<>>><", indent=2)
    if cheaper := result.cheaper:
        page.heading(say("What the next cheaper size, {size}, would take", size=cheaper.joint))
        _changes(page, result, cheaper.changes[:_MOST_CHANGES], in_full=True)
    steps_text(page, result.steps, result.shown_checks)


def _vehicle(page: Page, result: VehicleResult, in_full: bool) -> None:
    total = say(
        "{layout}, shafts {names}: cost {cost}, mass {mass}",
        layout=result.duty["vehicle"]["layout"],
        names=", ".join(result.shafts),
        cost=words.money(result.cost, result.currency),
        mass=figure(result.mass, "kg", 3),
    )
    _title(page, result.name, result.status, total if result.shafts else result.message)
    page.blank()
    page.table(rows.torque_rows(result), "<>>>><<")
    page.blank()
    page.labelled(say("Assumed"), remarks.assumed([each for each in result.assumptions if in_full or each.is_decisive]))
    page.labelled(say("Note"), result.notes)
    for name, torque in result.torque_parts.items():
        if shaft := result.shafts.get(name):
            _shaft(page, shaft, f"=== {words.shaft_title(name, shaft)}", in_full)
        elif torque.steps:
            page.heading("=== " + say("{shaft}: design torque only", shaft=words.shaft_title(name)))
            steps_text(page, torque.steps)
