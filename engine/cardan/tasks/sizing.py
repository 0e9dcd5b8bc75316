"""What `select` and `check` give: the result, and all that a report or a drawing of it needs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from cardan.explain.records import Result, VehicleResult
from cardan.explain.shaft_duty import Setting, ShaftDuty
from cardan.read.duty.model import Duty
from cardan.read.notation.units import unit_system

Outcome = TypeVar("Outcome", bound=Result | VehicleResult, covariant=True)


@dataclass(frozen=True)
class Sizing(Generic[Outcome]):
    setting: Setting
    duty: Duty
    result: Outcome
    shaft: str | None = None
    """The shaft of a vehicle that a single result is about."""
    imperial_numbers: Callable[[], Sequence[bool]] = tuple
    """For each number of the duty whose unit tells, whether it was written in imperial units."""

    @property
    def units(self) -> str:
        return unit_system(self.imperial_numbers())

    def shafts(self) -> Iterator[tuple[ShaftDuty, Result]]:
        """The one shaft, or each listed shaft of a vehicle."""
        result: Result | VehicleResult = self.result
        results = result.shafts.items() if isinstance(result, VehicleResult) else [(self.shaft, result)]
        return ((ShaftDuty(self.setting, self.duty, name), each) for name, each in results)

    def with_only(self, explain: bool, headroom: bool) -> Result | VehicleResult:
        """The result without what was worked out for a report alone."""
        steps: dict[str, Any] = {} if explain else {"steps": []}
        result: Result | VehicleResult = self.result

        def trimmed(each: Result) -> Result:
            estimates = [estimate.model_copy(update={"limit": None, "rule": None}) for estimate in each.estimates]
            margins: dict[str, Any] = {} if headroom else {"headroom": [], "cheaper": None, "estimates": estimates}
            return each.model_copy(update=steps | margins)

        if isinstance(result, Result):
            return trimmed(result)
        shafts = {name: trimmed(each) for name, each in result.shafts.items()}
        torques = {name: each.model_copy(update=steps) for name, each in result.torque_parts.items()}
        return result.model_copy(update={"shafts": shafts, "torque_parts": torques})
