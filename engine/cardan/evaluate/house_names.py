"""A house rule keeps its name, and its meaning, when the method comes to use the same name.

Inside the rulebook the method keeps the plain name, which the engine relies on, and the house's gets a prefix. In a
result it is the other way round, since programs were written against the house's.
"""

from collections.abc import Container, Sequence

from cardan.read.method.expressions import LATER_FUNCTIONS, Call, Name, Node, map_args
from cardan.read.method.names import QUALIFIER, first_release, qualified
from cardan.read.method.rulefiles import RuleFile

_PREFIX = "house."
# In version 0.1.0 these could only be given. A rule that waits for one means any way to it.
_ONCE_ONLY_GIVEN = {Name(key) for key in ("length", "speed", "max_angle", "peak_torque", "service_factor")}


class HouseNames:
    def __init__(self, files: Sequence[RuleFile]) -> None:
        def shared(*sections: str) -> set[str]:
            def names(is_house: bool) -> set[str]:
                own = (file.topic for file in files if file.is_house == is_house)
                return {name for topic in own for section in sections for name in getattr(topic, section)}

            return names(True) & names(False)

        has_house = any(file.is_house for file in files)
        self.values = (
            shared("inputs", "values") - first_release("inputs") - first_release("values") if has_house else set()
        )
        self.rules = shared("rules", "warnings") - first_release("rules") if has_house else set()
        self.functions = shared("functions") - first_release("functions") if has_house else set()
        self.functions |= {name for file in files if file.is_house for name in file.topic.functions} & set(
            LATER_FUNCTIONS
        )

    def value(self, name: str, file: RuleFile) -> str:
        """The rulebook's name for a value as this file writes it."""
        return _inner(name, self.values) if file.is_house else name

    def function(self, name: str, file: RuleFile) -> str:
        return _inner(name, self.functions) if file.is_house else name

    def formula(self, node: Node, file: RuleFile) -> Node:
        if not file.is_house:
            return node
        if isinstance(node, Name):
            return Name(self.value(node.id, file))
        if isinstance(node, Call) and node.op == "given" and len(node.args) == 1 and node.args[0] in _ONCE_ONLY_GIVEN:
            return Call("has", node.args)
        if isinstance(node, Call):
            return Call(self.function(node.op, file), tuple(self.formula(arg, file) for arg in node.args))
        return node

    def rule_id(self, name: str, file: RuleFile) -> str:
        return qualified(name) if name in self.rules and not file.is_house else name

    def in_result(self, name: str) -> str:
        return qualified(name) if name in self.values else name.removeprefix(_PREFIX)

    def formula_in_result(self, node: Node) -> Node:
        if isinstance(node, Name):
            return Name(self.in_result(node.id))
        return map_args(node, self.formula_in_result) if self.values and isinstance(node, Call) else node


def _inner(name: str, shared: Container[str]) -> str:
    return _PREFIX + name if name in shared else name.removeprefix(QUALIFIER)
