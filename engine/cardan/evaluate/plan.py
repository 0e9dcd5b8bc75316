"""A plan narrows the rulebook to one form of duty: which formulas apply, and which rules are skipped for want of what.

The form is all that is known before any arithmetic: the keys that are given, and the words and flags. Duties of one
form share a plan, so a table of them is evaluated as arrays.
"""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from cardan.evaluate.arrays import Function, compile_node
from cardan.evaluate.house_names import HouseNames
from cardan.evaluate.rulebook import ConditionalText, Criterion, Rulebook
from cardan.read.catalogue.model import OUTPUT_FLANGE, is_part_field
from cardan.read.duty.installation_checks import length_keys
from cardan.read.fields.values import read_value
from cardan.read.method.expressions import (
    CONSTANTS,
    Call,
    Name,
    Node,
    Number,
    Word,
    map_args,
    names_in,
    reduces_list,
    walk,
)
from cardan.read.method.names import QUALIFIER
from cardan.read.method.rulefiles import restricting_inputs
from cardan.read.notation.numbers import Notation

_ARITHMETIC = ("+", "-", "*", "/", "^", "neg", "sqrt", "abs", "round", "sin", "cos", "tan", "asin", "acos", "atan")
_YES, _NO = Number(1), Number(0)
FULLY_CLOSED = "fully_closed"
Fact = str | bool | tuple[str, ...]


class Form(NamedTuple):
    numbers: frozenset[str]
    facts: frozenset[tuple[str, Fact]]
    has_parts: bool = True
    is_reduced: bool = False
    """The load classes stand for the many more rows of a log."""


class Formula:
    def __init__(self, node: Node, house_names: HouseNames) -> None:
        self.node = node
        self.in_result = house_names.formula_in_result(node)
        self.names = names_in(node)

    @cached_property
    def compute(self) -> Function:
        return compile_node(self.node)

    @cached_property
    def has_choice(self) -> bool:
        return any(isinstance(item, Call) and item.op == "if" for item in walk(self.node))

    @cached_property
    def is_branching(self) -> bool:
        """Tell whether it may mention a name without reading its value."""
        return any(isinstance(item, Call) and item.op in ("if", "given") for item in walk(self.node))


# Most formulas are the same under every form, so plans share them, and each is compiled once.
_formula = lru_cache(maxsize=16_384)(Formula)


@lru_cache(maxsize=16_384)
def _is_plain_arithmetic(node: Node, rulebook: Rulebook) -> bool:
    """Tell whether a formula is the same under every form."""
    if isinstance(node, Name):
        return node.id in CONSTANTS or rulebook.definitions[node.id].quantity.kind != "flag"
    if isinstance(node, Call):
        return node.op in _ARITHMETIC and all(_is_plain_arithmetic(arg, rulebook) for arg in node.args)
    return isinstance(node, Number)


class PlannedBranch(NamedTuple):
    condition: Formula | None
    formula: Formula
    assumed: str | None


@dataclass(frozen=True)
class Recipe:
    """A recipe says how a quantity comes about.

    One that is `stated` takes its branches only where the stated number is missing, or less than its `floor`.
    """

    stated: bool
    branches: tuple[PlannedBranch, ...] = ()
    facts: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    floor: str = ""

    @cached_property
    def always_reads(self) -> tuple[str, ...] | None:
        """Return the names that it reads, where that does not depend on the numbers."""
        if not self.branches:
            return ()
        first = self.branches[0]
        return None if self.stated or first.condition or first.formula.is_branching else first.formula.names

    @cached_property
    def may_assume(self) -> bool:
        return bool(self.facts) or any(branch.assumed is not None for branch in self.branches)


@dataclass(frozen=True, eq=False)
class Test:
    """A test is a rule under one form. With `needs`, or where it does not apply, it is skipped."""

    criterion: Criterion
    when: Formula | None
    demand: Formula
    capacity: Formula
    facts: tuple[str, ...]
    needs: tuple[str, ...]
    skipped: bool
    is_warning: bool
    """A warning stops being one once the duty enforces it."""
    is_waived: bool
    no_issue: Formula | None

    @property
    def id(self) -> str:
        return self.criterion.id

    @cached_property
    def formulas(self) -> tuple[Formula, ...]:
        return (self.demand, self.capacity, *filter(None, [self.when]))


def _names_of(branches: Iterable[PlannedBranch]) -> list[str]:
    return [
        name for each in branches for formula in (each.condition, each.formula) if formula for name in formula.names
    ]


def places_of(names: Collection[str]) -> set[str]:
    """Return the places of the parts that these names read themselves, and the sections if they read those."""
    restricted = restricting_inputs()
    places = {place for name in names for place in restricted.get(name, ())}
    return places | {name.partition(".")[0] for name in names if name == "sections" or is_part_field(name)}


class Implied(NamedTuple):
    choice: str
    by_key: str


class Plan:
    def __init__(self, rulebook: Rulebook, form: Form) -> None:
        self.rulebook = rulebook
        self.form = form
        self.facts = dict(form.facts)
        self._recipes: dict[str, Recipe] = {}
        self._needs_parts: dict[str, bool] = {}
        self._reads_one_flange: dict[str, bool] = {}
        self._reaches: dict[Test, set[str]] = {}
        self._defaults: dict[str, set[str]] = {}

    def formula(self, node: Node) -> Formula:
        return _formula(node, self.rulebook.names)

    def has(self, name: str) -> bool:
        return not self.recipe(name).needs

    def is_list(self, name: str) -> bool:
        """Without a spectrum, a value per class is a single number."""
        per = self.rulebook.per(name)
        return per is not None and (per != "class" or "spectrum" in self.facts)

    def needs_parts(self, name: str) -> bool:
        if name not in self._needs_parts:
            self._needs_parts[name] = bool(places_of(self.reach([name])))
        return self._needs_parts[name]

    @property
    def has_two_ends(self) -> bool:
        """Tell whether the two flanges may differ."""
        return "ends" in self.facts

    def reads_one_flange(self, name: str) -> bool:
        """Tell whether a value is that of one end. One that reads both flanges, as the cost does, is not."""
        if name not in self._reads_one_flange:
            mentioned = self.mentioned_by(name)
            reads_both = any(each.startswith(f"{OUTPUT_FLANGE}.") for each in mentioned)
            reads_one = name.startswith("flange.") or any(map(self.reads_one_flange, mentioned))
            self._reads_one_flange[name] = reads_one and not reads_both
        return self._reads_one_flange[name]

    def is_for_each_end(self, test: Test) -> bool:
        if not self.has_two_ends or test.criterion.is_restriction:
            return False
        return any(self.reads_one_flange(name) for formula in test.formulas for name in formula.names)

    @cached_property
    def is_drawn_out(self) -> bool:
        """Tell whether the length is only that of a given shaft with all its slip drawn out."""
        has_gap = any(map(self._is_given, length_keys()))
        return self._is_given("compressed_length") and not has_gap and FULLY_CLOSED not in self.facts

    def is_for_both_lengths(self, test: Test) -> bool:
        return self.is_drawn_out and "length" in self.reach_of(test)

    def recipe(self, name: str) -> Recipe:
        if name not in self._recipes:
            self._recipes[name] = self._make_recipe(name)
        return self._recipes[name]

    def fact(self, name: str) -> Fact | None:
        quantity = self.rulebook.definitions[name].quantity
        if name in self.facts or quantity.default is None:
            return self.facts.get(name)
        if name in self.implied:
            return self.implied[name].choice
        default: Fact = read_value(quantity, quantity.default, Notation())
        return default

    @cached_property
    def implied(self) -> dict[str, Implied]:
        """Return the defaults that follow from a choice, as the kind of load does from the driven machine.

        Of two for one key, the later of its choices is the harder one, and holds.
        """
        definitions = self.rulebook.definitions
        found = (
            (list(definitions[name].quantity.choices).index(default), name, Implied(default, key))
            for key, choice in self.facts.items()
            for name, defaults in definitions[key].quantity.implies.items()
            for default, choices in defaults.items()
            if choice in choices
        )
        return {name: implied for _, name, implied in sorted(found)}

    @cached_property
    def is_provisional(self) -> bool:
        """Tell whether the duty has a key with which no shaft can be more than provisional."""
        given = filter(None, map(self.rulebook.definitions.get, (*self.facts, *self.form.numbers)))
        return any(each.quantity.makes_provisional for each in given)

    @cached_property
    def tests(self) -> tuple[Test, ...]:
        """Return every rule and then every warning of a selection. A restriction is there only where it is given."""
        criteria = [each for each in self.rulebook.criteria.values() if not each.is_standalone]
        tests = (test for test in map(self.test, criteria) if not (test.skipped and test.criterion.is_restriction))
        return tuple(sorted(tests, key=lambda test: test.is_warning))

    @cached_property
    def rules(self) -> tuple[Test, ...]:
        """Return the tests that bind the search."""
        return tuple(test for test in self.tests if not (test.skipped or test.is_warning))

    @cached_property
    def restrictions(self) -> tuple[Test, ...]:
        return tuple(test for test in self.rules if test.criterion.is_restriction)

    @cached_property
    def warnings(self) -> tuple[Test, ...]:
        return tuple(test for test in self.tests if test.is_warning and not test.skipped)

    def listed(self, key: str) -> tuple[str, ...]:
        """Return the words of a key such as options.waive."""
        words = self.facts.get(key)
        return words if isinstance(words, tuple) else ()

    @cached_property
    def reported(self) -> tuple[str, ...]:
        """Return the values of a selection that this form of duty has."""
        definitions = self.rulebook.definitions.values()
        of_selection = (each for each in definitions if not each.file.topic.standalone)
        names = (each.name for each in of_selection if each.quantity.reported or not each.is_input)
        return tuple(name for name in names if self.has(name))

    @cached_property
    def cost_terms(self) -> tuple[Formula, ...]:
        """Return the summands of the cost. Each has a small scope, which is what gives the search its bounds."""
        node, terms = self.recipe("cost").branches[0].formula.node, []
        while isinstance(node, Call) and node.op == "+":
            terms.append(node.args[1])
            node = node.args[0]
        return tuple(self.formula(term) for term in (node, *reversed(terms)))

    @cached_property
    def advice(self) -> tuple[tuple[Formula, ConditionalText], ...]:
        return self.possible(self.rulebook.advice)

    def possible(self, texts: Iterable[ConditionalText]) -> tuple[tuple[Formula, ConditionalText], ...]:
        """Return the texts whose condition this form of duty can meet, each after what is left of the condition."""
        conditions = [(self.narrowed(each.when or _YES), each) for each in texts]
        return tuple((when, each) for when, each in conditions if when.node != _NO and not self.lacking(when.names))

    def narrowed(self, node: Node, facts: list[str] | None = None) -> Formula:
        return self.formula(self._narrow(node, [] if facts is None else facts))

    def lacking(self, names: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(need for name in names for need in self.recipe(name).needs))

    def reach(self, names: Iterable[str]) -> set[str]:
        """Return the names and all that they may depend on."""
        found: set[str] = set()
        pending = list(names)
        while pending:
            name = pending.pop()
            if name not in found:
                found.add(name)
                pending += self.mentioned_by(name)
        return found

    def may_assume(self, name: str) -> set[str]:
        """Return the defaults that a value may rest on."""
        if name not in self._defaults:
            self._defaults[name] = {each for each in self.reach([name]) if self.recipe(each).may_assume}
        return self._defaults[name]

    def mentioned_by(self, name: str) -> list[str]:
        return _names_of(self.recipe(name).branches)

    def reach_of(self, test: Test) -> set[str]:
        if test not in self._reaches:
            self._reaches[test] = self.reach(name for formula in test.formulas for name in formula.names)
        return self._reaches[test]

    def test(self, criterion: Criterion) -> Test:
        facts: list[str] = []
        when = self.narrowed(criterion.when or _YES, facts)
        demand, capacity = self.narrowed(criterion.demand, facts), self.narrowed(criterion.capacity, facts)
        if when.node == _NO:
            needs = self._not_given(criterion.when)
        else:
            needs = self.lacking((*when.names, *demand.names, *capacity.names))
        applies = None if when.node == _YES else when
        no_issue = self.narrowed(criterion.no_issue) if criterion.no_issue else None
        is_waived = criterion.id in self.listed("options.waive")
        # Where a house warning has taken a bundled one's name, that name enforces both.
        is_enforced = not {criterion.id, criterion.id.removeprefix(QUALIFIER)}.isdisjoint(
            self.listed("options.enforce")
        )
        skipped = bool(needs) or when.node == _NO or is_waived
        is_warning = criterion.is_warning and not is_enforced
        return Test(criterion, applies, demand, capacity, tuple(facts), needs, skipped, is_warning, is_waived, no_issue)

    def _is_given(self, name: str) -> bool:
        return name in self.form.numbers or name in self.facts

    def _not_given(self, condition: Node | None) -> tuple[str, ...]:
        """Return what to give for a condition to hold. Of several ways, it takes the first."""
        if not isinstance(condition, Call):
            return ()
        first = condition.args[0]
        if isinstance(first, Name) and condition.op in ("given", "has"):
            if condition.op == "has":
                return self.recipe(first.id).needs
            return () if self._is_given(first.id) else (first.id,)
        ways = {"or": condition.args[:1], "and": condition.args}.get(condition.op, ())
        return tuple(dict.fromkeys(name for way in ways for name in self._not_given(way)))

    def _is_of_no_end(self, name: str) -> bool:
        return name.startswith(f"{OUTPUT_FLANGE}.") and not self.has_two_ends

    def _make_recipe(self, name: str) -> Recipe:
        definition = self.rulebook.definitions[name]
        is_of_shaft = name == "sections" or is_part_field(name)
        if (definition.quantity.restricts and not self.form.has_parts) or self._is_of_no_end(name):
            return Recipe(stated=False, needs=("ends",) if is_of_shaft else (name,))
        stated = name in self.form.numbers or (self.form.has_parts and is_of_shaft)
        facts: list[str] = []
        branches: list[PlannedBranch] = []
        # Only a list of load classes can have gaps for a formula to fill.
        if name in self.form.numbers and not (definition.quantity.per == "class" and self.is_list(name)):
            return self._as_given(definition.quantity.never_below)
        for each in definition.alternatives:
            condition = self.narrowed(each.condition or _YES, facts)
            if condition.node != _NO:
                certain = condition.node == _YES
                branches.append(
                    PlannedBranch(None if certain else condition, self.narrowed(each.formula, facts), each.assumed)
                )
                if certain:
                    break
        needs = self.lacking(_names_of(branches))
        if not branches:
            wanted = () if definition.is_input else self._not_given(definition.alternatives[0].condition)
            needs = wanted or (name,)
        if needs:
            return Recipe(stated, needs=() if stated else needs)
        return Recipe(stated, tuple(branches), tuple(dict.fromkeys(facts)))

    def _as_given(self, floor: str) -> Recipe:
        if not (floor in self.rulebook.definitions and self.has(floor)):
            return Recipe(stated=True)
        return Recipe(stated=True, branches=(PlannedBranch(None, self.formula(Name(floor)), None),), floor=floor)

    def _narrow(self, node: Node, facts: list[str]) -> Node:
        """Return the formula with all that the form decides taken out. `facts` collects the words that decided."""
        if isinstance(node, Number | Word) or _is_plain_arithmetic(node, self.rulebook):
            return node
        if isinstance(node, Name):
            return self._decide(node, bool, facts)
        first = node.args[0]
        if node.op == "optional":
            return self._narrow(first, facts)
        if node.op in ("max", "min") and len(node.args) > 1:
            return self._narrow_extreme(node, facts)
        if node.op in ("and", "or"):
            return self._narrow_all(node, facts)
        if node.op in ("if", "not"):
            return self._narrow_choice(node, facts)
        if isinstance(first, Name) and (answer := self._answer_about(first, node, facts)) is not None:
            return answer
        narrowed = map_args(node, lambda arg: self._narrow(arg, facts))
        if reduces_list(node) and not self._runs_over_list(first):
            return narrowed.args[0]
        return narrowed

    def _answer_about(self, name: Name, node: Call, facts: list[str]) -> Node | None:
        """Answer a call that asks whether a name is given, can be had, or is a certain word."""
        if node.op == "given":
            from_catalogue = self.form.has_parts and is_part_field(name.id)
            return node if from_catalogue else Number(self._is_given(name.id))
        if node.op == "has":
            return Number(self.has(name.id))
        if node.op == "in" or isinstance(node.args[-1], Word):
            words = [word.text for word in node.args[1:] if isinstance(word, Word)]
            return self._decide(name, lambda fact: (fact in words) != (node.op == "!="), facts)
        return None

    def _narrow_choice(self, node: Call, facts: list[str]) -> Node:
        test = self._narrow(node.args[0], facts)
        if not isinstance(test, Number):
            return Call(node.op, (test, *(self._narrow(side, facts) for side in node.args[1:])))
        if node.op == "not":
            return Number(1 - test.value)
        return self._narrow(node.args[1] if test.value else node.args[2], facts)

    def _runs_over_list(self, node: Node) -> bool:
        return self.rulebook.list_of(node) != "class" or "spectrum" in self.facts

    def _narrow_extreme(self, node: Call, facts: list[str]) -> Node:
        """Drop each optional(x) that the duty gives too little for."""
        args = [(self._narrow(arg, facts), isinstance(arg, Call) and arg.op == "optional") for arg in node.args]
        kept = [arg for arg, is_optional in args if not (is_optional and self.lacking(names_in(arg)))] or [args[0][0]]
        return Call(node.op, tuple(kept)) if len(kept) > 1 else kept[0]

    def _decide(self, name: Name, holds: Callable[[Fact], bool], facts: list[str]) -> Node:
        fact = self.fact(name.id)
        if fact is None:
            return name
        facts.append(name.id)
        return Number(holds(fact))

    def _narrow_all(self, node: Call, facts: list[str]) -> Node:
        decisive, neutral = (_NO, _YES) if node.op == "and" else (_YES, _NO)
        undecided = []
        for arg in node.args:
            test = self._narrow(arg, facts)
            if test == decisive:
                return decisive
            if test != neutral:
                undecided.append(test)
        return Call(node.op, tuple(undecided)) if len(undecided) > 1 else next(iter(undecided), neutral)


@lru_cache(maxsize=256)
def plan_for(rulebook: Rulebook, form: Form) -> Plan:
    return Plan(rulebook, form)
