"""Picks the cheapest cardan shaft that meets every engineering rule, and shows why.

The names below are the public interface; docs/python.md describes them. All other modules may change.
"""

from cardan.api import calc, check, compare, load_catalogue, load_rules, select, select_many
from cardan.errors import InputError
from cardan.explain.records import Result, VehicleResult
from cardan.read.catalogue import Catalogue
from cardan.read.duty import Duty
from cardan.version import __version__

__all__ = [
    "Catalogue",
    "Duty",
    "InputError",
    "Result",
    "VehicleResult",
    "__version__",
    "calc",
    "check",
    "compare",
    "load_catalogue",
    "load_rules",
    "select",
    "select_many",
]
