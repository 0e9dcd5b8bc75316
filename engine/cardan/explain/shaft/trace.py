"""A trace tells how each value of one shaft came about: which formula applied, what it read, and with which numbers."""

import math
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, reduce
from itertools import pairwise
from math import isfinite, isnan

import numpy as np

from cardan.evaluate.arrays import known
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.plan import FULLY_CLOSED, Formula, PlannedBranch
from cardan.evaluate.rulebook import ConditionalText
from cardan.explain.records import Assumption, Estimate, JointAngle
from cardan.explain.shaft.formula_text import write
from cardan.language import digits, figure, phrase, say
from cardan.read.catalogue.model import OUTPUT_FLANGE, Part, Provenance, at_other_end, is_part_field
from cardan.read.method.expressions import (
    CONSTANTS,
    LINE_FUNCTIONS,
    Call,
    Name,
    Node,
    Number,
    map_args,
    names_in,
    reduces_list,
)
from cardan.read.method.rulefiles import RuleFile, inputs_with_rows


@lru_cache(maxsize=4096)
def formula_text(formula: Formula) -> str:
    return write(formula.in_result)


AT_OUTPUT, CLOSED = "output.", "closed."
_PLACEHOLDER = re.compile(r"{([^{}]+)}")


def _planar_angle(joints: Sequence[tuple[float, float]]) -> Node:
    """Each joint is an angle and the turn before it."""
    sides: dict[bool, list[Node]] = {True: [], False: []}
    side, product = True, 1.0
    for angle, turn in joints:
        side ^= turn % 180 == 0
        sides[side].append(Call("cos", (Number(float(digits(angle, 8))),)))
        product *= math.cos(math.radians(angle)) ** (1 if side else -1)
    above, below = sides[product <= 1], sides[product > 1]
    if len(joints) == 1:
        return Number(float(digits(joints[0][0])))
    ratio = reduce(lambda a, b: Call("*", (a, b)), above) if above else Number(1)
    return Call("acos", (reduce(lambda a, b: Call("/", (a, b)), below, ratio),))


class Trace:
    """A trace wraps the evaluation of one duty over one shaft, or over none."""

    def __init__(self, evaluation: Evaluation, is_at_output: bool = False) -> None:
        self.evaluation = evaluation
        self.plan = evaluation.plan
        self.definitions = evaluation.rulebook.definitions
        self.is_at_output = is_at_output
        self._reads: dict[str, tuple[str, ...]] = {}
        self._sources: dict[str, dict[str, None]] = {}
        self._branches: dict[str, list[PlannedBranch | None]] = {}
        self._parts: dict[str, Part | None] = {}

    @cached_property
    def at_output(self) -> "Trace":
        """Return the trace in which the formulas read the output's flange. What is of that end has its own names."""
        return Trace(self.evaluation.turned_round, is_at_output=True)

    @cached_property
    def closed(self) -> "Trace":
        """Return the trace at the given compressed length. What depends on the length has its own names there."""
        return Trace(self.evaluation.closed)

    def is_of_closed_shaft(self, name: str) -> bool:
        return FULLY_CLOSED in self.plan.facts and "length" in self.plan.reach([name])

    @cached_property
    def has_different_ends(self) -> bool:
        return self.plan.has_two_ends and self.part("flange") is not self.part(OUTPUT_FLANGE)

    def id_of(self, name: str) -> str:
        """Return the name that a value has in a result."""
        shown = self._at_this_end(name, self.evaluation.rulebook.names.in_result(name))
        return CLOSED + shown if self.is_of_closed_shaft(name) else shown

    def key_of(self, name: str) -> str:
        """Return the key by which a user gives an input."""
        return self._at_this_end(name, self.evaluation.rulebook.vocabulary.key_of(name))

    def _at_this_end(self, name: str, shown: str) -> str:
        if not self.is_at_output:
            return shown
        if is_part_field(name):
            return at_other_end(shown)
        return AT_OUTPUT + shown if self.plan.reads_one_flange(name) else shown

    def text_of(self, formula: Formula) -> str:
        has_own_names = self.is_at_output or FULLY_CLOSED in self.plan.facts
        return write(self._renamed(formula.node)) if has_own_names else formula_text(formula)

    def _renamed(self, node: Node) -> Node:
        if isinstance(node, Name) and node.id not in CONSTANTS:
            return Name(self.id_of(node.id))
        return map_args(node, self._renamed) if isinstance(node, Call) else node

    def numbers(self, name: str) -> list[float]:
        values: list[float] = self.evaluation.value(name).ravel().tolist()
        return values

    def number(self, name: str, member: int = 0) -> float:
        values = self.evaluation.value(name)
        return values.item(member if values.size > 1 else 0)

    def value(self, name: str, member: int = 0) -> float | None:
        return known(self.number(name, member)) if self.plan.has(name) else None

    def members(self, name: str) -> int:
        return self.evaluation.list_length(Name(name)) if self.plan.is_list(name) else 1

    def holds(self, test: Formula, member: int = 0) -> float:
        values = self.evaluation.compute(test)
        return values.item(member if values.size > 1 else 0)

    def part(self, kind: str) -> Part | None:
        if kind not in self._parts:
            self._parts[kind] = self.evaluation.space.part(kind) if self.plan.form.has_parts else None
        return self._parts[kind]

    def branches(self, name: str) -> list[PlannedBranch | None]:
        """Return for each member the branch that gave its value, or None where it is stated or no branch applies."""
        if name not in self._branches:
            self._branches[name] = [self._branch(name, member) for member in range(self.members(name))]
        return self._branches[name]

    def _branch(self, name: str, member: int) -> PlannedBranch | None:
        recipe = self.plan.recipe(name)
        if not recipe.branches:
            return None
        if recipe.stated and not isnan(self.evaluation.stated(name).item(member)):
            return None
        if recipe.stated and isnan(self.number(name, member)):
            return None
        for branch in recipe.branches:
            holds = self.holds(branch.condition, member) if branch.condition else 1
            if holds != 0:
                return branch if holds == 1 else None
        return None

    def chosen(self, formula: Formula, member: int = 0) -> Formula:
        """Return the formula with each `a if test else b` decided."""
        return self.plan.formula(self._decided(formula.node, member)) if formula.has_choice else formula

    def _side_taken(self, node: Call, member: int) -> Node | None:
        """Return the side that `a if test else b` takes. Any other call has none, and nor has an unknown test."""
        holds = self.holds(self.plan.formula(node.args[0]), member) if node.op == "if" else None
        return node.args[1] if holds == 1 else node.args[2] if holds == 0 else None

    def _decided(self, node: Node, member: int) -> Node:
        if not isinstance(node, Call) or reduces_list(node):
            return node
        if side := self._side_taken(node, member):
            return self._decided(side, member)
        return map_args(node, lambda arg: self._decided(arg, member))

    def with_numbers(self, formula: Formula, member: int = 0) -> str:
        node = formula.node
        if isinstance(node, Name) and node.id not in CONSTANTS:
            return digits(self.number(node.id, member))
        return write(self._substituted(node, member))

    def _substituted(self, node: Node, member: int) -> Node:
        if isinstance(node, Name) and node.id not in CONSTANTS:
            number = self.number(node.id, member)
            return Number(float(digits(number)) if isfinite(number) else number)
        if not isinstance(node, Call) or node.op == "given":
            return node
        if node.op in LINE_FUNCTIONS:
            return self._line_numbers(node, member)
        if reduces_list(node):
            each = [self._substituted(node.args[0], at) for at in range(self.evaluation.list_length(node.args[0]))]
            if node.op in ("first", "last") or len(each) == 1:
                return each[-1 if node.op == "last" else 0]
            return Call(node.op, tuple(each))
        if side := self._side_taken(node, member):
            return self._substituted(side, member)
        return map_args(node, lambda arg: self._substituted(arg, member))

    def _line_numbers(self, node: Call, member: int) -> Node:
        """Write joints in one plane as the product of their cosines. For anything else there is only the result."""
        result, *args = (self.evaluation.compute(self.plan.formula(each)) for each in (node, *node.args))
        if node.op in ("through", "ahead", "behind") and np.isfinite(result).all() and not (args[1] % 90).any():
            joints = list(zip(*(each.ravel().tolist() for each in np.broadcast_arrays(*args)), strict=True))
            return _planar_angle({"ahead": joints[: member + 1], "behind": joints[member + 1 :]}.get(node.op, joints))
        value = result.item(member if result.size > 1 else 0)
        return Number(float(digits(value)) if isfinite(value) else value)

    def filled_in(self, text: str, file: RuleFile) -> str:
        """Put in the figure for each {name} or {formula} of a text of the method. A house's text stays as it is."""
        if file.is_house or "{" not in text:
            return phrase(text)
        return say(text, **{quoted: self._figure_of(quoted, file) for quoted in _PLACEHOLDER.findall(text)})

    def _figure_of(self, quoted: str, file: RuleFile) -> str:
        # A dot cannot stand in braces, so a topic quotes the keys of its own group without it.
        quoted = f"{file.name}.{quoted}" if f"{file.name}.{quoted}" in self.definitions else quoted
        if quoted in self.plan.facts:
            return str(self.plan.facts[quoted])
        if quoted in self.definitions:
            return figure(self.value(quoted), self.definitions[quoted].quantity.unit, 3)
        return figure(self.evaluation.compute(self.plan.narrowed(self.evaluation.rulebook.parse(quoted, file))).item())

    def applies(self, name: str) -> bool:
        """A value does not apply where its `when` does not hold for this shaft."""
        if not self.definitions[name].quantity.when or self.plan.recipe(name).stated:
            return True
        conditions = [branch.condition for branch in self.plan.recipe(name).branches]
        return any(each is None or self.holds(each) != 0 for each in conditions)

    def joints(self) -> list[JointAngle]:
        if not self.plan.has("angles"):
            return []
        angles, signs = self.numbers("angles"), self.numbers("signs")
        planes = self.numbers("bend_planes") if self.plan.has("bend_planes") else [0.0] * len(angles)
        offsets = [0.0, *(after - before for before, after in pairwise(planes))]
        return [
            JointAngle(angle=angle, sign=int(sign), yoke_offset=offset, bend=self.value("bends", at))
            for at, (angle, sign, offset) in enumerate(zip(angles, signs, offsets, strict=True))
        ]

    def advice(self, of_file: RuleFile | None = None, only_minor: bool = False) -> Iterator[str]:
        own = (each for each in self.plan.advice if of_file is None or each[1].file is of_file)
        return self.said((when, each) for when, each in own if each.is_minor or not only_minor)

    def said(self, texts: Iterable[tuple[Formula, ConditionalText]]) -> Iterator[str]:
        """Yield the texts whose condition holds."""
        holding = (each for when, each in texts if self.evaluation.compute(when).max() == 1)
        return (self.filled_in(each.text, each.file) for each in holding)

    def notes_on_choices(self, names: Container[str]) -> Iterator[str]:
        """Yield the note of each table row, such as a material's, whose first figure is among the names."""
        for key, quantity in inputs_with_rows().items():
            kind, _, field = key.partition(".")
            part = self.part(kind) if is_part_field(key) else None
            choice = getattr(part, field) if part else self.plan.facts.get(key)
            if choice and quantity.gives[0] in names and (note := quantity.row_of(choice).note):
                taken = self.provenance(quantity.gives[0])
                if taken and taken.source == quantity.figures_of(choice)[1]:
                    yield phrase(note)

    def read_by(self, formula: Formula, member: int = 0) -> tuple[str, ...]:
        """Return the names that a formula read: those of its tests, and of the sides that they chose."""
        return self._names_read(formula.node, member) if formula.is_branching else formula.names

    def _names_read(self, node: Node, member: int) -> tuple[str, ...]:
        if not isinstance(node, Call) or reduces_list(node):
            return names_in(node)
        args = () if node.op == "given" else node.args
        if node.op == "if":
            side = self._side_taken(node, member)
            args = (args[0], side) if side else args[:1]
        elif node.op == "and":
            unmet = (at for at, arg in enumerate(args) if self.holds(self.plan.formula(arg), member) == 0)
            args = args[: next(unmet, len(args)) + 1]
        return tuple(name for arg in args for name in self._names_read(arg, member))

    def reads(self, name: str) -> tuple[str, ...]:
        recipe = self.plan.recipe(name)
        if recipe.always_reads is not None:
            return recipe.always_reads
        if name not in self._reads:
            found: list[str] = []
            for member, taken in enumerate(self.branches(name)):
                if recipe.stated and not taken:
                    continue
                for branch in recipe.branches:
                    if branch.condition:
                        found += self.read_by(branch.condition, member)
                    if branch is taken:
                        found += self.read_by(branch.formula, member)
                        break
            self._reads[name] = tuple(dict.fromkeys(found))
        return self._reads[name]

    def sources(self, names: Iterable[str]) -> dict[str, None]:
        """Return the names and all that they rest on, each after what it reads."""
        found: dict[str, None] = {}
        for name in names:
            if name not in self._sources:
                self._sources[name] = self.sources(self.reads(name)) | {name: None}
            found |= self._sources[name]
        return found

    def facts(self, name: str) -> tuple[str, ...]:
        recipe = self.plan.recipe(name)
        return recipe.facts if recipe.facts and any(self.branches(name)) else ()

    def fact_text(self, name: str) -> str:
        fact = self.plan.fact(name)
        return str({True: "yes", False: "no"}.get(fact, fact))  # type: ignore[arg-type]

    def provenance(self, name: str) -> Provenance | None:
        """Return the source of a value that the catalogue states, or that a named machine or material stands for."""
        if name in self.evaluation.case.sources:
            return Provenance(source=self.evaluation.case.sources[name])
        kind, _, field = name.partition(".")
        part = self.part(kind) if is_part_field(name) else None
        return part.basis_of(field) if part and part.stated(field) is not None else None

    def assumptions(
        self, names: Iterable[str], facts: Iterable[str] = (), decisive: Container[str] = ()
    ) -> list[Assumption]:
        """Return every default among the names, which must be complete with their sources."""

        def matters(name: str) -> bool:
            mention = self.definitions[name].quantity.mention
            return name in decisive if mention is None else mention

        words = dict.fromkeys(facts)
        numbers = []
        for name in names:
            if self.plan.recipe(name).may_assume:
                words |= dict.fromkeys(self.facts(name))
                branch = self.branches(name)[0]
                is_open = is_part_field(name) and self.plan.form.has_parts and not self.part(name.partition(".")[0])
                if branch and branch.assumed is not None and not is_open:
                    unit = self.definitions[name].quantity.unit
                    key = self.key_of(name) if self.definitions[name].is_input else self.id_of(name)
                    numbers.append(
                        Assumption(
                            key=key,
                            value=self.value(name),
                            unit=unit,
                            note=phrase(branch.assumed),
                            is_decisive=matters(name),
                        )
                    )
        defaults = [
            Assumption(
                key=self.key_of(name),
                value=self.fact_text(name),
                note=self._why_implied(name),
                is_decisive=matters(name),
            )
            for name in words
            if name not in self.plan.facts
        ]
        return defaults + numbers

    def _why_implied(self, name: str) -> str:
        implied = self.plan.implied.get(name)
        return phrase(self.definitions[implied.by_key].quantity.implies_since) if implied else ""

    def estimates(self, names: Iterable[str]) -> list[Estimate]:
        found = []
        for name in names:
            provenance = self.provenance(name)
            if provenance and provenance.basis not in ("published", "unknown"):
                part = self.part(name.partition(".")[0])
                assert part
                found.append(
                    Estimate(
                        key=self.key_of(name),
                        part=part.id,
                        basis=provenance.basis,
                        source=provenance.source,
                        value=self.value(name),
                        unit=self.definitions[name].quantity.unit,
                    )
                )
        return found
