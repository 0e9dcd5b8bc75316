"""A house rule is judged on a reduced log only where the classes can answer for the rows."""

import pandas as pd
import pytest
from pytest import approx

import cardan
from support import checks_of

REST = {"angle": 5, "life": 2000, "length": 1500}


def log_of(rows):
    """Every second row runs at 100 rpm, and the others at 1900 rpm. The torque is 900 Nm throughout."""
    return pd.DataFrame({"time": range(rows), "torque": 900, "speed": [100, 1900] * (rows // 2)})


@pytest.fixture
def house(write):
    def house(rule, values="{}"):
        return write("house.yaml", f"values: {values}\nrules: {{own: {{{rule}}}}}")

    return house


@pytest.mark.parametrize(
    ("rule", "values"),
    [
        # The rows give (100² + 1900²) / 2 = 1,810,000. Their mean speed gives 1,000,000.
        ("demand: sum(share * speed^2) / 100, capacity: 1500000", "{}"),
        ("demand: heat, capacity: 1500000", "{heat: {formula: sum(time_share * speed^2)}}"),
        ("when: sum(time_share * speed^2) > 1500000, demand: 2, capacity: 1", "{}"),
        # The slow rows give 9. No class has their torque at their speed.
        ("demand: torque / speed, capacity: 5", "{}"),
        ("demand: max(torque / speed), capacity: 5", "{}"),
        ("when: speed < 500, demand: torque, capacity: 800", "{}"),
        ("demand: last(speed), capacity: 1500", "{}"),
        ("demand: -2 * speed + torque, capacity: 600", "{}"),
    ],
)
def test_a_rule_that_needs_the_rows_is_unchecked_and_says_why(house, rule, values):
    rules = house(rule, values)
    of_rows = cardan.check({"spectrum": log_of(100), **REST}, "swc-i-200", rules=rules)
    assert checks_of(of_rows)["own"].verdict == "fail"
    reduced = cardan.select({"spectrum": log_of(1000), **REST}, rules=rules, explain=True)
    check = checks_of(reduced)["own"]
    assert (reduced.status, check.verdict, reduced.values.get("heat")) == ("provisional", "unknown", None)
    assert "needs each row of the log" in check.note
    assert cardan.select(reduced.duty, rules=rules).status == "provisional"


@pytest.mark.parametrize(
    ("rule", "utilisation"),
    [
        ("demand: max(torque * speed^2), capacity: 1e10", 900 * 1900**2 / 1e10),
        ("demand: angle, capacity: 19000 / speed", 0.5),
        ("when: speed > 1000, demand: torque, capacity: 1000", 0.9),
        ("demand: 50, capacity: min(speed)", 0.5),
        ("demand: top_torque, capacity: 1000", 0.9),
    ],
)
def test_a_rule_that_an_extreme_decides_is_judged(house, rule, utilisation):
    result = cardan.select({"spectrum": log_of(1000), **REST}, rules=house(rule))
    assert (result.status, checks_of(result)["own"].utilisation) == ("selected", approx(utilisation))


def test_a_batch_leaves_the_rule_unchecked_too(house):
    rules = house("demand: sum(share * speed), capacity: 1e9")
    saved = [cardan.select({"spectrum": log_of(rows), **REST}).duty for rows in (10, 1000)]
    answers = cardan.select_many(pd.json_normalize(saved), rules=rules)
    assert answers["status"].tolist() == ["selected", "provisional"]


def test_the_terminal_and_the_report_say_why(house, run, write, tmp_path):
    log, report = write("log.csv", log_of(1000).to_csv(index=False)), tmp_path / "report.html"
    rules = house("demand: sum(share * speed), capacity: 1e9")
    finished = run(f"select spectrum={log} angle=5 life=2000 length=1500 --rules", rules, "--report", report)
    assert (finished.code, "needs each row of the log" in finished.flat) == (3, True)
    assert "needs each row of the log" in report.read_text(encoding="utf-8")
