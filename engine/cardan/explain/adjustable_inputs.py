"""The inputs of a duty that can be turned up or down, one at a time."""

import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from cardan import limits
from cardan.evaluate.arrays import DUTY, Array, along
from cardan.evaluate.cases import Case, inputs_of
from cardan.evaluate.plan import Test
from cardan.explain import sentences
from cardan.explain.shaft_duty import ShaftDuty
from cardan.read.duty.installation_checks import LENGTH_KEYS
from cardan.read.fields.values import accepts
from cardan.read.method.rulefiles import Quantity, method_inputs

_VEHICLE = ("vehicle.engine_torque", "vehicle.engine_speed")
_SINGLE = (
    "travel",
    "peak_torque",
    "motor.peak_factor",
    "max_speed",
    "max_angle",
    "coupling_stiffness",
    "supports.centre",
    "supports.ends",
)
_OPTIONS = ("options.allowance", "options.critical_speed_factor", "options.specific_inertia")
# Three digits, in steps of 0.5 to 2 %: figures that one would write on a drawing.
_USABLE = np.concatenate([np.arange(100, 200), np.arange(200, 500, 5), np.arange(500, 1000, 10)])
_DECADES_DOWN, _DECADES_UP = 3, 2


class AdjustableInput(NamedTuple):
    """`names` are the numbers of the case that move together; `value` is the largest of them."""

    shaft_duty: ShaftDuty
    key: str
    names: tuple[str, ...]
    value: float

    @property
    def quantity(self) -> Quantity:
        return method_inputs()[self.key]

    def moves(self, test: Test) -> bool:
        return not self.shaft_duty.evaluation.plan.reach_of(test).isdisjoint(self.names)

    def case_at(self, values: Array) -> Case:
        """One duty for each value."""
        case, targets = self.shaft_duty.evaluation.case, along(DUTY, values)
        return case.with_numbers({name: self._scaled(case.numbers.get(name), targets) for name in self.names})

    def _scaled(self, numbers: Any, target: Any) -> Any:
        if numbers is None:
            return target
        return numbers / self.value * target if self.value else numbers + target

    def changes(self, value: float) -> dict[str, Any]:
        """The keys of the duty to set."""
        inputs = inputs_of(self.shaft_duty.duty, self.shaft_duty.shaft)

        def scaled(number: float) -> float:
            return _tidy(self._scaled(number, value))

        changes: dict[str, Any] = {}
        if any(name in each for each in inputs.get("spectrum", ()) for name in self.names):
            changes["spectrum"] = [
                {key: scaled(number) if key in self.names else number for key, number in each.items()}
                for each in inputs["spectrum"]
            ]
        for key in self.names:
            if key in inputs:
                changes[key] = list(map(scaled, inputs[key])) if isinstance(inputs[key], list) else scaled(inputs[key])
        for key in ("slopes", "yaws") if self.key == "angle" and self.value else ():
            if key in inputs:
                changes[key] = [round(inputs[key][0] + scaled(each - inputs[key][0]), 4) for each in inputs[key]]
        return {self.shaft_duty.key(key): new for key, new in (changes or {self.key: _tidy(value)}).items()}

    def describe(self, value: float) -> str:
        unit = self.quantity.unit
        is_list = any(len(self.shaft_duty.evaluation.case.numbers.get(name, ())) > 1 for name in self.names)
        return sentences.change(self.key, self.value, value, unit, is_list)

    def is_likely(self, value: float) -> bool:
        """Whether someone might change the input so far for the sake of a shaft."""
        return self.quantity.leeway is None or abs(value - self.value) <= self.quantity.leeway * self.value

    def distance(self, value: float) -> float:
        """How large a change is, comparable between levers."""
        return (
            abs(math.log(value / self.value)) if value and self.value else abs(value - self.value) / (self.value or 1)
        )

    def usable_values(self) -> tuple[Array, Array]:
        """Round figures below the present value and above it, the nearest first."""
        quantity = self.quantity
        if quantity.step:
            low, high = quantity.usual or (quantity.min or 0, quantity.max or quantity.below or 0)
            values = np.round(np.arange(low, high + quantity.step / 2, quantity.step), 6)
        else:
            decade = math.floor(math.log10(max(self.value or 1, 1 / limits.MAGNITUDE)))
            powers = range(decade - _DECADES_DOWN - 2, decade + _DECADES_UP - 1)
            values = np.concatenate(
                [_USABLE * 10.0**power if power > 0 else _USABLE / 10.0**-power for power in powers]
            )
            # Nobody orders a tenth of a millimetre or of a turn.
            values = values[(values < 10) | (values == np.floor(values))]
        values = values[accepts(quantity, values)]
        return values[values < self.value][::-1], values[values > self.value]


def _tidy(number: float) -> float:
    rounded = float(f"{number:.4g}")
    return int(rounded) if rounded.is_integer() else rounded


def load_inputs(shaft_duty: ShaftDuty) -> Iterator[AdjustableInput]:
    """Torque, speed and angle, by the keys that the duty gives them with."""
    evaluation = shaft_duty.evaluation
    numbers = evaluation.case.numbers
    if "torque" in numbers and "power" in numbers:
        top = evaluation.value("top_torque").item()
        yield from _stated(shaft_duty, _VEHICLE)
        yield from [AdjustableInput(shaft_duty, "torque", ("torque", "power"), top)] if math.isfinite(top) else []
    else:
        yield from _stated(shaft_duty, (*_VEHICLE, "torque", "power", "motor.torque", "motor.power"))
    yield from _stated(
        shaft_duty, ("speed", "motor.speed", "road.speed", "offset", "side_offset", "working_offset", "max_offset")
    )
    if names := tuple(name for name in ("angle", "angles", "installed_angle") if name in numbers):
        yield AdjustableInput(shaft_duty, "angle", names, evaluation.value("working_angle").item())


def _stated(shaft_duty: ShaftDuty, keys: Iterable[str]) -> Iterator[AdjustableInput]:
    numbers = shaft_duty.evaluation.case.numbers
    return (AdjustableInput(shaft_duty, key, (key,), numbers[key].max().item()) for key in keys if key in numbers)


def length_inputs(shaft_duty: ShaftDuty) -> Iterator[AdjustableInput]:
    return _stated(shaft_duty, LENGTH_KEYS)


def all_inputs(shaft_duty: ShaftDuty) -> Iterator[AdjustableInput]:
    evaluation = shaft_duty.evaluation
    case = evaluation.case
    yield from load_inputs(shaft_duty)
    given_limits = [name for name in case.numbers if name.startswith("limits.") and name != "limits.sections"]
    yield from _stated(shaft_duty, ("life", *LENGTH_KEYS, *_SINGLE, *given_limits))
    yield from (AdjustableInput(shaft_duty, key, (key,), evaluation.value(key).item()) for key in _OPTIONS)
    if evaluation.plan.has("length") and not case.has_fixed_sections:
        yield AdjustableInput(shaft_duty, "limits.sections", ("sections",), case.sections[-1])
