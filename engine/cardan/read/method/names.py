"""Which names of the method a saved file may already use for something else."""

from functools import cache

from cardan.read.files import bundled
from cardan.read.files.documents import load_document
from cardan.read.method.rulefiles import method_inputs

QUALIFIER = "method."


def qualified(name: str) -> str:
    """The id of the method's own value or rule where a house rule has the same name."""
    return QUALIFIER + name


@cache
def first_release(section: str) -> frozenset[str]:
    """The `inputs`, `values`, `rules` or `functions` of version 0.1.0."""
    return frozenset(load_document(bundled.RULES / "first-release.yaml")[section].split())


def is_later_key(name: str) -> bool:
    """Whether a table that version 0.1.0 read may have a column of this name, and mean something else by it."""
    return name in method_inputs() and name not in first_release("inputs")
