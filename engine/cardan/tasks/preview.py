"""This task shows how each column of a table would be read, before anything is calculated."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, Literal

from cardan.doubts import Words
from cardan.errors import Fault, InputError
from cardan.explain.records import Record
from cardan.language import figure, joined, say
from cardan.read.catalogue.contents import Contents
from cardan.read.catalogue.prices import PriceRow
from cardan.read.catalogue.workbook import tables_of
from cardan.read.duty.spectrum_table import LogRow, signed
from cardan.read.fields.keys import Target
from cardan.read.fields.values import as_text, is_blank, read_value, split_list
from cardan.read.files.encodings import is_table
from cardan.read.files.sheets import read_sheets
from cardan.read.method.vocabulary import Vocabulary
from cardan.read.notation.numbers import Notation
from cardan.read.notation.units import SECOND
from cardan.read.tables.choices import ColumnChoices
from cardan.read.tables.names import Grade
from cardan.read.tables.table import Table, unchecked_table

_ROWS = 5


class ColumnPreview(Record):
    """`handle` names the column in `columns`. `values` are its first `cells` as they would be used."""

    letter: str
    header: str
    handle: str
    reading: Literal["read", "guessed", "not read"]
    key: str | None
    unit: str
    cells: list[str]
    values: list[Words]


class TablePreview(Record):
    source: str
    columns: list[ColumnPreview]
    warnings: list[Words]


def preview_of(table: Table, decimal: str | None = None) -> TablePreview:
    rows: list[list[Any]] = []
    faults = []
    try:
        rows.extend(cells for _, cells in islice(table.rows(), _ROWS))
    except InputError as error:
        faults = [problem.text for problem in error.problems]
    notation, columns = Notation(lambda: table.evidence(1000), decimal), []
    for at, column in enumerate(table.columns):
        target, cells = column.target, [row[at] if at < len(row) else None for row in rows]
        is_outdone = [any(each < len(row) and not is_blank(row[each]) for each in column.yields_to) for row in rows]
        used = [None if is_left else cell for cell, is_left in zip(cells, is_outdone, strict=True)]
        columns.append(
            ColumnPreview(
                letter=table.sheet.letter(at) if at < len(table.columns) - table.added else "",
                header=column.header,
                handle=column.handle,
                reading="not read" if not target else "guessed" if column.grade < Grade.NAMED else "read",
                key=target.key if target else None,
                unit=(target.unit or target.field.quantity.unit) if target and not column.has_own_units else "",
                cells=[
                    "" if is_blank(cell) else as_text(str(cell) if isinstance(cell, str) else cell) for cell in cells
                ],
                values=[_as_used(signed(target) if table.group is LogRow else target, cell, notation) for cell in used]
                if target
                else [],
            )
        )
    return TablePreview(source=table.sheet.source, columns=columns, warnings=[*faults, *table.warnings])


def _as_used(target: Target, cell: Any, notation: Notation) -> str:
    quantity = target.field.quantity
    is_a_clock_time = quantity.unit == SECOND and ":" in str(cell)
    if is_blank(cell) or target.field.group or is_a_clock_time:
        return "" if is_blank(cell) else str(cell)
    with suppress(Fault):
        items = split_list(cell, quantity) if target.field.many else [cell]
        values = [read_value(quantity, item, notation, target.unit) for item in items]
        return joined(
            "; ",
            (str(each) if isinstance(each, str | bool) else figure(each, quantity.unit, 6) for each in values),
        )
    return say("{cell} (cannot be used)", cell=str(cell)[:40])


def catalogue_tables(
    sources: Sequence[str],
    prices: Path | None,
    vocabulary: Vocabulary,
    encoding: str | None,
    columns: Mapping[str, str],
) -> Iterator[Table]:
    choices = ColumnChoices(columns, is_shared=True)
    for path in filter(is_table, map(Path, sources)):
        yield from tables_of(read_sheets(path, encoding), vocabulary, choices, Contents())[0].values()
    if prices and is_table(prices):
        yield unchecked_table(read_sheets(prices, encoding), PriceRow, choices, is_preview=True)
    choices.refuse_unused()
