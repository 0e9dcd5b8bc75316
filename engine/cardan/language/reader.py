"""For whom a view is being written: a language, with its gettext catalogue, and a system of units."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import NamedTuple

LANGUAGES = ("en", "de")
UNIT_SYSTEMS = ("metric", "imperial")
_WITH_DECIMAL_COMMA = ("de",)


class Reader(NamedTuple):
    lang: str = "en"
    units: str = "metric"

    @property
    def decimal(self) -> str:
        return "," if self.lang in _WITH_DECIMAL_COMMA else "."


PROGRAMS = Reader()
"""JSON, ids and table columns are always in this language and these units."""
CURRENT = ContextVar("reader", default=PROGRAMS)
reader = CURRENT.get


@contextmanager
def reading(lang: str | None = None, units: str | None = None) -> Iterator[None]:
    """What is left out stays as it is."""
    now = reader()
    token = CURRENT.set(Reader(lang or now.lang, units or now.units))
    try:
        yield
    finally:
        CURRENT.reset(token)


def catalogue_path(lang: str) -> Path:
    return Path(__file__).with_name(f"{lang}.po")


@cache
def translations(lang: str) -> dict[str, str]:
    if lang == PROGRAMS.lang:
        return {}
    import polib

    return {entry.msgid: entry.msgstr for entry in polib.pofile(str(catalogue_path(lang))).translated_entries()}
