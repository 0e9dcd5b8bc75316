"""What holds between `select` and `check`, and between two ways to describe one shaft.

A provisional answer is a verdict of its own here, and counts neither as a pass nor as a failure.
"""

import random
from functools import cache

import cardan
from cardan.evaluate.cases import flattened
from support import thorough
from support.every_key import Reached
from support.generators import random_case, random_catalogue

SEEDS = range(thorough(180))
KINDS = ("joint", "tube", "profile", "coating", "flange")
SWC = cardan.load_catalogue("swc")
AS_CHECKED = {"selected": "passed", "provisional": "provisional"}


@cache
def selected(seed):
    """Return the duty as dotted keys, what stands before a key of its shaft, the catalogue and the result."""
    rng = random.Random(seed)
    catalogue = SWC if seed % 2 else cardan.load_catalogue(random_catalogue(rng, joints=10, gaps=rng.choice([0, 0.03])))
    duty, shaft = random_case(rng)
    result = cardan.select(duty, catalogue)
    return (
        dict(flattened(duty)),
        f"shafts.{shaft}." if shaft else "",
        catalogue,
        result.shafts[shaft] if shaft else result,
    )


def selections():
    return ((seed, *selected(seed)) for seed in SEEDS if selected(seed)[-1].shaft)


def ids_of(shaft):
    return {kind: getattr(shaft, kind) for kind in (*KINDS, "sections")}


def values_of(catalogue, kind, part_id):
    return catalogue.part(kind, part_id).model_dump(exclude_none=True, exclude={"id", "tubes", "profiles", "flanges"})


def verdicts(result):
    return result.status, {check.rule: check.verdict for check in result.checks}


def test_what_select_returns_passes_check_by_its_ids():
    found = list(selections())
    for seed, duty, _, catalogue, result in found:
        checked = cardan.check(duty, **ids_of(result.shaft), catalogue=catalogue)
        if checked.status == "failed":
            # Without a length, `select` skips the rules that need one. It must then say that the shaft is of no use.
            assert "fails at every length" in result.message, seed
        else:
            assert (checked.status, checked.shaft) == (AS_CHECKED[result.status], result.shaft), seed
    assert len(found) >= len(SEEDS) / 3


def test_what_select_returns_passes_check_by_its_sizes():
    reached = Reached()
    for seed, duty, prefix, catalogue, result in selections():
        shaft, to_order = result.shaft, result.values.get("compressed_length")
        tube = values_of(catalogue, "tube", shaft.tube) if shaft.tube else {}
        # A reserve that the duty enforces may be short of the half millimetre by which the order is rounded.
        has_reserve = "closing_reserve" in duty.get(f"{prefix}options.enforce", ())
        if reached.count(to_order and {"outer_diameter", "wall"} <= tube.keys() and not has_reserve):
            ordered = {f"{prefix}compressed_length": round(to_order)} | duty
            parts = ids_of(shaft) | {"tube": f"{tube['outer_diameter']} mm x {tube['wall']} mm"}
            checked = cardan.check(ordered, **parts, catalogue=catalogue)
            assert (checked.status, checked.shaft.cost) == (AS_CHECKED[result.status], shaft.cost), seed
    reached.assert_at_least_half()


def spellings(tube):
    diameter, wall = tube.outer_diameter, tube.wall
    return [
        tube.id,
        f" {diameter} X {wall} ",
        f"Ø{diameter}×{wall}mm".replace(".", ","),
        f"{diameter / 25.4!r}x{wall / 25.4!r} in",
        {"diameter": f"{diameter / 1000} m", "wall": wall},
        {"outer_diameter": diameter, "bore": diameter - 2 * wall},
    ]


def test_another_spelling_never_changes_the_verdict():
    reached = Reached()
    for seed in SEEDS[::3]:
        duty, prefix, _, _ = selected(seed)
        rng = random.Random(seed)
        joint = rng.choice(SWC.joints[4:10])
        tube = SWC.part("tube", rng.choice([*joint.tubes, rng.choice(SWC.tubes).id]))
        duty = duty | ({} if prefix else {"load": "reversing"})
        in_metres = {key: f"{value / 1000!r} m" for key, value in duty.items() if key == f"{prefix}length"}
        results = [cardan.check(duty, joint.id, tube=each) for each in spellings(tube)]
        results.append(cardan.check(duty | in_metres, joint.id.upper().replace("-", " "), tube=tube.id))
        assert all(verdicts(each) == verdicts(results[0]) for each in results), seed
        reached.count(results[0].status == "failed")
    reached.assert_at_least_half()


def true_facts(prefix, catalogue, result):
    shaft = result.shaft
    for kind in filter(ids_of(shaft).get, KINDS):
        yield from (
            {f"{kind}.{field}": value} for field, value in values_of(catalogue, kind, getattr(shaft, kind)).items()
        )
    if to_order := result.values.get("compressed_length"):
        yield {f"{prefix}compressed_length": to_order}


def test_a_true_fact_about_the_shaft_never_removes_a_rule():
    def judged(result):
        return {check.rule for check in result.checks if check.verdict != "skipped" and not check.is_warning}

    for seed, duty, prefix, catalogue, result in selections():
        rng = random.Random(seed)
        before = cardan.check(duty, result.shaft.joint, sections=result.shaft.sections, catalogue=catalogue)
        facts = list(true_facts(prefix, catalogue, before))
        for fact in rng.sample(facts, 3):
            after = cardan.check(duty | fact, **ids_of(before.shaft), catalogue=catalogue)
            assert judged(after) >= judged(before), (seed, fact)
            assert after.status == before.status, (seed, fact)


def test_a_true_fact_about_a_standard_part_needs_no_id_beside_it():
    duty = {"torque": 300, "speed": 100, "angle": 3, "life": 2000, "length": 1500, "load": "reversing"}
    for joint in SWC.joints[5 : thorough(12, otherwise=7)]:
        plain = cardan.check(duty, joint.id, tube=joint.tubes[0], flange=joint.flanges[0])
        for fact in true_facts("", SWC, plain):
            rules = verdicts(cardan.check(duty | fact, joint.id))[1]
            assert rules.items() >= {each for each in verdicts(plain)[1].items() if each[1] != "skipped"}, fact
