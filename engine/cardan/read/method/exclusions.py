"""Keys that say the same in two ways, as `instead_of` declares them. Every reader asks here."""

from collections.abc import Callable, Iterator
from functools import cache

from cardan.language import say
from cardan.read.method.rulefiles import inputs_with_rows, method_inputs


@cache
def _pairs() -> tuple[tuple[str, str], ...]:
    return tuple((name, other) for name, quantity in method_inputs().items() for other in quantity.instead_of)


def _with_group(name: str) -> set[str]:
    return {name, name.partition(".")[0]}


def clashes(is_given: Callable[[str], bool]) -> Iterator[tuple[str, str]]:
    """Yield each pair of alternatives that are both given. A group's clash stands for those of its keys."""
    found: set[tuple[str, str]] = set()
    for name, other in _pairs():
        if is_given(name) and is_given(other) and not any((own, other) in found for own in _with_group(name)):
            found.add((name, other))
            yield name, other


@cache
def alternatives_of(name: str) -> tuple[str, ...]:
    own = _with_group(name)
    both_ways = (pair for first, second in _pairs() for pair in ((first, second), (second, first)))
    return tuple(dict.fromkeys(other for key, other in both_ways if key in own))


def replaced_by(name: str, value: object) -> tuple[str, ...]:
    """Return what would win over a later source's key if it stayed: a wall over a bore, a density over a material."""
    quantity = inputs_with_rows().get(name)
    return (*alternatives_of(name), *(quantity.figures_of(value)[0] if quantity and value else ()))


def at_odds(key: str, other: str) -> str:
    return say(
        "{key} and {other} are both given, and say the same in two ways. Give one of them.", key=key, other=other
    )
