"""A bound such as ≤20 is read as its figure where that is the harder reading, and is refused otherwise."""

import pandas as pd
import pytest
from pytest import approx

import cardan

DUTY = {"torque": "1000", "speed": "500", "angle": "20", "life": "5000", "length": "1500"}
BY_POWER = {"power": "50", "speed": "500", "angle": "5", "life": "5000"}


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        *[("angle", text, 20) for text in ("≤20", "<20", "<= 20°", "max 20", "Max. 20", "up to 20", "20° max")],
        *[("life", text, 5000) for text in ("≥5000", ">5000", ">=5000 h", "min 5000", "mindestens 5000")],
        ("angle", "≤ 7°30'", 7.5),
        ("torque", "bis 1,5 kNm", 1500),
        ("speed", "≤500", 500),
        ("service_factor", "<2", 2),
        ("cylinders", "≥4", 4),
    ],
)
def test_a_bound_is_its_figure(key, text, value):
    assert getattr(cardan.Duty(**DUTY | {"driver": "diesel", "cylinders": 6, key: text}), key) == value


def test_a_limit_is_a_bound_from_above():
    assert cardan.Duty(**DUTY, limits={"mass": "≤60 kg"}).limits.mass == 60


def test_every_door_takes_bounds(answer):
    assert answer(DUTY | {"angle": "max 20", "life": "≥5000", "speed": "<500"}) == answer(DUTY)
    assert answer(DUTY)[0] == "selected"


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (DUTY | {"angle": "≥20"}, "leaves the harder side open. Give one figure, or a bound with ≤."),
        (DUTY | {"life": "max 5000"}, "leaves the harder side open. Give one figure, or a bound with ≥."),
        (DUTY | {"limits.mass": "≥60"}, "or a bound with ≤."),
        (DUTY | {"length": "≤1500"}, "is a bound, but this key has no safe side"),
        (DUTY | {"length": "≥1500"}, "is a bound, but this key has no safe side"),
        (DUTY | {"angle": "≤95"}, "is out of range"),
        # The slower the shaft turns, the more torque the same power makes.
        (BY_POWER | {"speed": "≤500"}, "beside power it has no safe side"),
        ({"motor.power": "50", "motor.speed": "≤1500", "angle": "5", "life": "5000"}, "beside motor.power it has no"),
    ],
)
def test_every_door_refuses_a_bound_that_hides_the_harder_case(answer, keys, message):
    status, text = answer(keys)
    assert (status, message in text) == ("error", True), text


def test_a_bound_costs_only_its_own_row():
    frame = pd.DataFrame([BY_POWER | {"speed": speed} for speed in ("500", "≤500", "600", "<600")])
    assert list(cardan.select_many(frame)["status"]) == ["selected", "error", "selected", "error"]


def test_a_class_s_speed_may_be_a_bound_unless_that_class_has_a_power(write):
    duty = {"angle": 5, "life": 5000}
    first, second = {"share": 50, "torque": 900, "speed": "≤500"}, {"share": 50, "power": 40, "speed": 400}
    assert cardan.Duty(**duty, spectrum=[first, second]).spectrum[0].speed == 500
    for keys in (
        {"spectrum": [first, second | {"speed": "≤400"}]},
        {"spectrum": [first, second | {"speed": None}], "speed": "≤400"},
        {"spectrum": write("classes.csv", "share,power,speed\n100,40,≤400\n")},
    ):
        with pytest.raises(cardan.InputError, match="speed: is a bound, but beside power"):
            cardan.select(duty | keys)


@pytest.mark.parametrize(
    "table",
    [
        "share,torque [kNm],speed\n50,≤2,500\n50,max 1,500\n",
        "share,torque,unit,speed\n50,≤2,kNm,500\n50,max 1,kNm,500\n",
        "All torques in kNm\nshare,torque,speed\n50,≤2,500\n50,max 1,500\n",
    ],
)
def test_a_bound_in_a_table_keeps_the_unit_of_its_column(write, table):
    duty = cardan.select({"angle": 5, "life": 5000, "spectrum": write("classes.csv", table)}).duty
    assert [each["torque"] for each in duty["spectrum"]] == [2000, 1000]


def test_the_unit_of_a_bound_counts_for_the_units_of_the_answer(run):
    assert "lb-ft" in run("select torque=≤700lb-ft speed=500 angle=5 life=5000").out


def test_a_house_declares_the_side_of_its_own_keys(write):
    rules = write(
        "house.yaml",
        "inputs: {ambient: {unit: °C, harder: up}, limits.noise: {harder: down, is_requirement: true}}\n"
        "rules: {noise: {demand: ambient, capacity: limits.noise}}\n",
    )
    duty = cardan.select(DUTY | {"ambient": "≤104 °F", "limits.noise": "≤80"}, rules=rules).duty
    assert (duty["ambient"], duty["limits"]["noise"]) == (approx(40), 80)


@pytest.mark.parametrize("line", ["life: >5000", "life: >= 5000", "service_factor: >2"])
def test_yaml_takes_a_bare_greater_than_for_a_block_of_text(run, write, line):
    finished = run("select", write("duty.yaml", f"name: Größe ≥ 2\n{line}\ntorque: 100\nspeed: 100\nangle: <5\n"))
    assert (finished.code, "line 2: has a value that starts with >. Put it in quotes" in finished.err) == (2, True)


def test_calc_takes_the_same_bounds():
    given = {"speed": "≤500", "angle": "≤5", "life": "≥5000"}
    assert cardan.calc("life", torque=900, **given) == cardan.calc("life", torque=900, speed=500, angle=5, life=5000)
    with pytest.raises(cardan.InputError, match="speed: is a bound, but beside power"):
        cardan.calc("life", power=50, **given)
