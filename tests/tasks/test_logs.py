"""A log gives classes that do the damage of its rows, and that no rule finds easier than they."""

import io
import math
import re
import warnings

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cardan
from cardan import limits
from support import EXAMPLES, checks_of, thorough
from support.workbooks import by_openpyxl

REST = {"life": 20000, "length": 1500}
SOFT_COUPLING = {"inertias": {"input": 1, "output": 1}, "coupling_stiffness": 9000}
WORDS = "life=20000 length=1500 --json"


def rating_of_rows(durations, torques, speeds, angles, life=20000):
    """Klein 8.1, summed row by row."""
    damage = 0
    for duration, torque, speed, angle in zip(durations, torques, speeds, angles, strict=True):
        bend = max(abs(angle), 3)
        rating = abs(torque) / (2 * math.cos(math.radians(bend))) * (life * abs(speed) * bend / (46.8 * 16667)) ** 0.3
        damage += duration * rating ** (10 / 3)
    return (damage / sum(durations)) ** 0.3


def random_log(seed, count):
    rng = np.random.default_rng(seed)
    speed = rng.uniform(0 if seed % 2 else 300, 1500, count) * rng.choice([1, 1, 1, -1, seed % 3 > 0], count)
    torque = rng.lognormal(6, rng.uniform(0.05, 1), count) * rng.choice([1, -1, 1, seed % 4 > 0], count)
    angle = rng.uniform(0, 8, count) if seed % 3 else np.minimum(9000 / (abs(speed) + 1), 20)
    return pd.DataFrame(
        {"time": np.cumsum(rng.uniform(0.5, 1.5, count)), "torque": torque, "speed": speed, "angle": angle}
    )


def durations_of(times):
    steps = np.diff(times)
    median = np.median(steps)
    return [*np.where(steps > 10 * median, median, steps), median]


@pytest.mark.parametrize("seed", range(thorough(24, otherwise=4)))
def test_the_classes_do_the_damage_of_the_rows_and_no_rule_finds_them_easier(seed):
    log = random_log(seed, 900)
    log.loc[500:, "time"] += 3600
    durations = durations_of(log["time"])
    line = {"angles": [3, 6], "inertias": {"input": 30, "output": 30}} if seed % 4 == 1 else {}
    rows = log.drop(columns="time").abs().assign(share=np.array(durations) / sum(durations) * 100)
    of_log, of_rows = (
        cardan.check(
            REST | line | {"spectrum": spectrum, "load": "reversing"} | gaps,
            joint="swc-i-200",
            tube="127x6",
            sections=1,
        )
        for spectrum, gaps in ((log, {"log.gaps": "pause"}), (rows.to_dict("records"), {}))
    )
    assert len(of_log.classes) <= 100
    expected = rating_of_rows(durations, log["torque"], log["speed"], log["angle"])
    assert of_log.values["required_rating"] == approx(expected, rel=1e-4)
    judged = [each for each in of_rows.checks if each.utilisation and not each.is_warning and each.rule != "life"]
    assert len(judged) > 8
    for check in judged:
        found = checks_of(of_log)[check.rule].utilisation
        assert check.utilisation * (1 - 1e-9) <= found <= check.utilisation * (math.inf if line else 1.06), check.rule


def test_a_file_of_several_blocks_gives_the_sum_over_its_rows(run, write):
    log = random_log(5, 200_000).round({"time": 2, "torque": 1, "speed": 1, "angle": 2})
    # The first block has shorter steps than the rest, so it cannot tell which steps are pauses.
    log["time"] = np.cumsum(np.where(log.index < 90_000, 0.1, np.where(log.index % 100, 2, 50)))
    lines = log.to_csv(index=False, sep=";", decimal=",").splitlines()
    assert sum(map(len, lines)) > 1.2 * 2 * limits.MEGABYTE
    finished = run(f"select spectrum={write('log.csv', chr(10).join(lines))} {WORDS}")
    durations = durations_of(log["time"])
    expected = rating_of_rows(durations, log["torque"], log["speed"], log["angle"])
    assert finished.json["values"]["required_rating"] == approx(expected, rel=1e-4)
    assert finished.json["duty"]["log"]["duration"] == approx(sum(durations), rel=1e-5)


@pytest.mark.parametrize(
    ("header", "times", "when"),
    [
        ("Time (s)", ["0.0", "0.5", "2.0", "3.0"], "0.5 s"),
        ("Zeit [ms]", ["0", "500", "2000", "3000"], "500 ms"),
        ("Seconds", ["0", "0.5", "2", "3"], "0.5 Seconds"),
        ("Time", ["23:59:59", "23:59:59.5", "00:00:01", "00:00:02"], "23:59:59.5"),
        ("Time", ["11:59:59 AM", "11:59:59.5 AM", "12:00:01 PM", "12:00:02 PM"], "11:59:59.5 AM"),
        ("Timestamp", [f"2026-03-01T08:00:0{each}+01:00" for each in (0, 0.5, 2, 3)], "2026-03-01T08:00:00.5+01:00"),
        ("Time", [f"2026-03-01 08:00:0{each:.2f}" for each in (0, 0.5, 2, 3)], "2026-03-01 08:00:00.50"),
        ("Zeitstempel", [f"13.03.2026 08:00:0{each}" for each in (0, 0.5, 2, 3)], "13.03.2026 08:00:00.5"),
        ("Duration", ["0.5", "1.5", "1", "1"], "row 3"),
    ],
)
def test_each_way_to_write_the_time(run, write, header, times, when):
    rows = "".join(f"{time},{torque},300\n" for time, torque in zip(times, (1000, -1400, 500, 0), strict=True))
    duty = run(f"select spectrum={write('log.csv', f'{header},Torque,Speed{chr(10)}{rows}')} angle=5 {WORDS}").json[
        "duty"
    ]
    # The steps are 0.5, 1.5 and 1 s, and the last row lasts as long as their median.
    assert [(each["share"], each["torque"]) for each in duty["spectrum"]] == [
        (12.5, 1000),
        (37.5, 1400),
        (25, 500),
        (25, 0),
    ]
    assert (duty["log"]["duration"], duty["log"]["top_at"]) == (4, when)


def test_the_answer_says_what_was_found_and_its_duty_gives_it_again(run, write):
    torques = [2000] * 100 + [1000] * 899 + [-201]
    path = write(
        "log.csv", "t [min],M [Nm],n [rpm]\n" + "".join(f"{at},{each},100\n" for at, each in enumerate(torques))
    )
    finished = run(f"select spectrum={path} angle=5 driven=conveyor life=20000 length=1500")
    # 100 × 2^(10/3) = 1008 against 899 × 1 and 0.005
    for words in (
        "covers 16.67 hours",
        "2000 Nm, at 0 min",
        "log reverses",
        "does 52.9 % of",
        "factor 1.35 comes on top",
    ):
        assert words in finished.flat
    assert "follows from the log (load = reversing)" in finished.flat
    result = cardan.select({"spectrum": path, "angle": 5, **REST})
    assert checks_of(result)["fatigue"].demand == 2000
    assert cardan.select(result.duty) == result
    assert "Torque over the share of the time" in cardan.report(result.duty)


@pytest.mark.parametrize(
    ("lowest", "more", "load"),
    [
        (-200, {}, "steady"),
        (-201, {}, "reversing"),
        (-201, {"driven": "press"}, "reversing"),
        (-200, {"driven": "press"}, "pulsating"),
    ],
)
def test_a_torque_beyond_a_tenth_of_the_top_in_both_directions_reverses(lowest, more, load):
    log = pd.DataFrame({"Hours": [7, 3], "torque": [2000, lowest]})
    result = cardan.select({"spectrum": log, "speed": 100, "angle": 5, **REST, **more})
    assert {each.key: each.value for each in result.assumptions}["load"] == load
    assert checks_of(cardan.select(result.duty | {"load": "steady"}))["fatigue"].verdict == "skipped"


def test_power_gives_the_torque_of_each_row():
    log = pd.DataFrame(
        {"P (hp)": [100, -100, 0], "rpm": [1000, 500, 0]}, pd.date_range("2026-01-01", periods=3, freq="h")
    )
    duty = cardan.select({"spectrum": log, "angle": 5, **REST}).duty
    # 74,569.987 W / (1000 × 2π / 60 s) = 712.09 Nm
    assert [each["torque"] for each in duty["spectrum"]] == approx([712.09, 1424.18, 0], abs=0.01)
    assert (duty["log"]["duration"], duty["log"]["direction"]) == (3 * 3600, "both ways")
    steady = cardan.select({"spectrum": log.drop(columns="rpm"), "speed": 1000, "angle": 5, **REST})
    assert steady.values["top_torque"] == approx(712.09, abs=0.01)


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("40,OVL,300", "row 42: torque: 'OVL' is not a number"),
        ("40,,300", "row 42: torque is empty"),
        ("40,1,000,300", "row 42: This row has more cells"),
        ("40,900", "row 42: speed is empty"),
        ("40,inf,300", "row 42: torque"),
    ],
)
def test_a_row_that_cannot_be_read_is_named_and_the_answer_is_provisional(run, write, row, fault):
    rows = ["time,torque,speed", *(row if at == 40 else f"{at},900,300" for at in range(200))]
    finished = run(f"select spectrum={write('log.csv', chr(10).join(rows))} angle=5 {WORDS}")
    assert (finished.code, finished.json["duty"]["log"]["unread_rows"], fault in finished.doubts) == (3, 1, True)
    assert cardan.check(finished.json["duty"], joint="swc-i-200").status == "provisional"
    assert "Rows of the log that could not be read: 1." in " ".join(finished.json["notes"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,torque / 0,9 / 1,x / 2,9", "1 of its 3 rows cannot be read"),
        ("Time (h),torque / 70,9 / 20,8 / 10,7", '--column "Time (h)=duration [h]"'),
        ("time,torque / 5,9 / 5,8", "does not run forward"),
        ("time,torque / 0,0 / 1,0", "has no row that lasts"),
        ("time,speed / 0,1", "no column of torque or power"),
        ("torque,speed / 1,1", "no column of share, time or duration"),
        ('time,torque / 0,"9 / 1,9', "Close each quote"),
        ("time,torque", "has a header but no rows"),
        ("time;torque / 0;1.450 / 1;1.460", "is ambiguous"),
    ],
)
def test_a_log_that_cannot_be_used_is_refused(run, write, text, message):
    finished = run(f"select spectrum={write('log.csv', text.replace(' / ', chr(10)))} speed=9 angle=5 {WORDS}")
    assert (finished.code, message in finished.err) == (2, True)


def test_a_workbook_a_frame_a_duty_file_and_an_upload_agree(run, write, client, tmp_path):
    rows = [["Sample", "Ch1", "Ch2"], *([at, 1 + at % 7, 300] for at in range(150))]
    columns = {"Sample": "time [ms]", "Ch1": "torque [kNm]", "Ch2": "speed"}
    options = [word for pair in columns.items() for word in ("--column", "=".join(pair))]
    write("log.xlsx", by_openpyxl(rows))
    path = write("duty.yaml", "spectrum: log.xlsx\nangle: 5\nlife: 20000\nlength: 1500\n")
    expected = run(["select", str(path), *options, "--json"]).json["duty"]
    assert "torque [kNm] 1000 Nm | 2000 Nm" in run(["select", str(path), *options, "--preview"]).flat
    assert "is also an input" in run(["compare", str(path), *options, "-o", str(tmp_path / "log.xlsx")]).err
    frame = pd.DataFrame(rows[1:], columns=rows[0])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert cardan.select({"spectrum": frame, "angle": 5, **REST}, columns=columns).duty == expected
    reply = client.post("/api/spectrum", content=frame.to_csv(index=False), params={"columns": options[1::2]})
    assert (
        client.post("/api/select", json={"duty": reply.json()["duty"] | REST | {"angle": 5}}).json()["duty"] == expected
    )
    named = client.post("/api/select", json={"duty": {"spectrum": str(tmp_path / "log.xlsx"), "angle": 5, **REST}})
    assert "must be a list of load classes" in named.text


def test_a_shaft_of_a_vehicle_has_its_own_log():
    log = pd.read_csv(io.StringIO("Hours,torque,speed\n7,500,1500\n3,-900,500"))
    result = cardan.select(
        {
            **cardan.select(EXAMPLES / "truck-4x2.yaml").duty,
            "shafts": {"B": {"spectrum": log, "angle": 5, "life": 3000}},
        }
    )
    expected = rating_of_rows([7, 3], [500, 900], [1500, 500], [5, 5], 3000)
    found = result.shafts["B"].values
    assert found["required_rating"] == approx(expected * found["shock_factor"])


@pytest.mark.parametrize("stamp", ["2026-03-01 08:00:40", "2026-13-01 08:00:40", "2026-03-01 08:00:4x", "no time"])
def test_a_stamp_is_read_in_any_column_or_named(run, write, stamp):
    stamps = [stamp if at == 40 else f"2026-03-01 08:00:{at:02}" for at in range(60)]
    rows = "".join(f"{900 + at},{each},300\n" for at, each in enumerate(stamps))
    finished = run(f"select spectrum={write('log.csv', f'torque,time,speed{chr(10)}{rows}')} angle=5 {WORDS}")
    log, is_good = finished.json["duty"]["log"], stamp == "2026-03-01 08:00:40"
    assert (log["duration"], log["top_at"], "unread_rows" in log) == (60, "2026-03-01 08:00:59", not is_good)
    assert (f"row 42: '{stamp}' is not written like" in finished.doubts) != is_good


@pytest.mark.parametrize(
    ("text", "words", "column", "meaning"),
    [
        ("Share,Torque,Speed,Deg / 70,900,300,4 / 30,1400,200,6", "", "Deg", "angle [Deg]"),
        ("Time,Torque,Hz / 0,900,5 / 1,1400,4", "angle=5", "Hz", "speed [Hz]"),
        ("Time (h),Torque,Speed / 30,1400,300 / 70,900,300", "angle=5", "Time (h)", "duration [h]"),
        (
            "Hours,Nm,RPM" + "".join(f" / {2**at},{1400 - at},300" for at in range(10)),
            "angle=5",
            "Hours",
            "duration [Hours]",
        ),
    ],
)
def test_a_doubtful_column_makes_the_answer_provisional_until_it_is_settled(run, write, text, words, column, meaning):
    command = ["select", f"spectrum={write('log.csv', text.replace(' / ', chr(10)))}", *f"{words} {WORDS}".split()]
    guessed = run(command)
    assert (guessed.code, f'--column "{column}={meaning}"' in guessed.doubts) == (3, True)
    assert guessed.json["duty"]["log"]["doubtful_columns"] == column
    assert cardan.select(guessed.json["duty"]).status == "provisional"
    assert run([*command, "--column", f"{column}={meaning}"]).code == 0


@pytest.mark.parametrize(
    ("hours", "duration"), [(range(1200, 1220), 20), ([1, 10, 100], 111), ([0, 1, 3], 4.5), ([*range(20), 19], 20)]
)
def test_hours_are_told_from_the_readings_of_a_counter(hours, duration):
    result = cardan.select(
        {"spectrum": pd.DataFrame({"Hours": hours, "torque": 900}), "speed": 300, "angle": 5, **REST}
    )
    assert (result.status, result.duty["log"]["duration"]) == ("selected", duration * 3600)


def test_a_column_option_serves_the_one_scenario_that_has_a_table(run, write):
    write("log.csv", "Hours,Md,speed\n7,900,300\n3,1400,200")
    logged = write("logged.yaml", "spectrum: log.csv\nangle: 5\nlife: 2000")
    finished = run("compare", EXAMPLES / "pump.yaml", logged, "--column Md=torque --json")
    assert [len(each["classes"]) for each in finished.json["candidates"]] == [0, 2]


@pytest.mark.parametrize(
    ("rule", "more"),
    [
        # Half the critical speed is 1.22e8 × √(127² + 115²) / 2400² / 2 = 1814 rpm.
        ("half_critical", {"angle": 5, "centre_length": 2400}),
        ("half_critical", {"angle": 5, "spans": [2400]}),
        # The coupling tunes the drive to about √(9000 × 2) / 2π = 21 Hz, which one cylinder reaches at 2500 rpm.
        ("torsional_resonance", {"angle": 5, "length": 900, "driver": "diesel", "cylinders": 1, **SOFT_COUPLING}),
    ],
)
def test_a_resonance_within_the_speeds_of_a_log_is_found(rule, more):
    log = pd.DataFrame({"time": range(999), "torque": 300, "speed": [900] * 990 + [1814, 2500, 5000] * 3})
    slow = log.assign(speed=np.minimum(log["speed"], 1000))
    verdicts = [
        checks_of(cardan.check({"spectrum": each, "life": 9, **more}, "swc-i-200", tube="127x6"))[rule].verdict
        for each in (log, slow)
    ]
    assert verdicts == ["warn", "pass"]


def test_each_message_leads_to_the_log_in_its_own_unit(run, write):
    path = write("log.csv", "Time,Spindle torque (kNm),Speed\n0,8,150\n1,14,60")
    assert ["spectrum=FILE" in run("select", each).err for each in (path, f"log={path}")] == [True, True]
    command = ["select", f"spectrum={path}", "angle=5", *WORDS.split()]
    options = re.findall(r'--column "([^"]*torque[^"]*)"', run(command).err)
    assert options[:2] == ["HEADER=torque", "Spindle torque (kNm)=ignore"]
    assert run([*command, "--column", options[2]]).json["values"]["top_torque"] == 14000
    assert "though its header says kNm" in run([*command, "--column", "B=torque [Nm]"]).doubts


def test_what_a_log_lacks_is_asked_for_once():
    log = pd.DataFrame({"time": range(50), "torque": 900})
    for duty, keys in (({}, ["speed", "angle"]), ({"speed": 300}, ["angle"]), ({"angle": 5}, ["speed"])):
        with pytest.raises(cardan.InputError) as refused:
            cardan.select({"spectrum": log, "life": 2000, **duty})
        assert [each.key for each in refused.value.problems] == keys


def test_a_new_log_leaves_nothing_of_the_last_and_a_house_keeps_its_key(run, write):
    log = write("log.csv", "time,torque,speed\n0,900,300\n1,800,300")
    saved = write("saved.yaml", "angle: 5\nlog: {doubtful_columns: Deg, unread_rows: 3}")
    assert run("select", saved, f"spectrum={log} {WORDS}").json["status"] == "selected"
    rules = write("house.yaml", "inputs: {log: {}}\nrules: {own: {demand: log, capacity: 2}}")
    result = cardan.select({"spectrum": log, "log": 1, "angle": 5, **REST}, rules=rules)
    assert (checks_of(result)["own"].demand, "The log covers 2 s." in result.notes) == (1, True)
