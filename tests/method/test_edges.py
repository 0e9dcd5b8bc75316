"""Both sides of each clamp, threshold and table entry."""

from math import cos, radians, sqrt, tan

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
REVERSING = {"load": "reversing"}
DIESEL = {"driver": "diesel", "cylinders": 4}
CRITICAL = 1.22e8 * sqrt(100**2 + 92**2) / (2500 - 160) ** 2


@pytest.mark.parametrize(
    ("rule", "quiet", "warned"),
    [
        ("min_angle", {"angle": 1}, {"angle": 0.999}),
        ("min_angle", {"angle": None, "angles": [1, 2]}, {"angle": None, "angles": [0, 1]}),
        ("angle_difference", {"angle": None, "angles": [2, 3.5]}, {"angle": None, "angles": [2, 3.501]}),
        ("equivalent_angle", {"angle": None, "slopes": [0, 3, 3]}, {"angle": None, "angles": [3.001, 0]}),
        ("half_critical", {"length": 2500, "speed": 0.4199 * CRITICAL}, {"length": 2500, "speed": 0.4201 * CRITICAL}),
        ("half_critical", {"length": 2500, "speed": 0.5801 * CRITICAL}, {"length": 2500, "speed": 0.5799 * CRITICAL}),
        ("closing_reserve", {"length": 610}, {"length": 609.99}),
        ("service_factor", REVERSING | {"torque": 4000 / 3}, REVERSING | {"torque": 1333.4}),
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
    assert (longer["mass"], longer["cost"], longer["middle_inertia"]) == (None, 450, None)
    # A third of the 100 mm of slip is kept, so 634 mm is the first length that is ordered above 600 mm.
    assert [check({"length": length}, catalogue).values["cost"] for length in (633, 634)] == [450, None]


def test_an_open_tube_costs_nothing_however_long_it_is():
    assert check({}, one_joint(tubes=None, min_length=None), sections=1).shaft.cost == 450
    assert check({}, one_joint({"price": 0.001})).shaft.cost == approx(450.000867, rel=1e-9)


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
        ("taken as rigid", ({"angle": None, "angles": [3, 4, 3]}, 2), ({}, 1)),
        ("joint barely moves", ({}, 2), ({"angle": None, "angles": [3, 4, 3]}, 2)),
        ("joint barely moves", ({}, 2), ({}, 3)),
        ("joints barely move", ({}, 3), ({}, 2)),
        ("max_speed is below", ({"max_speed": 1449.9}, 1), ({"max_speed": 1450}, 1)),
        ("max_angle is below", ({"max_angle": 6.99}, 1), ({"max_angle": 7}, 1)),
        ("peak_torque is below", ({"peak_torque": 999.9}, 1), ({"peak_torque": 1000}, 1)),
        ("classes' own angles", (ONE_CLASS | {"angle": 7.01}, 1), (ONE_CLASS, 1)),
        (
            "below the usual 2 to 3",
            ({"driven": "mixer", "service_factor": 1.999}, 1),
            ({"driven": "mixer", "service_factor": 2}, 1),
        ),
        ("piston engine", ({"driver": "petrol", "cylinders": 4}, 1), ({"driver": "compressor", "cylinders": 4}, 1)),
        ("piston engine", (DIESEL, 1), (DIESEL | {"inertias": {"input": 1, "output": 1}}, 1)),
        ("1 mm too long", ({"compressed_length": 1501}, 1), ({"compressed_length": 1500}, 1)),
        ("too long", ({"compressed_length": 1500.501}, 1), ({"compressed_length": 1500.5}, 1)),
        ("from 1400 mm to 1500 mm would fit", ({"compressed_length": 1500.501}, 1), ({"compressed_length": 1500.5}, 1)),
        ("would fit", ({"compressed_length": 1399.499}, 1), ({"compressed_length": 1399.5}, 1)),
        (
            "would fit",
            ({"compressed_length": 1600, "travel": 100}, 1),
            ({"compressed_length": 1600, "travel": 100.1}, 1),
        ),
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
        "tube.density": 7850, "tube.modulus": 210, "tube.shear_modulus": 81.4, "tube.yield_strength": 414,
        "limits.sag": 0.8, "flange.friction": 0.15, "shock_factor": 1, "tube.limit_torque": approx(10831, abs=1),
        "flange.max_torque": None, "max_speed": None, "ends": None,
        "max_angle": None, "service_factor": None, "options.enforce": None,
    }  # fmt: skip
    assert "driver" not in [each.key for each in cardan.select(HANDBOOK | {"shock_factor": 1.2}).assumptions]


def test_a_calculator_refuses_what_cannot_be_built():
    for topic, given in (("critical-speed", {"length": 900}), ("twist", {"torque": 10})):
        assert cardan.calc(topic, diameter=40, wall=20, **given).values["tube_bore"] == 0
        with pytest.raises(cardan.InputError, match="at most half"):
            cardan.calc(topic, diameter=40, wall=20.001, **given)
    joint = {"joint_distance": 80, "sync_angle": 0, "angle": 40}
    assert cardan.calc("double-joint", **joint, cross_offset=39.999).values["short_distance"] == approx(0.002)
    with pytest.raises(cardan.InputError, match="less than half"):
        cardan.calc("double-joint", **joint, cross_offset=40)


def test_a_shaft_without_slip_says_what_must_slide():
    fixed, barely = (check({}, one_joint(slip=slip)) for slip in (0, 0.001))
    assert ["must be free to slide" in " ".join(each.notes) for each in (fixed, barely)] == [True, False]
    assert [each.pieces[0].kind for each in (fixed, barely)] == ["fixed", "sliding"]


def test_a_critical_speed_beyond_three_times_the_joints_is_not_an_issue(run):
    critical = check({}).values["critical_speed"]
    flags = [
        checks_of(check({}, one_joint(max_speed=critical / 3 * part)))["critical_speed"].no_issue
        for part in (1, 0.9999)
    ]
    assert flags == [False, True]
    text = run("select torque=39kNm speed=8 angle=3 life=5000 length=1020").flat
    assert "Critical speed 8 not an issue" in text


def test_a_travel_is_assumed_only_where_the_angle_varies():
    assert checks_of(check({"max_angle": 7}))["slip"].verdict == "skipped"
    assert checks_of(check({"max_angle": 7.001}))["slip"].verdict == "pass"
    assert check({"max_angle": 20, "travel": 5}).values["travel"] == 5


def test_a_long_travel_can_leave_the_sliding_shaft_too_short():
    # Equal spans of (1200 − 40 + 100) / 2 leave 630 − 100 + 40 = 570 mm for a shaft that closes to 600.
    catalogue = one_joint(flange_to_joint=20)
    checks = checks_of(check({"length": 1200, "travel": 100}, catalogue, sections=2))
    assert (checks["min_length"].verdict, checks["bottoming"].verdict, checks["bottoming"].demand) == (
        "pass",
        "fail",
        1230,
    )
    for travel, sections in ((40, 2), (100, 1)):
        assert (
            checks_of(check({"length": 1200, "travel": travel}, catalogue, sections=sections))["bottoming"].verdict
            == "skipped"
        )
    assert checks_of(check({"length": 1200, "travel": 40.01}, catalogue, sections=2))["bottoming"].verdict == "fail"


def test_joints_that_an_offset_leaves_no_room_fail():
    overlapping = check({"angle": None, "length": None, "distance": 100, "offset": 1})
    assert (overlapping.values["axial_run"], overlapping.values["angle"], overlapping.status) == (
        1,
        approx(45),
        "failed",
    )
    assert check({"angle": None, "length": 700, "offset": 600}).values["angle"] == 90
    assert check({"length": 100}).values["centre_length"] == 0


def test_a_straight_line_under_a_spectrum_takes_the_class_angle():
    straight, barely = (check(ONE_CLASS | {"angle": None, "angles": [0, angle]}) for angle in (0, 0.001))
    assert (
        straight.values["inertia_torque"]
        == barely.values["inertia_torque"]
        == approx(check({}).values["inertia_torque"])
    )


def test_the_roughest_class_need_not_be_the_steepest():
    at_rest = {"torque": None, "speed": None, "angle": None, "angles": [3, 4]}
    spectrum = [
        {"share": 50, "torque": 1, "speed": 100, "angle": 0.001},
        {"share": 50, "torque": 1, "speed": 0, "angle": 9},
    ]
    slow = check(at_rest | {"spectrum": [each | {"speed": each["speed"] / 1e6} for each in spectrum]}).values
    assert (slow["rough_speed"], slow["rough_angle"]) == (1e-4, 0.001)


def test_a_tube_that_the_catalogue_leaves_open_is_unknown_only_with_a_length():
    catalogue = one_joint(tubes=None)
    assert checks_of(check({}, catalogue))["tube_strength"].verdict == "unknown"
    assert cardan.select(HANDBOOK, catalogue).status == "selected"


def test_a_bore_gives_the_wall():
    assert (
        check({}, one_joint({"wall": None, "bore": 92})).values["critical_speed"] == check({}).values["critical_speed"]
    )
    assert check({}, one_joint({"wall": None, "bore": 100})).values["critical_speed"] is None


def test_makers_limit_on_speed_and_angle_in_a_line():
    verdicts = [
        checks_of(cardan.calc("driveline", angles=[5, 5], speed=speed))["usual_speed_angle"].verdict
        for speed in (3500, 3500.1)
    ]
    assert verdicts == ["pass", "warn"]


@pytest.mark.parametrize("travel", [0.1, 0.7, 33.3, 41.9])
def test_one_section_has_no_intermediate_shaft_not_even_by_rounding(travel):
    duty = PUMP | {"length": 1181.3, "travel": travel}
    assert cardan.select(duty, one_joint()).values["intermediate_length"] == 0


def test_two_sections_have_an_offset_for_their_centre_bearing():
    values = check({"length": 3000}, sections=2).values
    assert values["bearing_offset"] == approx((3000 - 2 * 80) / 2 * tan(radians(1)) / 2)


def test_with_two_sections_a_softer_centre_bearing_counts():
    values = check({"length": 3000, "supports": {"centre": 900, "ends": 5000}}, sections=2).values
    assert values["support_stiffness"] == 900


def test_the_slightest_uneven_running_gives_a_vibratory_torque():
    values = check({"angle": None, "angles": [3, 3.1], "inertias": {"input": 2, "output": 5}}).values
    tuning = 2 * 1450 / 60 / values["torsional_frequency"]
    lag = radians(sqrt(3.1**2 - 3**2)) ** 2 / 4
    expected = values["torsional_stiffness"] * lag * tuning**2 / sqrt((1 - tuning**2) ** 2 + (0.04 * tuning) ** 2)
    assert values["top_vibratory_torque"] == approx(expected, rel=0.005)


def test_an_engine_harder_than_other_makers_take_it_is_noted():
    def is_noted(**engine):
        return any("the 1.2 to 1.3 which" in note for note in check(engine | {"flexible_coupling": True}).notes)

    assert (is_noted(driver="petrol", cylinders=4), is_noted(driver="diesel", cylinders=4)) == (False, True)


def test_joints_that_cancel_give_no_vibratory_torque_at_all():
    values = check({"angle": None, "angles": [3, 3], "inertias": {"input": 2, "output": 5}}).values
    assert values["top_vibratory_torque"] == 0


def test_only_a_straight_line_is_told_that_its_middle_joint_stands_still():
    notes = [checks_of(check({"length": 3000, "angle": 0.5}, sections=each))["min_angle"].note for each in (1, 2)]
    assert ["the middle joint" in each for each in notes] == [False, True]


def test_a_wrap_or_a_side_offset_of_nothing_is_still_answered():
    notes = " ".join(cardan.calc("driveline", slopes=[3, 2, 1], wrap=0, side_offset=0, centre_length=900).notes)
    assert ("judged under load" in notes, "a yaw of 0°" in notes) == (True, True)
