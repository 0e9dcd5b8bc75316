"""An answer says what was asked, also where the duty is not complete."""

from math import acos, cos, degrees, hypot, radians, sqrt

import pandas as pd
import pytest
from pytest import approx

import cardan
from support import PUMP, checks_of

UPRIGHT = {"torque": 200, "speed": 1500, "length": 5000, "life": 20000, "service_factor": 2.5}


def hours(rating, torque, speed, angle):
    return 46.8 * 16667 / (speed * angle) * (2 * cos(radians(angle)) * rating / torque) ** (10 / 3)


def test_the_life_reached_needs_no_required_life(run):
    calculation = cardan.calc("life", rating=900, torque=500, speed=1200, angle=5)
    assert calculation.values["life_reached"] == approx(hours(900, 500, 1200, 5)) == approx(9179, abs=0.5)
    steps = {step.name: step.values[0] for step in calculation.steps}
    assert steps["reference_rating"] == approx(900 * (steps["reference_life"] / 9178.56) ** 0.3, rel=1e-6)
    assert "2173 h" in run("check --joint swc-i-150 torque=1000 speed=1450 angle=7").flat


def test_each_class_has_its_life_without_a_required_one():
    classes = [{"share": 25, "torque": 1000, "speed": 500}, {"share": 75, "torque": 400, "speed": 1500}]
    result = cardan.check({"spectrum": classes, "angle": 6}, {"rating": 1200})
    lives = [hours(1200, 1000, 500, 6), hours(1200, 400, 1500, 6)]
    assert [each.life for each in result.classes] == approx(lives)
    assert result.values["life_reached"] == approx(1 / (0.25 / lives[0] + 0.75 / lives[1]))
    assert (checks_of(result)["life"].verdict, "required_rating" in result.values) == ("skipped", False)


def test_a_peak_torque_alone_is_shown_against_the_limit(run):
    finished = run("check --joint 1410 peak_torque=2000lb-ft")
    assert "Peak torque 2000 2700 lb-ft" in finished.flat
    assert f"It holds up to {degrees(acos(2000 / 2700)):.1f}°" in finished.flat
    assert (finished.code, run("check --joint 1410 peak_torque=2701lb-ft").code) == (3, 1)


@pytest.mark.parametrize(
    "load", [{"torque": 500, "speed": 0}, {"spectrum": [{"share": 100, "torque": 500, "speed": 0}]}]
)
def test_speed_0_is_a_holding_torque(load):
    duty = load | {"angle": 3, "length": 1000}
    result = cardan.select(duty)
    assert (result.status, result.shaft.joint, result.waived) == ("provisional", "swc-i-90", ["life"])
    assert checks_of(result)["max_torque"].demand == approx(500 / cos(radians(3)))
    assert "only holds its torque" in checks_of(result)["life"].note


def test_a_table_may_mix_turning_and_standing_shafts():
    duties = [PUMP, PUMP | {"speed": 0}, PUMP | {"speed": 0, "life": None}, PUMP | {"speed": 10}]
    answers = cardan.select_many(pd.DataFrame(duties))
    assert answers["status"].tolist() == ["selected", "provisional", "provisional", "selected"]
    assert answers["joint"].tolist() == [cardan.select(duty).shaft.joint for duty in duties]


@pytest.mark.parametrize("load", [{"power": 10}, {"spectrum": [{"share": 100, "power": 10}]}])
def test_a_power_gives_no_torque_at_speed_0(load):
    with pytest.raises(cardan.InputError, match=r"Give torque"):
        cardan.select(load | {"speed": 0, "angle": 3})


def test_three_slopes_are_told_what_a_centre_bearing_would_save():
    fixed, free = cardan.select(UPRIGHT | {"slopes": [90, 87, 90]}), cardan.select(UPRIGHT | {"angle": 3})
    assert (fixed.shaft.joint, free.shaft.joint, free.shaft.sections) == ("swc-350", "swc-i-120", 3)
    saving = f"swc-i-120 in 3 sections would save {fixed.shaft.cost - free.shaft.cost:.2f}"
    assert any("fix one section" in note and saving in note for note in fixed.notes)
    assert not any("fix one section" in note for note in cardan.select(PUMP | {"angle": None, "angles": [7, 7]}).notes)


def test_a_straight_line_is_told_once_to_set_its_bearing_off(run):
    words = "select torque=200 speed=1500 length=5000 life=20000 service_factor=2.5"
    text = run(words, "angle=3").flat
    assert (text.count("off the line"), "min_angle" in text, "smallest angle" in text) == (1, False, False)
    assert "The end joints need a little more angle too" in run(words, "angle=0.5").flat


@pytest.mark.parametrize(
    ("machines", "shown"),
    [
        ("driver=diesel cylinders=4", "shock factor 2"),
        ("driver=petrol cylinders=2 driven=crusher", "service factor 4 (crusher); shock factor 2"),
        ("driver=diesel cylinders=4 driven=fan", "factor on the torque 2 (shock factor 2)"),
    ],
)
def test_the_short_answer_has_a_shock_factor_above_1(run, machines, shown):
    words = "select torque=600 speed=300 angle=3 life=2000"
    assert f"Duty {shown}" in run(words, machines).flat
    assert "shock factor" not in run(words, "driver=electric").flat


def test_the_longest_tube_passes_every_rule_of_the_topic():
    solved = cardan.calc("tube", tube="60x2", torque=300, speed=3000, solve="length").solved
    assert solved == {"length": approx(sqrt(0.65 * 1.22e8 * hypot(60, 56) / 3000))}
