"""Both sides of each clamp, threshold and table entry."""

from math import cos, radians, sqrt

import pytest
from pytest import approx

import cardan
from support import HANDBOOK, PUMP, checks_of, one_joint


def check(changes, catalogue=None, **parts):
    return cardan.check(PUMP | changes, "J", catalogue=catalogue or one_joint(), **parts)


@pytest.mark.parametrize(
    ("driver", "cylinders", "flexible", "rigid"),
    [
        ("electric", 2, 1, 1), ("converter", 2, 1, 1),
        ("diesel", 3, 2, 2.5), ("diesel", 4, 1.5, 2),
        ("petrol", 3, 1.5, 2), ("petrol", 4, 1.25, 1.75),
        ("compressor", 3, 1.25, 1.75), ("compressor", 4, 1.15, 1.5),
    ],
)  # fmt: skip
def test_shock_factors_klein_8_1(driver, cylinders, flexible, rigid):
    machine = {"driver": driver, "cylinders": cylinders}
    assert check(machine | {"flexible_coupling": True}).values["shock_factor"] == flexible
    assert check(machine).values["shock_factor"] == rigid


def test_below_three_degrees_life_takes_three_in_the_cosine_too():
    at_three = 1000 / (2 * cos(radians(3))) * (2000 * 1450 * 3 / (46.8 * 16667)) ** 0.3
    assert [check({"angle": angle}).values["required_rating"] for angle in (0, 2.99, 3)] == approx([at_three] * 3)
    assert check({"angle": 3.01}).values["required_rating"] > at_three * 1.0009


@pytest.mark.parametrize(
    ("rule", "at_the_limit", "beyond"),
    [
        ("max_angle", {"max_angle": 30}, {"max_angle": 30.000001}),
        ("max_speed", {"max_speed": 6000}, {"max_speed": 6000.0001}),
        ("speed_angle", {"speed": 5000, "angle": 8}, {"speed": 5000.0001, "angle": 8}),
        ("min_length", {"length": 600}, {"length": 599.9999}),
        ("slip", {"travel": f"{100 / 25.4!r} in"}, {"travel": 100.0001}),
        ("fatigue", {"torque": 4000, "load": "reversing"}, {"torque": 4000.001, "load": "reversing"}),
        ("swing_diameter", {"limits.swing_diameter": 150}, {"limits.swing_diameter": 149.9999}),
    ],
)
def test_exactly_one_passes(rule, at_the_limit, beyond):
    assert checks_of(check(at_the_limit))[rule].verdict == "pass"
    assert checks_of(check(beyond))[rule].verdict == "fail"


def test_no_slip_passes_no_travel_and_nothing_more():
    fixed = one_joint(slip=0)
    assert check({"travel": 0}, fixed).status == "passed"
    failed = check({"travel": 1}, fixed)
    assert (failed.status, failed.governing_rule, checks_of(failed)["slip"].utilisation) == ("failed", "slip", None)


ONE_CLASS = {"torque": None, "spectrum": [{"share": 100, "torque": 1000, "angle": 7}]}
CRITICAL = 1.22e8 * sqrt(100**2 + 92**2) / (2500 - 160) ** 2


@pytest.mark.parametrize(
    ("rule", "quiet", "warned"),
    [
        ("min_angle", {"angle": 1}, {"angle": 0.999}),
        ("min_angle", {"angle": None, "angles": [1, 2]}, {"angle": None, "angles": [0, 1]}),
        ("angle_difference", {"angle": None, "angles": [2, 3.5]}, {"angle": None, "angles": [2, 3.501]}),
        ("equivalent_angle", {"angle": None, "slopes": [0, 5, 1]}, {"angle": None, "angles": [5, 3.999]}),
        ("half_critical", {"length": 2500, "speed": 0.4199 * CRITICAL}, {"length": 2500, "speed": 0.4201 * CRITICAL}),
        ("half_critical", {"length": 2500, "speed": 0.5801 * CRITICAL}, {"length": 2500, "speed": 0.5799 * CRITICAL}),
        ("specific_inertia", {"options.specific_inertia": 0.04}, {"options.specific_inertia": 0.03999}),
        ("specific_inertia", {"options.specific_inertia": 0.06}, {"options.specific_inertia": 0.06001}),
    ],
)
def test_a_warning_starts_at_its_threshold_and_rejects_nothing(rule, quiet, warned):
    assert checks_of(check(quiet))[rule].verdict == "pass"
    result = check(warned)
    assert (checks_of(result)[rule].verdict, result.status) == ("warn", "passed")


def test_a_solid_bar_has_no_bore():
    assert check({}, one_joint({"wall": 50})).values["critical_speed"] == approx(1.22e8 * 100 / 1340**2)


def test_aluminium_hardly_raises_the_critical_speed():
    steel, aluminium = (
        check({}, one_joint(tube), sections=1).values for tube in ({}, {"modulus": 70, "density": 2700})
    )
    assert aluminium["critical_speed"] / steel["critical_speed"] == approx(sqrt(70 / 2700 * 7850 / 210))


@pytest.mark.parametrize(
    ("tube", "has_modulus", "has_shear_modulus"),
    [
        ({"density": 7600}, True, True),
        ({"density": 7599}, False, False),
        ({"modulus": 190}, True, True),
        ({"modulus": 189}, True, False),
        ({"density": 7599, "modulus": 210}, True, False),
    ],
)
def test_only_a_steel_tube_gets_the_stiffness_of_steel(tube, has_modulus, has_shear_modulus):
    checks = checks_of(check({"limits.twist": 5}, one_joint(tube)))
    assert checks["critical_speed"].verdict == ("pass" if has_modulus else "unknown")
    assert checks["twist"].verdict == ("pass" if has_shear_modulus else "unknown")


def test_joints_that_touch_have_no_span():
    catalogue = one_joint(min_length=None)
    assert check({"length": 160}, catalogue).values["free_length"] is None
    assert check({"length": 160.5}, catalogue, sections=1).values["free_length"] == 0.5


def test_no_extra_tube_needs_no_tube_data():
    catalogue = one_joint({"wall": None, "price": None}, section_mass=None, section_price=None)
    shortest, longer = (check({"length": length}, catalogue).values for length in (600, 600.001))
    assert (shortest["mass"], shortest["cost"], shortest["middle_inertia"]) == (30, 450, 0.03)
    assert (longer["mass"], longer["cost"], longer["middle_inertia"]) == (None, None, None)


def test_an_open_tube_costs_nothing_however_long_it_is():
    assert check({}, one_joint(tubes=None, min_length=None), sections=1).shaft.cost == 450
    assert check({}, one_joint({"price": 0.001})).shaft.cost == approx(450.0009, rel=1e-9)


def test_a_missing_flange_distance_is_the_safe_side_and_shows():
    result = check({}, one_joint(flange_to_joint=None))
    assert result.values["free_length"] == 1500
    assert "joint.flange_to_joint" in [each.key for each in result.assumptions]


def test_a_class_at_rest_or_without_torque_does_no_damage():
    working = {"share": 25, "torque": 1000, "speed": 1450}
    idle = [
        {"share": 25, "torque": 3000, "speed": 0},
        {"share": 25, "torque": 0, "speed": 1450},
        {"share": 25, "power": 0, "speed": 0},
    ]
    result = check({"torque": None, "speed": None, "spectrum": [working, *idle]})
    assert result.values["life_reached"] == approx(4 * check({}).values["life_reached"])
    assert [(each.damage_share, each.life is None) for each in result.classes] == [(100, False), *[(0, True)] * 3]
    assert checks_of(result)["max_torque"].governing_class == 2


def test_each_rule_names_the_class_that_governs_it():
    spectrum = [
        {"share": 1, "torque": 3000, "speed": 10, "angle": 4},
        {"share": 9, "torque": 100, "speed": 2000, "angle": 2},
        {"share": 90, "torque": 1500, "speed": 1000, "angle": 9},
    ]
    checks = checks_of(check({"torque": None, "speed": None, "angle": None, "load": "pulsating", "spectrum": spectrum}))
    governing = {
        "max_torque": 1,
        "fatigue": 1,
        "max_speed": 2,
        "critical_speed": 2,
        "life": 3,
        "speed_angle": 3,
        "inertia": 3,
    }
    assert {rule: checks[rule].governing_class for rule in governing} == governing


@pytest.mark.parametrize(
    ("words", "with_advice", "without"),
    [
        ("centre bearing", ({}, 2), ({}, 1)),
        ("centre bearing", ({}, 3), ({"angle": None, "angles": [3, 4, 3]}, 2)),
        ("max_speed is below", ({"max_speed": 1449.9}, 1), ({"max_speed": 1450}, 1)),
        ("max_angle is below", ({"max_angle": 6.99}, 1), ({"max_angle": 7}, 1)),
        ("peak_torque is below", ({"peak_torque": 999.9}, 1), ({"peak_torque": 1000}, 1)),
        ("classes' own angles", (ONE_CLASS | {"angle": 7.01}, 1), (ONE_CLASS, 1)),
        ("flanges are wider", ({"limits.swing_diameter": 159.9}, 1), ({"limits.swing_diameter": 160}, 1)),
        (
            "different planes",
            ({"angle": None, "slopes": [0, 3, 0], "yaws": [0, 0, 0.0001]}, 1),
            ({"angle": None, "slopes": [0, 3, 0]}, 1),
        ),
        (
            "neither Z nor W",
            ({"angle": None, "slopes": [0, 3, 0], "yaws": [0, 0, 1], "bearings": {"spacing": 1, "overhang": 1}}, 1),
            ({"angle": None, "slopes": [0, 3, 6], "bearings": {"spacing": 1, "overhang": 1}}, 1),
        ),
    ],
)
def test_advice_comes_where_it_applies(words, with_advice, without):
    catalogue = one_joint(flanges=["F"]) | {"flanges": [{"id": "F", "diameter": 160, "price": 0}]}
    notes = [" ".join(check(changes, catalogue, sections=count).notes) for changes, count in (with_advice, without)]
    assert [words in each for each in notes] == [True, False]
    assert all("cardboard liner" in each for each in notes)


def test_every_default_that_counts_is_shown():
    assumed = {each.key: each.value for each in cardan.select(PUMP).assumptions}
    assert assumed == {
        "driver": "electric", "load": "steady", "travel": 0, "limits.sections": 3, "options.allowance": 0,
        "options.specific_inertia": 0.05, "options.critical_speed_factor": 0.65, "options.balance_grade": 16,
        "tube.density": 7850, "tube.modulus": 210, "tube.shear_modulus": 81.4,
    }  # fmt: skip
    assert "driver" not in [each.key for each in cardan.select(HANDBOOK | {"shock_factor": 1.2}).assumptions]


def test_a_calculator_refuses_what_cannot_be_built():
    for topic, given in (("critical-speed", {"length": 900}), ("twist", {"torque": 10})):
        assert cardan.calc(topic, diameter=40, wall=20, **given).values["tube_bore"] == 0
        with pytest.raises(cardan.InputError, match="more than half"):
            cardan.calc(topic, diameter=40, wall=20.001, **given)
    joint = {"joint_distance": 80, "sync_angle": 0, "angle": 40}
    assert cardan.calc("double-joint", **joint, cross_offset=39.999).values["short_distance"] == approx(0.002)
    with pytest.raises(cardan.InputError, match="less than half"):
        cardan.calc("double-joint", **joint, cross_offset=40)
