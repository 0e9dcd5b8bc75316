"""The duty: what a shaft has to do. Every number is in the method's units."""

from typing import Any, ClassVar, Self

from pydantic import ModelWrapValidatorHandler, field_serializer, model_validator

from cardan.errors import Problem, raise_any
from cardan.read.duty_checks import faults_of
from cardan.read.entries import Entries, EntryReader, evidence_in
from cardan.read.keys import Group, dotted
from cardan.read.numbers import Notation, plain
from cardan.read.rulefiles import Quantity

NAME = Quantity(title="Name", kind="text", also=("Bezeichnung",))
FILE_FORMAT = Quantity(title="Version of the file format", kind="integer", min=1)


class LoadClass(Group):
    share: float | None = None
    torque: float | None = None
    power: float | None = None
    speed: float | None = None
    angle: float | None = None


class Bearings(Group):
    prefix: ClassVar[str] = "bearings."
    spacing: float | None = None
    overhang: float | None = None
    spacing_out: float | None = None
    overhang_out: float | None = None


class Limits(Group):
    prefix: ClassVar[str] = "limits."
    sections: int | None = None
    axial_force: float | None = None
    radial_force: float | None = None
    twist: float | None = None
    swing_diameter: float | None = None
    mass: float | None = None


class Options(Group):
    prefix: ClassVar[str] = "options."
    critical_speed_factor: float | None = None
    specific_inertia: float | None = None
    allowance: float | None = None
    balance_grade: int | None = None


class Efficiency(Group):
    prefix: ClassVar[str] = "vehicle.efficiency."
    gearbox: float | None = None
    transfer: float | None = None
    axle: float | None = None


class Converter(Group):
    prefix: ClassVar[str] = "vehicle.converter."
    stall_ratio: float | None = None
    at: str | None = None


class Vehicle(Group):
    prefix: ClassVar[str] = "vehicle."
    layout: str | None = None
    engine_torque: float | None = None
    engine_speed: float | None = None
    gear_low: float | None = None
    gear_high: float | None = None
    transfer_low: float | None = None
    transfer_high: float | None = None
    front_share: float | None = None
    axle_ratio: float | None = None
    wheel_radius: float | None = None
    front_load: float | None = None
    rear_loads: list[float] | None = None
    friction: float | None = None
    safety: float | None = None
    efficiency: Efficiency | None = None
    converter: Converter | None = None

    @field_serializer("front_load", "rear_loads", when_used="unless-none")
    def _with_unit(self, load: float | list[float]) -> str | list[str]:
        """A bare axle load is refused, so a saved duty must carry the unit too."""
        return [f"{plain(each)} N" for each in load] if isinstance(load, list) else f"{plain(load)} N"


class Installation(Group):
    """What a stationary drive and each shaft of a vehicle have in common."""

    others: ClassVar[dict[str, Quantity]] = {"name": NAME, "format": FILE_FORMAT}
    name: str | None = None
    angle: float | None = None
    life: float | None = None
    length: float | None = None
    travel: float | None = None
    angles: list[float] | None = None
    slopes: list[float] | None = None
    yaws: list[float] | None = None
    phasing: list[str] | None = None
    arrangement: str | None = None
    max_speed: float | None = None
    max_angle: float | None = None
    peak_torque: float | None = None
    load: str | None = None
    service_factor: float | None = None
    spectrum: list[LoadClass] | None = None
    bearings: Bearings | None = None
    limits: Limits | None = None
    options: Options | None = None


class Duty(Installation):
    """A stationary drive or a vehicle. Bare numbers are in Nm, kW, rpm, degrees, h, mm, kg and N.

    >>> Duty(torque="1 kNm", speed=1450, angle=7, life=2000, length="1.5 m").length
    1500.0
    """

    format: int | None = None
    torque: float | None = None
    power: float | None = None
    speed: float | None = None
    driver: str | None = None
    cylinders: int | None = None
    flexible_coupling: bool | None = None
    shock_factor: float | None = None
    vehicle: Vehicle | None = None
    shafts: dict[str, Installation] | None = None

    @model_validator(mode="wrap")
    @classmethod
    def _read(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        entries = data if isinstance(data, Entries) else duty_entries(data)
        # An empty list says no more than a key without a value.
        duty = handler(Entries({path: entry for path, entry in entries.items() if entry.value != []}).nested())
        raise_any(Problem(message, dotted(path), entries.place(path)) for path, message in faults_of(duty))
        return duty

    def as_written(self) -> dict[str, Any]:
        """The keys that are given, in an order that reads well."""
        given = self.model_dump(exclude_none=True)
        first = [key for key in ("name", "torque", "power", "speed", "driver", "cylinders", "vehicle") if key in given]
        return {key: given[key] for key in (*first, *given)}


def duty_entries(mapping: object, source: str = "", notation: Notation | None = None) -> Entries:
    reader = EntryReader(source, notation or Notation(lambda: evidence_in(Duty, mapping)))
    entries = reader.read(Duty, mapping)
    raise_any(reader.problems)
    return entries
