"""This module counts what a run over a table of duties has met, for its summary."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from cardan.explain.many.brief_answers import Answers
from cardan.language import joined, say
from cardan.read.duty.rows import LeftCell, RowGroup
from cardan.read.tables.choices import IGNORE, option
from cardan.read.tables.table import Table

_ERRORS_SHOWN = 5
# A column of tags should not get the list of all machines. That of the pumps alone is short enough.
_LONGEST_DETAIL = 400
# Lists of motors seldom hold these, and one value often serves every row.
_COMMAND = "cardan batch TABLE "
_WORDS_FOR_ALL = {"angle": "angle=5", "life": "life=20000"}


@dataclass
class BatchSummary:
    statuses: Counter[str] = field(default_factory=Counter)
    lengthless: int = 0
    error_rows: dict[str, tuple[str, int]] = field(default_factory=dict)
    """Each of the first few faults has the place of its first row, and the number of further ones."""
    lacking: set[str] = field(default_factory=set)
    unread_rows: Counter[int] = field(default_factory=Counter)
    first_unread: dict[int, tuple[int, LeftCell]] = field(default_factory=dict)
    """Each column that was left in some rows has the number of the first, and the reason there."""

    def noting(self, groups: Iterable[RowGroup], row_numbers: Sequence[int]) -> Iterator[RowGroup]:
        for group in groups:
            self.lacking.update(group.lacking)
            for unread in group.left:
                self.unread_rows[unread.column] += len(group.rows)
                first = row_numbers[group.rows[0]], unread
                self.first_unread[unread.column] = min(first, self.first_unread.get(unread.column, first))
            yield group

    def add(self, table: Table, row_numbers: Sequence[int], answers: Answers) -> None:
        statuses = answers.columns["status"]
        self.statuses.update(statuses.tolist())
        self.lengthless += answers.lengthless
        for at in (statuses == "error").nonzero()[0].tolist():
            if (reason := answers.reasons[at]) in self.error_rows:
                place, further = self.error_rows[reason]
                self.error_rows[reason] = place, further + 1
            elif len(self.error_rows) < _ERRORS_SHOWN:
                self.error_rows[reason] = table.place(row_numbers[at]), 0

    @property
    def first_errors(self) -> list[str]:
        return [
            joined(": ", (say("{place} and {count} more", place=place, count=further) if further else place, reason))
            for reason, (place, further) in self.error_rows.items()
        ]

    def warnings(self, table: Table) -> list[str]:
        return [self._warning(table, *first) for _, first in sorted(self.first_unread.items())]

    def _warning(self, table: Table, row: int, left: LeftCell) -> str:
        column = table.columns[left.column]
        named = {"header": column.header, "row": row, "count": self.unread_rows[left.column]}
        if named["count"] == 1:
            where = say("The column {header} is not read in row {row}.", **named)
        else:
            where = say("The column {header} is not read in {count} rows, first in row {row}.", **named)
        why = left.detail if 0 < len(left.detail) <= _LONGEST_DETAIL else left.reason
        cure = say("If the column means something else, add {option}.", option=option(column.handle, IGNORE))
        return joined(" ", (where, why, cure))

    def hints(self, table: Table) -> Iterator[str]:
        if words := " ".join(word for key, word in _WORDS_FOR_ALL.items() if key in self.lacking):
            yield say("One value can serve all rows that lack it. For example: {command}", command=_COMMAND + words)
        for key in sorted(self.lacking - table.keys.keys()):
            # A table with `Motor kW` and `RPM` lacks motor.speed, and has a column of speed.
            if (at := table.keys.get(key.rpartition(".")[2])) is not None:
                column = table.columns[at]
                cure = say("If it is that, add {option}.", option=option(column.handle, key))
                read = say("The column {header} is not read as {key}.", header=column.header, key=key)
                yield joined(" ", (read, cure))
