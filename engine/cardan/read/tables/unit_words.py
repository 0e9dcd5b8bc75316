"""This module finds units that stand apart from their numbers: in a row or column of their own, a title, a note or a
number format.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple, Self

from cardan.errors import Fault
from cardan.read.fields.values import unit_factor
from cardan.read.files.cells import Formatted
from cardan.read.files.encodings import NARROW
from cardan.read.method.declarations import Quantity
from cardan.read.notation import units
from cardan.read.notation.bounds import split_bound
from cardan.read.notation.numbers import plain, split_number

UNIT_LABEL = re.compile(r"(?<![a-z])(units?|uom)(?![a-z])|einheit|^(?:dim|einh)\.?$", re.IGNORECASE)
_WRAPPING = re.compile(r"^[\s(\[]*(?:in\s+(?=[^\s)\]])(?!lb))?|[\s)\]]*$")
_BRACKETS = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*:?", re.DOTALL)
_WORD = re.compile(r"[^\s()\[\],;:=]+")
_CUE = re.compile(r"(?:\bin\s+|(?:units?|einheit(?:en)?)\W+)$", re.IGNORECASE)
_EVERYDAY = frozenset(("in", "hp", "ps", "mw", "rad", "grad", "ft", "feet", "foot", "lb", "lbs", "kp", "dan", "zoll"))
_LETTERS = frozenset(("W", "m", "t", "g", "h", "N", "°", "%"))
_TEMPERATURES = frozenset(("°C", "°F", "℃", "℉"))
# Units that are not read, by the method's unit for the same quantity. A table that names one must not pass for metric.
_UNREAD = {
    "Nm": re.compile(
        r"(?:[Mm]N|kN|N|daN|kgf?|kp|tf?)[·*.\- ]?[cm]?m|(?:kips?|ozf?)[·*.\- ]?(?:ft|in)|(?:ft|in)[·\- ]?(?:kips?|oz)"
    ),
    "h": re.compile(r"years?|yrs?|months?|days?|minutes|Jahren?|Monaten?|Tagen?|Minuten", re.IGNORECASE),
    "rpm": re.compile(r"rps|1/s|rev/s|U/s|Hz"),
}
_SCALE = re.compile(
    r"(?:(?<![\d\w])(?<!\d )[x×*]\s*|\bin\s+|[(\[]\s*|(?=10[\^³]))(?:1[.,' ]?000|10\^?[3³])"
    r"\s*(?:$|[)\]]|Nm|lb|mm|h\b|N\b|rpm|(?P<money>EUR|USD|€))"
    r"|(?i:\bin (?:thousands?|tausend|tsd))|(?P<thousands>\b[kT](?:EUR|USD|€))"
)


class Mention(NamedTuple):
    unit: str
    stated: bool
    """It stands alone, in brackets or after "in", as a unit does that is meant for other cells."""
    of_a_value: bool
    everyday: bool
    noun: str
    """These words stand before it."""


class Measured(str):
    """This number comes with the unit that its format or the next cell gave it."""

    __slots__ = ("number", "unit")
    number: str | float
    unit: str

    @classmethod
    def of(cls, number: str | float, unit: str) -> Self:
        cell = cls(f"{number.strip() if isinstance(number, str) else plain(number)} {unit}")
        cell.number, cell.unit = number, unit
        return cell


def bare_unit(text: str) -> str:
    """Return kNm for "[kNm]" and for "in kNm"."""
    return _WRAPPING.sub("", text.translate(NARROW)[:200])


def name_and_unit(header: str) -> tuple[str, str]:
    if bracketed := _BRACKETS.fullmatch(header):
        return bracketed[1], bare_unit(bracketed[2])
    *words, last = header.split() or [""]
    if words and len(last) > 1 and units.measures(last):
        return " ".join(words).removesuffix(" in").rstrip(" /,"), last
    return header, ""


def scale_in(text: str, has_prices: bool) -> str:
    """Return the words, such as "in 1000 Nm", by which a text scales a table's numbers."""
    scales = (each for each in _SCALE.finditer(text[:2000]) if has_prices or not (each["money"] or each["thousands"]))
    return next((each[0] for each in scales), "")


def factor_for(quantity: Quantity, unit: str) -> float | None:
    """Return None unless the text is a unit of this quantity."""
    if not unit or quantity.is_fact:
        return None
    try:
        return unit_factor(quantity, unit)
    except Fault:
        return None


def unread_unit(written: str) -> str | None:
    return next((unit for unit, pattern in _UNREAD.items() if pattern.fullmatch(written)), None)


def looks_like_a_unit(written: str) -> bool:
    return bool(units.measures(written) or unread_unit(written) or written in _TEMPERATURES)


def is_unit(text: str, quantity: Quantity) -> bool:
    """The unit may be of any quantity, but a currency counts only where a price is meant."""
    unit = bare_unit(text)
    return bool(unit and (units.currency_code(unit) if quantity.kind == "money" else looks_like_a_unit(unit)))


def is_number(cell: object) -> bool:
    """A formula and a spreadsheet's error count too, since they stand for a number."""
    if isinstance(cell, str):
        if re.match(r"=\S|#[A-Z/]{2}", cell):
            return True
        return bool(re.match(r"\W*(?:[A-Z]{3} ?)?\d", split_bound(cell)[1])) and not looks_like_a_unit(bare_unit(cell))
    return cell is not None and not (isinstance(cell, float) and math.isnan(cell))


def is_bare(cell: object) -> bool:
    if isinstance(cell, str):
        readings, rest = split_number(split_bound(cell)[1])
        return bool(readings) and not any(map(str.isalpha, rest))
    return is_number(cell)


def is_everyday(unit: str) -> bool:
    """Tell whether a unit is also a word or initials, and so counts only after a cue or in brackets."""
    are_initials = len(unit) == 1 or (len(unit) == 2 and unit.isupper())
    return are_initials or unit.lower() in _EVERYDAY or unread_unit(unit) in ("h", "rpm")


@lru_cache(maxsize=4096)
def mentions(text: str) -> tuple[Mention, ...]:
    return tuple(_mentions(text.translate(NARROW)[:2000]))


def _mentions(text: str) -> Iterator[Mention]:
    words = list(_WORD.finditer(text))
    at = 0
    while at < len(words):
        # The longest first: "lb ft" is no mass.
        for last in range(min(at + 1, len(words) - 1), at - 1, -1):
            start, end = words[at].start(), words[last].end()
            written = text[start:end].rstrip(".!*")
            unit = written if looks_like_a_unit(written) else re.split(r"[_/]|(?<=\d)(?=\D)", written)[-1]
            if looks_like_a_unit(unit) and unit[:1] not in "-." and (last == at or unit == written):
                before, after = text[: start + len(written) - len(unit)], text[end:]
                everyday = is_everyday(unit)
                bracketed = before.rstrip().endswith(("(", "[")) and after.lstrip().startswith((")", "]"))
                cued = bool(_CUE.search(before[-20:])) and not (
                    everyday and re.match(r" \d" if len(unit) > 2 else r" \w", after)
                )
                alone = not (before.strip() or after.strip() or everyday)
                if (len(unit) > 1 or unit in _LETTERS) and (bracketed or cued or not everyday):
                    noun = _CUE.sub("", re.split(r"[,;:.]\s", before)[-1][-60:]).strip(" ([")
                    of_a_value = before.rstrip()[-1:].isdigit()
                    yield Mention(unit, bracketed or cued or alone, of_a_value, everyday and not cued, noun)
                at = last
                break
        at += 1


def with_its_format(cell: Formatted, quantity: Quantity, column_unit: str) -> str | float:
    """Return what the cell shows. It stays a number where its column would read that the same."""
    look, number = cell.look, float(cell)
    before, after = (bare_unit(text).strip(" -") for text in (look.before, look.after))
    if look.varies:
        return f"{plain(number)} {after or '?'}?"
    if quantity.kind == "money":
        currency = next((code for text in (before, after) if (code := units.currency_code(text))), None)
        if look.scale != 1 or not currency:
            return number
        # Many countries have a dollar.
        return number if "$" in (before, after) and column_unit.endswith("D") else Measured.of(number, currency)
    unit = after or (before if is_unit(before, quantity) and len(before) > 1 else "")
    if not (quantity.unit or quantity.kind == "fraction") or not (is_unit(unit, quantity) or re.search(r"\w", unit)):
        unit = ""
    if not unit:
        # Shown in thousands: the header's unit may be that of the value or of what is shown.
        in_doubt = look.scale < 1 and factor_for(quantity, column_unit) not in (None, 1)
        return f"{plain(number)} /1000" if in_doubt else number
    factor = factor_for(quantity, unit)
    if (
        factor
        and quantity.kind != "load"
        and abs(factor * look.scale / (factor_for(quantity, column_unit) or 1) - 1) < 1e-12
    ):
        return number
    return Measured.of(float(f"{number * look.scale:.15g}"), unit)


def has_its_unit(quantity: Quantity, cell: Any) -> bool:
    if not isinstance(cell, Formatted):
        return not is_bare(cell)
    return bool(factor_for(quantity, bare_unit(cell.look.after))) or not is_bare(with_its_format(cell, quantity, ""))
