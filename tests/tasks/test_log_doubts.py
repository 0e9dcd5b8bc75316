"""A log loses no load, and each doubt about it reaches every door."""

import json
import random
import shlex
from itertools import groupby, pairwise
from math import cos, pi, radians
from statistics import median

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cardan
from cardan.read.duty import log_cells
from support import thorough

H = "Time (s),Torque (Nm),Speed (rpm)"
STAMPED = "Time,Torque (Nm),Speed (rpm)"
DUTY = {"angle": 5, "life": 20000, "length": 1500, "service_factor": 1}
ON_CHANGE = f"{H} / 0,200,900 / 1,210,900 / 2,3000,900 / 3600,200,900 / 3601,205,900 / 3603,200,900 / 3610,200,900"
THOUSANDS = f"{H} / 0,980,900 / 1,1.250,900 / 2,1.310,900 / 3,990,900"
MARKED = f"{H} / 0,1000,900 / 1,-9999,900 / 2,1000,900"


def rating(*classes, speed=900):
    """Klein 8.1 for pairs of a time and a torque, at 5° and for 20,000 h."""
    mean = (sum(time * abs(torque) ** (10 / 3) for time, torque in classes) / sum(time for time, _ in classes)) ** 0.3
    return approx(mean / (2 * cos(radians(5))) * (20000 * speed * 5 / (46.8 * 16667)) ** 0.3, rel=1e-3)


@pytest.fixture
def select(run, write):
    def select(text, words="", name="log.csv", as_json=True):
        typed = {key: str(value) for key, value in DUTY.items() if f"{key}=" not in words}
        path = write(name, text.replace(" / ", "\n"))
        return run(
            ["select", f"spectrum={path}", *map("=".join, typed.items()), *shlex.split(words)], "--json" * as_json
        )

    return select


def found(finished):
    result = finished.json
    return result["status"], result["values"]["required_rating"], [each["could_hide_load"] for each in result["doubts"]]


def test_a_gap_is_read_the_harder_way_unless_it_is_stated(select):
    rest = [(1, 200), (1, 210), (1, 200), (2, 205), (7, 200), (1.5, 200)]
    held, paused = rating((3598, 3000), *rest), rating((1.5, 3000), *rest)
    first = select(ON_CHANGE)
    assert (found(first), first.json["shaft"]["joint"]) == (("selected", held, [True]), "swc-i-225")
    assert found(select(ON_CHANGE, first.json["doubts"][0]["cure"])) == ("selected", held, [])
    assert found(select(ON_CHANGE, "log.gaps=pause")) == ("selected", paused, [])


def test_classes_that_were_read_the_other_way_do_not_pass_for_held_gaps(select):
    saved = select(ON_CHANGE, "log.gaps=pause").json["duty"]
    changed = cardan.select(saved | {"log.gaps": "held"})
    assert (cardan.select(saved).status, changed.status) == ("selected", "provisional")
    assert [each.about for each in changed.doubts] == ["log.gaps"]


def test_a_duty_file_says_what_the_gaps_of_its_log_mean(run, write):
    write("log.csv", ON_CHANGE.replace(" / ", "\n"))
    path = write("duty.yaml", json.dumps(DUTY | {"spectrum": "log.csv", "log": {"gaps": "pause"}}))
    assert [run("select", path, word, "--json").json["shaft"]["joint"] for word in ("", "log.gaps=held")] == [
        "swc-i-200",
        "swc-i-225",
    ]


def test_the_gaps_of_a_clock_are_pauses(select):
    text = f"{H} / 0,200,900 / 1,200,900 / 2,3000,900 / 3600,200,900 / 3601,200,900"
    assert found(select(text)) == ("selected", rating((4, 200), (1, 3000)), [False])


def test_rows_with_one_stamp_share_its_time(select):
    text = f"{H} / 0,3000,900 / 0,3000,900 / 0,200,900 / 1,3000,900 / 1,3000,900 / 1,200,900 / 2,200,900"
    assert found(select(text)) == ("selected", rating((4, 3000), (5, 200)), [])


@pytest.mark.parametrize("is_newest_first", [False, True])
@pytest.mark.parametrize("gaps", ["pause", "held"])
@pytest.mark.parametrize("seed", range(thorough(8)))
def test_the_rows_last_as_a_plain_loop_has_it_however_they_fall_into_blocks(monkeypatch, seed, gaps, is_newest_first):
    rng = random.Random(seed)
    monkeypatch.setattr(log_cells, "_ROWS_AT_ONCE", rng.choice([1, 7, 50, 1000]))
    times = np.cumsum(rng.choices([0, 0, 1, 1, 2, 3, 500], k=rng.choice([30, 200]))).tolist()
    rows = [(time, rng.uniform(100, 3000)) for time in times]
    stamps = [(time, [torque for _, torque in own]) for time, own in groupby(rows, key=lambda row: row[0])]
    steps = [after[0] - before[0] for before, after in pairwise(stamps)]
    usual = median(steps)
    spans = [usual if gaps == "pause" and step > 10 * usual else step for step in steps] + [usual]
    classes = [(span / len(own), torque) for span, (_, own) in zip(spans, stamps, strict=True) for torque in own]
    log = pd.DataFrame(rows[::-1] if is_newest_first else rows, columns=["time", "torque"])
    log["time"] = pd.Timestamp(2026, 3, 1) + pd.to_timedelta(log["time"], unit="s")
    result = cardan.select(DUTY | {"spectrum": log, "speed": 900, "log.gaps": gaps})
    assert (result.values["required_rating"], result.duty["log"]["duration"]) == (rating(*classes), approx(sum(spans)))


@pytest.mark.parametrize(("torques", "joint"), [((9000, 9000), "swc-i-225"), ((9000, -10), "swc-i-200")])
def test_a_signed_speed_reverses_the_load_where_no_torque_is_negative(select, torques, joint):
    rows = " / ".join(f"{at},{torques[at % 2]},{30 - 60 * (at % 2)}" for at in range(40))
    result = select(f"{H} / {rows}", "angle=3 life=500 load=steady" if min(torques) < 0 else "angle=3 life=500").json
    assert (result["shaft"]["joint"], result["duty"]["log"]["direction"] == "both ways") == (joint, min(torques) > 0)


@pytest.mark.parametrize(
    ("cycle", "count", "course"),
    [
        ([(90, 30), (1000, 30)], 10, "pulsating"),
        ([(90, 30), (300, 30), (510, 30), (300, 30)], 10, "pulsating"),
        ([(90, 30), (1000, 30)], 9, None),
        ([(110, 30), (1000, 30)], 20, None),
        ([(90, 30), (490, 30)], 20, None),
        ([(0, 0), (1000, 30)], 20, None),
    ],
)
@pytest.mark.parametrize("rows_at_once", [3, 1000])
def test_ten_rises_of_a_turning_shaft_make_the_load_pulsating(monkeypatch, cycle, count, course, rows_at_once):
    monkeypatch.setattr(log_cells, "_ROWS_AT_ONCE", rows_at_once)
    log = pd.DataFrame([*cycle * count, (1000, 30)], columns=["torque", "speed"]).assign(duration=1)
    result = cardan.select(DUTY | {"spectrum": log})
    fatigue = next(each.verdict for each in result.checks if each.rule == "fatigue")
    assert (result.duty["log"].get("course"), fatigue != "skipped") == (course, bool(course))


@pytest.mark.parametrize(("given", "peak"), [("", 24000), ("peak_torque=5000", 24000), ("peak_torque=26000", 26000)])
def test_a_column_of_peaks_counts_as_the_peak_torque(select, given, peak):
    finished = select(f"{H},Torque max (Nm) / 0,1000,900,1200 / 1,1100,900,24000 / 2,1000,900,", given)
    assert (finished.json["values"]["peak_torque"], finished.json["doubts"]) == (peak, [])
    assert (finished.code, finished.json["shaft"]["joint"]) == (0, "swc-i-225")


def test_another_channels_highest_value_hides_no_load(select):
    assert found(select(f"{H},Oil max (°C) / 0,1000,900,80 / 1,1000,900,81")) == (
        "selected",
        rating((1, 1000)),
        [False],
    )


def test_a_point_among_whole_numbers_is_read_the_harder_way_until_it_is_stated(select):
    harder, first = rating((1, 980), (1, 1250), (1, 1310), (1, 990)), select(THOUSANDS)
    assert found(first) == ("selected", harder, [True])
    assert found(select(THOUSANDS, first.json["doubts"][0]["cure"])) == ("selected", harder, [])
    assert found(select(THOUSANDS, "--decimal point")) == ("selected", rating((1, 980), (2, 1.3), (1, 990)), [])


def test_a_point_far_below_whole_numbers_is_in_doubt_too(select):
    rows = " / ".join(f"{at},{'9.250' if at == 1500 else 900},900" for at in range(1600))
    assert select(f"{H} / {rows}").json["values"]["top_torque"] == 9250


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_totals_are_no_load(select, tmp_path):
    finished = select("Step,Duration (h),Torque (Nm),Speed (rpm) / a,10,1000,900 / b,30,1500,900 / Total,40,2500,1800")
    assert found(finished)[:2] == ("selected", rating((10, 1000), (30, 1500)))
    of_frame = cardan.select(DUTY | {"spectrum": pd.read_csv(tmp_path / "log.csv")})
    assert of_frame.duty["spectrum"] == finished.json["duty"]["spectrum"]


def test_a_step_that_is_called_average_is_not_dropped_in_silence(select):
    rows = " / ".join(f"light,{10 + at % 3},500,900" for at in range(20))
    assert select(f"Step,Duration (h),Torque (Nm),Speed (rpm) / {rows} / Average,30,1500,900").code == 3


def test_a_mark_for_a_missing_value_is_taken_for_a_load_with_a_doubt(select):
    finished = select(MARKED)
    assert (found(finished), "row 3 has -9999" in finished.doubts) == (
        ("selected", rating((2, 1000), (1, 9999)), [True]),
        True,
    )
    assert found(select(MARKED.replace("1,-9999,900 / ", ""))) == ("selected", rating((1, 1000)), [])
    assert select(f"{H} / 0,-990,900 / 1,-999,900").json["doubts"] == []


def test_a_power_near_standstill_is_named_as_the_cause(select):
    text = "Time (s),Power (kW),Speed (rpm) / 0,90,900 / 1,2,0.1 / 2,90,900"
    finished = select(text)
    assert (
        finished.code,
        "row 3 has a power at only 0.1 rpm" in finished.doubts,
        "under 45 rpm" in finished.doubts,
    ) == (1, True, True)
    assert found(select(text.replace("1,2,0.1 / ", ""))) == ("selected", rating((1, 90000 / (30 * pi))), [])


@pytest.mark.parametrize(
    ("speeds", "words", "torque", "speed"),
    [
        # 90,000 W / (980 × 2π / 60 s) = 877 Nm
        (("Speed (rpm)", 900), "motor.power=90 motor.speed=980", 877, 900),
        (("Speed (rpm)", 900), "motor.torque=877", 877, 900),
        (("Speed (rpm)", 900), "motor.power=90 motor.speed=980 motor.ratio=4", 4 * 877, 225),
        (("Speed (%)", 50), "motor.power=90 motor.speed=980 motor.ratio=4", 4 * 877, 122.5),
        (("Channel", 7), "motor.power=90 motor.speed=980", 877, 980),
    ],
)
def test_per_cent_are_read_against_the_motor(select, speeds, words, torque, speed):
    text = f"Time (s),Torque (%),{speeds[0]} / 0,80,{speeds[1]} / 1,95,{speeds[1]}"
    assert "Add the nameplate's figures, as in motor.power=" in select(text, as_json=False).err
    assert found(select(text, words))[:2] == ("selected", rating((1, 0.8 * torque), (1, 0.95 * torque), speed=speed))


def test_two_figures_beside_three_are_read_the_harder_way(select):
    text = "Duration,Torque (Nm),Speed (rpm) / 1:30,1000,900 / 0:15:00,2500,900"
    first = select(text)
    assert found(first) == ("selected", rating((1.5, 1000), (15, 2500)), [True])
    _, in_hours, _, in_minutes = first.json["doubts"][0]["cure"].removesuffix(".").split()
    for written, minutes in ((in_hours, 90), (in_minutes, 1.5)):
        assert found(select(text.replace("1:30", written))) == ("selected", rating((minutes, 1000), (15, 2500)), [])
    assert found(select(text.replace("0:15:00", "0:15"))) == ("selected", rating((90, 1000), (15, 2500)), [])


@pytest.mark.parametrize(
    ("stamps", "doubts"),
    [
        ([f"2026-03-01 08:00:0{at} UTC" for at in (0, 1, 3, 4)], []),
        ([f"2026-03-01T08:00:0{at}Z" for at in (0, 1, 3, 4)], []),
        (
            [
                "2026-10-25 02:59:58 CEST",
                "2026-10-25 02:59:59 CEST",
                "2026-10-25 02:00:01 CET",
                "2026-10-25 02:00:02 CET",
            ],
            [],
        ),
        (
            [
                "25.10.2026 02:59:58 MESZ",
                "25.10.2026 02:59:59 MESZ",
                "25.10.2026 02:00:01 MEZ",
                "25.10.2026 02:00:02 MEZ",
            ],
            [],
        ),
        (["31.12.2026 23:59:58", "31.12.2026 23:59:59", "01.01.2027 00:00:01", "01.01.2027 00:00:02"], []),
        (["01/02/26 11:59:58 PM", "01/02/26 11:59:59 PM", "01/03/26 12:00:01 AM", "01/03/26 12:00:02 AM"], []),
        (["01/02/26 23:59:58", "01/02/26 23:59:59", "02/02/26 00:00:01", "02/02/26 00:00:02"], []),
        (["31-Mar-2026 23:59:58", "31-Mar-2026 23:59:59", "01-Apr-2026 00:00:01", "01-Apr-2026 00:00:02"], []),
        (["23:59:58.5", "23:59:59.5", "00:00:01.5", "00:00:02.5"], []),
    ],
)
def test_stamps_are_read_as_loggers_write_them(select, stamps, doubts):
    rows = " / ".join(f"{stamp},{torque},900" for stamp, torque in zip(stamps, (500, 2000, 500, 500), strict=True))
    assert found(select(f"{STAMPED} / {rows}")) == ("selected", rating((3, 500), (2, 2000)), doubts)


def test_a_step_back_counts_as_one_step(select):
    rows = "2026-10-25 02:59:58,500,900 / 2026-10-25 02:59:59,2000,900 / 2026-10-25 02:00:00,500,900"
    finished = select(f"{STAMPED} / {rows}")
    assert (found(finished), "row 4" in finished.doubts) == (("selected", rating((2, 500), (1, 2000)), [False]), True)


def test_an_empty_row_is_skipped_and_an_empty_torque_is_in_doubt(select):
    assert found(select(f"{H} / 0,1000,900 / ,, / 1,1000,900")) == ("selected", rating((1, 1000)), [])
    for cell in ("", "NaN"):
        finished = select(f"{H} / 0,1000,900 / 1,{cell},900 / 2,1000,900")
        assert found(finished) == ("provisional", rating((1, 1000)), [True])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "log.lvm",
            "LabVIEW Measurement\t / ***End_of_Header***\t / "
            "X_Value\tTorque (Nm)\tSpeed (rpm) / 0\t1000\t900 / 1\t1000\t900",
        ),
        ("log.dat", "Time[s] Torque[Nm] Speed[rpm] / 0  1000 900 / 1 1000   900"),
        ("log.asc", f"{H} / 0,1000,900 / 1,1000,900"),
        ("log.log", f"Time,Event,Speed / 0,start,0 / 5,alarm,900 /  / {H} / 0,1000,900 / 1,1000,900 / 2,1000,900"),
    ],
)
def test_the_files_of_loggers_are_read(select, name, text):
    assert found(select(text, name=name))[:2] == ("selected", rating((1, 1000)))


@pytest.mark.parametrize(
    "command", ["select", "check --joint swc-250", "options", "compare", "sweep --vary angle=4,5", "align"]
)
def test_each_command_shows_the_doubt(run, write, command):
    path = write("log.csv", MARKED.replace(" / ", "\n"))
    words = f"{command} spectrum={path} life=2000 " + ("slopes=0,5,0" if command == "align" else "angle=5")
    assert ("has -9999" in run(words).flat, "has -9999" in run(words, "--json").doubts) == (True, True)


def test_python_and_the_documents_have_the_doubt(write):
    duty = DUTY | {"spectrum": write("log.csv", MARKED.replace(" / ", "\n"))}
    with pytest.warns(UserWarning, match="has -9999"):
        result = cardan.select(duty)
    assert ["has -9999" in each.message for each in result.doubts] == [True]
    assert cardan.select(result.duty).doubts == result.doubts
    assert cardan.compare(result.duty).attrs["doubts"] == [each.model_dump() for each in result.doubts]
    assert ("has -9999" in cardan.report(result.duty), b"has -9999" in cardan.enquiry(result.duty)) == (True, True)


def test_the_doubt_travels_with_the_classes_over_http(client):
    def read(**query):
        return client.post("/api/spectrum", params=query, content=THOUSANDS.replace(" / ", "\n")).json()

    reply = read()
    duty = DUTY | reply["duty"]
    assert client.post("/api/select", json={"duty": duty}).json()["doubts"] == reply["doubts"] != []
    assert client.post("/api/batch", json={"duties": [duty]}).json()["rows"][0]["doubts"] == reply["doubts"]
    assert read(decimal="comma")["doubts"] == []


def test_a_doubt_is_in_the_readers_language(select):
    assert "hat -9999" in " ".join(select(MARKED, "--lang de", as_json=False).out.split())


@pytest.mark.parametrize(("name", "read"), [("map.csv", pd.read_csv), ("map.xlsx", pd.read_excel)])
@pytest.mark.parametrize(("text", "subject"), [(MARKED, "column 'Torque (Nm)'"), (f"{H} / 0,900,900 / 1,950,900", "")])
def test_the_table_of_a_sweep_names_its_doubts(run, write, tmp_path, name, read, text, subject):
    log = write("log.csv", text.replace(" / ", "\n"))
    assert run(f"sweep spectrum={log} life=2000 --vary angle=4,5 -o", tmp_path / name).code == 0
    assert list(read(tmp_path / name)["doubts"].fillna("")) == [subject] * 2
