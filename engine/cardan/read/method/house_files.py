"""This module reads a company's own rule file, and refuses what it may not declare."""

import re
from collections.abc import Iterator
from typing import Any

from cardan.errors import Fault, Problem, raise_any, refusal
from cardan.language import say
from cardan.read.files.documents import texts_in
from cardan.read.method.declarations import Quantity
from cardan.read.method.rulefiles import RuleFile, rule_file
from cardan.read.notation.numbers import Notation, split_number

_LITERAL = re.compile(r"(?<![\w.])\d+\.\d+(?![\w.])")
_FORMULA_KEYS = ("formula", "when", "demand", "capacity")
_FIGURES_OF_AN_INPUT = ("default", "min", "max", "above", "below")
# The readers act on these for the method's own keys alone.
_ONLY_FOR_THE_METHOD = (
    "per", "is_list", "gives", "rows", "implies", "holds_for", "refused", "needed_with", "adjusted_with", "measured_by",
    "restricts", "no_bound_beside",
)  # fmt: skip
_MOST_STEPS = 10_000
_KINDS = ("number", "integer", "fraction", "flag")


def house_rule_file(document: Any, source: str) -> RuleFile:
    file = rule_file(document, source)._replace(is_house=True)
    topic = file.topic
    raise_any((*_dotted_names(file), *_input_faults(file), *_restrictions(file)))
    if not (topic.rules or topic.warnings or topic.values or topic.advice or topic.inputs):
        raise refusal(say("has no rules. Add `rules:` with a demand and a capacity."), place=source)
    _check_decimal_marks(file)
    return file


def _dotted_names(file: RuleFile) -> Iterator[Problem]:
    """A dot marks the keys of a group, and the method's own id where both have one name."""
    kept = say("has a dot, and such names are kept for the method itself. Use _ instead.")
    for section in ("values", "functions", "rules", "warnings"):
        yield from (file.problem(kept, section, name) for name in getattr(file.topic, section) if "." in name)


def _restrictions(file: RuleFile) -> Iterator[Problem]:
    kept = say("is kept for the method's own rules. Give a demand and a capacity.")
    for section in ("rules", "warnings"):
        rules = getattr(file.topic, section).items()
        yield from (file.problem(kept, section, name, "holds") for name, rule in rules if rule.holds)


def _input_faults(file: RuleFile) -> Iterator[Problem]:
    for name, quantity in file.topic.inputs.items():
        for key in _ONLY_FOR_THE_METHOD:
            if getattr(quantity, key):
                yield file.problem(say("is kept for the method's own inputs. Remove it."), "inputs", name, key)
        if quantity.kind not in _KINDS:
            yield file.problem(say("must be one of {choices}.", choices=", ".join(_KINDS)), "inputs", name, "kind")
        if not quantity.is_duty_key:
            yield file.problem(say("is kept for the method's own inputs. Remove it."), "inputs", name, "level")
        if quantity.choices and quantity.unit:
            yield file.problem(say("has both choices and a unit. Keep one."), "inputs", name)
        if quantity.step is not None and not _has_steps(quantity):
            message = say("must be above 0, with at most {most:,} steps from min to max.", most=_MOST_STEPS)
            yield file.problem(message, "inputs", name, "step")


def _has_steps(quantity: Quantity) -> bool:
    low, high = quantity.stepped_range
    return quantity.step is not None and quantity.step > 0 and 0 < (high - low) / quantity.step <= _MOST_STEPS


def _check_decimal_marks(file: RuleFile) -> None:
    """Refuse a figure such as 1.450 where the file does not show how it is meant, as in every other file."""
    literals = list(_literals(file))
    notation = Notation(lambda: (split_number(literal)[0] for literal in literals))
    for literal in literals:
        try:
            notation.choose(split_number(literal)[0], literal)
        except Fault as fault:
            raise refusal(fault.message, place=file.source) from None


def _literals(file: RuleFile) -> Iterator[str]:
    sections = {key.strip().lower(): section for key, section in file.document.items()}
    texts = [text for key, text in texts_in(file.document) if key.lower() in _FORMULA_KEYS]
    texts += [text for key, text in texts_in(sections.get("inputs")) if key.lower() in _FIGURES_OF_AN_INPUT]
    for text in texts:
        yield from (literal for literal in _LITERAL.findall(text) if split_number(literal)[0])
