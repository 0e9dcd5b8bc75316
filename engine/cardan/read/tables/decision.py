"""This module decides once for each column of a table whether it is read, guessed or not read, and in which unit."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from cardan.doubts import Doubt, about_column, harmless, left_open
from cardan.errors import Fault, InputError, quoted, refusal
from cardan.language import joined, say
from cardan.read.fields.keys import Group, Target
from cardan.read.fields.values import is_blank, read_value
from cardan.read.notation import units
from cardan.read.notation.numbers import Notation
from cardan.read.tables.choices import IGNORE, ColumnChoices, option
from cardan.read.tables.column_units import Claim, Column, Weight, claims_in, is_same_unit, settled_unit
from cardan.read.tables.doubts import overruled_unit_doubt, unit_doubt, unused_pair_doubt, with_doubt
from cardan.read.tables.header_rows import texts_of
from cardan.read.tables.keys_above import Pair, pairs_in
from cardan.read.tables.layout import Layout
from cardan.read.tables.motors import with_motor
from cardan.read.tables.names import (
    Grade,
    Match,
    earlier_results,
    holds_duties,
    holds_loads,
    is_among,
    is_newer_key,
    match_header,
)
from cardan.read.tables.rivals import Objections, are_rivals, precedence
from cardan.read.tables.unit_words import (
    UNIT_LABEL,
    bare_unit,
    factor_for,
    has_its_unit,
    is_everyday,
    is_number,
    mentions,
    name_and_unit,
)

_ANY_FIGURE = 2.5


class Decision:
    """`given` are the keys that the user's words give.

    Without `takes_unit_columns`, a cell holds all of its value. With `is_preview`, a column that would have the table
    refused is only not read.
    """

    def __init__(
        self,
        layout: Layout,
        group: type[Group],
        choices: ColumnChoices,
        given: Collection[str] = (),
        takes_unit_columns: bool = True,
        is_preview: bool = False,
    ) -> None:
        self.layout, self.sheet, self.group, self.given = layout, layout.sheet, group, given
        self.is_preview = is_preview
        self.columns: list[Column] = []
        self.claims: dict[int, list[Claim]] = {}
        self.noted: dict[str, Doubt] = {each.about: each for each in layout.doubts}
        self._name(choices)
        if holds_duties(group):
            self.columns = with_motor(
                group, self.columns, given, Objections(layout, group, given, self.columns).all_fit
            )
        # A unit that does not fit shows that a column is something else, before it can oust another.
        self._settle_units()
        self._settle_rivals()
        if takes_unit_columns:
            self._find_unit_columns()
        self._collect_claims()
        self._settle_units()
        later = self._later_figures()
        self.columns = [
            with_doubt(group, self.columns, at, later.get(at) or self._filled(at)) for at in range(len(self.columns))
        ]

    def _later_figures(self) -> dict[int, list[Any]]:
        """A column that starts empty, as that of a gear beside direct drives, may have a figure further down."""
        sought, found = set(), {}
        for at, column in enumerate(self.columns):
            if not column.target and all(is_among(str(cell), "no_gear") for cell in self._filled(at)):
                doubt = with_doubt(self.group, self.columns, at, [_ANY_FIGURE]).doubt
                sought |= {at} if doubt and doubt.could_hide_load and not column.doubt else set()
        for number, cells in self.sheet.rows() if sought else ():
            for at in sought if number >= self.layout.first_row else ():
                if at not in found and at < len(cells) and cells[at] and is_number(cells[at]):
                    found[at] = [cells[at]]
            if len(found) == len(sought):
                break
        return found

    def _targets(self, only_numeric: bool = False) -> dict[int, Target]:
        targets = {at: column.target for at, column in enumerate(self.columns) if column.target}
        return {at: target for at, target in targets.items() if target.is_numeric or not only_numeric}

    def _filled(self, at: int) -> list[Any]:
        return [cells[at] for cells in self.layout.body if at < len(cells) and not is_blank(cells[at])]

    def _name(self, choices: ColumnChoices) -> None:
        matches = [cells.match(self.group) for cells in self.layout.columns]
        names = []
        for cells, (match, _) in zip(self.layout.columns, matches, strict=True):
            is_plain = match == match_header(self.group, cells.main) and (match or not cells.above)
            names.append(cells.main if is_plain else " ".join(cells.words))
        letters = list(map(self.sheet.letter, range(len(names))))
        ways = [
            (name, cells.main, name_and_unit(name)[0]) for name, cells in zip(names, self.layout.columns, strict=True)
        ]
        chosen, written = choices.of(self.group, ways, letters), [way for own in ways for way in set(own)]
        chosen = dict.fromkeys(earlier_results(names)) | chosen
        for at, (name, (match, claims)) in enumerate(zip(names, matches, strict=True)):
            by_letter = f"{letters[at]}:{letters[at]}" if letters[at] in written else letters[at]
            is_typeable = re.fullmatch(r"[^\"$`!\\\n]{1,40}", name) and written.count(name) == 1
            column = Column(name, name if is_typeable else by_letter)
            if target := chosen.get(at):
                own = (match and match.target.unit) or _unit_in(self.layout.columns[at].main, target)
                match = Match(target if target.unit else replace(target, unit=own), Grade.CHOSEN)
                doubt = overruled_unit_doubt(name, target, own)
                column = replace(column, has_chosen_unit=bool(target.unit), doubt=doubt)
            elif at in chosen:
                match, column = None, replace(column, grade=Grade.CHOSEN)
            if match:
                is_lenient = match.grade < Grade.NAMED or (at not in chosen and is_newer_key(self.group, match.target))
                column = replace(column, target=match.target, grade=match.grade, is_lenient=is_lenient)
                place = self.sheet.place_of_cell(self.layout.header_row, at) if self.sheet.source else ""
                stated = [Claim(match.target.unit, place), *claims] if match.target.is_numeric else []
                self.claims[at] = [claim for claim in stated if claim.unit]
            self.columns.append(column)

    def _may_be_something_else(self, column: Column, claims: Sequence[Claim]) -> bool:
        """A good guess is given up only for the unit of another quantity, as T is for mm."""
        assert column.target
        is_weak = column.grade == Grade.DOUBTFUL or is_newer_key(self.group, column.target)
        first = claims[0].unit
        is_other = units.measures(first) and not factor_for(column.target.field.quantity, first)
        return column.is_lenient and bool(is_weak or is_other)

    def _settle_units(self) -> None:
        for at, target in self._targets(only_numeric=True).items():
            column, claims = self.columns[at], self.claims.get(at, [])
            try:
                unit = settled_unit(column, claims)
            except InputError as error:
                if not (self.is_preview or self._may_be_something_else(column, claims)):
                    raise
                self._leave(at, error.problems[0].message, with_cure=False, is_doubtful=column.is_spelt_out)
                if not self._may_be_something_else(column, claims):
                    self.columns[at] = replace(self.columns[at], unsettled=target)
                continue
            header = column.header
            if unit and unit != target.unit and not column.has_chosen_unit:
                # A table that is written from this one must say it too.
                header = f"{header} [{unit}]"
                is_read_again = (match := match_header(self.group, header)) and match.target.unit == unit
                # A doubtful guess must not come back under the key's own name.
                keeps_its_name = is_read_again or column.grade in (Grade.CHOSEN, Grade.DOUBTFUL)
                header = header if keeps_its_name else f"{target.key} [{unit}]"
            self.columns[at] = replace(column, header=header, target=replace(target, unit=unit))
            for claim in claims:
                if claim.weight is not Weight.CLEAR and not is_same_unit(target, claim.unit, unit) and not unit:
                    self.noted.setdefault(f"named {claim.unit}", unit_doubt(self.columns[at], claim))

    def _leave(self, at: int, reason: str, with_cure: bool = True, is_doubtful: bool = False) -> None:
        column = self.columns[at]
        assert column.target
        message = say(
            "The column {header} is not read as {key}: {reason}",
            header=column.header,
            key=column.target.key,
            reason=reason,
        )
        # Beside a power, "Motor RPM" can only be the speed.
        key = str(column.target.path[-1]) if column.grade == Grade.LIKELY else column.target.key
        cure = option(column.handle, IGNORE)
        if with_cure and column.target.field.group is None:
            message = joined(" ", (message, say("If it is that, add {option}.", option=option(column.handle, key))))
        else:
            cure = say("If the column means something else, add {option}.", option=cure)
        of_kind = left_open if is_doubtful and holds_loads(self.group) else harmless
        doubt = of_kind(about_column(column.header), message, cure)
        self.columns[at] = Column(column.header, column.handle, doubt=doubt)

    def _settle_rivals(self) -> None:
        objections = Objections(self.layout, self.group, self.given, list(self.columns))
        kept: list[int] = []
        for at in sorted(self._targets(), key=lambda at: precedence(self.group, self.columns[at])):
            objection = objections.against(at, kept)
            if objection and objection.refuses and not self.is_preview:
                raise refusal(objection.reason, self.columns[at].header, self.sheet.source)
            if objection:
                self._leave(at, objection.reason, not objection.refuses, objection.is_doubtful)
            else:
                self.columns[at] = replace(self.columns[at], yields_to=objections.rivals_of(at, kept))
                kept.append(at)

    def _find_unit_columns(self) -> None:
        numeric = self._targets(only_numeric=True)
        for at, target in numeric.items():
            cells = self._filled(at)
            if any(map(is_number, cells)) and all(has_its_unit(target.field.quantity, cell) for cell in cells):
                self.columns[at] = replace(self.columns[at], has_own_units=True)
        for at, column in enumerate(self.columns):
            is_labelled = UNIT_LABEL.search(column.header)
            named = match_header(self.group, UNIT_LABEL.sub("", column.header).strip(" _.")) if is_labelled else None
            owner = next((own for own, to in numeric.items() if named and to.key == named.target.key), at - 1)
            is_free = not column.target and column.grade != Grade.CHOSEN
            if (
                is_free
                and owner in numeric
                and self._holds_units_of(owner, at, is_sure=bool(named) or not column.header)
            ):
                self.columns[owner] = replace(self.columns[owner], unit_column=at, has_own_units=True)

    def _holds_units_of(self, owner: int, at: int, is_sure: bool) -> bool:
        column, header = self.columns[owner], self.columns[at].header
        if not column.target or column.target.field.many or column.has_chosen_unit or column.unit_column is not None:
            return False
        quantity, written = column.target.field.quantity, [bare_unit(str(cell)) for cell in self._filled(at)]
        foreign = [unit for unit in written if not factor_for(quantity, unit)]
        if UNIT_LABEL.search(header):
            if foreign and is_newer_key(self.group, column.target):
                self._leave(
                    owner, say("it may be in {unit}.", unit=quoted(foreign[0])), is_doubtful=column.is_spelt_out
                )
                return False
        elif header and (foreign or any(map(is_everyday, written))):
            # Under another header, W may be a hall and hp a stage.
            return False
        # A column headed "Unit" might be meant for another column of the same kind as well.
        is_shared = not is_sure and any(
            other != owner and to.field.quantity.unit == quantity.unit and not (to.unit or self._has_units(other))
            for other, to in self._targets(only_numeric=True).items()
        )
        converts = any(factor_for(quantity, unit) not in (None, 1) for unit in written)
        return converts and quantity.kind != "money" and not is_shared

    def _has_units(self, at: int) -> bool:
        following = self.columns[at + 1].header if at + 1 < len(self.columns) else ""
        return self.columns[at].has_own_units or bool(UNIT_LABEL.search(following))

    def _collect_claims(self) -> None:
        sheet = self.sheet
        titles = [(text, sheet.place_of_cell(row, at), True) for row, at, text in self._remarks()]
        # A comment may be meant for its own cell alone, so it never settles a column's unit.
        cells = ((at + 1, row - 1, text) if sheet.transposed else (row, at, text) for row, at, text in sheet.comments)
        others = [(text, sheet.place_of_cell(row, at), False) for row, at, text in cells]
        for text, place, may_settle in (*titles, *others, (sheet.name, sheet.source, False)):
            for at, claim in claims_in(text, place, self.group, self._targets(only_numeric=True)):
                if claim.weight is not Weight.CLEAR or (may_settle and not self.columns[at].has_own_units):
                    self.claims.setdefault(at, []).append(claim)

    def _remarks(self) -> Iterator[tuple[int, int, str]]:
        """Yield the texts around the table, but for the keys above its header, which are taken."""
        layout = self.layout
        for at, column in enumerate(list(self.columns)):
            if not (column.target or column.grade == Grade.CHOSEN or self._filled(at)):
                yield layout.header_row, at, column.header
        for number, cells in layout.titles:
            taken = [at for pair in pairs_in(self.group, cells) if self._take(number, pair) for at in pair.places]
            yield from ((number, at, text) for at, text in texts_of(cells).items() if at not in taken)
        yield from layout.remarks

    def _take(self, row: int, pair: Pair) -> bool:
        """Fill a column's empty cells with a value from above the header. Tell whether the pair is dealt with."""
        target, targets = pair.match.target, self._targets()
        at = next((at for at, other in targets.items() if other.key == target.key), None)
        try:
            value = read_value(target.field.quantity, pair.value, Notation(), target.unit)
        except Fault:
            value = None
        is_sure = pair.match.grade in (Grade.SYMBOL, Grade.NAMED) and not is_newer_key(self.group, target)
        has_a_rival = any(are_rivals(self.group, target, other) for other in targets.values())
        if value is None or not is_sure or has_a_rival or target.field.group:
            if at is None:
                place = self.sheet.place_of_cell(row, pair.places[0])
                is_a_load = holds_loads(self.group) and value is not None and target.field.quantity.harder
                could_hide_load = bool(is_a_load) and target.key not in self.given
                self.noted.setdefault(place, unused_pair_doubt(place, pair, could_hide_load))
            return is_number(pair.value)
        if at is None:
            self.claims[len(self.columns)] = [Claim(target.unit, self.sheet.place(row))] if target.unit else []
            self.columns.append(Column(target.with_unit, target.key, target, common=pair.value))
            return True
        if target.is_numeric and (target.unit or targets[at].unit) and isinstance(value, float):
            value = (value - units.zero_point(targets[at].unit, target.field.quantity.unit)) / (
                factor_for(target.field.quantity, targets[at].unit) or 1
            )
        else:
            value = pair.value
        if self.columns[at].common not in (None, value):
            raise refusal(say("is given twice above the header. Remove one of them."), target.key, self.sheet.source)
        self.columns[at] = replace(self.columns[at], common=value)
        return True


def _unit_in(header: str, target: Target) -> str:
    """Return the unit in a header that the user has given a key, as in Pmot_hp."""
    last = re.split(r"[\s_]", header)[-1]
    found = (name_and_unit(header)[1], last if factor_for(target.field.quantity, last) and last != header else "")
    return next(filter(None, (*found, *(each.unit for each in mentions(header)))), "") if target.is_numeric else ""
