"""Angles, grades, speeds and units in the notations of the workshop."""

import pandas as pd
import pytest
from pytest import approx

import cardan
from cardan.language import Text, shown, using_locale
from cardan.read.duty.model import Duty
from cardan.read.fields.keys import find_target
from support import HANDBOOK, HANDBOOK_WORDS

LINE = HANDBOOK | {"angle": None}


@pytest.mark.parametrize(
    ("written", "degrees"),
    [
        *[(text, 2 + 10 / 60) for text in ("2°10'", "2° 10′", "2º10’", "2 deg 10 min", "2 Grad 10'", "130'")],
        ("3° 05'", 3 + 5 / 60),
        ("2°10'30\"", 2.175),
        ("2° 10' 30''", 2.175),
        ("2°10,5'", 2.175),
    ],
)
def test_degrees_and_minutes(written, degrees):
    assert Duty(**HANDBOOK | {"angle": written}).angle == approx(degrees)


@pytest.mark.parametrize(
    "written",
    [
        "3 down, 1.5 up, 0",
        "3 down,1.5 up,0",
        "3 down 1.5 up 0",
        "3 down; 1,5 up; level",
        "3down,1.5up,0",
        "3° DOWN, 1°30' up, 0°",
        "3° 00' down 1° 30' up 0",
        "3° 00',-1° 30',0",
        "3 abwärts; 1,5 aufwärts; waagerecht",
        ["3 down", "1.5 up", 0],
    ],
)
def test_slopes_with_their_direction(written):
    assert Duty(**LINE | {"slopes": written}).slopes == [3, -1.5, 0]


def test_the_sign_holds_for_the_minutes_too():
    assert Duty(**LINE | {"slopes": "-0°30'; 0°30' up; 0°30'"}).slopes == [-0.5, -0.5, 0.5]


def test_slopes_on_the_command_line_and_in_a_cell(run):
    joints = run("calc driveline slopes=3 down,1.5 up,2 down --json").json["joints"]
    assert [joint["bend"] for joint in joints] == [-4.5, 3.5]
    row = {key: value for key, value in HANDBOOK.items() if key != "angle"}
    answers = cardan.select_many(
        pd.DataFrame([row | {"slopes": each} for each in ("3 down; 4°30' up; 3", "3; -4.5; 3")])
    )
    assert list(answers["status"]) == ["selected"] * 2
    assert answers["utilisation"][0] == answers["utilisation"][1]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"angle": "2°75'"}, "minutes and seconds below 60"),
        ({"angle": "2°5"}, "Write 2.5° or 2°30'"),
        ({"angles": "3 down; 2 up"}, "Give such readings as slopes"),
        ({"slopes": "-3 down; 2; 1"}, "is not one slope"),
        ({"slopes": "3 down up; 2; 1"}, "is not one slope"),
        ({"slopes": "3,5 down,1,5 up,2 down"}, "a semicolon between two"),
        ({"angle": 7, "torque": "G16"}, "is not a number"),
    ],
)
def test_what_could_be_misread_is_refused(keys, message):
    with pytest.raises(cardan.InputError, match=message):
        Duty(**LINE | keys)


@pytest.mark.parametrize(("written", "grade"), [("G16", 16), ("G 6.3", 6.3), ("g6,3", 6.3), ("32", 32)])
def test_a_balance_grade(written, grade):
    assert Duty(**HANDBOOK, options={"balance_grade": written}).options.balance_grade == grade
    shaft = {"mass": 44, "speed": 3500, "diameter": 90}
    assert cardan.calc("balance", **shaft, grade=written).values == cardan.calc("balance", **shaft, grade=grade).values


def test_hertz_is_a_speed_but_not_that_of_a_motor():
    assert Duty(**HANDBOOK | {"speed": "22 Hz"}).speed == 1320
    for motor in ({"speed": "50 Hz"}, {"speed [Hz]": 50}):
        with pytest.raises(cardan.InputError, match=r"motor\.speed: .*mains frequency"):
            Duty(angle=7, life=2000, motor={"power": 30} | motor)


@pytest.mark.parametrize("modulus", ["210 kN/mm2", "210 kN/mm²", "30.45792 Msi"])
def test_a_modulus(modulus):
    tube = {"diameter": 90, "wall": 3, "length": 1500}
    found, expected = (cardan.calc("critical-speed", **tube, modulus=each).values for each in (modulus, 210))
    assert found["critical_speed"] == approx(expected["critical_speed"])


@pytest.mark.parametrize(
    "keys",
    [
        *[{"phasing": text} for text in ("22.5°,aligned", "22.5 deg in phase", "22°30' aligned", "22,5 Grad; aligned")],
        {"phasing (deg)": "22.5,aligned"},
    ],
)
def test_phasing_with_a_unit(keys):
    assert Duty(**LINE, angles=[5, 4, 3], **keys).phasing == [22.5, "aligned"]


@pytest.mark.parametrize(
    ("key", "written", "value"),
    [
        *[("length", text, 1500) for text in ("1.5 meters", "1.5 metre", "150 centimeters", "1500 Millimeter")],
        ("length", "5'", 1524),
        ("torque", "100 foot-pounds", 135.5818),
        ("torque", "1200 inch pounds", 135.5818),
        ("torque", "100 newton meters", 100),
    ],
)
def test_units_in_words(key, written, value):
    assert getattr(Duty(**HANDBOOK | {key: written}), key) == approx(value)


def test_american_keys_and_other_spellings(run):
    duty = Duty(
        torque=400,
        angle=3,
        life=2000,
        center_length="58 in",
        road={"speed": 100, "tire": "235/75R15", "axle_ratio": 3.73},
    )
    assert (duty.centre_length, duty.road.tyre) == (approx(1473.2), "235/75R15")
    assert run("check", HANDBOOK_WORDS, "--joint SWC250 --json").json["shaft"]["joint"] == "swc-250"
    assert "cylinders: is missing" in run("select", HANDBOOK_WORDS, "driver=tractor").err
    by_bore, by_wall = (
        cardan.calc("critical-speed", diameter=90, length=1500, **each) for each in ({"bore": 84}, {"wall": 3})
    )
    assert by_bore.values["critical_speed"] == approx(by_wall.values["critical_speed"])


@pytest.mark.parametrize(
    ("header", "read"),
    [
        ("Motor.Speed", ("motor.speed", "")),
        ("Speed (Hz)", ("speed", "Hz")),
        ("Offset meters", ("offset", "meters")),
        # Version 0.1.0 passed these through.
        *[(header, None) for header in ("Motor speed", "motor_speed", "Speed Hz", "Speed mph", "Length meters")],
    ],
)
def test_which_headers_are_read(header, read):
    target = find_target(Duty, header)
    assert (target and (target.key, target.unit)) == read


@pytest.mark.filterwarnings("ignore:The column Motor speed is not read")
def test_a_column_of_motor_speeds_changes_no_answer():
    plain, wider = (cardan.select_many(pd.DataFrame([HANDBOOK | more])) for more in ({}, {"Motor speed": 3000}))
    assert wider[plain.columns].equals(plain)


@pytest.mark.parametrize(
    "keys",
    [{"torque": "5 mm"}, {"torque": -1}, {"speed": "1.450"}, {"foo": 1}, {"limits": 3}, {"flexible_coupling": "?"}],
)
def test_a_message_can_be_worded_for_another_reader(keys):
    with pytest.raises(cardan.InputError) as raised:
        Duty(**HANDBOOK | keys)
    assert isinstance(raised.value.problems[0].message, Text)


def test_a_range_is_told_in_the_readers_units():
    with pytest.raises(cardan.InputError) as raised:
        Duty(**HANDBOOK | {"torque": "-5 lb-ft"})
    with using_locale(units="imperial"):
        assert "at least 0 lb-ft" in shown(raised.value.text)
