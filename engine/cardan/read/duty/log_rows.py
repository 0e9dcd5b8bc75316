"""This module reads the rows of a load log as arrays, a block at a time."""

import csv
import io
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import chain, islice, pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from cardan import limits
from cardan.errors import Fault, quoted
from cardan.language import joined, say
from cardan.read.duty.columns import numbers_of
from cardan.read.duty.spectrum_table import signed
from cardan.read.fields.values import as_text, is_blank, read_value
from cardan.read.files.sheets import Row, count_of
from cardan.read.notation import times
from cardan.read.notation.numbers import Notation
from cardan.read.tables.rows import RowReader
from cardan.read.tables.table import Table

Numbers = NDArray[np.float64]
TIME_KEYS = ("time", "duration")
_ROWS_AT_ONCE = 100_000
_ROWS_FOR_THE_MARK = 1000


class Cells(NamedTuple):
    """`columns` has the cells of each column that is read. `faults` has the places of rows that are refused whole."""

    row_numbers: Sequence[int]
    columns: Mapping[int, Any]
    faults: Mapping[int, str]

    def cell(self, row: int, at: int) -> Any:
        cell = self.columns[at][row]
        return cell.decode() if isinstance(cell, bytes) else cell


class LogBlock(NamedTuple):
    """`numbers` has each key's values in the method's unit, with their signs, for the rows that could be read."""

    numbers: dict[str, Numbers]
    moment: Callable[[int], str]
    """It words when one of these rows was."""


def _cell_ends(content: bytes, separator: bytes, rows: int, width: int) -> NDArray[np.intp] | None:
    """Return where each cell ends, if each row is as wide. pandas does not check that where it skips a column."""
    text = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero((text == separator[0]) | (text == ord("\n")))
    is_regular = len(ends) == rows * width and (text[ends[width - 1 :: width]] == ord("\n")).all()
    return ends if is_regular else None


class LogReader:
    def __init__(self, table: Table, frame: pd.DataFrame | None, advance: Callable[[int], None]) -> None:
        self.table, self.frame, self.advance = table, frame, advance
        self.targets = {at: signed(target) for at, target in table.targets.items()}
        self.time_column = next(at for at, target in self.targets.items() if target.key in TIME_KEYS)
        head = [cells[self.time_column : self.time_column + 1] for _, cells in islice(table.rows(), 20)]
        self.example = next((cell for cells in head for cell in cells if times.is_clock_or_stamp(cell)), None)
        """It shows how the times are written, unless they are numbers."""
        is_comma_separated = table.sheet.dialect and table.sheet.dialect.delimiter == ","
        shown = Notation(lambda: table.evidence(_ROWS_FOR_THE_MARK)).decimal
        self.notation = Notation(stated=shown or ("." if is_comma_separated else None))
        self.rows = self.unread_rows = 0
        self.first_faults: list[str] = []

    def blocks(self) -> Iterator[LogBlock]:
        """Each call starts again at the top."""
        self.rows, self.unread_rows, self.first_faults = 0, 0, []
        for cells in self._cells():
            numbers = {self.targets[at].key: self._numbers(at, column) for at, column in cells.columns.items()}
            is_read = np.logical_and.reduce([self._is_usable(key, numbers) for key in numbers])
            is_read[list(cells.faults)] = False
            unread, kept = np.flatnonzero(~is_read), np.flatnonzero(is_read)
            self.rows, self.unread_rows = self.rows + len(is_read), self.unread_rows + len(unread)
            self.first_faults += [
                self._fault(cells, numbers, at) for at in unread[: 3 - len(self.first_faults)].tolist()
            ]
            self.advance(len(is_read))
            if kept.size:
                numbers = {key: values[kept] for key, values in numbers.items()} if unread.size else numbers
                yield LogBlock(numbers, partial(self._moment, cells, kept))

    def _numbers(self, at: int, column: Any) -> Numbers:
        if at == self.time_column and self.example is not None:
            return times.seconds_of(column, self.example)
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

    def _moment(self, cells: Cells, kept: NDArray[np.intp], at: int) -> str:
        row = kept.item(at)
        target, cell = self.targets[self.time_column], cells.cell(row, self.time_column)
        if target.key == "duration":
            return say("row {row}", row=cells.row_numbers[row])
        text = as_text(float(cell) if isinstance(cell, np.floating) else cell)
        return (
            text
            if self.example is not None or text[-1:].isalpha()
            else f"{text} {target.unit or target.field.quantity.unit}"
        )

    def _cells(self) -> Iterator[Cells]:
        table = self.table
        if self.frame is not None:
            for start in range(0, len(self.frame), _ROWS_AT_ONCE):
                yield self._of_frame(self.frame.iloc[start : start + _ROWS_AT_ONCE], start + 1)
        elif table.sheet.text_from and not table.sheet.transposed:
            yield from self._of_text(table.sheet.text_from(table.first_row))
        else:
            rows = table.rows()
            while block := list(islice(rows, _ROWS_AT_ONCE)):
                yield self._of_rows(block)

    def _of_frame(self, frame: pd.DataFrame, first_row: int) -> Cells:
        columns = {at: frame.iloc[:, at] for at in self.targets}
        plain = {
            at: each.to_numpy(float, na_value=np.nan) if each.dtype.kind in "fiu" else each.tolist()
            for at, each in columns.items()
        }
        return Cells(range(first_row, first_row + len(frame)), plain, {})

    def _of_text(self, blocks: Iterator[str]) -> Iterator[Cells]:
        """The next block is parsed while this one is worked on."""
        number = self.table.first_row
        with ThreadPoolExecutor(1) as pool:
            parsing = (pool.submit(self._parsed, text) for text in blocks)
            for parsed, _ in pairwise(chain(parsing, [None])):
                assert parsed
                text, count, columns = parsed.result()
                yield (
                    Cells(range(number, number + count), columns, {})
                    if columns
                    else self._of_rows(self._rows_in(text, number))
                )
                number += count

    def _parsed(self, text: str) -> tuple[str, int, dict[int, Any] | None]:
        content = text.encode(errors="replace") + (b"" if text.endswith("\n") else b"\n")
        count = count_of(b"\n", content)
        return text, count, self._plain_columns(content, count)

    def _plain_columns(self, content: bytes, count: int) -> dict[int, Any] | None:
        """Read the block at the speed of pandas if each row is whole and has bare numbers, as a logger writes them."""
        table, mark = self.table, self.notation.decimal
        assert table.sheet.dialect
        delimiter = table.sheet.dialect.delimiter
        separator = delimiter.encode()
        separators = content[: content.find(b"\n")].count(separator)
        has_trailing_ones = separators == len(table.columns) and content.count(separator + b"\n") == count
        is_whole = separators == len(table.columns) - 1 or has_trailing_ones
        ends = _cell_ends(content, separator, count, separators + 1) if is_whole and len(separator) == 1 else None
        if ends is None or any(each.unit_column is not None or each.common is not None for each in table.columns):
            return None
        stamps = self._plain_stamps(content, ends, count)
        parsed = [at for at in self.targets if at not in stamps]
        try:
            frame = pd.read_csv(
                io.BytesIO(content),
                sep=delimiter,
                header=None,
                usecols=None if len(parsed) > separators else parsed,
                decimal=mark if mark and mark != delimiter else ".",
                low_memory=False,
            )
        except ValueError:
            return None
        # Without a known decimal mark, 1.450 may be either of two numbers.
        kinds = "iuf" if mark else "iu"
        numeric = [at for at in self.targets if at != self.time_column or self.example is None]
        if len(frame) != count or any(frame[at].dtype.kind not in kinds for at in numeric):
            return None
        return {at: frame[at].to_numpy(float) if at in numeric else frame[at] for at in parsed} | stamps

    def _plain_stamps(self, content: bytes, ends: NDArray[np.intp], count: int) -> dict[int, NDArray[np.bytes_]]:
        """Cut out the column of times if each cell has digits and signs just where the example has them."""
        if not times.is_plain_stamp(self.example):
            return {}
        text, example = np.frombuffer(content, np.uint8), np.frombuffer(str(self.example).encode(), np.uint8)
        step = len(ends) // count
        starts = np.append(0, ends[:-1] + 1)[self.time_column :: step]
        if (ends[self.time_column :: step] - starts != len(example)).any():
            return {}
        cells = sliding_window_view(text, len(example))[starts]
        is_digit = example - ord("0") < 10
        lowest, spread = (
            np.where(is_digit, ord("0"), example).astype(np.uint8),
            np.where(is_digit, 9, 0).astype(np.uint8),
        )
        # A byte below the lowest wraps round to a high one.
        if (cells - lowest > spread).any():
            return {}
        return {self.time_column: cells.view(f"S{len(example)}").ravel()}

    def _rows_in(self, text: str, first_row: int) -> list[Row]:
        assert self.table.sheet.dialect
        delimiter = self.table.sheet.dialect.delimiter
        # Each line is read alone, so that a quote which is never closed swallows no other.
        lines = (
            next(csv.reader([line[:100_000]], delimiter=delimiter, skipinitialspace=True), [])
            for line in text.split("\n")
        )
        return list(RowReader(self.table).rows(enumerate(lines, first_row)))

    def _of_rows(self, rows: Sequence[Row]) -> Cells:
        columns = {at: [cells[at] if at < len(cells) else None for _, cells in rows] for at in self.targets}
        faults = {at: fault for at, (_, cells) in enumerate(rows) if (fault := self.table.row_error(cells))}
        return Cells([number for number, _ in rows], columns, faults)
