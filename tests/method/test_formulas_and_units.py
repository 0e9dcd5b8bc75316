"""Every formula of rules/, in the unit that it declares, against the calculation in SI units of support/oracle."""

import random
from functools import cache
from math import isnan, nan, pi, radians, sqrt

import pytest
from pytest import approx

import cardan
from cardan.evaluate.rulebook import bundled_rulebook
from support import oracle, thorough
from support.generators import random_case, random_catalogue

RPM, DEGREE = 2 * pi / 60, pi / 180
TO_SI = {
    **dict.fromkeys(("", "Nm", "N", "kg", "m", "kg/m", "kg·m²", "kg·m²/m", "rad/s²", "Nm/Nm", "Hz", "Nm/rad"), 1),
    **{"mm³": 1e-9, "MPa": 1e6, "mm/m": 1e-3, "g·mm": 1e-6, "km/h": 1 / 3.6, "rpm/(km/h)": RPM * 3.6},
    **{"mm": 1e-3, "N/mm": 1e3, "mm⁴": 1e-12, "g": 1e-3, "h": 3600, "%": 0.01},
    **{"rpm": RPM, "°": DEGREE, "°²": DEGREE**2, "°/m": DEGREE, "rpm·°": RPM * DEGREE},
}
SEEDS = range(thorough(240))
CHECKED_ELSEWHERE = {
    "yoke_offset", "squares_along", "squares_across", "equivalent_angle_without_offset",
    "equivalent_angle_with_offset",  # test_kinematics.py
    "stress_range", "endured_range",  # test_doubt.py
    "measured_ratio", "equivalent_angle_at_rest", "last_angle_at_rest",  # test_everyday_words.py
    "torque_range", "coasting_angle", "coasting_ahead", "coasting_behind", "coasting_acceleration_ahead",
    "coasting_acceleration_behind", "coasting_inertia_torque",  # test_harder_readings.py
    "reference_life", "reference_rating",  # test_whole_answers.py
    "line_shaft_diameter", "torque_density",  # below, and test_plausibility.py
}  # fmt: skip


@cache
def checked_build(seed):
    rng = random.Random(seed)
    catalogue = random_catalogue(rng, joints=1, gaps=0.04 if seed % 2 else 0)
    duty, shaft = random_case(rng)
    load = oracle.Load(duty, shaft)
    build = rng.choice(list(oracle.builds(load, catalogue)))
    parts = dict(zip(("joint", "tube", "profile", "coating", "flange", "sections"), oracle.ids(build), strict=True))
    return cardan.check(duty, **parts, catalogue=catalogue, explain=True), load.of(build[0]), build


def in_si(step):
    return [nan if value is None else value * TO_SI[step.unit] for value in step.values]


def is_certain_failure(check):
    """test_doubt.py holds these against the oracle at many values of the missing input."""
    return check.verdict == "fail" and check.lacks


def value_steps(result):
    definitions = bundled_rulebook().definitions
    return [step for step in result.steps if not definitions[step.name].is_input]


@pytest.mark.parametrize("seed", SEEDS)
def test_values_rules_and_warnings(seed):
    result, load, build = checked_build(seed)
    of_shaft = oracle.shaft_values(load, *build)
    expected = load.v | of_shaft
    for step in value_steps(result):
        if step.name in expected:
            wanted = expected[step.name] if isinstance(expected[step.name], list) else [expected[step.name]]
            # A maximum is flat, so a search finds its place less exactly than its height.
            assert in_si(step) == approx(wanted, rel=1e-6 if "peak" in step.name else 1e-8, abs=1e-12, nan_ok=True), (
                step.name
            )

    rules, warnings = oracle.rules(load, build[0], build[-1], of_shaft), oracle.warnings(load, build[0], of_shaft)
    warnings |= {
        name: each for name, each in oracle.contradictions(of_shaft).items() if oracle.verdict(*each) == "fail"
    }
    judged = {
        check.rule: check for check in result.checks if check.verdict != "skipped" and not is_certain_failure(check)
    }
    assert set(judged) == {*rules, *warnings}
    for rule, sides in (warnings | rules).items():
        check = judged[rule]
        found = [nan if side is None else side * TO_SI[check.unit] for side in (check.demand, check.capacity)]
        assert found == approx(sides, rel=1e-8, abs=1e-12, nan_ok=True), rule
        assert check.verdict == oracle.verdict(*sides).replace("fail", "fail" if rule in rules else "warn"), rule
        if sides[1] > 1e-9 or isnan(sum(sides)):
            assert check.utilisation == (None if isnan(sum(sides)) else approx(sides[0] / sides[1]))


@pytest.mark.all_seeds
def test_no_formula_and_no_rule_escapes():
    rulebook = bundled_rulebook()
    values, rules = set(oracle.double_joint(1, 0.5, 0.5, 0)) | CHECKED_ELSEWHERE, set()
    for result, load, build in map(checked_build, SEEDS):
        known = {step.name for step in value_steps(result) if None not in step.values}
        values |= known & {*load.v, *oracle.shaft_values(load, *build)}
        rules |= {check.rule for check in result.checks if check.verdict in ("pass", "fail", "warn")}
    assert values == {name for name, each in rulebook.definitions.items() if not each.is_input}
    # A restriction has no figures. test_configuring.py holds those against a brute force.
    of_selection = {
        name
        for name, each in rulebook.criteria.items()
        if not (each.is_standalone or each.is_contradiction or each.is_restriction)
    }
    # test_doubt.py has these two, which need an own tube or a rare gap, and each of the contradictions.
    # test_harder_readings.py has the measured patterns.
    assert of_selection - rules <= {"tube_fatigue", "unchecked_fatigue", "input_pattern", "output_pattern"}


@pytest.mark.parametrize("offset", [0, 9])
def test_double_joint(offset):
    given = {"cross_offset": offset} if offset else {}
    calculation = cardan.calc("double-joint", joint_distance=85, sync_angle=34, angle=45, **given)
    expected = oracle.double_joint(0.085, radians(34), radians(45), offset / 1000)
    assert {step.name: in_si(step)[0] for step in value_steps(calculation)} == approx(expected, rel=1e-9, abs=1e-15)


def test_a_line_shaft_twists_by_a_quarter_degree_a_metre():
    diameter = cardan.calc("line-shaft", torque=5000).values["diameter"] / 1000
    assert 5000 / (81.4e9 * pi * diameter**4 / 32) == approx(radians(0.25), rel=1e-9)


def test_the_handbooks_critical_speed_is_that_of_a_beam_on_two_supports():
    outer, bore, span = 0.1, 0.09, 2
    stiffness, mass = 210e9 * pi / 64 * (outer**4 - bore**4), 7850 * pi / 4 * (outer**2 - bore**2)
    first_mode = (pi / span) ** 2 * sqrt(stiffness / mass) / RPM
    # The handbook rounds 1.2187 to 1.22.
    assert cardan.calc("critical-speed", diameter=100, wall=5, length=2000).values["critical_speed"] == approx(
        first_mode, rel=0.002
    )


def test_the_handbooks_unbalance_is_65_percent_of_iso_1940():
    eccentricity = 0.016 / (3500 * RPM)
    grams_per_side = 44_000 * eccentricity / 0.045 / 2
    unbalance = cardan.calc("balance", mass=44, speed=3500, diameter=90).values["unbalance_mass"]
    assert unbalance == approx(0.65 * grams_per_side, rel=0.001)


def test_each_symbol_of_a_selection_means_one_thing():
    definitions = [each for each in bundled_rulebook().definitions.values() if not each.file.topic.standalone]
    symbols = [each.quantity.symbol for each in definitions if each.quantity.symbol]
    assert len(symbols) == len(set(symbols))
