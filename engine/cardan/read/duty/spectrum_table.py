"""This module reads a spectrum from a table: load classes with their shares, or the rows of a log."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, pairwise
from typing import TYPE_CHECKING, Any, ClassVar

from cardan import limits
from cardan.doubts import about_column, left_open
from cardan.errors import InputError, Problem, raise_any, refusal
from cardan.language import joined, say
from cardan.read.duty.groups import LoadClass, LoadPoint
from cardan.read.fields.entries import EntryReader
from cardan.read.fields.keys import Group, Target, find_target
from cardan.read.files.sheets import Sheet, frame_sheet
from cardan.read.method.declarations import Quantity
from cardan.read.notation.numbers import Notation, split_number
from cardan.read.notation.times import is_clock_or_stamp
from cardan.read.notation.units import SECOND
from cardan.read.tables.choices import ColumnChoices, option
from cardan.read.tables.names import Grade
from cardan.read.tables.table import Table, frame_table, unchecked_table

if TYPE_CHECKING:
    import pandas as pd

_TIME_NAMES = ("t", "Zeit", "Uhrzeit", "timestamp", "Zeitstempel", "datetime", "elapsed", "elapsed time")
_RISING_ROWS = 10
_SHORT_TABLE = 100
_UNEVEN_STEPS = 1.5


class LogRow(LoadPoint):
    others: ClassVar[dict[str, Quantity]] = {
        "time": Quantity(title="Time", unit=SECOND, also=_TIME_NAMES),
        "duration": Quantity(title="Duration", unit=SECOND, min=0, also=("Dauer",)),
        "torque_peak": Quantity(title="Peak of the torque", unit="Nm", min=0),
        "torque_percent": Quantity(title="Torque in per cent of the motor's", unit="%", min=0),
        "speed_percent": Quantity(title="Speed in per cent of the motor's", unit="%", min=0),
    }
    time: float | None = None
    duration: float | None = None
    torque_peak: float | None = None
    torque_percent: float | None = None
    speed_percent: float | None = None


def signed(target: Target) -> Target:
    """A log's torque, speed and angle may be negative, so that a bound has no safe side."""
    quantity = target.field.quantity.model_copy(update={"min": None, "harder": None})
    return replace(target, field=target.field._replace(quantity=quantity))


def spectrum_table(
    source: "Sequence[Sheet] | pd.DataFrame",
    columns: Mapping[str, str] | None,
    given: Collection[str],
    is_preview: bool = False,
) -> Table:
    """Return the table as one of classes where it has shares, and otherwise as a log."""

    def read_as(group: type[Group]) -> Table:
        if isinstance(source, Sequence):
            return unchecked_table(source, group, ColumnChoices(columns), given, is_preview)
        return frame_table(
            frame_sheet(source, "spectrum"), list(map(str, source.columns)), group, ColumnChoices(columns), given
        )

    has_chosen_name = any(map(_is_name, ColumnChoices(columns).stated.values()))
    with suppress(InputError):
        if "share" in (table := read_as(LoadClass if has_chosen_name else LoadPoint)).keys:
            return table if has_chosen_name else _with_names(table)
    return _with_times_told_from_durations(read_as(LogRow))


def _is_name(written: str) -> bool:
    target = find_target(LoadClass, written)
    return target is not None and target.key == "name"


def _with_names(table: Table) -> Table:
    """Take the names from the first such column, once the layout is settled.

    A saved table may have several of them, or a name above its header that is no class's.
    """
    for at, column in enumerate(table.columns):
        if _is_name(column.header) and column.header in table.other_columns and column.grade != Grade.CHOSEN:
            return table.with_column(at, replace(column, target=find_target(LoadClass, "name")))
    return table


def _with_times_told_from_durations(table: Table) -> Table:
    """Figures that only rise may be read from a clock, or be the hours of classes that are sorted by their torque."""
    at, time = table.keys.get("time", table.keys.get("duration")), find_target(LogRow, "time")
    if at is None or time is None or {"time", "duration"} <= table.keys.keys():
        return table
    column, figures = table.columns[at], _first_figures(table, at)
    steps = [after - before for before, after in pairwise(figures[:_RISING_ROWS])]
    if column.grade == Grade.CHOSEN or not steps or min(steps) <= 0:
        return table
    is_long = len(figures) >= _RISING_ROWS
    has_even_steps = max(steps) < _UNEVEN_STEPS * min(steps)
    is_like_a_clock = figures[0] == 0 or len(figures) > _SHORT_TABLE or (is_long and has_even_steps)
    is_named_time, unit = "time" in table.keys, table.targets[at].unit
    is_bare_unit = not is_named_time and column.grade < Grade.NAMED
    if is_like_a_clock and is_bare_unit:
        column = replace(column, target=replace(time, unit=unit))
    elif not is_like_a_clock and (is_named_time or (is_bare_unit and is_long)):
        message = say("The column {header} may say when each row starts, or how long it lasts.", header=column.header)
        cure = say(
            "Settle it with {option} or {other}.",
            option=option(column.handle, f"time [{unit or SECOND}]"),
            other=option(column.handle, f"duration [{unit or SECOND}]"),
        )
        column = replace(column, grade=Grade.DOUBTFUL, doubt=left_open(about_column(column.header), message, cure))
    return table.with_column(at, column)


def _first_figures(table: Table, at: int) -> list[float]:
    cells = (str(cells[at]) for _, cells in islice(table.rows(), _SHORT_TABLE + 1) if at < len(cells))
    found = (split_number(cell)[0] for cell in cells if not is_clock_or_stamp(cell))
    return [min(readings.values()) for readings in found if readings]


def checked_log(table: Table) -> Table:
    """Return the log with one column for when, and one for how hard."""
    for keys, lacking, example in (
        (("duration", "time"), say("share, time or duration"), "time"),
        (("torque", "power", "torque_percent"), say("torque or power"), "torque"),
        (("speed", "speed_percent"), "", ""),
    ):
        columns = (table.keys[key] for key in keys if key in table.keys)
        found = sorted(columns, key=lambda at: (table.targets[at].unit == "%", -table.columns[at].grade))
        if lacking and not found:
            message = say(
                "has no column of {keys}. Name one so, or add {option}.", keys=lacking, option=option("HEADER", example)
            )
            raise refusal(joined(" ", (message, *table.warnings)), place=table.sheet.source)
        for at in found[1:]:
            table = table.without(at)
    return table


def load_classes(table: Table, decimal: str | None = None) -> list[dict[str, Any]]:
    """Return the rows of a table of shares, with the numbers in the method's units."""
    problems: list[Problem] = []
    reader = EntryReader(table.sheet.source, Notation(table.evidence, decimal))
    rows = table.records(problems, limits.LOAD_CLASSES)
    classes = [reader.read(LoadClass, record, place) for record, place in rows if record.keys() != {"name"}]
    raise_any([*problems, *reader.problems, *(fault for each in classes for fault in each.unsafe_bounds())])
    return [each.nested() for each in classes]
