"""This module finds the reasons why a column is not read: another says the same, or it holds something else."""

import re
from collections.abc import Collection, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import islice
from math import isclose
from typing import Any, NamedTuple

from cardan.errors import Fault, quoted
from cardan.language import say
from cardan.read.fields.keys import Group, Target, dotted, fields_of, find_target
from cardan.read.fields.values import as_text, fold, is_blank, read_value, split_list
from cardan.read.method.rulefiles import method_inputs
from cardan.read.notation.numbers import Notation
from cardan.read.tables.choices import IGNORE, option
from cardan.read.tables.column_units import Column
from cardan.read.tables.layout import HEAD_ROWS, Layout
from cardan.read.tables.names import Grade, alias_of, declared, is_among

_DIGITS = re.compile(r"[0-9]+")
# A figure that a list repeats in another unit is rounded.
_SAME = 0.03


class Objection(NamedTuple):
    reason: str
    is_doubtful: bool = False
    refuses: bool = False


def _shaft_and_name(target: Target) -> tuple[str, str]:
    shaft, name = re.findall(r"^(shafts\.[^.]+\.)?(.*)", dotted(target.path))[0]
    return shaft, name


def set_of(target: Target) -> str:
    """Return one name for the columns that are read together or not at all."""
    shaft, name = _shaft_and_name(target)
    return shaft + next((str(keys[0]) for keys in declared()["sets"] if name.partition(".")[0] in keys), name)


def says_the_same(group: type[Group], target: Target, key: str) -> bool:
    shaft, name = _shaft_and_name(target)
    others = (shaft + each.removeprefix(group.prefix) for each in group.vocabulary.alternatives_of(group.prefix + name))
    # Each joint of a table may have its rating in another form.
    return group.prefix != "joint." and any(key == other or key.startswith(f"{other}.") for other in others)


def _may_stand_together(group: type[Group], one: Target, other: Target) -> bool:
    return group.vocabulary.may_stand_together(_shaft_and_name(one)[1], _shaft_and_name(other)[1])


def are_rivals(group: type[Group], one: Target, other: Target) -> bool:
    if _may_stand_together(group, one, other):
        return False
    return says_the_same(group, one, dotted(other.path)) or says_the_same(group, other, dotted(one.path))


def precedence(group: type[Group], column: Column) -> tuple[bool, int, int]:
    """A newer key is an everyday word to a table that was saved before it, and so comes after all others."""
    assert column.target
    order, key = declared()["precedence"], column.target.path[-1]
    return (
        column.may_predate_its_key(group),
        -column.grade,
        order.index(key) if key in order else -1,
    )


def is_foreign(target: Target, cell: Any) -> bool:
    """Tell whether a cell plainly holds something else: a name under `Motor`, or a tag such as P-101 under `Driven`."""
    if target.field.group:
        return "{" not in cell if isinstance(cell, str) else not isinstance(cell, dict | list | tuple)
    figures = _DIGITS.findall(str(cell)[:80]) if target.field.quantity.rows else []
    return any(figure not in _choices_of(str(target.path[-1])) for figure in figures)


@cache
def _choices_of(key: str) -> str:
    return " ".join(fold(name) for choice, own in method_inputs()[key].choices.items() for name in (choice, *own))


def is_readable(target: Target, cell: Any) -> bool:
    quantity = target.field.quantity
    for mark in ".,":
        with suppress(Fault):
            for item in split_list(cell, quantity) if target.field.many else [cell]:
                read_value(quantity, item, Notation(stated=mark), target.unit)
            return True
    return False


@dataclass
class Objections:
    layout: Layout
    group: type[Group]
    given: Collection[str]
    columns: Sequence[Column]

    def _target(self, at: int) -> Target:
        target = self.columns[at].target
        assert target
        return target

    def _rows(self, *columns: int) -> Iterator[list[Any]]:
        """Yield some cells of each row. Most questions are answered by the first rows."""
        header = self.layout.columns[columns[0]].main
        for number, cells in self.layout.sheet.rows():
            if number >= self.layout.first_row and not all(map(is_blank, cells)):
                own = [None if at >= len(cells) or is_blank(cells[at]) else cells[at] for at in columns]
                if not (isinstance(own[0], str) and own[0] == header):
                    yield own

    def _cells(self, at: int) -> Iterator[Any]:
        return (cell for (cell,) in self._rows(at) if cell is not None)

    def all_fit(self, at: int) -> bool:
        is_a_value = cache(lambda cell: cell == "-" or is_readable(self._target(at), cell))
        return all(isinstance(cell, Hashable) and is_a_value(cell) for cell in self._cells(at))

    def rivals_of(self, at: int, kept: Sequence[int]) -> frozenset[int]:
        """A data sheet may print a bore beside its wall, so there only a guess has rivals."""
        column, target = self.columns[at], self._target(at)
        if not column.is_lenient or (self.group.prefix and column.grade >= Grade.NAMED):
            return frozenset()
        own = [each.target for each in self.columns if each.target and set_of(each.target) == set_of(target)]
        own += filter(None, [find_target(self.group, set_of(target))])
        others = [
            at
            for at in kept
            if self._target(at) not in own and not _may_stand_together(self.group, target, self._target(at))
        ]
        return frozenset(
            other for other in others if any(are_rivals(self.group, each, self._target(other)) for each in own)
        )

    def against(self, at: int, kept: Sequence[int]) -> Objection | None:
        column, target = self.columns[at], self._target(at)
        for other in (self.columns[each] for each in kept if self._target(each).key == target.key):
            if not column.is_lenient and column.grade == other.grade:
                message = say(
                    "means {key}, as the column {other} does. Rename one, or add {option}.",
                    key=target.key,
                    other=other.header,
                    option=option(column.handle, IGNORE),
                )
                return Objection(message, refuses=True)
            return Objection(say("the column {other} says the same.", other=other.header), self._differ(at, other))
        if not column.is_lenient:
            return None
        return self._by_words(at) or next(map(Objection, self._reasons(at, kept)), None)

    def _differ(self, at: int, other: Column) -> bool:
        """Of two columns for one key, the one that is left may be the harder, unless they say the very same."""
        targets = self._target(at), other.target or self._target(at)
        for row in islice(self._rows(at, self.columns.index(other)), HEAD_ROWS):
            with suppress(Fault):
                own, kept = (
                    read_value(target.field.quantity, cell, Notation(stated="."), target.unit)
                    for target, cell in zip(targets, row, strict=True)
                )
                if isinstance(own, float) and not isclose(own, kept, rel_tol=_SAME):
                    return True
        return False

    def _by_words(self, at: int) -> Objection | None:
        """A word beats a guess, unless the guess is good and the word has empty cells to fill."""
        grade, target = self.columns[at].grade, self._target(at)
        keys = [key for key in self.given if key == dotted(target.path) or says_the_same(self.group, target, key)]
        is_good = grade > Grade.DOUBTFUL
        if grade >= Grade.NAMED or not keys or (is_good and any(cell is None for (cell,) in self._rows(at))):
            return None
        return Objection(say("{key} is given for all rows.", key=keys[0]), is_doubtful=is_good)

    def _reasons(self, at: int, kept: Sequence[int]) -> Iterator[str]:
        column, target = self.columns[at], self._target(at)
        is_spelt_out = column.is_spelt_out
        # A data sheet's drawing has dimensions of every letter.
        if len(column.header) <= 2 and column.grade == Grade.DOUBTFUL and "id" in fields_of(self.group):
            yield say("a symbol counts only in its exact case.")
        if next(self._cells(at), None) is None:
            return
        if is_among(target.unit, "doubtful_units") and all(
            is_among(as_text(cell), "mains") for cell in self._cells(at)
        ):
            yield say("it holds the frequency of the mains.")
        if self.group.prefix:
            yield from self._as_a_second_way(at, kept)
            return
        is_a_good_guess = column.grade in (Grade.SYMBOL, Grade.LIKELY) and not alias_of(column.header)
        is_meant = is_spelt_out or is_a_good_guess or target.field.quantity.is_fact
        if all(is_foreign(target, cell) or not (is_meant or is_readable(target, cell)) for cell in self._cells(at)):
            yield say("it holds something else, such as {cell}.", cell=quoted(next(self._cells(at))))
        if not is_spelt_out:
            yield from self._as_a_second_way(at, kept)

    def _as_a_second_way(self, at: int, kept: Sequence[int]) -> Iterator[str]:
        if rivals := sorted(self.rivals_of(at, kept)):
            rows = (others for cell, *others in self._rows(at, *rivals) if cell is not None)
            if self.columns[at].grade < Grade.NAMED or all(any(cell is not None for cell in others) for others in rows):
                yield say("the column {other} says the same.", other=self.columns[rivals[0]].header)
        beside = declared()["common_words"].get(self._target(at).key)
        if beside is not None and {*self.given, *(self._target(each).key for each in kept)}.isdisjoint(beside):
            yield say("the word has other meanings, and the duty does not need it.")
