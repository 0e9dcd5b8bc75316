"""This module reads the rows of a load log as arrays, a block at a time."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cardan import limits
from cardan.doubts import about_column, left_open, read_the_harder_way
from cardan.errors import Fault, quoted
from cardan.language import joined, say
from cardan.read.duty.columns import numbers_of
from cardan.read.duty.log_cells import Cells, LogCells
from cardan.read.duty.log_marks import DecimalMark
from cardan.read.duty.spectrum_table import signed
from cardan.read.fields.values import as_text, is_blank, read_value, unit_factor
from cardan.read.notation import times
from cardan.read.tables.choices import IGNORE, option
from cardan.read.tables.names import declared
from cardan.read.tables.table import Table

Numbers = NDArray[np.float64]
TIME_KEYS = ("time", "duration")
PEAK = "torque_peak"
_FAULTS_SHOWN = 3
# A true load that reaches a figure such as -999 has others beside it.
_NEAR_A_MARK = 0.9


class LogBlock(NamedTuple):
    """`numbers` has each key's values in the method's unit, with their signs, for the rows that could be read."""

    numbers: dict[str, Numbers]
    moment: Callable[[int], tuple[str, str]]
    """It words when one of these rows was, and where it stands."""


class LogReader:
    def __init__(
        self, table: Table, frame: pd.DataFrame | None, advance: Callable[[int], None], decimal: str | None = None
    ) -> None:
        self.table, self.advance = table, advance
        self.targets = {at: signed(target) for at, target in table.targets.items()}
        self.time_column = next(at for at, target in self.targets.items() if target.key in TIME_KEYS)
        head = [cells[self.time_column : self.time_column + 1] for _, cells in islice(table.rows(), 20)]
        self.example = next((cell for cells in head for cell in cells if times.is_clock_or_stamp(cell)), None)
        """It shows how the times are written, unless they are numbers."""
        self.cells = LogCells(table, frame, self.time_column, self.example, DecimalMark(table, decimal))
        self.notation, self.times = self.cells.mark.notation, times.TimeReader(self.example)
        self.rows = self.unread_rows = self.incomplete_rows = 0
        """An incomplete row is unread only for an empty cell, which is a gap in the recording rather than a fault."""
        self.first_faults: list[str] = []

    def blocks(self, short_unit: int = times.HOUR) -> Iterator[LogBlock]:
        """Each call starts again at the top."""
        self.rows, self.unread_rows, self.incomplete_rows, self.first_faults = 0, 0, 0, []
        self.times = times.TimeReader(self.example, short_unit)
        for cells in self.cells.blocks():
            numbers = {self.targets[at].key: self._numbers(at, column) for at, column in cells.columns.items()}
            if PEAK in numbers:
                numbers[PEAK] = self._peaks(cells, numbers[PEAK])
            is_read = np.logical_and.reduce([self._is_usable(key, numbers) for key in numbers])
            is_read[list(cells.faults)] = False
            kept = np.flatnonzero(is_read)
            self.rows += len(kept)
            if not is_read.all():
                self._count_unread(cells, numbers, ~is_read)
                numbers = {key: values[kept] for key, values in numbers.items()}
            self.advance(len(is_read))
            if kept.size:
                block = LogBlock(numbers, partial(self._moment, cells, kept))
                self._note_marks(block)
                yield block

    def _count_unread(self, cells: Cells, numbers: Mapping[str, Numbers], is_unread: NDArray[np.bool_]) -> None:
        """A row without any figure is no row."""
        is_empty = np.array([np.isnan(values) for key, values in numbers.items() if key != PEAK])
        is_empty[:, list(cells.faults)] = False
        unread = np.flatnonzero(is_unread & ~is_empty.all(axis=0))
        loads = [np.isnan(values) for key, values in numbers.items() if key not in TIME_KEYS]
        self.rows, self.unread_rows = self.rows + len(unread), self.unread_rows + len(unread)
        self.incomplete_rows += int(np.any(loads, axis=0)[unread].sum())
        shown = unread[: _FAULTS_SHOWN - len(self.first_faults)].tolist()
        self.first_faults += [self._fault(cells, numbers, at) for at in shown]

    def _peaks(self, cells: Cells, peaks: Numbers) -> Numbers:
        """A row holds a load without its peak, and most loggers leave that empty in some rows."""
        if (unread := np.flatnonzero(abs(peaks) >= limits.MAGNITUDE)).size:
            column, place = self.table.columns[self.table.keys[PEAK]], self.table.place(cells.row_numbers[unread[0]])
            message = say("{place}: the cell under {header} is no torque.", place=place, header=column.header)
            cure = say(
                "Correct the cell. If the column means something else, add {option}.",
                option=option(column.handle, IGNORE),
            )
            self.table.note(left_open(about_column(column.header), message, cure), PEAK)
        return np.where(abs(peaks) < limits.MAGNITUDE, peaks, 0)

    def _note_marks(self, block: LogBlock) -> None:
        for at, target in self.targets.items():
            if target.key in TIME_KEYS:
                continue
            values, factor = block.numbers[target.key], unit_factor(target.field.quantity, target.unit)
            for row in (int(values.argmin()), int(values.argmax())):
                written = round(values.item(row) / factor, 6)
                if written in map(float, declared()["missing_marks"]) and _stands_apart(values, values[row]):
                    message = say(
                        "{place} has {mark} under {header}. It is taken for a load, though loggers mark a missing "
                        "value so.",
                        place=block.moment(row)[1],
                        mark=as_text(written),
                        header=self.table.headers[at],
                    )
                    cure = say("If it is such a mark, remove the rows that have it.")
                    self.table.note(
                        read_the_harder_way(about_column(self.table.headers[at]), message, cure), f"mark {at}"
                    )

    def _numbers(self, at: int, column: Any) -> Numbers:
        if at == self.time_column and self.example is not None:
            return self.times.seconds_of(column)
        return numbers_of(column, self.targets[at], self.notation)

    def _is_usable(self, key: str, numbers: Mapping[str, Numbers]) -> NDArray[np.bool_]:
        values = numbers[key]
        quantity = next(each for each in self.table.targets.values() if each.key == key).field.quantity
        is_usable: NDArray[np.bool_] = (
            np.isfinite(values) if key == "time" else abs(values) < (quantity.below or limits.MAGNITUDE)
        )
        if key == "power" and "speed" in numbers:
            is_usable &= (values == 0) | (numbers["speed"] != 0)
        return is_usable & (values >= 0) if key == "duration" else is_usable

    def _fault(self, cells: Cells, numbers: Mapping[str, Numbers], row: int) -> str:
        place = self.table.place(cells.row_numbers[row])
        if row in cells.faults:
            return joined(": ", (place, cells.faults[row]))
        at = next(at for at, to in self.targets.items() if not self._is_usable(to.key, numbers)[row])
        cell, target = cells.cell(row, at), self.table.targets[at]
        if is_blank(cell) or cell != cell:
            return say("{place}: {key} is empty.", place=place, key=target.key)
        if at == self.time_column and self.example is not None:
            return say("{place}: {text} is not written like the other times.", place=place, text=quoted(as_text(cell)))
        try:
            read_value(target.field.quantity, cell, self.notation, target.unit)
        except Fault as fault:
            return joined(": ", (place, target.key, fault.message))
        if target.key == "power":
            return say("{place}: power is given at no speed, so its torque is unknown.", place=place)
        return say("{place}: {key} is out of range.", place=place, key=target.key)

    def _moment(self, cells: Cells, kept: NDArray[np.intp], at: int) -> tuple[str, str]:
        row = kept.item(at)
        target, cell = self.targets[self.time_column], cells.cell(row, self.time_column)
        text = as_text(float(cell) if isinstance(cell, np.floating) else cell)
        if target.key == "duration":
            text = say("row {row}", row=cells.row_numbers[row])
        elif self.example is None and not text[-1:].isalpha():
            text = f"{text} {target.unit or target.field.quantity.unit}"
        return text, self.table.place(cells.row_numbers[row])


def _stands_apart(values: Numbers, mark: float) -> bool:
    others = values[values != mark]
    return bool(others.size and (others / mark).max() < _NEAR_A_MARK)
