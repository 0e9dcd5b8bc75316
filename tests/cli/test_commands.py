"""The command line as people and programs see it."""

import csv
import json
import os
import subprocess
import sys

import jsonschema_rs
import pytest
import yaml
from pytest import approx

import cardan
from support import EXAMPLES, HANDBOOK_WORDS, PUMP, ROOT, one_joint

PUMP_FILE = EXAMPLES / "pump.yaml"
DUTY_FILES = [
    path
    for path in sorted(EXAMPLES.glob("*.yaml"))
    if path.stem not in ("house-rules", "maker-rules", "maker-data", "steered-axle")
]
TOPICS = ["double-joint", "line-shaft", "balance", "critical-speed", "life", "slip-force", "bearing-forces"]


@pytest.mark.parametrize(
    ("words", "code", "status"),
    [
        ("select", 0, "selected"),
        ("select --catalogue klein", 3, "provisional"),
        ("select speed=3000 angle=10", 1, "infeasible"),
        ("select --strict", 1, "infeasible"),
        ("check --joint swc-i-150", 0, "passed"),
        ("check --joint klein-195 --catalogue klein", 3, "provisional"),
        ("check --joint swc-i-120", 1, "failed"),
    ],
)
def test_exit_status(run, words, code, status):
    as_text, as_json = run(words, PUMP_FILE), run(words, PUMP_FILE, "--json")
    assert (as_text.code, as_json.code, as_json.json["status"]) == (code, code, status)
    assert status.upper() in as_text.out


@pytest.mark.slow_cases
@pytest.mark.parametrize("path", DUTY_FILES, ids=lambda path: path.stem)
def test_each_example_is_selected_fits_80_columns_and_follows_the_schemas(run, path):
    text = run("select --explain", path)
    assert text.code == 0
    assert max(map(len, text.out.splitlines())) < 80
    document = run("select --json --explain --headroom", path).json
    assert document == cardan.select(path, explain=True, headroom=True, other_makes=True).model_dump(mode="json")
    jsonschema_rs.validate(run("schema result").json, document)
    jsonschema_rs.validate(run("schema duty").json, yaml.safe_load(path.read_text()))
    assert cardan.select(document["duty"]) == cardan.select(path)


def test_the_catalogue_schema_takes_the_bundled_file_and_no_misspelt_key(run):
    schema = run("schema catalogue").json
    assert jsonschema_rs.is_valid(schema, yaml.safe_load((ROOT / "catalogue/swc.yaml").read_text(encoding="utf-8")))
    assert not jsonschema_rs.is_valid(schema, {"joints": [{"id": "J", "ratng": 1}]})


def test_the_steered_axle_example(run):
    values = run("calc double-joint --json", EXAMPLES / "steered-axle.yaml", "angle=48").json["values"]
    assert values["axial_travel"] == approx(0.0944 * 85, abs=0.01)


@pytest.mark.parametrize(
    "words",
    [
        f"select {HANDBOOK_WORDS} max_speed=9000 max_angle=40 --explain",
        f"select {HANDBOOK_WORDS} --catalogue klein --explain",
        f"compare {HANDBOOK_WORDS} length=1500",
        f"sweep {HANDBOOK_WORDS} --vary angle=3:15:3 --vary options.critical_speed_factor=0.6,0.7 --catalogue klein",
        "catalogue list",
        "catalogue show",
        "catalogue show --joint swc-550",
        "calc",
        *(f"calc {topic}" for topic in TOPICS),
    ],
)
def test_other_output_fits_80_columns(run, words):
    assert 0 < max(map(len, run(words).out.splitlines())) < 80


def test_the_first_screen_is_honest(run):
    text = run("select", HANDBOOK_WORDS, "--catalogue klein").flat
    for words in (
        "2667 h",
        "speed: The catalogue gives no joint.max_speed.",
        "klein-196, klein-710 and 13 more bearing life and working torque (no rating",
        "driver = electric",
        "inertia torque, critical speed, shortest length, sag (give length)",
        "preliminary sizing",
    ):
        assert words in text


def test_the_rejected_sizes_are_named_without_a_range_that_would_hold_others(run, write):
    """Only C passes, and by its name it stands between the sizes that are too weak."""
    ratings = {"A": 10, "B": 11, "D": 12, "E": 13, "C": 5000}
    catalogue = one_joint()
    joint = catalogue["joints"][0]
    catalogue["joints"] = [
        joint | {"id": name, "rating": rating, "price": 400 + rating} for name, rating in ratings.items()
    ]
    command = ["select", str(PUMP_FILE), "--catalogue", str(write("own.json", json.dumps(catalogue)))]
    assert "A, E and 2 more bearing life" in run(command).flat
    assert "A, B, D, E bearing life" in run(command, "--explain").flat


@pytest.mark.slow_cases
@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_windows_console_or_pipe(encoding):
    command = [sys.executable, "-m", "cardan", "select", PUMP_FILE, "name=泵 Ω [bold]\x1b[2J", "--explain"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding})
    text = done.stdout.decode(encoding)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "[bold] [2J" in text
    assert max(map(len, text.splitlines())) < 80
    assert text.count("?") == 1


def test_select_imports_no_slow_library():
    code = "import sys, cardan.cli\ntry: cardan.cli.main()\nfinally: print(*sys.modules, file=sys.stderr)"
    # The answer stays undecoded, since its encoding is that of the system.
    done = subprocess.run([sys.executable, "-c", code, "select", PUMP_FILE], capture_output=True)
    modules = set(done.stderr.decode("ascii").split())
    assert "numpy" in modules
    assert not modules & {"pandas", "matplotlib", "fastapi", "openpyxl", "jinja2", "polib"}


def test_calc_lists_topics_and_inputs_and_names_what_is_missing(run):
    assert set(TOPICS) <= set(run("calc --json").json["topics"])
    assert run("calc balance --json").json["inputs"] == ["mass", "speed", "diameter", "balance_grade"]
    assert "mass: is missing" in run("calc balance speed=3500 diameter=90").err
    assert "length: is missing" in run("calc critical-speed diameter=90 wall=4").err
    assert "Did you mean diameter?" in run("calc balance diamter=90").err
    assert "Did you mean balance?" in run("calc balanse").err
    assert "Give modulus." in run("calc critical-speed diameter=90 wall=4 length=900 density=2700").err


def test_calc_fails_with_its_rule(run):
    assert [run("calc life", HANDBOOK_WORDS, f"rating={rating}").code for rating in (1340, 1339)] == [0, 1]


def test_compare_writes_its_table(run, tmp_path):
    candidates = run("compare --json --joint swc-i-120 --joint swc-i-180", PUMP_FILE, "-o", tmp_path / "out.csv").json[
        "candidates"
    ]
    assert candidates == [
        cardan.check(PUMP_FILE, joint).model_dump(mode="json") for joint in ("swc-i-120", "swc-i-180")
    ]
    rows = list(csv.DictReader((tmp_path / "out.csv").open(encoding="utf-8-sig")))
    assert [float(row["life"]) for row in rows] == approx([1339.174 / 763, 1339.174 / 2564])


def test_a_sweep_gives_what_select_gives_at_each_point(run):
    points = run("sweep --json --vary angle=3:15:6 --vary length=1:3:2m torque=1000 speed=1450 life=2000").json[
        "points"
    ]
    assert [point["set"] for point in points] == [
        {"angle": angle, "length": length} for angle in (3, 9, 15) for length in (1000, 3000)
    ]
    results = [cardan.select(PUMP | point["set"]) for point in points]
    assert [(point["status"], point["cost"], point["governing_rule"]) for point in points] == [
        (result.status, result.shaft and result.shaft.cost, result.governing_rule) for result in results
    ]


@pytest.mark.slow_cases
@pytest.mark.parametrize(
    "vary",
    [
        "angle=3:15:1",
        "angle=7",
        "angle=60,70",
        "angle=3:15:1 --catalogue klein",
        "angle=9,3,15 --vary driver=electric,converter",
        "angle=60,70 --vary life=1",
    ],
)
def test_a_sweep_is_plotted(run, tmp_path, vary):
    assert run("sweep", PUMP_FILE, "--vary", vary, "--plot", tmp_path / "plot.png").code == 0
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ("angle=15:3:1", "does not rise"),
        ("angle=3:15", "is not a range"),
        ("angel=3:15:1", "Did you mean angle?"),
        ("angle=80:95:5", "out of range"),
        ("angle=", "has no values"),
        ("angle", "is not KEY=VALUE"),
    ],
)
def test_a_bad_sweep(run, vary, message):
    finished = run("sweep", PUMP_FILE, "--vary", vary)
    assert (finished.code, message in finished.err) == (2, True)


def test_a_vehicle_with_several_shafts_needs_one_named(run):
    assert "Name one of A2, B, B2, C." in run("compare", EXAMPLES / "truck-6x6.yaml").err
    assert run("compare --shaft c", EXAMPLES / "truck-6x6.yaml").code == 0


def test_the_first_answer_is_short_and_the_rest_is_behind_explain(run):
    brief, full = (run("select", HANDBOOK_WORDS, "length=1500", more) for more in ("", "--explain"))
    assert len(brief.out.splitlines()) <= 40
    for words in ("cardboard liner", "options.balance_grade", "Headroom", "joint.max_speed", "Lower speed from 1450"):
        assert (words in brief.flat, words in full.flat) == (False, True)
    for words in (
        "Prices are an index",
        "driver = electric",
        "the bearing rating must be at least 1339 Nm; 1373 is derived",
    ):
        assert words in brief.flat


def test_a_change_is_shown_only_if_someone_might_make_it(run):
    # swc-i-120 has 763 Nm, and the life needs 1.339 Nm for each Nm: 569 Nm would do.
    assert "Lower torque from 600 Nm to 560 Nm" in run("select", PUMP_FILE, "torque=600").flat
    assert "Lower torque" not in run("select", PUMP_FILE, "torque=700").flat


@pytest.mark.parametrize("path", DUTY_FILES, ids=lambda path: path.stem)
def test_no_example_ends_in_a_warning_but_for_a_trucks_flanges(run, path):
    result = run("select --json", path).json
    checks = [check for shaft in result.get("shafts", {"": result}).values() for check in shaft["checks"]]
    assert {check["rule"] for check in checks if check["verdict"] == "warn"} <= (
        {"flange_slip"} if path.stem == "truck-6x6" else set()
    )


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        ("power=150hp length=59in", "lb-ft"),
        ("power=150hp length=59in --units metric", " Nm "),
        ("torque=1000 length=59in", " Nm "),
        # 1473.3 mm / 25.4, and 1339.17 Nm / 1.35582
        ("torque=1000 length=1500 --units imperial", "58.01 in"),
        ("torque=1000 length=1500 --units imperial", "the bearing rating must be at least 987.7 lb-ft"),
    ],
)
def test_the_units_follow_the_duty_unless_they_are_named(run, words, shown):
    assert shown in run("select speed=1450 angle=7 life=2000", words).flat


@pytest.mark.parametrize("words", ["select", "select speed=2800 angle=8", "check --joint swc-i-120", "compare"])
def test_json_never_changes_with_units_or_language(run, words):
    assert run(words, PUMP_FILE, "--json --lang de --units imperial").out == run(words, PUMP_FILE, "--json").out


def test_a_spectrum_comes_from_a_table(run, tmp_path):
    table = tmp_path / "classes.csv"
    table.write_text("Anteil (%);Drehmoment (kNm);Drehzahl;Remark\n70;0,8;1450;a\n30;1,4;600;b\n", encoding="utf-8")
    words = [f"spectrum={table}", "angle=6", "life=2000"]
    finished = run("select", *words, "--json")
    classes = finished.json["duty"]["spectrum"]
    assert [(each["share"], each["torque"], each["speed"]) for each in classes] == [(70, 800, 1450), (30, 1400, 600)]
    assert "not read: Remark" in finished.doubts
    assert (run("compare", *words, "-o", table).code, table.read_text(encoding="utf-8")[:6]) == (2, "Anteil")
