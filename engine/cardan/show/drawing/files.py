"""The installation drawing, as a file or for a page. Each is in the present reader's language and units."""

from markupsafe import Markup

from cardan.errors import quoted, refusal
from cardan.explain.records import Result, VehicleResult
from cardan.explain.shaft_duty import ShaftDuty
from cardan.language import listing, say
from cardan.show.drawing.sheet import sheet_of
from cardan.show.drawing.side_view import side_view_of
from cardan.show.drawing.svg import embedded, svg_file
from cardan.tasks.sizing import Sizing

DRAWING_SUFFIXES = (".svg", ".pdf", ".dxf")


def known_suffix(suffix: str, allowed: tuple[str, ...]) -> str:
    if suffix.lower() not in allowed:
        formats = listing(allowed, last="or")
        raise refusal(say("{suffix} is no format for this. Use {formats}.", suffix=quoted(suffix), formats=formats))
    return suffix.lower()


def listed_shafts(sizing: Sizing[Result | VehicleResult]) -> list[tuple[ShaftDuty, Result]]:
    if shafts := list(sizing.shafts()):
        return shafts
    raise refusal(say("is missing. List the shaft under `shafts`, with its angle and length."), "shafts")


def drawing(sizing: Sizing[Result | VehicleResult], suffix: str) -> bytes:
    """An A3 sheet for each shaft."""
    suffix, shafts = known_suffix(suffix, DRAWING_SUFFIXES), listed_shafts(sizing)
    sheets = [sheet_of(*shaft, number, len(shafts)) for number, shaft in enumerate(shafts, 1)]
    if suffix == ".pdf":
        from cardan.show.drawing.printed import pdf_file

        return pdf_file(sheets)
    if suffix == ".dxf":
        from cardan.show.drawing.dxf import dxf_file

        return dxf_file(sheets)
    return svg_file(sheets)


def installation_svg(shaft_duty: ShaftDuty, result: Result) -> Markup:
    """The dimensioned side view alone. What is not known is sketched."""
    return embedded(side_view_of(shaft_duty, result), "520px")


def sheet_svg(shaft_duty: ShaftDuty, result: Result) -> Markup:
    return embedded(sheet_of(shaft_duty, result), "none")
