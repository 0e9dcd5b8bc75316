"""This module settles the decimal mark of a load log, looking at no more rows than it must."""

from collections.abc import Iterator
from itertools import islice

from cardan.doubts import about_column, left_open, read_the_harder_way
from cardan.errors import quoted
from cardan.language import say
from cardan.read.notation.numbers import DecimalCandidates, Notation, is_ambiguous, plain, split_number
from cardan.read.tables.table import Table

_FIRST_ROWS = 1000
_OPTIONS = {".": "--decimal point", ",": "--decimal comma"}


class DecimalMark:
    """`early` is what the user or the first rows say. `notation` looks further once a number needs it."""

    def __init__(self, table: Table, stated: str | None) -> None:
        self.table = table
        self.early = Notation(lambda: table.evidence(_FIRST_ROWS), stated).decimal
        self.notation = Notation(self._late_evidence, self.early)

    def _late_evidence(self) -> Iterator[DecimalCandidates]:
        telling = (readings for readings in self.table.evidence() if len(readings) == 1)
        first = list(islice(telling, _FIRST_ROWS))
        yield from first
        dialect = self.table.sheet.dialect
        if not first and (mark := self._guessed(has_point=bool(dialect and dialect.delimiter == ","))):
            yield {mark: 0}

    def _guessed(self, has_point: bool) -> str | None:
        """Among whole numbers, 1.250 is more likely 1250. A logger that parts its cells by commas writes points."""
        table, with_whole_numbers = self.table, set()
        unclear: dict[int, str] = {}
        for _, cells in table.rows():
            for at in (at for at in table.targets if at < len(cells) and isinstance(cells[at], str)):
                if cells[at].strip(" -").isdecimal():
                    with_whole_numbers.add(at)
                elif at not in unclear and is_ambiguous(split_number(cells[at])[0]):
                    unclear[at] = cells[at]
        mixed = [at for at in unclear if at in with_whole_numbers]
        if not (mixed or (unclear and has_point)) or (not with_whole_numbers and has_point):
            return "." if has_point else None
        at = (mixed or list(unclear))[0]
        readings = split_number(unclear[at])[0]
        mark = max(readings, key=lambda each: abs(readings[each])) if mixed else "."
        other = "," if mark == "." else "."
        message = say(
            "{text} under {header} is read as {taken}. If it is {other}, add {option}.",
            text=quoted(unclear[at]),
            header=table.headers[at],
            taken=plain(readings[mark]),
            other=plain(readings[other]),
            option=_OPTIONS[other],
        )
        of_kind = read_the_harder_way if mixed else left_open
        table.note(of_kind(about_column(table.headers[at]), message, _OPTIONS[mark]))
        return mark
