"""This module reads the rows below a header: entries with their cells made plain, and what people put between them."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from functools import cached_property
from operator import itemgetter
from typing import Any

from cardan.doubts import Doubt, harmless
from cardan.errors import InputError, quoted, refusal
from cardan.language import say
from cardan.read.fields.keys import Group, Target
from cardan.read.fields.values import is_blank
from cardan.read.files.cells import Formatted
from cardan.read.files.sheets import Row, Sheet
from cardan.read.notation.bounds import split_bound
from cardan.read.notation.numbers import split_number
from cardan.read.tables.column_units import (
    Claim,
    Column,
    Weight,
    claims_in,
    is_same_unit,
    measured_in,
    settled_unit,
    unit_refusal,
)
from cardan.read.tables.doubts import unit_doubt
from cardan.read.tables.header_rows import RowSorter, texts_of
from cardan.read.tables.names import FOOTNOTE_MARK, Grade, holds_duties, match_header
from cardan.read.tables.unit_words import (
    UNIT_LABEL,
    Measured,
    bare_unit,
    factor_for,
    is_bare,
    is_number,
    mentions,
    with_its_format,
)

_DASHES = frozenset(("-", "–", "—", "−", "--", "---", "n/a", "N/A", "n.a.", "k.A.", "k. A."))
_UNKNOWN = re.compile(
    r"[-–—−]{1,3}|n/a|n\. ?a\.|k\. ?a\.|((?:up)?on request|auf anfrage|a\. ?a\.|tb[dca])", re.IGNORECASE
)
_FOOTNOTED = re.compile(rf"(.*?[^\s*†‡])\s*(?:{FOOTNOTE_MARK}|(?<=\d)(?<!\b10)[¹²³⁴⁵⁶⁷⁸⁹])")
_NOTE = re.compile(
    rf"^(?:{FOOTNOTE_MARK}|[¹²³⁴#]|(?:notes?|hinweis|anmerkung|source|quelle)\b)|:$|(?:\S+ ){{2}}\S+\.$", re.I
)
_NO_MARK = re.compile(r"\d[\w .,°/%;]*").fullmatch
_NUMBERS = frozenset((float, int))


@dataclass(frozen=True)
class Header:
    """A header holds the decision on each column. The last `added` ones hold only a value from above the header."""

    sheet: Sheet
    group: type[Group]
    columns: Sequence[Column]
    header_row: int
    first_row: int
    added: int = 0
    headings: frozenset[tuple[str, ...]] = frozenset()
    has_subheadings: bool = False
    """A few words alone in a row are taken for a subheading, rather than for an entry without values."""
    noted: dict[str, Doubt] = field(default_factory=dict)
    """There is one doubt for each cause."""

    @cached_property
    def headers(self) -> list[str]:
        return [column.header for column in self.columns]

    @cached_property
    def targets(self) -> dict[int, Target]:
        return {at: column.target for at, column in enumerate(self.columns) if column.target}

    def place(self, row: int) -> str:
        return self.sheet.place(row)

    def note(self, doubt: Doubt, cause: str = "") -> None:
        self.noted.setdefault(cause or doubt.message, doubt)


class RowReader:
    """`on_note` is told of each subheading or note: its row and its cells."""

    def __init__(self, table: Header, on_note: Callable[[int, list[Any]], None] = lambda *_: None) -> None:
        self.table, self.on_note, columns = table, on_note, dict(enumerate(table.columns))
        self.numeric = {at: target for at, target in table.targets.items() if target.is_numeric}
        self.sorter = RowSorter(table.group, table.headers, self.numeric)
        self.width = len(columns) - table.added
        self.words = [at for at, to in table.targets.items() if at not in self.numeric and to.key not in ("name", "id")]
        self.unit_columns = {at: each.unit_column for at, each in columns.items() if each.unit_column is not None}
        self.common = {at: each.common for at, each in columns.items() if each.common is not None}
        ignored = (at for at, each in columns.items() if each.grade == Grade.CHOSEN and not each.target)
        taken = {*self.numeric, *self.words, *self.unit_columns.values(), *ignored}
        self.others = [at for at in range(self.width) if at not in taken]
        self.unit_labels = {at for at in self.others if UNIT_LABEL.search(table.headers[at])}
        self.harmless: set[str] = set()

    def confirm(self, at: int, claim: Claim) -> None:
        """Refuse a claim that comes among the rows and changes a column's unit. For a newer key, only warn of it."""
        column, target = self.table.columns[at], self.numeric[at]
        is_fixed = target.unit or claim.weight is Weight.CLEAR
        try:
            settled_unit(column, [Claim(target.unit, claim.place), claim] if is_fixed else [claim])
        except InputError:
            if not column.may_predate_its_key(self.table.group):
                raise
        if not (target.unit or column.has_own_units or is_same_unit(target, claim.unit, "")):
            self.table.note(unit_doubt(column, claim), f"named {claim.unit}")

    def check_remark(self, number: int, at: int, text: str, in_a_row: bool) -> None:
        place = self.table.sheet.place_of_cell(number, at)
        for column, claim in claims_in(text, place, self.table.group, self.numeric, in_a_row):
            self.confirm(column, claim)

    def rows(self, rows: Iterable[Row]) -> Iterator[Row]:
        table, width = self.table, self.width
        given = [at for at in self.numeric if at < width]
        numbers_of = itemgetter(*given, given[0]) if given else lambda cells: ("",)
        is_text = table.sheet.dialect is not None
        are_bare = _are_digits if is_text else _are_numbers if table.sheet.name else lambda cells: False
        is_completed = bool(self.unit_columns or self.common)
        for number, cells in rows:
            if number < table.first_row:
                continue
            # Most rows hold bare numbers, and need no closer look.
            is_plain = len(cells) == width and are_bare(numbers_of(cells))
            if not is_plain:
                if all(map(is_blank, cells)) or not self.is_entry(number, cells):
                    continue
                self.make_plain(number, cells)
                if all(map(is_blank, cells)):
                    continue
            if not is_text:
                self.show_labels(number, cells)
            self.check_texts(number, cells)
            yield number, self.completed(number, cells) if is_completed else cells

    def check_texts(self, number: int, cells: list[Any]) -> None:
        count = len(cells)
        for at in self.words:
            if at < count and isinstance(cells[at], str):
                cells[at] = self.plain_text(number, at, cells[at])
        for at in self.others if count <= self.width else (*self.others, *range(self.width, count)):
            cell = cells[at] if at < count else None
            if isinstance(cell, str) and _may_state_a_unit(cell) and cell not in self.harmless:
                self.check_text(number, at, cell)

    def plain_text(self, number: int, at: int, text: str) -> str:
        """Return a cell's text without its footnote, or nothing for a dash, which says that no value is given."""
        if at not in self.numeric:
            return "" if text in _DASHES and at in self.words else text
        is_bare_figure = not text or (text.isascii() and _NO_MARK(text))
        return text if is_bare_figure else self.unmarked(number, at, text, self.numeric[at].key)

    def is_entry(self, number: int, cells: list[Any]) -> bool:
        """A repeated header, a subheading and a footnote are no entries."""
        table = self.table
        if any(_is_value(cells[at]) for at in self.numeric if at < len(cells)) and not _has_unit_label(cells):
            return True
        texts = texts_of(cells)
        if tuple(texts.values()) in table.headings:
            return False
        if not self.numeric and len(set(texts.values())) > 1:
            return True
        stated, is_note = self.sorter.units_in(cells, is_below=True), self.is_note(cells, texts)
        if self.is_another_header(texts, stated is not None):
            message = say("starts a second table with other columns. Put it in a file of its own.")
            raise refusal(message, place=table.place(number))
        known = {at: unit for at, unit in (stated or {}).items() if not unit or measured_in(self.numeric, unit)}
        for at, text in texts.items():
            if at in known:
                # A header that is repeated without its unit stands for the method's.
                self.confirm(at, Claim(known[at], table.sheet.place_of_cell(number, at)))
            else:
                self.check_remark(number, at, text, in_a_row=not (is_note or at in self.numeric or len(texts) == 1))
        if known and known == stated:
            return False
        if not is_note:
            return True
        warning = say(
            "{place} and any like it are taken for subheadings or notes: {text}.",
            place=table.place(number),
            text=quoted(next(iter(texts.values()))),
        )
        table.note(harmless(table.place(number), warning), "note")
        self.on_note(number, cells)
        return False

    def is_another_header(self, texts: dict[int, str], fits: bool) -> bool:
        """`fits` says that some of its cells belong to the columns that they stand in."""
        targets = self.table.targets
        keys = {at: match.target.key for at, text in texts.items() if (match := match_header(self.table.group, text))}
        if not fits:
            return len(set(keys.values())) > 1 and not keys.keys().isdisjoint(self.numeric)
        return len(keys) > 2 and any(at in targets and key != targets[at].key for at, key in keys.items())

    def is_note(self, cells: list[Any], texts: dict[int, str]) -> bool:
        if not texts or sum(not is_blank(cell) for cell in cells) > len(texts):
            return False
        at, text = next(iter(texts.items()))
        if len(set(texts.values())) > 1:
            # A comma has split the sentence, or the mark has a cell of its own.
            return at == 0 and bool(re.match(FOOTNOTE_MARK, text))
        is_merged = len(texts) > 2 and at not in self.numeric and not self.table.sheet.dialect
        if is_merged or _NOTE.search(text) or any(mention.stated for mention in mentions(text)):
            return True
        if holds_duties(self.table.group):
            # A tag such as P-101 is a drive whose figures are missing.
            has_words = len(text.split()) > 1 and re.search(r"[^\W\d_]{4}(?![-_]?\d)", text)
            is_wordy = has_words or (len(text) > 3 and not re.search(r"\d", text))
            return self.table.has_subheadings and at not in (*self.numeric, *self.words) and bool(is_wordy)
        is_id = at in self.table.targets and self.table.targets[at].key == "id"
        return self.table.has_subheadings and (not is_id or " " in text or (len(text) > 3 and text.isalpha()))

    def make_plain(self, number: int, cells: list[Any]) -> None:
        for at in self.numeric:
            cell = cells[at] if at < len(cells) else None
            if isinstance(cell, Formatted):
                cells[at] = self.formatted(number, at, cell)
            elif isinstance(cell, str):
                cells[at] = self.plain_text(number, at, cell)

    def formatted(self, number: int, at: int, cell: Formatted) -> str | float:
        target = self.table.targets[at]
        if self.table.columns[at].has_chosen_unit and factor_for(target.field.quantity, bare_unit(cell.look.after)):
            return float(cell) * cell.look.scale
        shown = with_its_format(cell, target.field.quantity, target.unit)
        if isinstance(shown, Measured) and target.unit and not is_same_unit(target, shown.unit, target.unit):
            self.confirm(at, Claim(shown.unit, self.table.sheet.place_of_cell(number, at)))
        if cell.look.before.strip() == "$" and any(to.key == "currency" for to in self.table.targets.values()):
            return float(cell)
        return shown

    def unmarked(self, number: int, at: int, cell: str, key: str) -> str:
        table = self.table
        if (footnoted := _FOOTNOTED.fullmatch(cell.strip()[:100])) and (
            is_number(footnoted[1]) or _UNKNOWN.fullmatch(footnoted[1])
        ):
            if "footnote" not in table.noted:
                warning = say(
                    "{place} and any like it are read without their footnotes: {text}. See that these do not apply.",
                    place=table.sheet.place_of_cell(number, at),
                    text=quoted(cell),
                )
                table.note(harmless(table.sheet.place_of_cell(number, at), warning), "footnote")
            cell = footnoted[1]
        unknown = _UNKNOWN.fullmatch(cell.strip())
        if is_pending(cell) and holds_duties(table.group):
            return cell
        if unknown and unknown[1] and f"unknown {key}" not in table.noted:
            place = table.sheet.place_of_cell(number, at)
            warning = say("{place}: {text} is read as no {key} given.", place=place, text=quoted(cell), key=key)
            table.note(harmless(place, warning), f"unknown {key}")
        return "" if unknown else cell

    def show_labels(self, number: int, cells: list[Any]) -> None:
        for at in (*self.others, *self.words):
            cell, target = cells[at] if at < len(cells) else None, self.table.targets.get(at)
            is_label = target is not None and target.field.quantity.kind == "text"
            if isinstance(cell, Formatted):
                cells[at] = cell.as_label() if is_label or cell.look.whole_digits > 1 else float(cell)
            elif is_label and isinstance(cell, date | time | timedelta):
                warning = say(
                    "{place} holds the date {date}. If something like 3-1 was typed, format the cell as text and type "
                    "it again.",
                    place=self.table.sheet.place_of_cell(number, at),
                    date=str(cell),
                )
                self.table.note(harmless(self.table.sheet.place_of_cell(number, at), warning), "date")

    def check_text(self, number: int, at: int, text: str) -> None:
        """A cell that is passed through would hide its unit: 1000 lb-ft would be read as 1000 Nm."""
        table = self.table
        if at in self.unit_labels:
            claim = Claim(bare_unit(text), table.sheet.place_of_cell(number, at))
            for column in measured_in(self.numeric, claim.unit):
                self.confirm(column, claim)
        if mentions(text):
            self.check_remark(number, at, text, in_a_row=True)
        if len(self.harmless) < 10_000 and (at in self.unit_labels or not self.unit_labels):
            self.harmless.add(text)

    def completed(self, number: int, cells: list[Any]) -> list[Any]:
        table, width = self.table, self.width
        cells = [*cells[:width], *[""] * (len(table.headers) - min(width, len(cells))), *cells[width:]]
        for at, beside in self.unit_columns.items():
            if not is_blank(cells[at]):
                unit = bare_unit(str(cells[beside] or "")).strip("-–")
                cells[at] = self.with_unit_beside(number, at, cells[at], unit)
        for at, value in self.common.items():
            if is_blank(cells[at]):
                cells[at] = value
        return cells

    def with_unit_beside(self, number: int, at: int, cell: Any, unit: str) -> Any:
        column, target = self.table.columns[at], self.numeric[at]
        quantity, claim = (
            target.field.quantity,
            Claim(unit, self.table.sheet.place_of_cell(number, self.unit_columns[at])),
        )
        if not unit and is_bare(cell) and not target.unit:
            if column.may_predate_its_key(self.table.group):
                return Measured.of(cell, "?")
            raise unit_refusal(column, say("has no unit here, though other rows have one."), claim)
        own = target.unit if is_bare(cell) else split_number(split_bound(str(cell))[1])[1]
        if factor_for(quantity, own) and factor_for(quantity, unit):
            settled_unit(column, [Claim(own, claim.place), claim])
        return Measured.of(cell, unit) if unit and is_bare(cell) else cell


def is_pending(cell: object) -> bool:
    """Tell whether a cell says that its value is yet to come, as "tbd" does. A dash says that there is none."""
    unknown = _UNKNOWN.fullmatch(cell.strip()) if isinstance(cell, str) else None
    return bool(unknown and unknown[1])


def _are_digits(cells: Sequence[str]) -> bool:
    return "".join(cells).replace(".", "").replace(",", "").isdecimal()


def _are_numbers(cells: Sequence[Any]) -> bool:
    return _NUMBERS.issuperset(map(type, cells))


def _may_state_a_unit(text: str) -> bool:
    """A unit stands alone, in brackets, or after "in" or "unit". This runs for most cells, so it uses no pattern."""
    if len(text) <= 16 and not text[-1:].isdecimal():
        return True
    text = text.lower()
    return "(" in text or "[" in text or "in " in text or "unit" in text or "einheit" in text


def _is_value(cell: object) -> bool:
    """Tell whether the cell is a number, and not a footnote that begins with one."""
    return is_number(cell) and not (isinstance(cell, str) and re.match(rf"{FOOTNOTE_MARK}|[*†‡]", cell))


def _has_unit_label(cells: list[Any]) -> bool:
    return isinstance(cells[0], str) and bool(UNIT_LABEL.fullmatch(cells[0]))
