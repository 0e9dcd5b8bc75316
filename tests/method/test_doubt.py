"""Where an input is missing, assumed or given twice, the harder reading holds. Each right value is shown beside it."""

from math import atan, cos, degrees, hypot, pi, radians, sqrt

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cardan
from cardan.read.method.rulefiles import method_inputs
from support import HANDBOOK, PUMP, checks_of, one_joint, published
from support.workbooks import by_openpyxl

MILL = {"torque": 50000, "speed": 30, "angle": 3, "length": 2500, "life": 5000}
MOVING = {"motor": {"power": 30, "speed": 740}, "distance": 1500, "offset": 50, "max_offset": 250, "life": 20000}
LINE = {"motor": {"power": 75, "speed": 1475}, "length": 3200, "angle": 4.2, "life": 20000}
SHAKEN = {"motor": {"power": 45, "speed": 1475}, "angles": [8, 2], "length": 1500, "life": 20000, "driven": "fan"}
BOLTS = {"holes": 4, "bolt_size": 5, "tightening_torque": 7, "bolt_circle": 47}
# 4 bolts × 7 Nm / (0.17 × 0.005 m) × 0.15 × 0.0235 m
SLIP = 4 * 7 / (0.17 * 0.005) * 0.15 * 0.0235


def with_verdict(result, verdict):
    return [check.rule for check in result.checks if check.verdict == verdict]


def assumed(result):
    return {each.key: each.value for each in result.assumptions}


def test_a_reversing_mill_is_sized_for_fatigue(run):
    result = cardan.select(MILL | {"driven": "reversing working roller table"})
    # 50 kNm × 4 lies between the reversing torques of swc-440 and swc-490.
    assert (result.shaft.joint, checks_of(result)["fatigue"].demand, result.sized_by) == (
        "swc-490",
        200_000,
        ["fatigue"],
    )
    assert assumed(result)["load"] == "reversing"
    steady = cardan.select(MILL | {"driven": "reversing working roller table", "load": "steady"})
    assert (steady.shaft.joint, "load" in assumed(steady)) == ("swc-390", False)
    assert "(load = pulsating)" in run("select torque=900 speed=30 angle=3 life=5000 driven=press").flat


def test_each_machine_has_its_usual_load():
    loads = {row["machine"]: row["load"] for row in published("machines")}
    for machine in method_inputs()["driven"].choices:
        result = cardan.check(HANDBOOK | {"driven": machine}, "swc-550")
        assert assumed(result)["load"] == loads.get(machine, "steady"), machine


@pytest.mark.parametrize(("driven", "field"), [("press", "pulsating_torque"), ("crane drive", "reversing_torque")])
def test_an_assumed_load_without_a_fatigue_torque_warns_and_keeps_the_status(driven, field):
    duty, catalogue = PUMP | {"driven": driven}, one_joint(**{field: None})
    result = cardan.select(duty, catalogue)
    assert (result.status, result.message) == ("selected", "Warning: unchecked_fatigue.")
    warning = checks_of(result)["unchecked_fatigue"]
    assert (checks_of(result)["fatigue"].verdict, warning.demand, warning.capacity) == ("skipped", 2500, 0)
    assert cardan.select(duty | {"load": field.removesuffix("_torque")}, catalogue).status == "provisional"
    assert checks_of(cardan.select(duty, one_joint()))["fatigue"].verdict == "pass"
    assert with_verdict(cardan.select(duty, one_joint()), "warn") == []


def test_a_moving_machine_works_at_its_largest_offset():
    result, run = cardan.select(MOVING | {"driven": "fan"}), 1500 - 2 * 85
    assert (result.shaft.joint, assumed(result)["working_offset"]) == ("swc-i-150", 250)
    assert [result.values[name] for name in ("angle", "life_reached", "length", "travel")] == approx(
        [degrees(atan(250 / run)), 64076, hypot(run, 50) + 170, hypot(run, 250) - hypot(run, 50)], rel=1e-5
    )
    at_rest = cardan.select(MOVING | {"driven": "fan", "working_offset": 50})
    assert (at_rest.shaft.joint, at_rest.values["angle"]) == ("swc-i-120", approx(degrees(atan(50 / 1374))))


def test_the_largest_offset_never_lowers_the_working_one():
    assert assumed(cardan.select(MOVING | {"max_offset": 20}))["working_offset"] == 50
    for outside in (49, 251):
        with pytest.raises(cardan.InputError, match="working_offset: must lie between"):
            cardan.select(MOVING | {"working_offset": outside})
    rows = pd.json_normalize([MOVING | {"working_offset": each} for each in (100, 49, 251, 250)])
    assert list(cardan.select_many(rows)["status"]) == ["selected", "error", "error", "selected"]


def test_a_working_offset_alone_needs_travel():
    result = cardan.check(MOVING | {"max_offset": None, "working_offset": 250}, "swc-i-150")
    assert checks_of(result)["slip"].demand == approx(hypot(1330, 250) - hypot(1330, 50))


@pytest.mark.parametrize(
    ("words", "rule", "demand", "capacity"),
    [
        ("check --joint swc-i-58 torque=5000 speed=100", "max_torque", 5000, 150),
        ("check power=100hp speed=540 joint.max_torque=460", "max_torque", 74570 / (540 * pi / 30), 460),
        ("check --joint 1810 peak_torque=16000lb-ft", "peak_torque", 16000 * 1.35582, 12000 * 1.35582),
        ("check --joint swc-i-58 max_speed=6000", "max_speed", 6000, 5500),
        ("check --joint swc-i-58 max_angle=36", "max_angle", 36, 35),
        # 10,228 mm³ × 414 MPa / √3
        ("calc tube tube=60x2 length=1m torque=7000", "tube_strength", 1.5 * 7000, 2444.8),
    ],
)
def test_a_rule_that_fails_whatever_is_missing_fails(run, words, rule, demand, capacity):
    finished = run(words, "--json --explain")
    (check,) = [each for each in finished.json["checks"] if each["rule"] == rule]
    assert (finished.code, check["verdict"]) == (1, "fail")
    assert (check["demand"], check["capacity"]) == approx((demand, capacity), rel=1e-4)
    assert "It fails at any" in check["note"]
    origins = {step["name"]: step["origin"] for step in finished.json["steps"]}
    assert {origins[name] for name in check["lacks"]} == {"assumed"}


@pytest.mark.parametrize("duty", [{"torque": 150, "speed": 100}, {"peak_torque": 225}])
def test_a_rule_that_holds_at_the_mildest_value_stays_skipped(duty):
    result = cardan.check(duty, "swc-i-58", flange={"max_torque": 150})
    assert (result.status, with_verdict(result, "fail")) == ("provisional", [])
    assert {checks_of(result)[rule].verdict for rule in ("max_torque", "peak_torque")} == {"skipped"}


def test_a_check_takes_the_tube_that_may_pass():
    catalogue = one_joint(tubes=["thin", "T"])
    catalogue["tubes"].append({"id": "thin", "outer_diameter": 60, "wall": 1, "price": 1})
    result = cardan.check({"torque": 3000, "speed": 100, "length": 700}, "J", catalogue=catalogue)
    assert (result.status, result.shaft.tube) == ("provisional", "T")


def test_a_house_rule_with_a_narrow_window_is_not_failed_unseen(write):
    rules = write("house.yaml", "rules:\n  near: {demand: abs(angle - 7), capacity: 0.01}")
    result = cardan.check({"torque": 10, "speed": 100}, "swc-i-58", rules=rules)
    assert checks_of(result)["near"].verdict == "skipped"


def test_a_shaft_without_a_length_says_for_which_it_holds(run, tmp_path):
    duty = {"power": 45, "speed": 2950, "angle": 3, "life": 20000}
    result = cardan.select(duty)
    # The tube 60x3.8 at 0.65 of its critical speed, and 55 mm to each joint.
    longest = sqrt(0.65 * 1.22e8 * hypot(60, 52.4) / 2950) + 2 * 55
    assert (result.status, result.valid_length) == ("selected", (445, approx(longest - 0.05, abs=0.05)))
    finished = run("select power=45 speed=2950 angle=3 life=20000 --enquiry", tmp_path / "enquiry.html")
    texts = (
        finished.flat,
        (tmp_path / "enquiry.html").read_text(),
        cardan.select_many(pd.DataFrame([duty]))["message"][0],
    )
    assert (finished.code, ["for lengths of 445 to 1573 mm" in text for text in texts]) == (0, [True] * 3)
    assert cardan.select(duty | {"length": 1000}).valid_length is None


def test_the_valid_length_ends_before_a_range_that_fails():
    duty = HANDBOOK | {"speed": 3000, "angle": 3, "options.enforce": "half_critical"}
    longest = sqrt(0.42 * 1.22e8 * hypot(100, 92) / 3000) + 160
    assert cardan.select(duty, one_joint()).valid_length == (600, approx(longest - 0.05, abs=0.05))


def test_a_shaft_that_holds_at_no_length_says_so():
    hopeless, unknown = (cardan.select(HANDBOOK, one_joint(inertia=each)) for each in (5, None))
    assert (hopeless.valid_length, unknown.valid_length) == (None, None)
    assert ["fails at every length" in each.message for each in (hopeless, unknown)] == [True, False]
    assert cardan.check(HANDBOOK, "J", catalogue=one_joint(inertia=5)).status == "failed"


def test_a_rule_that_holds_only_at_middle_lengths_does_not_fail_without_one():
    # A short shaft cannot close by 10 mm, and a long one uses up its slip as the angle varies.
    duty = {"torque": 1000, "speed": 100, "angle": 2, "max_angle": 9, "life": 100, "options.enforce": "closing_reserve"}
    assert cardan.check(duty | {"length": 1500}, "swc-225").status == "passed"
    assert cardan.check(duty, "swc-225").status == "passed"


def test_shocks_that_slip_the_flange_warn():
    result = cardan.select(
        {"torque": 5400, "speed": 30, "angle": 3, "life": 20000, "length": 1500, "service_factor": 4}
    )
    slip = checks_of(result)["flange_slip"]
    assert (result.status, slip.verdict, slip.demand, slip.capacity) == (
        "selected",
        "warn",
        21600,
        approx(11674, abs=1),
    )
    assert result.without_warnings.joint == "swc-225"


@pytest.mark.parametrize(
    ("flange", "verdict", "demand", "capacity"),
    [
        (BOLTS, "fail", 3000, approx(SLIP)),
        (BOLTS | {"friction": 0.3}, "fail", 3000, approx(2 * SLIP)),
        (BOLTS | {"max_torque": 6000}, "pass", 6000, 6000),
        ({"max_torque": 5999}, "fail", 6000, 5999),
        (BOLTS | {"key_width": 0.001}, "skipped", None, None),
        ({"holes": 2}, "fail", 3000, approx(0.15 * 2 * 180 / (0.17 * 0.014) * 0.1555 / 2)),
    ],
)
def test_the_flange_carries_the_torque(flange, verdict, demand, capacity):
    duty = {"torque": 3000, "speed": 30, "angle": 3, "life": 2000, "service_factor": 2}
    result = cardan.check(duty, "swc-i-180", flange=flange)
    check = checks_of(result)["flange_torque"]
    assert (check.verdict, check.demand, check.capacity) == (verdict, demand, capacity)
    assert result.status == ("failed" if verdict == "fail" else "passed")


def swing_in_time(stiffness, lag, excitation, inertias=(0.5, 10), steps=400):
    """Two masses, with the lag moving one end of their spring. Integrated until the start has died away."""
    reduced = inertias[0] * inertias[1] / sum(inertias)
    damping, step = 2 * 0.02 * sqrt(stiffness * reduced), 2 * pi / excitation / steps
    twist, rate, torques = 0.0, 0.0, []
    for at in range(60 * steps):
        rate += step * (
            lag * excitation**2 * np.sin(excitation * at * step) - (stiffness * twist + damping * rate) / reduced
        )
        twist += step * rate
        torques.append(stiffness * twist)
    return max(torques[-steps:])


def test_joints_that_do_not_cancel_add_a_vibratory_torque():
    result = cardan.select(SHAKEN | {"inertias": {"input": 0.5, "output": 10}})
    stiffness = 81.4e9 * pi * (0.089**4 - 0.0806**4) / 32 / 1.33
    ratio = cos(radians(8)) / cos(radians(2))
    swing = swing_in_time(stiffness, atan((1 - ratio) / 2 / sqrt(ratio)), 2 * 1475 * pi / 30)
    checks, torque = checks_of(result), 45000 / (1475 * pi / 30)
    assert (checks["vibratory_torque"].verdict, checks["vibratory_torque"].demand) == ("warn", approx(swing, rel=0.002))
    assert checks["max_torque"].demand == approx((1.2 * torque + swing) / cos(radians(8)), rel=0.002)
    assert result.values["required_rating"] == cardan.select(SHAKEN).values["required_rating"]


def test_joints_that_cancel_and_a_tube_that_is_open_add_nothing():
    duty = SHAKEN | {"inertias": {"input": 0.5, "output": 10}}
    soft = one_joint({"modulus": 70, "density": 2700, "yield_strength": 240})
    assert cardan.select(duty | {"angles": [5, 5]}, soft).status == "selected"
    assert (
        checks_of(cardan.check(duty | {"angles": [5, 5.001]}, "J", catalogue=soft))["max_torque"].verdict == "unknown"
    )
    result = cardan.select(duty, "gwb")
    assert (result.status, checks_of(result)["vibratory_torque"].verdict) == ("provisional", "unknown")


def test_a_straight_line_is_told_of_its_middle_joint_and_its_bearing():
    result = cardan.select(LINE)
    assert (result.shaft.sections, with_verdict(result, "warn"), checks_of(result)["min_angle"].capacity) == (
        2,
        ["min_angle"],
        0,
    )
    assert (result.without_warnings.joint, result.without_warnings.tube, result.without_warnings.sections) == (
        "swc-i-180",
        "140x6.5",
        1,
    )
    assert result.values["required_stiffness"] == approx(1619, abs=0.5)
    assert any("at least 1619 N/mm" in note for note in result.notes)


def test_a_soft_centre_bearing_fails_the_line():
    soft, enough = (
        cardan.check(LINE | {"supports.centre": each}, "swc-i-150", tube="89x4.2", sections=2)
        for each in ("1 kN/mm", 1620)
    )
    assert (soft.status, with_verdict(soft, "fail"), enough.status) == ("failed", ["support_speed"], "passed")
    assert soft.values["support_frequency"] == approx(1478, abs=0.5)
    assert [any("needs a radial stiffness" in note for note in each.notes) for each in (soft, enough)] == [True, False]
    assert not any("taken as rigid" in note for note in soft.notes)
    remedies = cardan.select(
        LINE | {"supports.centre": 1000, "length": 5000, "speed": None, "limits.mass": 100}
    ).remedies
    assert any("supports.centre" in each.set for each in remedies)


def test_the_stiffness_that_is_asked_for_is_just_enough():
    def check(**more):
        return cardan.check(LINE | more, "swc-i-150", tube="89x4.2", sections=2)

    needed = check().values["required_stiffness"]
    exact = check(supports={"centre": needed})
    assert checks_of(exact)["support_speed"].utilisation == approx(1)
    assert not any("needs a radial stiffness" in note for note in exact.notes)
    one_piece = cardan.check(PUMP | {"supports.centre": 1}, "swc-i-150", sections=1)
    assert (one_piece.status, any("no centre bearing" in note for note in one_piece.notes)) == ("passed", True)
    assert not any("no centre bearing" in note for note in exact.notes)


@pytest.mark.parametrize(("load", "times"), [("reversing", 2), ("pulsating", 1)])
def test_an_own_tube_is_held_to_its_fatigue_strength(load, times):
    duty = {"torque": 4000, "speed": 100, "angle": 5, "life": 2000, "length": 1500, "load": load, "service_factor": 1}
    own = checks_of(cardan.check(duty, "swc-i-180", tube="80x3"))["tube_fatigue"]
    assert (own.verdict, own.demand, own.capacity) == (
        "fail",
        approx(times * 4e6 * 16 * 80 / pi / (80**4 - 74**4)),
        100,
    )
    light = cardan.check(duty | {"torque": 100}, "swc-i-180", tube="120x8 aluminium")
    assert (light.status, checks_of(light)["tube_fatigue"].verdict) == ("provisional", "unknown")
    for changes, tube in (({}, "102x3.6"), ({"load": "steady"}, "80x3")):
        assert checks_of(cardan.check(duty | changes, "swc-i-180", tube=tube))["tube_fatigue"].verdict == "skipped"


def test_a_tube_that_the_joint_does_not_list_is_an_own_one_however_it_is_spelt():
    one, other = (cardan.check(PUMP | {"load": "pulsating"}, "swc-i-150", tube=each) for each in ("70x3.2", "70x3.20"))
    assert checks_of(one)["tube_fatigue"].demand == checks_of(other)["tube_fatigue"].demand == approx(46.6, abs=0.05)


@pytest.mark.parametrize(
    ("left", "verdict"),
    [(-0.501, "skipped"), (-0.5, "warn"), (0, "warn"), (2.54, "warn"), (9.999, "warn"), (10, "pass")],
)
def test_the_reserve_against_pulling_out(left, verdict):
    result = cardan.check({"compressed_length": 700, "length": 800 - left}, {"slip": 100})
    assert checks_of(result)["opening_reserve"].verdict == verdict
    assert (result.status == "failed") == (left < -0.5)


def test_only_a_shaft_with_slip_needs_that_reserve():
    verdicts = [
        checks_of(cardan.check({"compressed_length": 700, "length": 700}, {"slip": slip}))["opening_reserve"].verdict
        for slip in (0, 0.001)
    ]
    assert verdicts == ["skipped", "warn"]


def test_a_joint_without_its_own_limit_is_held_to_the_usual_speed_and_angle():
    duty = {"angles": [15, 15], "speed": 2500}
    usual = checks_of(cardan.check(duty, "1310"))["usual_speed_angle"]
    assert (usual.verdict, usual.demand) == ("warn", 37500)
    assert checks_of(cardan.check(duty, "swc-i-100"))["usual_speed_angle"].verdict == "skipped"
    assert "usual_speed_angle" in cardan.select(HANDBOOK | {"angle": 13}, "spicer").message


def test_an_upright_shaft_hardly_sags():
    duty = {"torque": 200, "speed": 30, "length": 5000, "life": 20000, "service_factor": 2.5}
    upright, level = (duty | {"slopes": slopes} for slopes in ([90, 87, 90], [0, -3, 0]))
    assert [cardan.select(each).shaft.joint for each in (upright, level)] == ["swc-i-90", "swc-i-100"]
    sags = [cardan.check(each, "swc-i-90", tube="50x3.3").values["sag"] for each in (upright, level)]
    assert sags[0] / sags[1] == approx(cos(radians(87)) / cos(radians(3)))


# 0.17 × 210 GPa × (0.5 / 44.25)^1.5 × 6117 mm³
BUCKLES_AT = approx(262.3, abs=0.05)


def test_a_bore_replaces_the_wall_everywhere():
    own = cardan.check(PUMP | {"tube.bore": 88}, "swc-i-150", tube="89x4.2")
    later = cardan.check(PUMP, "swc-i-150", tube="89x4.2", catalogue=["swc", {"tubes": [{"id": "89x4.2", "bore": 88}]}])
    assert [checks_of(each)["tube_strength"].capacity for each in (own, later)] == [BUCKLES_AT] * 2
    assert cardan.calc("tube", tube="89x4.2", bore=88).values["limit_torque"] == BUCKLES_AT
    assert cardan.calc("tube", tube="89x3", bore=88).values["limit_torque"] == BUCKLES_AT


def test_a_data_sheet_with_wall_and_bore_gets_the_thinner_wall():
    result = cardan.check(PUMP, "J", catalogue=one_joint({"outer_diameter": 89, "wall": 4.2, "bore": 88}))
    assert (checks_of(result)["tube_strength"].capacity, result.contradictions) == (BUCKLES_AT, ["wall_against_bore"])


@pytest.mark.parametrize("change", [{"wall": 1}, {"bore": 98}, {"material": "aluminium"}, {"outer_diameter": 60}])
def test_a_published_limit_does_not_hold_for_a_changed_tube(change):
    catalogue = one_joint({"limit_torque": 9000})
    assert cardan.check(PUMP, "J", catalogue=catalogue).status == "passed"
    changed = cardan.check(PUMP, "J", tube={"id": "T"} | change, catalogue=catalogue)
    assert checks_of(changed)["tube_strength"].verdict == "unknown"
    assert (
        cardan.calc("tube", tube="T", catalogue=catalogue, **{f"tube.{key}": change[key] for key in change}).values[
            "limit_torque"
        ]
        is None
    )


def test_a_later_material_replaces_the_earlier_figures():
    catalogue = [one_joint({"yield_strength": 900, "density": 7850}), {"tubes": [{"id": "T", "material": "aluminium"}]}]
    capacity = checks_of(cardan.select(PUMP, catalogue))["tube_strength"].capacity
    assert capacity == approx(pi * (100**4 - 92**4) / 1600 * 138 / sqrt(3) / 1000)


@pytest.mark.parametrize(("column", "cell"), [("material", "Al 6082"), ("material", "CFRP"), ("yield_strength", "3x5")])
def test_a_cell_that_cannot_be_read_is_unknown_and_never_steel(write, run, tmp_path, column, cell):
    joint = one_joint(profiles=None)["joints"][0] | {"tubes": "T", "profiles": ""}
    tubes = [["id", "outer_diameter", "wall", column], ["T", 60, 4, cell]]
    path = write("range.xlsx", by_openpyxl({"joints": [list(joint), list(joint.values())], "tubes": tubes}))
    for suffix in ("yaml", "xlsx"):
        run("catalogue export", path, "-o", tmp_path / f"export.{suffix}")
    for catalogue in (path, tmp_path / "export.yaml", tmp_path / "export.xlsx"):
        result = cardan.select(PUMP, catalogue)
        unknown = with_verdict(result, "unknown")
        assert (result.status, "tube_strength" in unknown) == ("provisional", True)
        assert ("critical_speed" in unknown) == (column == "material")
        assert cardan.calc("tube", tube="T", density=2700, catalogue=catalogue).values["limit_torque"] is None
    assert (
        cardan.select(PUMP, [path, {"tubes": [{"id": "T", column: "steel" if column == "material" else 400}]}]).status
        == "selected"
    )


@pytest.mark.parametrize(
    ("rule", "part", "agreeing", "contradicting"),
    [
        ("torque_above_limit", "joint", {"limit_torque": 9000}, {"limit_torque": 8999}),
        ("fatigue_above_limit", "joint", {"reversing_torque": 20000}, {"reversing_torque": 20001}),
        ("pulsating_above_limit", "joint", {"pulsating_torque": 20000}, {"pulsating_torque": 20001}),
        ("reversing_above_pulsating", "joint", {"reversing_torque": 6000}, {"reversing_torque": 6001}),
        ("joints_overlap", "joint", {"flange_to_joint": 300}, {"flange_to_joint": 300.1}),
        ("wall_against_bore", "tube", {"bore": 91}, {"bore": 90.999}),
        ("bore_above_diameter", "tube", {"bore": 100}, {"bore": 100.1}),
        ("bolts_outside_flange", "flange", {"bolt_circle": 150}, {"bolt_circle": 150.1}),
    ],
)
def test_values_that_contradict_each_other_do_not_pass(rule, part, agreeing, contradicting):
    def check(fields):
        catalogue = one_joint(flanges=["F"]) | {"flanges": [{"id": "F", "diameter": 150} | BOLTS | {"holes": 99}]}
        catalogue[f"{part}s"][0] |= fields
        return cardan.check(PUMP | {"load": "reversing", "peak_torque": 2000}, "J", catalogue=catalogue)

    assert rule not in checks_of(check(agreeing))
    result = check(contradicting)
    assert (checks_of(result)[rule].verdict, rule in result.contradictions) == ("warn", True)
    assert result.status != "passed"


def test_a_limit_torque_below_the_working_torque(run):
    finished = run("check torque=1000 speed=1450 angle=7 life=2000 --joint swc-i-150 joint.limit_torque=1000")
    assert (finished.code, "values of a part contradict each other" in finished.flat) == (3, True)
    assert cardan.check(PUMP, "J", catalogue=one_joint(reversing_torque=7000)).status == "passed"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (
            "calc critical-speed diameter=90 wall=3 speed=1000 road_speed=200 tyre=265/70R17 axle_ratio=4.1",
            "road_speed and speed are both given",
        ),
        ("calc driveline angles=3,4 slopes=0,3,0", "slopes and angles are both given"),
        ("calc life torque=5 power=5 speed=5 angle=5 life=5", "power and torque are both given"),
        ("check --tube 90x4 tube.bore=88 speed=100 length=900", "tube.bore and tube.wall are both given"),
        ("check joint.rating=5 joint.jb_torque=9 speed=100", "joint.rating and joint.jb_torque are both given"),
        ("sweep motor.power=5 angle=3 life=9 --vary motor.speed=50:60:10Hz", "mains frequency"),
    ],
)
def test_keys_at_odds_are_refused_by_every_command(run, words, message):
    finished = run(words)
    assert (finished.code, message in finished.err) == (2, True)


def test_a_key_without_effect_is_named():
    result = cardan.select(HANDBOOK | {"arrangement": "W", "flexible_coupling": True, "coupling_stiffness": 9000})
    assert (result.unused, "had no effect" in result.notes[0]) == (
        ["arrangement", "coupling_stiffness", "flexible_coupling"],
        True,
    )
    assert cardan.check(PUMP, "swc-i-150", flange={"thickness": 8}).unused == ["flange.thickness"]
    assert cardan.calc("critical-speed", diameter=90, wall=3, speed=1000, axle_ratio=4).unused == ["axle_ratio"]
    assert cardan.select(PUMP).unused == []
    assert "limits.sections had no effect" in " ".join(cardan.select(HANDBOOK | {"limits.sections": 2}).notes)
    assert "Not checked: half_critical" in cardan.select(HANDBOOK | {"options.enforce": "half_critical"}).message


def test_a_row_whose_machine_or_distance_is_not_read_is_not_selected():
    duty = {"torque": 3000, "speed": 100, "angle": 3, "life": 2000}
    rows = [
        duty | each
        for each in ({"driven": "crusher"}, {"driven": "jaw breaker"}, {"distance": -3500}, {"driven": "P-101"})
    ]
    with pytest.warns(UserWarning, match="not read"):
        statuses = list(cardan.select_many(pd.DataFrame(rows))["status"])
    assert statuses == ["selected", "provisional", "provisional", "provisional"]
