"""Words for all rows, and columns whose names are everyday words."""

import json
import warnings

import numpy as np
import pandas as pd
import pytest

import cardan
from cardan.read.duty import rows as grouping
from support import HANDBOOK, PUMP, json_lines
from support.batches import RESULT, answer_of_select, answers_in

MOTOR = {"motor.power": 75, "motor.speed": 1480, "angle": 5, "life": 9000}


@pytest.fixture
def batch(run, write, tmp_path):
    """The summary and the answers for a table."""

    def batch(text, words=""):
        finished = run("batch", write("in.csv", text), words, "-o", tmp_path / "out.jsonl")
        return finished, [{key: row[key] for key in RESULT} for row in json_lines(tmp_path / "out.jsonl")]

    return batch


def test_words_fill_empty_cells_and_absent_columns(batch):
    _, rows = batch("Tag,kW,RPM,Angle\nP1,75,1480,\nP2,90,980,9\nP3,30,1480,\n", "angle=5 life=20000 length=59 in")
    words = {"angle": 5, "life": 20000, "length": "59 in"}
    duties = [{"power": 75, "speed": 1480}, {"power": 90, "speed": 980, "angle": 9}, {"power": 30, "speed": 1480}]
    assert rows == [answer_of_select(words | duty) for duty in duties]


@pytest.mark.parametrize(
    ("cells", "replaced"),
    [
        ({"power": 90}, ["torque"]),
        ({"angles": "3; 4"}, ["angle"]),
        ({"offset": 100, "distance": 1400}, ["angle", "length"]),
        ({"spans": "1100; 1400"}, ["length"]),
        ({"motor.power": 75, "motor.speed": 980}, ["torque", "speed"]),
        ({"spectrum.1.share": 100, "spectrum.1.torque": 500}, ["torque"]),
        ({"spectrum.1.share": 100, "spectrum.1.torque": 500, "spectrum.1.speed": 90}, ["torque", "speed"]),
    ],
)
def test_words_give_way_to_the_alternatives_in_a_row(batch, cells, replaced):
    text = pd.DataFrame([cells, cells, {"name": "bare"}]).to_csv(index=False)
    _, rows = batch(text, " ".join(f"{key}={value}" for key, value in PUMP.items()))
    own = answer_of_select({key: value for key, value in PUMP.items() if key not in replaced} | cells)
    assert own["status"] == "selected"
    assert rows == [own, own, answer_of_select(PUMP)]


def test_a_word_does_not_hide_a_fault_of_the_row(batch):
    finished, rows = batch("torque,speed,Offset,length\n900,900,2000,1500\n900,900,high,1500\n", "angle=5 life=9000")
    assert [row["status"] for row in rows] == ["provisional", "provisional"]
    assert "offset: is more than the " in finished.flat
    assert "The cell under Offset is no value of offset." in rows[1]["message"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("angel=5", "Did you mean angle?"),
        ("life=-1", "life: '-1' is out of range"),
        ("more.csv", "nor KEY=VALUE"),
        ("motor.ratio=4", "no column gives the motor's power"),
    ],
)
def test_a_bad_word_refuses_the_run(run, write, tmp_path, words, message):
    finished = run("batch", write("in.csv", "torque,speed\n1,1\n"), words, "-o", tmp_path / "out.csv")
    assert (finished.code, message in finished.err, (tmp_path / "out.csv").exists()) == (2, True, False)


def test_a_table_without_life_or_angle_is_pointed_to_the_words(batch):
    table = "Power,RPM,Motor,Driven,Spans\n75,1480,M3BP 280,P-101,2\n"
    assert "cardan batch TABLE angle=5 life=20000" in batch(table)[0].flat
    assert json.loads(batch(table, "angle=3 --json")[0].out)["hints"][0].endswith("TABLE life=20000")
    assert batch(table + "90,980,,,\n" * 2)[0].flat.count("row 2 and 2 more: life: is missing") == 1
    assert "Hint" not in batch(table, "angle=3 life=9000")[0].flat


@pytest.mark.slow_cases
@pytest.mark.parametrize(
    ("duty", "header", "cell", "reason"),
    [
        (PUMP, "Driven", "P-101", "holds something else"),
        (MOTOR, "driven", "P-101", "holds something else"),
        (PUMP, "Motor", "ABB M3BP", "holds something else"),
        (MOTOR, "Motor", 4711, "holds something else"),
        (HANDBOOK, "Spans", 2, "holds something else"),
        (PUMP, "Spans", "700; 800", "length says the same"),
        (PUMP, "Offset", 100, "angle says the same"),
        (PUMP, "Max offset", 100, "angle says the same"),
        (HANDBOOK, "Distance", 1400, "Distance=distance"),
        (HANDBOOK, "Distance (m)", 3, "other meanings"),
        (PUMP, "Compressed length", 1600, "Compressed length=compressed_length"),
    ],
)
def test_a_column_that_means_something_else_passes_through_with_a_warning(batch, duty, header, cell, reason):
    frame = pd.DataFrame([duty | {header: cell}, duty | {header: cell}, duty])
    with pytest.warns(UserWarning, match=f"is not read as .*{reason}"):
        answered = cardan.select_many(frame)
    finished, rows = batch(frame.to_csv(index=False))
    assert f"Not read {header} (passed through)" in finished.flat
    assert (finished.code, rows) == (0, answers_in(answered))
    assert rows == [answer_of_select(duty)] * 3


@pytest.mark.slow_cases
@pytest.mark.parametrize(
    ("duty", "header", "cell", "reason"),
    [
        (PUMP, "Driven", "pump", "does not say which"),
        (PUMP, "motor.power", 75, "torque says the same"),
        (PUMP, "distance", 1400, "length says the same"),
        (HANDBOOK, "distance", -3500, "out of range"),
        (PUMP, "limits.sag", 0, "out of range"),
    ],
)
def test_a_cell_that_cannot_be_used_leaves_its_row_provisional_with_its_shaft(batch, duty, header, cell, reason):
    frame = pd.DataFrame([duty | {header: cell}, duty | {header: cell}, duty])
    with pytest.warns(UserWarning, match=f"not read in 2 rows, first in row 1.*{reason}"):
        answered = cardan.select_many(frame)
    finished, rows = batch(frame.to_csv(index=False))
    assert f"The column {header} is not read in 2 rows, first in row 2." in finished.flat
    assert (finished.code, rows) == (3, answers_in(answered))
    expected = answer_of_select(duty)
    assert rows[2] == expected
    assert rows[1]["message"].startswith(f"{expected['message']} The column {header} is not read.".strip())
    assert rows[1] | {"message": ""} == expected | {"message": "", "status": "provisional"}


def test_a_machine_far_below_the_tags_is_read():
    slow = PUMP | {"speed": 100}
    with pytest.warns(UserWarning, match="not read in 300 rows"):
        rows = answers_in(
            cardan.select_many(pd.DataFrame([slow | {"Driven": "P-1"}] * 300 + [slow | {"Driven": "mixer"}]))
        )
    assert (rows[0]["status"], rows[-1]) == ("provisional", answer_of_select(slow | {"driven": "mixer"}))


def test_a_cell_of_a_frame_may_be_an_array():
    rows = answers_in(cardan.select_many(pd.DataFrame([{"Spans": np.array([1100, 1700]), **HANDBOOK}] * 2)))
    assert rows[0] == answer_of_select(HANDBOOK | {"spans": [1100, 1700]})


def test_a_key_in_its_own_spelling_with_an_unknown_unit_leaves_a_doubt(batch):
    _, (row,) = batch("torque,speed,angle,life,distance [km]\n1000,1450,7,2000,3\n")
    assert (row["status"], "is not read as distance" in row["message"]) == ("provisional", True)


def test_an_offset_is_used_in_the_rows_without_an_angle():
    placed = {key: value for key, value in PUMP.items() if key != "angle"} | {"Offset": 300}
    with pytest.warns(UserWarning, match="Offset is not read in row 1"):
        rows = answers_in(cardan.select_many(pd.DataFrame([PUMP | placed, placed])))
    assert rows == [answer_of_select(PUMP), answer_of_select(placed)]


@pytest.mark.parametrize(
    ("duty", "cells"),
    [
        (PUMP | {"speed": 100}, {"Driven": "mixer"}),
        (HANDBOOK, {"Spans": "1100; 1700"}),
        (HANDBOOK, {"Centre length": 3000}),
        (HANDBOOK, {"distance": 3000}),
        (HANDBOOK, {"distance [m]": 3}),
        (PUMP, {"compressed_length": 1600}),
        (PUMP, {"limits.sag": 0.001}),
        (PUMP, {"options.waive": "life"}),
        ({"torque": 1000, "speed": 1450, "life": 2000}, {"Distance": 1400, "Offset": 100}),
    ],
)
def test_a_later_key_that_fits_is_read(duty, cells):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        rows = answers_in(cardan.select_many(pd.DataFrame([duty | cells] * 2)))
    assert rows == [answer_of_select(duty | cells)] * 2 != [answer_of_select(duty)] * 2
    assert rows[0]["status"] != "error"


@pytest.mark.parametrize(
    "duty",
    [
        MOTOR | {"motor.ratio": "12:1:1"},
        {"torque": 1000, "speed": 1450, "life": 2000, "length": 1500, "offset": 100, "side_offset": "some"},
    ],
)
def test_a_duty_that_needs_its_later_keys_has_their_faults(duty):
    expected = answer_of_select(duty)
    assert answers_in(cardan.select_many(pd.DataFrame([duty] * 2))) == [expected] * 2
    assert expected["status"] == "error"


def test_a_column_that_is_not_read_has_no_say_in_the_decimal_mark(batch):
    _, rows = batch("torque;speed;angle;life;length;Offset\n1.000;1.450;7,0;2.000;1.500;2.5\n")
    assert rows[0]["utilisation"] == answer_of_select(PUMP)["utilisation"]


def test_rows_with_tags_stay_together(monkeypatch):
    read, read_cells = [], grouping.read_cells
    monkeypatch.setattr(grouping, "read_cells", lambda *row: read.append(row) or read_cells(*row))
    rows = [PUMP | {"Driven": f"P-{at}", "Motor": f"M{at}", "Spans": at % 3, "Offset": at} for at in range(100, 150)]
    with pytest.warns(UserWarning, match="is not read as"):
        assert set(cardan.select_many(pd.DataFrame(rows))["status"]) == {"selected"}
    assert len(read) == 1
