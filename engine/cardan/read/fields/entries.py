"""This module reads a nested mapping as flat entries that remember where they stood, so that they can be overlaid."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import BaseModel

from cardan import limits
from cardan.errors import Fault, InputError, Problem, quoted
from cardan.language import say
from cardan.language.imperial import IMPERIAL
from cardan.read.fields.keys import (
    DeclaredField,
    Group,
    KeyPath,
    Target,
    dotted,
    find_target,
    shaft_name,
    unknown_key_message,
)
from cardan.read.fields.values import evidence_of, is_blank, read_value, split_list, split_price
from cardan.read.files.documents import place_of
from cardan.read.notation import units
from cardan.read.notation.bounds import is_bound, split_bound
from cardan.read.notation.numbers import DecimalCandidates, Notation, split_number

GROUP = object()
TOO_MANY_CLASSES = say("has more than the limit of {most} load classes. Merge similar ones.", most=limits.LOAD_CLASSES)


class Entry(NamedTuple):
    """`value` is GROUP where a group starts, and None where the key is given without a value."""

    value: Any
    place: str
    no_bound_beside: tuple[str, ...] = ()
    """The value was written as a bound, which is not safe beside these keys."""


class Entries(dict[KeyPath, Entry]):
    def nested(self) -> dict[str, Any]:
        root: dict[Any, Any] = {}
        for path, entry in self.items():
            if entry.value is None:
                continue
            level = root
            groups = path if entry.value is GROUP else path[:-1]
            for step in groups:
                level = level.setdefault(step, {})
            if entry.value is not GROUP:
                level[path[-1]] = entry.value
        return dict(_with_lists(root))

    def without_empty_lists(self) -> "Entries":
        """An empty list says no more than a key without a value."""
        return Entries({path: entry for path, entry in self.items() if entry.value != []})

    def keys_with_values(self) -> list[str]:
        return [dotted(path) for path, entry in self.items() if entry.value is not None and entry.value is not GROUP]

    def unsafe_bounds(self) -> Iterator[Problem]:
        """Yield a fault for each bound whose harder side another key takes away, as a power does that of a speed."""
        for path, entry in self.items():
            if entry.no_bound_beside and (rivals := self._keys_beside(path).intersection(entry.no_bound_beside)):
                yield Problem(unsafe_bound_message(min(rivals)), dotted(path), entry.place)

    def _keys_beside(self, path: KeyPath) -> set[str]:
        """A key of a load class meets those of its class. Any other meets those of the duty and of every class."""
        keys = self.keys_with_values()
        if "spectrum" in path:
            return {key.removeprefix(f"{dotted(path[:-1])}.") for key in keys if key.startswith(dotted(path[:-1]))}
        return {re.sub(r"^spectrum\.\d+\.", "", key) for key in keys}

    def place(self, path: KeyPath) -> str:
        """Return where a key stood; for a missing key, where its group did."""
        for length in range(len(path), -1, -1):
            if path[:length] in self:
                return self[path[:length]].place
        return ""

    def drop(self, path: KeyPath) -> None:
        for inner in [inner for inner in self if inner[: len(path)] == path]:
            del self[inner]


def _with_lists(level: Any) -> Any:
    if not isinstance(level, dict):
        return level
    if level and all(isinstance(key, int) for key in level):
        return [_with_lists(level[key]) for key in sorted(level)]
    return {key: _with_lists(value) for key, value in level.items()}


def unsafe_bound_message(rival: str) -> str:
    return say("is a bound, but beside {key} it has no safe side. Give one figure.", key=rival)


def stop_at_too_many(problems: list[Problem], source: str) -> None:
    if len(problems) > limits.FAULTS:
        rest = Problem(say("has more than {most:,} faults, and is not read further.", most=limits.FAULTS), place=source)
        raise InputError(*problems, rest)


class EntryReader:
    """It reads the mappings of one source, and collects their faults rather than stopping at the first."""

    def __init__(self, source: str, notation: Notation) -> None:
        self.source = source
        self.notation = notation
        self.problems: list[Problem] = []
        self.currencies: set[str] = set()
        self._earlier_faults = 0

    def read(self, group: type[Group], mapping: object, place: str | None = None) -> Entries:
        entries, self._earlier_faults = Entries(), len(self.problems)
        self._group(group, mapping, (), self.source if place is None else place, entries)
        return entries

    def put(self, target: Target, raw: object, place: str, entries: Entries, prefix: KeyPath = ()) -> None:
        path, field = prefix + target.path, target.field
        try:
            if path in entries and not (field.group and entries[path].value is GROUP):
                raise Fault(say("is given twice. Remove one of them."))
            if is_blank(raw):
                entries[path] = Entry(None, place)
            elif field.group is None:
                rivals = field.quantity.no_bound_beside if is_bound(raw) else ()
                entries[path] = Entry(self._leaf(target, raw), place, rivals)
            elif field.many or field.named:
                for label, item in _members(field, raw):
                    if (*path, label) in entries:
                        raise Fault(say("has {name} twice. Remove one of them.", name=label))
                    self._group(field.group, item, (*path, label), place, entries)
                entries[path] = Entry(GROUP, place)
            else:
                self._group(field.group, raw, path, place, entries)
        except Fault as fault:
            self.problems.append(Problem(fault.message, dotted((*prefix, target.key)), place))

    def _group(self, group: type[Group], mapping: object, path: KeyPath, place: str, entries: Entries) -> None:
        if isinstance(mapping, BaseModel):
            mapping = mapping.model_dump(exclude_none=True, by_alias=True)
        if not isinstance(mapping, Mapping):
            message = say("must be a group of `key: value` lines, not {given}.", given=quoted(mapping))
            self.problems.append(Problem(message, dotted(path), place))
            return
        entries[path] = Entry(GROUP, place)
        for key, raw in mapping.items():
            if len(self.problems) - self._earlier_faults > limits.FAULTS:
                stop_at_too_many(self.problems, self.source)
            at = place_of(mapping, key, self.source)
            at = at if self.source and at != self.source else place
            if target := find_target(group, str(key)):
                self.put(target, raw, at, entries, path)
            else:
                message = unknown_key_message(group, str(key))
                self.problems.append(Problem(message, dotted((*path, quoted(str(key))[1:-1])), at))

    def _leaf(self, target: Target, raw: object) -> Any:
        quantity = target.field.quantity
        if quantity.kind == "money":
            written = (split_price(raw)[1] if isinstance(raw, str) else "") or target.unit
            self.currencies.update(filter(None, [units.currency_code(written)]))
        if target.field.many:
            if len(items := split_list(raw, quantity)) > limits.PARTS:
                raise Fault(say("has more than the limit of {most:,} entries. Shorten it.", most=limits.PARTS))
            return [read_value(quantity, item, self.notation, target.unit) for item in items]
        return read_value(quantity, raw, self.notation, target.unit)


def _members(field: DeclaredField, raw: object) -> list[tuple[str | int, Any]]:
    """Return the load classes of a spectrum, counted from 1, or the shafts of a vehicle by name."""
    if field.named:
        if not isinstance(raw, Mapping):
            raise Fault(say("must name each shaft, as in {example}.", example="B: {angle: 5, length: 1600 mm}"))
        return [(shaft_name(name), {} if shaft is None else shaft) for name, shaft in raw.items()]
    if not isinstance(raw, list | tuple) or not raw:
        raise Fault(say("must be a list of load classes, each with share, torque, speed and angle."))
    if len(raw) > limits.LOAD_CLASSES:
        raise Fault(TOO_MANY_CLASSES)
    return list(enumerate(raw, start=1))


def _written_values(group: type[Group], mapping: object) -> Iterator[tuple[Target, object]]:
    if not isinstance(mapping, Mapping):
        return
    for key, raw in mapping.items():
        target = find_target(group, str(key))
        if target is None:
            continue
        field = target.field
        if field.group is None:
            items = split_list(raw, field.quantity) if field.many else [raw]
            yield from ((target, item) for item in items)
            continue
        members = list(raw.values()) if field.named and isinstance(raw, Mapping) else raw
        for member in members if isinstance(members, list) else [members]:
            yield from _written_values(field.group, member)


def evidence_in(group: type[Group], mapping: object) -> Iterator[DecimalCandidates]:
    """Yield what the numbers of a mapping say about its decimal mark."""
    for target, item in _written_values(group, mapping):
        if isinstance(item, str):
            yield evidence_of(item, target.field.quantity, target.unit)


def imperial_in(group: type[Group], mapping: object) -> Iterator[bool]:
    """Yield for each number whose unit differs between the two systems whether it is written in the imperial one."""
    for target, item in _written_values(group, mapping):
        if target.field.quantity.unit in IMPERIAL and not is_blank(item):
            written = split_number(split_bound(item)[1])[1] if isinstance(item, str) else ""
            yield units.is_imperial(written or target.unit)
