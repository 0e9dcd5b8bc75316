"""This module reads a log in per cent, as a drive writes it, against the motor that the duty gives."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from cardan.doubts import about_column, harmless
from cardan.errors import refusal
from cardan.evaluate.cases import case_from
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.rulebook import bundled_rulebook
from cardan.language import figure, say
from cardan.read.tables.choices import option
from cardan.read.tables.table import Table
from cardan.tasks.logs.survey import Scales

_PER_CENT = {"torque_percent": "torque", "speed_percent": "speed"}


class Ratings(NamedTuple):
    """`speed` is the shaft's at the motor's rated speed, and `peak` the shaft's torque as the motor starts."""

    scales: Scales
    speed: float | None = None
    peak: float = 0


def ratings_for(table: Table, inputs: Mapping[str, Any]) -> Ratings:
    """`inputs` are the duty's parsed keys. Beside per cent, a speed in rpm is the motor's too."""
    found = {key: own for key, own in _PER_CENT.items() if key in table.keys}
    if not found:
        return Ratings({})
    motor = {key: value for key, value in inputs.items() if key.startswith("motor.") or key == "speed"}
    rated = _evaluated(motor)
    scales = {}
    for key, own in found.items():
        column = table.columns[table.keys[key]]
        if not rated.plan.has(own) or not rated.plan.has(f"motor.{own}"):
            message = say(
                "is in per cent of the motor's rating. Add the nameplate's figures, as in {example}.",
                example="motor.power=90 motor.speed=1480",
            )
            raise refusal(message, column.header, table.sheet.source)
        full = rated.value(own).item()
        scales[key] = own, full / 100
        unit = bundled_rulebook().definitions[own].quantity.unit
        message = say(
            "100 % under {header} is {value} at the shaft, from the motor's rating.",
            header=column.header,
            value=figure(full, unit),
        )
        table.note(harmless(about_column(column.header), message))
    geared = (
        rated
        if rated.plan.has("motor.speed")
        else _evaluated({"motor.speed": 1.0, "motor.ratio": motor.get("motor.ratio", 1.0)})
    )
    slowing = geared.value("speed").item() / geared.value("motor.speed").item()
    if slowing != 1:
        _check_has_no_absolute_load(table)
        if "speed" in table.keys:
            scales["speed"] = "speed", slowing
            header = table.headers[table.keys["speed"]]
            message = say(
                "The speed under {header} is taken for the motor's, and divided by the gear ratio.", header=header
            )
            table.note(harmless(about_column(header), message))
    speed, peak = (rated.value(name).item() if rated.plan.has(name) else None for name in ("speed", "peak_torque"))
    return Ratings(scales, speed, peak or 0)


def _evaluated(inputs: Mapping[str, Any]) -> Evaluation:
    return Evaluation(bundled_rulebook(), case_from(inputs, has_parts=False))


def _check_has_no_absolute_load(table: Table) -> None:
    for key in table.keys.keys() & {"torque", "torque_peak"}:
        column = table.columns[table.keys[key]]
        message = say(
            "may be the motor's or the shaft's, since there is a gear between them. Write it in per cent "
            "too, or add {option}.",
            option=option(column.handle, "ignore"),
        )
        raise refusal(message, column.header, table.sheet.source)
