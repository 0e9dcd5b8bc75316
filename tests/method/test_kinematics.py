"""The formulas of a driveline against a simulation of its crosses as vectors in space."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import cardan
from support import HANDBOOK, oracle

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
    # The equivalent angle is a small-angle formula.
    assert result.values["output_acceleration"] == approx(acceleration.max(), rel=0.01, abs=0.01)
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
    with_offset, without = (simulate(shafts, turns)[1].max() for turns in (offsets, [0] * len(offsets)))
    assert result.values["output_acceleration"] == approx(with_offset, rel=0.01, abs=0.01)
    assert np.sin(np.radians(result.values["equivalent_angle_without_offset"])) ** 2 * OMEGA**2 == approx(
        without, rel=0.01
    )


def test_the_place_of_the_largest_acceleration_at_a_steep_angle():
    place = cardan.calc("inertia", speed=SPEED, angle=60).values["peak_position"]
    assert np.radians(place) == approx(oracle.peak_position(np.radians(60)), rel=1e-6)


def test_two_joints_in_different_planes_add_by_the_law_of_cosines():
    result = select(slopes=[0, 4, 4], yaws=[0, 3, -2])
    first, second = (joint.angle**2 for joint in result.joints)
    between = np.radians(2 * result.values["yoke_offset"])
    expected = (first**2 + second**2 - 2 * first * second * np.cos(between)) ** 0.25
    assert result.values["equivalent_angle_without_offset"] == approx(expected, rel=1e-9)


def test_equal_angles_in_crossing_planes_are_warned_of():
    # The signed squares cancel, yet with yokes in line the two joints add up: √(5² + 5²) = 7.07°.
    result = select(slopes=[0, 5, 5], yaws=[0, 0, 5.02])
    assert result.values["equivalent_angle"] < 0.2
    assert result.values["equivalent_angle_without_offset"] == approx(7.07, abs=0.01)
    assert "equivalent_angle" in result.message


def test_slopes_show_the_arrangement():
    bearings = {"length": 1170, "bearings": {"spacing": 200, "overhang": 100}, "torque": 1000, "speed": 500}
    z, w = (select(slopes=slopes, **bearings).values for slopes in ([0, 10, 0], [0, 10, 20]))
    assert z["joint_force"] == 0
    assert w["joint_force"] == approx(2 * 1e6 * np.sin(np.radians(10)) / w["free_length"])
