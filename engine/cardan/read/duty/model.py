"""A duty says what a shaft has to do. Every number is in the method's units."""

from typing import Any, Self

from pydantic import ModelWrapValidatorHandler, ValidationInfo, model_validator

from cardan.errors import Problem, raise_any
from cardan.read.duty.checks import faults_of
from cardan.read.duty.groups import UNREAD_ROWS, DutyKeys
from cardan.read.fields.entries import Entries, EntryReader, evidence_in
from cardan.read.fields.keys import dotted
from cardan.read.notation.numbers import Notation

PARTIAL = "partial"
"""A duty that is validated in this context need not give a load, a speed, an angle or a life."""
_FIRST = ("name", "torque", "power", "speed", "motor", "road", "driven", "driver", "cylinders", "vehicle")


class Duty(DutyKeys):
    """A duty is a stationary drive or a vehicle. Bare numbers are in Nm, kW, rpm, degrees, h, mm, kg and N.

    >>> Duty(torque="1 kNm", speed=1450, angle=7, life=2000, length="1.5 m").length
    1500.0
    """

    @model_validator(mode="wrap")
    @classmethod
    def _read(cls, data: Any, handler: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        entries = data if isinstance(data, Entries) else duty_entries(cls, data)
        raise_any(entries.unsafe_bounds())
        duty = handler(entries.without_empty_lists().nested())
        raise_any(
            Problem(message, dotted(path), entries.place(path))
            for path, message in faults_of(duty, may_be_partial=info.context == PARTIAL)
        )
        return duty

    def as_written(self) -> dict[str, Any]:
        """Return the keys that are given, in an order that reads well."""
        given = self.as_keys()
        for keys in (given, *given.get("shafts", {}).values()):
            _forget_remarks(keys, self.vocabulary.key_of("log"))
        return {key: given[key] for key in (*_FIRST, *given) if key in given}


def _forget_remarks(keys: dict[str, Any], log_key: str) -> None:
    """A saved duty keeps the doubts that bear on its load, and has a count of its own for unread rows."""
    log = keys.get(log_key, {})
    if kept := [each for each in log.pop("doubts", ()) if each["could_hide_load"] and each["about"] != UNREAD_ROWS]:
        log["doubts"] = kept
    if not log:
        keys.pop(log_key, None)


def duty_entries(model: type[Duty], mapping: object, source: str = "", notation: Notation | None = None) -> Entries:
    reader = EntryReader(source, notation or Notation(lambda: evidence_in(model, mapping)))
    entries = reader.read(model, mapping)
    raise_any(reader.problems)
    return entries
