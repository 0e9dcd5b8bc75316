"""Many duties at once: the answers of select, in the dress of the input."""

import csv
import json
import random
from threading import Event

import openpyxl
import pandas as pd
import pytest

import cardan
from cardan.cancellation import Cancelled, cancelled_when
from cardan.tasks import batch_rows
from support import EXAMPLES, HANDBOOK, PUMP, json_lines, one_joint
from support.batches import LATER, RESULT, answer_of_select

HEADER = "torque,speed,angle,life"


def test_a_file_gives_the_same_across_chunks(run, write, tmp_path, monkeypatch):
    monkeypatch.setattr(batch_rows, "_CELLS_AT_ONCE", 70)
    rng = random.Random(3)
    duties = [PUMP | {"torque": rng.uniform(-200, 1500), "speed": rng.uniform(100, 4000)} for _ in range(40)]
    path = write("in.csv", pd.DataFrame(duties).to_csv(index=False))
    run("batch", path, "--catalogue klein -o", tmp_path / "out.jsonl")
    rows = json_lines(tmp_path / "out.jsonl")
    expected = [answer_of_select(duty, "klein", False) for duty in duties]
    keys = [key for key in RESULT if key != "message"]
    assert [[row[key] for key in keys] for row in rows] == [[each[key] for key in keys] for each in expected]
    assert {row["status"] for row in rows} == {"provisional", "infeasible", "error"}


def test_a_frame_keeps_its_index_and_columns_and_is_not_changed():
    frame = pd.DataFrame([PUMP | {"Order": "008", "status": "open"}] * 2, index=["x", "x"])
    answered = cardan.select_many(frame)
    assert list(answered.columns) == [*PUMP, "Order", "status (input)", *RESULT, *LATER]
    assert (list(answered.index), list(answered["joint"])) == (["x", "x"], ["swc-i-150"] * 2)
    assert list(frame.columns) == [*PUMP, "Order", "status"]
    assert list(cardan.select_many(frame[:0]).columns) == list(answered.columns)


def test_the_pieces_to_order_are_worded():
    # The joint centres lie 2 × 80 mm inside the flanges, and the sliding shaft closes by a third of its 100 mm slip.
    frame = pd.DataFrame([HANDBOOK | {"spans": "1100; 1700", "phasing": "22.5; aligned"}, PUMP, HANDBOOK])
    assert list(cardan.select_many(frame, one_joint(inertia=0.001))["pieces"]) == [
        "span 1100 mm, order 1100 mm, phasing 22.5 deg; span 1700 mm, order 1827 mm, phasing 0 deg",
        "span 1340 mm, order 1467 mm, phasing 0 deg",
        None,
    ]


def test_an_input_column_called_pieces_keeps_its_name(run, write, tmp_path):
    answered = cardan.select_many(pd.DataFrame([PUMP | {"pieces": 4}]))
    assert list(answered.columns) == [*PUMP, "pieces", *RESULT[:-1], "pieces (result)", *LATER]
    assert answered["pieces"][0] == 4
    finished = run("batch", write("in.csv", f"{HEADER},pieces\n1000,1450,7,2000,4\n"), "-o", tmp_path / "out.jsonl")
    assert json_lines(tmp_path / "out.jsonl")[0]["pieces"] == "4"
    assert "the result's is pieces (result)" in finished.flat


def test_work_stops_for_a_client_that_has_left():
    left = Event()
    left.set()
    with cancelled_when(left), pytest.raises(Cancelled):
        cardan.select_many(pd.DataFrame([PUMP]))


def test_the_summary_says_what_was_read_and_what_was_left(run, write, tmp_path):
    text = "Насос,Torque (kNm),RPM,angle,life,Offset\nА,1*,1450,7,2000,5\n"
    words = ("batch", write("in.csv", text, "cp1251"), "--encoding cp1251 -o", tmp_path / "out.jsonl")
    summary = run(*words, "--json").json
    assert summary["read"].endswith("read torque [kNm], RPM as speed [rpm], angle [°] and life [h].")
    assert summary["other_columns"] == ["Насос", "Offset"]
    assert "without their footnotes" in summary["warnings"][1]
    assert "read torque [kNm], RPM as speed" in run(*words).flat


def test_a_frame_is_refused_for_a_unit_far_down():
    with pytest.raises(cardan.InputError, match="row 100: torque: is in 'kNm' here"):
        cardan.select_many(pd.DataFrame([PUMP] * 100).assign(Unit=["Nm"] * 99 + ["kNm"]))


def test_a_spectrum_in_dotted_columns():
    classes = {
        f"spectrum.{n}.{key}": value
        for n in (1, 2)
        for key, value in {"share": 50, "torque": 1000, "speed": 1450}.items()
    }
    assert cardan.select_many(pd.DataFrame([classes | {"angle": 7, "life": 2000}]))["utilisation"][0] == pytest.approx(
        1339.17 / 1373, rel=1e-5
    )


def test_other_columns_pass_through_and_a_near_miss_is_warned_of(run, write, tmp_path):
    finished = run(
        "batch", write("in.csv", f"Customer,{HEADER},Lenght\nA,1000,1450,7,2000,1500\n"), "-o", tmp_path / "out.csv"
    )
    assert "Customer and Lenght (passed through)" in finished.flat
    assert "The column Lenght is not read, but may be length." in finished.flat
    assert "the critical speed, in 1 row without a length" in finished.flat
    assert (
        "Skipped without a length: inertia, critical_speed, min_length and sag." in (tmp_path / "out.csv").read_text()
    )
    with pytest.warns(UserWarning, match="Lenght=length"):
        cardan.select_many(pd.read_csv(tmp_path / "in.csv"))


def test_an_unread_column_of_drivers_is_warned_of(run, write, tmp_path):
    finished = run(
        "batch", write("in.csv", f"{HEADER},Engine,Unit\n1000,1450,7,2000,Diesel,B\n"), "-o", tmp_path / "out.csv"
    )
    assert "The column Engine is not read, but may be driver." in finished.flat


def test_a_bad_row_costs_no_other(run, write, tmp_path):
    path = write(
        "in.csv", f"{HEADER}\n1000,1450,7,2000\nabc,1450,7,2000\n1000,5,1450,7,2000\n1000,1450\n1000,1450,7,2000\n"
    )
    finished = run("batch", path, "-o", tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").open(encoding="utf-8")))
    assert [row["status"] for row in rows] == ["selected", "error", "error", "error", "selected"]
    assert "more cells than the header" in rows[2]["message"]
    assert (finished.code, "row 3: torque: 'abc' is not a number" in finished.flat) == (2, True)


def test_a_german_file_gets_a_german_answer(run, write, tmp_path):
    path = write("in.csv", "Drehmoment;Drehzahl;Winkel;Lebensdauer;Kunde\r\n1.000;1.450;7,0;2.000;Müller\r\n", "cp1252")
    run("batch", path, "-o", tmp_path / "out.csv")
    written = (tmp_path / "out.csv").read_bytes()
    assert written.startswith(b"\xef\xbb\xbf")
    assert (
        "1.000;1.450;7,0;2.000;Müller;selected;swc-i-150;89x4.2;52x2.5;steel;swc-i-150;1;33,7;life;0,975"
        in written.decode()
    )


def test_the_decimal_mark_can_be_stated(run, write, tmp_path):
    path = write("in.csv", "torque;speed;angle;life\n1.000;1.450;7;2000\n")
    assert run("batch", path, "--decimal comma -o", tmp_path / "out.jsonl").code == 0
    assert json_lines(tmp_path / "out.jsonl")[0]["joint"] == "swc-i-150"


def test_text_that_looks_like_a_formula_stays_text(run, write, tmp_path):
    notes = ["=1+1", "+A1", "-A1", "@SUM(A1)", "-5", "008"]
    path = write("in.csv", f"note,{HEADER}\n" + "".join(f"{note},1000,1450,7,2000\n" for note in notes))
    for name in ("out.csv", "out.xlsx"):
        run("batch", path, "-o", tmp_path / name)
    assert [row[0] for row in csv.reader((tmp_path / "out.csv").open())][1:] == [
        "'=1+1",
        "'+A1",
        "'-A1",
        "'@SUM(A1)",
        "-5",
        "008",
    ]
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.iter_rows(min_row=2))
    assert [(row[0].value, row[0].data_type, row[1].value) for row in rows] == [(note, "s", 1000) for note in notes]


def test_the_output_is_whole_or_absent_and_never_the_input(run, write, tmp_path, monkeypatch):
    monkeypatch.setattr(batch_rows, "_CELLS_AT_ONCE", 100)
    text = f"{HEADER}\n" + "1000,1450,7,2000\n" * 80 + '"1000,1450,7,2000\n'
    path, earlier = write("in.csv", text), write("out.csv", "earlier")
    assert "row 82: is not valid CSV" in run("batch", path, "-o", earlier).err
    assert "is also an input" in run("batch", path, "-o", tmp_path / ".." / tmp_path.name / "in.csv").err
    assert "cannot be written" in run("batch", path, "-o", tmp_path / "nowhere" / "out.csv").err
    assert {each.name: each.read_text() for each in tmp_path.iterdir()} == {"in.csv": text, "out.csv": "earlier"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        (f"{HEADER}\n", "has a header but no rows"),
        (f"{HEADER},Unit\n1000,1450,7,2000,lb-ft\n", "cell E2: torque: is in 'lb-ft' here"),
        ("a,b\n1,2\n", "has no header row"),
        (f"{HEADER},Drehzahl\n1,1,1,1,1\n", "Drehzahl: means speed, as the column speed does"),
        ("torque (mm),speed\n1,1\n", "cell A1: torque (mm): 'mm' is the unit of a length"),
    ],
)
def test_faults_of_the_whole_table(run, write, tmp_path, text, message):
    finished = run("batch", write("in.csv", text), "-o", tmp_path / "out.csv")
    assert (finished.code, message in finished.err, (tmp_path / "out.csv").exists()) == (2, True, False)


def test_the_summary_as_json(run, tmp_path):
    summary = json.loads(run("batch", EXAMPLES / "drives.csv", "--json -o", tmp_path / "out.tsv").out)
    assert (summary["statuses"], summary["other_columns"]) == ({"selected": 4}, ["Order", "Customer"])


@pytest.mark.other_program
def test_partitions_on_a_local_dask_cluster():
    dask_frames = pytest.importorskip("dask.dataframe")
    distributed = pytest.importorskip("dask.distributed")
    frame = pd.DataFrame([PUMP | {"torque": torque} for torque in range(-100, 5000, 100)])
    catalogue = cardan.load_catalogue()
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        distributed.Client(cluster),
    ):
        partitions = dask_frames.from_pandas(frame, npartitions=4)
        answered = partitions.map_partitions(
            cardan.select_many, catalogue, meta=cardan.select_many(frame[:0])
        ).compute()
    pd.testing.assert_frame_equal(answered, cardan.select_many(frame))
