"""This module lists the inputs that duties and catalogues may have, and which of them say the same in two ways."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property

from cardan.language import say
from cardan.read.method.declarations import Quantity
from cardan.read.method.names import qualified, without_house_mark
from cardan.read.method.rulefiles import method_inputs


class Vocabulary:
    """It holds the method's inputs and those of any house rules, each under its name in the rulebook."""

    def __init__(self, house: Mapping[str, Quantity] | None = None) -> None:
        self.house = dict(house or {})
        self._house_keys = set(map(without_house_mark, self.house))
        self._identity = tuple((name, quantity.model_dump_json()) for name, quantity in self.house.items())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Vocabulary) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __reduce__(self) -> tuple[type["Vocabulary"], tuple[dict[str, Quantity]]]:
        """Every process has the method's inputs, and they would make up most of a catalogue that is sent to it."""
        return Vocabulary, (self.house,)

    @cached_property
    def inputs(self) -> dict[str, Quantity]:
        return method_inputs() | self.house

    def key_of(self, name: str) -> str:
        """Return the key that a user writes for an input. Where a house has taken it, the method's is method.key."""
        if name in self.house:
            return without_house_mark(name)
        group, _, own = name.rpartition(".")
        if group in self._house_keys:
            return qualified(name)
        if name in self._house_keys:
            return f"{group}.{qualified(own)}".removeprefix(".")
        return name

    @cached_property
    def _alternatives(self) -> tuple[tuple[str, str], ...]:
        return tuple((name, other) for name, quantity in self.inputs.items() for other in quantity.instead_of)

    def clashes(self, is_given: Callable[[str], bool]) -> Iterator[tuple[str, str]]:
        """Yield each pair of alternatives that are both given. A group's clash stands for those of its keys."""
        found: set[tuple[str, str]] = set()
        for name, other in self._alternatives:
            third = self.inputs[name].beside_unless.get(other)
            are_at_odds = is_given(name) and is_given(other) and (third is None or is_given(third))
            if are_at_odds and not any((own, other) in found for own in _with_group(name)):
                found.add((name, other))
                yield name, other

    @cached_property
    def _both_ways(self) -> dict[str, tuple[str, ...]]:
        found: dict[str, tuple[str, ...]] = {}
        for first, second in self._alternatives:
            found[first] = (*found.get(first, ()), second)
            found[second] = (*found.get(second, ()), first)
        return found

    def alternatives_of(self, name: str) -> tuple[str, ...]:
        """Return the keys that say the same as this one, or as its group."""
        return tuple(dict.fromkeys(other for own in _with_group(name) for other in self._both_ways.get(own, ())))

    def may_stand_together(self, one: str, other: str) -> bool:
        pairs = ((one, other), (other, one))
        return any(first in self.inputs and second in self.inputs[first].beside_unless for first, second in pairs)

    def replaced_by(self, name: str, value: object) -> tuple[str, ...]:
        """Return what would win over a later source's key if it stayed, as a wall does over a bore."""
        quantity = self.inputs.get(name)
        if not (quantity and quantity.rows and value):
            return self.alternatives_of(name)
        # No figure of an earlier material holds for one that has none of its own, such as carbon.
        figures = quantity.gives if quantity.row_of(value).needs else quantity.figures_of(value)[0]
        return (*self.alternatives_of(name), *figures)


BUNDLED = Vocabulary()


def _with_group(name: str) -> tuple[str, str]:
    return name, name.partition(".")[0]


def at_odds(key: str, other: str) -> str:
    if third := key in method_inputs() and method_inputs()[key].beside_unless.get(other):
        return say(
            "{key} and {other} together give {third}. Leave out one of the three.", key=key, other=other, third=third
        )
    return say(
        "{key} and {other} are both given, and say the same in two ways. Give one of them.", key=key, other=other
    )
