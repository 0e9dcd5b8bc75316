"""This module finds the table in a sheet: which way it runs, its header, and the titles around it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from cardan import limits
from cardan.doubts import Doubt, harmless, left_open
from cardan.errors import InputError, refusal
from cardan.language import say
from cardan.read.fields.keys import Group, Target, fields_of
from cardan.read.fields.values import as_text, is_blank
from cardan.read.files.sheets import Row, Sheet
from cardan.read.notation.units import measures
from cardan.read.tables.choices import ColumnChoices
from cardan.read.tables.column_units import Claim
from cardan.read.tables.header_rows import HeaderCells, RowSorter, texts_of
from cardan.read.tables.names import is_newer_key, match_header
from cardan.read.tables.unit_words import bare_unit, is_number

HEAD_ROWS = 50
_LABEL_COLUMNS = 4
_ROWS_OF_EVENTS = 1000
_TURNED_ROWS = 500
_TURNED_CELLS = 500_000
StrayText = tuple[int, int, str]
"""A text that is no part of the table comes after its row and its column."""


@dataclass
class Layout:
    sheet: Sheet
    columns: list[HeaderCells]
    header_row: int
    first_row: int
    body: list[list[Any]]
    """These are the first rows below the header."""
    titles: list[Row] = field(default_factory=list)
    remarks: list[StrayText] = field(default_factory=list)
    headings: set[tuple[str, ...]] = field(default_factory=set)
    """The rows of the header have these texts, which a long table may repeat."""
    doubts: list[Doubt] = field(default_factory=list)


class Score(NamedTuple):
    """The score says how well a row does as the header. A newer key alone never makes it `sure`."""

    sure: int
    known: int
    turned: bool = False


def _score(group: type[Group], cells: Sequence[Any], choices: ColumnChoices | None) -> Score:
    texts = [cell for cell in cells[: limits.TABLE_COLUMNS] if isinstance(cell, str) and cell]
    chosen = set(filter(choices.names, texts)) if choices and choices.stated else set()
    targets = [(text, match.target) for text in texts if text not in chosen and (match := match_header(group, text))]
    # A row of units names keys too, but is the header only for want of a better one.
    sure = chosen | {to.key for text, to in targets if not is_newer_key(group, to) and bare_unit(text) != to.unit}
    return Score(len(sure) if len(sure) > 1 else 0, len(chosen | {to.key for _, to in targets}))


def _top(sheet: Sheet, count: int) -> list[Row]:
    rows: list[Row] = []
    # Quotes look broken under the wrong delimiter. Under the right one, reading the rows will report it.
    with suppress(InputError):
        rows.extend((number, cells[: limits.TABLE_COLUMNS + 1]) for number, cells in islice(sheet.rows(), count))
    return rows


def _best_row(group: type[Group], rows: Sequence[Row], choices: ColumnChoices | None = None) -> tuple[Score, int]:
    """Where no row names a key, it is the one with most words."""
    scores = [_score(group, cells, choices) for _, cells in rows[:HEAD_ROWS]]
    ranks = [
        (score.sure, 0 if score.sure else score.known, 0 if score.known else _count_words(cells))
        for score, (_, cells) in zip(scores, rows, strict=False)
    ]
    at = max(range(len(ranks)), key=ranks.__getitem__, default=0)
    return (scores[at] if scores else Score(0, 0)), at


def _count_words(cells: Sequence[Any]) -> int:
    return sum(not is_number(text) for text in texts_of(cells).values())


def _best_column(group: type[Group], rows: Sequence[Row], choices: ColumnChoices | None) -> tuple[Score, int]:
    columns = zip_longest(*(cells[:_LABEL_COLUMNS] for _, cells in rows))
    return _best_row(group, list(enumerate(map(list, columns))), choices)


def score_of(sheet: Sheet, group: type[Group], choices: ColumnChoices | None = None) -> Score:
    """A sheet is `turned` where its keys run down a column, as on a maker's data sheet."""
    rows = _top(sheet, HEAD_ROWS)
    (across, at), down = _best_row(group, rows, choices), _best_column(group, rows, choices)[0]
    # Keys above a header run down a column too, but they end there.
    goes_on = _best_column(group, rows[at + 1 :], choices)[0].sure if across.sure else down.sure or not across.known
    return down._replace(turned=True) if down.known > across.known and goes_on else across


def layout_of(sheet: Sheet, group: type[Group], choices: ColumnChoices) -> Layout:
    remarks: list[StrayText] = []
    if score_of(sheet, group, choices).turned:
        sheet, remarks = _turned(sheet, group, choices)
    is_a_log = "time" in fields_of(group) and not sheet.transposed
    rows, doubts = _from_longest_block(sheet, group, choices) if is_a_log else (_top(sheet, 2 * HEAD_ROWS), [])
    score, at = _best_row(group, rows, choices)
    number, cells = rows[at] if rows else (0, [""])
    if len(cells) > limits.TABLE_COLUMNS:
        message = say("has more than the limit of {most:,} columns. Remove some.", most=limits.TABLE_COLUMNS)
        raise refusal(message, place=sheet.source)
    if not score.known and 2 * _count_words(cells) <= sum(not is_blank(cell) for cell in cells):
        return Layout(sheet, [HeaderCells("") for _ in cells], 0, 1, [cells for _, cells in rows])
    below = [row for row in rows[at + 1 :] if not all(map(is_blank, row[1]))]
    columns = list(map(HeaderCells, _headers(sheet, cells, below)))
    layout = Layout(sheet, columns, number, number + 1, [], [], remarks, {tuple(texts_of(cells).values())}, doubts)
    _add_other_rows(layout, _sorter(layout, group, choices), rows[:at], below)
    layout.body = [cells for number, cells in below if number >= layout.first_row]
    return layout


def _from_longest_block(sheet: Sheet, group: type[Group], choices: ColumnChoices) -> tuple[list[Row], list[Doubt]]:
    """Some loggers put a table of events above the data. Return the first rows without it."""
    rows = _top(sheet, _ROWS_OF_EVENTS)
    has_figures = [any(map(is_number, filter(None, cells))) for _, cells in rows]
    starts = [at for at, (_, cells) in enumerate(rows) if not has_figures[at] and _score(group, cells, choices).sure]
    ends = [*starts[1:], len(rows)][: len(starts)]
    lengths = [sum(has_figures[start:end]) for start, end in zip(starts, ends, strict=True)]
    # The last block may go on below these rows.
    longest = max(
        range(len(starts)),
        key=lambda at: (at == len(starts) - 1 and len(rows) == _ROWS_OF_EVENTS, lengths[at]),
        default=0,
    )
    if not any(lengths[:longest]) or texts_of(rows[starts[0]][1]) == texts_of(rows[starts[longest]][1]):
        return rows[: 2 * HEAD_ROWS], []
    last = max(at for at in range(starts[longest]) if has_figures[at])
    place = sheet.place(rows[starts[0]][0])
    matches = (match_header(group, text) for text in texts_of(rows[starts[0]][1]).values())
    has_loads = any(match and match.target.key in ("torque", "power", "torque_peak") for match in matches)
    message = say("{place} starts another table above the log, which is left out.", place=place)
    cure = say("Remove its rows. If it records a peak, give that as peak_torque.")
    return rows[last + 1 :][: 2 * HEAD_ROWS], [(left_open if has_loads else harmless)(place, message, cure)]


def frame_layout(sheet: Sheet, headers: Sequence[str]) -> Layout:
    return Layout(sheet, list(map(HeaderCells, headers)), 0, 1, [cells for _, cells in islice(sheet.rows(), HEAD_ROWS)])


def _sorter(layout: Layout, group: type[Group], choices: ColumnChoices) -> RowSorter:
    headers = [column.main for column in layout.columns]
    named: dict[int, Target | None] = {
        at: match.target for at, header in enumerate(headers) if (match := match_header(group, header))
    }
    letters = list(map(layout.sheet.letter, range(len(headers))))
    chosen = ColumnChoices(choices.stated, is_shared=True).of(group, [[header] for header in headers], letters)
    targets = named | {at: target for at, target in chosen.items() if target}
    return RowSorter(group, headers, {at: to for at, to in targets.items() if to and to.is_numeric})


def _add_other_rows(layout: Layout, sorter: RowSorter, above: Sequence[Row], below: Sequence[Row]) -> None:
    for number, cells in (*above, *below):
        is_below = number > layout.header_row
        units = sorter.units_in(cells, is_below)
        if units is None and is_below:
            return
        if units is None:
            layout.titles.append((number, cells))
            if number == layout.header_row - 1 and sorter.is_upper_header(cells):
                sorter.add_words(layout.columns, cells, is_below)
            continue
        sorter.add_words(layout.columns, cells, is_below)
        for at, text in texts_of(cells).items():
            is_in_a_column = at < len(layout.columns) and layout.columns[at].main
            if units.get(at) == "":
                layout.columns[at].is_plain = True
            elif not is_in_a_column:
                layout.remarks.append((number, at, text))
            elif unit := units.get(at, bare_unit(text)):
                layout.columns[at].claims.append(Claim(unit, layout.sheet.place_of_cell(number, at)))
        layout.headings.add(tuple(texts_of(cells).values()))
        layout.first_row = max(layout.first_row, number + 1)


def _headers(sheet: Sheet, cells: Sequence[Any], below: Sequence[Row]) -> list[str]:
    headers = ["" if is_blank(cell) else as_text(cell) for cell in cells]
    # Under a trailing separator, a row that a stray comma has shifted would still fit.
    while sheet.dialect and len(headers) > 1 and not headers[-1] and not _holds_units(below, len(headers) - 1):
        headers.pop()
    if sheet.dialect:
        return headers
    for at in range(len(headers) - 1, 0, -1):
        # A header that is merged over two columns: the second has the unit, the same again or nothing.
        if headers[at] == headers[at - 1] and all(
            cells[at] == cells[at - 1] or not is_number(cells[at] or None) for _, cells in below if at < len(cells)
        ):
            headers[at] = ""
    return headers


def _holds_units(rows: Sequence[Row], column: int) -> bool:
    return any(measures(bare_unit(cells[column])) for _, cells in rows if column < len(cells) and cells[column])


def _turned(sheet: Sheet, group: type[Group], choices: ColumnChoices) -> tuple[Sheet, list[StrayText]]:
    """Return the sheet with its columns as rows, and its titles."""
    rows, size = [], 0
    for number, cells in sheet.rows():
        size += len(cells)
        if not all(map(is_blank, cells)):
            if number > _TURNED_ROWS or size > _TURNED_CELLS:
                message = say("is too large for a table whose keys run down a column. Put the keys in a header row.")
                raise refusal(message, place=sheet.source)
            rows.append((number, cells))
    labels = _best_column(group, _top(sheet, HEAD_ROWS), choices)[1]
    texts = {number: cells[labels] for number, cells in rows if labels < len(cells) and isinstance(cells[labels], str)}
    keys = {number: match.target.key for number, text in texts.items() if (match := match_header(group, text))}
    start = min(number for number, text in texts.items() if number in keys or choices.names(text))
    entries = {
        number: {cell for cell in cells[labels + 1 :] if not is_blank(cell) and cell != cells[labels]}
        for number, cells in rows
    }
    full = [number for number in entries if entries[number]]
    # The names are in the first row that tells the parts apart. Unknown dimensions may follow it.
    ids = max((number for number in full if number < start), key=lambda number: len(entries[number]), default=start)
    chosen = {choices.stated.get(each, "").lower() for each in (*texts.values(), *map(str, texts))}
    needs_ids = ids < start and "id" in fields_of(group) and "id" not in {*keys.values(), *chosen}
    grid: list[list[Any]] = [[] for _ in range(rows[-1][0])]
    remarks: list[StrayText] = []
    for number, cells in rows:
        if number == ids and needs_ids:
            grid[number - 1] = [*cells[:labels], "id", *cells[labels + 1 :]]
            remarks += [(labels + 1, number - 1, text) for text in texts_of([cells[labels]]).values()]
        elif number in full and number >= ids:
            grid[number - 1] = cells
        else:
            remarks += [(column + 1, number - 1, text) for column, text in texts_of(cells).items()]
    columns = list(zip_longest(*grid, fillvalue=""))
    turned = replace(sheet, rows=lambda: enumerate(map(list, columns), start=1), size=len(columns), transposed=True)
    return turned, remarks
