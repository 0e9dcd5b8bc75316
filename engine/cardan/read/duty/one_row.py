"""This module reads one row of a table as a duty, by the same reader as a duty file.

Words fill what the row leaves open.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from cardan.errors import InputError, raise_any
from cardan.read.duty.loading import beside_classes, each_class_has, overlaid
from cardan.read.duty.model import Duty
from cardan.read.duty.words import read_cell
from cardan.read.fields.entries import Entries, EntryReader
from cardan.read.fields.keys import Target
from cardan.read.notation.numbers import Notation


class RowCell(NamedTuple):
    target: Target
    value: Any


class RowDuty(NamedTuple):
    """`entries` is None where a cell cannot be read."""

    duty: Duty | InputError
    entries: Entries | None = None


def read_cells(model: type[Duty], cells: Iterable[RowCell], notation: Notation, words: Entries) -> RowDuty:
    entries = None
    try:
        entries = _entries(cells, notation)
        entries = overlaid(model.vocabulary, _beside_spectrum(words, entries), entries) if words else entries
        return RowDuty(model.model_validate(entries), entries)
    except InputError as error:
        return RowDuty(InputError(*(replace(problem, place="") for problem in error.problems)), entries)


def fault_of(cell: RowCell, notation: Notation) -> str:
    try:
        _entries([cell], notation)
    except InputError as error:
        return error.problems[0].text
    return ""


def _entries(cells: Iterable[RowCell], notation: Notation) -> Entries:
    reader, entries = EntryReader("", notation), Entries()
    for cell in cells:
        reader.put(cell.target, read_cell(cell.target.key, cell.value), "", entries)
    raise_any(reader.problems)
    return entries


def _beside_spectrum(words: Entries, row: Entries) -> Entries:
    """Load classes are another way to give the load, and the speed or angle too where each has its own."""
    kept = beside_classes(words, row)
    if each_class_has(row, "angle"):
        replaced = "angle"
    elif ("torque",) in row or ("power",) in row:
        replaced = "spectrum"
    else:
        return kept
    return Entries({path: entry for path, entry in kept.items() if path[:1] != (replaced,)})
