"""Every way to ask for many duties gives exactly what `select` gives for each."""

import random
import re

import pandas as pd
import pytest

import cardan
from cardan.explain.many import row_cases
from cardan.explain.many.brief_answers import answer_duties
from cardan.read.duty import rows as grouping
from cardan.search import many, pairs
from cardan.tasks.context import context_of
from support import HANDBOOK, TRUCK, json_lines, thorough
from support.batches import RESULT, answer_of_select, answers_in
from support.generators import random_case, random_catalogue

SPOILERS = [{"max_speed": -1}, {"life": None}, {"max_angle": 90}, {"driver": "steam"}, {"power": 5, "torque": 5}]
FIXED = ("share", "sections", "cylinders", "balance_grade", "efficiency", "critical_speed_factor", "phasing")


def varied(rng, value, key=""):
    """The same form with other numbers."""
    if key in FIXED:
        return value
    if isinstance(value, dict):
        return {name: varied(rng, each, name) for name, each in value.items()}
    if isinstance(value, list):
        return [varied(rng, each) for each in value]
    if isinstance(value, str) and value.endswith(" N"):
        return f"{rng.randint(20000, 90000)} N"
    return value * rng.uniform(0.85, 1.3) if type(value) in (int, float) else value


def random_rows(rng):
    duties = []
    for _ in range(thorough(12, otherwise=5)):
        duty = random_case(rng)[0]
        duties += [varied(rng, duty) | (rng.choice(SPOILERS) if rng.random() < 0.1 else {}) for _ in range(4)]
    return rng.sample(duties, len(duties))


def cells_of(value, key="", as_text=False):
    """A duty as the cells of a row, with a column for each key of each load class."""
    if isinstance(value, list) and isinstance(value[0], dict):
        value = dict(enumerate(value, start=1))
    if not isinstance(value, dict):
        return {key: "; ".join(map(str, value)) if as_text and isinstance(value, list) else value}
    parts = [cells_of(each, f"{key}.{name}".lstrip("."), as_text) for name, each in value.items()]
    return {column: cell for part in parts for column, cell in part.items()}


def assert_as_select(rows, duties, catalogue=None, strict=False):
    def faults(message):
        # A column of floats has -1.0 where the duty had -1, and columns have another order than keys.
        return sorted(re.sub(r"(\d)\.0'", r"\1'", message).split())

    for row, duty in zip(rows, duties, strict=True):
        expected = answer_of_select(duty, catalogue, strict)
        if expected["status"] == "error":
            assert faults(row["message"]) == faults(expected["message"]), duty
            expected["message"] = row["message"]
        assert row == expected, duty


def assert_frame_as_select(duties):
    answered = cardan.select_many(pd.DataFrame(map(cells_of, duties)))
    assert_as_select(answers_in(answered), duties)
    return list(answered["status"])


@pytest.mark.parametrize("seed", range(thorough(12)))
def test_a_frame_of_random_duties(seed, monkeypatch):
    rng = random.Random(seed)
    if seed % 2:
        for module, name, small in (
            (many, "NUMBERS_AT_ONCE", 16), (many, "_FEWEST_JOINTS_AT_ONCE", 2), (many, "_FEWEST_PAIRS", 1),
            (pairs, "NUMBERS_AT_ONCE", 500), (row_cases, "_MOST_NUMBERS_WAITING", 100),
        ):  # fmt: skip
            monkeypatch.setattr(module, name, small)
    catalogue = cardan.load_catalogue({0: "swc", 1: "klein", 2: "gwb"}.get(seed) or random_catalogue(rng, 12, 0.08))
    duties, strict = random_rows(rng), seed == 5
    answered = cardan.select_many(pd.DataFrame(map(cells_of, duties)), catalogue, strict=strict)
    monkeypatch.undo()
    assert_as_select(answers_in(answered), duties, catalogue, strict)
    assert answered["status"].nunique() > 1


@pytest.mark.slow_cases
@pytest.mark.parametrize("seed", [20, 21])
def test_a_file_of_random_duties(seed, run, write, tmp_path):
    duties = random_rows(random.Random(seed))
    path = write("in.csv", pd.DataFrame(cells_of(duty, as_text=True) for duty in duties).to_csv(index=False))
    run("batch", path, "-o", tmp_path / "out.jsonl")
    assert_as_select([{key: row[key] for key in RESULT} for row in json_lines(tmp_path / "out.jsonl")], duties)


@pytest.mark.parametrize("seed", range(30, 30 + thorough(2)))
def test_random_duties_that_were_read_one_by_one(seed):
    """As in a sweep and in /api/batch."""
    rng = random.Random(seed)
    duties = [duty for duty in random_rows(rng) if answer_of_select(duty)["status"] != "error"]
    answers = answer_duties(context_of(), [cardan.Duty(**duty) for duty in duties]).records()
    assert_as_select([answer.model_dump(include=set(RESULT)) for answer in answers], duties)


DRIVE = {"torque": 1000, "speed": 1000, "life": 2000}


def spectrum(share=30, **second):
    return [{"share": 70, "torque": 900, "speed": 1000}, {"share": share, "power": 40, "speed": 500} | second]


def truck(**vehicle):
    return {"vehicle": TRUCK | vehicle, "shafts": {"B": {"angle": 3, "length": 1500}}}


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        (DRIVE | {"length": 1500, "offset": 100}, DRIVE | {"length": 1500, "offset": 1500}),
        (
            DRIVE | {"centre_length": 1500, "offset": 90, "side_offset": 9},
            DRIVE | {"centre_length": 500, "offset": 300, "side_offset": 400},
        ),
        (DRIVE | {"spans": [1000, 900], "offset": 100}, DRIVE | {"spans": [100, 90], "offset": 200}),
        (DRIVE | {"angles": [3, 3]}, DRIVE | {"angles": [3, 95]}),
        (DRIVE | {"slopes": [0, 4, 0]}, DRIVE | {"slopes": [-60, 60, 0]}),
        (HANDBOOK, HANDBOOK | {"torque": 0}),
        ({"spectrum": spectrum(), "angle": 5, "life": 2000}, {"spectrum": spectrum(31), "angle": 5, "life": 2000}),
        (
            {"spectrum": spectrum(power=0, speed=0), "angle": 5, "life": 2000},
            {"spectrum": spectrum(speed=0), "angle": 5, "life": 2000},
        ),
        (truck(), truck(gear_low=0.8)),
        (truck(), truck(transfer_high=1.7)),
    ],
)
def test_a_fault_in_the_numbers_of_one_row_is_that_rows_alone(good, bad):
    for duties in ([good, bad, good, bad], [bad, good, good]):
        assert [status == "error" for status in assert_frame_as_select(duties)] == [each is bad for each in duties]


@pytest.mark.parametrize(
    "duty",
    [
        {"motor": {"power": 30, "speed": 970, "ratio": 2}, "distance": 1400, "offset": 90, "life": 9000},
        DRIVE | {"angle": 4, "phasing": ["crossed", "aligned"], "spans": [1200, 1500]},
        {"spectrum": spectrum(), "angles": [3, 5], "life": 2000},
        {"spectrum": spectrum(angle=2), "angle": 4, "phasing": [10], "life": 2000},
        truck() | {"limits": {"mass": 20}, "shafts": {"B": {"angle": 3, "length": 1500, "limits": {"mass": 900}}}},
    ],
)
def test_rows_of_one_form_are_read_once(duty, monkeypatch):
    read, read_cells = [], grouping.read_cells
    monkeypatch.setattr(grouping, "read_cells", lambda *row: read.append(row) or read_cells(*row))
    rng = random.Random(1)
    assert "selected" in assert_frame_as_select([varied(rng, duty) for _ in range(8)])
    assert len(read) == 1
