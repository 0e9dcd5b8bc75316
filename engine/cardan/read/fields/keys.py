"""Which field a key or column header means: in any case, in German, dotted, or with its unit."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from types import UnionType
from typing import Any, ClassVar, NamedTuple, get_args, get_origin

from pydantic import BaseModel, ConfigDict, GetJsonSchemaHandler

from cardan.errors import Fault, nearest
from cardan.language import phrase
from cardan.read.fields.choices import fold
from cardan.read.fields.values import describe_range, read_value, unknown_key
from cardan.read.files.encodings import NARROW
from cardan.read.method.rulefiles import Quantity, method_inputs
from cardan.read.notation import units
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
        description += f": {describe_range(quantity)}"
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
    if bracketed and (target := _find(group, bracketed[1])) and not target.field.quantity.is_fact:
        return Target(target.path, target.field, bracketed[2].strip())
    if target := _find(group, key):
        return target
    for gap in reversed(list(_TRAILING_UNIT.finditer(key))):
        unit = key[gap.end() :]
        target = _find(group, key[: gap.start()])
        if target and not target.field.quantity.is_fact:
            money = target.field.quantity.kind == "money"
            if units.currency_code(unit) and not unit.islower() if money else units.measures(unit):
                return Target(target.path, target.field, unit)
    return None


def _find(group: type[Group], key: str) -> Target | None:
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


def resembled_key(group: type[Group], written: str, cutoff: float = 0.6) -> str | None:
    keys = all_keys(group)
    bracketed = _BRACKETED_UNIT.fullmatch(written[:_LONGEST])
    match = nearest(bracketed[1] if bracketed else written.strip(), keys, cutoff)
    return keys[match] if match else None


def unknown_key_message(group: type[Group], written: str) -> str:
    for name, quantity in method_inputs().items():
        if quantity.refused and fold(written) in (fold(name), fold(name).removesuffix("s")):
            return phrase(quantity.refused)
    if match := resembled_key(group, written):
        return f"is not a known key. Did you mean {match}?"
    return unknown_key(written, fields_of(group))
