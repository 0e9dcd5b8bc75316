"""The geometry behind every view, against trigonometry done here and against the method's own angles."""

from math import cos, radians, sin

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cardan.explain.shaft.placement import placement_of
from support import HANDBOOK, PUMP, thorough
from support.drawings import LOAD, case, sized

SIZE = {"joint": "swc-i-150"}  # 85 mm from flange to joint, and 80 mm of slip


def line_of(solved):
    return placement_of(*next(solved.shafts()))


def test_z_ends_parallel_and_w_turns_twice():
    run, drop = 1330 * cos(radians(7)), 1330 * sin(radians(7))
    assert line_of(sized(PUMP, SIZE)).faces[1] == pytest.approx([170 + run, 0, -drop])
    w_end = [85 + run + 85 * cos(radians(14)), 0, -drop - 85 * sin(radians(14))]
    assert line_of(sized(PUMP | {"arrangement": "W"}, SIZE)).faces[1] == pytest.approx(w_end)


def test_the_output_flange_stands_where_the_tape_measure_says():
    line = line_of(case("in space"))
    assert line.faces[1] == pytest.approx([1400, 100, -150])
    assert line.knows_position


def test_a_distance_holds_at_the_smallest_angle_of_a_spectrum():
    classes = [{"share": 50, "torque": 500, "speed": 900, "angle": angle} for angle in (4, 9)]
    line = line_of(sized({"spectrum": classes, "life": 2000, "distance": 1400}, SIZE))
    assert (line.faces[1][0], line.angles) == (pytest.approx(1400), pytest.approx([4, 4]))


@settings(max_examples=thorough(25))
@given(st.lists(st.tuples(st.integers(-15, 15), st.integers(-15, 15)), min_size=3, max_size=5))
def test_the_angles_in_space_are_those_of_the_result(readings):
    slopes, yaws = map(list, zip(*readings, strict=True))
    solved = sized(LOAD | {"slopes": slopes, "yaws": yaws, "length": 4000}, SIZE)
    line = line_of(solved)
    assert line.angles == pytest.approx([joint.angle for joint in solved.result.joints], abs=1e-6)
    assert line.length == pytest.approx(4000)


@pytest.mark.parametrize(
    "duty",
    [
        LOAD | {"angles": [3, 2, 4], "length": 3000},
        HANDBOOK,
    ],
)
def test_a_position_that_the_duty_leaves_open_is_not_claimed(duty):
    assert not line_of(sized(duty, SIZE)).knows_position


def test_the_nearest_miss_lends_no_part():
    line = line_of(case("infeasible"))
    assert (line.joint.id, line.flange.diameter, line.compressed_length) == ("", None, None)
    assert line.faces[1] == pytest.approx([300, 0, -100])
