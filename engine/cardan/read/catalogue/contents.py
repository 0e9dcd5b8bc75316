"""This module describes what a catalogue file holds, whichever kind of file it is, before its values are read."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from cardan.doubts import Doubt
from cardan.errors import Fault, Problem, suggestion
from cardan.language import Text, say
from cardan.read.catalogue.model import PART_KIND
from cardan.read.fields.values import read_value
from cardan.read.notation.numbers import Notation
from cardan.read.notation.words import fold

# A mapping as the file has it, and where it stands.
Placed = tuple[Any, str]


@dataclass
class Contents:
    heading: Any = field(default_factory=dict)
    sections: dict[str, list[Placed]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    currencies: list[str] = field(default_factory=list)
    """The file states these currencies above its tables."""


class ReadNote(Text):
    """This note says what was taken from a table. Unlike the other notes, it is no warning."""

    __slots__ = ()

    @classmethod
    def of(cls, text: str) -> "ReadNote":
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


def section_named(name: str) -> str | None:
    try:
        return "basis" if fold(name) == "basis" else str(read_value(PART_KIND, name, Notation()))
    except Fault:
        return None
