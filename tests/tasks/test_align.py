"""Each change that `align` offers, against a simulation of the crosses in space and the positions of the joints."""

import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import cardan
from cardan.tasks import align as aligning
from cardan.tasks.context import context_of
from support import HANDBOOK, TRUCK, thorough

TURN = np.linspace(0, np.pi, 1441)
SHAKING = {"slopes": [3, 5, 9, 2], "spans": [900, 1300]}


def align(duty, shaft=None, **context):
    context = context_of(**context)
    return aligning.align(context, context.written(duty), shaft)


def directions(line):
    down, left = np.radians(line["slopes"]), np.radians(line.get("yaws") or [0] * len(line["slopes"]))
    return np.column_stack([np.cos(down) * np.cos(left), np.cos(down) * np.sin(left), -np.sin(down)])


def joint_angles(line):
    return [np.degrees(np.arccos(min(a @ b, 1))) for a, b in pairwise(directions(line))]


def joint_centres(line):
    return np.cumsum([[0, 0, 0], *(directions(line)[1:-1] * np.array(line["spans"])[:, None])], axis=0)


def simulated_angle(line):
    """Each pin of a cross is square to its shaft and to the other pin. One joint at β spans cos β to 1 / cos β."""

    def turned(pins, axis, angle):
        return pins * np.cos(angle) + np.cross(axis, pins) * np.sin(angle)

    shafts = directions(line)
    phases = [{"aligned": 0, "crossed": 90}.get(each, each) for each in line.get("phasing", [])]
    across = np.cross(shafts[0], [0.3, 0.5, 0.8])
    pins = turned(across / np.linalg.norm(across), shafts[0], TURN[:, None])
    for shaft, phase in zip(shafts[1:], [*phases, *[0] * len(shafts)], strict=False):
        pins = np.cross(shaft, pins)
        pins = turned(pins / np.linalg.norm(pins, axis=1, keepdims=True), shaft, np.radians(phase))
    ratio = np.diff(np.unwrap(np.arctan2(np.cross(pins[0], pins) @ shafts[-1], pins @ pins[0])))
    return np.degrees(np.arccos(np.sqrt(ratio.min() / ratio.max())))


def random_line(seed):
    draw = random.Random(seed)
    sections = draw.choice([1, 2, 2, 3])
    line = {
        "slopes": [round(draw.uniform(-5, 10), 1) for _ in range(sections + 2)],
        "spans": [draw.randrange(600, 1800, 10) for _ in range(sections)],
    }
    if seed % 3 == 0:
        line["yaws"] = [round(draw.uniform(-4, 4), 1) for _ in range(sections + 2)]
    if seed % 4 == 0:
        line["phasing"] = [draw.choice(["aligned", "crossed", 22.5, -40]) for _ in range(sections)]
    return line | ({"speed": 2000} if seed % 2 else {})


@pytest.mark.parametrize("seed", range(thorough(36)))
def test_each_change_cures_the_simulated_line_and_keeps_its_ends(seed):
    line = random_line(seed)
    found = align(line)
    assert found.values["equivalent_angle"] == approx(simulated_angle(line), abs=0.01)
    assert (found.status == "even") == (not found.changes)
    assert found.status == "curable" or simulated_angle(line) <= 3
    for change in found.changes:
        changed = line | change.set
        assert change.values["equivalent_angle"] == approx(simulated_angle(changed), abs=0.01)
        assert change.cures
        assert simulated_angle(changed) <= 3.001
        assert changed["spans"][:-1] == line["spans"][:-1]
        moved = joint_centres(changed) - joint_centres(line)
        expected = np.zeros_like(moved)
        for move in change.moves:
            if move.part == "bearing":
                expected[move.number, 2 if move.key == "slopes" else 1] += move.amount
        assert moved[:, 1:] == approx(expected[:, 1:], abs=0.4)
        assert moved[-1] == approx([0, 0, 0], abs=0.4)
        if min(joint_angles(changed)) < 0.999 < min(joint_angles(line)):
            assert "min_angle" in change.new_warnings


@pytest.mark.parametrize("seed", range(1, 36, 6))
def test_no_other_tilt_of_the_output_does_clearly_better(seed):
    line = {"slopes": random_line(seed)["slopes"]}
    tilted = [{"slopes": [*line["slopes"][:-1], slope]} for slope in np.arange(-200, 300) / 10]
    signs = (-1) ** np.arange(len(line["slopes"]) - 1)
    # In one plane with aligned yokes, the cosines of the joints multiply and divide in turn.
    ratios = [np.prod(np.cos(np.radians(joint_angles(each))) ** signs) for each in tilted]
    angles = [np.degrees(np.arccos(min(ratio, 1 / ratio))) for ratio in ratios]
    best = min((angle for angle, each in zip(angles, tilted, strict=True) if joint_angles(each)[-1] > 0.999))
    found = align(line)
    offered = [each for each in found.changes if [move.part for move in each.moves] == ["output"]]
    if best < 2.5 and found.status != "even":
        assert offered[0].values["equivalent_angle"] <= best + 0.01
    else:
        assert found.status == "even" or all(each.values["equivalent_angle"] > 2 for each in offered)


def test_a_two_piece_line_that_shakes():
    tilt, bearing = align(SHAKING).changes
    # The last joint must be √(4² − 2²) = 3.46°.
    assert tilt.set == {"slopes": [3, 5, 9, 5.5]}
    assert tilt.text == "Tilt the output by 3.5°, its far end down, to a slope of 5.5°."
    # asin(sin 5° − 48 / 900) = 1.94°, and 1.06² − 9.16² + 9.10² is about 0.
    assert bearing.text.startswith("Raise the centre bearing by 48 mm.")
    assert bearing.set["slopes"] == approx([3, 1.94, 11.1, 2], abs=0.01)


def test_a_cure_that_adds_to_speed_times_angle_gives_way():
    # The bearing would put 9.16° on a joint, and 2400 × 9.16 is above 17,500.
    assert [move.part for each in align(SHAKING | {"speed": 2400}).changes for move in each.moves] == ["output"]


def test_a_joint_is_kept_at_one_degree_or_more():
    # Joints of 3°, 3° and 5° would cancel with a last joint of 0°.
    [tilt] = [each for each in align({"slopes": [0, 3, 6, 11]}).changes if each.moves[0].part == "output"]
    assert tilt.set == {"slopes": [0, 3, 6, 7]}


def test_without_spans_a_bearing_gets_slopes_and_no_millimetres():
    found = align({"slopes": SHAKING["slopes"]})
    [change] = [each for each in found.changes if each.moves[0].part == "bearing"]
    assert (list(change.set), change.moves[0].amount) == (["slopes"], None)
    assert "mm" not in change.text
    assert any("Give spans" in note for note in found.notes)


def test_angles_alone_get_a_yoke_or_an_angle_and_what_to_measure():
    assert [each.set for each in align({"angles": [8, 8], "phasing": [22.5]}).changes] == [{"phasing": ["aligned"]}]
    found = align({"angles": [3, 9]})
    assert [each.set for each in found.changes] == [{"angles": [3, 3]}, {"angles": [9, 9]}]
    assert "Measure the slope" in found.notes[0]


def test_two_adjustments_where_one_is_not_enough():
    line = {"slopes": [0, 12, 12], "yaws": [0, 0, 6], "phasing": [45]}
    best = align(line).changes[0]
    assert len(best.moves) == 2
    assert simulated_angle(line | best.set) < 1.5


def test_where_nothing_cures_the_nearest_is_given():
    # At 80° a tenth of a degree changes the cosine by 1 %, and half of that is still equivalent to 5.7°.
    found = align({"angles": [80, 80.25]})
    assert (found.status, [each.cures for each in found.changes]) == ("incurable", [False])
    assert found.changes[0].values["equivalent_angle"] == approx(5.7, abs=0.1)


def test_an_upright_line_is_told_nothing_of_up_and_down():
    # The last joint must be √(8² − 5²) = 6.24°.
    [change] = align({"slopes": [88, 93, 85, 95], "spans": [900, 1300]}).changes
    assert change.text == "Tilt the output by 3.7°, to a slope of 91.3°."


def test_an_even_line_is_left_alone():
    found = align({"slopes": [0, 6, 0.2]})
    assert (found.status, found.changes) == ("even", [])


def test_joints_that_differ_too_much_are_cured_even_below_three_degrees():
    assert align({"slopes": [0, 1, -1.8]}).changes[0].set == {"slopes": [0, 1, 0]}


def test_each_change_makes_a_valid_duty_also_where_z_becomes_w():
    duty = HANDBOOK | {"angle": None, "slopes": [0, 5, 4, 3], "spans": [900, 1300], "arrangement": "W"}
    duties = [duty, duty | SHAKING | {"arrangement": "Z"}, duty | {"slopes": [0, 8, 8.5], "spans": [1200]}]
    for each in duties:
        changes = align(each).changes
        assert changes
        for change in changes:
            after = cardan.select(each | change.set)
            assert after.values["equivalent_angle"] == approx(change.values["equivalent_angle"])


def test_a_shaft_of_a_vehicle():
    duty = {"vehicle": TRUCK, "shafts": {"A": {"angle": 4, "length": 900}, "B": SHAKING}}
    change = align(duty, "B").changes[0]
    assert change.set == {"shafts.B.slopes": [3, 5, 9, 5.5]}
    assert cardan.select(duty | change.set).shafts["B"].values["equivalent_angle"] < 0.6


def test_a_house_warning_on_the_angles_is_heeded(tmp_path):
    rules = tmp_path / "house.yaml"
    rules.write_text("warnings: {steep: {demand: max(angles), capacity: 8}}")
    assert [each.moves[0].part for each in align(SHAKING, rules=rules).changes] == ["output"]


@pytest.mark.parametrize("duty", [HANDBOOK, {"offset": 100, "distance": 1200}, {"speed": 100}])
def test_a_duty_that_cannot_show_a_fault_is_told_what_to_measure(duty):
    with pytest.raises(cardan.InputError, match=r"slopes: is missing.*Measure"):
        align(duty)


def test_the_command(run):
    words = "align slopes=3,5,9,2 spans=900,1300"
    assert "Raise the centre bearing by 48 mm." in run(words).flat
    assert "by 1.89 in." in run(words, "--units imperial").flat
    assert run(words, "--json").json["changes"][0]["set"] == {"slopes": [3, 5, 9, 5.5]}
    assert [run(each).code for each in (words, "align angles=80,80.25")] == [0, 1]


def test_joints_in_different_planes_are_told_the_turn_of_the_yokes(run):
    line = {"slopes": [10, 35, 25], "yaws": [0, 0, 27]}
    text = run("align slopes=10,35,25 yaws=0,0,27").flat
    assert "Turn the rear yoke of section 1 by 74.1°, anticlockwise seen from the input." in text
    # acos(cos 25.326° / cos 25°)
    assert "That alone leaves an equivalent angle of 4.19°." in text
    assert simulated_angle(line | {"phasing": [-74.1]}) == approx(4.19, abs=0.01)


def test_the_turn_of_the_yokes_counts_from_where_they_stand():
    line = {"slopes": [10, 35, 25], "yaws": [0, 0, 27]}
    assert "by 14.1°, anticlockwise" in align(line | {"phasing": [-60]}).notes[0]
    assert not any("different planes" in note for note in align(line | {"phasing": [-74.1]}).notes)


LIFTED = {"slopes": [5, 16, 19], "double_joints": 1, "centre_length": "40in"}


def test_opposite_a_double_joint_the_pinion_is_pointed_along_the_shaft(run, client, write):
    file = write("lifted.yaml", "slopes: [5, 16, 19]\nDouble joints: [1]\ncentre_length: 40in")
    for found in (
        run("align --json slopes=5,16,19 double_joints=1 centre_length=40in").json,
        run("align --json", file).json,
        client.post("/api/align", json={"duty": LIFTED}).json(),
        cardan.align(LIFTED).model_dump(mode="json"),
    ):
        # The shaft slopes by 16°, and the single joint keeps 1° for its needles.
        assert (found["status"], [each["set"] for each in found["changes"]]) == ("curable", [{"slopes": [5, 16, 17]}])
        assert "(on an axle, the pinion) along the shaft" in found["notes"][0]
    fields = {"slopes": "5; 16; 19", "double_joints": "1"}
    assert "to a slope of 17°" in client.post("/view/answer", json={"start": "line", "duty": fields}).text


@pytest.mark.parametrize(("pinion", "status"), [(17, "even"), (17.5, "even"), (17.6, "curable"), (14.4, "curable")])
def test_the_single_joint_may_work_at_one_and_a_half_degrees(pinion, status):
    assert align(LIFTED | {"slopes": [5, 16, pinion]}).status == status


def test_a_double_joint_at_the_axle_and_on_a_vehicle_s_shaft():
    assert align({"slopes": [19, 16, 5], "double_joints": [2]}).changes[0].set == {"slopes": [17, 16, 5]}
    duty = {"vehicle": TRUCK, "shafts": {"A": {"slopes": [5, 16, 19]}, "B": LIFTED}}
    assert align(duty, "B").changes[0].set == {"shafts.B.slopes": [5, 16, 17]}
    assert len(align(duty, "A").joints) == 2


@pytest.mark.parametrize(("value", "message"), [(3, "must name joints from 1 to 2"), ("front", "is not a number")])
def test_a_double_joint_that_is_none_of_the_line_is_refused(value, message):
    with pytest.raises(cardan.InputError, match=f"double_joints: .*{message}"):
        align(LIFTED | {"double_joints": value})
