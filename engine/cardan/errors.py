"""This module says what is wrong with an input, so that its author can mend it."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from cardan.language import joined, say

_SHOWN_PROBLEMS = 20
# This part of the letters agrees where one in five is wrong, or where two of four are swapped.
_ALIKE, _ALIKE_IF_SWAPPED = 0.8, 0.75
_SHORTEST_START = 4


@dataclass(frozen=True, slots=True)
class Problem:
    """A problem is one fault: `message` has the cause and the cure, `key` the field, and `place` the file and its line
    or row.
    """

    message: str
    key: str = ""
    place: str = ""

    def __str__(self) -> str:
        return str(self.text)

    @property
    def text(self) -> str:
        return joined(": ", (self.place, self.key, self.message))


# A text, or a table whose first row is its header.
Paragraph = str | Sequence[Sequence[str]]


def _paragraph_text(paragraph: Paragraph) -> str:
    return paragraph if isinstance(paragraph, str) else "\n".join(" | ".join(row) for row in paragraph)


# Not a ValueError: pydantic would wrap that in an error of its own, and callers would have two to catch.
class InputError(Exception):
    """The input is bad. `problems` lists every fault that was found."""

    def __init__(self, *problems: Problem, guidance: Sequence[Paragraph] = ()) -> None:
        super().__init__(*problems)
        self.problems = problems
        self.guidance = tuple(guidance)
        """What helps to choose a missing value."""

    def __str__(self) -> str:
        return "\n".join([self.text, *map(_paragraph_text, self.guidance)])

    @property
    def text(self) -> str:
        """Return the problems, one a line."""
        lines = [problem.text for problem in self.problems[:_SHOWN_PROBLEMS]]
        if len(self.problems) > _SHOWN_PROBLEMS:
            lines.append(say("... and {count} more.", count=len(self.problems) - _SHOWN_PROBLEMS))
        return joined("\n", lines)


class Fault(Exception):
    """A value is wrong in itself. Whoever knows its key and place turns it into a Problem."""

    @property
    def message(self) -> str:
        message: str = self.args[0]
        return message


def refusal(message: str, key: str = "", place: str = "") -> InputError:
    return InputError(Problem(message, key, place))


def raise_any(problems: Iterable[Problem]) -> None:
    found = tuple(dict.fromkeys(problems))
    if found:
        raise InputError(*found)


def quoted(value: object) -> str:
    """Return a user's value, short enough for a message."""
    if isinstance(value, dict | list | tuple):
        return say("a group of keys") if isinstance(value, dict) else say("a list")
    text = str(value).encode(errors="replace").decode()
    return f"'{text}'" if len(text) <= 40 else f"'{text[:37]}...'"


def unspaced(name: str) -> str:
    """Return a name without its case, spaces and hyphens. A point stays, since 3.6 is not 36."""
    return re.sub(r"[\s_\-‐-―−]", "", unicodedata.normalize("NFKC", name).casefold()).replace("×", "x")


def _likeness(written: str, name: str) -> float:
    """Return 0 for a name that is far off. A digit may be left out or added, but another digit makes another size."""
    short, long = sorted((re.sub(r"\D", "", each) for each in (written, name)), key=len)
    if short != long and not any(short == long[:at] + long[at + 1 :] for at in range(len(long))):
        return 0
    matcher = SequenceMatcher(None, written, name)
    least = _ALIKE_IF_SWAPPED if sorted(written) == sorted(name) else _ALIKE
    is_its_start = len(written) >= _SHORTEST_START and name.startswith(written)
    return matcher.ratio() if is_its_start or (matcher.quick_ratio() >= least and matcher.ratio() >= least) else 0


def nearest(word: str, known: Iterable[str]) -> str | None:
    """Return the name that a word misspells or begins, unless another is just as near."""
    written = unspaced(word[:80])
    likeness = {name: _likeness(written, unspaced(name[:80])) for name in known}
    best = max(likeness.values(), default=0)
    found = [name for name, each in likeness.items() if each == best]
    return found[0] if best and len(found) == 1 else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return the cure for an unknown name: the nearest known one, or else some of them."""
    names = list(known)
    if match := nearest(word, names):
        return say("Did you mean {name}?", name=match)
    if not names:
        return say("There are none.")
    return say("Use one of {names}.", names=", ".join(names if len(names) <= 30 else [*names[:30], ".."]))
