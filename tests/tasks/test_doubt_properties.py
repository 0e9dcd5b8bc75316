"""Doubt never favours the smaller shaft, for every key that rules/ declares."""

import json
import random
import re
import warnings
from contextlib import suppress

import pandas as pd
import pytest
from fastapi.testclient import TestClient

import cardan
from cardan.evaluate.cases import flattened
from cardan.evaluate.rulebook import bundled_rulebook
from cardan.read.duty.installation_checks import length_keys
from cardan.read.method.expressions import names_in
from cardan.read.method.rulefiles import method_inputs
from cardan.read.method.vocabulary import BUNDLED
from cardan.tasks.calc import calculators
from cardan.tasks.context import context_of
from cardan.web.server import create_app
from support import oracle, some_of, thorough
from support.every_key import (
    DUTY_KEYS,
    PART_KEYS,
    ROOMY_SHAFT,
    Reached,
    checked,
    examples,
    other_values,
    sample,
    scaled,
)
from support.generators import random_catalogue, random_duty

INPUTS = method_inputs()
EACH = thorough(3, otherwise=1)


def ways_to_name(key):
    """The key, the other ways to say it, what it stands for, and the keys that are worked out from it."""
    quantity = INPUTS[key]
    following = [name for name, each in INPUTS.items() if any(key in branch.formula for branch in each.branches)]
    return {key, *BUNDLED.alternatives_of(key), *quantity.gives, *quantity.implies, *following}


def named_as_assumed_or_lacking(result):
    unchecked = [check for check in result.checks if check.verdict in ("skipped", "unknown")]
    words = " ".join([*(each.note for each in result.assumptions), *(check.note for check in unchecked)])
    named = {*(each.key for each in result.assumptions), *(key for check in unchecked for key in check.lacks)}
    return named | set(re.findall(r"[a-z_.]+[a-z]", words))


def test_a_key_that_is_taken_from_a_failing_check_leaves_no_silent_pass():
    reached, silent = Reached(), []
    # A wish under `only`, an article and a price say nothing about what a shaft must bear.
    for key in some_of(key for key in (*DUTY_KEYS, *PART_KEYS) if not re.match(r"only\.|.*(article|price)", key)):
        for example in examples(key, EACH):
            values = (example.value, *other_values(INPUTS[key], example.value))
            results = (checked(example.with_value(value)) for value in values)
            if reached.count(any(result and result.status == "failed" for result in results)):
                result = checked(example.without())
                names = ways_to_name(key) | {key.removeprefix("flange."), *re.findall(r"^ends", key)}
                if result and result.status == "passed" and names.isdisjoint(named_as_assumed_or_lacking(result)):
                    silent += [] if has_unchecked_reader(result, key) else [key]
    assert silent == []
    reached.assert_at_least_half()


def beyond_the_echo(result, key):
    """All that a result says, without where it only repeats the key."""
    said = result.model_dump(mode="json", exclude={"duty", "own_parts", "steps", "catalogue_digest", "requirements"})
    said["values"].pop(key, None)
    return json.dumps(said)


def is_named(result, key):
    """Either a note says that it had no effect, or a rule that would read it is listed as unchecked."""
    return key in result.unused or any(key in note for note in result.notes) or has_unchecked_reader(result, key)


def has_unchecked_reader(result, key):
    """Tell whether a rule that reads the key is skipped for want of what every drive has, such as a length."""
    skipped = [check for check in result.checks if check.verdict == "skipped" and check.lacks and not check.is_warning]
    wanting = [check for check in skipped if all(name in INPUTS and INPUTS[name].every_drive for name in check.lacks)]
    return any(not ways_to_name(key).isdisjoint(may_read(bundled_rulebook(), check.rule)) for check in wanting)


def may_read(rulebook, rule):
    """Every name that a rule mentions under any duty, itself or through its values."""
    criterion, found = rulebook.criteria[rule], set()
    pending = [criterion.demand, criterion.capacity]
    while pending:
        for name in set(names_in(pending.pop())) - found:
            found.add(name)
            pending += [node for each in rulebook.definitions[name].alternatives for node in each[:2] if node]
    return found


def is_for_another_shaft(key, example, changed):
    """A check is about one shaft of a vehicle, and the key may serve another, as vehicle.safety serves shaft A."""

    def torques(keys):
        vehicle = {name: value for name, value in keys.items() if name.startswith("vehicle.")}
        return cardan.select(vehicle).design_torques

    return key.startswith("vehicle.") and any(torques(each) != torques(example.keys) for each in changed)


def with_less(example, rng):
    """A partial duty leaves more keys without work."""
    dropped = rng.choice([(), length_keys(), ("life",), ("bearings.spacing", "bearings.overhang")])
    kept = {key: each for key, each in example.keys.items() if key == example.path or not key.endswith(dropped)}
    return example._replace(keys=kept) if checked(kept) else example


def test_a_key_of_the_duty_or_a_part_that_changes_nothing_is_refused_or_named():
    reached, ignored, rng = Reached(), [], random.Random(1)
    for key in some_of((*DUTY_KEYS, *PART_KEYS)):
        for example in (with_less(each, rng) for each in examples(key, EACH)):
            if not reached.count(result := checked(example.keys)):
                continue
            changed = [example.with_value(value) for value in other_values(INPUTS[key], example.value)]
            others = map(checked, (*changed, example.without()))
            has_effect = any(
                not other or beyond_the_echo(other, key) != beyond_the_echo(result, key) for other in others
            )
            if not (has_effect or is_named(result, key) or is_for_another_shaft(key, example, changed)):
                ignored.append((key, example.keys))
    assert ignored == []
    reached.assert_at_least_half()


def calculated(topic, inputs):
    with suppress(cardan.InputError):
        return cardan.calc(topic, **inputs)
    return None


USUAL = dict(flattened(ROOMY_SHAFT)) | {
    "torque": 900, "speed": 1000, "angle": 6, "angles": [6, 4, 3], "life": 5000,
    "free_length": 1400, "centre_length": 1400,
    "mass": 40, "tube.bore": 80, "slopes": [0, 5, 1, 3], "yaws": [0, 2, 0, 0],
    "phasing": ["crossed", "crossed"], "double_joints": [1],
    "double_joint.cross_offset": 5, "double_joint.sync_angle": 32, "double_joint.angle": 40, "driver": "diesel",
}  # fmt: skip


@pytest.mark.parametrize("topic", calculators(bundled_rulebook()))
def test_an_input_of_a_calculation_that_changes_nothing_is_refused_or_named(topic):
    definitions, names = bundled_rulebook().definitions, calculators(bundled_rulebook())[topic][1].inputs
    quantities = {key: definitions[name].quantity for key, name in names.items()}
    usual = {key: USUAL.get(name) or sample(quantities[key]) for key, name in names.items()}
    reached, ignored, rng = Reached(), [], random.Random(topic)
    for key in list(names) * EACH:
        # The key among as many of the others as can stand beside it, and now and then among fewer.
        inputs = {key: usual[key]}
        for other in rng.sample(list(names), len(names)):
            taken = {names[each] for each in inputs}
            if taken.isdisjoint((names[other], *BUNDLED.alternatives_of(names[other]))) and rng.random() < 0.95:
                inputs[other] = usual[other]
        if not reached.count(result := calculated(topic, inputs)):
            continue
        others = [calculated(topic, inputs | {key: value}) for value in other_values(quantities[key], usual[key])]
        others.append(calculated(topic, {other: value for other, value in inputs.items() if other != key}))
        has_effect = any(
            not other or (other.values, other.checks) != (result.values, result.checks) for other in others
        )
        if not (has_effect or key in result.unused):
            ignored.append((key, inputs))
    assert ignored == []
    reached.assert_at_least_half()


WITHOUT_DIRECTION = {
    "A length can be too short for the parts as well as too long for the tube.": """
        length centre_length spans distance compressed_length joint.min_length joint.flange_to_joint""",
    "A larger smallest offset leaves less travel up to the largest one, and lengthens the shaft.": "offset side_offset",
    "One joint's angle or plane can cancel another's.": "angles slopes yaws wrap",
    "A resonance has safety on both sides of it.": "inertias.input inertias.output coupling_stiffness",
    "More ratio or share gives one shaft or rule more, and another less.": "motor.ratio vehicle.front_share",
    "More tube is stiffer and stronger, but heavier and wider.": """
        tube.outer_diameter tube.wall tube.bore tube.density tube.modulus tube.shear_modulus""",
    "It limits the search, and a given shaft beyond it is refused.": "limits.sections",
    "It must be met, not exceeded.": """only.sections
        ends.input.diameter ends.input.bolt_circle ends.input.holes ends.input.spigot ends.input.key_width
        ends.output.diameter ends.output.bolt_circle ends.output.holes ends.output.spigot ends.output.key_width
        flange.spigot flange.key_width""",
    "No rule reads it.": """
        options.balance_grade joint.price joint.section_price tube.price profile.price coating.price flange.price
        flange.hole_diameter flange.thickness flange.spigot_depth
        log.duration log.worst_tenth log.unread_rows""",
}


def test_every_number_has_a_direction_or_a_reason_why_not():
    undirected = {key for key in (*DUTY_KEYS, *PART_KEYS) if not (INPUTS[key].is_fact or INPUTS[key].harder)}
    assert undirected == {key for keys in WITHOUT_DIRECTION.values() for key in keys.split()}


def has_one_direction(key):
    """A direction holds while the other inputs mean the same: the torque at another speed, and the travel."""

    def suits(keys):
        own = {name.split(".", 2)[2] if name.startswith("shafts.") else name for name in keys}
        has_window = not own.isdisjoint(("options.enforce", "inertias.input"))
        is_by_power = "speed" in key or key.startswith("road.")
        moves_torque = is_by_power and not own.isdisjoint(("power", "motor.power"))
        moves_length = key == "angle" and not own.isdisjoint(("max_angle", "spectrum", "distance"))
        return not (has_window or moves_torque or moves_length)

    return suits


def test_a_harder_input_never_turns_a_failure_into_a_pass():
    reached, eased = Reached(), []
    for key in some_of(key for key in (*DUTY_KEYS, *PART_KEYS) if INPUTS[key].harder):
        factors = [1, 3, 20, 400, 1e4] if INPUTS[key].harder == "up" else [1, 1 / 3, 1 / 20, 1 / 400, 1e-4]
        for example in examples(key, EACH, has_one_direction(key)):
            results = [checked(example.with_value(scaled(INPUTS[key], example.value, each))) for each in factors]
            failed = [result.status == "failed" for result in results if result]
            if reached.count(any(failed[:-1])) and failed != sorted(failed):
                eased.append((key, example.keys))
    assert eased == []
    reached.assert_at_least_half()


TRIED = {
    "angle": [0, 1, 3, 20, 60],
    "speed": [1e-6, 30, 3000, 1e6, 1e12],
    "length": [310, 700, 3000],
    "life": [1e-9, 500],
}


def test_a_rule_fails_without_an_input_just_where_it_fails_at_every_value():
    found = Reached()
    for seed in range(thorough(160)):
        rng = random.Random(seed)
        catalogue, key = random_catalogue(rng, joints=1, gaps=0), list(TRIED)[seed % len(TRIED)]
        duty = {"torque": 3000, "speed": 2500, "angle": 9, "life": 2000, "length": 1500, "peak_torque": 9000}
        duty |= {name: each for name, each in random_duty(rng).items() if name in ("max_speed", "max_angle", "load")}
        build = rng.choice([each for each in oracle.builds(oracle.Load(duty), catalogue) if each[-1] == 1])
        parts = dict(zip(("joint", "tube", "profile", "coating", "flange", "sections"), oracle.ids(build), strict=True))
        result = cardan.check(duty | {key: None}, **parts, catalogue=catalogue)
        verdicts = [oracle.judge(oracle.Load(duty | {key: value}), build)[1] for value in TRIED[key]]
        always = {rule for rule in verdicts[0] if all(each.get(rule) == "fail" for each in verdicts)}
        assert {check.rule for check in result.checks if check.verdict == "fail"} == always, (seed, key)
        found.count(always)
    found.assert_at_least_half()


def bad_and_good(key, example):
    """Duties of which some must be refused: a value that is no such thing, a wrong unit, and a key at odds with it."""
    number = example.value if isinstance(example.value, int | float) and not isinstance(example.value, bool) else 5
    yield from (example.with_value(value) for value in (example.value, "plenty", -1e15, f"{number} kg", f"{number} Hz"))
    prefix = example.path.removesuffix(key)
    for other in BUNDLED.alternatives_of(key):
        if INPUTS[other].kind != "group" and (not prefix or INPUTS[other].level == "shaft"):
            yield example.keys | {prefix + other: USUAL.get(other) or sample(INPUTS[other])}


def is_refused(ask, *arguments, **options):
    try:
        ask(*arguments, **options)
    except cardan.InputError:
        return True
    return False


def is_refused_in_a_batch(duty):
    """A column that could be a table's own is refused only once it is named. Until then its row is never selected."""
    frame = pd.DataFrame([duty])
    is_error = cardan.select_many(frame, columns={key: key for key in duty})["status"].iloc[0] == "error"
    with warnings.catch_warnings(record=True, action="always") as caught:
        unnamed = cardan.select_many(frame)["status"].iloc[0]
    # A column of nothing but tags, as "5 Hz" is under `driven`, passes through with a warning.
    is_passed_through = any("holds something else" in str(each.message) for each in caught)
    assert not (is_error and unnamed == "selected") or is_passed_through, duty
    return is_error


def test_every_door_refuses_the_same_inputs():
    client, reached, disagreements = TestClient(create_app([context_of()])), Reached(), []
    for key in some_of(DUTY_KEYS):
        example = examples(key, 1)[0].only_duty()
        duties = list(bad_and_good(key, example))
        for duty in duties if EACH > 1 else random.Random(key).sample(duties, 2):
            answers = {
                "select": is_refused(cardan.select, duty),
                "check": is_refused(cardan.check, duty, "swc-i-180"),
                "batch": is_refused_in_a_batch(duty),
                "http": client.post("/api/select", json={"duty": duty}).status_code != 200,
            }
            value = duty[example.path]
            if not INPUTS[key].is_fact and not isinstance(example.value, list) and len(duty) == len(example.keys):
                answers["sweep"] = is_refused(cardan.sweep, example.without(), {example.path: [value]})
                answers["range"] = is_refused(cardan.sweep, example.without(), {example.path: f"{value}:{value}:1"})
            if len(set(answers.values())) > 1:
                disagreements.append((key, value, answers))
            reached.count(answers["select"])
    assert disagreements == []
    reached.assert_at_least_half()
