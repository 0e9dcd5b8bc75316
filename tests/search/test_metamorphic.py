"""Changes whose effect on the answer is known without knowing the answer."""

import random
from math import inf

import pytest
from pytest import approx

import cardan
from support import thorough
from support.generators import changed, random_catalogue, random_duty

pytestmark = pytest.mark.parametrize("seed", range(thorough(40)))


def drawn(seed):
    """The catalogue has no gaps: with gaps, a duty that loses its checked shaft may get a cheaper provisional one."""
    rng = random.Random(seed)
    catalogue = random_catalogue(rng, joints=10, gaps=0)
    for tube in catalogue["tubes"]:
        tube |= {"shear_modulus": 26, "yield_strength": 300}
    return rng, random_duty(rng), catalogue


def cost(duty, catalogue):
    shaft = cardan.select(duty, catalogue).shaft
    return shaft.cost if shaft else inf


def loads_of(duty):
    return duty.get("spectrum", [duty])


def test_more_torque_or_life_is_never_cheaper(seed):
    rng, duty, catalogue = drawn(seed)
    heavier = changed(duty, {})
    for load in loads_of(heavier):
        load["torque" if "torque" in load else "power"] *= rng.uniform(1, 3)
    longer = duty | {"life": duty["life"] * rng.uniform(1, 20)}
    assert min(cost(heavier, catalogue), cost(longer, catalogue)) >= cost(duty, catalogue) - 1e-9


@pytest.mark.parametrize("kind", ["joint", "tube", "profile", "coating", "flange"])
def test_removing_a_part_is_never_cheaper(seed, kind):
    rng, duty, catalogue = drawn(seed)
    before = cardan.select(duty, catalogue).shaft
    gone = getattr(before, kind) if before and rng.random() < 0.7 else rng.choice(catalogue[f"{kind}s"])["id"]
    catalogue[f"{kind}s"] = [part for part in catalogue[f"{kind}s"] if part["id"] != gone]
    if kind in ("tube", "profile", "flange"):
        joints = [
            joint | {f"{kind}s": [each for each in joint[f"{kind}s"] if each != gone]} for joint in catalogue["joints"]
        ]
        # A joint that lists none would have that part open, at no cost.
        catalogue["joints"] = [joint for joint in joints if joint[f"{kind}s"]]
    assert cost(duty, catalogue) >= (before.cost if before else inf) - 1e-9


def test_the_order_of_the_catalogue_does_not_change_the_cost(seed):
    rng, duty, catalogue = drawn(seed)
    before = cost(duty, catalogue)
    for listed in (*catalogue.values(), *(value for joint in catalogue["joints"] for value in joint.values())):
        if isinstance(listed, list):
            rng.shuffle(listed)
    assert cost(duty, catalogue) == approx(before)


def assert_same(duty, other, catalogue):
    first, second = cardan.select(duty, catalogue), cardan.select(other, catalogue)
    assert (first.status, first.shown_shaft.designation) == (second.status, second.shown_shaft.designation)
    loads = [{each.rule: each.utilisation or 0 for each in result.shown_checks} for result in (first, second)]
    assert loads[0] == approx(loads[1], rel=1e-6)


def test_imperial_and_metric_spellings_agree(seed):
    _, duty, catalogue = drawn(seed)
    units = {
        "torque": ("lb-ft", 1.3558179), "peak_torque": ("lb-in", 0.11298483), "power": ("hp", 0.74569987),
        "length": ("ft", 304.8), "travel": ("in", 25.4), "spacing": ("in", 25.4), "mass": ("lb", 0.45359237),
        "axial_force": ("lbf", 4.4482216), "twist": ("deg/ft", 1 / 0.3048),
    }  # fmt: skip
    imperial = changed(duty, {})
    for level in (imperial, imperial["limits"], imperial.get("bearings", {}), *imperial.get("spectrum", ())):
        level.update({key: f"{level[key] / size:,.9f} {unit}" for key, (unit, size) in units.items() if key in level})
    assert_same(duty, imperial, catalogue)


def test_splitting_a_load_class_changes_nothing(seed):
    rng, duty, catalogue = drawn(seed)
    whole = {"share": 100} | {key: duty[key] for key in ("torque", "power", "speed") if key in duty}
    first, *others = duty.get("spectrum", [whole])
    part = rng.random()
    halves = [first | {"share": first["share"] * share} for share in (part, 1 - part)]
    assert_same(
        duty, duty | dict.fromkeys(whole.keys() - {"share"}) | {"spectrum": [halves[0], *others, halves[1]]}, catalogue
    )
