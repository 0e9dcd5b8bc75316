"""This module writes comparisons, sweeps and catalogues as text."""

from collections.abc import Sequence

from cardan.explain import sentences
from cardan.explain.records import Comparison, Sweep
from cardan.explain.sentences import currency_name, rule_name, rule_names
from cardan.language import figure, joined, percent, phrase, say, shown, unit_text
from cardan.read.catalogue.model import PARTS, Catalogue, Part
from cardan.show.tables.comparison import matrix_rows
from cardan.show.terminal.page import STYLES, WIDTH, Page, StyledText
from cardan.show.words import answer as words
from cardan.show.words import remarks
from cardan.show.words.doubts import doubt_remarks

_BASIS_MARKS = {"published": " ", "derived": "d", "estimated": "e", "second-hand": "s"}
# These kinds have more fields than a line has room for.
_OVERVIEWS = {
    "joint": (
        "rating", "spicer_torque", "gwb_factor", "max_torque", "limit_torque", "max_speed", "max_speed_angle",
        "min_length",
    ),
    "flange": ("diameter", "bolt_circle", "spigot", "holes", "hole_diameter", "bolt_size"),
}  # fmt: skip


def comparison_page(comparison: Comparison) -> Page:
    page = Page()
    rows = matrix_rows(comparison)
    label_width = max(len(shown(label)) for label, _ in rows)
    cell_width = max(len(shown(text)) for _, cells in rows for text, _ in cells) + 1
    at_once = max(1, (WIDTH - label_width) // cell_width)
    for start in range(0, len(comparison.candidates), at_once):
        block = [(label, cells[start : start + at_once]) for label, cells in rows]
        page.blank()
        table: list[list[StyledText]] = [
            [label, *((text, STYLES.get(kind, "")) for text, kind in cells)] for label, cells in block
        ]
        page.table(table, "<" + ">" * len(block[0][1]), header=False)
    page.blank()
    first = comparison.candidates[0]
    page.remarks(doubt_remarks(comparison.doubts))
    page.labelled(
        say("Skipped"), dict.fromkeys(remarks.skipped(each.checks, in_full=False) for each in comparison.candidates)
    )
    page.text(say("Each size has the cheapest parts with which it passes, or else those with which it comes nearest."))
    page.text(words.UNPUBLISHED_MARK)
    page.text(words.closing(first.currency))
    return page


def sweep_page(sweep: Sweep) -> Page:
    page = Page()
    heads = [f"{axis.key.rpartition('.')[2]} {unit_text(axis.unit)}".strip() for axis in sweep.axes]
    rows: list[list[StyledText]] = [
        [*heads, say("Size"), say("Tube"), say("Sect."), say("Cost"), say("Governing rule"), ""]
    ]
    for point in sweep.points:
        values = [
            figure(value, axis.unit, 6, bare=True) for value, axis in zip(point.set.values(), sweep.axes, strict=True)
        ]
        if point.joint:
            size = f"{point.joint} ?" if point.status == "provisional" else point.joint
            build = [
                size,
                point.tube or "",
                str(point.sections),
                "" if point.cost is None else words.amount(point.cost),
            ]
            rows.append([*values, *build, rule_name(point.governing_rule or ""), percent(point.utilisation)])
        else:
            reason = rule_names(point.conflict) or point.message
            rows.append([*values, (words.STATUSES[point.status], STYLES[point.status]), "", "", "", reason, ""])
    used = [at for at in range(len(rows[0])) if any(row[at] for row in rows[1:])]
    align = ">" * len(heads) + "<<>><>"
    page.table([[row[at] for at in used] for row in rows], "".join(align[at] for at in used))
    page.blank()
    page.remarks(doubt_remarks(sweep.doubts))
    if any(point.status == "provisional" for point in sweep.points):
        page.text(say("? is provisional: {meaning}.", meaning=words.STATUS_MEANING["provisional"]))
    page.text(words.closing(sweep.currency))
    return page


def catalogues_page(catalogues: Sequence[Catalogue], names: Sequence[str]) -> Page:
    page = Page()
    rows = [
        (name, str(len(each.joints)), phrase(" ".join(each.about.split())))
        for name, each in zip(names, catalogues, strict=True)
    ]
    page.table([(say("Name"), say("Joints"), say("About")), *rows], "<><")
    return page


def _marked(part: Part, field: str, unit: str) -> str:
    value = getattr(part, field)
    return "- " if value is None else figure(value, unit, bare=True) + _BASIS_MARKS[part.basis_of(field).basis]


def catalogue_page(catalogue: Catalogue) -> Page:
    page = Page()
    page.text(say("{name} (digest {digest})", name=catalogue.name, digest=catalogue.digest), "bold")
    page.text(phrase(" ".join(catalogue.about.split())))
    for kind in PARTS:
        parts, declared = catalogue.parts(kind), catalogue.fields(kind)
        house = [name for name, field in declared.items() if field.is_house]
        listed = dict.fromkeys((*_OVERVIEWS.get(kind, list(declared)[2:]), *house, "price"))
        fields = [field for field in listed if any(getattr(part, field) is not None for part in parts)]
        if parts:
            page.blank()
            heads = [declared[field].key.replace("max_speed_angle", "n × β").replace("_torque", "") for field in fields]
            units = [unit_text(declared[field].quantity.unit) for field in fields]
            rows = [
                [part.id, *(_marked(part, each, declared[each].quantity.unit) for each in fields)] for part in parts
            ]
            page.table(
                [[shown(sentences.PART_NAMES[kind]).capitalize(), *heads], ["", *units], *rows], "<" + ">" * len(fields)
            )
    page.blank()
    page.text(
        say(
            "d derived, e estimated, s second-hand, - unknown. Prices: {currency}.",
            currency=currency_name(catalogue.currency) or say("no currency stated"),
        )
    )
    page.text(say("`--joint ID` shows all values of one size with their sources."))
    return page


def joint_page(catalogue: Catalogue, joint: Part) -> Page:
    page = Page()
    page.text(say("{joint} of {catalogue}", joint=joint.id, catalogue=catalogue.name), "bold")
    rows = [(say("Field"), say("Value"), say("Basis"))]
    for field, value in joint.model_dump(exclude_none=True, exclude={"id"}).items():
        declared = catalogue.fields("joint")[field]
        text = ", ".join(value) if isinstance(value, list) else figure(value, declared.quantity.unit, 6)
        basis, source, _ = joint.basis_of(field)
        rows.append((declared.key, text, joined(": ", (words.ORIGINS[basis], phrase(source)))))
    page.table(rows, "<<<")
    return page
