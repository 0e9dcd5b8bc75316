"""The files that version 0.2.0 at b6e2d36 read and wrote. Add here; never edit."""

import json
from pathlib import Path

import pytest
import yaml
from pytest import approx

import cardan

THIRD = Path(__file__).with_name("format-1-third")
PUMP = THIRD.with_name("format-1") / "pump.yaml"
AS_READ = json.loads((THIRD / "duties-as-read.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", AS_READ)
def test_each_duty_opens_whole(name):
    answer = cardan.check if "own-shaft" in name else cardan.select
    assert answer(THIRD.parent / name).duty == AS_READ[name]


def test_the_parts_of_a_described_shaft_open_whole():
    result = cardan.check(THIRD / "own-shaft.yaml")
    assert (result.shaft.joint, result.shaft.flange, result.shaft.coating) == ("swc-i-150", "swc-i-150", "rilsan")
    assert result.own_parts == {
        "joint": {"slip": 70},
        "tube": {"outer_diameter": 100, "wall": 4, "material": "e355-n"},
        "flange": {"friction": 0.2},
    }


def test_a_duty_finds_its_log():
    result = cardan.select(THIRD / "with-log.yaml")
    assert (result.status, result.values["top_torque"], result.duty["log"]["direction"]) == (
        "selected",
        1200,
        "both ways",
    )


@pytest.mark.parametrize("name", ["range.yaml", "export.yaml", "export.xlsx"])
def test_a_catalogue_with_articles_opens_whole_and_selects(name):
    catalogue = cardan.load_catalogue(THIRD / name)
    written = yaml.safe_load((THIRD / "export.yaml").read_text(encoding="utf-8"))
    for kind in ("joints", "tubes", "profiles", "coatings", "flanges"):
        assert [part.model_dump(exclude_none=True) for part in getattr(catalogue, kind)] == written[kind]
    assert [item.article for item in cardan.select(PUMP, catalogue).items] == ["A-150", "0089", "P52", "C0", "F150"]


def test_a_house_s_own_inputs_and_fields_decide():
    duty = yaml.safe_load(PUMP.read_text(encoding="utf-8")) | {"ambient": "212°F"}
    result = cardan.select(duty, ["swc", THIRD / "maker-data.yaml"], rules=THIRD / "maker-rules.yaml")
    [heat] = (check for check in result.checks if check.rule == "heat")
    assert (result.shaft.joint, heat.demand, heat.capacity) == ("swc-i-180", approx(100), 120)


def test_house_rules_keep_names_that_were_free():
    result = cardan.select(PUMP, rules=THIRD / "house-rules.yaml")
    checks = {check.rule: (check.demand, check.capacity) for check in result.checks}
    assert (result.status, checks["max_length"], checks["critical_speed_factor"]) == ("selected", (7, 3000), (1, 2))


@pytest.mark.parametrize(
    ("name", "words"), [("drives.csv", ""), ("batch-output.csv", ""), ("batch-output.xlsx", "angle=5 life=20000")]
)
def test_tables_and_the_output_of_a_batch(run, tmp_path, name, words):
    finished = run("batch --json", THIRD / name, words, "-o", tmp_path / "out.csv")
    assert (finished.code, list(finished.json["statuses"])) == (0, ["selected"])
