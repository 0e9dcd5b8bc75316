"""This module counts what a run over a table of duties has met, for its summary."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from cardan.doubts import Doubt
from cardan.evaluate.cases import flattened
from cardan.explain.many.brief_answers import Answers
from cardan.language import joined, say
from cardan.read.catalogue.model import PARTS
from cardan.read.duty.model import Duty
from cardan.read.duty.rows import LeftCell, RowGroup, left_cell_doubt
from cardan.read.tables.choices import option
from cardan.read.tables.table import Table

MOST_SAMPLES = 30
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
    row_doubts: dict[Doubt, None] = field(default_factory=dict)
    parts: dict[str, set[str]] = field(default_factory=lambda: {kind: set() for kind in PARTS})
    samples: dict[frozenset[object], Duty] = field(default_factory=dict)
    """Rows that give the same keys and words assume the same. Each such form has a duty here, up to one too many."""

    def noting(self, groups: Iterable[RowGroup], row_numbers: Sequence[int]) -> Iterator[RowGroup]:
        for group in groups:
            self.lacking.update(group.lacking)
            if isinstance(group.duty, Duty) and len(self.samples) <= MOST_SAMPLES:
                given = flattened(group.duty.as_inputs())
                form = frozenset((key, isinstance(value, str) and value) for key, value in given if key != "name")
                self.samples.setdefault(form, group.duty)
            for unread in group.left:
                self.unread_rows[unread.column] += len(group.rows)
                first = row_numbers[group.rows[0]], unread
                self.first_unread[unread.column] = min(first, self.first_unread.get(unread.column, first))
            yield group

    def add(self, table: Table, row_numbers: Sequence[int], answers: Answers) -> None:
        statuses = answers.columns["status"]
        self.statuses.update(filter(None, statuses.tolist()))
        self.row_doubts |= dict.fromkeys(each for doubts in answers.doubt_sets for each in doubts)
        for kind, ids in self.parts.items():
            ids.update(filter(None, set(answers.columns[kind])))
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

    def doubts(self, table: Table) -> list[Doubt]:
        """Return one doubt for each column that was left in some rows, and those about the figures of others."""
        left = [self._doubt(table, *first) for _, first in sorted(self.first_unread.items())]
        told = {each.about for each in (*left, *table.doubts)}
        return [*left, *(each for each in self.row_doubts if each.about not in told)]

    def _doubt(self, table: Table, row: int, left: LeftCell) -> Doubt:
        column = table.columns[left.column]
        named = {"header": column.header, "row": row, "count": self.unread_rows[left.column]}
        if named["count"] == 1:
            where = say("The column {header} is not read in row {row}.", **named)
        else:
            where = say("The column {header} is not read in {count} rows, first in row {row}.", **named)
        return left_cell_doubt(
            column, left, left.detail if 0 < len(left.detail) <= _LONGEST_DETAIL else left.reason, where
        )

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
