"""The search against the brute force of support/oracle, on random catalogues and duties under all rules."""

import random
from collections import Counter
from functools import cache
from itertools import pairwise

import pytest
from pytest import approx

import cardan
from support import oracle, thorough
from support.generators import changed, random_case, random_catalogue

SEEDS = range(thorough(400))


@cache
def solved(seed):
    rng = random.Random(seed)
    catalogue = random_catalogue(rng, joints=rng.randint(1, 8), gaps=rng.choice([0, 0.03, 0.12]))
    duty, shaft = random_case(rng)
    result = cardan.select(duty, catalogue, headroom=True)
    return duty, shaft, catalogue, result.shafts[shaft] if shaft else result


def parts_of(shaft):
    return shaft and (shaft.joint, shaft.tube, shaft.profile, shaft.coating, shaft.flange, shaft.sections)


def all_verdicts(duty, shaft, catalogue):
    load = oracle.Load(duty, shaft)
    return [(build, *oracle.judge(load, build)) for build in oracle.builds(load, catalogue)]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_answer_and_its_reasons(seed):
    duty, shaft, catalogue, result = solved(seed)
    status, parts, cost = oracle.cheapest(duty, catalogue, shaft)
    assert (result.status, parts_of(result.shaft)) == (status, parts)
    assert (result.shaft and result.shaft.cost) == approx(cost)
    if result.shaft:
        every_cheaper_size_is_rejected_for_a_true_reason(duty, shaft, catalogue, result)
        at_the_headroom_the_named_rule_is_fully_used(duty, shaft, catalogue, result)
        each_change_admits_the_cheaper_size(duty, shaft, catalogue, result)
        the_shaft_without_warnings_is_the_cheapest_such(duty, shaft, catalogue, result)
        the_shaft_passes_within_its_valid_length_and_not_beyond(duty, shaft, catalogue, result)
    else:
        the_conflict_fails_on_its_own_and_has_no_rule_to_spare(duty, shaft, catalogue, result)
        every_remedy_gives_a_feasible_duty(duty, shaft, catalogue, result)


def every_cheaper_size_is_rejected_for_a_true_reason(duty, shaft, catalogue, result):
    rejected = {each.joint: set(each.rules) for each in result.rejected}
    for build, values, verdicts in all_verdicts(duty, shaft, catalogue) if result.shaft.cost else ():
        if values["cost"] < result.shaft.cost - 1e-6:
            stopping = {rule for rule, each in verdicts.items() if each != "pass"}
            joint = build[0]["id"]
            assert stopping & (set(result.cheaper_build_fails) if joint == result.shaft.joint else rejected[joint])


def the_conflict_fails_on_its_own_and_has_no_rule_to_spare(duty, shaft, catalogue, result):
    barring = [oracle.barring(verdicts) for _, _, verdicts in all_verdicts(duty, shaft, catalogue)]
    conflict = set(result.conflict)
    assert all(rules & conflict for rules in barring)
    for rule in conflict:
        assert any(not rules & (conflict - {rule}) for rules in barring)
    assert {each.joint for each in result.rejected if each.rules} == {joint["id"] for joint in catalogue["joints"]}


def every_remedy_gives_a_feasible_duty(duty, shaft, catalogue, result):
    for remedy in result.remedies:
        status, parts, cost = oracle.cheapest(changed(duty, remedy.set), catalogue, shaft)
        assert (status, parts[0], cost) == (remedy.status, remedy.joint, approx(remedy.cost))
        builds = all_verdicts(changed(duty, remedy.set), shaft, catalogue)
        verdicts = next(verdicts for build, _, verdicts in builds if oracle.ids(build) == parts)
        assert "unknown" not in [verdicts.get(rule) for rule in result.conflict]


def has_unchecked_rules(result):
    """A shaft may be provisional with every rule checked, where two of its values contradict each other."""
    return any(check.verdict == "unknown" and not check.is_warning for check in result.checks)


def each_change_admits_the_cheaper_size(duty, shaft, catalogue, result):
    for change in result.cheaper.changes if result.cheaper else ():
        alone = catalogue | {"joints": [joint for joint in catalogue["joints"] if joint["id"] == result.cheaper.joint]}
        status, parts, cost = oracle.cheapest(changed(duty, change.set), alone, shaft)
        builds = all_verdicts(changed(duty, change.set), shaft, alone)
        verdicts = next(verdicts for build, _, verdicts in builds if oracle.ids(build) == parts)
        assert status == change.status
        assert has_unchecked_rules(result) or "unknown" not in verdicts.values()
        assert result.shaft.cost is None or (change.saving == approx(result.shaft.cost - cost) and change.saving > 0)


def the_shaft_without_warnings_is_the_cheapest_such(duty, shaft, catalogue, result):
    raised = {check.rule for check in result.checks if check.verdict == "warn"}

    def cheapest_without(avoided, never_new=True):
        def admits(load, build, v):
            sides = oracle.warnings(load, build[0], v) | oracle.contradictions(v)
            verdicts = {name: oracle.verdict(*each) for name, each in sides.items()}
            is_new = never_new and "fail" in [each for name, each in verdicts.items() if name not in raised]
            is_checked = has_unchecked_rules(result) or "unknown" not in oracle.judge(load, build)[1].values()
            return is_checked and not is_new and all(verdicts.get(name, "pass") == "pass" for name in avoided)

        return oracle.cheapest(duty, catalogue, shaft, admits)[1]

    cure = result.without_warnings
    if cure:
        assert parts_of(cure) == cheapest_without(cure.avoids)
    elif len(raised) == 1 and not result.waived:
        assert cheapest_without(raised) is None
    for name in result.unavoidable_warnings if not result.waived else ():
        assert cheapest_without([name], never_new=False) is None


def grown(duty, shaft, key, factor):
    duty = changed(duty, {})
    own = duty["shafts"][shaft] if shaft else duty
    if "." in key:
        group, name = key.split(".")
        duty[group][name] *= factor
    if key == "spans":
        own["spans"] = [each * factor for each in own["spans"]]
        return duty
    for level in (own, *own.get("spectrum", ())):
        for name in ("torque", "power") if key in ("torque", "power") else [key]:
            if name in level:
                level[name] *= factor
    if key == "angle" and "angles" in own:
        own["angles"] = [each * factor for each in own["angles"]]
    if key == "angle" and "slopes" in own:
        own["angles"] = [abs(after - before) * factor for before, after in pairwise(own["slopes"])]
    return duty


def build_of(duty, shaft, catalogue, result):
    builds = oracle.builds(oracle.Load(duty, shaft), catalogue)
    return next(each for each in builds if oracle.ids(each) == parts_of(result.shaft))


def the_shaft_passes_within_its_valid_length_and_not_beyond(duty, shaft, catalogue, result):
    if result.valid_length is None or result.status != "selected":
        return
    build, (least, greatest) = build_of(duty, shaft, catalogue, result), result.valid_length

    def passes(length):
        load = oracle.Load(changed(duty, {f"shafts.{shaft}.length" if shaft else "length": length}), shaft)
        return set(oracle.judge(load, build)[1].values()) == {"pass"}

    assert all(passes(least + (greatest - least) * at / 20) for at in range(21))
    assert (passes(least - 0.11), passes(greatest + 0.11)) == (False, False)


def at_the_headroom_the_named_rule_is_fully_used(duty, shaft, catalogue, result):
    build = build_of(duty, shaft, catalogue, result)
    for room in result.headroom:
        if room.limit is not None:
            load = oracle.Load(grown(duty, shaft, room.key, room.limit / room.value), shaft)
            sides = oracle.rules(load, build[0], build[-1], oracle.shaft_values(load, *build))
            assert sides[room.rule][0] / sides[room.rule][1] == approx(1, abs=1e-7), room
            assert "fail" not in {oracle.verdict(*each) for each in sides.values()}


@pytest.mark.all_seeds
def test_the_random_cases_reach_every_outcome_and_every_rule():
    results = [solved(seed)[3] for seed in SEEDS]
    statuses = Counter(result.status for result in results)
    assert min(statuses[status] for status in ("selected", "provisional", "infeasible")) >= 20
    assert sum(len(result.conflict) > 1 for result in results) >= 10
    assert sum(len(result.remedies) for result in results) >= 50
    assert sum(bool(result.shaft and result.shaft.sections > 1) for result in results) >= 20
    assert sum(bool(result.valid_length) for result in results) >= 10
    assert sum(bool(result.without_warnings) for result in results) >= 5
    rules = {check.rule for result in results for check in result.checks if not check.is_warning}
    assert {rule for result in results for each in result.rejected for rule in each.rules} == rules - {"tube_fatigue"}
