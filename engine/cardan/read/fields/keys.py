"""Which field a key or column header means: in any case, in German, dotted, or with its unit."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache, lru_cache
from types import UnionType
from typing import Any, ClassVar, NamedTuple, get_args, get_origin

from pydantic import BaseModel, ConfigDict, GetJsonSchemaHandler

from cardan.errors import Fault
from cardan.language import phrase, say
from cardan.read.fields.choices import fold
from cardan.read.fields.values import describe_range, read_value
from cardan.read.files.encodings import NARROW
from cardan.read.method.names import is_later_key
from cardan.read.method.rulefiles import Quantity, method_inputs
from cardan.read.notation import units
from cardan.read.notation.hints import Hints, Known
from cardan.read.notation.numbers import Notation

Path = tuple[str | int, ...]
_BRACKETED_UNIT = re.compile(r"(.*?)\s*[(\[]\s*(?:in\s+(?=\S+[)\]]))?([^()\[\]]*)[)\]]\s*:?", re.DOTALL)
_TRAILING_UNIT = re.compile(r"(?:\s+in\s+|\s*/\s*|[\s_,]+)(?=\S)")
_LONGEST = 200


class Group(BaseModel):
    """A group of keys. The unit and range of each come from rules/, under `prefix` and its name."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    prefix: ClassVar[str] = ""
    others: ClassVar[dict[str, Quantity]] = {}

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        schema = handler(core_schema)
        properties = handler.resolve_ref_schema(schema).get("properties", {})
        for name, field in fields_of(cls).items():
            if field.group is None and name in properties:
                properties[name] = _schema(field)
        return schema


class Field(NamedTuple):
    quantity: Quantity
    group: type[Group] | None = None
    many: bool = False
    named: bool = False


@dataclass(frozen=True)
class Target:
    path: Path
    field: Field
    unit: str = ""

    @property
    def key(self) -> str:
        return dotted(self.path)


def dotted(path: Path) -> str:
    return ".".join(map(str, path))


def _schema(field: Field) -> dict[str, Any]:
    quantity = field.quantity
    description = quantity.title
    forms: list[dict[str, Any]] = [{"type": "string"}]
    if quantity.choices:
        forms = [{"enum": list(quantity.choices)}, *[{"type": "number"}] * bool(quantity.unit)]
    elif quantity.kind == "flag":
        forms = [{"type": "boolean"}]
    elif quantity.kind == "load":
        description += ", with the unit: N, kN, kg, t or lb"
    elif not quantity.is_fact:
        forms.insert(0, {"type": "number"})
        description += ": " + str(describe_range(quantity))
    if field.many:
        forms = [{"type": "array", "items": {"anyOf": forms}}, {"type": "string"}]
    if quantity.default:
        description += f". Default: {quantity.default}"
    return {"anyOf": [*forms, {"type": "null"}], "description": description}


@cache
def fields_of(group: type[Group]) -> dict[str, Field]:
    fields = {}
    for name, info in group.model_fields.items():
        if info.exclude:
            continue
        shape = get_args(info.annotation)[0] if isinstance(info.annotation, UnionType) else info.annotation
        container = get_origin(shape)
        item = get_args(shape)[-1] if container in (list, dict) else shape
        inner = item if isinstance(item, type) and issubclass(item, Group) else None
        quantity = group.others.get(name) or method_inputs().get(group.prefix + name) or Quantity(kind="group")
        fields[name] = Field(quantity, inner, many=container is list, named=container is dict)
    return fields


@cache
def _spellings(group: type[Group]) -> dict[str, str]:
    fields = fields_of(group)
    return {fold(other): name for name, field in fields.items() for other in field.quantity.also} | {
        fold(name): name for name in fields
    }


@lru_cache(maxsize=4096)
def find_target(group: type[Group], key: str) -> Target | None:
    if len(key) > _LONGEST:
        return None
    key = key.translate(NARROW).strip().removesuffix(":")
    bracketed = _BRACKETED_UNIT.fullmatch(key)
    if bracketed and (target := _find(group, bracketed[1])) and _may_have(target, bracketed[2].strip()):
        return Target(target.path, target.field, bracketed[2].strip())
    if target := _find(group, key):
        return target
    for gap in reversed(list(_TRAILING_UNIT.finditer(key))):
        unit = key[gap.end() :]
        target = _find(group, key[: gap.start()])
        if target and _may_have(target, unit) and _is_trailing_unit(group, target, unit):
            return Target(target.path, target.field, unit)
    return None


def _may_have(target: Target, unit: str) -> bool:
    """Of the choices, only one that may be a number, such as a phasing, has a unit."""
    quantity = target.field.quantity
    return not quantity.is_fact or bool(quantity.unit and unit and units.find_factor(unit, quantity.unit))


def _is_trailing_unit(group: type[Group], target: Target, unit: str) -> bool:
    if target.field.quantity.kind == "money":
        return bool(units.currency_code(unit)) and not unit.islower()
    name = group.prefix + dotted(target.path[2:] if target.path[0] == "shafts" else target.path)
    return bool(units.measures(unit)) and (is_later_key(name) or units.is_of_first_release(unit))


def _find(group: type[Group], key: str) -> Target | None:
    """Only a dot leads into a group. `Motor speed` is a common header of tables that give the shaft's speed as well."""
    if name := _spellings(group).get(fold(key)):
        return Target((name,), fields_of(group)[name])
    head, _, rest = key.partition(".")
    name = _spellings(group).get(fold(head))
    field = fields_of(group)[name] if name else None
    if not (name and field and field.group and rest):
        return None
    path: Path = (name,)
    if field.many or field.named:
        label, _, rest = rest.partition(".")
        try:
            path += (shaft_name(label) if field.named else int(label),)
        except (Fault, ValueError):
            return None
        if not rest:
            return Target(path, Field(field.quantity, field.group))
    inner = _find(field.group, rest)
    return Target(path + inner.path, inner.field) if inner else None


def shaft_name(written: object) -> str:
    return str(read_value(method_inputs()["shaft"], written, Notation()))


@cache
def all_keys(group: type[Group]) -> dict[str, str]:
    """Every way to write a key of the group or of those inside it, and the key itself."""
    keys: dict[str, str] = {}
    for name, field in fields_of(group).items():
        keys |= dict.fromkeys((name, *(other for other in field.quantity.also if len(other) > 3)), name)
    for name, field in fields_of(group).items():
        if field.group and not (field.many or field.named):
            for spelling, inner in all_keys(field.group).items():
                keys[f"{name}.{spelling}"] = f"{name}.{inner}"
                keys.setdefault(spelling, f"{name}.{inner}")
    return keys


def _other_names(quantity: Quantity) -> list[str]:
    """Without symbols such as M, which say too little to build a hint on."""
    return [name for name in (*quantity.also, quantity.title) if len(name) > 3]


def _names_in(group: type[Group], prefix: str = "") -> Iterator[tuple[str, Known]]:
    for name, field in fields_of(group).items():
        yield prefix + name, Known(_other_names(field.quantity), field.quantity.unit)
        if field.group and not (field.many or field.named):
            yield from _names_in(field.group, f"{prefix}{name}.")


@cache
def _hints(group: type[Group]) -> Hints:
    return Hints(dict(_names_in(group)))


@cache
def _ways_to_write(group: type[Group], key: str) -> list[str]:
    return [spelling.casefold() for spelling, meant in all_keys(group).items() if meant == key]


def resembled_key(group: type[Group], written: str, cutoff: float = 0.0) -> str | None:
    """The key that a name means, if any. With `cutoff`, that part of its letters must also agree with the key's."""
    for key in _hints(group).meant(written):
        letters = re.split(r"\s*[(\[]", written[:_LONGEST].strip().casefold())[0]
        if any(SequenceMatcher(None, each, letters).ratio() >= cutoff for each in _ways_to_write(group, key)):
            return key
    return None


def unknown_key_message(group: type[Group], written: str) -> str:
    for name, quantity in method_inputs().items():
        if quantity.refused and fold(written) in (fold(name), fold(name).removesuffix("s")):
            return phrase(quantity.refused)
    if written.strip()[:1].isdigit():
        return say("is not a known key. Inside {braces} a comma ends the value: write 7.5, not 7,5.", braces="{ }")
    head, _, own = written.rpartition(".")
    outer, prefix = find_target(group, head), ""
    if outer and outer.field.group and not (outer.field.many or outer.field.named):
        group, written, prefix = outer.field.group, own, f"{outer.key}."
    return say("is not a known key. {cure}", cure=_hints(group).cure(written, prefix))


def input_hint(written: str, inputs: Mapping[str, str], others: Iterable[str] = ()) -> str:
    """The cure for an unknown input of a topic. `inputs` has each key and its name in rules/; `others` are keys too."""
    names = {key: Known() for key in (*inputs, *others)}
    for key, name in inputs.items():
        part, _, own = name.rpartition(".")
        quantity = method_inputs().get(name) or Quantity()
        spellings = [key, own, *_other_names(quantity)]
        names[key] = Known([*spellings, *(f"{part} {each}" for each in spellings)], quantity.unit)
    return Hints(names).cure(written)
