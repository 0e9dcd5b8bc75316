"""What a catalogue file holds, whichever kind of file it is, before its values are read."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from cardan import limits
from cardan.errors import Fault, InputError, Problem, suggestion
from cardan.language import Text, say
from cardan.read.catalogue.model import PART_KIND
from cardan.read.fields.values import fold, read_value
from cardan.read.notation.numbers import Notation

# A mapping as the file has it, and where it stands.
Placed = tuple[Any, str]


@dataclass
class Contents:
    heading: Any = field(default_factory=dict)
    sections: dict[str, list[Placed]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    currencies: list[str] = field(default_factory=list)
    """Those stated above its tables."""


class Reading(Text):
    """The note that says what was taken from a table. Unlike the other notes, it is no warning."""

    __slots__ = ()

    @classmethod
    def of(cls, text: str) -> "Reading":
        reading = cls(text)
        reading.reword = (lambda: text), (), {}
        return reading


@dataclass
class Suggester:
    """Seeking the nearest name is slow, and nobody reads more than a few."""

    left: int = 20

    def __call__(self, word: str, known: Iterable[str]) -> str:
        self.left -= 1
        return suggestion(word, known) if self.left >= 0 else say("Check its spelling.")


def stop_at_too_many(problems: list[Problem], source: str) -> None:
    if len(problems) > limits.FAULTS:
        rest = Problem(say("has more than {most:,} faults, and is not read further.", most=limits.FAULTS), place=source)
        raise InputError(*problems, rest)


def section_named(name: str) -> str | None:
    try:
        return "basis" if fold(name) == "basis" else str(read_value(PART_KIND, name, Notation()))
    except Fault:
        return None
