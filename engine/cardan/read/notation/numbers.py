"""This module reads numbers as Germans and Americans write them, without guessing where the two differ."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cached_property

from cardan.errors import Fault, quoted
from cardan.language import number, say
from cardan.read.files.encodings import NARROW
from cardan.read.notation.bounds import split_bound

_GAPS = " \u00a0\u202f\u2009'’"
_NUMBER = re.compile(
    rf"([+\-−]?(?:\d{{1,3}}(?:[{_GAPS}]\d{{3}})+(?!\d)(?:[.,]\d+)?|[\d.,]*\d[.,]?)(?:[eE][+-]?\d+)?)\s*(.*)", re.DOTALL
)
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d{1,2})/(2|4|8|16|32|64)(?!\d)\s*(.*)")
_VULGAR = re.compile(" ?[¼½¾⅛⅜⅝⅞]")
_WITH_MARK = {
    mark: re.compile(rf"[+-]?(?:\d*|(?!0)\d{{1,3}}(?:[{group}]\d{{3}})+)(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?")
    for mark, group in (".,", ",.")
}
_NO_GAPS = str.maketrans({"−": "-"} | dict.fromkeys(_GAPS))
_LONGEST = 80
_SIMPLE = re.compile(r"[0-9]{1,15}(?:([.,])[0-9]{1,30})?")
_TWO_NUMBERS = re.compile(r"([1-9][0-9]{2,14}),([1-9][0-9]{2,14})(?![0-9.,])")

DecimalCandidates = dict[str, float]


def is_common_fraction(text: str) -> bool:
    """Tell whether the text is written as parts of an inch are, like 1/2 or 3/16."""
    return bool(_FRACTION.fullmatch(text.strip()))


def may_be_list(text: str) -> bool:
    """Tell whether a decimal comma may as well part two figures, as in 1400,1450. They are of one size, or round."""
    match = _TWO_NUMBERS.match(text.strip())
    # With three digits on each side, the comma may mark thousands, and that doubt has its own message.
    if not match or len(match[1]) == len(match[2]) == 3:
        return False
    small, large = sorted(map(int, match.groups()))
    return large < 10 * small or match[2].endswith("00")


def split_number(text: str) -> tuple[DecimalCandidates, str]:
    """Return the value of the leading number under each decimal mark that fits it, and the rest of the text."""
    text = text.strip().translate(NARROW)
    if len(text) > _LONGEST:
        return {}, text
    text = _VULGAR.sub(lambda match: " " + unicodedata.normalize("NFKC", match[0][-1]).replace("⁄", "/"), text).lstrip()
    if "/" in text and (fraction := _FRACTION.fullmatch(text)):
        whole, above, below, rest = fraction.groups()
        return dict.fromkeys(".,", int(whole or 0) + int(above) / int(below)), rest
    match = _NUMBER.fullmatch(text)
    # In "14501/min" the last 1 may belong to the unit.
    if not match or (match[1].endswith("1") and text[match.end(1) :].startswith("/")):
        return {}, text
    digits = match[1].translate(_NO_GAPS)
    readings = {
        mark: float(digits.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, pattern in _WITH_MARK.items()
        if pattern.fullmatch(digits)
    }
    return readings, match[2]


def is_ambiguous(readings: DecimalCandidates) -> bool:
    return len(set(readings.values())) > 1


class Notation:
    """A notation knows the decimal mark of one file. Its other numbers are looked at only when one number needs it."""

    def __init__(self, evidence: Callable[[], Iterable[DecimalCandidates]] = tuple, stated: str | None = None) -> None:
        self._evidence = evidence
        self._stated = stated

    @cached_property
    def decimal(self) -> str | None:
        """Return the point or the comma, or None where the file uses both or gives no sign."""
        if self._stated:
            return self._stated
        marks: set[str] = set()
        for readings in self._evidence():
            if len(readings) == 1:
                marks.update(readings)
                if len(marks) > 1:
                    return None
        return marks.pop() if marks else None

    def simple(self, text: str) -> float | None:
        """Return the value of bare digits with at most a decimal mark.

        Most cells are such, and this is the quick way.
        """
        match = _SIMPLE.fullmatch(text)
        if not match or (match[1] == "," and may_be_list(text) and self.decimal != ","):
            return None
        if match[1] and match.end() - match.end(1) == 3 and match.start(1) <= 3 and text[0] != "0":
            return float(text.replace(",", ".")) if self.decimal == match[1] else None
        return float(text.replace(",", "."))

    def choose(self, readings: DecimalCandidates, text: str) -> float:
        if may_be_list(text) and self.decimal != ",":
            message = say(
                "{text} may be a list, but this key takes one value. Give one, and write any decimals after a point.",
                text=quoted(text),
            )
            raise Fault(message)
        if not is_ambiguous(readings):
            return next(iter(readings.values()))
        if self.decimal:
            return readings[self.decimal]
        # The cure is typed where the text stands, so it must be in that unit.
        as_written = split_number(split_bound(text)[1])[0]
        small, large = sorted((as_written if is_ambiguous(as_written) else readings).values())
        raise Fault(
            say(
                "{text} is ambiguous: it could be {small} or {large}, as the point or comma may mark decimals or"
                " thousands. Write {plain_small} or {plain_large}.",
                text=quoted(text),
                small=number(f"{small:g}"),
                large=number(f"{large:g}"),
                plain_small=plain(small) if may_be_list(plain(small).replace(".", ",")) else number(plain(small)),
                plain_large=number(plain(large)),
            )
        )


def plain(value: float) -> str:
    """Return text that every reader here takes back as exactly this number."""
    text = repr(float(value)).removesuffix(".0")
    return text + "0" if is_ambiguous(split_number(text)[0]) else text
