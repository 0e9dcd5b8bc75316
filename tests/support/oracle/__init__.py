"""The method once more, in plain Python and SI units, with a brute-force search. It imports nothing from cardan.

Duties and catalogues are plain mappings with bare numbers in the method's units, and axle loads as "123 N".
NaN is unknown. Where first principles give a formula they are used, so this also checks the units of rules/.
"""

from support.oracle.basics import double_joint, equivalent_angle, peak_position
from support.oracle.duty import Load
from support.oracle.search import barring, builds, cheapest, ids, judge, verdict
from support.oracle.shaft import contradictions, rules, shaft_values, warnings

__all__ = [
    "Load",
    "barring",
    "builds",
    "cheapest",
    "contradictions",
    "double_joint",
    "equivalent_angle",
    "ids",
    "judge",
    "peak_position",
    "rules",
    "shaft_values",
    "verdict",
    "warnings",
]
