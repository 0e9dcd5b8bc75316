"""This module types the keys of a duty for editors and mypy. rules/ declares them; a test holds the two together."""

from typing import Any, ClassVar

from pydantic import field_serializer

from cardan.doubts import Doubt, Words, about_column, left_open
from cardan.language import say
from cardan.read.fields.format import FILE_FORMAT
from cardan.read.fields.keys import Group
from cardan.read.method.declarations import Quantity
from cardan.read.notation.numbers import plain

UNREAD_ROWS = "log.unread_rows"
NAME = Quantity(title="Name", kind="text", also=("Bezeichnung",))


class LoadPoint(Group):
    share: float | None = None
    torque: float | None = None
    power: float | None = None
    speed: float | None = None
    angle: float | None = None


class LoadClass(LoadPoint):
    others: ClassVar[dict[str, Quantity]] = {"name": NAME}
    name: str | None = None

    def as_inputs(self) -> dict[str, Any]:
        """No formula reads the name."""
        return {key: value for key, value in super().as_inputs().items() if key != "name"}


class Bearings(Group):
    prefix: ClassVar[str] = "bearings."
    spacing: float | None = None
    overhang: float | None = None
    spacing_out: float | None = None
    overhang_out: float | None = None


class Limits(Group):
    prefix: ClassVar[str] = "limits."
    takes_house_inputs: ClassVar[bool] = True
    sections: int | None = None
    axial_force: float | None = None
    radial_force: float | None = None
    twist: float | None = None
    swing_diameter: float | None = None
    mass: float | None = None
    sag: float | None = None


class Options(Group):
    prefix: ClassVar[str] = "options."
    critical_speed_factor: float | None = None
    specific_inertia: float | None = None
    allowance: float | None = None
    balance_grade: float | None = None
    enforce: list[str] | None = None
    waive: list[str] | None = None


class Motor(Group):
    prefix: ClassVar[str] = "motor."
    power: float | None = None
    torque: float | None = None
    speed: float | None = None
    ratio: float | None = None
    efficiency: float | None = None
    share: float | None = None
    peak_factor: float | None = None


class Road(Group):
    prefix: ClassVar[str] = "road."
    speed: float | None = None
    tyre: str | None = None
    wheel_diameter: float | None = None
    wheel_radius: float | None = None
    axle_ratio: float | None = None


class Inertias(Group):
    prefix: ClassVar[str] = "inertias."
    input: float | None = None
    output: float | None = None


class Supports(Group):
    prefix: ClassVar[str] = "supports."
    centre: float | None = None
    ends: float | None = None


class SavedDoubt(Group):
    """A doubt about a spectrum's table stays with the classes that were read from it."""

    others: ClassVar[dict[str, Quantity]] = {
        name: Quantity(kind="flag" if field.annotation is bool else "text")
        for name, field in Doubt.model_fields.items()
    }
    about: Words = ""
    message: Words = ""
    cure: Words = ""
    could_hide_load: bool = False
    makes_provisional: bool = False


class Log(Group):
    prefix: ClassVar[str] = "log."
    others: ClassVar[dict[str, Quantity]] = {"doubts": Quantity(kind="group")}
    gaps: str | None = None
    gaps_as_read: str | None = None
    duration: float | None = None
    top_at: str | None = None
    direction: str | None = None
    course: str | None = None
    peak: float | None = None
    worst_tenth: float | None = None
    unread_rows: int | None = None
    doubtful_columns: str | None = None
    doubts: list[SavedDoubt] | None = None

    def as_inputs(self) -> dict[str, Any]:
        """No formula reads a doubt, but one that is left open must keep the answer provisional."""
        inputs = {key: value for key, value in super().as_inputs().items() if key != "doubts"}
        left = [each.about for each in self.all_doubts() if each.makes_provisional]
        return {"doubtful_columns": ", ".join(left)} | inputs if left and not self.unread_rows else inputs

    def all_doubts(self) -> list[Doubt]:
        """A saved duty may have no more of a doubt than a count of rows or the names of columns."""
        doubts = [Doubt(**dict(each)) for each in self.doubts or ()]
        left, cure = (
            {each.about for each in doubts if each.makes_provisional},
            say("Read the table again to see the cause."),
        )
        if self.unread_rows and UNREAD_ROWS not in left:
            message = say("Rows that cannot be read are left out: {count}.", count=self.unread_rows)
            doubts.append(left_open(UNREAD_ROWS, message, cure))
        if self.doubtful_columns and left <= {UNREAD_ROWS}:
            message = say("These columns may mean something else: {columns}.", columns=self.doubtful_columns)
            doubts.append(left_open(about_column(self.doubtful_columns), message, cure))
        if self.gaps and self.gaps_as_read not in (None, self.gaps):
            message = say("log.gaps has not changed these classes, since it counts only as the log is read.")
            doubts.append(left_open("log.gaps", message, say("Give the log again as the spectrum.")))
        return doubts


class Only(Group):
    prefix: ClassVar[str] = "only."
    joint: list[str] | None = None
    tube: list[str] | None = None
    profile: list[str] | None = None
    coating: list[str] | None = None
    flange: list[str] | None = None
    sections: list[int] | None = None


class InputEnd(Group):
    prefix: ClassVar[str] = "ends.input."
    flange: list[str] | None = None
    diameter: float | None = None
    bolt_circle: float | None = None
    holes: int | None = None
    spigot: float | None = None
    key_width: float | None = None


class OutputEnd(InputEnd):
    prefix: ClassVar[str] = "ends.output."


class Ends(Group):
    prefix: ClassVar[str] = "ends."
    input: InputEnd | None = None
    output: OutputEnd | None = None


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
    """A stationary drive and each shaft of a vehicle have these keys in common."""

    others: ClassVar[dict[str, Quantity]] = {"name": NAME, "format": FILE_FORMAT}
    takes_house_inputs: ClassVar[bool] = True
    name: str | None = None
    angle: float | None = None
    life: float | None = None
    length: float | None = None
    centre_length: float | None = None
    spans: list[float] | None = None
    distance: float | None = None
    travel: float | None = None
    compressed_length: float | None = None
    offset: float | None = None
    side_offset: float | None = None
    max_offset: float | None = None
    working_offset: float | None = None
    angles: list[float] | None = None
    slopes: list[float] | None = None
    yaws: list[float] | None = None
    wrap: float | None = None
    phasing: list[str | float] | None = None
    arrangement: str | None = None
    max_speed: float | None = None
    max_angle: float | None = None
    peak_torque: float | None = None
    load: str | None = None
    service_factor: float | None = None
    spectrum: list[LoadClass] | None = None
    log: Log | None = None
    bearings: Bearings | None = None
    supports: Supports | None = None
    inertias: Inertias | None = None
    coupling_stiffness: float | None = None
    limits: Limits | None = None
    options: Options | None = None
    ends: Ends | None = None
    only: Only | None = None


class DutyKeys(Installation):
    format: int | None = None
    torque: float | None = None
    power: float | None = None
    speed: float | None = None
    motor: Motor | None = None
    road: Road | None = None
    driven: str | None = None
    driver: str | None = None
    cylinders: int | None = None
    flexible_coupling: bool | None = None
    shock_factor: float | None = None
    vehicle: Vehicle | None = None
    shafts: dict[str, Installation] | None = None
