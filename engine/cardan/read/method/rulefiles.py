"""The files under rules/, and a company's own, as records. Formulas are still text here."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from cardan.errors import Fault, InputError, Problem, raise_any, refusal, suggestion
from cardan.language import phrase, say
from cardan.read.files import bundled
from cardan.read.files.documents import load_document, place_of, texts_in
from cardan.read.notation.numbers import Notation, split_number

Kind = Literal["number", "integer", "fraction", "load", "money", "flag", "text", "tyre", "group"]
# Where a duty states an input: for any shaft, also a vehicle's; for a stationary drive only; once for the whole duty;
# in a load class only; or nowhere, since it is worked out from other keys.
Level = Literal["shaft", "drive", "duty", "class", "none"]
_LITERAL = re.compile(r"(?<![\w.])\d+\.\d+(?![\w.])")
_FORMULA_KEYS = ("formula", "when", "demand", "capacity")


def _by_key(listed: Any) -> Any:
    """[a, b.c, {d: e}] as {a: a, c: b.c, d: e}: what a user types, and the name that it stands for."""
    if not isinstance(listed, list):
        return listed
    pairs = [item if isinstance(item, dict) else {str(item).rpartition(".")[2]: item} for item in listed]
    return {key: name for pair in pairs for key, name in pair.items()}


class _Record(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _any_letter_case(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        folded = {key.strip().lower(): value for key, value in data.items()}
        if len(folded) < len(data):
            raise ValueError(say("a key is given twice, in different letter case. Remove one."))
        return {key: value for key, value in folded.items() if value is not None}


class Branch(_Record):
    when: str | None = None
    formula: str
    assumed: str | None = None


class Advice(_Record):
    when: str | None = None
    text: str
    minor: bool = False
    """Left out of a short answer."""


class Row(_Record):
    choices: dict[str, tuple[str, ...]]
    figures: tuple[float | None, ...]
    source: str
    note: str = ""
    """What a result says wherever it takes these figures."""


class Quantity(_Record):
    """An input, or a value with its formula. An input with a formula takes it only where it is not given."""

    title: str = ""
    symbol: str = ""
    unit: str = ""
    source: str = ""
    kind: Kind = "number"
    level: Level = "shaft"
    example: str = ""
    per: Literal["class", "joint", "section", "axle"] | None = None
    also: tuple[str, ...] = ()
    choices: dict[str, tuple[str, ...]] = {}
    gives: tuple[str, ...] = ()
    """The inputs that a choice stands for. Each of `rows` has their figures."""
    rows: tuple[Row, ...] = ()
    implies: dict[str, dict[str, tuple[str, ...]]] = {}
    """For another key, each of its choices and the choices of this key that make it the default."""
    notation: Literal["nameplate", "grade", "slope"] | None = None
    """A nameplate's Hz are no speed, a grade may start with G, and a slope may say up or down."""
    instead_of: tuple[str, ...] = ()
    """Keys that say the same in another way, and so cannot stand beside this one."""
    printed_beside: bool = False
    """A data sheet prints this beside its alternative, so a catalogue may have both."""
    holds_for: tuple[str, ...] = ()
    """A stated value of this field becomes unknown when a later file changes one of these."""
    harder: Literal["up", "down"] | None = None
    """The way in which a change of this input never helps a shaft."""
    every_drive: bool = False
    """Every real drive has this input, whether or not its duty states it."""
    absent: tuple[Advice, ...] = ()
    """What it means that the key is left out, where it has no default to show."""
    asked_as: str = ""
    """The words before the figure, where a maker is asked for this field of a joint."""
    refused: str = ""
    """Why a duty cannot have this key."""
    leeway: float | None = None
    """By what part someone might change this input for the sake of a shaft."""
    reported: bool = False
    """Whether a result lists this input among its values, since it may have been worked out."""
    mention: bool | None = None
    """Whether a short answer says that the default was taken. By default, where a rule that is close reads it."""
    min: float | None = None
    above: float | None = None
    max: float | None = None
    below: float | None = None
    step: float | None = None
    usual: tuple[float, float] | None = None
    when: str | None = None
    formula: str | None = None
    cases: tuple[Branch, ...] = ()
    default: str | None = None
    assumed: str = ""
    default_is_estimate: bool = False

    @model_validator(mode="before")
    @classmethod
    def _choices_of_rows(cls, data: Any) -> Any:
        if (
            isinstance(data, dict)
            and isinstance(data.get("gives"), list)
            and isinstance(rows := data.get("rows"), list)
        ):
            listed = (row["choices"] for row in rows if isinstance(row, dict) and isinstance(row.get("choices"), dict))
            return {**data, "choices": {choice: others for choices in listed for choice, others in choices.items()}}
        return data

    @model_validator(mode="after")
    def _one_definition(self) -> Self:
        if bool(self.formula) + bool(self.cases) + bool(self.default) > 1:
            raise ValueError(say("has more than one of formula, cases and default. Keep one."))
        return self

    @property
    def is_fact(self) -> bool:
        """Words and flags choose between formulas; they are never computed with."""
        return bool(self.choices) or self.kind in ("flag", "text", "tyre", "group")

    def row_of(self, choice: object) -> Row:
        return next(row for row in self.rows if choice in row.choices)

    def figures_of(self, choice: object) -> tuple[dict[str, float], str]:
        """The inputs that a choice stands for, and their source."""
        row = self.row_of(choice)
        figures = {name: value for name, value in zip(self.gives, row.figures, strict=True) if value is not None}
        return figures, f"{choice}: " + phrase(row.source)

    @property
    def branches(self) -> tuple[Branch, ...]:
        if self.formula:
            return (Branch(formula=self.formula),)
        if self.default and not self.is_fact:
            return (Branch(formula=self.default, assumed=self.assumed),)
        return self.cases


def default_text(quantity: Quantity) -> str:
    """What is taken where the key is left out, in short."""
    default = quantity.default or next(
        (each.formula for each in quantity.cases[-1:] if each.assumed and each.formula[0].isdigit()), ""
    )
    return default.rpartition(".")[2] if default[:1].isalpha() else default


class Rule(_Record):
    title: str = ""
    source: str = ""
    unit: str = ""
    when: str | None = None
    demand: str
    capacity: str
    essential: bool = False
    governed_by: str | None = None
    standalone: bool = False
    """Only for `calc`, not for a selection."""
    no_issue: str | None = None
    """Where this holds, the capacity is too far off to be worth a figure."""
    give: str = ""
    remedy: str = ""
    hints: tuple[Advice, ...] = ()
    """Further remedies, each of which helps only under its condition."""
    in_place_of: str = ""
    """The rule for which this warning stands in where the catalogue lacks that rule's limit."""


class Function(_Record):
    of: tuple[str, ...]
    formula: str


class Calculator(_Record):
    inputs: Annotated[dict[str, str], BeforeValidator(_by_key)]
    outputs: Annotated[dict[str, str], BeforeValidator(_by_key)]
    any_of: tuple[str, ...] = ()
    """The outputs of which at least one must come out. Default: the first."""
    requires: dict[str, str] = {}


class Example(_Record):
    given: dict[str, Any]
    expect: dict[str, float]
    tolerance: str = "1e-7 %"
    source: str = ""


class Topic(_Record):
    format: Literal["1"] = "1"
    title: str = ""
    source: str = ""
    about: str = ""
    standalone: bool = False
    checks_parts: bool = False
    """Its warnings are about the values of a part, whatever the duty."""
    inputs: dict[str, Quantity] = {}
    functions: dict[str, Function] = {}
    values: dict[str, Quantity] = {}
    rules: dict[str, Rule] = {}
    warnings: dict[str, Rule] = {}
    advice: tuple[Advice, ...] = ()
    at_least: dict[str, str] = {}
    at_most: dict[str, str] = {}
    calc: Calculator | None = None
    examples: tuple[Example, ...] = ()


class RuleFile(NamedTuple):
    name: str
    source: str
    topic: Topic
    document: Any
    is_house: bool = False

    def problem(self, message: str, *path: str | int) -> Problem:
        return _problem(self.document, self.source, message, path)


def _problem(document: Any, source: str, message: str, path: tuple[str | int, ...]) -> Problem:
    place = source
    for step in path:
        if isinstance(document, dict):
            key = next((key for key in document if key.lower() == str(step).lower()), None)
            place = place_of(document, key, source) if key else place
            document = document.get(key)
        elif isinstance(document, list) and isinstance(step, int) and step < len(document):
            document = document[step]
    return Problem(message, ".".join(str(step + 1 if isinstance(step, int) else step) for step in path), place)


def _rule_file(document: Any, source: str) -> RuleFile:
    if isinstance(document, dict) and document.get("format") == 1:
        document["format"] = "1"
    try:
        return RuleFile(Path(source).stem, source, Topic.model_validate(document), document)
    except ValidationError as error:
        faults = (_problem(document, source, _reworded(fault), fault["loc"]) for fault in error.errors())
        raise InputError(*faults) from None


def _reworded(fault: Any) -> str:
    if fault["type"] == "extra_forbidden":
        keys = {key: None for record in _Record.__subclasses__() for key in record.model_fields}
        written = str(fault["loc"][-1])
        if written in keys:
            return say("does not belong at this level. Check the indentation.")
        if fault["input"] is None or " " in written:
            return say("is not a known key. Inside { }, put text that has a comma in quotes.")
        return say("is not a known key. {cure}", cure=suggestion(written, keys))
    if fault["type"] == "missing":
        return say("is missing. Add it.")
    if fault["type"] in ("model_type", "dict_type"):
        return say("must be a group of `key: value` lines, as in the example of docs/house-rules.md.")
    if fault["loc"] == ("format",):
        return say("is not a format that this version reads. Update cardan.")
    if fault["type"] == "value_error":
        own: str = fault["ctx"]["error"].args[0]
        return own
    return say("is not valid: {cause}.", cause=fault["msg"])


def house_rule_file(document: Any, source: str) -> RuleFile:
    """A company's own rules, held to the same care about 1.450 as every other file."""
    file = _rule_file(document, source)._replace(is_house=True)
    topic = file.topic
    sections = {section: getattr(topic, section) for section in ("values", "functions", "rules", "warnings")}
    # A dot marks the keys of a group, and the method's own id where both have one name.
    kept = say("has a dot, and such names are kept for the method itself. Use _ instead.")
    raise_any(file.problem(kept, section, name) for section, names in sections.items() for name in names if "." in name)
    if topic.inputs:
        raise InputError(file.problem(say("a duty has no such keys. Define a value with a formula instead."), "inputs"))
    if not (topic.rules or topic.warnings or topic.values or topic.advice):
        raise refusal(say("has no rules. Add `rules:` with a demand and a capacity."), place=source)
    literals = list(_literals(document))
    notation = Notation(lambda: (split_number(literal)[0] for literal in literals))
    for literal in literals:
        try:
            notation.choose(split_number(literal)[0], literal)
        except Fault as fault:
            raise refusal(fault.message, place=source) from None
    return file


def _literals(document: Any) -> Iterator[str]:
    for key, text in texts_in(document):
        if key.lower() in _FORMULA_KEYS:
            yield from (literal for literal in _LITERAL.findall(text) if split_number(literal)[0])


@cache
def bundled_rule_files() -> tuple[RuleFile, ...]:
    names = load_document(bundled.RULES / "index.yaml")["topics"]
    return tuple(_rule_file(load_document(bundled.RULES / f"{name}.yaml"), f"rules/{name}.yaml") for name in names)


@cache
def duty_inputs() -> dict[str, tuple[Quantity, Topic]]:
    """Every key of a duty but its name, format and shafts, each with the topic that declares it."""
    return {
        name: (quantity, file.topic)
        for file in bundled_rule_files()
        for name, quantity in file.topic.inputs.items()
        if not file.topic.standalone and file.name != "parts" and quantity.level not in ("class", "none")
    }


@cache
def method_inputs() -> dict[str, Quantity]:
    """Unit, range and other names of every key that a duty or a catalogue can have."""
    return {name: quantity for file in bundled_rule_files() for name, quantity in file.topic.inputs.items()}


@cache
def inputs_with_rows() -> dict[str, Quantity]:
    """Return the inputs whose choices stand for figures, such as the driven machine."""
    return {name: quantity for name, quantity in method_inputs().items() if quantity.rows}
