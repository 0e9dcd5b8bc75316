"""The rulebook holds all rule files together, parsed and checked once."""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from keyword import iskeyword
from typing import NamedTuple

from cardan import limits
from cardan.errors import Fault, InputError
from cardan.evaluate.grammar import Grammar, Macro, Shape, common_shape, inline
from cardan.evaluate.house_inputs import check_house_input
from cardan.evaluate.house_names import HouseNames
from cardan.language import say
from cardan.read.catalogue.model import digest_of, is_part_field
from cardan.read.method.declarations import Advice, Quantity, Rule
from cardan.read.method.expressions import (
    CONSTANTS,
    FUNCTIONS,
    LINE_FUNCTIONS,
    Call,
    Name,
    Node,
    parse_expression,
    reduces_list,
)
from cardan.read.method.names import without_house_mark
from cardan.read.method.rulefiles import RuleFile, bundled_rule_files
from cardan.read.method.vocabulary import BUNDLED, Vocabulary
from cardan.read.notation.numbers import is_ambiguous, split_number


class Alternative(NamedTuple):
    condition: Node | None
    formula: Node
    assumed: str | None


class ConditionalText(NamedTuple):
    """A text of a rule file is said only under its condition."""

    when: Node | None
    text: str
    file: RuleFile
    is_minor: bool
    explains: str
    doubts: str


class Definition(NamedTuple):
    """Of a quantity's formulas, the first whose condition holds applies."""

    name: str
    written: str
    quantity: Quantity
    file: RuleFile
    is_input: bool
    alternatives: tuple[Alternative, ...]

    @property
    def title(self) -> str:
        return self.quantity.title or self.written

    @property
    def source(self) -> str:
        return self.quantity.source or self.file.topic.source or self.file.source


@dataclass(frozen=True, eq=False)
class Criterion:
    """A criterion is a parsed rule or warning."""

    id: str
    rule: Rule
    file: RuleFile
    is_warning: bool
    when: Node | None
    demand: Node
    capacity: Node
    governed_by: str | None
    no_issue: Node | None
    hints: tuple[ConditionalText, ...]

    @property
    def is_contradiction(self) -> bool:
        """Tell whether it compares values of a part that cannot both be true."""
        return self.file.topic.checks_parts and not self.file.is_house and not self.is_standalone

    @property
    def is_restriction(self) -> bool:
        """Tell whether it says which parts may be taken, rather than what they must bear."""
        return self.rule.holds is not None

    @property
    def is_standalone(self) -> bool:
        """Tell whether it is no part of a selection."""
        return self.file.topic.standalone or (self.rule.standalone and not self.file.is_house)

    @property
    def title(self) -> str:
        return self.rule.title or self.id

    @property
    def source(self) -> str:
        return self.rule.source or self.file.topic.source or self.file.source


@contextmanager
def _at(file: RuleFile, *path: str | int) -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        raise InputError(file.problem(fault.message, *path)) from None


def _check_spelling(name: str, pattern: str = r"[^\W\d]\w*(\.[^\W\d]\w*)*") -> None:
    if not re.fullmatch(pattern, name) or any(map(iskeyword, name.split("."))):
        raise Fault(say("is not a usable name. Use letters, digits and _, starting with a letter."))


def _claim(name: str, taken: Container[str]) -> None:
    if name in taken or name in CONSTANTS or name in FUNCTIONS:
        raise Fault(
            say("is defined already. A rule file can add to the method but not replace it: choose another name.")
        )


class Rulebook:
    """A rulebook holds the method and any house rules. Make one with `cardan.load_rules`."""

    def __init__(self, files: Sequence[RuleFile]) -> None:
        self.files = tuple(files)
        self.digest = digest_of([file.topic.model_dump_json(exclude_defaults=True) for file in files])
        self.names = HouseNames(files)
        self.definitions: dict[str, Definition] = {}
        self.criteria: dict[str, Criterion] = {}
        self.advice: list[ConditionalText] = []
        self.absences: dict[str, tuple[ConditionalText, ...]] = {}
        self._macros: dict[str, Macro] = {}
        self._shapes: dict[str, Shape] = {}
        self._resolving: list[str] = []
        for file in files:
            self._add_functions(file)
        for file in files:
            self._add_quantities(file)
        self.vocabulary = self._vocabulary()
        quantities = {name: each.quantity for name, each in self.definitions.items()}
        inputs = {name for name, each in self.definitions.items() if each.is_input}
        self.grammar = Grammar(quantities, inputs, self._shape_of)
        # Inputs stand in for one another, as length and centre_length do. No duty meets both ways of such a circle.
        self._shapes |= {name: Shape(quantities[name].per) for name in inputs}
        for name, definition in self.definitions.items():
            if definition.is_input:
                self._shape_of_formulas(definition)
            self._shape_of(name)
        for file in files:
            self._add_criteria(file)

    def parse(self, text: str, file: RuleFile) -> Node:
        readings, rest = split_number(text) if "," in text else ({}, text)
        if readings and not rest:
            if is_ambiguous(readings):
                raise Fault(say("'{text}' is ambiguous. Write a decimal point, and no thousands separator.", text=text))
            text = repr(next(iter(readings.values())))
        return inline(self.names.formula(parse_expression(text), file), self._macros)

    def per(self, name: str) -> str | None:
        return self._shapes[name].per

    def list_of(self, node: Node) -> str | None:
        """Return the list that a formula runs over, if any."""
        if isinstance(node, Name):
            return self._shapes.get(node.id, Shape()).per
        if not isinstance(node, Call) or reduces_list(node) or node.op in ("given", "has"):
            return None
        if node.op in LINE_FUNCTIONS:
            return LINE_FUNCTIONS[node.op][1]
        # A class beside another list is a single number: a plan drops max() where there is no spectrum.
        lists = set(map(self.list_of, node.args))
        return next((per for per in ("joint", "section", "axle", "class") if per in lists), None)

    @cached_property
    def duty_keys(self) -> dict[str, Definition]:
        """Return every key of a duty but its name, format and shafts."""
        inputs = (each for each in self.definitions.values() if each.is_input and not each.file.topic.standalone)
        return {each.name: each for each in inputs if each.quantity.is_duty_key and not is_part_field(each.name)}

    def in_order(self, is_wanted: Callable[[Quantity], object]) -> list[Definition]:
        """Return the inputs and values of a selection that are declared as wanted, as an answer lists them."""
        found = (each for each in self.definitions.values() if not each.file.topic.standalone)
        return sorted((each for each in found if is_wanted(each.quantity)), key=lambda each: each.quantity.order)

    def _add_functions(self, file: RuleFile) -> None:
        for name, function in file.topic.functions.items():
            with _at(file, "functions", name):
                own = self.names.function(name, file)
                _check_spelling(name)
                _claim(own, self._macros)
                parameters = tuple(self.names.value(each, file) for each in function.of)
                self._macros[own] = (parameters, self.names.formula(parse_expression(function.formula), file))

    def _add_quantities(self, file: RuleFile) -> None:
        for section, quantities in (("inputs", file.topic.inputs), ("values", file.topic.values)):
            for written, quantity in quantities.items():
                name = self.names.value(written, file)
                with _at(file, section, written):
                    _check_spelling(written)
                    _claim(name, self.definitions)
                    if section == "values" and (quantity.is_fact or not quantity.branches):
                        raise Fault(say("needs a formula that gives a number. Add `formula:`."))
                    alternatives = tuple(self._alternatives(quantity, file))
                self.definitions[name] = Definition(name, written, quantity, file, section == "inputs", alternatives)

    def _vocabulary(self) -> Vocabulary:
        house: dict[str, Quantity] = {}
        for each in self.definitions.values():
            if not (each.is_input and each.file.is_house and not each.file.topic.standalone):
                continue
            with _at(each.file, "inputs", each.written):
                check_house_input(each.written, each.quantity, list(map(without_house_mark, house)))
                others = tuple(self._alternative_key(each, other) for other in each.quantity.instead_of)
            house[each.name] = each.quantity.model_copy(update={"instead_of": others, "title": each.title})
        return Vocabulary(house) if house else BUNDLED

    def _alternative_key(self, definition: Definition, written: str) -> str:
        other = self.definitions.get(self.names.value(written, definition.file))
        is_beside = written.rpartition(".")[0] == definition.written.rpartition(".")[0]
        if other is None or other is definition or not (other.is_input and other.file.is_house and is_beside):
            raise Fault(say("instead_of must name another of your own inputs, of the duty or of the same part."))
        return other.name

    def _alternatives(self, quantity: Quantity, file: RuleFile) -> Iterator[Alternative]:
        for branch in quantity.branches:
            tests = tuple(self.parse(text, file) for text in (quantity.when, branch.when) if text)
            yield Alternative(Call("and", tests) if tests else None, self.parse(branch.formula, file), branch.assumed)

    def _shape_of(self, name: str) -> Shape:
        if name in self._shapes:
            return self._shapes[name]
        if name in self._resolving:
            cycle = " -> ".join(map(self.names.in_result, [*self._resolving[self._resolving.index(name) :], name]))
            raise Fault(say("is defined by itself, in the cycle {cycle}. Break the cycle.", cycle=cycle))
        too_long = Fault(say("stands at the end of too long a chain of formulas. Shorten the chain."))
        definition = self.definitions[name]
        self._resolving.append(name)
        try:
            with _at(definition.file, "values", definition.written):
                self._shapes[name] = self._shape_of_formulas(definition)
                if self._shapes[name].depth + len(self._resolving) > limits.FORMULA_CHAIN:
                    raise too_long
        except RecursionError:
            raise too_long from None
        self._resolving.pop()
        return self._shapes[name]

    def _shape_of_formulas(self, definition: Definition) -> Shape:
        shapes = [Shape(definition.quantity.per)]
        for each in definition.alternatives:
            if each.condition:
                shapes.append(self.grammar.test(each.condition))
            shapes.append(self.grammar.number(each.formula))
        return common_shape(*shapes)

    def _checked(self, text: str, file: RuleFile, check: Callable[[Node], Shape], shapes: list[Shape]) -> Node:
        node = self.parse(text, file)
        shapes.append(check(node))
        common_shape(*shapes)
        return node

    def _add_criteria(self, file: RuleFile) -> None:
        for section, rules in (("rules", file.topic.rules), ("warnings", file.topic.warnings)):
            for rule_id, rule in rules.items():
                shapes: list[Shape] = []
                with _at(file, section, rule_id):
                    own = self.names.rule_id(rule_id, file)
                    _check_spelling(rule_id, pattern=r"\w[\w.-]*")
                    _claim(own, self.criteria)
                    governed_by = rule.governed_by and self.names.value(rule.governed_by, file)
                    if governed_by and self._shapes.get(governed_by, Shape()).per != "class":
                        raise Fault(say("governed_by must name a value that each load class has."))
                with _at(file, section, rule_id, "when"):
                    when = self._checked(rule.when, file, self.grammar.test, shapes) if rule.when else None
                with _at(file, section, rule_id, "demand"):
                    demand = self._checked(rule.demand, file, self.grammar.number, shapes)
                with _at(file, section, rule_id, "capacity"):
                    capacity = self._checked(rule.capacity, file, self.grammar.number, shapes)
                with _at(file, section, rule_id, "no_issue"):
                    no_issue = self._checked(rule.no_issue, file, self.grammar.test, []) if rule.no_issue else None
                hints = self._remarks(rule.hints, file, section, rule_id, "hints")
                self.criteria[own] = Criterion(
                    own, rule, file, section == "warnings", when, demand, capacity, governed_by, no_issue, hints
                )
        self.advice += self._remarks(file.topic.advice, file, "advice")
        for name, quantity in file.topic.inputs.items():
            if quantity.absent:
                self.absences[name] = self._remarks(quantity.absent, file, "inputs", name, "absent")

    def _remarks(self, texts: Sequence[Advice], file: RuleFile, *path: str) -> tuple[ConditionalText, ...]:
        remarks = []
        for number, advice in enumerate(texts):
            with _at(file, *path, number):
                when = self._checked(advice.when, file, self.grammar.test, []) if advice.when else None
            remarks.append(ConditionalText(when, advice.text, file, advice.minor, advice.explains, advice.doubts))
        return tuple(remarks)


@cache
def bundled_rulebook() -> Rulebook:
    return Rulebook(bundled_rule_files())
