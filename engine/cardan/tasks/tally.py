"""What a run over a table of duties has met, for its summary."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from cardan.explain.brief_answers import Answers
from cardan.language import joined, say
from cardan.read.duty.later_keys import Unread
from cardan.read.duty.rows import RowGroup
from cardan.read.fields.tables import Table

_ERRORS_SHOWN = 5
# Lists of motors seldom hold these, and one value often serves every row.
_WORDS_FOR_ALL = {"angle": "angle=5", "life": "life=20000"}


@dataclass
class Tally:
    statuses: Counter[str] = field(default_factory=Counter)
    lengthless: int = 0
    first_errors: list[str] = field(default_factory=list)
    lacking: set[str] = field(default_factory=set)
    unread_rows: Counter[int] = field(default_factory=Counter)
    first_unread: dict[int, tuple[int, Unread]] = field(default_factory=dict)
    """For each column that was left in some rows, the number of the first and the reason there."""

    def noting(self, groups: Iterable[RowGroup], row_numbers: Sequence[int]) -> Iterator[RowGroup]:
        for group in groups:
            self.lacking.update(group.lacking)
            for unread in group.unread:
                self.unread_rows[unread.column] += len(group.rows)
                first = row_numbers[group.rows[0]], unread
                self.first_unread[unread.column] = min(first, self.first_unread.get(unread.column, first))
            yield group

    def add(self, table: Table, row_numbers: Sequence[int], answers: Answers) -> None:
        statuses = answers.columns["status"]
        self.statuses.update(statuses.tolist())
        self.lengthless += answers.lengthless
        for at in (statuses == "error").nonzero()[0][: _ERRORS_SHOWN - len(self.first_errors)]:
            self.first_errors.append(joined(": ", (table.place(row_numbers[at]), answers.reasons[at])))

    @property
    def warnings(self) -> list[str]:
        return [self._warning(*first) for _, first in sorted(self.first_unread.items())]

    def _warning(self, row: int, unread: Unread) -> str:
        named = {"header": unread.header, "row": row, "count": self.unread_rows[unread.column]}
        if named["count"] == 1:
            where = say("The column {header} is not read in row {row}.", **named)
        else:
            where = say("The column {header} is not read in {count} rows, first in row {row}.", **named)
        return joined(" ", (where, unread.detail or unread.reason))

    @property
    def hints(self) -> list[str]:
        words = " ".join(word for key, word in _WORDS_FOR_ALL.items() if key in self.lacking)
        if not words:
            return []
        return [say("One value can serve all rows that lack it, as in: cardan batch TABLE {words}", words=words)]
