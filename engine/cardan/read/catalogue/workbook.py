"""This module reads the sheets of a catalogue: one for each kind of part, or a single table of joints."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from cardan import limits
from cardan.doubts import about_column, harmless
from cardan.errors import quoted
from cardan.language import joined, listing, say
from cardan.read.catalogue.contents import Contents, Placed, ReadNote, section_named
from cardan.read.catalogue.model import PARTS, RATING_FORMS, BasisNote, FileInfo, Joint, part_model
from cardan.read.fields.keys import Group, Target, find_target
from cardan.read.fields.values import fold, is_blank, read_value
from cardan.read.files.sheets import Sheet
from cardan.read.method.vocabulary import Vocabulary
from cardan.read.notation.numbers import Notation
from cardan.read.tables.choices import IGNORE, ColumnChoices, option
from cardan.read.tables.layout import HEAD_ROWS, score_of
from cardan.read.tables.names import Grade, is_newer_key
from cardan.read.tables.rivals import is_readable
from cardan.read.tables.table import Table, first_table, holds_anything, left_out


def _tables(
    sheets: Sequence[Sheet], groups: Mapping[str, type[Group]], contents: Contents, choices: ColumnChoices
) -> tuple[dict[str, Table], list[Sheet]]:
    """Return the table of each section, and the sheets that are left out. The file's own keys go into `contents`."""
    named: dict[str, Sheet] = {}
    others, unread = [], []
    for sheet in sheets:
        if fold(sheet.name) == "catalogue" and _is_file_info(sheet):
            rows = ([cell for cell in row if not is_blank(cell)] for _, row in sheet.rows())
            contents.heading = {row[0]: row[1] for row in rows if len(row) > 1 and fold(str(row[0])) != "key"}
        elif (section := section_named(sheet.name)) and holds_anything(sheet):
            if section in named:
                unread.append(named[section])
            named[section] = sheet
        elif not section:
            others.append(sheet)
    sheets_of = {section: [sheet] for section, sheet in named.items()}
    has_joints = not named or any(score_of(each, groups["joint"], choices).known for each in others)
    if others and "joint" not in named and has_joints:
        sheets_of["joint"] = others
    else:
        unread += others
    # A column's letter is meant for the first table, which is that of the joints.
    order = sorted(sheets_of, key=lambda section: section != "joint")
    return {section: first_table(sheets_of[section], groups[section], choices) for section in order}, unread


def tables_of(
    sheets: Sequence[Sheet], vocabulary: Vocabulary, choices: ColumnChoices, contents: Contents
) -> tuple[dict[str, Table], list[Sheet]]:
    groups: dict[str, type[Group]] = {kind: part_model(kind, vocabulary) for kind in PARTS}
    tables, unread = _tables(sheets, groups | {"basis": BasisNote}, contents, choices)
    if "joint" in tables:
        # An export has no subheadings, but may have a joint of which nothing is known.
        tables["joint"] = _with_one_rating(replace(tables["joint"], has_subheadings="format" not in contents.heading))
    return tables, unread


def from_sheets(sheets: Sequence[Sheet], source: str, vocabulary: Vocabulary, choices: ColumnChoices) -> Contents:
    contents = Contents()
    tables, unread = tables_of(sheets, vocabulary, choices, contents)
    unknown: list[Placed] = []
    for section, table in tables.items():
        most = limits.LIST_ROWS if section == "basis" else limits.PARTS
        contents.sections[section] = list(table.records(contents.problems, most))
        contents.problems += table.misspelt_columns()
        unknown += _unread_values(section, table, contents.sections[section])
        above = (pair for _, pair in table.keys_above(FileInfo) if pair.match.target.key == "currency")
        contents.currencies += (str(pair.value) for pair in above)
        contents.doubts += table.all_doubts
    contents.sections["basis"] = [*contents.sections.get("basis", ()), *unknown]
    read = [table for section, table in tables.items() if section != "basis" and contents.sections[section]]
    contents.notes, contents.doubts = (
        [what_was_read(source, read)],
        [*dict.fromkeys(contents.doubts), *left_out(unread)],
    )
    return contents


def what_was_read(source: str, tables: Sequence[Table]) -> ReadNote:
    if len(tables) == 1:
        return ReadNote.of(tables[0].description)
    return ReadNote.of(say("{file}: read {sheets}.", file=source, sheets=listing(map(_sheet_read, tables))))


def _sheet_read(table: Table) -> str:
    name = table.sheet.name
    return name if table.needs_no_remark else say("{sheet} ({columns})", sheet=name, columns=table.in_short)


def _is_file_info(sheet: Sheet) -> bool:
    """Tell whether the sheet has the keys about the file as a whole, and is no table of joints of the same name."""
    score = score_of(sheet, Joint)
    firsts = (next((cell for cell in cells if not is_blank(cell)), "") for _, cells in islice(sheet.rows(), HEAD_ROWS))
    return not score.sure and (not score.known or any(find_target(FileInfo, str(first)) for first in firsts))


def _with_one_rating(table: Table) -> Table:
    """On a drawing, Lc and T are lengths. They give way to a rating by name that every joint has."""
    ratings = {at: table.columns[at] for at, target in table.targets.items() if target.key in RATING_FORMS}
    symbols = [at for at, column in ratings.items() if column.grade == Grade.SYMBOL and not table.targets[at].unit]
    rows = [cells for _, cells in islice(table.rows(), HEAD_ROWS)] if symbols else []
    filled = [{at for at in ratings if at < len(cells) and not is_blank(cells[at])} for cells in rows]
    for at in symbols:
        column, key = ratings[at], table.targets[at].key
        if any(at in each and each.difference(symbols) for each in filled):
            warning = say(
                "The column {header} is not read as {key}, since another has the rating. If it is that, add {option}.",
                header=column.header,
                key=key,
                option=option(column.handle, key),
            )
            table = table.without(at, harmless(about_column(column.header), warning))
        else:
            warning = say(
                "The column {header} is read as the bearings' {key}. If it is a dimension, add {option}.",
                header=column.header,
                key=key,
                option=option(column.handle, IGNORE),
            )
            table.note(harmless(about_column(column.header), warning))
    return table


def _unread_values(kind: str, table: Table, records: Sequence[Placed]) -> Iterator[Placed]:
    """Take out the cells that cannot be read, and yield a basis note that makes each of them unknown.

    A sheet that is older than a field may use its name for something else, so it is not refused. A column for
    numbers that has no digit at all plainly does.
    """
    targets = {key: find_target(table.group, key) for record, _ in records for key in record}
    id_key = next((key for key, target in targets.items() if target and target.key == "id"), None)
    for key, target in targets.items():
        if not (target and is_newer_key(table.group, target)):
            continue
        filled = [(record, place) for record, place in records if not is_blank(record.get(key))]
        is_meant = target.field.quantity.is_fact or any(re.search(r"\d", str(record[key])) for record, _ in filled)
        for record, place in filled:
            if is_readable(target, record[key]):
                given = {table.group.prefix + to.key for each in record if (to := targets[each])}
                if not (lacking := [name for name in _needs(target, record[key]) if name not in given]):
                    continue
                message = say(
                    "{material} has no usual figures. Give {keys}.", material=record[key], keys=listing(lacking)
                )
                table.note(harmless(place, message))
            cell = record.pop(key)
            table.note(harmless(place, _not_read(table, place, cell, target.key, is_meant)), f"foreign {target.key}")
            if is_meant and not is_blank(record.get(id_key)):
                note = {"part": kind, "ids": [record[id_key]], "fields": [target.key], "source": str(cell)}
                yield note | {"basis": "unknown"}, place


def _needs(target: Target, cell: Any) -> tuple[str, ...]:
    """Return the fields without which a cell says too little, as carbon does without its modulus."""
    quantity = target.field.quantity
    return quantity.row_of(read_value(quantity, cell, Notation())).needs if quantity.rows else ()


def _not_read(table: Table, place: str, cell: Any, key: str, is_unknown: bool) -> str:
    column = next(each for each in table.columns if each.target and each.target.key == key)
    warning = say(
        "{place} and any like it: {value} is not read as {key}. Correct it, or add {option}.",
        place=place,
        value=quoted(cell),
        key=key,
        option=option(column.handle, IGNORE),
    )
    return joined(" ", (warning, say("Until then it is unknown.") if is_unknown else ""))
