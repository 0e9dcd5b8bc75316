"""This module loads a duty from a file or a mapping, and changes some of its keys."""

import os
from collections.abc import Mapping
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from cardan.errors import refusal
from cardan.language import say
from cardan.read.duty.model import PARTIAL, Duty, duty_entries
from cardan.read.fields.entries import GROUP, Entries, evidence_in, imperial_in
from cardan.read.fields.keys import KeyPath, dotted
from cardan.read.files.documents import load_document
from cardan.read.method.vocabulary import BUNDLED, Vocabulary
from cardan.read.notation.numbers import Notation

DutySource = Duty | Mapping[str, Any] | str | os.PathLike[str]


class WrittenDuty(NamedTuple):
    """`keys` are the duty's as they were written, `changes` override them, and `model` reads both."""

    model: type[Duty]
    source: str
    keys: Any
    changes: Mapping[str, Any]
    has_own_table: bool = False
    """The spectrum among the changes is from a table that the keys name, so it replaces none of them."""

    def entries(self) -> Entries:
        """Return the parsed keys, which need not be complete yet."""
        model = self.model
        entries = duty_entries(model, self.keys, self.source)
        if not self.changes:
            return entries
        notation = Notation(lambda: chain(evidence_in(model, self.changes), evidence_in(model, self.keys)))
        changes = duty_entries(model, self.changes, notation=notation)
        return overlaid(model.vocabulary, entries if self.has_own_table else beside_classes(entries, changes), changes)

    def duty(self, may_be_partial: bool = False) -> Duty:
        return self.model.model_validate(self.entries(), context=PARTIAL if may_be_partial else None)

    def imperial_numbers(self) -> list[bool]:
        return [*imperial_in(self.model, self.keys), *imperial_in(self.model, self.changes)]


def written_duty(
    model: type[Duty], source: DutySource | None, changes: Mapping[str, Any] | None = None, encoding: str | None = None
) -> WrittenDuty:
    changes = changes or {}
    if isinstance(source, str | os.PathLike):
        return WrittenDuty(model, str(source), load_document(Path(source), encoding), changes)
    if isinstance(source, Mapping) and any(_overrides(source, key) for key in source):
        # {**duty, "limits.mass": 60} is how a program applies a remedy.
        keys = {key: value for key, value in source.items() if not _overrides(source, key)}
        return WrittenDuty(model, "", keys, {**{key: source[key] for key in source if key not in keys}, **changes})
    return WrittenDuty(model, "", {} if source is None else source, changes)


def _overrides(mapping: Mapping[str, Any], key: object) -> bool:
    return isinstance(key, str) and "." in key and key.partition(".")[0] in mapping


def replaced_by_classes(have_speeds: bool) -> list[str]:
    """Return the keys and groups that give the load in another way than new load classes do."""
    return ["torque", "power", *BUNDLED.alternatives_of("spectrum"), "log", *(["speed"] if have_speeds else [])]


def each_class_has(entries: Entries, key: str) -> bool:
    classes = {path[:2] for path in entries if path[:1] == ("spectrum",) and len(path) > 1}
    return bool(classes) and all((*each, key) in entries and entries[*each, key].value is not None for each in classes)


def beside_classes(base: Entries, changes: Entries) -> Entries:
    """Return the entries that still hold where the changes bring load classes of their own."""
    has_classes = any(path[:1] == ("spectrum",) and len(path) > 1 for path in changes)
    only_adjusts_classes = ("spectrum", 1) in base and ("spectrum",) not in changes
    if not has_classes or only_adjusts_classes:
        return base
    replaced = replaced_by_classes(each_class_has(changes, "speed"))
    return Entries({path: entry for path, entry in base.items() if not path or path[0] not in replaced})


def overlaid(vocabulary: Vocabulary, base: Entries, changes: Entries) -> Entries:
    """Return the entries with each change in place of its key, and of every other way to say the same."""
    entries = Entries(base)
    for path, entry in changes.items():
        if not path or (entry.value is GROUP and path[-1] != "spectrum"):
            continue
        _check_class_number(path, base)
        entries.drop(path)
        if entry.value is not None:
            # The keys of a vehicle's shaft, and of a load class, have their alternatives beside them.
            start = max((at + 2 for at, step in enumerate(path[:-2]) if step in ("shafts", "spectrum")), default=0)
            for other in vocabulary.alternatives_of(dotted(path[start:])):
                own = (*path[:start], *other.split("."))
                if not (path in base and vocabulary.may_stand_together(dotted(path[start:]), other)):
                    entries.drop(own)
    entries.update({path: entry for path, entry in changes.items() if path})
    return entries


def _check_class_number(path: KeyPath, base: Entries) -> None:
    if 0 in path and (*path[: path.index(0)], 1) in base:
        raise refusal(say("load classes count from 1. Raise the number by one."), dotted(path))
