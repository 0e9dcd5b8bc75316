"""This module finds the house formulas that the classes of a reduced log cannot answer for its rows.

The classes keep the rows' damage and their extremes: for every row, one class has at least its torque, speed and angle,
and another has at most these. That is enough for a formula which moves one way as the three grow, such as
`speed * angle`. It is not enough for `torque / speed`, for a share, or for a sum.
A factor without a minus sign in front counts as positive.
"""

from collections.abc import Iterable
from functools import lru_cache

from cardan.evaluate.plan import Formula, Plan, Test
from cardan.read.method.expressions import CONSTANTS, Call, Name, Node, reduces_list, walk

Trend = frozenset[int]
"""It has 1 where a formula can rise with the load of a class, and -1 where it can fall."""
_LEVEL, _RISING, _EITHER_WAY = Trend(), Trend({1}), Trend({1, -1})
_LOADS = ("torque", "power", "speed", "angle")
_WITH_ALL_ARGUMENTS = ("+", "*", "max", "min", "sum", "and", "or", "sqrt", "sin", "tan", "asin", "atan")
# These rise with the arguments marked 1, and fall with those marked -1.
_WITH_EACH_ARGUMENT = {
    **dict.fromkeys(("-", "/", ">", ">="), (1, -1)),
    **dict.fromkeys(("<", "<="), (-1, 1)),
    **dict.fromkeys(("neg", "not", "cos", "acos"), (-1,)),
}


def rule_needs_rows(plan: Plan, test: Test) -> bool:
    if not (plan.form.is_reduced and test.criterion.file.is_house):
        return False
    excess = Call("-", (test.demand.node, test.capacity.node))
    return _trend(plan, Call("and", (test.when.node, excess)) if test.when else excess) == _EITHER_WAY


def value_needs_rows(plan: Plan, name: str) -> bool:
    if not (plan.form.is_reduced and plan.rulebook.definitions[name].file.is_house):
        return False
    return not plan.is_list(name) and _trend_of_name(plan, name) == _EITHER_WAY


def depends_on_classes(plan: Plan, formula: Formula) -> bool:
    return _trend(plan, formula.node) != _LEVEL


@lru_cache(maxsize=4096)
def _trend_of_name(plan: Plan, name: str) -> Trend:
    if name in _LOADS:
        return _RISING
    if name == "share":
        return _EITHER_WAY
    # The classes are made to give the method's own results.
    if name in CONSTANTS or not (plan.is_list(name) or plan.rulebook.definitions[name].file.is_house):
        return _LEVEL
    branches = plan.recipe(name).branches
    if any(depends_on_classes(plan, each.condition) for each in branches if each.condition):
        return _EITHER_WAY
    return _together(_trend(plan, each.formula.node) for each in branches)


def _trend(plan: Plan, node: Node) -> Trend:
    if isinstance(node, Name):
        return _trend_of_name(plan, node.id)
    if not isinstance(node, Call):
        return _LEVEL
    trends = [_trend(plan, arg) for arg in node.args]
    if reduces_list(node) and plan.rulebook.list_of(node.args[0]) == "class":
        return _LEVEL if node.op in ("max", "min") and trends[0] != _EITHER_WAY else _EITHER_WAY
    if node.op in ("*", "/") and any(trends) and any(map(_is_negated, node.args)):
        return _EITHER_WAY
    if node.op in _WITH_EACH_ARGUMENT:
        signed = zip(_WITH_EACH_ARGUMENT[node.op], trends, strict=True)
        return Trend(sign * way for sign, trend in signed for way in trend)
    is_plain_power = node.op in ("^", "abs") and not _has_minus(node)
    is_same_choice_for_all = node.op == "if" and trends[0] == _LEVEL
    if node.op in _WITH_ALL_ARGUMENTS or is_plain_power or is_same_choice_for_all:
        return _together(trends)
    return _EITHER_WAY if any(trends) else _LEVEL


def _together(trends: Iterable[Trend]) -> Trend:
    return _LEVEL.union(*trends)


def _is_negated(node: Node) -> bool:
    return isinstance(node, Call) and node.op == "neg"


def _has_minus(node: Node) -> bool:
    return any(isinstance(each, Call) and each.op in ("-", "neg") for each in walk(node))
