"""This task reads the tables that a duty names as its spectrum: a file, or in Python a DataFrame.

A request to the server must never name a file, so only the command line and the Python functions call it for a duty.
"""

import os
import sys
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cardan.doubts import Doubt, harmless
from cardan.errors import raise_any, refusal
from cardan.explain.shaft_duty import Context
from cardan.language import say
from cardan.read.duty.groups import Log
from cardan.read.duty.loading import WrittenDuty, replaced_by_classes
from cardan.read.duty.words import names_table
from cardan.read.fields.keys import Group, dotted, find_target
from cardan.read.fields.values import as_text

if TYPE_CHECKING:
    import pandas as pd

    from cardan.read.files.sheets import Sheet
    from cardan.read.tables.table import Table

_OF_A_LOG = ("log.gaps", "speed")
Advance = Callable[[int, int], None]
"""It is told how many more rows have been read, and about how many there are."""


class Spectrum(NamedTuple):
    keys: dict[str, Any]
    """These keys of a duty hold the classes, what a log showed, and what stood above the header."""
    read: str
    doubts: list[Doubt]
    """They are among the keys too, and so reach every result."""


class Reading(NamedTuple):
    """This is what the user says on how to read a table."""

    columns: Mapping[str, str] | None = None
    decimal: str | None = None


class Beside(NamedTuple):
    """A duty gives these keys beside its table. `inputs` has those that bear on how it is read, parsed."""

    given: Collection[str] = ()
    inputs: Mapping[str, Any] = {}


def _is_frame(value: object) -> bool:
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def _with_time_column(frame: "pd.DataFrame") -> "pd.DataFrame":
    """A frame often has its times as its index."""
    if frame.index.dtype.kind in "mM":
        return frame.rename_axis("time").reset_index(allow_duplicates=True)
    return frame.reset_index(allow_duplicates=True) if frame.index.name else frame


def read_spectrum(
    context: Context,
    source: "Sequence[Sheet] | pd.DataFrame",
    reading: Reading,
    beside: Beside,
    advance: Advance = lambda rows, total: None,
) -> Spectrum:
    from cardan.read.duty.log_rows import LogReader
    from cardan.read.duty.spectrum_table import checked_log, load_classes, spectrum_table
    from cardan.tasks.logs.keys import log_keys, no_rows

    frame = None if isinstance(source, Sequence) else _with_time_column(source)
    table = spectrum_table(source if frame is None else frame, reading.columns, beside.given)
    raise_any(table.misspelt_columns())
    if "share" in table.keys:
        keys: dict[str, Any] = {"spectrum": load_classes(table, reading.decimal)}
        if not keys["spectrum"]:
            raise no_rows(table.sheet.source)
    else:
        table = checked_log(table)
        reader = LogReader(table, frame, lambda rows: advance(rows, table.sheet.size), reading.decimal)
        keys = log_keys(reader, beside.inputs)
        keys["log"]["gaps"] = beside.inputs.get("log.gaps")
    above = _keys_above(context.duty_model, table, beside.given)
    found, doubts = keys.pop("log", {}), table.all_doubts
    if doubtful := [
        each.header or each.handle for each in table.columns if each.doubt and each.doubt.makes_provisional
    ]:
        found["doubtful_columns"] = ", ".join(doubtful)
    if doubts:
        found["doubts"] = [{key: value for key, value in each if value} for each in doubts]
    # The keys without a value clear what a duty still says of an earlier table.
    keys[context.rulebook.vocabulary.key_of("log")] = dict.fromkeys(Log.model_fields) | found if found else None
    return Spectrum(above | keys, table.description, doubts)


def _keys_above(model: type[Group], table: "Table", given: Collection[str]) -> dict[str, Any]:
    """A key of the duty above the header, such as a service factor, holds unless the duty gives it itself."""
    from cardan.read.tables.doubts import unused_pair_doubt
    from cardan.read.tables.names import Grade
    from cardan.read.tables.rivals import is_readable, says_the_same

    keys = {}
    for place, pair in table.keys_above(model):
        target, grade = pair.match
        if find_target(table.group, target.key) or target.field.group:
            continue
        is_given = any(key == target.key or says_the_same(model, target, key) for key in given)
        if is_given or grade not in (Grade.SYMBOL, Grade.NAMED) or not is_readable(target, pair.value):
            could_hide_load = not is_given and grade >= Grade.LIKELY and bool(target.field.quantity.harder)
            table.note(unused_pair_doubt(place, pair, could_hide_load))
        else:
            keys[target.with_unit] = pair.value
            named = {"place": place, "key": target.key, "value": as_text(pair.value)}
            table.note(harmless(place, say("{place} gives {key} as {value}, which is used.", **named)))
    return keys


class NamedTable(NamedTuple):
    """`prefix` is that of a vehicle's shaft, or empty."""

    prefix: str
    source: Any
    given: Sequence[str] = ()
    """The duty has these keys beside the table."""

    def content(self, context: Context) -> "Sequence[Sheet] | pd.DataFrame":
        from cardan.read.files.sheets import read_sheets

        return read_sheets(self.source, context.encoding) if isinstance(self.source, Path) else self.source


def _without_tables(group: type[Group], mapping: Any, folder: Path, found: list[NamedTable], prefix: str = "") -> Any:
    """Return the keys without those that name a table, and add these to `found`."""
    if not isinstance(mapping, Mapping):
        return mapping
    kept, before = {}, len(found)
    for key, value in mapping.items():
        target = find_target(group, prefix + str(key))
        is_file = isinstance(value, os.PathLike) or names_table(value)
        if target and target.path[-1] == "spectrum" and (is_file or _is_frame(value)):
            found.append(NamedTable(target.key.removesuffix("spectrum"), folder / value if is_file else value))
        elif target and target.field.group is Log and (is_file or _is_frame(value)):
            raise refusal(say("holds what was found in a log. Give the log itself as spectrum=FILE."), target.key)
        elif target and target.path[0] == "shafts" and len(target.path) <= 2:
            kept[key] = _without_tables(group, value, folder, found, f"{target.key}.")
        else:
            kept[key] = value
    # The mapping of a file knows the line of each key.
    return kept if len(found) > before else mapping


def named_tables(written: WrittenDuty) -> tuple[WrittenDuty, list[NamedTable]]:
    """Return the duty without its tables, and these. A file's name counts from the folder of the duty's file."""
    in_file: list[NamedTable] = []
    in_changes: list[NamedTable] = []
    keys = _without_tables(written.model, written.keys, Path(written.source).parent, in_file)
    changes = _without_tables(written.model, written.changes, Path(), in_changes)
    replaced = {target.key for key in written.changes if (target := find_target(written.model, str(key)))}
    tables = [each for each in in_file if f"{each.prefix}spectrum" not in replaced]
    rest = written._replace(keys=keys, changes=changes, has_own_table=any(not each.prefix for each in tables))
    return rest, [each._replace(given=_given_beside(rest, each.prefix)) for each in (*tables, *in_changes)]


def _given_beside(written: WrittenDuty, prefix: str) -> list[str]:
    """No column gives way to a key that its table is to replace."""
    replaced = [] if written.has_own_table else replaced_by_classes(have_speeds=True)
    kept = (key for key in _dotted_keys(written.model, written.keys, "") if key.partition(".")[0] not in replaced)
    keys = (*kept, *_dotted_keys(written.model, written.changes, ""))
    return [key.removeprefix(prefix) for key in keys if key.startswith(prefix)]


def _dotted_keys(group: type[Group], mapping: Any, prefix: str) -> Iterator[str]:
    for key, value in mapping.items() if isinstance(mapping, Mapping) else ():
        if (target := find_target(group, prefix + str(key))) and value is not None:
            yield target.key
            yield from _dotted_keys(group, value, f"{target.key}.")


def check_has_a_table(reading: Reading, tables: Sequence[object]) -> None:
    if reading.columns and not tables:
        message = say(
            "is for the table of a spectrum, and none is given. For a catalogue's sheet, use it with `cardan catalogue "
            "export`, and select from the file that this writes."
        )
        raise refusal(message, "--column")
    if reading.decimal and not tables:
        raise refusal(say("no table is given. It is for a CSV file or a workbook."), "--decimal")


def inputs_beside(written: WrittenDuty, prefix: str = "") -> dict[str, Any]:
    """Return the parsed keys that bear on how a log is read."""
    values = ((dotted(path).removeprefix(prefix), each.value) for path, each in written.entries().items())
    return {key: value for key, value in values if value is not None and (key in _OF_A_LOG or key.startswith("motor."))}


def with_spectra(
    context: Context,
    written: WrittenDuty,
    tables: Sequence[NamedTable],
    reading: Reading,
    advance: Advance = lambda rows, total: None,
) -> tuple[WrittenDuty, list[Spectrum]]:
    """Return the duty that `named_tables` left with the classes of each table in its place, and what was read."""
    spectra = [
        read_spectrum(
            context, each.content(context), reading, Beside(each.given, inputs_beside(written, each.prefix)), advance
        )
        for each in tables
    ]
    found = {
        table.prefix + key: value
        for table, spectrum in zip(tables, spectra, strict=True)
        for key, value in spectrum.keys.items()
    }

    def is_in_the_classes(key: object) -> bool:
        name = target.key if (target := find_target(written.model, str(key))) else ""
        is_motor = "motor" in found and name.partition(".")[0] == "motor"
        log_keys = [each.prefix + context.vocabulary.key_of(own) for each in tables for own in ("log", "log.gaps")]
        return is_motor or name in log_keys

    changes = {key: value for key, value in written.changes.items() if not is_in_the_classes(key)}
    return written._replace(changes={**found, **changes}) if found else written, spectra
