"""What a release promised: its files open, and the names that programs use stay. Add here; never edit."""

import inspect
import json
import re
from pathlib import Path

import pytest
import typer
import yaml
from pytest import approx

import cardan
from cardan.cli import app_for
from cardan.evaluate.rulebook import bundled_rulebook
from cardan.tasks.context import context_of
from cardan.web.server import create_app

FORMAT_1 = Path(__file__).with_name("format-1")
SECOND = Path(__file__).with_name("format-1-second")
RELEASED = {
    line for path in FORMAT_1.parent.glob("interface*.txt") for line in path.read_text(encoding="utf-8").splitlines()
}
AS_READ = json.loads((SECOND / "duties-as-read.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("pump", "length", 1500),
        ("rolling-mill", "peak_torque", 140_000),
        ("two-piece-line", "slopes", [0, 2, 5, 2.8]),
        ("truck-6x6", "cylinders", 6),
    ],
)
def test_duties(name, key, value):
    assert cardan.select(FORMAT_1 / f"{name}.yaml").duty[key] == value


@pytest.mark.parametrize("name", ["range.yaml", "export.yaml", "export.xlsx"])
def test_catalogues_and_prices(name):
    result = cardan.select(FORMAT_1 / "pump.yaml", FORMAT_1 / name, prices=FORMAT_1 / "prices.csv")
    assert result.shaft.cost == approx(500 + 0.883 * 38 + 55 + 2 * 20)
    assert [(each.key, each.source) for each in result.estimates] == [("joint.inertia", "from the drawing")]


def test_rules_and_tables(run, tmp_path):
    finished = run(
        "batch --json", FORMAT_1 / "drives.csv", "--rules", FORMAT_1 / "house-rules.yaml", "-o", tmp_path / "out.csv"
    )
    assert finished.json["statuses"] == {"selected": 4}


@pytest.mark.parametrize("name", AS_READ)
def test_each_duty_opens_whole(name):
    answer = cardan.check if "own-shaft" in name else cardan.select
    assert answer(FORMAT_1.parent / name).duty == AS_READ[name]


@pytest.mark.parametrize("name", ["range.yaml", "export.yaml", "export.xlsx", "with-own-columns.xlsx"])
def test_a_catalogue_with_every_field_opens_whole_and_selects(name):
    catalogue = cardan.load_catalogue(SECOND / name)
    written = yaml.safe_load((SECOND / "export.yaml").read_text(encoding="utf-8"))
    for kind in ("joints", "tubes", "profiles", "coatings", "flanges"):
        assert [part.model_dump(exclude_none=True) for part in getattr(catalogue, kind)] == written[kind]
    result = cardan.select(FORMAT_1 / "pump.yaml", catalogue)
    assert (result.status, result.shaft.cost) == ("selected", approx(410 + 0.883 * 38 + 55 + 2 * 20))


def test_house_rules_keep_names_that_were_free():
    result = cardan.select(FORMAT_1 / "pump.yaml", rules=SECOND / "house-rules.yaml")
    checks = {check.rule: (check.demand, check.capacity) for check in result.checks}
    assert (result.status, checks["flange_torque"], checks["opening_reserve"]) == ("selected", (7, 3000), (1, 2))


@pytest.mark.parametrize(("name", "words"), [("drives.csv", ""), ("motors.csv", "angle=5 life=20000")])
def test_tables_with_columns_of_their_own(run, tmp_path, name, words):
    finished = run("batch --json", SECOND / name, words, "-o", tmp_path / "out.csv")
    assert (finished.code, list(finished.json["statuses"])) == (0, ["selected"])


def options_of(command, path):
    yield from (
        f"option {path} {option}" for parameter in command.params for option in parameter.opts if option[0] == "-"
    )
    for name, inner in getattr(command, "commands", {}).items():
        yield from options_of(inner, f"{path} {name}")


def interface():
    for name in cardan.__all__:
        yield f"python {name}"
        member = getattr(cardan, name)
        for place, parameter in (
            enumerate(inspect.signature(member).parameters.values()) if inspect.isfunction(member) else ()
        ):
            yield f"python {name} {parameter.name}" + ("" if parameter.kind is parameter.KEYWORD_ONLY else f" {place}")
    yield from options_of(typer.main.get_command(app_for()), "cardan")
    described = create_app([context_of(None, None, None, False)]).openapi()
    yield from (f"route {method} {path}" for path, item in described["paths"].items() for method in item)
    for model, schema in described["components"]["schemas"].items():
        yield from (f"field {model} {field}" for field in schema.get("properties", ()))
    rulebook = bundled_rulebook()
    for file in rulebook.files:
        calc = file.topic.calc
        yield from (f"calc {file.name} {key}" for key in ((*calc.inputs, *calc.outputs) if calc else ()))
        yield from (f"method function {name}" for name in file.topic.functions)
    yield from (f"method value {name}" for name in rulebook.definitions)
    yield from (f"method rule {name}" for name in rulebook.criteria)


def test_no_released_name_is_gone():
    # No caller sees where **inputs stands among the arguments.
    released, present = (
        {re.sub(r"(calc inputs) \d", r"\1", line) for line in each} for each in (RELEASED, interface())
    )
    assert released - present == set()


@pytest.mark.parametrize(
    ("keys", "read"),
    [
        ({"motor.ratio": "1/2"}, {"motor": {"power": 3, "speed": 1000, "ratio": 0.5}}),
        ({"driven": "crushar"}, {"driven": "crusher"}),
        ({"driven": "krane drive"}, {"driven": "crane drive"}),
    ],
)
def test_what_a_release_forgave_is_still_read(keys, read):
    duty = cardan.select({"motor.power": 3, "motor.speed": 1000, "angle": 3, "life": 2000} | keys).duty
    assert {key: duty[key] for key in read} == read
