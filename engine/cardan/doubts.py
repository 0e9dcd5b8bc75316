"""A doubt is what a reader was not sure of. It travels with the result, through every door."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import BaseModel, ConfigDict, PlainSerializer, SkipValidation

from cardan.language import joined, say

# Validation would turn a Text into a plain string, which no view could word for its reader.
Words = Annotated[str, SkipValidation, PlainSerializer(lambda text: str(text), return_type=str)]


class Doubt(BaseModel):
    """Where a doubt could hide a harder load, that reading was taken, or else the answer is provisional."""

    model_config = ConfigDict(frozen=True, defer_build=True, json_schema_serialization_defaults_required=True)

    about: Words
    message: Words
    cure: Words = ""
    """It says in words what to do, or has the options to add unless what the message ends with holds."""
    could_hide_load: bool = False
    makes_provisional: bool = False

    @property
    def text(self) -> str:
        is_option = self.cure.startswith("--") or ("=" in self.cure and " " not in self.cure)
        return joined(" ", (self.message, say("Otherwise add {cure}.", cure=self.cure) if is_option else self.cure))


def harmless(about: str, message: str, cure: str = "") -> Doubt:
    return Doubt(about=about, message=message, cure=cure)


def read_the_harder_way(about: str, message: str, cure: str) -> Doubt:
    return Doubt(about=about, message=message, cure=cure, could_hide_load=True)


def left_open(about: str, message: str, cure: str) -> Doubt:
    """Return a doubt that could hide load, and has no harder reading to take."""
    return Doubt(about=about, message=message, cure=cure, could_hide_load=True, makes_provisional=True)


def about_column(header: str) -> str:
    return say("column '{header}'", header=header)


def texts_of_doubts(doubts: Iterable[Doubt]) -> list[str]:
    """Return each text once, with those first that could hide load."""
    return list(dict.fromkeys(each.text for each in sorted(doubts, key=lambda each: not each.could_hide_load)))


def subjects_of(doubts: Iterable[Doubt]) -> str | None:
    """Return what the doubts are about, for one cell of a table."""
    return "; ".join(dict.fromkeys(each.about for each in doubts)) or None
