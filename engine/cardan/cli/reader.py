"""`--lang` and `--units`. They hold while a command writes for people, and for the error that it may end in."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from contextvars import ContextVar
from enum import StrEnum
from typing import Annotated, Any

import typer

from cardan.language import reading


class Language(StrEnum):
    en = "en"
    de = "de"


class UnitSystem(StrEnum):
    metric = "metric"
    imperial = "imperial"


_LANG: ContextVar[str | None] = ContextVar("lang", default=None)
_UNITS: ContextVar[str | None] = ContextVar("units", default=None)


def _remembered_in(variable: ContextVar[str | None]) -> Callable[[Any], Any]:
    def remember(value: Any) -> Any:
        variable.set(value and str(value))
        return value

    return remember


Lang = Annotated[
    Language | None,
    typer.Option(help="The language of what people read. Default: en.", callback=_remembered_in(_LANG), is_eager=True),
]
Units = Annotated[
    UnitSystem | None,
    typer.Option(help="Default: as the duty is written. JSON is always metric.", callback=_remembered_in(_UNITS)),
]


def for_the_reader(written_units: str | None = None) -> AbstractContextManager[None]:
    """Only views go inside: what is computed there could carry the reader's words into a record."""
    return reading(_LANG.get(), _UNITS.get() or written_units)
