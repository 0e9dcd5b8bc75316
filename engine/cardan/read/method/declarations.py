"""This module says what a rule file can declare. Formulas are still text here."""

from math import nan
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

from cardan.language import phrase, say

Kind = Literal["number", "integer", "fraction", "load", "money", "flag", "text", "tyre", "group"]
# Where a duty states an input: for any shaft, also a vehicle's; for a stationary drive only; once for the whole duty;
# in a load class only; or nowhere, since it is worked out from other keys.
Level = Literal["shaft", "drive", "duty", "class", "none"]


def _by_key(listed: Any) -> Any:
    """Turn [a, b.c, {d: e}] into {a: a, c: b.c, d: e}: what a user types, and the name that it stands for."""
    if not isinstance(listed, list):
        return listed
    pairs = [item if isinstance(item, dict) else {str(item).rpartition(".")[2]: item} for item in listed]
    return {key: name for pair in pairs for key, name in pair.items()}


class Declaration(BaseModel):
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


class WrittenBranch(Declaration):
    when: str | None = None
    formula: str
    assumed: str | None = None


class Advice(Declaration):
    when: str | None = None
    text: str
    minor: bool = False
    """A short answer leaves it out."""
    explains: str = ""
    """Where it holds, it is all that is said of this warning."""
    doubts: str = ""
    """Where it holds, a table's column may have been mistaken for this key."""


class ChoiceRow(Declaration):
    choices: dict[str, tuple[str, ...]]
    figures: tuple[float | None, ...]
    source: str
    note: str = ""
    """A result says this wherever it takes these figures."""
    needs: tuple[str, ...] = ()
    """These inputs vary too much for a figure, and their defaults would be wrong, so the user must give them."""


class Family(Declaration):
    """Each of the names may mean any of the choices."""

    names: tuple[str, ...]
    choices: tuple[str, ...]


class Quantity(Declaration):
    """A quantity is an input, or a value with its formula.

    An input with a formula takes it only where it is not given.
    """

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
    """A choice stands for these inputs. Each of `rows` has their figures."""
    rows: tuple[ChoiceRow, ...] = ()
    classes: tuple[str, ...] = ()
    """These choices are offered for a name that the rows do not have."""
    families: tuple[Family, ...] = ()
    nouns: dict[str, tuple[str, ...]] = {}
    """A name that the rows lack is offered the choices with the same noun. Each noun has its German word endings."""
    other_words: tuple[str, ...] = ()
    """These words mean something else, and so are never taken for a misspelt choice."""
    implies: dict[str, dict[str, tuple[str, ...]]] = {}
    """For another key, it lists each of that key's choices with the choices here that make it the default."""
    implies_since: str = ""
    """A result gives this as the reason for such a default."""
    notation: Literal["nameplate", "grade", "slope", "ratio"] | None = None
    """A nameplate's Hz are no speed, a grade may start with G, a slope may say up or down, and a ratio be 63/20."""
    instead_of: tuple[str, ...] = ()
    """These keys say the same in another way, and so cannot stand beside this one."""
    beside_unless: dict[str, str] = {}
    """It may stand beside such an alternative after all, since the two give a third key, unless that is given too."""
    printed_beside: bool = False
    """A data sheet prints this beside its alternative, so a catalogue may have both."""
    holds_for: tuple[str, ...] = ()
    """A stated value of this field becomes unknown when a later file changes one of these."""
    shrinks_with: dict[str, float] = {}
    """Where a user gives a part a smaller figure for one of these, its own value falls by that power of the ratio."""
    never_below: str = ""
    """Where the duty has this value, it takes the place of a smaller number that is given."""
    harder: Literal["up", "down"] | None = None
    """A change in this direction never helps a shaft. A value without one is the harder the higher it is."""
    is_requirement: bool = False
    """The key asks something of the shaft. So a life of ≥5000 asks for 5000, whereas an angle of ≥5 has no worst."""
    no_bound_beside: tuple[str, ...] = ()
    """Beside one of these keys, a lower figure is harder for some rules, and a higher one for others."""
    every_drive: bool = False
    """Every real drive has this input, whether or not its duty states it."""
    absent: tuple[Advice, ...] = ()
    """These texts say what it means that the key is left out, where it has no default to show."""
    asked_as: str = ""
    """These words stand before the figure where a maker is asked for this field of a joint."""
    refused: str = ""
    """This says why a duty cannot have the key."""
    leeway: float | None = None
    """Someone might change the input by this part of it for the sake of a shaft."""
    reported: bool = False
    """A result lists the input among its values, since it may have been worked out."""
    mention: bool | None = None
    """A short answer says that the default was taken. Left out, it does so where a rule that is close reads it."""
    makes_provisional: str = ""
    """With this key, no shaft is more than provisional, and this text says why."""
    is_list: bool = False
    restricts: tuple[str, ...] = ()
    """The key lists what a shaft may have in these places. In a formula, it holds for the shafts that do."""
    spread_of: str = ""
    """The input is how far this formula differs between the catalogue's flanges that meet the rule `among`."""
    among: str = ""
    priced_per: str = "piece"
    structural: bool = False
    """Its number decides which shafts there are or how the duty is read, so a batch sorts its rows by it."""
    needed_with: dict[str, tuple[str, ...]] = {}
    """For another key, it lists the choices that make this key necessary."""
    adjustable: Literal["given", "always", "never"] = "given"
    """A remedy may change the key where the duty gives it, also where it takes its default, or never."""
    adjusted_with: tuple[str, ...] = ()
    """These inputs grow in step with this one."""
    measured_by: str = ""
    """This value stands for the input where others grow with it."""
    headroom: bool = True
    """The answer says how far an adjustable key can grow, unless growing only ever helps."""
    worked_out_from: tuple[str, ...] = ()
    """A short answer states the value where the duty gives one of these keys in its place."""
    in_full_answer: bool = False
    """A full answer states the value."""
    no_issue_with: str = ""
    """The value gets no figure where this rule is no issue."""
    enquiry: Literal["given", "worked out", "first", "never"] = "given"
    """An enquiry states the key if it is given, also if it is worked out, at the top even if assumed, or never."""
    order: float = 100
    """An answer lists keys and values by this figure, and then as they are declared."""
    min: float | None = None
    above: float | None = None
    max: float | None = None
    below: float | None = None
    step: float | None = None
    usual: tuple[float, float] | None = None
    when: str | None = None
    formula: str | None = None
    cases: tuple[WrittenBranch, ...] = ()
    default: str | None = None
    assumed: str = ""
    default_is_estimate: bool = False

    @model_validator(mode="before")
    @classmethod
    def _choices_of_rows(cls, data: Any) -> Any:
        rows = data.get("rows") if isinstance(data, dict) and "gives" in data else None
        if not isinstance(rows, list):
            return data
        listed = (row["choices"] for row in rows if isinstance(row, dict) and isinstance(row.get("choices"), dict))
        return {**data, "choices": {choice: others for choices in listed for choice, others in choices.items()}}

    @model_validator(mode="after")
    def _one_definition(self) -> Self:
        if len([each for each in (self.formula, self.cases, self.default) if each]) > 1:
            raise ValueError(say("has more than one of formula, cases and default. Keep one."))
        return self

    @property
    def is_fact(self) -> bool:
        """Words and flags choose between formulas; they are never computed with."""
        return bool(self.choices) or self.kind in ("flag", "text", "tyre", "group")

    @property
    def is_duty_key(self) -> bool:
        return self.level not in ("class", "none")

    @property
    def may_be_negative(self) -> bool:
        return all(bound is None or bound < 0 for bound in (self.min, self.above))

    @property
    def usable_bound(self) -> Literal["at most", "at least"] | None:
        """Return the kind of bound whose own figure is safe to calculate with."""
        if self.harder is None:
            return None
        if self.is_requirement:
            return "at least" if self.harder == "up" else "at most"
        return "at most" if self.harder == "up" else "at least"

    @property
    def stepped_range(self) -> tuple[float, float]:
        """Return the range in which a remedy tries each `step`."""
        return self.usual or (self.min or 0, self.max or self.below or 0)

    def row_of(self, choice: object) -> ChoiceRow:
        return next(row for row in self.rows if choice in row.choices)

    def figures_of(self, choice: object) -> tuple[dict[str, float], str]:
        """Return the inputs that a choice stands for, and their source."""
        row = self.row_of(choice)
        figures = {name: value for name, value in zip(self.gives, row.figures, strict=True) if value is not None}
        # What the choice needs is unknown until it is given, so that no default stands in for it.
        return figures | dict.fromkeys(row.needs, nan), f"{choice}: " + phrase(row.source)

    @property
    def branches(self) -> tuple[WrittenBranch, ...]:
        if self.formula:
            return (WrittenBranch(formula=self.formula),)
        if self.default and not self.is_fact:
            return (WrittenBranch(formula=self.default, assumed=self.assumed),)
        return self.cases


def default_text(quantity: Quantity) -> str:
    """Return in short what is taken where the key is left out."""
    default = quantity.default or next(
        (each.formula for each in quantity.cases[-1:] if each.assumed and each.formula[0].isdigit()), ""
    )
    return default.rpartition(".")[2] if default[:1].isalpha() else default


class Rule(Declaration):
    title: str = ""
    source: str = ""
    unit: str = ""
    when: str | None = None
    demand: str
    capacity: str
    holds: str | None = None
    """A restriction has this condition in place of a demand and a capacity. A shaft must be shown to meet it."""
    essential: bool = False
    required_for: Literal["drive", "vehicle"] | None = None
    """A check of such a shaft is only provisional where this rule is skipped."""
    when_skipped: Literal["explain", "name"] | None = None
    """A short answer always says why this rule was skipped, or only names it."""
    shown_at_mildest: bool = False
    """A check that lacks one of its inputs shows the figures at the mildest value, and says how far the rule holds."""
    governed_by: str | None = None
    standalone: bool = False
    """Only `calc` checks it, and a selection does not."""
    no_issue: str | None = None
    """Where this holds, the capacity is too far off to be worth a figure."""
    give: str = ""
    remedy: str = ""
    hints: tuple[Advice, ...] = ()
    """Each of these further remedies helps only under its condition."""
    makes_provisional: str = ""
    """A shaft with this warning is no more than provisional, and this text says why."""
    of_uneven_running: bool = False
    """`cardan align` looks for the changes that make a line meet this rule."""
    in_place_of: str = ""
    """The warning stands in for this rule where the catalogue lacks that rule's limit."""

    @model_validator(mode="before")
    @classmethod
    def _as_a_rule(cls, data: Any) -> Any:
        """A restriction is a rule that applies only where it is not met, and that nothing can pass there."""
        if not (isinstance(data, dict) and data.get("holds")):
            return data
        return {**data, "when": f"not ({data['holds']})", "demand": "1", "capacity": "0", "essential": True}


class Function(Declaration):
    of: tuple[str, ...]
    formula: str


class Calculator(Declaration):
    inputs: Annotated[dict[str, str], BeforeValidator(_by_key)]
    outputs: Annotated[dict[str, str], BeforeValidator(_by_key)]
    any_of: tuple[str, ...] = ()
    """At least one of these outputs must come out. Left out, it is the first."""
    checks: tuple[str, ...] = ()
    """These rules of other topics bear on its outputs, and so are checked too."""
    requires: dict[str, str] = {}


class Example(Declaration):
    given: dict[str, Any]
    expect: dict[str, float]
    tolerance: str = "1e-7 %"
    source: str = ""


class Topic(Declaration):
    format: Literal["1"] = "1"
    title: str = ""
    source: str = ""
    about: str = ""
    standalone: bool = False
    checks_parts: bool = False
    """Its warnings are about the values of a part, whatever the duty."""
    inputs: dict[str, Quantity] = {}
    requires: dict[str, str] = {}
    """Each condition holds for the inputs of any `calc` topic, which refuses them with its message otherwise."""
    functions: dict[str, Function] = {}
    values: dict[str, Quantity] = {}
    rules: dict[str, Rule] = {}
    warnings: dict[str, Rule] = {}
    advice: tuple[Advice, ...] = ()
    at_least: dict[str, str] = {}
    at_most: dict[str, str] = {}
    calc: Calculator | None = None
    examples: tuple[Example, ...] = ()
