"""The calculation report: one HTML file that loads nothing and prints on A4."""

from collections.abc import Iterator
from datetime import date

from markupsafe import Markup

from cardan.evaluate.cases import flattened
from cardan.explain.curves import life_over_angle, speed_over_length
from cardan.explain.records import Result, VehicleResult
from cardan.explain.shaft_duty import ShaftDuty
from cardan.language import figure
from cardan.read.duty.model import Duty
from cardan.read.fields.keys import find_target
from cardan.show.report import charts
from cardan.show.report.templating import environment, typesetter
from cardan.tasks.sizing import Sizing


def report_html(sizing: Sizing[Result | VehicleResult]) -> str:
    """The result must have its steps."""
    result = sizing.result
    parts = [(shaft_duty.shaft, each, list(_charts(shaft_duty, each))) for shaft_duty, each in sizing.shafts()]
    return (
        environment()
        .get_template("report.html")
        .render(
            result=result,
            vehicle=result if isinstance(result, VehicleResult) else None,
            parts=parts,
            inputs=list(_inputs(sizing.duty)),
            math=typesetter(sizing.setting.rulebook),
            today=date.today().isoformat(),
        )
    )


def _charts(shaft_duty: ShaftDuty, result: Result) -> Iterator[tuple[str, Markup]]:
    if curves := speed_over_length(shaft_duty, result):
        sections = result.shown_shaft.sections
        yield f"Permitted speed over length, with {sections} section{'s' * (sections > 1)}", charts.speed_chart(curves)
    if curves := life_over_angle(shaft_duty, result):
        yield "Life over angle", charts.life_chart(curves)
    if any(each.damage_share for each in result.classes):
        yield "Damage by load class", charts.damage_chart(result.classes)


def _inputs(duty: Duty) -> Iterator[tuple[str, str, str]]:
    """Key, meaning and value. A spectrum has a table of its own."""
    for key, value in flattened(duty.as_written()):
        target = find_target(Duty, key)
        if target and not target.field.group and target.path[-1] not in ("name", "format"):
            quantity = target.field.quantity
            items = (
                ["yes" if value else "no"] if isinstance(value, bool) else value if isinstance(value, list) else [value]
            )
            yield (
                key,
                quantity.title,
                ", ".join(
                    _loaded(item) if quantity.kind == "load" else figure(item, quantity.unit, 6) for item in items
                ),
            )


def _loaded(load: str) -> str:
    return figure(float(load.removesuffix(" N")), "N", 6)
