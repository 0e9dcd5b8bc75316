"""This module parses a formula, in a small subset of Python's expressions, into a tree that is never run as code."""

import ast
import math
import re
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Any, ClassVar

from cardan import limits
from cardan.errors import Fault, quoted
from cardan.language import say


class _Node:
    __slots__ = ()
    __match_args__: ClassVar[tuple[str, ...]]

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process builds the node anew, since a stored hash does not hold there."""
        return type(self), tuple(getattr(self, name) for name in self.__match_args__)


@dataclass(frozen=True, slots=True)
class Number(_Node):
    value: float


@dataclass(frozen=True, slots=True)
class Word(_Node):
    """A word is a quoted choice, such as 'diesel'."""

    text: str


@dataclass(frozen=True, slots=True)
class Name(_Node):
    id: str


@dataclass(frozen=True, slots=True)
class Call(_Node):
    """A call applies an operator or function. `if` has the arguments condition, then, else."""

    op: str
    args: tuple["Node", ...]
    _hash: int = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        # Plans look formulas up by their trees, which would otherwise be hashed whole each time.
        object.__setattr__(self, "_hash", hash((self.op, self.args)))

    def __hash__(self) -> int:
        return self._hash


Node = Number | Word | Name | Call

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
LIST_FUNCTIONS = ("sum", "max", "min", "first", "last")
# What is no formula: the lists that each argument runs over, and the list that comes out. evaluate/line.py has them.
LINE_FUNCTIONS: dict[str, tuple[tuple[str | None, ...], str | None]] = {
    "position": ((None,), "section"),
    "through": (("joint", "joint"), None),
    "ahead": (("joint", "joint"), "section"),
    "behind": (("joint", "joint"), "section"),
    "nearest": (("class", "section"), "section"),
}
# Not in version 0.1.0, so a house rule file may have a function of its own by such a name.
LATER_FUNCTIONS = ("has", "optional", "round", *LINE_FUNCTIONS)
_PLAIN_FUNCTIONS = ("sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "given", *LIST_FUNCTIONS)
FUNCTIONS = (*_PLAIN_FUNCTIONS, *LATER_FUNCTIONS)
_OPERATORS: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^", ast.USub: "neg"},
    **{ast.And: "and", ast.Or: "or", ast.Not: "not", ast.In: "in"},
    **dict(zip((ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq), COMPARISONS, strict=True)),
}
# In Python 3.11 ast.parse keeps its depth count in one place for all threads.
_PARSING = threading.Lock()
_ALLOWED = say(
    "A formula has numbers, names, + - * / ^, comparisons, `a if test else b`, and {functions}.",
    functions=", ".join(_PLAIN_FUNCTIONS),
)


@lru_cache(maxsize=4096)
def parse_expression(text: str) -> Node:
    """Return the tree of a formula from a rule file."""
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise Fault(
            say(
                "is longer than the limit of {most} characters. Split it into values.",
                most=limits.EXPRESSION_CHARACTERS,
            )
        )
    if comma := re.search(r"(?<![\w.])\d+,\d+", text):
        raise Fault(
            say("has {text}. Write a decimal point, or a space after a comma between arguments.", text=quoted(comma[0]))
        )
    if "#" in text:
        raise Fault(say("has a # inside it. {cure}", cure=_ALLOWED))
    with warnings.catch_warnings(action="ignore"):
        return parse_unlimited(text)


def parse_unlimited(text: str) -> Node:
    """Return the tree of a formula of any length, such as one that the trace wrote."""
    source = " ".join(text.replace("^", "**").replace("×", "*").replace("·", "*").split())
    try:
        with _PARSING:
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise Fault(say("{text} is not a formula. {cure}", text=quoted(text), cure=_ALLOWED)) from None
    return _convert(tree, source, 0)


def _convert(tree: ast.expr, source: str, depth: int) -> Node:
    if depth > limits.EXPRESSION_DEPTH:
        raise Fault(
            say("is nested deeper than the limit of {most} levels. Split it into values.", most=limits.EXPRESSION_DEPTH)
        )
    match tree:
        case ast.Constant(value=int() | float() as value) if (
            not isinstance(value, bool) and value <= sys.float_info.max
        ):
            return Number(float(value))
        case ast.Constant(value=str() as text):
            return Word(text)
        case ast.Name() | ast.Attribute() if dotted := _dotted(tree):
            return Name(dotted)
        case ast.UnaryOp(op=ast.UAdd()):
            return _convert(tree.operand, source, depth + 1)
    calls = [Call(op, tuple(_convert(arg, source, depth + 1) for arg in args)) for op, args in _operations(tree)]
    if not calls:
        text = quoted(ast.get_source_segment(source, tree))
        raise Fault(say("{text} is not allowed. {cure}", text=text, cure=_ALLOWED))
    return calls[0] if len(calls) == 1 else Call("and", tuple(calls))


def _operations(tree: ast.expr) -> list[tuple[str, Sequence[ast.expr]]]:
    """Return the operation with its operands, or nothing if it is not allowed. A chain such as a < b < c has two."""
    match tree:
        case ast.UnaryOp() if type(tree.op) in _OPERATORS:
            return [(_OPERATORS[type(tree.op)], [tree.operand])]
        case ast.BinOp() if type(tree.op) in _OPERATORS:
            return [(_OPERATORS[type(tree.op)], [tree.left, tree.right])]
        case ast.BoolOp():
            return [(_OPERATORS[type(tree.op)], tree.values)]
        case ast.IfExp():
            return [("if", [tree.test, tree.body, tree.orelse])]
        case ast.Compare(ops=[ast.In()], comparators=[ast.Tuple() | ast.List() as choices]):
            return [("in", [tree.left, *choices.elts])]
        case ast.Compare() if all(_OPERATORS.get(type(op)) in COMPARISONS for op in tree.ops):
            sides = pairwise([tree.left, *tree.comparators])
            return [(_OPERATORS[type(op)], pair) for op, pair in zip(tree.ops, sides, strict=True)]
        case ast.Call(keywords=[]) if (function := _dotted(tree.func)) and function != "neg":
            return [(function, tree.args)]
    return []


def _dotted(tree: ast.expr) -> str | None:
    pieces = []
    while isinstance(tree, ast.Attribute):
        pieces.append(tree.attr)
        tree = tree.value
    return ".".join([tree.id, *reversed(pieces)]) if isinstance(tree, ast.Name) else None


def walk(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Call):
            pending += reversed(node.args)


def names_in(node: Node) -> tuple[str, ...]:
    """Return the names that a formula mentions, in reading order. `pi` is a number."""
    return tuple(dict.fromkeys(item.id for item in walk(node) if isinstance(item, Name) and item.id not in CONSTANTS))


def map_args(node: Call, change: Callable[[Node], Node]) -> Call:
    return Call(node.op, tuple(map(change, node.args)))


def reduces_list(node: Call) -> bool:
    """max(speed) runs over the load classes; max(a, b) does not."""
    return node.op in LIST_FUNCTIONS and len(node.args) == 1


CONSTANTS = {"pi": math.pi}
