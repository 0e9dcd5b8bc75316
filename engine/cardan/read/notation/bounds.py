"""This module reads a figure that is written as a bound, such as ≤20 or "at least 5000"."""

import re
from typing import Literal

_AT_MOST = r"<=?|[≤≦⩽]|(?:max(?:imum|imal)?\.?|at most|up to|bis(?: zu)?|höchstens)(?![^\W\d])"
_AT_LEAST = r">=?|[≥≧⩾]|(?:min(?:imum|imal|d|destens)?\.?|at least)(?![^\W\d])"
_BEFORE = re.compile(rf"\s*(?:({_AT_MOST})|{_AT_LEAST})\s*(?=[+\-−.,]?\d)", re.IGNORECASE)
# A "min" after the figure is no bound, since it may be minutes.
_AFTER = re.compile(r"(?<=\s)max(?:imum)?\.?\s*$", re.IGNORECASE)


def split_bound(text: str) -> tuple[Literal["at most", "at least"] | None, str]:
    """Return the kind of bound, if the text is one, and the figure with its unit."""
    if before := _BEFORE.match(text):
        return "at most" if before[1] else "at least", text[before.end() :]
    if text[:1].isdigit() and (after := _AFTER.search(text)):
        return "at most", text[: after.start()]
    return None, text


def is_bound(raw: object) -> bool:
    return isinstance(raw, str) and split_bound(raw)[0] is not None
