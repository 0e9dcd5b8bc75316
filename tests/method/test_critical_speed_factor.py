"""Other makers use more of the critical speed than Klein does."""

import pytest
from pytest import approx

import cardan

DUTY = {"torque": "1000", "speed": "1000", "angle": "5", "life": "2000", "length": "1500"}
KEY = "options.critical_speed_factor"


@pytest.mark.parametrize(
    ("factor", "is_noted"), [(0.5, True), (0.59, True), (0.6, False), (0.7, False), (0.75, True), (0.85, True)]
)
def test_a_factor_outside_kleins_range_is_used_with_a_note(factor, is_noted):
    found = cardan.calc("critical-speed", diameter=76, wall=2, length=1400, critical_speed_factor=factor)
    # 1.22e8 × √(76² + 72²) / 1400²
    assert found.values["permitted_speed"] == approx(factor * 6516.4, abs=0.1)
    for notes in (found.notes, cardan.select(DUTY | {KEY: factor}).notes):
        assert any("outside Klein's range of 0.6 to 0.7" in note for note in notes) == is_noted


@pytest.mark.parametrize(("factor", "status"), [("0.75", "selected"), ("0.49", "error"), ("0.86", "error")])
def test_every_door_has_the_same_range(answer, factor, status):
    assert answer(DUTY | {KEY: factor})[0] == status
