"""Scales, and the figures of dimensions in the reader's units."""

from collections.abc import Iterator
from itertools import count

from cardan.language import figure, in_units, reader, shown
from cardan.read.catalogue.model import UNTRUSTED, Part
from cardan.show.drawing.marks import TEXT, Dimension

SLOT = "\ue000"
"""Stands for the figure in the wording of a dimension."""


def scales() -> Iterator[float]:
    return (step * 10**power for power in count() for step in (1, 1.5, 2, 2.5, 4, 5))


def scale_text(scale: float) -> str:
    return f"1:{figure(scale)}"


def length_text(length: float, bare: bool = True) -> str:
    """Four digits, as in the answer, but inches to the hundredth at least and the thousandth at most."""
    amount = in_units(length, "mm")
    more = (amount >= 100) - (amount < 1) - (amount < 0.1) if reader().units == "imperial" else 0
    return shown(figure(length, "mm", 4 + more, bare))


def doubt(part: Part, *fields: str) -> str:
    """The mark for a figure that is estimated or second-hand."""
    return "*" * any(part.stated(each) is not None and part.basis_of(each).basis in UNTRUSTED for each in fields)


def dimension(
    start: complex, end: complex, at: complex, along: complex, scale: float, wording: str = SLOT, size: float = TEXT
) -> Dimension:
    """Its figure is measured on the drawing, so the two cannot disagree."""
    measure = length_text(round(abs(((end - start) / along).real) * scale, 6))
    return Dimension(start, end, at, along, shown(wording).replace(SLOT, measure), measure, scale, size)
