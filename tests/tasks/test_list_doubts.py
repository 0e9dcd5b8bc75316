"""A list of drives loses no load, each cure works as it is written, and the table that comes back can be passed on."""

import csv
import io
import random
import re
import shlex

import openpyxl
import pandas as pd
import pytest
import xlwt
from pytest import approx

import cardan
from support import json_lines, thorough

WORDS = {"angle": 5, "life": 20000, "length": 1500, "service_factor": 2}
GEARED = {"power": 30, "speed": 58.8}
CRUSHER = {"angle": 3, "life": 500, "length": 1500}
SERVICE_FACTORS = "Tag,kW,RPM,Service Factor,driven / C1,90,100,1.15,crusher / C2,90,100,3.5,crusher"


@pytest.fixture
def batch(run, write, tmp_path):
    def batch(table, *options, words=WORDS, output="out.jsonl"):
        source = write("in.csv", table.replace(" / ", "\n")) if isinstance(table, str) else table
        typed, path = [f"{key}={value}" for key, value in words.items()], tmp_path / output
        finished = run(["batch", str(source), *typed, *options, "-o", str(path), "--json"])
        return finished, json_lines(path) if path.suffix == ".jsonl" else path

    return batch


def rows_in(path):
    if path.suffix == ".csv":
        return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))
    header, *rows = openpyxl.load_workbook(path).worksheets[0].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def assert_answers(row, duty, status="selected"):
    """The duty is typed out for `select`, which reads no table."""
    result = cardan.select(duty)
    assert (row["status"], row["joint"]) == (status, result.shaft.joint)
    assert row["shaft_torque"] == approx(result.values["top_torque"])


@pytest.mark.parametrize(
    ("header", "cell"),
    [*((each, 25) for each in ("Ratio", "Getriebe", "Reducer", "GR")), ("Drum rpm", 58.8), ("Shaft rpm", 58.8)],
)
def test_a_gear_behind_a_motor_is_read(batch, header, cell):
    finished, (row,) = batch(f"Tag,kW,RPM,{header} / C1,30,1470,{cell}")
    # 30,000 W / (1470 / 25 × 2π / 60 s) = 4872 Nm
    assert (row["status"], row["joint"], row["shaft_torque"]) == ("selected", "swc-i-200", approx(4872, abs=0.5))
    assert (row["shaft_speed"], row["doubts"], finished.json["doubts"]) == (approx(58.8), [], [])


@pytest.mark.parametrize(
    "table",
    [
        "Equipment No,Rated Output (kW),Full Load Speed (rpm) / P1,30,980",
        "Tag,Nennleistung [kW],Nenndrehzahl [1/min] / P1,30,980",
        "Tag,Place,Qty,kW,RPM,Volt / P1,Hall 2,4,30,980,400",
    ],
)
def test_a_usual_list_is_read_without_a_doubt(batch, table):
    finished, (row,) = batch(table)
    assert (row["status"], row["joint"], finished.json["doubts"]) == ("selected", "swc-i-120", [])


@pytest.mark.parametrize(
    ("table", "duty"),
    [
        ("Tag,Torque,Speed,Ratio / C1,194.88,1470,25", {"torque": 4872, "speed": 58.8}),
        ("Tag,kW,RPM,i / C1,30,1470,25", GEARED),
        ("Tag,kW,RPM,n2 / C1,30,1470,58.8", GEARED),
        ("Tag,kW,RPM,Gearbox / C1,30,1470,K87", {"power": 30, "speed": 1470}),
        ("Tag,kW,RPM,Starting torque (%) / C1,30,1470,250", {"power": 30, "speed": 1470}),
        ("Tag,kW,RPM,Belts / C1,30,1470,3", {"power": 30, "speed": 1470}),
        ("Tag,Torque,Speed,Working offset / C1,1000,900,40", {"torque": 1000, "speed": 900}),
        ("Tag;Leistung [kW];Drehzahl;Wrap / P-2;7,5;960;8", {"power": 7.5, "speed": 960}),
        ("Tag,Torque,Speed,Peak torque / C1,3000,100,2.8", {"torque": 3000, "speed": 100}),
        ("Tag,kW,RPM,Peak torque / C1,30,980,tbd", {"power": 30, "speed": 980}),
    ],
)
def test_an_open_doubt_is_in_its_row_and_its_cure_settles_it(batch, table, duty):
    finished, (row,) = batch(table)
    (doubt,) = row["doubts"]
    header = re.split("[,;]", table.split(" / ")[0])[-1]
    assert (finished.code, row["status"], doubt["could_hide_load"]) == (3, "provisional", True)
    assert (doubt["about"], doubt["message"] in row["message"]) == (f"column '{header}'", True)
    assert [each["about"] for each in finished.json["doubts"]] == [doubt["about"]]
    finished, (row,) = batch(table, *shlex.split(" ".join(re.findall(r'--column "[^"]*"', doubt["cure"]))))
    assert_answers(row, WORDS | duty)
    assert finished.json["doubts"] == []


def test_a_row_without_a_cell_in_the_doubted_column_is_not_in_doubt(batch):
    rows = batch("kW,RPM,i / 30,1470,25 / 30,1470, / 30,1470,- / 30,1470,direct")[1]
    assert [row["status"] for row in rows] == ["provisional", *["selected"] * 3]


@pytest.mark.parametrize("direct", ["", "-"])
def test_a_gear_far_below_the_direct_drives_is_in_doubt(batch, direct):
    rows = batch("kW,RPM,i" + f" / 30,1470,{direct}" * 300 + " / 30,1470,25")[1]
    assert [row["status"] for row in rows] == ["selected"] * 300 + ["provisional"]
    assert batch("kW,RPM,i" + f" / 30,1470,{direct}" * 300)[0].json["doubts"] == []


def test_a_motors_service_factor_does_not_replace_the_machines(batch):
    duty = CRUSHER | {"power": 90, "speed": 100, "driven": "crusher"}
    low, usual = batch(SERVICE_FACTORS, words=CRUSHER)[1]
    assert (low["joint"], [each["could_hide_load"] for each in low["doubts"]], usual["doubts"]) == (
        "swc-250",
        [True],
        [],
    )
    assert_answers(usual, duty | {"service_factor": 3.5})
    assert_answers(batch(SERVICE_FACTORS, *shlex.split(low["doubts"][0]["cure"]), words=CRUSHER)[1][0], duty)
    as_meant = batch(SERVICE_FACTORS, "--column", "Service Factor=service_factor", words=CRUSHER)[1][0]
    assert (as_meant["joint"], as_meant["doubts"]) == ("swc-i-200", [])


def test_the_fewest_sizes_are_chosen_for_the_harder_reading_too(batch):
    table = SERVICE_FACTORS.rpartition(" / ")[0]
    assert batch(table, "--max-sizes", "1", words=CRUSHER)[1][0]["joint"] == "swc-250"


def test_the_cure_for_an_ambiguous_number_is_in_the_columns_unit(batch):
    (row,) = batch('Tag,Torque (lb-in),Speed / C1,"12,500",900')[1]
    figures = re.search(r"Write (\S+) or (\S+)\.$", row["message"]).groups()
    torques = [batch(f"Tag,Torque (lb-in),Speed / C1,{each},900")[1][0]["shaft_torque"] for each in figures]
    # 1 lb-in = 0.112985 Nm
    assert torques == approx([12.5 * 0.112985, 12500 * 0.112985], rel=1e-5)


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
def test_a_life_in_a_format_of_hours_is_read_by_its_stored_value(batch, write, output):
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("drives")
    for column, (header, cell) in enumerate({"kW": 30, "RPM": 58.8, "life": 20000 / 24}.items()):
        sheet.write(0, column, header)
        sheet.write(1, column, cell, xlwt.easyxf(num_format_str="[h]" if header == "life" else "General"))
    book.save(stream)
    answered = batch(write("in.xls", stream.getvalue()), words=WORDS | {"life": 1}, output=output)[1]
    assert rows_in(answered)[0]["joint"] == batch(answered, words=WORDS | {"life": 1})[1][0]["joint"] == "swc-i-200"


TO_PASS_ON = (
    "Tag,kW,RPM,Ratio,Peak torque,Note,sized_by / Pump house,,,,,, / 008,30,980,1,tbd,see 2*,JS / "
    "C1,30*,1470,25,-,=A1,JS / * at full load,,,,,,"
)


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
def test_the_table_comes_back_with_its_own_cells_and_rounded_figures(batch, output):
    finished, path = batch(TO_PASS_ON, output=output)
    heading, pump, conveyor, note = rows_in(path)
    assert (finished.code, finished.json["statuses"]) == (3, {"provisional": 1, "selected": 1})
    assert [(each["Tag"], each["status"] or None) for each in (heading, note)] == [
        ("Pump house", None),
        ("* at full load", None),
    ]
    assert [pump[key] for key in ("Tag", "Peak torque", "sized_by", "doubts")] == [
        "008",
        "tbd",
        "JS",
        "column 'Peak torque'",
    ]
    assert [conveyor[key] for key in ("kW", "Peak torque", "sized_by (result)")] == ["30*", "-", "life"]
    result = cardan.select(WORDS | GEARED)
    assert [float(conveyor[key]) for key in ("cost", "shaft_torque", "shaft_speed", "life_reached")] == [
        round(result.shaft.cost, 2), 4872, 58.8, approx(result.values["life_reached"], abs=1),
    ]  # fmt: skip


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize(
    "table", [TO_PASS_ON, "kW,RPM,Belts,cost / 30,980,3,17 / 900,98000,,", "Torque in kNm / torque,speed / 3,90"]
)
def test_the_output_fed_back_gives_the_same_answers_and_no_new_doubt(batch, table, output):
    first, rows = batch(table)
    again, fed_back = batch(batch(table, output=output)[1])
    keys = ("status", "joint", "tube", "cost", "message")
    assert [[row[key] for key in keys] for row in fed_back] == [[row[key] for key in keys] for row in rows]
    assert [each["could_hide_load"] for each in again.json["doubts"]] == [
        each["could_hide_load"] for each in first.json["doubts"]
    ]


def test_a_subheading_in_a_frame_gets_no_answer():
    frame = pd.DataFrame({"Tag": ["Pump house", "P1", "P-2"], "kW": [None, 30, None], "RPM": [None, 980, None]})
    frame.loc[1, list(WORDS)] = list(WORDS.values())
    with pytest.warns(UserWarning, match="taken for subheadings"):
        answered = cardan.select_many(frame)
    assert (list(answered["status"]), len(answered.attrs["doubts"])) == ([None, "selected", "error"], 1)


def test_a_workbook_says_what_its_answers_rest_on(batch):
    path = batch("Tag,kW,RPM,Belts / C1,30,980,3", output="out.xlsx")[1]
    lines = [f"{topic}: {text}" for topic, text in openpyxl.load_workbook(path)["About the results"].values]
    result = cardan.select(WORDS | GEARED)
    for expected in (
        f"Catalogue: swc (digest {result.catalogue_digest})",
        f"Rules: digest {result.rules_digest}",
        "For empty cells: angle = 5 °; life = 20000 h",
        "Doubt: The column Belts is not read",
        "driver = electric",
        "Basis: joint",
    ):
        assert any(expected in line for line in lines), expected


@pytest.mark.parametrize("seed", range(thorough(6)))
def test_sized_by_is_among_the_rules_that_bar_the_next_cheaper_size(seed):
    rng = random.Random(seed)
    duties = [
        {
            "torque": 10 ** rng.uniform(1.5, 4.7),
            "speed": 10 ** rng.uniform(1, 3.6),
            "angle": rng.uniform(1, 14),
            "life": 10 ** rng.uniform(2, 4.5),
            "length": rng.uniform(600, 5000),
            "service_factor": rng.uniform(1, 4),
        }
        for _ in range(25)
    ]
    answered = cardan.select_many(pd.DataFrame(duties))
    for duty, joint, rules in zip(duties, answered["joint"], answered["sized_by"], strict=True):
        # Nothing is cheaper than the smallest size, though `select` may tell why a larger one did not win.
        barring = [] if joint == "swc-i-58" else cardan.select(duty).sized_by
        assert (set(rules.split(", ")) <= set(barring)) if rules else not barring, duty
    assert answered["sized_by"].nunique() > 1
