"""This module collects what a table says about the unit of each column, and settles it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple

from cardan.doubts import Doubt
from cardan.errors import Fault, InputError, quoted, refusal
from cardan.language import joined, say
from cardan.read.fields.keys import Group, Target
from cardan.read.fields.values import fold, unit_factor
from cardan.read.notation import units
from cardan.read.tables.choices import option
from cardan.read.tables.names import Grade, alias_of, declared, is_newer_key, match_header
from cardan.read.tables.unit_words import Mention, factor_for, mentions, scale_in, unread_unit

_ALL = re.compile(r"^\W*(?:\d\)\s*)?(?:(?:note|hinweis)\W+)?(all |alle )?", re.IGNORECASE)
_OF_A_KIND = re.compile(
    r"(?:dimensions?|lengths|torques|ma(?:ß|ss)e|abmessungen|längen|drehmomente)\s+(?:are )?in\s+(.+)", re.I
)
_PRICES = re.compile(r"(?<![a-z])(?:prices|preise)(?![a-z])", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    """A column is read, guessed or, without a `target`, not read. `handle` names it in --column."""

    header: str
    handle: str
    target: Target | None = None
    grade: Grade = Grade.NAMED
    is_lenient: bool = False
    """The header may mean something else, so the column gives way where another says the same."""
    yields_to: frozenset[int] = frozenset()
    """Its cell is not used in a row that has one of these columns."""
    unit_column: int | None = None
    has_own_units: bool = False
    has_chosen_unit: bool = False
    common: Any = None
    """This value stands above the header, and fills the empty cells."""
    doubt: Doubt | None = None
    """It holds for each row that has a cell here."""
    misspelt: str = ""
    unsettled: Target | None = None
    """In a preview, the column would be this but for a doubt about its unit that has the table refused."""

    @property
    def is_spelt_out(self) -> bool:
        """A header in the key's own spelling is surely meant as that key."""
        return bool(self.target and self.grade == Grade.NAMED and self.header.strip().startswith(self.target.key))

    def may_predate_its_key(self, group: type[Group]) -> bool:
        """Tell whether a table that was saved before there was such a key may mean something else by this column."""
        is_an_alias = self.grade == Grade.LIKELY and alias_of(self.header)
        return bool(self.target and self.is_lenient and (is_an_alias or is_newer_key(group, self.target)))


class Weight(Enum):
    CLEAR = auto()
    VAGUE = auto()
    """It may be meant for this column, as in the title "Mill drives (kNm)"."""
    ELSEWHERE = auto()
    """It belongs to a figure or a noun of its own."""


class Claim(NamedTuple):
    unit: str
    place: str
    weight: Weight = Weight.CLEAR


def is_same_unit(target: Target, one: str, other: str) -> bool:
    quantity = target.field.quantity
    if quantity.kind == "money":
        return units.currency_code(one) == units.currency_code(other)
    return (factor_for(quantity, one) if one else 1) == (factor_for(quantity, other) if other else 1)


def settled_unit(column: Column, claims: Sequence[Claim]) -> str:
    """Return the one unit of the column, or "" for the method's. Claims that leave a doubt are refused."""
    assert column.target
    target, clear = column.target, [claim for claim in claims if claim.weight is Weight.CLEAR]
    for claim in [Claim(target.unit, claims[0].place)] if column.has_chosen_unit else clear:
        try:
            unit_factor(target.field.quantity, claim.unit)
        except Fault as fault:
            raise unit_refusal(column, fault.message, claim) from None
        if column.has_chosen_unit:
            return target.unit
        if not is_same_unit(target, claim.unit, clear[0].unit):
            other = clear[0].unit or target.field.quantity.unit or "-"
            message = say("is in {unit} here, but its column is in {other}.", unit=quoted(claim.unit), other=other)
            raise unit_refusal(column, message, claim)
    for claim in () if clear or column.has_own_units else claims:
        if claim.weight is Weight.VAGUE and not is_same_unit(target, claim.unit, ""):
            raise unit_refusal(
                column, say("{unit} stands here, and may be meant for this column.", unit=quoted(claim.unit)), claim
            )
    return clear[0].unit if clear else ""


def unit_refusal(column: Column, message: str, claim: Claim) -> InputError:
    assert column.target
    quantity = column.target.field.quantity
    # The method's unit would be no harmless example: 15 under "10³ Nm" are not 15 Nm.
    unit = claim.unit if factor_for(quantity, claim.unit) else "UNIT" if quantity.unit else ""
    example = option(column.handle, f"{column.target.key} [{unit}]" if unit else column.target.key)
    cure = say("Correct the table, or say what holds, as in {option}.", option=example)
    return refusal(joined(" ", (message, cure)), column.header or column.target.key, claim.place)


def measured_in(targets: Mapping[int, Target], unit: str) -> list[int]:
    """Return the columns that could have this unit."""
    quantities = {at: to.field.quantity for at, to in targets.items() if to.field.quantity.kind != "money"}
    return [at for at, each in quantities.items() if factor_for(each, unit) or each.unit == unread_unit(unit)]


def claims_in(
    text: str, place: str, group: type[Group], targets: Mapping[int, Target], in_a_row: bool = False
) -> Iterator[tuple[int, Claim]]:
    """Yield what a title or a remark says about the columns. A text `in_a_row` may be about anything."""
    if not in_a_row:
        yield from ((at, Claim(unit, place)) for at, unit in _statements(text, group, targets))
        has_prices = any(to.field.quantity.kind == "money" for to in targets.values())
        if scale := scale_in(text, has_prices):
            doubt = Claim(scale, place, Weight.VAGUE)
            yield from ((at, doubt) for at, to in targets.items() if not to.field.quantity.is_fact)
    for mention in mentions(text):
        for at in measured_in(targets, mention.unit):
            is_vague = _may_be_meant(mention, targets[at])
            if not in_a_row or (is_vague and mention.stated and not mention.everyday):
                yield at, Claim(mention.unit, place, Weight.VAGUE if is_vague else Weight.ELSEWHERE)


def _may_be_meant(mention: Mention, target: Target) -> bool:
    quantity = target.field.quantity
    nouns = [noun for noun in (*declared()["nouns_for_all"], target.key, *quantity.also) if len(noun) > 2]
    is_for_all = any(each == quantity.unit or is_same_unit(target, each, mention.unit) for each in _for_all(target))
    is_its_noun = not mention.noun or any(fold(noun) in fold(mention.noun) for noun in nouns)
    return not mention.of_a_value and (is_for_all or is_its_noun)


def _for_all(target: Target) -> list[str]:
    return [unit for unit in declared()["units_for_all"] if factor_for(target.field.quantity, unit)]


def _statements(text: str, group: type[Group], targets: Mapping[int, Target]) -> Iterator[tuple[int, str]]:
    """Yield the columns to which a text such as "Torque in kNm" or "All dimensions in inches" gives a unit."""
    for phrase in re.split(r"[,;:]\s|\.(?:\s|$)|\s[-–]\s|\n", text[:500]):
        phrase = _ALL.sub("", _PRICES.sub("price", phrase))
        general, match = _OF_A_KIND.fullmatch(phrase), match_header(group, phrase) if " " in phrase else None
        unit = general[1] if general else match.target.unit if match else ""
        for at, target in targets.items():
            is_named = general and target.field.quantity.kind != "money"
            if (is_named or (match and match.target.key == target.key)) and factor_for(target.field.quantity, unit):
                yield at, unit
