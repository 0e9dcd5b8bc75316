"""This module reads clock times and time stamps as seconds."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

_CLOCK = re.compile(r"(?:(\d{1,9}) days?,? )?(\d{1,9}):(\d\d)(?::(\d\d))?([.,]\d+)?(?: ?([AP])M)?", re.IGNORECASE)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_STAMP = re.compile(
    rf"(\d{{1,2}})([ ./-])(\d{{1,2}}|{'|'.join(_MONTHS)})[a-z]*\2(\d{{4}}|\d\d)[ ,T]+(\d.*)", re.IGNORECASE
)
_ISO = re.compile(r"\d{4}[-/]\d\d[-/]\d\d")
_ZONE = re.compile(r" ?(?:UTC|GMT)(?=[+-]\d)| ?(?:UTC|GMT|MES?Z|[A-Z]{1,3}[SDE]T)$")
_SUMMER_TIME = re.compile(r"(?:[CEW]EST|MESZ|BST|[A-Z]DT)$")
_MINUTES_AND_SECONDS = re.compile(r"(?<=\d:)(\d\d):(\d\d)(?:[.,](\d{1,9}))?")
_EPOCH = "2000-01-01"
MINUTE, HOUR, DAY = 60, 3600, 86_400

Seconds = NDArray[np.float64]


def is_clock_or_stamp(cell: Any) -> bool:
    return bool(is_clock(cell) or _STAMP.fullmatch(text := str(cell).strip()) or _ISO.match(text))


def is_clock(cell: Any) -> bool:
    return bool(_CLOCK.fullmatch(_ZONE.sub("", str(cell).strip())))


def has_seconds(cell: Any) -> bool:
    return isinstance(cell, str) and cell.isascii() and bool(_MINUTES_AND_SECONDS.search(cell))


class TimeReader:
    """It reads one column from the top down. Two figures, as in 1:30, count the first in `short_unit` seconds."""

    def __init__(self, example: Any, short_unit: int = HOUR) -> None:
        self.example, self.short_unit = str(example).strip(), short_unit
        self.short_time = ""
        """This is the first time of two figures that was met."""
        self.has_full_times = False
        self._date: tuple[int, int, int] | None = None
        self._days = 0
        self._last_hour = "", 0.0

    def seconds_of(self, cells: Sequence[Any] | NDArray[np.bytes_]) -> Seconds:
        """Return NaN for each cell that is not written like the example. Bytes have digits just where that has them."""
        if isinstance(cells, np.ndarray) and cells.dtype.kind == "S":
            return self._of_equal_width(cells)
        if _ISO.match(self.example):
            return _of_iso_stamps(pd.Series(cells), has_zones=bool(_ZONE.search(self.example)))
        read = self._clock if is_clock(self.example) else self._stamp
        return np.fromiter((read(str(cell).strip()) for cell in cells), dtype=float, count=len(cells))

    def _of_equal_width(self, cells: NDArray[np.bytes_]) -> Seconds:
        """Only the first stamp of each hour is read in full. Of the others, the minutes and seconds are enough."""
        match = _MINUTES_AND_SECONDS.search(self.example)
        assert match
        text = np.ascontiguousarray(cells.view(np.uint8).reshape(len(cells), -1).T)
        within = np.zeros(len(cells))
        for group, lowest in ((1, MINUTE), (2, 1), (3, 0.1 ** len(match[3] or ""))):
            figure = np.zeros(len(cells), dtype=np.int32)
            for at in range(*match.span(group)):
                figure = 10 * figure + (text[at] - ord("0"))
            within += lowest * figure
        starts_hour = np.zeros(len(cells), dtype=bool)
        starts_hour[0] = True
        for at in (*range(match.start()), *range(match.end(), len(text))):
            if self.example[at].isdigit():
                starts_hour[1:] |= text[at, 1:] != text[at, :-1]
        firsts = np.flatnonzero(starts_hour)
        stamps = [cell.decode() for cell in cells[firsts]]
        in_hours = [stamp[: match.start()] + stamp[match.end() :] for stamp in stamps]
        if in_hours == [self._last_hour[0]]:
            hours = np.array([self._last_hour[1]])
        else:
            hours = np.rint(self.seconds_of(stamps) - within[firsts])
        self._last_hour = in_hours[-1], hours[-1]
        if np.isnan(hours).any() or within.max() > HOUR:
            return self.seconds_of([cell.decode() for cell in cells])
        within += np.repeat(hours, np.diff(firsts, append=len(cells)))
        return within

    def _clock(self, text: str) -> float:
        """Two figures are minutes and seconds where a fraction follows."""
        match = _CLOCK.fullmatch(text) or _CLOCK.fullmatch(_ZONE.sub("", text))
        if not match:
            return np.nan
        days, first, second, third, fraction, half = match.groups("")
        if third or fraction or half:
            self.has_full_times = True
        else:
            self.short_time = self.short_time or text
        in_minutes = not third and (fraction or self.short_unit == MINUTE)
        hours, minutes, seconds = ("0", first, second) if in_minutes else (first, second, third or "0")
        whole_hours = int(hours) % 12 + (12 if half in "pP" else 0) if half else int(hours)
        whole_hours -= bool(text[-1].isalpha() and _SUMMER_TIME.search(text))
        return DAY * int(days or 0) + HOUR * whole_hours + MINUTE * int(minutes) + float(f"{seconds}.{fraction[1:]}")

    def _stamp(self, text: str) -> float:
        """Day and month may stand in either order. The one with the shorter step between the dates holds."""
        match = _STAMP.fullmatch(text)
        if not match:
            return np.nan
        is_named = match[3].isalpha()
        written = (
            int(match[1]),
            _MONTHS.index(match[3].lower()) + 1 if is_named else int(match[3]),
            2000 + int(match[4]) % 100,
        )
        if written != self._date:
            steps = _days_between(self._date or written, written, is_day_first=is_named or match[2] == ".")
            if not steps:
                return np.nan
            self._date, self._days = written, self._days + min(steps, key=abs)
        return DAY * self._days + self._clock(match[5])


def _days_between(one: tuple[int, int, int], other: tuple[int, int, int], is_day_first: bool) -> list[int]:
    steps = []
    for day, month in ((0, 1),) if is_day_first else ((0, 1), (1, 0)):
        with suppress(ValueError):
            steps.append((date(other[2], other[month], other[day]) - date(one[2], one[month], one[day])).days)
    return steps


def _of_iso_stamps(texts: "pd.Series[Any]", has_zones: bool) -> Seconds:
    in_summer: Any = 0
    if texts.dtype.kind != "M":
        texts = texts.astype(str).str.replace(",", ".")
        if has_zones:
            texts = texts.str.strip()
            in_summer, texts = texts.str.contains(_SUMMER_TIME, na=False), texts.str.replace(_ZONE, "", regex=True)
        # pandas would also take the words "now" and "today", and a bare year or month.
        texts = texts.where(texts.str.match(rf"\s*{_ISO.pattern}"))
    moments = pd.to_datetime(texts, format="ISO8601", utc=True, errors="coerce", cache=False)
    return np.asarray(
        (moments - pd.Timestamp(_EPOCH, tz="UTC")).dt.total_seconds() - HOUR * in_summer, dtype=np.float64
    )
