"""This module gathers what an enquiry says, whatever its format.

It goes to a seller, so it names no price and no other make.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from cardan.explain.records import Result
from cardan.explain.shaft.placement import Placement, placement_of
from cardan.explain.shaft_duty import Context, ShaftDuty
from cardan.language import figure, joined, phrase, say
from cardan.read.catalogue.model import OUTPUT_FLANGE, PLACES
from cardan.read.catalogue.own_shaft import NO_JOINT, OWN_JOINT
from cardan.read.duty.geometry import PHASES
from cardan.read.method.declarations import Quantity
from cardan.read.method.rulefiles import method_inputs
from cardan.read.method.vocabulary import Vocabulary
from cardan.show.drawing.paper.marks import Drawing
from cardan.show.drawing.paper.measures import doubt, length_text
from cardan.show.drawing.views import captions
from cardan.show.drawing.views.side_view import side_view_of
from cardan.show.words.answer import ESTIMATE_MARK, PRELIMINARY, list_separator, needs_no_balancing, stamp
from cardan.show.words.remarks import machine_loads
from cardan.show.words.rows import class_rows, phasing_text, piece_rows, requirement_rows

BlockRows = Sequence[Sequence[str]]


class Block(NamedTuple):
    heading: str
    rows: BlockRows
    has_header: bool = False


class PricedPart(NamedTuple):
    """This is a row of a price list. `part` and `id` are as `--prices` reads them."""

    part: str
    id: str
    meaning: str


@dataclass(frozen=True)
class Enquiry:
    shaft: str | None
    title: str
    request: str
    alert: str
    addresses: BlockRows
    duty: Block
    requirements: Block
    sketch: Drawing
    details: list[Block]
    offer: Block
    """Its empty cells are the maker's to fill."""
    notes: list[str]
    priced_parts: list[PricedPart]


def page_of(shaft_duty: ShaftDuty, result: Result) -> Enquiry:
    line = placement_of(shaft_duty, result)
    is_proposal = result.shaft is not None and result.status != "failed"
    details = [*_classes(result), *_shaft(line, is_proposal)]
    is_doubted = result.shaft is not None and line.has_estimated_parts
    return Enquiry(
        shaft=shaft_duty.shaft,
        title=captions.title(shaft_duty, result),
        request=say("Please quote for the shaft below, or for one of yours that meets the requirements.")
        if is_proposal
        else say("Please quote for a shaft of yours that meets the requirements."),
        alert="" if captions.is_sound(result) else joined(". ", (captions.standing(result), result.message)),
        addresses=[(say("Sender"), ""), (say("Maker"), ""), (say("Date"), date.today().isoformat())],
        duty=Block(say("Application and duty"), list(_duty(line, shaft_duty.context.vocabulary))),
        requirements=Block(say("Requirements"), list(_requirements(line))),
        sketch=side_view_of(shaft_duty, result),
        details=details,
        offer=_offer(line, is_proposal),
        notes=[
            *(say("Doubt: {text}", text=each.message) for each in result.doubts),
            *_about_requirements(line),
            *([result.message] if captions.is_sound(result) and result.message else []),
            joined(" ", (ESTIMATE_MARK if is_doubted else "", PRELIMINARY)),
            stamp(result),
        ],
        priced_parts=list(_priced_parts(line, shaft_duty.context)) if is_proposal else [],
    )


def _asked_keys(vocabulary: Vocabulary) -> list[str]:
    """Return the keys that an enquiry may state. A key is left out with its group, unless it stands at the top."""
    inputs = {key: each for key, each in vocabulary.inputs.items() if each.is_duty_key}
    first = sorted((key for key in inputs if inputs[key].enquiry == "first"), key=lambda key: inputs[key].order)
    left_out = {key for key in inputs if inputs[key].enquiry == "never"}
    return [*first, *(key for key in inputs if key not in first and left_out.isdisjoint((key, key.partition(".")[0])))]


def _duty(line: Placement, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    result = line.result
    assumed = {each.key: each.value for each in result.assumptions}
    for key in _asked_keys(vocabulary):
        quantity, value = vocabulary.inputs[key], line.given.get(key)
        is_in_classes = result.classes and quantity.per == "class"
        if value is None and quantity.enquiry == "worked out" and not is_in_classes:
            value = result.method_value(key)
        if value is not None:
            yield phrase(quantity.title), _written(key, quantity, value)
        elif quantity.enquiry == "first" and assumed.get(key) is not None:
            yield phrase(quantity.title), say("{value} (assumed)", value=_written(key, quantity, assumed[key]))
    if torque := result.method_value("design_torque"):
        yield say("Design torque"), figure(torque, "Nm")
        yield say("Top speed"), figure(result.method_value("top_speed"), "rpm")
    if factor := result.method_value("shock_factor"):
        yield say("Shock factor"), figure(factor)
    if loads := machine_loads(result):
        yield say("Machines"), loads


def _written(key: str, quantity: Quantity, value: Any) -> str:
    if isinstance(value, list):
        return joined(list_separator(), (_written(key, quantity, each) for each in value))
    if isinstance(value, bool):
        return say("yes") if value else say("no")
    if key == "phasing":
        return phasing_text(PHASES.get(value, value))
    if isinstance(value, str):
        return value if quantity.restricts else phrase(value)
    return figure(value, quantity.unit)


def _requirements(line: Placement) -> Iterator[tuple[str, str]]:
    wanted = line.result.requirements
    yield from ((title, bound) for title, field, bound in requirement_rows(line.result)[1:] if wanted[field])
    grade = line.given.get("options.balance_grade", method_inputs()["options.balance_grade"].default)
    yield (
        say("Balance grade"),
        say("no balancing") if needs_no_balancing(line.result) else say("G {grade}", grade=figure(grade)),
    )


def _about_requirements(line: Placement) -> Iterator[str]:
    if "rating" in line.result.requirements:
        yield say(
            "The bearing rating (Klein's T) and the three figures after it are one requirement: meet any of them."
        )
    if line.given.keys() & {"offset", "side_offset"}:
        yield say(
            "The angle follows from the offset and the length of the joints. Please check it for your own joints."
        )


def _classes(result: Result) -> Iterator[Block]:
    if result.classes:
        # Life and damage are those of the catalogue's joint, not of the maker's.
        yield Block(say("Load classes"), [row[:5] for row in class_rows(result)], has_header=True)


def _shaft(line: Placement, is_proposal: bool) -> Iterator[Block]:
    if line.result.shaft is None:
        return
    parts = [
        (f"{item.quantity} × {item.name}", joined(": ", (item.description, _sizes(line, item.kind))))
        for item in captions.parts_list(line)
    ]
    yield Block(
        say("Proposed shaft") if is_proposal else say("The shaft that was checked, which is not proposed"), parts
    )
    if line.has_length and line.result.pieces:
        yield Block("", piece_rows(line.result), has_header=True)


def _sizes(line: Placement, kind: str) -> str:
    flange, tube = line.output_flange if kind == OUTPUT_FLANGE else line.flange, line.tube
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
    return joined(
        list_separator(), (text for field, text in worded.items() if PLACES.get(kind) == "flange" and size(field))
    )


def _offer(line: Placement, is_proposal: bool) -> Block:
    header = (say("Item"), say("Maker's designation"), say("Quantity"), say("Price each"), say("Delivery time"))
    count = len(line.spans) if is_proposal else 1
    pieces = [say("Piece {number}", number=at + 1) for at in range(count)] if count > 1 else [say("Cardan shaft")]
    others = [say("Centre bearing"), say("Flange bolts")] if count > 1 else [say("Flange bolts")]
    return Block(say("Your offer"), [header, *((name, "", "", "", "") for name in pieces + others)], has_header=True)


def _priced_parts(line: Placement, context: Context) -> Iterator[PricedPart]:
    """A user's own parts are in no catalogue, so a price list could not name them."""
    shaft = line.result.shown_shaft
    if shaft.joint in (OWN_JOINT, NO_JOINT):
        return
    tube = line.tube
    is_own_tube = tube.id not in context.catalogue.positions["tube"]
    parts = [
        ("joint", shaft.joint, say("The shaft at its shortest length, without the parts below")),
        ("section", shaft.sections > 1 and shaft.joint, say("Each further joint with its centre bearing")),
        ("tube", not is_own_tube and shaft.tube, say("Each metre of tube beyond the shortest length")),
        ("profile", shaft.profile, say("The slip profile; 0 if it is included")),
        ("coating", shaft.coating, say("The coating of the profile; 0 if it is included")),
        *(("flange", each.id, say("One flange; 0 if it is included")) for each in line.flanges),
    ]
    for kind, part_id, meaning in parts:
        if part_id and part_id != OWN_JOINT:
            yield PricedPart(kind, part_id, meaning)
