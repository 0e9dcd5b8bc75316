"""The formulas of a driveline against a simulation of its crosses as vectors in space."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import cardan
from support import HANDBOOK, oracle, thorough

SPEED = 2000
OMEGA = SPEED * np.pi / 30
TURN = np.linspace(0, 2 * np.pi, 7201)


def directions(slopes, yaws=None):
    """x to the rear, z up."""
    down, left = np.radians(slopes), np.radians(yaws or [0] * len(slopes))
    return np.column_stack([np.cos(down) * np.cos(left), np.cos(down) * np.sin(left), -np.sin(down)])


def turned(pins, axis, degrees):
    return pins * np.cos(np.radians(degrees)) + np.cross(axis, pins) * np.sin(np.radians(degrees))


def simulate(shafts, yoke_turns):
    """The speed ratio and angular acceleration of the last shaft over one even turn of the first.

    A cross has one pin square to each shaft, and the two pins square to each other. Nothing else is assumed.
    """
    across = np.cross(shafts[0], [0.3, 0.5, 0.8])
    pins = turned(across / np.linalg.norm(across), shafts[0], np.degrees(TURN)[:, None])
    for shaft, turn in zip(shafts[1:], [*yoke_turns, 0], strict=True):
        pins = np.cross(shaft, pins)
        pins = turned(pins / np.linalg.norm(pins, axis=1, keepdims=True), shaft, turn)
    position = np.unwrap(np.arctan2(np.cross(pins[0], pins) @ shafts[-1], pins @ pins[0]))
    ratio = np.diff(position) / np.diff(TURN)
    return ratio, np.diff(ratio) / np.diff(TURN)[1:] * OMEGA**2


def equivalent_of(ratio):
    return np.degrees(np.arccos(np.sqrt(ratio.min() / ratio.max())))


def select(**geometry):
    return cardan.select(HANDBOOK | {"torque": 100, "speed": SPEED, "angle": None} | geometry)


@pytest.mark.parametrize("angle", [3, 20, 45])
def test_one_joint(angle):
    ratio, acceleration = simulate(directions([0, angle]), [])
    values = cardan.calc("inertia", speed=SPEED, angle=angle).values
    assert values["acceleration"] == approx(acceleration.max(), rel=1e-4)
    assert values["speed_fluctuation"] == approx(np.ptp(ratio), rel=1e-4)


@pytest.mark.parametrize(
    ("slopes", "phasing"),
    [
        ([0, 6, 0], ["aligned"]),
        ([0, 6, 12], ["aligned"]),
        ([3, 8, 5], ["aligned"]),
        ([0, 4, 0], ["crossed"]),
        ([0, 5, 1, 4, 2], ["crossed", "aligned", "aligned"]),
        ([1, 3, 7, 4], ["aligned", "crossed"]),
    ],
)
def test_joints_in_one_plane(slopes, phasing):
    result = select(slopes=slopes, phasing=phasing)
    _, acceleration = simulate(directions(slopes), [90 * (yokes == "crossed") for yokes in phasing])
    assert [joint.angle for joint in result.joints] == approx([abs(b - a) for a, b in pairwise(slopes)])
    assert result.values["output_acceleration"] == approx(acceleration.max(), rel=1e-4, abs=0.01)
    assert "yoke_offset" not in result.values


@pytest.mark.parametrize(
    ("slopes", "yaws"),
    [([0, 5, 5], [0, 0, 5]), ([0, 4, 4], [0, 3, -2]), ([2, 6, 3], [1, -2, -6]), ([0, 3, 1, 4], [0, 2, 5, 3])],
)
def test_joints_in_different_planes(slopes, yaws):
    result, shafts = select(slopes=slopes, yaws=yaws), directions(slopes, yaws)
    true_angles = [np.degrees(np.arccos(a @ b)) for a, b in pairwise(shafts)]
    assert [joint.angle for joint in result.joints] == approx(true_angles)

    offsets = [joint.yoke_offset for joint in result.joints[1:]]
    assert result.values["yoke_offset"] == approx(sum(offsets))
    with_offset, without = (equivalent_of(simulate(shafts, turns)[0]) for turns in (offsets, [0] * len(offsets)))
    assert result.values["equivalent_angle_with_offset"] == approx(with_offset, abs=1e-3)
    assert (
        result.values["equivalent_angle"]
        == result.values["equivalent_angle_without_offset"]
        == approx(without, abs=1e-3)
    )
    offset = select(slopes=slopes, yaws=yaws, phasing=offsets).values
    assert (
        offset["equivalent_angle"]
        == approx(offset["equivalent_angle_with_offset"], abs=1e-9)
        == approx(with_offset, abs=1e-3)
    )


@pytest.mark.parametrize("seed", range(thorough(40)))
def test_any_line_runs_like_one_joint(seed):
    rng = np.random.default_rng(seed)
    count = int(rng.integers(2, 8))
    slopes, yaws = (np.cumsum(rng.uniform(-14, 14, count)).tolist() for _ in range(2))
    phases = rng.uniform(-180, 180, count - 2).tolist()
    ratio, acceleration = simulate(directions(slopes, yaws), phases)
    phasing = {"phasing": phases} if phases else {}
    values = cardan.calc("driveline", slopes=slopes, yaws=yaws, speed=SPEED, torque=100, **phasing).values
    assert values["equivalent_angle"] == approx(equivalent_of(ratio), abs=1e-3)
    assert (values["output_speed_min"], values["output_speed_max"]) == approx(
        (SPEED * ratio.min(), SPEED * ratio.max())
    )
    assert (values["output_torque_min"], values["output_torque_max"]) == approx((100 / ratio.max(), 100 / ratio.min()))
    assert values["output_lag"] == approx(np.degrees(np.ptp(np.cumsum((ratio - 1) * np.diff(TURN)))) / 2, rel=1e-4)
    assert values["output_acceleration"] == approx(acceleration.max(), rel=1e-4)


@pytest.mark.parametrize("seed", range(thorough(10)))
def test_each_span_is_shaken_by_the_joints_ahead_of_it_from_either_end(seed):
    rng = np.random.default_rng(seed)
    slopes, yaws = (np.cumsum(rng.uniform(-5, 5, 5)).tolist() for _ in range(2))
    phases, shafts = rng.uniform(-180, 180, 3).tolist(), directions(slopes, yaws)
    duty = HANDBOOK | {"speed": SPEED, "angle": None, "length": 3000, "slopes": slopes, "yaws": yaws, "phasing": phases}
    steps = {step.name: step.values for step in cardan.check(duty, "swc-i-150", explain=True).steps}
    ahead = [simulate(shafts[: at + 2], phases[:at])[1].max() for at in range(3)]
    behind = [simulate(-shafts[:at:-1], phases[:at:-1])[1].max() for at in range(3)]
    assert steps["acceleration_ahead"] == approx(ahead, rel=1e-4)
    assert steps["acceleration_behind"] == approx(behind, rel=1e-4)


def test_a_double_joint_runs_like_two_joints_at_half_the_angle():
    calculation = cardan.calc("driveline", slopes=[0, 14, 16], double_joints=1, speed=SPEED)
    assert [joint.bend for joint in calculation.joints] == [7, 7, 2]
    ratio, _ = simulate(directions([0, 7, 14, 16]), [0, 0])
    assert calculation.values["equivalent_angle"] == approx(equivalent_of(ratio), abs=1e-3) == approx(2, abs=1e-3)
    assert "angle_difference" not in [check.rule for check in calculation.checks]
    with pytest.raises(cardan.InputError, match="from 1 to 2"):
        cardan.calc("driveline", angles=[14, 2], double_joints=3)


def test_the_place_of_the_largest_acceleration_at_a_steep_angle():
    place = cardan.calc("inertia", speed=SPEED, angle=60).values["peak_position"]
    assert np.radians(place) == approx(oracle.peak_position(np.radians(60)), rel=1e-6)


def test_two_joints_in_different_planes_add_by_the_law_of_cosines():
    result = select(slopes=[0, 4, 4], yaws=[0, 3, -2])
    first, second = (joint.angle**2 for joint in result.joints)
    between = np.radians(2 * result.values["yoke_offset"])
    expected = (first**2 + second**2 - 2 * first * second * np.cos(between)) ** 0.25
    assert (result.values["squares_along"] ** 2 + result.values["squares_across"] ** 2) ** 0.25 == approx(
        expected, rel=1e-9
    )
    assert result.values["equivalent_angle"] == approx(expected, rel=1e-3)


def test_equal_angles_in_crossing_planes_are_warned_of():
    # The signed squares cancel, yet with yokes in line the two joints add up: √(5² + 5²) = 7.07°.
    result = select(slopes=[0, 5, 5], yaws=[0, 0, 5.02])
    assert result.values["equivalent_angle_with_offset"] < 0.2
    assert result.values["equivalent_angle"] == approx(7.07, abs=0.01)
    assert "equivalent_angle" in result.message


def test_slopes_show_the_arrangement():
    bearings = {"length": 1170, "bearings": {"spacing": 200, "overhang": 100}, "torque": 1000, "speed": 500}
    z, w = (select(slopes=slopes, **bearings).values for slopes in ([0, 10, 0], [0, 10, 20]))
    assert z["joint_force"] == 0
    assert w["joint_force"] == approx(2 * 1e6 * np.sin(np.radians(10)) / w["free_length"])
