"""The duty: what a shaft has to do. Every number is in the method's units."""

from typing import Any, Self

from pydantic import ModelWrapValidatorHandler, ValidationInfo, model_validator

from cardan.errors import Problem, raise_any
from cardan.read.duty.checks import faults_of
from cardan.read.duty.groups import DutyKeys
from cardan.read.fields.entries import Entries, EntryReader, evidence_in
from cardan.read.fields.keys import dotted
from cardan.read.notation.numbers import Notation

PARTIAL = "partial"
"""The context of a duty that need not give a load, a speed, an angle or a life."""


class Duty(DutyKeys):
    """A stationary drive or a vehicle. Bare numbers are in Nm, kW, rpm, degrees, h, mm, kg and N.

    >>> Duty(torque="1 kNm", speed=1450, angle=7, life=2000, length="1.5 m").length
    1500.0
    """

    @model_validator(mode="wrap")
    @classmethod
    def _read(cls, data: Any, handler: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        entries = data if isinstance(data, Entries) else duty_entries(data)
        # An empty list says no more than a key without a value.
        duty = handler(Entries({path: entry for path, entry in entries.items() if entry.value != []}).nested())
        raise_any(
            Problem(message, dotted(path), entries.place(path))
            for path, message in faults_of(duty, may_be_partial=info.context == PARTIAL)
        )
        return duty

    def as_written(self) -> dict[str, Any]:
        """The keys that are given, in an order that reads well."""
        given = self.model_dump(exclude_none=True)
        first = [
            key
            for key in ("name", "torque", "power", "speed", "motor", "road", "driven", "driver", "cylinders", "vehicle")
            if key in given
        ]
        return {key: given[key] for key in (*first, *given)}


def duty_entries(mapping: object, source: str = "", notation: Notation | None = None) -> Entries:
    reader = EntryReader(source, notation or Notation(lambda: evidence_in(Duty, mapping)))
    entries = reader.read(Duty, mapping)
    raise_any(reader.problems)
    return entries
