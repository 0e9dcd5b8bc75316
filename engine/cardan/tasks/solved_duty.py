"""This module holds what `select` and `check` give: the result, and all that a report or a drawing of it needs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from cardan.explain.records import Result, VehicleResult
from cardan.explain.shaft_duty import NO_OWN_PARTS, Context, OwnParts, ShaftDuty
from cardan.read.duty.model import Duty
from cardan.read.notation.units import unit_system

AnyResult = TypeVar("AnyResult", bound=Result | VehicleResult, covariant=True)


class Detail(NamedTuple):
    """A result may have these beyond the answer: every step, the headroom, and the sizes of other makes."""

    explain: bool = False
    headroom: bool = False
    other_makes: bool = False


BRIEF, FULL = Detail(), Detail(explain=True, headroom=True, other_makes=True)


@dataclass(frozen=True)
class SolvedDuty(Generic[AnyResult]):
    context: Context
    duty: Duty
    result: AnyResult
    shaft: str | None = None
    """A single result is about this shaft of a vehicle."""
    imperial_numbers: Callable[[], Sequence[bool]] = tuple
    """It tells for each number of the duty whose unit differs by system whether that was written in imperial."""
    own: OwnParts = NO_OWN_PARTS

    @property
    def units(self) -> str:
        return unit_system(self.imperial_numbers())

    def shafts(self) -> Iterator[tuple[ShaftDuty, Result]]:
        """Return the one shaft, or each listed shaft of a vehicle."""
        result: Result | VehicleResult = self.result
        results = result.shafts.items() if isinstance(result, VehicleResult) else [(self.shaft, result)]
        return ((ShaftDuty(self.context, self.duty, name, self.own), each) for name, each in results)

    def with_only(self, explain: bool, headroom: bool) -> Result | VehicleResult:
        """Return the result without what was worked out for a report alone."""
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
