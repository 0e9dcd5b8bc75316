"""This module words the doubts of a result, the same for every view."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cardan.doubts import Doubt, texts_of_doubts
from cardan.language import say


class Remark(NamedTuple):
    label: str
    items: list[str]
    verdict: str = ""


def doubt_remarks(doubts: Sequence[Doubt]) -> list[Remark]:
    verdict = "warn" if any(each.could_hide_load for each in doubts) else ""
    return [Remark(say("Doubt"), texts_of_doubts(doubts), verdict)] if doubts else []


def beside_doubts(notes: Iterable[str], doubts: Sequence[Doubt]) -> list[str]:
    """A catalogue's doubts are among the notes as well, where programs have always found them."""
    told = texts_of_doubts(doubts)
    return [note for note in notes if note not in told]
