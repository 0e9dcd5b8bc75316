"""One field of the form, made from the declaration of its quantity, and values as the fields hold them."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from cardan.errors import Fault
from cardan.language import number, phrase, rewordable, say
from cardan.language.imperial import IMPERIAL
from cardan.read.catalogue.model import PARTS, Catalogue
from cardan.read.duty.model import Duty
from cardan.read.fields.choices import read_choice
from cardan.read.fields.keys import find_target
from cardan.read.files import bundled
from cardan.read.files.documents import load_document
from cardan.read.method.rulefiles import Quantity, default_text, duty_inputs, method_inputs
from cardan.read.notation.numbers import plain

PART_TITLES = {
    "joint": say("Joint"),
    "tube": say("Tube"),
    "profile": say("Profile"),
    "coating": say("Coating"),
    "flange": say("Flange"),
}
_FLAGS = (("yes", say("yes")), ("no", say("no")))


@dataclass(frozen=True)
class Input:
    name: str
    label: str
    unit: str = ""
    """That of a bare number."""
    hint: str = ""
    choices: tuple[tuple[str, str], ...] = ()
    """Each with its label."""
    is_picked: bool = False
    """Otherwise the choices are only suggested."""
    is_alternative: bool = False
    """It says in another way what a field before it says."""

    @property
    def unit_differs(self) -> bool:
        """Between the systems of units."""
        return self.unit in IMPERIAL


@cache
def declarations() -> dict[str, Any]:
    document: dict[str, Any] = load_document(bundled.RULES / "form.yaml")
    return document


def input_for(name: str, quantity: Quantity) -> Input:
    choices = _FLAGS if quantity.kind == "flag" else tuple((each, phrase(each)) for each in quantity.choices)
    is_typed = quantity.rows or quantity.unit or name in declarations()["typed"]
    is_picked = bool(choices) and not is_typed
    if not is_picked:
        choices = tuple((_spelled(choice, quantity), label) for choice, label in choices)
    default = default_text(quantity)
    if default and choices:
        hint = say("{choice} (default)", choice=dict(choices).get(default, default))
    elif default:
        hint = number(default) if default[0].isdigit() else ""
    else:
        hint = say("e.g. {example}", example=quantity.example) if quantity.example and not is_picked else ""
    label = phrase(quantity.title) or name
    if quantity.kind == "load":
        return Input(name, say("{title}, with the unit", title=label), hint=hint)
    return Input(name, label, quantity.unit, hint, choices, is_picked)


@rewordable
def _spelled(choice: str, quantity: Quantity) -> str:
    """In the reader's language, where that is read as the same choice."""
    with suppress(Fault):
        if read_choice(quantity, word := f"{phrase(choice)}") == choice:
            return word
    return choice


def part_input(kind: str, catalogues: Iterable[Catalogue]) -> Input:
    ids = dict.fromkeys(part.id for catalogue in catalogues for part in catalogue.parts(kind))
    choices = tuple((each, each) for each in ids)
    if kind == "tube":
        return Input(
            kind,
            say("Tube: diameter x wall, and any material"),
            method_inputs()["tube.wall"].unit,
            hint=say("e.g. {example}", example="100x3 aluminium"),
            choices=choices,
        )
    return Input(kind, say("{part} of a catalogue", part=PART_TITLES[kind]), choices=choices)


def key_input(key: str, catalogues: Iterable[Catalogue] = ()) -> Input:
    """For a key of a duty, or one that describes a part."""
    if key in PARTS:
        return part_input(key, catalogues)
    target = find_target(Duty, key)
    return input_for(key, target.field.quantity if target else method_inputs()[key])


def key_inputs(keys: Sequence[str], catalogues: Sequence[Catalogue] = ()) -> list[Input]:
    """For keys that stand together."""

    def excludes(key: str, other: str) -> bool:
        names = {key, key.partition(".")[0]} & duty_inputs().keys()
        return any(other in duty_inputs()[name][0].instead_of for name in names)

    others = [
        key for at, key in enumerate(keys) if any(excludes(key, each) or excludes(each, key) for each in keys[:at])
    ]
    # A group is one alternative.
    firsts = {key.partition(".")[0]: key for key in reversed(others)}.values()
    return [replace(key_input(key, catalogues), is_alternative=key in firsts) for key in keys]


def form_fields(keys: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    """Duty keys as the form holds them: dotted, and as text."""
    fields: dict[str, str] = {}
    for key, value in keys.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            value = {str(count): each for count, each in enumerate(value, start=1)}
        if isinstance(value, dict):
            fields |= form_fields(value, f"{prefix}{key}.")
        else:
            fields[prefix + key] = "; ".join(map(_typed, value)) if isinstance(value, list | tuple) else _typed(value)
    return fields


def _typed(value: str | bool | float | None) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return ("yes" if value else "no") if isinstance(value, bool) else plain(value)
