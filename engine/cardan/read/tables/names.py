"""This module finds the key that a column's header names, and says how sure that is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cache, lru_cache
from typing import Any, NamedTuple

from cardan.read.fields.keys import Group, Target, dotted, fields_of, find_target
from cardan.read.fields.values import fold
from cardan.read.files import bundled
from cardan.read.files.documents import load_document
from cardan.read.files.encodings import NARROW
from cardan.read.method.names import added_after_first_release
from cardan.read.notation.words import fold as fold_word
from cardan.read.tables.unit_words import bare_unit, factor_for, name_and_unit

FOOTNOTE_MARK = r"(?:[*†‡]+\)?|(?<!\S)\(?\d\)|⁽?[¹²³⁴⁵⁶⁷⁸⁹][⁾)])"
_MARKED = re.compile(rf"\s*{FOOTNOTE_MARK}(?=\s*[(\[]|\s*$)")
# Any three letters can be a currency, but these are none.
_KIND_OF_PRICE = re.compile(
    r"(?<![a-zä])(net|netto|gross|brutto|list|each|unit|old|new|neu|alt|stk|stück|pcs|(?:ex|excl|inc|incl)\.? vat)"
    r"(?![a-zä])\.?",
    re.IGNORECASE,
)
_LONGEST = 200


class Grade(IntEnum):
    """The first three are guesses. A column gives way to one of a higher grade."""

    DOUBTFUL = 0
    SYMBOL = 1
    LIKELY = 2
    NAMED = 3
    CHOSEN = 4


class Match(NamedTuple):
    target: Target
    grade: Grade


@cache
def declared() -> Any:
    return load_document(bundled.RULES / "columns.yaml")


def is_among(word: str, name_of_list: str) -> bool:
    return fold_word(word) in map(fold_word, declared()[name_of_list])


def holds_loads(group: type[Group]) -> bool:
    """Tell a table of duties, load classes or a log from one of parts or prices."""
    return "torque" in fields_of(group)


def holds_duties(group: type[Group]) -> bool:
    return "life" in fields_of(group)


@cache
def _aliases() -> dict[str, str]:
    aliases = declared()["aliases"] | {"motor.ratio": declared()["gears"]}
    named = {fold(name): key for key, names in aliases.items() for name in names}
    return named | dict.fromkeys(map(fold, declared()["shaft_speeds"]), "speed")


def alias_of(header: str) -> str | None:
    return _aliases().get(fold(header)) or _aliases().get(fold(name_and_unit(header)[0]))


def earlier_results(headers: Sequence[str]) -> list[int]:
    """Return the columns that an earlier batch has added to the table."""
    names = [re.sub(r"( \((input|result)\))+$", "", header) for header in headers]
    first = declared()["results"][:3]
    start = next((at for at in range(len(names)) if names[at : at + len(first)] == first), len(names))
    return [at for at in range(start, len(names)) if names[at] in declared()["results"]]


def is_newer_key(group: type[Group], target: Target) -> bool:
    """Tell whether a table that was saved before there was such a key may have a column of its name."""
    steps = re.sub(r"^(shafts|spectrum)\.[^.]+\.", "", dotted(target.path)).split(".")
    return any(added_after_first_release(group.prefix + ".".join(steps[:end])) for end in range(1, len(steps) + 1))


@lru_cache(maxsize=8192)
def match_header(group: type[Group], header: str) -> Match | None:
    if len(header) > _LONGEST:
        return None
    header = header.translate(NARROW).strip()
    if _KIND_OF_PRICE.search(header):
        target = find_target(group, " ".join(re.sub(r"[()\[\],/]", " ", _KIND_OF_PRICE.sub("", header)).split()))
        if target and target.field.quantity.kind == "money":
            return Match(target, Grade.NAMED if find_target(group, header) else Grade.LIKELY)
    target = find_target(group, header)
    if target and target.unit == "%":
        target = _in_per_cent(group, target)
    # In "Torque M" the last letter is the symbol, and no metre.
    ends_in_its_symbol = target and header.endswith(f" {target.unit}") and _is_symbol(target.unit, target)
    if target and (factor_for(target.field.quantity, target.unit) or not ends_in_its_symbol):
        return Match(target, _grade(target, header))
    if target:
        return Match(replace(target, unit=""), Grade.NAMED)
    return next(_guesses(group, _MARKED.sub("", header)), None)


def match_words(group: type[Group], words: Sequence[str]) -> Match | None:
    """Match the cells of a header as one name, such as Peak over Torque, or Torque over nominal."""
    names = [name_and_unit(word)[0] for word in words]
    telling = [name for name in names if not is_among(name, "plain_words")]
    for name in map(" ".join, (names, names[::-1], telling)):
        if (match := match_header(group, name)) and (match.grade == Grade.NAMED or [name] == telling):
            return match
    keys = (key for name, key in declared()["guessed_names"].items() if fold(name) == fold(" ".join(telling)))
    target = find_target(group, next(keys, ""))
    return Match(target, Grade.DOUBTFUL) if target else None


def _grade(target: Target, header: str) -> Grade:
    name = re.split(r"[\s(\[/,:_]", header)[0]
    symbols = [each for each in target.field.quantity.also if len(each) <= 2 and fold(each) == fold(name)]
    if not symbols or (not target.unit and len(fold(header.strip(":"))) > 2):
        return Grade.NAMED
    if factor_for(target.field.quantity, target.unit):
        return Grade.NAMED if name in symbols else Grade.LIKELY
    return Grade.SYMBOL if name in symbols else Grade.DOUBTFUL


def _in_per_cent(group: type[Group], target: Target) -> Target:
    """A drive logs its torque in per cent of the motor's."""
    return replace(find_target(group, f"{target.key}_percent") or target, unit="%")


def _by_alias(group: type[Group], header: str) -> Iterator[Match]:
    unit = name_and_unit(header)[1]
    target = find_target(group, alias_of(header) or "") if holds_loads(group) else None
    if target and unit == "%":
        target = _in_per_cent(group, target)
    if target and (not unit or factor_for(target.field.quantity, unit)):
        yield Match(replace(target, unit=unit), Grade.LIKELY)


def _guesses(group: type[Group], header: str) -> Iterator[Match]:
    target = find_target(group, "id" if is_among(header, "names_of_an_id") else header)
    if target:
        yield Match(target, Grade.LIKELY)
    yield from _by_unit(group, header)
    yield from _by_alias(group, header)
    name, unit = name_and_unit(header)
    words = name.replace(",", " ").split()
    for rest, symbol in [(words, ""), (words[:-1], words[-1]), (words[1:], words[0])] if words else ():
        written = " ".join(rest)
        target = find_target(group, _titles(group).get(fold(written), written)) if rest else None
        if target and not (target.unit or target.field.quantity.is_fact) and _is_symbol(symbol, target):
            yield Match(replace(target, unit=unit), Grade.NAMED if is_newer_key(group, target) else Grade.LIKELY)


def _by_unit(group: type[Group], header: str) -> Iterator[Match]:
    """Guess from a unit that stands alone, as kW, or after a group's name, as Motor kW."""
    for key in (*declared()["of_a_unit"], *declared()["doubtful_of_a_unit"]):
        rest = re.fullmatch(rf"{key.rpartition('.')[0]}(.*)", header, re.IGNORECASE | re.DOTALL)
        target, unit = find_target(group, key), bare_unit(rest[1]) if rest else ""
        is_a_letter = len(header) == 1 and header.isalpha()
        if target and not is_a_letter and factor_for(target.field.quantity, unit):
            is_doubtful = key in declared()["doubtful_of_a_unit"] or is_among(unit, "doubtful_units")
            yield Match(replace(target, unit=unit), Grade.DOUBTFUL if is_doubtful else Grade.LIKELY)


@cache
def _titles(group: type[Group]) -> dict[str, str]:
    return {fold(field.quantity.title): field.key for field in fields_of(group).values() if field.quantity.title}


def _is_symbol(word: str, target: Target) -> bool:
    """Makers differ in their subscripts, but `Torque Mmax` is not the torque."""
    quantity = target.field.quantity
    short_names = (each for each in quantity.also if (len(each) <= 4 and not each.istitle()) or len(each) <= 2)
    if not word or word.replace("_", "") in (each.replace("_", "") for each in (quantity.symbol, *short_names)):
        return True
    letters = quantity.symbol[:1] + {"Nm": "MT", "°": "α"}.get(quantity.unit, "")
    is_extreme = word.lower() in ("max", "min") or (
        re.search("max|min", word) and not re.search("max|min|limit", target.key)
    )
    return word[0] in letters and len(word.replace("_", "")) <= 4 and not is_extreme
