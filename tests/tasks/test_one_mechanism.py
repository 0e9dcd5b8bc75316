"""Each door gives the same answer to the same input, and a failure leaves nothing behind."""

import re
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pandas as pd
import pytest
from fastapi.testclient import TestClient

import cardan
from cardan.read.duty.words import read_line, read_words
from cardan.tasks.context import context_of
from cardan.web.server import create_app
from support import EXAMPLES, HANDBOOK, PUMP, TRUCK, json_lines, one_joint

PUMP_FILE = EXAMPLES / "pump.yaml"


def test_a_report_and_a_drawing_in_two_threads_leave_each_other_alone():
    before = dict(matplotlib.rcParams)
    with ThreadPoolExecutor(2) as pool:
        reports = pool.submit(lambda: [cardan.report(PUMP) for _ in range(2)])
        sheets = pool.submit(lambda: [cardan.drawing(PUMP, "pdf") for _ in range(3)])
    assert len(reports.result()) == 2
    assert not [sheet for sheet in sheets.result() if b"/Type3" in sheet]
    assert dict(matplotlib.rcParams) == before


def test_compare_still_takes_max_sizes_and_says_that_it_is_idle():
    with pytest.warns(DeprecationWarning, match="max_sizes") as caught:
        table = cardan.compare(PUMP, max_sizes=1)
    assert (caught[0].filename, table.equals(cardan.compare(PUMP))) == (__file__, True)


@pytest.mark.parametrize("options", [{}, {"parts": {}}])
def test_a_document_checks_the_shaft_that_its_duty_names(options):
    assert b"76x2" in cardan.enquiry(PUMP | {"tube": "76x2"}, **options)
    assert b"76x2" in cardan.drawing(PUMP | {"tube": "76x2"}, **options)


def test_a_frame_is_read_as_its_file_is(run, write, tmp_path):
    rows = [
        "a,1000,1450,7,2000,-,n/a",
        "b,1000*,1450,7,2000,1500,-",
        "c,1000,1450,7,2000,k. A.,",
        "Total,3000,1450,7,2000,,",
    ]
    table = write("t.csv", "\n".join(["name,torque,speed,angle,life,length,driver", *rows]))
    run("batch", table, "-o", tmp_path / "out.jsonl")
    with pytest.warns(UserWarning, match="footnotes"):
        frame = cardan.select_many(pd.read_csv(table, keep_default_na=False))
    assert list(frame["status"]) == ["selected", "selected", "selected", "error"]
    assert list(frame["message"]) == [row["message"] for row in json_lines(tmp_path / "out.jsonl")]


@pytest.mark.parametrize(("topic", "own", "bundled"), [("life", "house.life", "life"), ("tube", "tube", "method.tube")])
def test_a_house_file_hides_no_topic(run, write, topic, own, bundled):
    rules = write(f"{topic}.yaml", "values: {twice: {formula: 2 * life}}")
    assert cardan.calc(own, rules=rules, life=4).values["twice"] == 8
    assert run("calc", bundled, "--rules", rules, "--json").json == run("calc", topic, "--json").json


def test_each_shaft_of_a_vehicle_says_what_was_worked_out_for_it(run, write):
    shafts = {"B": {"offset": 100, "distance": 1600}, "C": {"angle": 5, "length": 1500}}
    result = cardan.select({"vehicle": TRUCK, "shafts": shafts})
    assert [result.shafts[name].worked_out for name in "BC"] == [["angle", "length"], []]
    file = write("truck.json", cardan.Duty(vehicle=TRUCK, shafts=shafts).model_dump_json())
    assert len(re.findall(r"Duty +joint angle", run("select", file).out)) == 1


def test_a_sweep_words_its_refused_and_infeasible_points_for_the_reader(run):
    assert "Einheiten" in run("sweep", PUMP_FILE, "--vary offset=100,2000 --lang de").out
    point = cardan.sweep(PUMP, {"speed": [9000]}).points[0]
    assert point.conflict == cardan.select(PUMP | {"speed": 9000}).conflict != []


@pytest.mark.parametrize(
    "command",
    [
        "select {duty} --enquiry {0}/e.html --drawing {0}/no/x.svg",
        "sweep {duty} --vary angle=3,4 --plot {0}/p.svg -o {0}/no/x.csv",
    ],
)
def test_a_file_that_cannot_be_written_leaves_no_half_of_a_set(run, tmp_path, command):
    done = run([word.format(tmp_path, duty=PUMP_FILE) for word in command.split()])
    assert (done.code, list(tmp_path.iterdir()), "Wrote" in done.err) == (2, [], False)


def test_no_nul_reaches_a_page():
    duty = PUMP | {"name": "a\0b"}
    page = TestClient(create_app([context_of()])).post("/view/answer", json={"duty": duty}).content
    assert b"a b" in page
    assert b"\0" not in page + cardan.enquiry(duty, catalogue=one_joint(id="J\0K"))


@pytest.mark.parametrize("line", ["length=59 in angle=7", "length = 59 in angle =7", "length= 59 in, angle = 7,"])
def test_words_are_read_alike_in_a_line_and_as_arguments(line):
    assert read_line(line) == read_words(line.replace(",", "").split()) == {"length": "59 in", "angle": "7"}


def test_python_can_state_an_encoding(write):
    duty = write(
        "duty.yaml", "".join(f"{key}: {value}\n" for key, value in (HANDBOOK | {"name": "Насос"}).items()), "cp1251"
    )
    assert cardan.select(duty, encoding="cp1251").name == "Насос"
    with pytest.raises(cardan.InputError, match="not a known encoding"):
        cardan.select(HANDBOOK, encoding="no such")


def test_an_asterisk_in_an_id_is_no_mark_of_an_estimate():
    page = cardan.enquiry(PUMP, catalogue=one_joint(id="J*")).decode()
    assert "J*" in page and "second-hand" not in page
