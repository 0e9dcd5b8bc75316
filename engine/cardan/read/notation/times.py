"""This module reads clock times and time stamps as seconds."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

_CLOCK = re.compile(r"(?:(\d+) days?,? )?(\d+):(\d\d)(?::(\d\d))?([.,]\d+)?(?: ?([AP])M)?", re.IGNORECASE)
_STAMP = re.compile(r"(\d{1,2})([./-])(\d{1,2})\2(\d{4}|\d\d)[ ,T]+(.+)")
_ISO = re.compile(r"\d{4}[-/]\d\d[-/]\d\d")
_PLAIN_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d{1,6})?")
_EPOCH = "2000-01-01"
DAY = 86_400


def is_clock_or_stamp(cell: Any) -> bool:
    return bool(_CLOCK.fullmatch(text := str(cell).strip()) or _STAMP.fullmatch(text) or _ISO.match(text))


def is_clock(cell: Any) -> bool:
    return bool(_CLOCK.fullmatch(str(cell).strip()))


def is_plain_stamp(cell: Any) -> bool:
    """NumPy reads a stamp such as 2026-03-01 08:00:00.5 several times as fast as pandas, if it has no time zone."""
    return bool(_PLAIN_ISO.fullmatch(str(cell)))


def seconds_of(cells: Sequence[Any] | NDArray[np.bytes_], example: Any) -> NDArray[np.float64]:
    """Return NaN for each cell that is not written like the example. Bytes are plain stamps."""
    if isinstance(cells, np.ndarray) and cells.dtype.kind == "S":
        with suppress(ValueError):
            return np.asarray((cells.astype("datetime64[us]") - np.datetime64(_EPOCH)) / np.timedelta64(1, "s"))
        cells = [cell.decode() for cell in cells]
    if not _ISO.match(str(example).strip()):
        read = _clock if is_clock(example) else _stamp
        return np.fromiter((read(str(cell).strip()) for cell in cells), dtype=float, count=len(cells))
    texts = pd.Series(cells)
    if texts.dtype.kind != "M":
        texts = texts.astype(str).str.replace(",", ".")
        # pandas would also take the words "now" and "today", and a bare year or month.
        texts = texts.where(texts.str.match(rf"\s*{_ISO.pattern}"))
    moments = pd.to_datetime(texts, format="ISO8601", utc=True, errors="coerce", cache=False)
    return np.asarray((moments - pd.Timestamp(_EPOCH, tz="UTC")).dt.total_seconds(), dtype=np.float64)


def _clock(text: str) -> float:
    """Two figures are hours and minutes, or minutes and seconds where a fraction follows."""
    match = _CLOCK.fullmatch(text)
    if not match:
        return np.nan
    days, first, second, third, fraction, half = match.groups("")
    hours, minutes, seconds = ("0", first, second) if fraction and not third else (first, second, third or "0")
    whole_hours = int(hours) % 12 + (12 if half in "pP" else 0) if half else int(hours)
    return DAY * int(days or 0) + 3600 * whole_hours + 60 * int(minutes) + int(seconds) + float(f"0.{fraction[1:]}")


def _stamp(text: str) -> float:
    """Day and month may stand in either order, so the dates are only kept apart: a new date is a pause."""
    match = _STAMP.fullmatch(text)
    if not match:
        return np.nan
    return 2 * DAY * (int(match[1]) + 32 * (int(match[3]) + 32 * int(match[4]))) + _clock(match[5])
