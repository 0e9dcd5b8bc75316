"""Comparisons, sweeps, topics and catalogues as text."""

from collections.abc import Sequence

from cardan.evaluate.rulebook import Rulebook
from cardan.explain.records import Calculation, Comparison, Sweep
from cardan.language import figure, listing, percent
from cardan.read.catalogue.model import PARTS, Catalogue, Part
from cardan.read.fields.values import describe_range
from cardan.read.method.rulefiles import default_text, method_inputs
from cardan.show.tables.comparison import matrix_rows
from cardan.show.terminal.page import STYLES, WIDTH, Cell, Page
from cardan.show.terminal.result import checks_table, steps_text, verdict_notes
from cardan.show.words import answer as words
from cardan.tasks.calc import calculators, find_calculator, part_kinds

_BASIS_MARKS = {"published": " ", "derived": "d", "estimated": "e"}
_OVERVIEW = ("rating", "max_torque", "limit_torque", "max_speed", "max_speed_angle", "min_length", "price")


def comparison_page(comparison: Comparison) -> Page:
    page = Page()
    rows = matrix_rows(comparison)
    label_width = max(len(label) for label, _ in rows)
    cell_width = max(len(text) for _, cells in rows for text, _ in cells) + 1
    at_once = max(1, (WIDTH - label_width) // cell_width)
    for start in range(0, len(comparison.candidates), at_once):
        block = [(label, cells[start : start + at_once]) for label, cells in rows]
        page.blank()
        table: list[list[Cell]] = [
            [label, *((text, STYLES.get(kind, "")) for text, kind in cells)] for label, cells in block
        ]
        page.table(table, "<" + ">" * len(block[0][1]), header=False)
    page.blank()
    first = comparison.candidates[0]
    page.labelled("Skipped", dict.fromkeys(words.skipped(each.checks) for each in comparison.candidates))
    page.text("Each size is in its cheapest build that passes, or else the nearest to passing. * marks an estimate.")
    page.text(words.closing(first.currency))
    return page


def sweep_page(sweep: Sweep) -> Page:
    page = Page()
    heads = [f"{axis.key.rpartition('.')[2]} {axis.unit}".strip() for axis in sweep.axes]
    rows: list[list[Cell]] = [[*heads, "Size", "Tube", "Sect.", "Cost", "Governing rule", ""]]
    for point in sweep.points:
        values = [figure(value, significant=6) for value in point.set.values()]
        if point.joint:
            size = point.joint + " ?" * (point.status == "provisional")
            build = [
                size,
                point.tube or "",
                str(point.sections),
                "" if point.cost is None else words.amount(point.cost),
            ]
            rows.append([*values, *build, point.governing_rule or "", percent(point.utilisation)])
        else:
            reason = point.message.removeprefix("No shaft meets ").removesuffix(".").removesuffix(" together")
            rows.append([*values, (point.status, STYLES[point.status]), "", "", "", reason, ""])
    used = [at for at in range(len(rows[0])) if any(row[at] for row in rows[1:])]
    align = ">" * len(heads) + "<<>><>"
    page.table([[row[at] for at in used] for row in rows], "".join(align[at] for at in used))
    page.blank()
    if any(point.status == "provisional" for point in sweep.points):
        page.text(f"? is provisional: {words.STATUS_MEANING['provisional']}.")
    page.text(words.closing(sweep.currency))
    return page


def calculation_page(calculation: Calculation) -> Page:
    page = Page()
    page.text(calculation.title, "bold")
    steps = {step.name: step for step in calculation.steps}
    rows = [
        (key, figure(calculation.values[key], steps[name].unit), steps[name].title)
        for key, name in calculation.outputs.items()
    ]
    page.table(rows, "<><", header=False, indent=2)
    page.blank()
    if rules := words.judged(calculation.checks):
        checks_table(page, rules)
    verdict_notes(page, calculation.checks)
    page.labelled("Assumed", "; ".join(words.assumed(calculation.assumptions)))
    steps_text(page, calculation.steps, calculation.checks)
    return page


def topics_page(rulebook: Rulebook) -> Page:
    page = Page()
    topics = [(name, file.topic.title, file.topic.source) for name, (file, _) in calculators(rulebook).items()]
    page.table([("Topic", "What", "Source"), *topics], "<<<")
    page.blank()
    page.text("`cardan calc TOPIC` lists a topic's inputs.")
    return page


def topic_page(rulebook: Rulebook, topic: str) -> Page:
    file, calculator = find_calculator(rulebook, topic)
    page = Page()
    page.text(f"{file.topic.title or file.name} ({file.topic.source or file.source})", "bold")
    page.text(" ".join(file.topic.about.split()))
    rows = [("Input", "Unit", "Default", "Meaning")]
    for key, name in calculator.inputs.items():
        quantity = rulebook.definitions[name].quantity
        choices = f": {listing(quantity.choices, last='or')}" if quantity.choices else ""
        choices += f": {describe_range(quantity)}" if quantity.one_of else ""
        rows.append((key, quantity.unit, default_text(quantity), quantity.title + choices))
    page.blank()
    page.table(rows, "<<<<")
    page.blank()
    if "power" in calculator.inputs:
        page.text("Give torque, or power with speed.")
    if kinds := part_kinds(calculator):
        page.text(f"{listing(f'{kind}=ID' for kind in kinds)} can fill in a part's values from the catalogue.")
    page.text(f"It gives {listing(calculator.outputs)}.")
    return page


def catalogues_page(catalogues: Sequence[Catalogue], names: Sequence[str]) -> Page:
    page = Page()
    rows = [(name, str(len(each.joints)), each.about) for name, each in zip(names, catalogues, strict=True)]
    page.table([("Name", "Joints", "About"), *rows], "<><")
    return page


def _marked(part: Part, field: str) -> str:
    value = getattr(part, field)
    return "- " if value is None else figure(value) + _BASIS_MARKS[part.basis_of(field).basis]


def catalogue_page(catalogue: Catalogue) -> Page:
    page = Page()
    page.text(f"{catalogue.name} (digest {catalogue.digest})", "bold")
    page.text(catalogue.about)
    for kind, model in PARTS.items():
        parts = catalogue.parts(kind)
        listed = _OVERVIEW if kind == "joint" else [*list(model.model_fields)[3:], "price"]
        fields = [field for field in listed if any(getattr(part, field) is not None for part in parts)]
        if parts:
            page.blank()
            heads = [field.replace("max_speed_angle", "n × β").replace("_torque", "") for field in fields]
            units = [method_inputs()[f"{kind}.{field}"].unit for field in fields]
            rows = [[part.id, *(_marked(part, field) for field in fields)] for part in parts]
            page.table([[f"{kind.title()}s", *heads], ["", *units], *rows], "<" + ">" * len(fields))
    page.blank()
    page.text(f"d derived, e estimated, - unknown. Prices: {catalogue.currency or 'no currency stated'}.")
    page.text("`--joint ID` shows all values of one size with their sources.")
    return page


def joint_page(catalogue: Catalogue, joint: Part) -> Page:
    page = Page()
    page.text(f"{joint.id} of {catalogue.name}", "bold")
    rows = [("Field", "Value", "Basis")]
    for field, value in joint.model_dump(exclude_none=True, exclude={"id"}).items():
        text = ", ".join(value) if isinstance(value, list) else figure(value, method_inputs()[f"joint.{field}"].unit, 6)
        rows.append((field, text, ": ".join(filter(None, joint.basis_of(field)[:2]))))
    page.table(rows, "<<<")
    return page
