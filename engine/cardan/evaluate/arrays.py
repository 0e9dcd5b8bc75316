"""This module turns a formula into a function of NumPy arrays. NaN stands for unknown, and no operation may lose it.

Every array has the same axes, and length 1 along those that it does not depend on. So the shape of a result is its
scope, and nobody declares one.
"""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from cardan.evaluate.line import ROUTINES
from cardan.read.catalogue.model import PLACES
from cardan.read.method.expressions import CONSTANTS, Call, Name, Node, Number, reduces_list

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

# The long axes come last, where NumPy loops fastest.
LIST = 0
_BESIDE_THE_JOINT = (*(place for place in PLACES if place != "joint"), "sections")
AXES = {place: axis for axis, place in enumerate(_BESIDE_THE_JOINT, start=LIST + 1)}
SECTIONS = AXES["sections"]
JOINT, DUTY = SECTIONS + 1, SECTIONS + 2
BUILD_AXES = tuple(AXES.values())
POINT = (1,) * (DUTY + 1)
UNKNOWN = np.full(POINT, np.nan)
quietly = np.errstate(all="ignore")


class Values(Protocol):
    def __getitem__(self, name: str, /) -> Array: ...
    def stated(self, name: str, /) -> Array: ...
    def list_length(self, node: Node, /) -> int: ...
    def padding(self, node: Node, /) -> Mask | None: ...


Function = Callable[[Values], Array]


def along(axis: int, numbers: Any) -> Array:
    return np.asarray(numbers, dtype=float).reshape((*POINT[:axis], -1, *POINT[axis + 1 :]))


def _divide(a: Array, b: Array) -> Array:
    return a / (b if np.count_nonzero(b) == b.size else np.where(b == 0, np.nan, b))


def _power(a: Array, b: Array) -> Array:
    result = np.power(a, b)
    # Without the last factor, unknown^0 and 1^unknown would be 1.
    return np.where(np.isfinite(result), result, np.nan) + 0 * a * b


def _both(a: Array, b: Array) -> Array:
    return np.where((a == 0) | (b == 0), 0.0, np.minimum(a, b))


def _equal(a: Array, b: Array) -> Array:
    return np.heaviside(-abs(a - b), 1)


_RADIAN = np.pi / 180
# A condition is 1, 0 or NaN. The step function keeps a NaN, where `<` would answer "no".
_OPERATIONS: dict[str, Callable[..., Array]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": _divide,
    "^": _power,
    "neg": np.negative,
    "sqrt": np.sqrt,
    "abs": np.abs,
    "round": np.rint,
    "sin": lambda a: np.sin(a * _RADIAN),
    "cos": lambda a: np.cos(a * _RADIAN),
    "tan": lambda a: np.tan(a * _RADIAN),
    "asin": lambda a: np.arcsin(a) / _RADIAN,
    "acos": lambda a: np.arccos(a) / _RADIAN,
    "atan": lambda a: np.arctan(a) / _RADIAN,
    "max": np.maximum,
    "min": np.minimum,
    "sum": np.add,
    ">": lambda a, b: np.heaviside(a - b, 0),
    ">=": lambda a, b: np.heaviside(a - b, 1),
    "<": lambda a, b: np.heaviside(b - a, 0),
    "<=": lambda a, b: np.heaviside(b - a, 1),
    "==": _equal,
    "!=": lambda a, b: 1 - _equal(a, b),
    "not": lambda a: 1 - a,
    "and": _both,
    "or": lambda a, b: 1 - _both(1 - a, 1 - b),
    **ROUTINES,
}


def choose(test: Array, then: Function, otherwise: Function, values: Values) -> Array:
    if test.size == 1:
        holds = test.item()
        return then(values) if holds == 1 else otherwise(values) if holds == 0 else UNKNOWN
    return np.where(test == 1, then(values), otherwise(values)) + 0 * test


def compile_node(node: Node) -> Function:
    constant = _constant(node)
    if constant is not None:
        return lambda _: constant
    if isinstance(node, Name):
        name = node.id
        return lambda values: values[name]
    assert isinstance(node, Call)
    if node.op == "given":
        assert isinstance(node.args[0], Name)
        field = node.args[0].id
        return lambda values: 1.0 - np.isnan(values.stated(field))
    args = [compile_node(arg) for arg in node.args]
    if node.op == "if":
        test, then, otherwise = args
        return lambda values: choose(test(values), then, otherwise, values)
    if reduces_list(node):
        return _over_list(node, args[0])
    return _operation(node, args)


def _constant(node: Node) -> Array | None:
    if isinstance(node, Number):
        return np.full(POINT, node.value)
    if isinstance(node, Name) and node.id in CONSTANTS:
        return np.full(POINT, CONSTANTS[node.id])
    return None


def _operation(node: Call, args: Sequence[Function]) -> Function:
    operation, first = _OPERATIONS[node.op], args[0]
    if len(args) == 1:
        return lambda values: operation(first(values))
    if len(args) > 2:
        return lambda values: reduce(operation, [arg(values) for arg in args])
    second, right = args[1], node.args[1]
    if node.op in ("^", "/") and isinstance(right, Number) and right.value > 0:
        # A positive constant needs no guard, and a plain float lets NumPy square by multiplying.
        number = right.value
        return (lambda values: first(values) ** number) if node.op == "^" else (lambda values: first(values) / number)
    return lambda values: operation(first(values), second(values))


def _over_list(node: Call, arg: Function) -> Function:
    if node.op in ("first", "last"):
        end = slice(None, 1) if node.op == "first" else slice(-1, None)
        return lambda values: arg(values)[end]
    if node.op != "sum":
        extreme = np.maximum if node.op == "max" else np.minimum
        return lambda values: extreme.reduce(arg(values), axis=LIST, keepdims=True)

    def total(values: Values) -> Array:
        terms = arg(values)
        terms = np.broadcast_to(terms, (values.list_length(node.args[0]), *terms.shape[1:]))
        if (padding := values.padding(node.args[0])) is not None:
            terms = np.where(padding, 0, terms)
        # Unlike np.sum, this adds in one order whatever the other axes are, so a batch gives the same last digit.
        return np.add.accumulate(terms, axis=LIST)[-1:]

    return total


def known(value: float) -> float | None:
    return value if math.isfinite(value) else None
