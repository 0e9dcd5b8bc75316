"""This module finds the doubts about a table: a guess, a unit in a remark, or an unread column that may matter."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any

from cardan.doubts import Doubt, about_column, harmless, left_open
from cardan.errors import quoted
from cardan.language import say
from cardan.read.fields.keys import Group, Target, fields_of, find_target, resembled_key
from cardan.read.fields.values import as_text, fold
from cardan.read.method.rulefiles import method_inputs
from cardan.read.notation.units import measures
from cardan.read.tables.choices import IGNORE, option
from cardan.read.tables.column_units import Claim, Column, is_same_unit
from cardan.read.tables.keys_above import Pair
from cardan.read.tables.names import Grade, alias_of, declared, holds_duties, holds_loads, is_among, is_newer_key
from cardan.read.tables.unit_words import factor_for, is_number, mentions, name_and_unit

_RESEMBLANCE = 0.8
_IS_A_LABEL = re.compile(r"0\d|\d{7}|\d+[-./]\d+[-./]\d|\d+:\d\d|.*\d[-_]?[A-Za-z]+-?\d").match


def with_doubt(group: type[Group], columns: Sequence[Column], at: int, cells: Sequence[Any]) -> Column:
    """`cells` are the first of the column that hold anything."""
    column = columns[at]
    named = {"header": column.header or column.handle, "other": option(column.handle, IGNORE)}
    about, of_kind = about_column(named["header"]), left_open if holds_loads(group) else harmless
    if column.target and column.grade == Grade.DOUBTFUL:
        message = say(
            "The column {header} is only guessed to be {key}. If it is something else, add {other}.",
            key=column.target.key,
            **named,
        )
        return replace(column, doubt=of_kind(about, message, option(column.handle, column.target.with_unit)))
    is_settled = column.target or column.doubt or column.grade == Grade.CHOSEN
    if is_settled or not column.header or any(each.unit_column == at for each in columns):
        return column
    read = {each.target.key for each in columns if each.target}
    resembled = _resembled(group, re.sub(r"\d", "1", column.header))
    if is_among(column.header, "gears") or (resembled and resembled.key in read and "." not in column.header):
        resembled = None
    before = columns[at - 1].target if at else None
    key = resembled.key if resembled else _may_be(group, column.header, cells, before, read)
    has_figures = holds_loads(group) and _may_hold_load(group, column.header, cells)
    if key is None and not has_figures:
        return column
    target = find_target(group, key or "") or find_target(group, alias_of(key or "") or "")
    is_in_per_cent = name_and_unit(column.header)[1] == "%"
    if target and not (is_in_per_cent and not factor_for(target.field.quantity, "%")):
        message = say(
            "The column {header} is not read, but may be {key}. If it is something else, add {other}.", key=key, **named
        )
        cure = _options(group, columns, column, target)
    else:
        message = say("The column {header} is not read, but may matter. If so, work it into the others.", **named)
        cure = named["other"]
    if not _could_hide_load(columns, column, target, cells, is_misspelt=bool(resembled), has_figures=has_figures):
        of_kind = harmless
    misspelt = key if key and resembled and not is_newer_key(group, resembled) else ""
    return replace(column, doubt=of_kind(about, message, cure), misspelt=misspelt)


def _could_hide_load(
    columns: Sequence[Column],
    column: Column,
    target: Target | None,
    cells: Sequence[Any],
    is_misspelt: bool,
    has_figures: bool,
) -> bool:
    """`target` is the key that the unread column may be."""
    # Whoever heads a column `speed` knows that it is the shaft's, and the motor's then adds nothing.
    spelt_out = (f"motor.{each.target.key}" for each in columns if each.target and each.is_spelt_out)
    if target and (target.field.quantity.restricts or target.key in spelt_out):
        return False
    is_a_gear = is_among(column.header, "gears") and not all(is_among(as_text(cell), "no_gear") for cell in cells)
    if is_a_gear or has_figures:
        return True
    if target and (target.field.group or is_misspelt):
        return not target.field.group
    is_text_under_a_number = target and target.is_numeric and not any(map(is_number, cells))
    return not (_is_harmless(column.header) or is_text_under_a_number)


@lru_cache(maxsize=4096)
def _resembled(group: type[Group], header: str) -> Target | None:
    """Numbered columns are looked up as one, since each look takes a millisecond."""
    return find_target(group, resembled_key(group, header, _RESEMBLANCE) or "")


def _phrases(header: str) -> set[str]:
    words = re.findall(r"[^\W_]+", header)[:10]
    return {fold(word) for word in (*words, *map(" ".join, pairwise(words)))}


def _is_harmless(header: str) -> bool:
    words = _phrases(re.sub(r"\d+", " ", header))
    return not words or not words.isdisjoint(map(fold, declared()["bears_no_load"]))


def _may_hold_load(group: type[Group], header: str, cells: Sequence[Any]) -> bool:
    """In a list of drives any figure may. A log has many channels, so there the header must point to a load."""
    figures = [text for cell in cells if is_number(cell) and not _IS_A_LABEL(text := str(cell).removesuffix(".0"))]
    counts_rows = len(figures) > 2 and figures == [str(number + 1) for number in range(len(figures))]
    units = [name_and_unit(header)[1], *(each.unit for each in mentions(header))]
    loads = (fields_of(group)[key].quantity for key in ("torque", "power", "speed"))
    is_in_a_loads_unit = any(factor_for(quantity, unit) for quantity in loads for unit in units if unit != "Hz")
    return bool(figures) and (is_in_a_loads_unit or (holds_duties(group) and not (counts_rows or _is_harmless(header))))


def _may_be(group: type[Group], header: str, cells: Sequence[Any], before: Target | None, read: set[str]) -> str | None:
    """Return the key that an unread column may be, or "" if it may matter in another way."""
    phrases = _phrases(header)
    keys = [key for key, own in declared()["may_matter"].items() if not phrases.isdisjoint(map(fold, own))]
    unit = name_and_unit(header)[1]
    # "Oil max (°C)" is no peak torque.
    is_known = (measures(unit) and unit != "%") or is_among(unit, "units_of_no_load")
    is_of_another_kind = is_known and keys and keys[0] and not factor_for(method_inputs()[keys[0]], unit)
    if keys and any(map(is_number, cells)) and not is_of_another_kind:
        return str(keys[0])
    if is_among(header, "gears") and holds_duties(group) and cells:
        return ""
    if before and cells and all(factor_for(before.field.quantity, str(cell)) not in (None, 1) for cell in cells):
        return ""
    driver = fields_of(group).get("driver")
    drivers = {fold(word) for name, own in driver.quantity.choices.items() for word in (name, *own)} if driver else ()
    named = ["driver"] if any(fold(str(cell)) in drivers for cell in cells) else []
    words = re.findall(r"[^\W_]+", header)[:10]
    named += [target.key for word in words if len(word) > 3 and (target := find_target(group, word))]
    return next((key for key in named if key not in (*read, "name", "id")), None)


def _options(group: type[Group], columns: Sequence[Column], column: Column, target: Target) -> str:
    """With a motor's key, the table's power and speed are the motor's too. So is its speed beside the shaft's."""
    read = {each.target.key: each for each in columns if each.target}
    head = "motor" if target.key == "speed" and "speed" in read else target.key.rpartition(".")[0]
    moved = [(each.handle, f"{head}.{key}") for key, each in read.items() if head and f"{head}.{key}" != target.key]
    chosen = [(column.handle, target.key), *moved]
    return " ".join(option(handle, key) for handle, key in chosen if find_target(group, key))


def unit_doubt(column: Column, claim: Claim) -> Doubt:
    assert column.target
    message = say(
        "{place} names {unit}, but {key} is read in {taken}.",
        place=claim.place,
        unit=claim.unit,
        key=column.target.key,
        taken=column.target.unit or column.target.field.quantity.unit,
    )
    cure = say("If that is wrong, add {option}.", option=option(column.handle, f"{column.target.key} [{claim.unit}]"))
    return harmless(about_column(column.header), message, cure)


def overruled_unit_doubt(header: str, chosen: Target, own_unit: str) -> Doubt | None:
    is_of_its_kind = factor_for(chosen.field.quantity, own_unit)
    if not (chosen.unit and is_of_its_kind) or is_same_unit(chosen, chosen.unit, own_unit):
        return None
    message = say(
        "The column {header} is read in {unit} as you chose, though its header says {other}.",
        header=header,
        unit=chosen.unit,
        other=own_unit,
    )
    return harmless(about_column(header), message)


def unused_pair_doubt(place: str, pair: Pair, could_hide_load: bool) -> Doubt:
    message = say(
        "{place} gives {key} as {value}, which is not used.",
        place=place,
        key=pair.match.target.key,
        value=quoted(as_text(pair.value)),
    )
    cure = say("If it holds for the rows, make it a column. If not, remove it.")
    return (left_open if could_hide_load else harmless)(place, message, cure)
