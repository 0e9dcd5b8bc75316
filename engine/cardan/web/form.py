"""Which fields the form has, and where. A key that rules/ declares appears under its topic without more ado."""

from collections.abc import Container
from functools import cache
from typing import NamedTuple

from cardan.read.duty.checks import SHARED_WITH_SHAFTS
from cardan.read.files import bundled
from cardan.read.files.documents import load_document
from cardan.read.method.rulefiles import duty_inputs


class Fold(NamedTuple):
    title: str
    keys: list[str]


@cache
def front(start: str) -> list[str]:
    """The keys that stand open at the top."""
    keys: list[str] = load_document(bundled.RULES / "form.yaml")[start]
    return keys


def folds(levels: Container[str], shown_already: Container[str]) -> list[Fold]:
    by_topic: dict[str, list[str]] = {}
    for key, (quantity, topic) in duty_inputs().items():
        level = "vehicle" if key.startswith("vehicle.") else quantity.level
        if level in levels and quantity.kind != "group" and key not in shown_already:
            by_topic.setdefault(topic.title, []).append(key)
    return [Fold(*each) for each in by_topic.items()]


def shared_with_shafts() -> list[str]:
    """Beside a vehicle these hold for all its shafts, so they stand in the form whatever the kind of drive."""
    return [key for key in duty_inputs() if key.partition(".")[0] in SHARED_WITH_SHAFTS]
