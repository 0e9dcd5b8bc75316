"""A duty from a file, a mapping or KEY=VALUE words, and one with some of its keys changed."""

import os
from collections.abc import Iterable, Mapping
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from cardan.errors import refusal
from cardan.language import say
from cardan.read.duty.model import Duty, duty_entries
from cardan.read.fields.entries import GROUP, Entries, evidence_in, imperial_in
from cardan.read.fields.keys import Path as KeyPath
from cardan.read.fields.keys import dotted, find_target
from cardan.read.files.documents import load_document, parse_document
from cardan.read.method.exclusions import alternatives_of
from cardan.read.notation.numbers import Notation

DutySource = Duty | Mapping[str, Any] | str | os.PathLike[str]


class WrittenDuty(NamedTuple):
    """The keys of a duty as they were written, and the words that override them."""

    source: str
    keys: Any
    changes: Mapping[str, Any]

    def entries(self) -> Entries:
        """The parsed keys, which need not be complete yet."""
        entries = duty_entries(self.keys, self.source)
        if not self.changes:
            return entries
        notation = Notation(lambda: chain(evidence_in(Duty, self.changes), evidence_in(Duty, self.keys)))
        return overlaid(entries, duty_entries(self.changes, notation=notation))

    def imperial_numbers(self) -> list[bool]:
        return [*imperial_in(Duty, self.keys), *imperial_in(Duty, self.changes)]


def written_duty(source: DutySource | None, changes: Mapping[str, Any] | None = None) -> WrittenDuty:
    if isinstance(source, str | os.PathLike):
        return WrittenDuty(str(source), load_document(Path(source)), changes or {})
    if isinstance(source, Mapping) and any(_overrides(source, key) for key in source):
        # {**duty, "limits.mass": 60} is how a program applies a remedy.
        keys = {key: value for key, value in source.items() if not _overrides(source, key)}
        return WrittenDuty("", keys, {**{key: source[key] for key in source if key not in keys}, **(changes or {})})
    return WrittenDuty("", {} if source is None else source, changes or {})


def read_duty(source: DutySource | None, changes: Mapping[str, Any] | None = None) -> Duty:
    return Duty.model_validate(read_entries(source, changes))


def read_entries(source: DutySource | None, changes: Mapping[str, Any] | None = None) -> Entries:
    return written_duty(source, changes).entries()


def _overrides(mapping: Mapping[str, Any], key: object) -> bool:
    return isinstance(key, str) and "." in key and key.partition(".")[0] in mapping


def overlaid(base: Entries, changes: Entries) -> Entries:
    entries = Entries(base)
    for path, entry in changes.items():
        if path and (entry.value is not GROUP or path[-1] == "spectrum"):
            _check_class_number(path, base)
            entries.drop(path)
            # The keys of a vehicle's shaft, and of a load class, have their alternatives beside them.
            start = max((at + 2 for at, step in enumerate(path[:-2]) if step in ("shafts", "spectrum")), default=0)
            for other in alternatives_of(dotted(path[start:])) if entry.value is not None else ():
                entries.drop((*path[:start], *other.split(".")))
    entries.update({path: entry for path, entry in changes.items() if path})
    return entries


def _check_class_number(path: KeyPath, base: Entries) -> None:
    if 0 in path and (*path[: path.index(0)], 1) in base:
        raise refusal(say("load classes count from 1. Raise the number by one."), dotted(path))


def read_words(words: Iterable[str]) -> dict[str, Any]:
    """KEY=VALUE words as a mapping. A value with braces is YAML, as in spectrum=[{share: 70, ...}, ...]."""
    mapping: dict[str, Any] = {}
    for word in words:
        key, _, value = word.partition("=")
        if key in mapping:
            raise refusal(say("is given twice. Remove one of them."), key)
        mapping[key] = read_cell(key, value)
    return mapping


def read_cell(key: str, value: Any) -> Any:
    target = find_target(Duty, key)
    if target and target.field.group and isinstance(value, str) and "{" in value:
        return parse_document(value.encode(errors="replace"), key)
    return value


def split_words(words: Iterable[str]) -> tuple[list[str], list[str]]:
    """The files among a command's words, and the KEY=VALUE words. `length=59 in` may come as two words."""
    files: list[str] = []
    pairs: list[str] = []
    for word in words:
        # Unlike Path.exists, this one does not raise on a word that is too long for a file name.
        if os.path.exists(word):  # noqa: PTH110
            files.append(word)
        elif "=" in word:
            pairs.append(word)
        elif pairs and Path(word).suffix.lower() not in (".yaml", ".yml", ".json"):
            pairs[-1] += f" {word}"
        else:
            files.append(word)
    return files, pairs
