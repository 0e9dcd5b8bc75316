"""What an enquiry says, whatever its format. It goes to a seller, so it names no price and no other make."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from cardan.explain.records import Result
from cardan.explain.shaft_duty import ShaftDuty
from cardan.language import figure, joined, phrase, say
from cardan.read.catalogue.model import Catalogue
from cardan.read.catalogue.own_shaft import NO_JOINT, OWN_JOINT, tube_values
from cardan.read.method.rulefiles import method_inputs
from cardan.show.drawing import captions
from cardan.show.drawing.installation import Installation, installation_of
from cardan.show.drawing.marks import Sheet
from cardan.show.drawing.measures import doubt, length_text
from cardan.show.drawing.side_view import side_view_of
from cardan.show.words.answer import ESTIMATE_MARK, PRELIMINARY, list_separator, stamp
from cardan.show.words.remarks import machine_loads
from cardan.show.words.rows import class_rows, phasing_text, piece_rows, requirement_rows

Rows = Sequence[Sequence[str]]
# The maker needs a vehicle's torque and speed, not the gears that they come from.
_LEFT_OUT = ("options.", "vehicle", "spectrum", "shaft")
_OF_A_CLASS = ("torque", "speed")
_FIRST = ("vehicle.layout", "driver", "cylinders", "driven", "load")
_WORKED_OUT = ("torque", "speed", "peak_torque", "service_factor")


class Table(NamedTuple):
    heading: str
    rows: Rows
    has_header: bool = False


class PricedPart(NamedTuple):
    """A row of a price list. `part` and `id` are as `--prices` reads them."""

    part: str
    id: str
    meaning: str


@dataclass(frozen=True)
class Page:
    shaft: str | None
    title: str
    request: str
    alert: str
    addresses: Rows
    duty: Table
    requirements: Table
    sketch: Sheet
    details: list[Table]
    offer: Table
    """Its empty cells are the maker's to fill."""
    notes: list[str]
    priced_parts: list[PricedPart]


def page_of(shaft_duty: ShaftDuty, result: Result) -> Page:
    line = installation_of(shaft_duty, result)
    is_proposal = result.shaft is not None and result.status != "failed"
    details = [*_classes(result), *_shaft(line, is_proposal)]
    is_doubted = any("*" in cell for table in details for row in table.rows for cell in row)
    return Page(
        shaft=shaft_duty.shaft,
        title=captions.title(shaft_duty, result),
        request=say("Please quote for the shaft below, or for one of yours that meets the requirements.")
        if is_proposal
        else say("Please quote for a shaft of yours that meets the requirements."),
        alert="" if captions.is_sound(result) else joined(". ", (captions.standing(result), result.message)),
        addresses=[(say("Sender"), ""), (say("Maker"), ""), (say("Date"), date.today().isoformat())],
        duty=Table(say("Application and duty"), list(_duty(line))),
        requirements=Table(say("Requirements"), list(_requirements(line))),
        sketch=side_view_of(shaft_duty, result),
        details=details,
        offer=_offer(line, is_proposal),
        notes=[
            *_about_requirements(line),
            *([result.message] if captions.is_sound(result) and result.message else []),
            joined(" ", (ESTIMATE_MARK if is_doubted else "", PRELIMINARY)),
            stamp(result),
        ],
        priced_parts=list(_priced_parts(line, shaft_duty.setting.catalogue)) if is_proposal else [],
    )


def _duty(line: Installation) -> Iterator[tuple[str, str]]:
    result, inputs = line.result, method_inputs()
    worked_out = {key: result.method_value(key) for key in _WORKED_OUT if not (result.classes and key in _OF_A_CLASS)}
    stated = worked_out | {
        key: value for key, value in line.given.items() if key in _FIRST or not key.startswith(_LEFT_OUT)
    }
    assumed = {each.key: each.value for each in result.assumptions if each.key in _FIRST}
    for key in dict.fromkeys((*_FIRST, *inputs)):
        if stated.get(key) is not None:
            yield phrase(inputs[key].title), _written(key, stated[key])
        elif assumed.get(key) is not None:
            yield phrase(inputs[key].title), say("{value} (assumed)", value=_written(key, assumed[key]))
    if torque := result.method_value("design_torque"):
        yield say("Design torque"), figure(torque, "Nm")
        yield say("Top speed"), figure(result.method_value("top_speed"), "rpm")
    if factor := result.method_value("shock_factor"):
        yield say("Shock factor"), figure(factor)
    if loads := machine_loads(result):
        yield say("Machines"), loads


def _written(key: str, value: Any) -> str:
    if isinstance(value, list):
        return joined(list_separator(), (_written(key, each) for each in value))
    if isinstance(value, bool):
        return say("yes") if value else say("no")
    if key == "phasing":
        return phasing_text({"aligned": 0, "crossed": 90}.get(value, value))
    return phrase(value) if isinstance(value, str) else figure(value, method_inputs()[key].unit)


def _requirements(line: Installation) -> Iterator[tuple[str, str]]:
    wanted = line.result.requirements
    yield from ((title, bound) for title, field, bound in requirement_rows(line.result)[1:] if wanted[field])
    grade = line.given.get("options.balance_grade", method_inputs()["options.balance_grade"].default)
    yield say("Balance grade"), say("G {grade}", grade=figure(grade))


def _about_requirements(line: Installation) -> Iterator[str]:
    if "rating" in line.result.requirements:
        yield say(
            "The bearing rating (Klein's T) and the three figures after it are one requirement: meet any of them."
        )
    if line.given.keys() & {"offset", "side_offset"}:
        yield say(
            "The angle follows from the offset and the length of the joints. Please check it for your own joints."
        )


def _classes(result: Result) -> Iterator[Table]:
    if result.classes:
        # Life and damage are those of the catalogue's joint, not of the maker's.
        yield Table(say("Load classes"), [row[:5] for row in class_rows(result)], has_header=True)


def _shaft(line: Installation, is_proposal: bool) -> Iterator[Table]:
    if line.result.shaft is None:
        return
    parts = [
        (f"{item.quantity} × {item.name}", joined(": ", (item.description, _sizes(line, item.kind))))
        for item in captions.parts_list(line)
    ]
    yield Table(
        say("Proposed shaft") if is_proposal else say("The shaft that was checked, which is not proposed"), parts
    )
    if line.has_length and line.result.pieces:
        yield Table("", piece_rows(line.result), has_header=True)


def _sizes(line: Installation, kind: str) -> str:
    flange, tube = line.flange, line.tube
    if kind == "tube" and tube.outer_diameter and line.bore:
        wall = length_text((tube.outer_diameter - line.bore) / 2, bare=False)
        return f"Ø{length_text(tube.outer_diameter)} × {wall}{doubt(tube, 'outer_diameter', 'wall', 'bore')}"

    def size(field: str) -> str:
        value = flange.stated(field)
        return length_text(value, bare=False) + doubt(flange, field) if value else ""

    worded = {
        "diameter": say("diameter {size}", size=size("diameter")),
        "bolt_circle": say("bolt circle {size}", size=size("bolt_circle")),
        "holes": say("{count} holes", count=flange.holes),
        "hole_diameter": say("hole diameter {size}", size=size("hole_diameter")),
        "spigot": say("spigot {size}", size=size("spigot")),
        "spigot_depth": say("spigot depth {size}", size=size("spigot_depth")),
        "thickness": say("thickness {size}", size=size("thickness")),
        "key_width": say("face key {size}", size=size("key_width")),
    }
    return joined(list_separator(), (text for field, text in worded.items() if kind == "flange" and size(field)))


def _offer(line: Installation, is_proposal: bool) -> Table:
    header = (say("Item"), say("Maker's designation"), say("Quantity"), say("Price each"), say("Delivery time"))
    count = len(line.spans) if is_proposal else 1
    pieces = [say("Piece {number}", number=at + 1) for at in range(count)] if count > 1 else [say("Cardan shaft")]
    others = [say("Centre bearing")] * (count > 1) + [say("Flange bolts")]
    return Table(say("Your offer"), [header, *((name, "", "", "", "") for name in pieces + others)], has_header=True)


def _priced_parts(line: Installation, catalogue: Catalogue) -> Iterator[PricedPart]:
    """A user's own parts are in no catalogue, so a price list could not name them."""
    shaft = line.result.shown_shaft
    if shaft.joint in (OWN_JOINT, NO_JOINT):
        return
    tube = line.tube
    is_own_tube = len(catalogue.joints) == 1 and tube_values(tube.id) and tube.price is None and not tube.provenance
    parts = [
        ("joint", shaft.joint, say("The shaft at its shortest length, without the parts below")),
        ("section", shaft.sections > 1 and shaft.joint, say("Each further joint with its centre bearing")),
        ("tube", not is_own_tube and shaft.tube, say("Each metre of tube beyond the shortest length")),
        ("profile", shaft.profile, say("The slip profile; 0 if it is included")),
        ("coating", shaft.coating, say("The coating of the profile; 0 if it is included")),
        ("flange", shaft.flange, say("One flange; 0 if it is included")),
    ]
    for kind, part_id, meaning in parts:
        if part_id and part_id != OWN_JOINT:
            yield PricedPart(kind, part_id, meaning)
