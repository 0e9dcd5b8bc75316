"""A company's own rules bind the search like any other, and a bad file is refused at load."""

import pandas as pd
import pytest
from pytest import approx

import cardan
from support import EXAMPLES, PUMP, checks_of, one_joint

HOUSE = EXAMPLES / "house-rules.yaml"


@pytest.fixture
def rule(write):
    def rule(demand, capacity, more=""):
        return write("house.yaml", f'rules:\n  own:\n    demand: "{demand}"\n    capacity: "{capacity}"\n{more}')

    return rule


def test_a_rule_binds_the_search_and_shows_in_the_trace(run):
    result = cardan.select(PUMP, rules=HOUSE)
    assert result.shaft.joint == "swc-i-180"
    assert (result.rejected[-1].joint, result.rejected[-1].rules) == ("swc-i-150", ("life_reserve",))
    assert checks_of(result)["life_reserve"].demand == 2400
    assert cardan.select_many(pd.DataFrame([PUMP]), rules=HOUSE)["joint"][0] == "swc-i-180"
    text = run("select", EXAMPLES / "pump.yaml", "--explain --rules", HOUSE).flat
    assert "Reserve on the life (life_reserve), Works standard 12" in text
    assert "Check: 1.2 * life <= life_reached" in text


def test_a_rule_may_span_all_parts(rule):
    assert cardan.select(PUMP, rules=rule("45", "cost")).shaft.cost >= 45


def test_its_values_are_a_topic():
    assert cardan.calc("house-rules", rules=HOUSE, life=2000, life_reached=3000).values["life_margin"] == 1.5


def test_a_rule_over_classes_holds_for_the_worst(rule):
    spectrum = [{"share": 50, "torque": torque, "speed": 100} for torque in (900, 1100)]
    check = checks_of(
        cardan.check(
            PUMP | {"torque": None, "speed": None, "spectrum": spectrum}, "swc-i-150", rules=rule("torque", "1000")
        )
    )["own"]
    assert (check.verdict, check.governing_class, check.utilisation, check.numbers) == (
        "fail",
        2,
        approx(1.1),
        "1100 <= 1000",
    )


@pytest.mark.parametrize(
    ("when", "verdict"),
    [
        ("top_speed > 1450", "skipped"),
        ("top_speed >= 1450", "fail"),
        ("driver == 'diesel'", "skipped"),
        ("joint.slip > 5", "unknown"),
    ],
)
def test_a_rule_with_a_condition(rule, when, verdict):
    result = cardan.check(PUMP, "J", catalogue=one_joint(slip=None), rules=rule("2", "1", f"    when: {when}"))
    assert checks_of(result)["own"].verdict == verdict


@pytest.mark.parametrize(
    ("demand", "capacity"),
    [
        ("1", "1 / (angle - 7)"),
        ("1 / (1 / 0)", "5"),
        ("sqrt(-1)", "5"),
        ("1", "0^-1"),
        ("1", "9^9^9^9"),
        ("joint.slip^0", "5"),
        ("1^joint.slip", "5"),
        ("0 * joint.slip", "5"),
        ("min(joint.slip, 1)", "5"),
        ("1 if joint.slip > 5 else 2", "5"),
        ("1 if not joint.slip == 5 else 2", "5"),
    ],
)
def test_what_has_no_value_never_passes(rule, demand, capacity):
    result = cardan.select(PUMP, one_joint(slip=None), rules=rule(demand, capacity))
    assert (result.status, checks_of(result)["own"].verdict) == ("provisional", "unknown")


@pytest.mark.parametrize(
    ("demand", "message"),
    [
        ("__import__('os')", "'__import__' is not an allowed function"),
        ("life.__class__", "'life.__class__' is not a known name"),
        ("[1][0]", "is not allowed"),
        ("(lambda: 1)()", "is not allowed"),
        ("life % 2", "is not allowed"),
        ("life_reachd", "Did you mean life_reached?"),
        ("1,2 * life", "has '1,2'. Write a decimal point"),
        ("life +", "is not a formula"),
        ("life > 5", "has a comparison where a number belongs"),
        ("1 if driver == 'disel' else 2", "names a choice that does not exist"),
        ("sum(life)", "runs over load classes"),
        ("torque * angles", "mixes values per class and per joint"),
        ("sin(1, 2)", "sin has 2 arguments"),
    ],
)
def test_a_bad_formula_is_refused_with_its_place(rule, demand, message):
    with pytest.raises(cardan.InputError) as raised:
        cardan.load_rules(rule(demand, "1"))
    assert "house.yaml, line 3: rules.own.demand: " in str(raised.value)
    assert message in str(raised.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "values:\n  a: {formula: b}\n  b: {formula: a + 1}",
            "line 3: values.b: is defined by itself, in the cycle a -> b -> a",
        ),
        ("functions:\n  f: {of: [x], formula: f(x)}\nvalues:\n  a: {formula: f(1)}", "a function calls itself"),
        ("rules:\n  life: {demand: 0, capacity: 1}", "line 2: rules.life: is defined already"),
        ("values:\n  cost: {formula: 0}", "values.cost: is defined already"),
        ("rules:\n  own: {demand: 1}", "rules.own.capacity: is missing"),
        ("rules:\n  own: {demand: 1, capacity: 2, remdy: x}", "Did you mean remedy?"),
        ("rules:\n  own: {demand: mass, capacity: 1.500}", "'1.500' is ambiguous"),
        ("standalone: true\nrules:\n  own: {demand: 1, capacity: 2}", "would keep this file's rules out"),
        (
            "values:\n  a: {formula: 2 * life}\nexamples:\n- {given: {life: 2}, expect: {a: 5}}",
            "examples.1: a comes out as 4, not 5",
        ),
        ("values:\n  joint.own: {formula: 1}", "values.joint.own: has a dot"),
        ("title: Nothing", "has no rules"),
    ],
)
def test_a_bad_file_is_refused(write, text, message):
    with pytest.raises(cardan.InputError, match=message.replace("?", r"\?")):
        cardan.load_rules(write("house.yaml", text))
