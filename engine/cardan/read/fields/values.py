"""One value as a user wrote it, read as the quantity that its key stands for."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from cardan import limits
from cardan.errors import Fault, quoted, suggestion
from cardan.read.fields.choices import fold as fold
from cardan.read.fields.choices import read_choice
from cardan.read.method.rulefiles import Quantity
from cardan.read.notation import units
from cardan.read.notation.numbers import Notation, Readings, is_ambiguous, split_number
from cardan.read.notation.tyres import tyre_figures

_FLAGS = dict.fromkeys(("yes", "y", "true", "ja", "j", "wahr", "1", "x", "on"), True) | dict.fromkeys(
    ("no", "n", "false", "nein", "falsch", "0", "off"), False
)
_LEADING_CURRENCY = re.compile(r"\s*([€$£]|US\$|[A-Za-z]{3})\s*([\d.,].*)")


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def as_text(raw: object) -> str:
    if isinstance(raw, dict | list | tuple):
        raise Fault(f"must be text, not {quoted(raw)}. Put it in quotes.")
    # A spreadsheet keeps the id 195 as the number 195.0.
    text = str(int(raw)) if isinstance(raw, float) and raw.is_integer() else str(raw)
    return unicodedata.normalize("NFC", text.encode(errors="replace").decode()).strip()


def read_value(quantity: Quantity, raw: object, notation: Notation, unit: str = "") -> Any:
    """The word, flag or number in the method's unit. `unit` is that of the key or column header."""
    # A choice with a unit, such as a phasing, may be a number too.
    if quantity.choices and not (quantity.unit and split_number(as_text(raw))[0]):
        return read_choice(quantity, as_text(raw))
    if quantity.kind == "tyre":
        tyre_figures(as_text(raw))
    if quantity.kind in ("text", "tyre"):
        return as_text(raw)
    if quantity.kind in ("flag", "group"):
        flag = _FLAGS.get(fold(as_text(raw)))
        if flag is None:
            raise Fault(f"{quoted(raw)} is neither yes nor no. Write true or false.")
        return flag
    value = _number(quantity, raw, notation, unit)
    if not accepts(quantity, value):
        cure = describe_range(quantity) if abs(value) <= limits.MAGNITUDE else f"a number up to {limits.MAGNITUDE:g}"
        raise Fault(f"{quoted(raw)} is out of range. Give {cure}.")
    return int(value) if quantity.kind == "integer" else value + 0.0


def unit_factor(quantity: Quantity, written: str) -> float:
    if quantity.kind == "money":
        if written and not units.currency_code(written):
            raise Fault(f"{quoted(written)} is not a currency. Write a code such as EUR or USD.")
        return 1
    if quantity.kind == "load" and not written:
        raise Fault("an axle load must carry its unit, since kg and N differ tenfold. Write N, kN, kg, t or lb.")
    return units.factor(written, quantity.kind if quantity.kind in ("load", "fraction") else quantity.unit)


def split_price(text: str) -> tuple[Readings, str]:
    """Like split_number, for "$410", "EUR 410" and "410,- €" too."""
    if match := _LEADING_CURRENCY.fullmatch(text):
        text = f"{match[2]} {match[1]}"
    return split_number(re.sub(r"(?<=\d)[.,][-–]+", "", text))


def _number(quantity: Quantity, raw: object, notation: Notation, unit: str) -> float:
    if isinstance(raw, str):
        readings = plausible_readings(quantity, raw, unit)
        if not readings:
            raise Fault(f"{quoted(raw)} is not a number. Give {describe_range(quantity)}.")
        return notation.choose(readings, raw)
    if isinstance(raw, bool) or not isinstance(raw, Real | Decimal):
        raise Fault(f"must be a number, not {quoted(raw)}. Give {describe_range(quantity)}.")
    try:
        value = float(raw)
    except (OverflowError, ValueError):
        raise Fault(f"is too large. Give {describe_range(quantity)}.") from None
    if math.isnan(value):
        raise Fault(f"NaN is not a number. Give {describe_range(quantity)}.")
    return value * unit_factor(quantity, unit)


def plausible_readings(quantity: Quantity, text: str, unit: str = "") -> Readings:
    """The readings of a text in the method's unit. An angle of 1.450 cannot be 1450°, so that one is settled."""
    readings, written = split_price(text) if quantity.kind == "money" else split_number(text)
    if not readings:
        return readings
    factor = unit_factor(quantity, written or unit)
    readings = {mark: value * factor for mark, value in readings.items()}
    if is_ambiguous(readings):
        return {mark: value for mark, value in readings.items() if accepts(quantity, value)} or readings
    return readings


def evidence_of(text: str, quantity: Quantity, unit: str = "") -> Readings:
    """What a value says about its file's decimal mark. Whatever is not a number says nothing."""
    try:
        return {} if quantity.is_fact else plausible_readings(quantity, text, unit)
    except Fault:
        return {}


def accepts(quantity: Quantity, value: Any) -> Any:
    """Whether a number, or each of an array of them, lies in the quantity's range."""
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
    bounds = {"at least": quantity.min, "above": quantity.above, "at most": quantity.max, "below": quantity.below}
    unit = quantity.unit if quantity.unit in ("", "°") else f" {quantity.unit}"
    stated = " and ".join(f"{word} {bound:g}{unit}" for word, bound in bounds.items() if bound is not None)
    number = "a whole number" if quantity.kind == "integer" else "a finite number"
    return f"{number} that is {stated}" if stated else number


def split_list(raw: object, quantity: Quantity) -> list[Any]:
    """The items of a list that may be typed into one cell or word: "7, 6", "7,5; 6,5", "[7 6]" or "9 t, 9 t"."""
    if isinstance(raw, list | tuple):
        return list(raw)
    if isinstance(raw, np.ndarray) and raw.ndim == 1:
        return list(raw.tolist())
    if not isinstance(raw, str):
        return [raw]
    text = raw.strip().removeprefix("[").removesuffix("]").strip()
    if ";" in text:
        items: Iterable[str] = text.removesuffix(";").split(";")
    elif ", " in text:
        items = text.split(", ")
    elif quantity.is_fact:
        items = re.split(r"[\s,]+", text)
    elif quantity.kind == "load":
        items = re.split(r"(?<=[^\d\s.,])[\s,]+(?=\d)", text)
    else:
        spaced = re.split(r"\s+(?=[-+\d])", text)
        items = spaced if len(spaced) > 1 else text.split(",")
    return [item.strip() for item in items] if text else []


def unknown_key(key: str, known: Iterable[str]) -> str:
    if key.strip()[:1].isdigit():
        return "is not a known key. Inside { } a comma ends the value: write 7.5, not 7,5."
    return f"is not a known key. {suggestion(key, known)}"
