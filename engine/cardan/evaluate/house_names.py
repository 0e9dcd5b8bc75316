"""A house rule keeps its name, and its meaning, when the method comes to use the same name.

Inside the rulebook the method keeps the plain name, which the engine relies on, and the house's gets a mark. In a
result it is the other way round, since programs were written against the house's.
"""

from collections.abc import Container, Sequence

from cardan.evaluate.house_inputs import is_attribute
from cardan.read.method.expressions import LATER_FUNCTIONS, Call, Name, Node, map_args
from cardan.read.method.names import QUALIFIER, first_release, qualified, with_house_mark, without_house_mark
from cardan.read.method.rulefiles import RuleFile

# In version 0.1.0 these could only be given. A rule that waits for one means any way to it.
_ONCE_ONLY_GIVEN = {Name(key) for key in ("length", "speed", "max_angle", "peak_torque", "service_factor")}


def _declared(files: Sequence[RuleFile], *sections: str) -> set[str]:
    return {name for file in files for section in sections for name in getattr(file.topic, section)}


class HouseNames:
    """`values` and `rules` are the names that both the method and a house declare."""

    def __init__(self, files: Sequence[RuleFile]) -> None:
        house = [file for file in files if file.is_house]
        method = [file for file in files if not file.is_house]

        def shared(*sections: str, released: Sequence[str]) -> set[str]:
            names = _declared(house, *sections) & _declared(method, *sections)
            return names.difference(*map(first_release, released)) if names else names

        self.values = shared("inputs", "values", released=["inputs", "values"])
        self.rules = shared("rules", "warnings", released=["rules"])
        self._functions = shared("functions", released=["functions"])
        self._functions |= _declared(house, "functions").intersection(LATER_FUNCTIONS)
        self._marked = self.values | set(filter(is_attribute, _declared(house, "inputs")))

    def value(self, name: str, file: RuleFile) -> str:
        """Return the rulebook's name for an input or value as this file writes it."""
        return _inner(name, self._marked) if file.is_house else name

    def function(self, name: str, file: RuleFile) -> str:
        return _inner(name, self._functions) if file.is_house else name

    def formula(self, node: Node, file: RuleFile) -> Node:
        if not file.is_house:
            return node
        if isinstance(node, Name):
            return Name(self.value(node.id, file))
        if not isinstance(node, Call):
            return node
        if node.op == "given" and len(node.args) == 1 and node.args[0] in _ONCE_ONLY_GIVEN:
            return Call("has", node.args)
        return Call(self.function(node.op, file), tuple(self.formula(arg, file) for arg in node.args))

    def rule_id(self, name: str, file: RuleFile) -> str:
        return qualified(name) if name in self.rules and not file.is_house else name

    def in_result(self, name: str) -> str:
        return qualified(name) if name in self.values else without_house_mark(name)

    def formula_in_result(self, node: Node) -> Node:
        if isinstance(node, Name):
            return Name(self.in_result(node.id))
        return map_args(node, self.formula_in_result) if self._marked and isinstance(node, Call) else node


def _inner(name: str, marked: Container[str]) -> str:
    return with_house_mark(name) if name in marked else name.removeprefix(QUALIFIER)
