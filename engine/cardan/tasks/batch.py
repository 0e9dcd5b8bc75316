"""This task answers a table of duties, a block of rows at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from cardan.cancellation import stop_if_cancelled
from cardan.doubts import Doubt, texts_of_doubts
from cardan.errors import refusal
from cardan.evaluate.arrays import Array
from cardan.explain.many.brief_answers import COLUMNS, Answers, answer_groups
from cardan.explain.shaft_duty import Context
from cardan.language import figure, say
from cardan.read.catalogue.model import OUTPUT_FLANGE
from cardan.read.duty.columns import Column
from cardan.read.duty.model import duty_entries
from cardan.read.duty.rows import RowGroup, columns_in_doubt, group_rows
from cardan.read.fields.entries import Entries
from cardan.read.files.sheets import Sheet
from cardan.read.notation.numbers import DecimalCandidates, Notation
from cardan.read.tables.choices import ColumnChoices, option
from cardan.read.tables.names import earlier_results
from cardan.read.tables.table import Table, unchecked_table
from cardan.tasks import fewest_sizes
from cardan.tasks.batch_rows import kept_rows, up_to_a_size
from cardan.tasks.batch_summary import BatchSummary

# Where the words give one of these, a row with nothing but a name is a duty.
_LOADS = ("torque", "power", "spectrum", "motor", "vehicle")
# An earlier release passed input columns of these names through, so those keep their names.
_LATER_COLUMNS = COLUMNS[COLUMNS.index("pieces") :]


class RowBlock(NamedTuple):
    """A block holds rows as columns. `faults` has the places of those that are refused unread."""

    row_numbers: Sequence[int]
    columns: Mapping[int, Column]
    faults: Mapping[int, str]
    subheadings: Sequence[int] = ()


def kept_header(header: str) -> str:
    """An input column must not be mistaken for the result's of the same name."""
    return f"{header} (input)" if header in COLUMNS and header not in _LATER_COLUMNS else header


@dataclass
class BatchRun:
    """The rows are answered as they are taken, and counted in `summary`."""

    context: Context
    table: Table
    decimal: str | None = None
    advance: Callable[[int], None] = lambda rows: None
    words: Entries = field(default_factory=Entries)
    max_sizes: int | None = None
    time_limit: float | None = None
    report: Callable[[str], None] = lambda text: None
    """It is told how far the search for the fewest sizes has got."""
    summary: BatchSummary = field(default_factory=BatchSummary)
    sizes: fewest_sizes.FewestSizes | None = None

    def __post_init__(self) -> None:
        self.max_sizes = None if self.max_sizes is None else fewest_sizes.checked_max_sizes(self.max_sizes)
        self.seconds = fewest_sizes.checked_time_limit(self.time_limit)
        self.quantity_column = None if self.max_sizes is None else fewest_sizes.quantity_column(self.table)
        quantity = [] if self.quantity_column is None else [self.quantity_column]
        if quantity:
            self.table = self.table.without(quantity[0])
        has_a_load = any(path and path[0] in _LOADS for path in self.words)
        self.table = replace(self.table, has_subheadings=not has_a_load)
        self.read_columns = sorted({*self.table.targets, *columns_in_doubt(self.table), *quantity})
        self.notation = Notation(self.evidence, self.decimal)

    @property
    def headers(self) -> list[str]:
        return [*map(kept_header, self.table.headers), *self.result_headers]

    @cached_property
    def result_columns(self) -> list[str]:
        """The output's flange has a column only where the flanges can differ."""
        paths = (*(target.path for target in self.table.targets.values()), *self.words)
        has_ends = any("ends" in path[:-1] for path in paths)
        return [name for name in COLUMNS if has_ends or name != OUTPUT_FLANGE]

    @property
    def result_headers(self) -> list[str]:
        def unused(name: str) -> str:
            return unused(f"{name} (result)") if name in self.table.headers else name

        return [unused(name) if name in _LATER_COLUMNS else name for name in self.result_columns]

    @property
    def other_columns(self) -> list[str]:
        quantity = self.sizes and self.sizes.quantity_column
        earlier = [self.table.headers[at] for at in earlier_results(self.table.headers)]
        return [header for header in self.table.other_columns if header != quantity and header not in earlier]

    @cached_property
    def doubts_of_table(self) -> list[Doubt]:
        """They are complete once the rows have been answered."""
        return [*self.table.doubts, *self.summary.doubts(self.table)]

    @property
    def doubts(self) -> list[Doubt]:
        return [*self.doubts_of_table, *self.context.catalogue.doubts]

    @property
    def warnings(self) -> list[str]:
        return [*texts_of_doubts(self.doubts_of_table), *self.unproven()]

    @property
    def hints(self) -> list[str]:
        return list(self.summary.hints(self.table))

    def unproven(self) -> Iterator[str]:
        taken = [each for each in self.sizes.ranges if each.sizes <= self.sizes.max_sizes] if self.sizes else []
        if taken and not taken[-1].is_proven:
            yield say(
                "The search for the fewest sizes stopped after {seconds} s, and its range is {standing}. A higher time "
                "limit may find a cheaper one.",
                seconds=figure(self.seconds),
                standing=fewest_sizes.standing(taken[-1]),
            )

    def evidence(self, most_rows: int | None = None) -> Iterator[DecimalCandidates]:
        """A lenient column may hold anything, so it shows the decimal mark only where no other does."""
        for are_lenient in (False, True):
            columns = [at for at in self.table.targets if self.table.columns[at].is_lenient == are_lenient]
            found = self.table.evidence(most_rows, columns) if columns else ()
            telling = (readings for readings in found if len(readings) == 1)
            if first := next(telling, None):
                yield from chain([first], telling)
                return

    def limit_sizes(self, blocks: Iterable[RowBlock]) -> None:
        """With `max_sizes`, the range is chosen from all rows before any is answered."""
        if self.max_sizes is not None:
            header = None if self.quantity_column is None else self.table.headers[self.quantity_column]
            read = (self._read(block)[:2] for block in blocks)
            limit = fewest_sizes.SizeLimit(self.max_sizes, self.seconds, self.report)
            self.sizes = fewest_sizes.fewest_sizes(self.context, read, limit, header)
            self.report(say("Selecting"))

    def answer(self, block: RowBlock) -> Answers:
        groups, _, faults = self._read(block)
        among = fewest_sizes.places_of(self.context, self.sizes) if self.sizes else None
        noted = self.summary.noting(groups, block.row_numbers)
        of_all_rows = [each for each in self.table.doubts_of_all_rows if each.could_hide_load]
        doubted = (replace(each, doubts=[*each.doubts, *of_all_rows]) for each in noted)
        answers = answer_groups(self.context, doubted, len(block.row_numbers), among=among)
        for at, fault in faults.items():
            answers.refuse(at, fault)
        self.summary.add(self.table, block.row_numbers, answers)
        return answers

    def _read(self, block: RowBlock) -> tuple[Iterator[RowGroup], Array, Mapping[int, str]]:
        count, at = len(block.row_numbers), self.quantity_column
        quantities, faults = np.ones(count), block.faults
        if at is not None:
            quantities, bad = fewest_sizes.read_quantities(block.columns[at], self.table.headers[at], self.notation)
            faults = {**bad, **faults}
        rows = np.delete(np.arange(count), [*faults, *block.subheadings])
        return group_rows(self.table, block.columns, rows, self.notation, self.words), quantities, faults

    def rows(self, typed: bool, results: Callable[[Answers], Iterable[Sequence[Any]]]) -> Iterator[list[Any]]:
        """`typed` turns the input's numbers from text into numbers. `results` gives the cells that each row gains."""
        self.limit_sizes(block for _, block in self._blocks())
        return self._answered(typed, results)

    def _answered(self, typed: bool, results: Callable[[Answers], Iterable[Sequence[Any]]]) -> Iterator[list[Any]]:
        numeric = [
            at
            for at, target in self.table.targets.items()
            if typed and not (target.field.quantity.is_fact or target.field.many)
        ]
        for rows, block in self._blocks():
            answers = self.answer(block)
            # A column that is not read may hold a tag such as 008, which stays as it is.
            read = [at for at in numeric if at not in self.summary.unread_rows]
            for cells, answer in zip(rows, results(answers), strict=True):
                row = [*cells, *answer]
                for at in read:
                    number = self.notation.simple(row[at]) if isinstance(row[at], str) else None
                    row[at] = row[at] if number is None else number
                yield row
            self.advance(len(rows))

    def _blocks(self) -> Iterator[tuple[list[list[Any]], RowBlock]]:
        remaining = kept_rows(self.table)
        while chunk := list(up_to_a_size(remaining, len(self.table.headers))):
            stop_if_cancelled()
            columns = {at: [each.read[at] for each in chunk] for at in self.read_columns}
            faults = {at: each.fault for at, each in enumerate(chunk) if each.fault}
            subheadings = [at for at, each in enumerate(chunk) if each.is_subheading]
            yield [each.own for each in chunk], RowBlock([each.number for each in chunk], columns, faults, subheadings)


def table_of(
    context: Context,
    sheets: Sequence[Sheet],
    words: Mapping[str, Any] | None,
    columns: Mapping[str, str] | None,
    is_preview: bool = False,
) -> Table:
    given = duty_entries(context.duty_model, words).keys_with_values() if words else []
    return unchecked_table(sheets, context.duty_model, ColumnChoices(columns), given, is_preview)


def _check_has_a_motor(table: Table, given: Sequence[str]) -> None:
    """A row's power replaces a motor, so a gear ratio for all rows would be dropped from each."""
    of_motor = [key for key in given if key.startswith("motor.")]
    if of_motor and {*given, *table.keys}.isdisjoint(("motor.power", "motor.torque")):
        message = say(
            "is for a motor, but no column gives the motor's power. If the table's power and speed are the motor's, "
            "add {options}.",
            options=" ".join(option("HEADER", key) for key in ("motor.power", "motor.speed")),
        )
        raise refusal(message, of_motor[0])


def batch(
    context: Context,
    sheets: Sequence[Sheet],
    decimal: str | None = None,
    advance: Callable[[int], None] = lambda rows: None,
    *,
    words: Mapping[str, Any] | None = None,
    columns: Mapping[str, str] | None = None,
    max_sizes: int | None = None,
    time_limit: float | None = None,
    report: Callable[[str], None] = lambda text: None,
) -> BatchRun:
    """`words` are keys for the rows that give neither them nor another way to say the same."""
    entries = duty_entries(context.duty_model, words) if words else Entries()
    table = table_of(context, sheets, words, columns).checked()
    _check_has_a_motor(table, entries.keys_with_values())
    if next(table.rows(), None) is None:
        raise refusal(say("has a header but no rows. Add a duty below it."), place=table.sheet.source)
    return BatchRun(context, table, decimal, advance, entries, max_sizes, time_limit, report)
