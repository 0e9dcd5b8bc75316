"""One shaft on an A3 sheet, and the side view alone for a page."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import accumulate

from cardan.explain.records import Result
from cardan.explain.shaft_duty import ShaftDuty
from cardan.language import figure, joined, say, shown, unit_text
from cardan.show.drawing import captions
from cardan.show.drawing.flange_view import face_size, flange_view
from cardan.show.drawing.installation import Installation, installation_of
from cardan.show.drawing.marks import (
    LEADING,
    SMALL_TEXT,
    TEXT,
    Box,
    Label,
    Line,
    Mark,
    PenName,
    Sheet,
    bounds,
    fitted,
    moved,
    strokes,
    wrapped,
)
from cardan.show.drawing.measures import SLOT, length_text, scale_text, scales
from cardan.show.drawing.outlines import View
from cardan.show.drawing.shaft_views import installed_view, stated_lengths, straight_view
from cardan.show.words.answer import ESTIMATE_MARK, PRELIMINARY, stamp
from cardan.show.words.rows import piece_rows

A3 = Box(0, 0, 420, 297)
FRAME = Box(20, 10, 410, 287)
_NOTES, _TABLES = 134.0, 240.0
"""Where these columns begin. The flange stands left of them, and the views above."""
_ROW, _FIELD, _MARGIN, _LARGEST_FACE = 5.0, 10.0, 4.0, 63.0
_MOST_PIECES = 5
# Letters of this size in this width are 11 px high on a screen of 360 px.
_PAGE_WIDTH, _PAGE_HEIGHT, _PAGE_TEXT = 130.0, 110.0, 4.0


def sheet_of(shaft_duty: ShaftDuty, result: Result, number: int = 1, count: int = 1) -> Sheet:
    line, title = installation_of(shaft_duty, result), captions.title(shaft_duty, result)
    items = captions.parts_list(line)
    numbers = {item.kind: at for at, item in enumerate(items, 1)}
    tables, flange = list(_tables(line, items, FRAME.bottom + 4 * _FIELD)), _flange(line)
    is_doubted = any(
        isinstance(each, Label) and each.text.endswith("*")
        for each in strokes([*flange, *tables, *straight_view(line, 1, numbers)])
    )
    foot = [*tables, *flange, *_notes(line, is_doubted)]
    banner = [] if captions.is_sound(result) else _banner(result)
    top = bounds(banner).bottom if banner else FRAME.top
    room = Box(FRAME.left + _MARGIN, bounds(foot).top + _MARGIN, FRAME.right - _MARGIN, top - _MARGIN)
    scale, views = _views(line, numbers, room)
    block = _title_block(line, title, scale, f"{number} / {count}")
    return Sheet([Line(FRAME.outline, "frame"), *views, *foot, *banner, *block], A3, scale, shown(title))


def _views(line: Installation, numbers: dict[str, int], room: Box) -> tuple[float, list[Mark]]:
    """One above the other, at the largest scale that has room."""
    for scale in scales():
        if line.length / scale > 2 * (room.width + room.height):
            continue
        views = [(say("Installed, from the side"), installed_view(View(line, scale)))]
        if not View(line, scale).is_true:
            views.append((say("Installed, from above"), installed_view(View(line, scale, from_above=True))))
        views.append((say("Laid straight"), straight_view(line, scale, numbers)))
        boxes = [bounds(marks) for _, marks in views]
        left, right = min(box.left for box in boxes), max(box.right for box in boxes)
        spare = room.height - sum(box.height + 2 * TEXT for box in boxes)
        # Letters do not shrink, so a smaller scale is of no use once the shaft is a speck.
        if (right - left <= room.width and spare >= 0) or max(line.length, line.widest) / scale < 30:
            break
    placed: list[Mark] = []
    gap = max(spare, 0) / (len(views) + 1)
    top = room.top - gap / 2
    for (heading, marks), box in zip(views, boxes, strict=True):
        placed.append(Label(complex(room.left, top - TEXT), heading, is_bold=True))
        placed += moved(marks, complex((room.left + room.right - left - right) / 2, top - 2 * TEXT - box.top))
        top -= box.height + 2 * TEXT + gap
    return scale, placed


def _flange(line: Installation) -> list[Mark]:
    corner = complex(FRAME.left + _MARGIN, FRAME.bottom + _MARGIN)
    if not (size := face_size(line.flange)):
        return _paragraphs([say("The flange's dimensions are not known.")], corner + 2j * _ROW, _NOTES - 30, TEXT)
    scale = next(each for each in scales() if size / each <= _LARGEST_FACE)
    marks = list(flange_view(line.flange, scale))
    box = bounds(marks)
    heading = say("Flange face, {scale}", scale=scale_text(scale))
    across = (FRAME.left + _NOTES - box.left - box.right) / 2
    return [
        *moved(marks, complex(across, corner.imag - box.bottom)),
        Label(corner + 1j * (box.height + 3), heading, is_bold=True),
    ]


def _paragraphs(texts: Sequence[str], corner: complex, width: float, size: float, pen: PenName = "thin") -> list[Mark]:
    """Downwards from the top left corner."""
    marks: list[Mark] = []
    for text in filter(None, texts):
        for row in wrapped(text, width, size):
            corner -= 1j * LEADING * size
            marks.append(Label(corner, row, size, pen=pen))
        corner -= 0.4j * size
    return marks


def _notes(line: Installation, is_doubted: bool) -> Iterator[Mark]:
    result = line.result
    texts = [
        result.message if captions.is_sound(result) else "",
        *captions.sheet_notes(line),
        ESTIMATE_MARK if is_doubted else "",
        PRELIMINARY,
    ]
    marks = _paragraphs(texts, complex(_NOTES), _TABLES - _NOTES - _MARGIN, SMALL_TEXT)
    marks.append(Label(complex(_NOTES, 1), say("Notes"), is_bold=True))
    return moved(marks, 1j * (FRAME.bottom + _MARGIN - bounds(marks).bottom))


def _banner(result: Result) -> list[Mark]:
    """So that nobody takes the sheet for that of a proven shaft."""
    corner, width = complex(FRAME.left + _MARGIN, FRAME.top - 7), FRAME.width - 2 * _MARGIN
    heading = Label(corner, shown(captions.standing(result)).upper(), 4.2, is_bold=True, pen="alert")
    marks = [fitted(heading, width), *_paragraphs([result.message], corner - 1j, width, TEXT, "alert")[:3]]
    return [
        *marks,
        Line(Box(FRAME.left + 1, bounds(marks).bottom - 2, FRAME.right - 1, FRAME.top - 1).outline, "alert"),
    ]


def _tables(line: Installation, items: Sequence[captions.Item], bottom: float) -> Iterator[Mark]:
    parts = [(str(at), str(item.quantity), item.name, item.description) for at, item in enumerate(items, 1)]
    if parts:
        header = (say("Item"), say("Quantity"), say("Part"), say("Description"))
        yield from _table([header, *parts], (12, 18, 38, 102), bottom)
        bottom += _ROW * (len(parts) + 1)
    if line.has_length and line.result.pieces:
        rows = piece_rows(line.result)
        # A long line would leave no room for its views.
        height = _ROW if len(rows) <= _MOST_PIECES + 1 else 0.75 * _ROW
        yield from _table(rows, (38, 24, 26, 24, 34, 24), bottom, height)


def _table(
    rows: Sequence[Sequence[str]], widths: Sequence[float], bottom: float, height: float = _ROW
) -> Iterator[Mark]:
    top, edges = bottom + height * len(rows), list(accumulate(widths, initial=_TABLES))
    yield Line(Box(_TABLES, bottom, FRAME.right, top).outline, "frame")
    for edge in edges[1:-1]:
        yield Line((complex(edge, bottom), complex(edge, top)))
    for at, row in enumerate(rows, 1):
        floor = top - at * height
        yield Line((complex(_TABLES, floor), complex(FRAME.right, floor)))
        for edge, width, text in zip(edges, widths, row, strict=False):
            corner = complex(edge + 1.2, floor + height / 2 - 1)
            yield fitted(Label(corner, text, SMALL_TEXT, is_bold=at == 1), width - 2.4)


def _title_block(line: Installation, title: str, scale: float, sheet: str) -> Iterator[Mark]:
    result = line.result
    mass = result.shaft.mass if result.shaft and line.has_length else None
    rows: list[list[tuple[str, str, float]]] = [
        [(say("Installation drawing"), title, 170)],
        [(say("Status"), captions.standing(result), 170)],
        [
            (say("Scale"), scale_text(scale) if line.has_length else say("not to scale"), 40),
            (say("Dimensions in"), unit_text("mm"), 28),
            (say("Mass"), figure(mass, "kg", 3), 32),
            (say("Date"), date.today().isoformat(), 30),
            (say("Sheet"), sheet, 22),
            (say("Format"), "A3", 18),
        ],
        [(say("Made with"), stamp(result), 130), (say("Checked by"), "", 40)],
    ]
    for at, fields in enumerate(rows, 1):
        left, floor = _TABLES, FRAME.bottom + (len(rows) - at) * _FIELD
        for heading, text, width in fields:
            yield Line(Box(left, floor, left + width, floor + _FIELD).outline, "frame")
            yield fitted(Label(complex(left + 1.2, floor + 7.2), heading, 2.2), width - 2.4)
            pen: PenName = "alert" if at == 2 and not captions.is_sound(result) else "thin"
            label = Label(complex(left + 1.2, floor + 2), text, 4.2 if at == 1 else TEXT, is_bold=at == 1, pen=pen)
            yield fitted(label, width - 2.4)
            left += width


def side_view_of(shaft_duty: ShaftDuty, result: Result) -> Sheet:
    """As wide as a narrow screen allows, with the lengths along the shaft in words below it."""
    line = installation_of(shaft_duty, result)
    with_position = bool(line.given.keys() & {"distance", "offset", "side_offset"})
    scale = line.length / _PAGE_WIDTH
    for _ in range(40):
        marks = installed_view(View(line, scale), _PAGE_TEXT, with_position)
        box = bounds(marks)
        if box.width <= _PAGE_WIDTH - 2 and box.height <= _PAGE_HEIGHT:
            break
        scale *= max(1.02, box.width / _PAGE_WIDTH, box.height / _PAGE_HEIGHT)
    marks = list(moved(marks, complex((_PAGE_WIDTH - box.left - box.right) / 2, -box.bottom)))
    marks += _paragraphs(list(_in_words(line)), 1 - 2j, _PAGE_WIDTH - 2, 0.95 * _PAGE_TEXT)
    box = bounds(marks)
    title = shown(say("Installed, from the side"))
    return Sheet(marks, Box(0, box.bottom - 1, _PAGE_WIDTH, box.top + 1), scale, title)


def _in_words(line: Installation) -> Iterator[str]:
    lengths = [wording.replace(SLOT, length_text(length)) for length, wording in stated_lengths(line)]
    if lengths:
        yield say("Flange to flange, in {unit}: {lengths}.", unit=unit_text("mm"), lengths=joined("; ", lengths))
    elif line.has_length:
        yield say("Dimensions in {unit}.", unit=unit_text("mm"))
    if side := line.given.get("side_offset"):
        yield say("Offset to the side {offset}.", offset=length_text(side, bare=False))
    if line.knows_spans and (len(line.spans) > 3 or not View(line, 1).is_true):
        yield say("Between the joints: {spans}.", spans=joined("; ", map(length_text, line.spans)))
    if line.joint.swing_diameter and (swing := line.result.method_value("swing_diameter")):
        yield say("Swing diameter {diameter}.", diameter=length_text(swing, bare=False))
    yield from captions.position_notes(line)
    yield say("Blue outlines are schematic.") if line.has_length else say("Schematic, not to scale.")
    if any(each.endswith("*") for each in lengths):
        yield ESTIMATE_MARK
