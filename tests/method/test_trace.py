"""A checker with a pocket calculator must get each result from the numbers that the trace shows."""

import math
import random
import re

import pytest
from pytest import approx

import cardan
from support import PUMP, checks_of, thorough
from support.generators import random_case, random_catalogue

CALCULATOR = {
    **{name: lambda x, name=name: getattr(math, name)(math.radians(x)) for name in ("sin", "cos", "tan")},
    **{name: lambda x, name=name: math.degrees(getattr(math, name)(x)) for name in ("asin", "acos", "atan")},
    **{"sqrt": math.sqrt, "pi": math.pi, "sum": lambda *terms: math.fsum(terms)},
}


def keyed_in(numbers):
    return eval(numbers.replace("^", "**"), dict(CALCULATOR))


@pytest.mark.parametrize("seed", range(thorough(40)))
def test_each_step_follows_from_its_numbers(seed):
    rng = random.Random(seed)
    duty, _ = random_case(rng)
    result = cardan.check(duty, "j0", catalogue=random_catalogue(rng, joints=1, gaps=0), explain=True)
    shown = set()
    for step in result.steps:
        shown.add(step.name)
        for numbers, value in zip(step.numbers, step.values, strict=False):
            if numbers and value is not None:
                assert keyed_in(numbers) == approx(value, rel=1e-3, abs=1e-4), step
        if step.origin == "computed" and len(step.values) == 1:
            assert step.source
            names = set(re.findall(r"(?<![\w.])[a-z][\w.]*(?![\w.(])", step.formula)) - {"pi", "if", "else"}
            assert names <= shown or None in step.values
    for check in result.checks:
        if check.verdict in ("pass", "fail", "warn"):
            demand, capacity = map(keyed_in, check.numbers.split("<="))
            # Six digits of a few metres leave a small difference of lengths good to 0.01 mm.
            slack = 0.01 if check.unit == "mm" else 1e-4
            assert (demand, capacity) == approx((check.demand, check.capacity), rel=1e-3, abs=slack)


def test_a_result_names_the_values_that_are_not_published():
    result = cardan.select(PUMP | {"length": 3000})
    basis = {each.key: each.basis for each in result.estimates}
    assert basis["joint.rating"] == "derived"
    assert basis["joint.max_speed"] == basis["tube.wall"] == basis["joint.further_tubes"] == "estimated"
    assert "joint.max_torque" not in basis
    assert checks_of(result)["critical_speed"].estimated == ("tube.wall",)
    assert "joint.further_tubes" not in [each.key for each in cardan.select(PUMP).estimates]


def test_a_skipped_rule_says_what_to_give():
    checks = checks_of(cardan.select(PUMP | {"length": None}))
    assert {checks[rule].note for rule in ("inertia", "critical_speed", "min_length")} == {"Give length."}


def test_a_limit_that_cannot_be_checked_is_not_passed_over():
    result = cardan.select(PUMP | {"limits.radial_force": 10})
    assert result.message == "Not checked: radial_force."
    assert "bearings.spacing" in result.notes[0]


def test_the_figures_of_a_users_own_part_are_given_not_published():
    steps = cardan.check({"speed": 1000, "length": 1500}, tube="76x2", explain=True).steps
    assert {step.origin for step in steps if step.name in ("tube.outer_diameter", "tube.wall")} == {"given"}
