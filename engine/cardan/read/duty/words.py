"""This module reads KEY=VALUE words, as the command line and the page's field for a spreadsheet take them."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from cardan.errors import quoted, refusal
from cardan.language import say
from cardan.read.duty.model import Duty
from cardan.read.fields.keys import find_target
from cardan.read.files.documents import parse_document
from cardan.read.files.encodings import is_table


def whole_words(pieces: Iterable[str]) -> list[str]:
    """Join what spaces have parted: `length=59 in` and `angle = 7` are one word each."""
    words: list[str] = []
    for piece in pieces:
        starts_word = "=" in piece and not piece.startswith("=")
        if piece.startswith("=") and words and " " in words[-1]:
            # The key had been taken for the end of the value before it.
            words[-1:] = words[-1].rsplit(" ", 1)
        if starts_word or not words:
            words.append(piece)
        elif piece.startswith("=") or words[-1].endswith("="):
            words[-1] += piece
        else:
            words[-1] += f" {piece}"
    return words


def read_words(pieces: Iterable[str]) -> dict[str, Any]:
    """Return the words as a mapping. A value with braces is YAML, as in spectrum=[{share: 70, ...}, ...]."""
    mapping: dict[str, Any] = {}
    for word in whole_words(pieces):
        key, equals, value = word.partition("=")
        if not (key and equals):
            raise refusal(say("{word} is not KEY=VALUE. Write keys as angle=7.", word=quoted(word)), "words")
        if key in mapping:
            raise refusal(say("is given twice. Remove one of them."), key)
        mapping[key] = read_cell(key, value)
    return mapping


def read_line(line: str) -> dict[str, Any]:
    """Return the words of one line, which may have a comma after each."""
    return read_words(re.sub(r",(?=\s+[^\s=]+\s*=|\s*$)", "", line).split())


def read_cell(key: str, value: Any) -> Any:
    target = find_target(Duty, key)
    if target and target.field.group and isinstance(value, str) and "{" in value:
        return parse_document(value.encode(errors="replace"), key)
    return value


_OF_LOGGERS = (".lvm", ".asc", ".dat", ".log")


def names_table(value: object) -> bool:
    return (
        isinstance(value, str)
        and "{" not in value
        and (is_table(Path(value)) or Path(value).suffix.lower() in _OF_LOGGERS)
    )
