"""The units that this trade writes. A general library reads Nm as a yarn count, so this is a plain table."""

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from cardan.errors import Fault, quoted
from cardan.language.imperial import GRAVITY, HORSEPOWER, INCH, KSI, MILE, POUND, POUND_FORCE, POUND_INCH

_PSI = KSI / 1e6
_FORCE = {"N": 1, "kN": 1000, "daN": 10, "lbf lb lbs": POUND_FORCE, "kp kgf": GRAVITY}

# The method's unit: what it measures, and the factor of each group of spellings. Messages show a group's first.
_TABLE: dict[str, tuple[str, dict[str, float]]] = {
    "Nm": (
        "a torque",
        {
            "Nm newtonmeter newtonmetre": 1,
            "kNm": 1000,
            "daNm": 10,
            "Nmm": 0.001,
            "lb-ft lbf-ft lbs-ft ft-lb ft-lbf ft-lbs": 12 * POUND_INCH,
            "lb-in lbf-in lbs-in in-lb in-lbf in-lbs": POUND_INCH,
            "kpm mkp kgfm": GRAVITY,
        },
    ),
    "kW": (
        "a power",
        {"kW": 1, "W": 0.001, "MW": 1000, "hp bhp": HORSEPOWER, "PS": 75 * GRAVITY / 1000},
    ),
    "rpm": ("a speed", {"rpm r/min rev/min upm": 1, "1/min /min": 1, "U/min min-1": 1, "rad/s": 30 / math.pi}),
    "°": ("an angle", {"°": 1, "deg degree degrees grad": 1, "rad": 180 / math.pi}),
    "h": ("a time", {"h hr hrs hour hours std stunden": 1}),
    "mm": ("a length", {"mm": 1, "cm": 10, "m": 1000, 'in inch inches zoll "': INCH, "ft foot feet": 12 * INCH}),
    "kg": ("a mass", {"kg": 1, "g": 0.001, "t": 1000, "lb lbs": POUND}),
    "N": ("a force", _FORCE),
    "load": ("an axle load", _FORCE | {"kg": GRAVITY, "t": 1000 * GRAVITY}),
    "°/m": ("a twist", {"°/m deg/m grad/m": 1, "°/ft deg/ft": 1000 / (12 * INCH)}),
    "rpm·°": ("a speed × angle", {"rpm·° rpm-deg °/min min-1-grad min-1-°": 1}),
    "kg·m²": (
        "an inertia",
        {"kg·m²": 1, "kg·cm²": 1e-4, "lb·in²": POUND * (INCH / 1000) ** 2, "lb·ft²": POUND * (12 * INCH / 1000) ** 2},
    ),
    "GPa": ("a modulus", {"GPa": 1, "MPa N/mm²": 0.001, "psi": _PSI, "ksi": 1000 * _PSI}),
    "MPa": ("a stress", {"MPa N/mm²": 1, "GPa": 1000, "psi": KSI / 1000, "ksi": KSI}),
    "km/h": ("a road speed", {"km/h kph": 1, "mph": MILE, "m/s": 3.6}),
    "mm/m": ("a sag", {"mm/m": 1, "in/ft": 1000 / 12}),
    "Nm/rad": (
        "a torsional stiffness",
        {
            "Nm/rad": 1,
            "kNm/rad": 1000,
            "Nm/° Nm/deg": 180 / math.pi,
            "lb-ft/rad": 12 * POUND_INCH,
            "lb-in/rad": POUND_INCH,
        },
    ),
    "kg/m³": ("a density", {"kg/m³": 1, "g/cm³ kg/dm³": 1000, "lb/in³": POUND / (INCH / 1000) ** 3}),
    "%": ("a percentage", {"% percent prozent": 1}),
    "fraction": ("a fraction", {"% percent prozent": 0.01}),
}
_LOOKALIKES = str.maketrans({"º": "°", "˚": "°", "″": '"', "”": '"'})
_IMPERIAL = re.compile(r'lb|ft|f[eo][eo]t|in|zoll|"|b?hp|mph|[pk]si|(°|deg)/ft')
_CURRENCIES = {"€": "EUR", "EURO": "EUR", "$": "USD", "US$": "USD", "£": "GBP", "INDEX": "index"}


def _fold(spelling: str) -> str:
    return re.sub(r"[\s·⋅*×._^−-]", "", unicodedata.normalize("NFKC", spelling.translate(_LOOKALIKES)).casefold())


_FACTORS = {
    unit: {_fold(spelling): factor for group, factor in groups.items() for spelling in group.split()}
    for unit, (_, groups) in _TABLE.items()
}


@lru_cache(maxsize=1024)
def find_factor(written: str, unit: str) -> float | None:
    """What a number in the `written` unit is multiplied by to give the method's `unit`."""
    if not written or written == unit or (written == "-" and unit in ("", "fraction")):
        return 1
    return _FACTORS.get(unit, {}).get(_fold(written))


def factor(written: str, unit: str) -> float:
    found = find_factor(written, unit)
    if found is not None:
        return found
    if unit not in _TABLE:
        raise Fault(f"cannot have the unit {quoted(written)}. Give a bare number{f' in {unit}' if unit else ''}.")
    measured = measures(written)
    cause = f"is the unit of {measured}" if measured else "is not a known unit"
    raise Fault(f"{quoted(written)} {cause}. Give {_TABLE[unit][0]} in {spellings(unit)}.")


def measures(written: str) -> str | None:
    folded = _fold(written)
    return next((_TABLE[unit][0] for unit, factors in _FACTORS.items() if folded in factors), None)


def spellings(unit: str) -> str:
    *others, last = (group.split()[0] for group in _TABLE[unit][1])
    return f"{', '.join(others)} or {last}" if others else last


def currency_code(written: str) -> str | None:
    """EUR for "€" or "eur/m"; None for what is no currency."""
    code = unicodedata.normalize("NFKC", written).strip(" .").upper().removesuffix("/M").strip()
    return _CURRENCIES.get(code) or (code if re.fullmatch("[A-Z]{3}", code) else None)


def is_imperial(written: str) -> bool:
    return bool(_IMPERIAL.match(_fold(written)))


def unit_system(imperial_numbers: Sequence[bool]) -> str:
    """That of most of the numbers."""
    return "imperial" if 2 * sum(imperial_numbers) > len(imperial_numbers) else "metric"
