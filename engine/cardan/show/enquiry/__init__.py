"""One page for each shaft to send to a maker, in the present reader's language and units."""

from cardan.explain.records import Result, VehicleResult
from cardan.show.drawing.files import known_suffix, listed_shafts
from cardan.show.enquiry.content import page_of
from cardan.tasks.sizing import Sizing

__all__ = ["ENQUIRY_SUFFIXES", "enquiry"]

ENQUIRY_SUFFIXES = (".html", ".xlsx")


def enquiry(sizing: Sizing[Result | VehicleResult], suffix: str) -> bytes:
    suffix = known_suffix(suffix, ENQUIRY_SUFFIXES)
    pages = [page_of(*shaft) for shaft in listed_shafts(sizing)]
    if suffix == ".xlsx":
        from cardan.show.enquiry.workbook import workbook

        return workbook(pages)
    from cardan.show.enquiry.document import document

    return document(pages)
