"""Numbers and units as people write them. The factors are those of NIST SP 811."""

import pytest
from pytest import approx

import cardan
from support import EXAMPLES, HANDBOOK


@pytest.mark.parametrize(
    ("key", "written", "value"),
    [
        *[
            ("torque", text, 1000)
            for text in ("1000 Nm", "1000Nm", "1 kNm", "1000 N·m", "1000 N m", "1e3", "+1000", "１０００")
        ],
        *[("torque", text, 1234.5) for text in ("1,234.5", "1.234,5", "1 234,5 Nm", "1\u00a0234.5", "1'234.5")],
        *[("torque", text, 135.5818) for text in ("100 lb-ft", "100 ft·lbf", "100 LB FT", "1200 lb-in")],
        ("torque", "100 kpm", 980.665),
        ("torque", "010", 10),
        ("torque", "0,125", 0.125),
        ("torque", "1.234.567", 1234567),
        ("power", "100 hp", 74.56999),
        ("power", "100 PS", 73.549875),
        *[("speed", f"1450 {unit}", 1450) for unit in ("rpm", "1/min", "min⁻¹", "min-1", "min^-1", "U/min", "/min")],
        *[("length", text, 1498.6) for text in ("59 in", '59"', "1.4986 m", "149,86 cm")],
        ("length", "59 1/2 in", 1511.3),
        *[("angle", text, 7.125) for text in ("7.125", "7,125°", "7.125 deg", "7,125 Grad")],
        ("life", "2000 Std", 2000),
    ],
)
def test_a_value(key, written, value):
    duty = cardan.Duty(**HANDBOOK | ({"torque": None} if key == "power" else {}) | {key: written})
    assert getattr(duty, key) == approx(value, rel=1e-6)


@pytest.mark.parametrize(("other", "speed"), [("7,5", 1450), ("7.5", 1.45)])
def test_another_number_settles_the_decimal_mark(other, speed):
    assert cardan.Duty(**HANDBOOK | {"speed": "1.450", "angle": other}).speed == speed


@pytest.mark.parametrize("others", [{}, {"name": "7,5"}, {"angle": "7,5", "length": "1500.5"}])
def test_without_one_clear_sign_there_is_no_guess(others):
    with pytest.raises(cardan.InputError, match=r"could be 1\.45 or 1450.*Write 1\.45 or 1450"):
        cardan.Duty(**HANDBOOK | {"speed": "1,450"} | others)


@pytest.mark.parametrize("written", ["7.5,6", "7.5, 6", "[7.5, 6]", "7,5; 6", "7,5 6", "7.5°, 6°"])
def test_a_list_in_one_word(written):
    assert cardan.Duty(**HANDBOOK | {"angle": None, "angles": written}).angles == [7.5, 6]


def test_words_override_the_file_and_what_they_replace(run):
    duty = run("select", EXAMPLES / "pump.yaml", "power=100 kW angles=5,4 length=59 in --json").json["duty"]
    assert duty == {
        "name": "Pump drive",
        "power": 100,
        "speed": 1450,
        "life": 2000,
        "length": approx(1498.6),
        "angles": [5, 4],
    }


def test_a_word_changes_one_class_of_a_spectrum(run):
    duty = run("select", EXAMPLES / "rolling-mill.yaml", "spectrum.2.torque=5kNm --json").json["duty"]
    assert [each["torque"] for each in duty["spectrum"]] == [42000, 5000, 12000, 0]
    assert "count from 1" in run("select", EXAMPLES / "rolling-mill.yaml", "spectrum.0.torque=5").err
