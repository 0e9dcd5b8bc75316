"""A Table gives its readers the known columns, the rows, and a line that says what was taken."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

from cardan import limits
from cardan.doubts import Doubt, harmless
from cardan.errors import Problem, quoted, refusal
from cardan.language import joined, listing, phrase, say
from cardan.read.fields.keys import Group, fields_of
from cardan.read.fields.values import as_text, evidence_of, is_blank, split_list
from cardan.read.files.cells import Unsaved
from cardan.read.files.sheets import Row, Sheet
from cardan.read.notation.numbers import DecimalCandidates
from cardan.read.notation.words import fold
from cardan.read.tables.choices import IGNORE, ColumnChoices, option
from cardan.read.tables.column_units import Column
from cardan.read.tables.decision import Decision
from cardan.read.tables.keys_above import Pair, pairs_in
from cardan.read.tables.layout import HEAD_ROWS, Layout, frame_layout, layout_of, score_of
from cardan.read.tables.names import Grade
from cardan.read.tables.rows import Header, RowReader
from cardan.read.tables.unit_words import Measured

_SUMS = frozenset(
    ("total", "totals", "sum", "subtotal", "sub-total", "grand total", "summe", "gesamt", "gesamtsumme",
     "zwischensumme", "σ", "∑")
)  # fmt: skip
# A load class may be called so too.
_AVERAGES = frozenset(("average", "mittelwert"))
_COLUMNS_NAMED = 8
ABOUT_RESULTS = "About the results"
_TYPICAL = ("torque", "speed", "angle", "life", "part", "id", "rating", "price")


@dataclass(frozen=True)
class Table(Header):
    @property
    def keys(self) -> dict[str, int]:
        return {target.key: at for at, target in self.targets.items()}

    @property
    def other_columns(self) -> list[str]:
        read = {*self.targets, *(column.unit_column for column in self.columns)}
        return [header for column, header in enumerate(self.headers) if header and column not in read]

    @property
    def doubts_of_all_rows(self) -> list[Doubt]:
        """They are complete once the rows have been read."""
        return [*(harmless(self.sheet.source, each) for each in self.sheet.warnings), *self.noted.values()]

    @property
    def doubts(self) -> list[Doubt]:
        return [*(each.doubt for each in self.columns if each.doubt), *self.doubts_of_all_rows]

    @property
    def warnings(self) -> list[str]:
        return [each.text for each in self.doubts]

    @property
    def all_doubts(self) -> list[Doubt]:
        """Return the doubts of a table that is not written out again, so that its other columns would be lost."""
        is_told = {column.header for column in self.columns if column.doubt or column.grade == Grade.CHOSEN}
        others = [header for header in self.other_columns if header not in is_told]
        message = say("{file}: not read: {columns}.", file=self.sheet.source, columns=listing(others, 30))
        return [*self.doubts, harmless(self.sheet.source, message)] if others else self.doubts

    def with_column(self, at: int, column: Column) -> "Table":
        return replace(self, columns=[*self.columns[:at], column, *self.columns[at + 1 :]])

    def without(self, at: int, doubt: Doubt | None = None) -> "Table":
        return self.with_column(at, Column(self.columns[at].header, self.columns[at].handle, doubt=doubt))

    @property
    def description(self) -> str:
        columns = self.in_short if len(self.targets) > _COLUMNS_NAMED else listing(map(self._taken, self.targets))
        return say("{file}: read {columns}.", file=self.sheet.source or say("table"), columns=columns)

    @property
    def needs_no_remark(self) -> bool:
        """Each header is a key, with the unit where there is one."""
        return all(map(self._is_as_headed, self.targets)) and not self._assumed_units()

    @property
    def in_short(self) -> str:
        """Name the columns whose header is not simply their key, and count the others."""
        texts = [self._taken(at) for at in self.targets if not self._is_as_headed(at)]
        if count := len(self.targets) - len(texts):
            rest = say("{count} columns as headed", count=count) if count > 1 else say("1 column as headed")
            units = self._assumed_units()
            texts.append(say("{columns}, in {units}", columns=rest, units=joined(", ", units)) if units else rest)
        return listing(texts, len(texts))

    def _assumed_units(self) -> list[str]:
        bare = (target for at, target in self.targets.items() if self._is_as_headed(at) and not target.unit)
        return [phrase(unit) for unit in dict.fromkeys(target.field.quantity.unit for target in bare) if unit]

    def _is_as_headed(self, at: int) -> bool:
        target, column = self.targets[at], self.columns[at]
        is_added = at >= len(self.headers) - self.added
        has_other_units = column.has_own_units or column.has_chosen_unit or at in self._measured_columns
        return not (is_added or has_other_units) and fold(_without_unit(column.header)) == fold(target.key)

    def _taken(self, column: int) -> str:
        target, header = self.targets[column], self.headers[column]
        unit = target.unit or target.field.quantity.unit
        key = target.key + " [" + phrase(unit) + "]" if unit else target.key
        if column >= len(self.headers) - self.added:
            return say("{key} = {value} from above the header", key=key, value=as_text(self.columns[column].common))
        if self.columns[column].has_own_units or column in self._measured_columns:
            key = say("{key} in the unit of each cell", key=target.key)
        name = _without_unit(header)
        return key if fold(name) == fold(target.key) else say("{header} as {key}", header=name, key=key)

    @cached_property
    def _head(self) -> list[list[Any]]:
        return [cells for _, cells in islice(self.rows(), HEAD_ROWS)]

    @cached_property
    def _measured_columns(self) -> set[int]:
        measured = {at for cells in self._head for at, cell in enumerate(cells) if isinstance(cell, Measured)}
        return {at for at in measured if self.targets[at].field.quantity.kind != "money"}

    def rows(self) -> Iterator[Row]:
        """Yield the entries. A text among them that puts the unit of all in doubt has the table refused."""
        return RowReader(self).rows(self.sheet.rows())

    def row_error(self, cells: Sequence[Any]) -> str | None:
        if len(cells) > len(self.headers) and not all(map(is_blank, cells[len(self.headers) :])):
            return say("This row has more cells than the header. Put a value that contains the separator in quotes.")
        if holds_totals(cells):
            return say("This row holds totals. Remove it; if its first cell is a name, add a word to that.")
        if not self.sheet.has_unsaved:
            return None
        for column, target in self.targets.items():
            if isinstance(cells[column], Unsaved) and target.key != "name":
                return say(
                    "This row has no saved result for {key}: {formula}. Open the workbook, recalculate it "
                    "(Ctrl+Shift+F9 in LibreOffice) and save it.",
                    key=target.key,
                    formula=quoted(cells[column]),
                )
        return None

    def records(self, problems: list[Problem], most: int = limits.LIST_ROWS) -> Iterator[tuple[dict[str, Any], str]]:
        """Yield each row's known columns as a mapping whose keys carry their units, with its place."""
        keys = {column: target.with_unit for column, target in self.targets.items()}
        for count, (number, cells) in enumerate(self.rows()):
            if count >= most:
                message = say("has more than the limit of {most:,} rows. Split it.", most=most)
                raise refusal(message, place=self.sheet.source)
            record: dict[str, Any] = {}
            for column, key in keys.items():
                cell = cells[column] if column < len(cells) else None
                if isinstance(cell, Measured):
                    record[f"{self.targets[column].key} [{cell.unit}]"] = cell.number
                elif not is_blank(cell):
                    record[key] = cell
            if error := self.row_error(cells):
                problems.append(Problem(error, place=self.place(number)))
            elif record:
                yield record, self.place(number)

    def evidence(self, most_rows: int | None = None, columns: Iterable[int] = ()) -> Iterator[DecimalCandidates]:
        """Yield what the numeric columns say about the decimal mark. An order number such as 1.1 says nothing."""
        numeric = [(at, self.targets[at]) for at in columns or self.targets if self.targets[at].is_numeric]
        seen: set[tuple[int, str]] = set()
        for _, cells in islice(self.rows(), most_rows):
            for column, target in numeric:
                cell = cells[column] if column < len(cells) else None
                if isinstance(cell, str) and ("." in cell or "," in cell) and (column, cell) not in seen:
                    if isinstance(cell, Measured) and not isinstance(cell.number, str):
                        continue
                    if len(seen) < 100_000:
                        seen.add((column, cell))
                    for item in split_list(cell, target.field.quantity) if target.field.many else [cell]:
                        yield evidence_of(item, target.field.quantity, target.unit, is_cell=True)

    def misspelt_columns(self) -> list[Problem]:
        """A table whose unread columns are lost is refused for one that is nearly a key."""
        problems = []
        for column in (each for each in self.columns if each.misspelt):
            message = say(
                "is not a known column. Did you mean {key}? Rename it, or add {option} or {other}.",
                key=column.misspelt,
                option=option(column.handle, column.misspelt),
                other=option(column.handle, IGNORE),
            )
            problems.append(Problem(message, column.header, self.place(self.header_row)))
        return problems

    def keys_above(self, group: type[Group]) -> Iterator[tuple[str, Pair]]:
        """Yield the keys of another group that stand above the header, as "Currency: EUR" does, with their places."""
        for number, cells in islice(self.sheet.rows(), max(0, self.header_row - 1)):
            yield from ((self.sheet.place_of_cell(number, pair.places[0]), pair) for pair in pairs_in(group, cells))

    def checked(self) -> "Table":
        if self.targets:
            return self
        keys = [key for key in _TYPICAL if key in fields_of(self.group)]
        message = say(
            "has no header row with a known key. Name the columns, such as {keys}, or add {option}.",
            keys=", ".join(keys),
            option=option("A", keys[0] if keys else "KEY"),
        )
        raise refusal(joined(" ", (message, *self.warnings)), place=self.sheet.source)


def _without_unit(header: str) -> str:
    return " ".join(re.sub(r"\s*[(\[][^()\[\]]*[)\]]$", "", header).split()) or header


def is_total(cell: object, words: frozenset[str] = _SUMS | _AVERAGES) -> bool:
    return isinstance(cell, str) and cell.strip(' :"').lower() in words


def holds_totals(cells: Sequence[Any]) -> bool:
    return is_total(next((cell for cell in cells if cell), None))


def holds_sums(cells: Sequence[Any]) -> bool:
    return is_total(next((cell for cell in cells if cell), None), _SUMS)


def holds_anything(sheet: Sheet) -> bool:
    return any(not all(map(is_blank, cells)) for _, cells in sheet.rows())


def left_out(sheets: Iterable[Sheet]) -> list[Doubt]:
    """Return the doubt that these sheets are not read."""
    names = [sheet.name for sheet in sheets if holds_anything(sheet)]
    message = say("Sheets left out: {sheets}.", sheets=listing(names, 20))
    return (
        [harmless(listing(names, 20), message, say("To have one read, save it as a file of its own."))] if names else []
    )


def first_table(
    sheets: Sequence[Sheet], group: type[Group], choices: ColumnChoices | None = None, given: Collection[str] = ()
) -> Table:
    """Return the table of the first sheet that has one. `given` are the keys that the user's words give."""
    return unchecked_table(sheets, group, choices or ColumnChoices(), given).checked()


def unchecked_table(
    sheets: Sequence[Sheet],
    group: type[Group],
    choices: ColumnChoices,
    given: Collection[str] = (),
    is_preview: bool = False,
) -> Table:
    """Return the first table even if none of its columns is known. A text file takes the delimiter that gives most."""
    sheets = [sheet for sheet in sheets if sheet.name != ABOUT_RESULTS] or sheets
    chosen = sheets[0]
    scores = [score_of(sheet, group, choices) for sheet in sheets] if len(sheets) > 1 else []
    if scores and chosen.dialect:
        ranks = [(score.sure, not score.turned, score.known) for score in scores]
        chosen = sheets[ranks.index(max(ranks))]
    elif scores:
        # A cover sheet may list a few keys with their values, which is no reason to pass over a header row.
        order = sorted(range(len(sheets)), key=lambda at: (scores[at].turned, not scores[at].sure))
        chosen = sheets[next((at for at in order if scores[at].known > 1), 0)]
    layout = layout_of(chosen, group, choices)
    table = _table(layout, Decision(layout, group, choices, given, is_preview=is_preview))
    for doubt in () if chosen.dialect else left_out(sheet for sheet in sheets if sheet is not chosen):
        table.note(doubt)
    return table


def frame_table(
    sheet: Sheet, headers: Sequence[str], group: type[Group], choices: ColumnChoices, given: Collection[str] = ()
) -> Table:
    """Return a table whose cells are read by column, not through `rows`."""
    layout = frame_layout(sheet, headers)
    table = _table(layout, Decision(layout, group, choices, given, takes_unit_columns=False))
    # Reading the first rows refuses a row or column of units.
    list(islice(table.rows(), HEAD_ROWS))
    return table


def _table(layout: Layout, decision: Decision) -> Table:
    added, rows = len(decision.columns) - len(layout.columns), (layout.header_row, layout.first_row)
    return Table(
        layout.sheet, decision.group, decision.columns, *rows, added, frozenset(layout.headings), noted=decision.noted
    )
