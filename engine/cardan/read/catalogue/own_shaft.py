"""This module reads a shaft that the user has: parts by their values, such as joint.rating=1500 or the tube "100x3
aluminium".
"""

import re
from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from math import inf
from typing import Any, NamedTuple

from cardan.errors import Fault, Problem, quoted, raise_any, refusal
from cardan.language import say
from cardan.read.catalogue.model import PARTS, Catalogue, Part, part_model
from cardan.read.catalogue.part_ids import find_part
from cardan.read.fields.choices import fold
from cardan.read.fields.entries import EntryReader, evidence_in, imperial_in
from cardan.read.fields.keys import fields_of
from cardan.read.fields.values import as_text, is_blank
from cardan.read.method.vocabulary import BUNDLED, Vocabulary, at_odds
from cardan.read.notation.numbers import Notation, plain

OWN_JOINT, NO_JOINT = "own", "unknown"
_NUMBER = r"(\d*[.,]?\d+)"
_UNIT = r"""\s*(mm|cm|in(?:ch(?:es)?)?\b|["″”])?"""
_DIAMETER = re.compile(rf"[Ø⌀]?\s*{_NUMBER}{_UNIT}", re.IGNORECASE)
_TUBE = re.compile(rf"[Ø⌀]?\s*{_NUMBER}{_UNIT}\s*[x×*]\s*{_NUMBER}{_UNIT}[\s,]*(.*)", re.IGNORECASE)


def split_parts(keys: Any) -> tuple[Any, dict[str, Any]]:
    """Return the keys of the duty, and those such as `tube` or `joint.rating` that describe a part."""
    if not isinstance(keys, Mapping):
        return keys, {}
    parts = {key: value for key, value in keys.items() if fold(str(key).partition(".")[0]) in (*PARTS, "sections")}
    duty = copy(keys) if isinstance(keys, dict) else dict(keys)
    for key in parts:
        del duty[key]
    return duty, {key: value for key, value in parts.items() if not is_blank(value)}


class NamedParts(NamedTuple):
    """Each kind of part may be named by an id and described by values. Both are kept as written."""

    ids: dict[str, Any]
    values: dict[str, dict[str, Any]]
    vocabulary: Vocabulary = BUNDLED

    def model(self, kind: str) -> type[Part]:
        return part_model(kind, self.vocabulary)

    def id_of(self, kind: str) -> str | None:
        return id_text(kind, self.ids[kind]) if kind in self.ids else None

    def imperial_numbers(self) -> list[bool]:
        return [each for kind, values in self.values.items() for each in imperial_in(self.model(kind), values)]

    def parsed(self) -> dict[str, dict[str, Any]]:
        """Return the values in the method's units, by the names of their fields."""
        evidence = (each for kind, values in self.values.items() for each in evidence_in(self.model(kind), values))
        reader = EntryReader("", Notation(lambda: evidence))
        parsed, problems = {}, []
        for kind, fields in self.values.items():
            parsed[kind] = reader.read(self.model(kind), fields).nested()
            problems += [replace(problem, key=f"{kind}.{problem.key}") for problem in reader.problems]
            reader.problems.clear()
        names = {f"{kind}.{field}" for kind, fields in parsed.items() for field in fields}
        problems += [Problem(at_odds(key, other), key) for key, other in self.vocabulary.clashes(names.__contains__)]
        tube = parsed.get("tube", {})
        if tube.get("bore", 0) >= tube.get("outer_diameter", inf):
            message = say("must be less than outer_diameter. Check that the two are not swapped.")
            problems.append(Problem(message, "tube.bore"))
        raise_any(problems)
        return parsed

    def as_keys(self) -> dict[str, dict[str, Any]]:
        """Return the parsed values by the keys that a user writes."""
        return {
            kind: {fields_of(self.model(kind))[name].key: value for name, value in values.items()}
            for kind, values in self.parsed().items()
        }


def id_text(kind: str, written: object) -> str:
    try:
        return as_text(written)
    except Fault as fault:
        raise refusal(fault.message, kind) from None


def named_parts(vocabulary: Vocabulary, *sources: Mapping[str, Any]) -> NamedParts:
    """Later sources win."""
    parts = NamedParts({}, {}, vocabulary)
    for key, value in (item for source in sources for item in source.items() if item[1] is not None):
        head, _, field = key.partition(".")
        kind = fold(head)
        if kind in PARTS and (field or isinstance(value, Mapping)):
            values = {field: value} if field else dict(value)
            if "id" in values:
                parts.ids[kind] = values.pop("id")
            parts.values.setdefault(kind, {}).update(values)
        else:
            parts.ids[kind] = value
    # As with any key, one without a value counts as not given.
    return parts._replace(ids={kind: each for kind, each in parts.ids.items() if not is_blank(each)})


def tube_values(text: str) -> dict[str, str] | None:
    """Return the values of a designation such as 3.5x0.083in or "100x3 aluminium". One unit holds for both figures."""
    match = _TUBE.fullmatch(text.strip())
    if not match:
        return None
    diameter, first_unit, wall, last_unit, material = match.groups()
    # No tube is a thousand times as wide as these figures, so their mark is a decimal one.
    diameter, wall = (plain(float(each.replace(",", "."))) for each in (diameter, wall))
    values = {
        "outer_diameter": f"{diameter} {first_unit or last_unit or ''}",
        "wall": f"{wall} {last_unit or first_unit or ''}",
    }
    return values | ({"material": material} if material else {})


def check_has_wall(catalogue: Catalogue, tube: str) -> None:
    match = _DIAMETER.fullmatch(tube.strip())
    if match and not find_part(catalogue, "tube", tube):
        message = say(
            "{text} is only a diameter. Add the wall, as in {example}.",
            text=quoted(tube),
            example=f"{match[1]}xWALL{match[2] or ''}",
        )
        raise refusal(message, "tube")
