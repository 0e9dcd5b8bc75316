"""A list where one value is wanted is refused, and is not read as a number with a decimal comma."""

import pytest

import cardan

DUTY = {"torque": "1000", "speed": "500", "angle": "5", "life": "5000"}


def test_two_compressed_lengths_are_refused(run):
    finished = run("check --joint swc-i-150 torque=1000 speed=500 angle=5 compressed_length=1400,1450")
    assert finished.code == 2
    assert "compressed_length: '1400,1450' may be a list, but this key takes one value" in finished.err


@pytest.mark.parametrize("text", ["1400,1450", "900,1300 mm", "1400,950", "100,2000", "1400, 1450", "1400; 1450"])
def test_every_door_refuses_a_list(answer, text):
    status, message = answer(DUTY | {"length": text})
    assert (status, "a list, but this key takes one value" in message) == ("error", True), message


@pytest.mark.parametrize("text", ["1473,1483", "900,950,1000", "1400,1450,1500", "5,6,7", "1.4 m, 1.5 m"])
def test_other_lists_are_named_as_such(text):
    with pytest.raises(cardan.InputError, match=r"length: .* a list, but this key takes one value"):
        cardan.Duty(**DUTY, length=text)


@pytest.mark.parametrize(
    ("text", "value"),
    [("1400,5", 1400.5), ("1400,25", 1400.25), ("1400,050", 1400.05), ("1400.1450", 1400.145), ("1,400,000", 1.4e6)],
)
def test_a_plain_number_stays_one(text, value):
    assert cardan.Duty(**DUTY, length=text).length == value


def test_another_decimal_comma_settles_it():
    assert cardan.Duty(**DUTY | {"angle": "5,5", "length": "1400,1450"}).length == 1400.145


def test_a_spreadsheet_s_computed_decimals_are_read(write):
    table = write("classes.csv", "share;torque;speed\n50;954,9297;1000\n50;1273,2395;750\n")
    duty = cardan.select({"angle": 5, "life": 5000, "spectrum": table}).duty
    assert [each["torque"] for each in duty["spectrum"]] == [954.9297, 1273.2395]


def test_the_cure_for_an_ambiguous_number_is_no_list(run):
    assert "900.1350" in run("select torque=900,135 speed=500 angle=5 life=5000 --lang de").err
