"""This module reads one value, as a user wrote it, as the quantity that its key stands for."""

import math
import re
import unicodedata
from datetime import timedelta
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from cardan import limits
from cardan.errors import Fault, quoted
from cardan.language import Text, figure, listing, say
from cardan.read.fields.choices import fold as fold
from cardan.read.fields.choices import read_choice
from cardan.read.method.declarations import Quantity
from cardan.read.method.rulefiles import usual_lives
from cardan.read.notation import angles, units
from cardan.read.notation.bounds import split_bound
from cardan.read.notation.numbers import (
    DecimalCandidates,
    Notation,
    is_ambiguous,
    is_common_fraction,
    may_be_list,
    split_number,
)
from cardan.read.notation.tyres import tyre_figures

_FLAGS = dict.fromkeys(("yes", "y", "true", "ja", "j", "wahr", "1", "x", "on"), True) | dict.fromkeys(
    ("no", "n", "false", "nein", "falsch", "0", "off"), False
)
_TIMES = {"h": timedelta(hours=1), units.SECOND: timedelta(seconds=1)}
_LEVEL = ("level", "waagerecht", "waagrecht")
_FEET_AND_INCHES = re.compile(r"""\s*(\d{1,3})\s*(?:['′’]|ft)[\s-]*(\d[^'′’f]{0,12}(?:["″”]|in|inch|inches))\s*""")
_RATIO = re.compile(r"\s*(\d{1,6}(?:[.,]\d{1,6})?)\s*(?::|/| to | zu )\s*(\d{1,6}(?:[.,]\d{1,6})?)\s*")
_YEARS = re.compile(r"years?|yrs?|y|a|Jahre?", re.IGNORECASE)
# A semicolon, a comma with a space, or two commas that do not mark thousands part several figures.
_SEVERAL = re.compile(r"\d[^\d;,]{0,8}(?:;|,\s)\s*[+\-−]?\d|^(?!\d{1,3}(?:,\d{3})+(?![\d,]))\d+,\d+,\d")
_LEADING_CURRENCY = re.compile(r"\s*([€$£]|US\$|[A-Za-z]{3})\s*([\d.,].*)")


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def as_text(raw: object) -> str:
    if isinstance(raw, dict | list | tuple):
        raise Fault(say("must be text, not {given}. Put it in quotes.", given=quoted(raw)))
    # A spreadsheet keeps the id 195 as the number 195.0.
    text = str(int(raw)) if isinstance(raw, float) and raw.is_integer() else str(raw)
    return unicodedata.normalize("NFC", text.encode(errors="replace").decode()).replace("\0", " ").strip()


def read_value(quantity: Quantity, raw: object, notation: Notation, unit: str = "") -> Any:
    """Return the word, flag or number in the method's unit. `unit` is that of the key or column header."""
    # A choice with a unit, such as a phasing, may be a number too.
    if quantity.choices and not (quantity.unit and split_number(as_text(raw))[0]):
        return read_choice(quantity, as_text(raw))
    if quantity.kind == "tyre":
        tyre_figures(as_text(raw))
    if quantity.kind in ("text", "tyre"):
        return raw if isinstance(raw, Text) else as_text(raw)
    if quantity.kind in ("flag", "group"):
        flag = _FLAGS.get(fold(as_text(raw)))
        if flag is None:
            raise Fault(say("{text} is neither yes nor no. Write true or false.", text=quoted(raw)))
        return flag
    value = _number(quantity, raw, notation, unit)
    if not accepts(quantity, value):
        cure = describe_range(quantity)
        if abs(value) > limits.MAGNITUDE:
            cure = say("a number up to {most}", most=figure(limits.MAGNITUDE))
        raise Fault(say("{text} is out of range. Give {range}.", text=quoted(raw), range=cure))
    return int(value) if quantity.kind == "integer" else value + 0.0


def unit_factor(quantity: Quantity, written: str) -> float:
    if quantity.kind == "money":
        if written and not units.currency_code(written):
            raise Fault(say("{text} is not a currency. Write a code such as EUR or USD.", text=quoted(written)))
        return 1
    if quantity.kind == "load" and not written:
        raise Fault(say("an axle load must carry its unit, since kg and N differ tenfold. Write N, kN, kg, t or lb."))
    if written and quantity.notation == "nameplate" and units.is_hertz(written):
        raise Fault(
            say(
                "Hz on a motor's nameplate is the mains frequency. The speed also depends on the poles and the slip:"
                " give the nameplate's rpm."
            )
        )
    return units.factor(written, quantity.kind if quantity.kind in ("load", "fraction") else quantity.unit)


def split_price(text: str) -> tuple[DecimalCandidates, str]:
    """Split as split_number does, and also "$410", "EUR 410" and "410,- €"."""
    if match := _LEADING_CURRENCY.fullmatch(text):
        text = f"{match[2]} {match[1]}"
    return split_number(re.sub(r"(?<=\d[.,])[-–]+", "00", text))


def _number(quantity: Quantity, raw: object, notation: Notation, unit: str) -> float:
    if isinstance(raw, str):
        if _SEVERAL.search(raw):
            raise Fault(say("{text} is a list, but this key takes one value. Give one.", text=quoted(raw)))
        readings = plausible_readings(quantity, raw, unit)
        if not readings:
            raise Fault(say("{text} is not a number. Give {range}.", text=quoted(raw), range=describe_range(quantity)))
        _check_bound(quantity, raw)
        return notation.choose(readings, raw)
    if isinstance(raw, timedelta) and quantity.unit in _TIMES:
        # A spreadsheet stores a cell in the format [h] as days, whatever its header says.
        return raw / _TIMES[quantity.unit]
    if isinstance(raw, bool) or not isinstance(raw, Real | Decimal):
        raise Fault(
            say("must be a number, not {given}. Give {range}.", given=quoted(raw), range=describe_range(quantity))
        )
    try:
        value = float(raw)
    except (OverflowError, ValueError):
        raise Fault(say("is too large. Give {range}.", range=describe_range(quantity))) from None
    if math.isnan(value):
        raise Fault(say("{text} is not a number. Give {range}.", text="NaN", range=describe_range(quantity)))
    return value * unit_factor(quantity, unit) + units.zero_point(unit, quantity.unit)


def _check_bound(quantity: Quantity, text: str) -> None:
    bound, usable = split_bound(text)[0], quantity.usable_bound
    if bound in (None, usable):
        return
    if usable is None:
        raise Fault(say("{text} is a bound, but this key has no safe side. Give one figure.", text=quoted(text)))
    message = say(
        "{text} leaves the harder side open. Give one figure, or a bound with {sign}.",
        text=quoted(text),
        sign="≤" if usable == "at most" else "≥",
    )
    raise Fault(message)


def plausible_readings(quantity: Quantity, text: str, unit: str = "") -> DecimalCandidates:
    """Return what a text may mean in the method's unit. An angle of 1.450 cannot be 1450°, so that one is settled."""
    text, sign = split_bound(text)[1], 1
    if quantity.unit == "°":
        text, sign = _without_direction(quantity, text)
        if (degrees := angles.sexagesimal(text)) is not None:
            return dict.fromkeys(".,", sign * degrees)
    elif quantity.unit == "mm" and (mixed := _FEET_AND_INCHES.fullmatch(text)):
        feet = int(mixed[1]) * units.factor("ft", "mm")
        return {mark: feet + value for mark, value in plausible_readings(quantity, mixed[2]).items()}
    elif quantity.notation == "ratio" and (parts := _RATIO.fullmatch(text)) and not is_common_fraction(text):
        return _ratio(text, *(float(each.replace(",", ".")) for each in parts.groups()))
    elif quantity.notation == "grade":
        text = text.strip().removeprefix("G").removeprefix("g")
    readings, written = split_price(text) if quantity.kind == "money" else split_number(text)
    if not readings:
        return readings
    if written == "%" and quantity.kind == "number" and is_ambiguous(readings):
        # Nobody writes thousands of per cent.
        readings = dict.fromkeys(readings, min(readings.values(), key=abs))
    factor = sign * _factor_in_text(quantity, written, unit, readings)
    zero = units.zero_point(written or unit, quantity.unit)
    readings = {mark: value * factor + zero for mark, value in readings.items()}
    if is_ambiguous(readings):
        return {mark: value for mark, value in readings.items() if accepts(quantity, value)} or readings
    return readings


def _ratio(text: str, first: float, second: float) -> DecimalCandidates:
    if first == 1 and second not in (0, 1):
        message = say(
            "{text} means a slower output in some trades, and a faster one in others. Write {slower} if the output is "
            "the slower, and otherwise {faster}.",
            text=quoted(text),
            slower=figure(max(second, 1 / second), significant=5),
            faster=figure(min(second, 1 / second), significant=5),
        )
        raise Fault(message)
    return dict.fromkeys(".,", first / second) if second else {}


def _factor_in_text(quantity: Quantity, written: str, unit: str, readings: DecimalCandidates) -> float:
    """A plain factor may be written in per cent. Years do not tell the hours."""
    if written == "%" and quantity.kind == "number" and not quantity.unit:
        return units.factor(written, "fraction")
    if quantity.unit == "h" and _YEARS.fullmatch(written):
        hours = usual_lives()["hours_a_year"]
        figures = {name: figure(float(each) * min(readings.values()), "h") for name, each in hours.items()}
        message = say(
            "years do not tell how long the shaft runs. Give hours: {one} for one shift, {two} for two, {three} for "
            "three, or {always} around the clock.",
            **figures,
        )
        raise Fault(message)
    return unit_factor(quantity, written or unit)


def _without_direction(quantity: Quantity, text: str) -> tuple[str, int]:
    if quantity.notation == "slope":
        return ("0", 1) if fold(text) in _LEVEL else angles.split_direction(text)
    if angles.has_direction(text):
        raise Fault(
            say(
                "{text} is a slope, and this key has no up or down. Give such readings as slopes.",
                text=quoted(text),
            )
        )
    return text, 1


def evidence_of(text: str, quantity: Quantity, unit: str = "", is_cell: bool = False) -> DecimalCandidates:
    """Return what a value says about its file's decimal mark. Whatever is not a number says nothing.

    Nor does what may be a list, but for a cell such as 954,9297: a spreadsheet writes the decimals that it computes.
    """
    if may_be_list(text) and not (is_cell and text[-1] in "123456789"):
        return {}
    try:
        return {} if quantity.is_fact else plausible_readings(quantity, text, unit)
    except Fault:
        return {}


def accepts(quantity: Quantity, value: Any) -> Any:
    """Tell whether a number, or each of an array of them, lies in the quantity's range."""
    inside = abs(value) <= limits.MAGNITUDE
    if quantity.min is not None:
        inside &= value >= quantity.min
    if quantity.above is not None:
        inside &= value > quantity.above
    if quantity.max is not None:
        inside &= value <= quantity.max
    if quantity.below is not None:
        inside &= value < quantity.below
    if quantity.kind == "integer":
        inside &= np.floor(value) == value
    return inside


def describe_range(quantity: Quantity) -> str:
    def bound(value: float) -> str:
        return figure(value, quantity.unit, 6)

    bounds = []
    if quantity.min is not None:
        bounds.append(say("at least {value}", value=bound(quantity.min)))
    if quantity.above is not None:
        bounds.append(say("above {value}", value=bound(quantity.above)))
    if quantity.max is not None:
        bounds.append(say("at most {value}", value=bound(quantity.max)))
    if quantity.below is not None:
        bounds.append(say("below {value}", value=bound(quantity.below)))
    if quantity.kind == "integer":
        return say("a whole number that is {bounds}", bounds=listing(bounds)) if bounds else say("a whole number")
    return say("a finite number that is {bounds}", bounds=listing(bounds)) if bounds else say("a finite number")


def split_list(raw: object, quantity: Quantity) -> list[Any]:
    """Return the items of a list that may be typed into one cell or word: "7, 6", "7,5; 6,5", "[7 6]" or "9 t, 9 t"."""
    if isinstance(raw, list | tuple):
        return list(raw)
    if isinstance(raw, np.ndarray) and raw.ndim == 1:
        return list(raw.tolist())
    if not isinstance(raw, str):
        return [raw]
    text = raw.strip().removeprefix("[").removesuffix("]").strip()
    return [item.strip() for item in _items(text, quantity)] if text else []


def _items(text: str, quantity: Quantity) -> list[str]:
    if ";" in text:
        return text.removesuffix(";").split(";")
    if ", " in text:
        return text.split(", ")
    if quantity.kind == "load":
        return re.split(r"(?<=[^\d\s.,])[\s,]+(?=\d)", text)
    if quantity.unit == "°":
        text = angles.closed_up(text)
    if quantity.restricts and quantity.is_fact:
        # An id may have a space in it.
        return text.split(",")
    if quantity.is_fact:
        return _words_and_numbers(text, quantity)
    spaced = re.split(r"\s+(?=[-+\d])", text)
    if len(spaced) > 1:
        return spaced
    # In "3,5 down,2 up" the first comma may be a decimal one, so the text stays whole and is refused.
    is_doubtful = quantity.unit == "°" and angles.has_direction(text) and re.search(r"\d,\d", text)
    return [text] if is_doubtful else text.split(",")


def _words_and_numbers(text: str, quantity: Quantity) -> list[str]:
    """A unit stays with its number, and a choice of two words stays whole."""
    choices = {fold(other) for others in quantity.choices.values() for other in others}
    items: list[str] = []
    for word in re.split(r"[\s,]+", text):
        is_unit = quantity.unit and word and units.find_factor(word, quantity.unit)
        if items and (is_unit or (word and fold(items[-1] + word) in choices)):
            items[-1] += f" {word}"
        else:
            items.append(word)
    return items
