"""A result as text: the answer and its reasons first, then the what-if, then every step if asked for."""

from collections.abc import Sequence
from itertools import groupby

from cardan.explain.records import Check, Result, Step, VehicleResult
from cardan.language import digits, figure, listing, percent, with_unit
from cardan.show.terminal.page import STYLES, Cell, Page, bar
from cardan.show.words import answer as words

_MOST_RUNS = 20


def result_page(result: Result | VehicleResult) -> Page:
    page = Page()
    if isinstance(result, VehicleResult):
        _vehicle(page, result)
    else:
        _shaft(page, result)
    page.blank()
    page.text(words.closing(result.currency))
    page.text(words.stamp(result), "dim")
    return page


def _title(page: Page, name: str | None, status: str, meaning: str) -> None:
    page.blank()
    page.text(name or "", "bold")
    page.labelled(status.upper(), meaning, STYLES[status], width=len(status) + 2)


def _shaft(page: Page, result: Result, name: str | None = None) -> None:
    _title(page, name or result.name, result.status, words.status_meaning(result))
    if result.shaft:
        page.text(result.shaft.designation, "bold", indent=2)
        labels, values = zip(*words.key_figures(result), strict=True)
        page.table([labels, values], "<" * len(labels), indent=2)
    else:
        page.text(result.conflict_text, indent=2)
        page.heading("What would help, each alone")
        _remedies(page, [(each.text, words.remedy_outcome(each, result.currency)) for each in result.remedies])
        page.heading(f"Nearest miss: {result.shown_shaft.designation}")
    page.blank()
    checks = result.shown_checks
    checks_table(page, words.judged(checks), result.governing_rule)
    page.blank()
    verdict_notes(page, checks)
    _rejected(page, result)
    page.blank()
    page.labelled("Assumed", "; ".join(words.assumed(result.assumptions)))
    page.labelled("Skipped", words.skipped(checks))
    page.labelled("Estimated", listing(words.unpublished(result.estimates, "estimated"), 50))
    page.labelled("Derived", listing(words.unpublished(result.estimates, "derived"), 50))
    _details(page, result)
    _what_if(page, result)
    if result.steps:
        steps_text(page, result.steps, checks)


def verdict_notes(page: Page, checks: Sequence[Check]) -> None:
    for label, verdict in (("Fails", "fail"), ("Unchecked", "unknown"), ("Warning", "warn")):
        page.labelled(label, words.findings(checks, verdict), STYLES[verdict])


def checks_table(page: Page, checks: Sequence[Check], governing: str | None = None) -> None:
    rows: list[list[Cell]] = [["Rule", "Demand", "Capacity", "Unit", "Utilisation", "", ""]]
    for check in checks:
        style = STYLES[check.verdict]
        verdict = ("FAIL" if check.verdict == "fail" else check.verdict) + "*" * bool(check.estimated)
        verdict += f", class {check.governing_class}" if check.governing_class else ""
        numbers = [figure(each) if each is not None else "?" for each in (check.demand, check.capacity)]
        rows.append(
            [
                (check.rule, "bold" if check.rule == governing else ""),
                *numbers,
                check.unit,
                (bar(check.utilisation), style),
                percent(check.utilisation),
                (verdict, style),
            ]
        )
    page.table(rows, "<>><<><")
    remarks = [f"Governing rule: {governing}."] if governing else []
    page.text(
        " ".join(remarks + ["* rests on an estimated catalogue value."] * any(check.estimated for check in checks))
    )


def _remedies(page: Page, rows: Sequence[tuple[str, str]]) -> None:
    for text, outcome in rows:
        page.text(f"{text}: {outcome}", indent=2, hanging=2)
    if not rows:
        page.text(words.NO_REMEDY, indent=2)


def _rejected(page: Page, result: Result) -> None:
    runs = list(words.rejection_runs(result.rejected, result.strict))
    if runs or result.cheaper_build_fails:
        is_priced = result.shaft and result.shaft.cost is not None
        page.heading(
            "Why not a cheaper one" if is_priced else "Why not the other sizes" if result.shaft else "Each size"
        )
    if len(runs) > _MOST_RUNS and not result.steps:
        page.text(f"{len(result.rejected)} sizes lost; --explain lists them all. The dearest of them:", indent=2)
        runs = runs[-_MOST_RUNS:]
    if runs:
        page.table(runs, "<<", header=False, indent=2)
    page.text(words.cheaper_build(result), indent=2)


def _details(page: Page, result: Result) -> None:
    if result.classes:
        page.blank()
        page.table(words.class_rows(result), "<>>>>>>")
    page.blank()
    angles = ", ".join(f"{figure(each.angle, '°')} ({'+' if each.sign > 0 else '-'})" for each in result.joints)
    page.labelled("Joints", [angles, words.yoke_offsets(result)])
    page.labelled("Values", "; ".join(f"{label} {value}" for label, value in words.further_values(result)))
    page.labelled("Note", result.notes)


def _what_if(page: Page, result: Result) -> None:
    if result.headroom:
        page.heading("Headroom")
        page.table(words.headroom_rows(result), "<>>><", indent=2)
    if cheaper := result.cheaper:
        page.heading(f"What the next cheaper size, {cheaper.joint}, would take")
        _remedies(page, [(each.text, words.remedy_outcome(each, result.currency)) for each in cheaper.changes[:3]])


def step_values(step: Step) -> str:
    values = ", ".join(value if isinstance(value, str) else figure(value, significant=6) for value in step.values)
    return values if step.values == (None,) else with_unit(values, step.unit)


def steps_text(page: Page, steps: Sequence[Step], checks: Sequence[Check] = ()) -> None:
    page.heading("Inputs and catalogue values")
    stated: dict[str, list[Step]] = {}
    for origin in words.ORIGINS:
        for step in steps:
            if step.origin == origin:
                stated.setdefault(": ".join(filter(None, (origin.title(), step.source or step.because))), []).append(
                    step
                )
    for origin, group in stated.items():
        page.text(origin, "dim", indent=2, hanging=4)
        for step in group:
            page.text(f"{step.name} = {step_values(step)}", indent=4, hanging=4)
    page.text("Angles are in degrees, also in sin, cos and tan. ^ is a power.", "dim", indent=2)
    computed = [step for step in steps if step.origin == "computed"]
    sections = {section: list(steps) for section, steps in groupby(computed, lambda step: step.section)}
    for check in checks:
        if check.verdict != "skipped":
            page.heading(f"{check.title} ({check.rule}), {check.source}")
            for step in sections.pop(check.rule, ()):
                _step(page, step)
            page.text(f"Check: {check.formula}", indent=2, hanging=7)
            page.text(check.numbers, indent=9)
            outcome = f"{figure(check.demand, check.unit, 6)} against {figure(check.capacity, check.unit, 6)}"
            page.text(f"{outcome}: {percent(check.utilisation)}, {check.verdict}", STYLES[check.verdict], indent=9)
    done = {check.rule for check in checks}
    for section, further in groupby((step for step in computed if step.section not in done), lambda step: step.section):
        page.heading(section)
        for step in further:
            _step(page, step)


def _step(page: Page, step: Step) -> None:
    page.text(f"{step.title} [{step.source}]{f'; {step.because}' if step.because else ''}", "dim", indent=2, hanging=2)
    results = [figure(value, step.unit, 6) for value in step.values]
    bare = [value if isinstance(value, str) else digits(value or 0) for value in step.values]
    if len(step.values) > 1:
        page.text(f"{step.name} = {step.formula}", indent=4, hanging=4)
        for number, (numbers, result, plain) in enumerate(zip(step.numbers, results, bare, strict=True), start=1):
            page.text(f"{number}: {'' if numbers in ('', plain) else f'{numbers} = '}{result}", indent=6, hanging=3)
    elif step.numbers[0] in ("", bare[0], "unknown"):
        formula = "" if step.formula == bare[0] else f"{step.formula} = "
        page.text(f"{step.name} = {formula}{results[0]}", indent=4, hanging=4)
    else:
        page.text(f"{step.name} = {step.formula}", indent=4, hanging=4)
        page.text(f"= {step.numbers[0]} = {results[0]}", indent=6, hanging=2)


def _vehicle(page: Page, result: VehicleResult) -> None:
    total = f"cost {words.money(result.cost, result.currency)}, mass {figure(result.mass, 'kg', 3)}"
    count = f"{len(result.shafts)} shaft{'s' * (len(result.shafts) != 1)} of a {result.duty['vehicle']['layout']}"
    _title(page, result.name, result.status, f"{count}: {total}" if result.shafts else result.message)
    page.blank()
    page.table(words.torque_rows(result), "<>>>><<")
    page.blank()
    page.labelled("Assumed", "; ".join(words.assumed(result.assumptions)))
    page.labelled("Note", result.notes)
    for name, torque in result.torque_parts.items():
        if shaft := result.shafts.get(name):
            _shaft(page, shaft, f"=== {words.shaft_title(name, shaft)}")
        elif torque.steps:
            page.heading(f"=== Shaft {name}, {words.SHAFT_PLACES[name]}: design torque only")
            steps_text(page, torque.steps)
