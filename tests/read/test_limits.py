"""Past each stated limit there is a clear refusal."""

import io
import json
import zipfile

import openpyxl
import pytest

import cardan
from cardan import limits
from support import HANDBOOK_WORDS
from support.workbooks import by_openpyxl

LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#" * (limits.DOCUMENT_BYTES + 1), "larger than the limit of 20 MB"),
        ("a: " + "[" * 100_000, "nested deeper than the limit of 20"),
        ("[" * 100_000 + "]" * 100_000, "nested deeper than the limit of 20"),
        ("[" * 30 + "]" * 30, "nested deeper than the limit of 20"),
        (LAUGHS, "aliases expand past the limit"),
        ("a: &a [*a]", "has no complete anchor"),
        (json.dumps({"spectrum": [{}] * 1001}), "limit of 1000 load classes"),
        (json.dumps({"angles": [1] * 14}), "limit of 12 sections"),
    ],
    ids=lambda each: each[:20],
)
def test_duty_files(write, text, message):
    with pytest.raises(cardan.InputError, match=message):
        cardan.select(write("duty.yaml", text))


def test_a_thousand_load_classes_are_fine():
    spectrum = [{"share": 0.1, "torque": 1000, "speed": 1450, "angle": 7}] * 1000
    assert cardan.select({"life": 2000, "spectrum": spectrum}, explain=True).values["required_rating"] == pytest.approx(
        1339.17, abs=0.01
    )


def test_catalogue_size():
    with pytest.raises(cardan.InputError, match="limit of 50,000 parts"):
        cardan.load_catalogue({"joints": [{}] * 50_001})
    ids = [str(number) for number in range(250)]
    parts = {kind: [{"id": each} for each in ids] for kind in ("tubes", "profiles", "flanges")}
    with pytest.raises(cardan.InputError, match="limit of 10,000,000 combinations"):
        cardan.load_catalogue(parts | {"joints": [{"id": "J"} | dict.fromkeys(parts, ids)]})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"values: {{a: {{formula: {'1 + ' * 600}1}}}}", "limit of 2000 characters"),
        (f"values: {{a: {{formula: {'-' * 50}1}}}}", "limit of 40 levels"),
        (
            "functions: {f: {of: [x], formula: x + x}}\nvalues: {a: {formula: f(f(f(f(f(f(f(f(f(f(1))))))))))}}",
            "limit of 500 terms",
        ),
        (
            "values:\n" + "".join(f"  v{n}: {{formula: v{n + 1} + 1}}\n" for n in range(400)) + "  v400: {formula: 1}",
            "too long a chain",
        ),
        ("values:\n" + "".join(f"  v{n}: {{formula: 1}}\n" for n in range(501)), "limit of 500 entries"),
    ],
    ids=lambda each: each[:20],
)
def test_rule_files(write, text, message):
    with pytest.raises(cardan.InputError, match=message):
        cardan.load_rules(write("rules.yaml", text))


def test_values_of_a_json_file(write, monkeypatch):
    monkeypatch.setattr(limits, "DOCUMENT_VALUES", 5000)
    with pytest.raises(cardan.InputError, match="limit of 5,000 values"):
        cardan.select(write("duty.json", json.dumps({"angles": [1] * 5000})))


def test_a_line_without_end(write):
    with pytest.raises(cardan.InputError, match=r"row 2: .*longer than 1,000,000 characters"):
        cardan.load_catalogue(write("range.csv", "id,slip\n" + "," * 1_000_000))


def test_reading_stops_after_too_many_faults(monkeypatch):
    monkeypatch.setattr(limits, "FAULTS", 10)
    with pytest.raises(cardan.InputError) as refused:
        cardan.load_catalogue({"joints": [{"id": str(number), "slip": "x"} for number in range(50)]})
    assert (len(refused.value.problems), "not read further" in str(refused.value)) == (12, True)


def test_unpacked_workbook_size(write, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", limits.MEGABYTE)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 2 * limits.MEGABYTE)
    with pytest.raises(cardan.InputError, match="unpacks to more than the limit of 1 MB"):
        cardan.load_catalogue(write("range.xlsx", packed.getvalue()))


def test_errors_of_a_workbook(write, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_ERRORS", 2)
    with pytest.raises(cardan.InputError, match="limit of 2 errors"):
        cardan.load_catalogue(write("range.xlsx", by_openpyxl([["id", "slip"], *[["J", "#N/A"]] * 3])))


def test_a_far_off_cell(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["S1048576"] = "id"
    book.save(tmp_path / "range.xlsx")
    with pytest.raises(cardan.InputError, match="its cell S1048576 the workbook spans more than the limit"):
        cardan.load_catalogue(tmp_path / "range.xlsx")


@pytest.mark.parametrize("vary", ["--vary angle=0:80:1e-9", "--vary angle=0:80:0.1 --vary speed=1:1000:1"])
def test_sweep_points(run, vary):
    finished = run("sweep", HANDBOOK_WORDS, vary)
    assert (finished.code, "limit of 20000 points" in finished.err.replace(",", "")) == (2, True)


def test_a_duty_full_of_unknown_keys_is_not_read_to_its_end(monkeypatch):
    monkeypatch.setattr(limits, "FAULTS", 5)
    with pytest.raises(cardan.InputError) as refused:
        cardan.select({f"key{count}": 1 for count in range(50)})
    assert (len(refused.value.problems), "not read further" in refused.value.problems[-1].message) == (7, True)
