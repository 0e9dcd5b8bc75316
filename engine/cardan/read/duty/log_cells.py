"""This module gives the cells of a load log a block at a time, from a text file at the speed of pandas."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from cardan.doubts import harmless
from cardan.language import say
from cardan.read.duty.log_marks import DecimalMark
from cardan.read.files.sheets import Row, count_of, frame_sheet
from cardan.read.notation import times
from cardan.read.tables.rows import RowReader
from cardan.read.tables.table import Table, holds_sums, is_total

_ROWS_AT_ONCE = 100_000
_NO_VALUE = ("NaN", "nan", "NAN")


class Cells(NamedTuple):
    """`columns` has the cells of each column that is read. `faults` has the places of rows that are refused whole."""

    row_numbers: Sequence[int]
    columns: Mapping[int, Any]
    faults: Mapping[int, str]

    def cell(self, row: int, at: int) -> Any:
        cell = self.columns[at][row]
        return cell.decode() if isinstance(cell, bytes) else cell


def _cell_ends(content: bytes, separator: bytes, rows: int, width: int) -> NDArray[np.intp] | None:
    """Return where each cell ends, if each row is as wide. pandas does not check that where it skips a column."""
    text = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero((text == separator[0]) | (text == ord("\n")))
    is_regular = len(ends) == rows * width and (text[ends[width - 1 :: width]] == ord("\n")).all()
    return ends if is_regular else None


def _has_totals(content: bytes, separator: bytes) -> bool:
    first_words = re.findall(rb"\n%b*([^%b\n\d]+)%b" % ((re.escape(separator),) * 3), b"\n" + content)
    return any(is_total(word.decode()) for word in set(first_words))


@dataclass
class LogCells:
    """`example` shows how the times are written, unless they are numbers."""

    table: Table
    frame: pd.DataFrame | None
    time_column: int
    example: Any
    mark: DecimalMark

    def blocks(self) -> Iterator[Cells]:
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
        texts = (each.tolist() for _, each in frame.items() if each.dtype.kind == "O")
        if any(map(is_total, {cell for column in texts for cell in column if isinstance(cell, str)})):
            return self._of_rows([(first_row + at - 1, cells) for at, cells in frame_sheet(frame).rows()])
        columns = {at: frame.iloc[:, at] for at in self.table.targets}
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
        table = self.table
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
        numeric = [at for at in table.targets if at != self.time_column or self.example is None]
        if 0 not in (*numeric, *stamps) and _has_totals(content, separator):
            return None
        mark = self.mark.early if self.mark.early and self.mark.early != delimiter else "."
        parsed = [at for at in self.table.targets if at not in stamps]
        try:
            frame = pd.read_csv(
                io.BytesIO(content),
                sep=delimiter,
                header=None,
                usecols=None if len(parsed) > separators else parsed,
                decimal=mark,
                low_memory=False,
                keep_default_na=False,
                na_values=["", *_NO_VALUE],
            )
        except ValueError:
            return None
        kinds = {frame[at].dtype.kind for at in numeric}
        # Without a known decimal mark, 1.450 may be either of two numbers.
        if len(frame) != count or not kinds <= set("iuf") or ("f" in kinds and self.mark.notation.decimal != mark):
            return None
        return {at: frame[at].to_numpy(float) if at in numeric else frame[at] for at in parsed} | stamps

    def _plain_stamps(self, content: bytes, ends: NDArray[np.intp], count: int) -> dict[int, NDArray[np.bytes_]]:
        """Cut out the column of times if each cell has digits and signs just where the example has them."""
        if not times.has_seconds(self.example):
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
        if sums := [number for number, cells in rows if holds_sums(cells)]:
            place = self.table.place(sums[0])
            message = say("{place} and any like it hold totals, and are left out.", place=place)
            self.table.note(harmless(place, message, say("If its first cell is a name, add a word to that.")), "totals")
            rows = [row for row in rows if not holds_sums(row[1])]
        columns = {
            at: [cells[at] if at < len(cells) and cells[at] not in _NO_VALUE else None for _, cells in rows]
            for at in self.table.targets
        }
        faults = {at: fault for at, (_, cells) in enumerate(rows) if (fault := self.table.row_error(cells))}
        return Cells([number for number, _ in rows], columns, faults)
