"""The calculation report: one HTML file that loads nothing and prints on A4."""

from collections.abc import Iterator
from datetime import date

from markupsafe import Markup

from cardan.evaluate.cases import flattened
from cardan.explain.curves import life_over_angle, speed_over_length
from cardan.explain.job import Job, Setting
from cardan.explain.records import Result, VehicleResult
from cardan.explain.wording import figure
from cardan.read.duty import Duty
from cardan.read.keys import find_target
from cardan.show import charts
from cardan.show.html import environment, typesetter


def report_html(setting: Setting, duty: Duty, result: Result | VehicleResult, shaft: str | None = None) -> str:
    """`result` must have its steps. `shaft` names the shaft of a vehicle that a single result is about."""
    results = result.shafts if isinstance(result, VehicleResult) else {shaft: result}
    parts = [(name, each, list(_charts(Job(setting, duty, name), each))) for name, each in results.items()]
    return (
        environment()
        .get_template("report.html")
        .render(
            result=result,
            vehicle=result if isinstance(result, VehicleResult) else None,
            parts=parts,
            inputs=list(_inputs(duty)),
            math=typesetter(setting.rulebook),
            today=date.today().isoformat(),
        )
    )


def _charts(job: Job, result: Result) -> Iterator[tuple[str, Markup]]:
    if curves := speed_over_length(job, result):
        sections = result.shown_shaft.sections
        yield f"Permitted speed over length, with {sections} section{'s' * (sections > 1)}", charts.speed_chart(curves)
    if curves := life_over_angle(job, result):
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
