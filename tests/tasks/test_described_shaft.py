"""The shaft that a user describes is the shaft that `check` judges."""

from math import hypot

import pytest
from pytest import approx

import cardan
from support import PUMP, checks_of, one_joint

LONG = {"power": 90, "speed": 1480, "angle": 6, "length": 3500, "life": 20000}
LONG_WORDS = "power=90 speed=1480 angle=6 length=3500 life=20000 --joint swc-i-180"
SLOW = {"torque": 6000, "speed": 30, "angle": 3, "life": 200, "length": 1500, "service_factor": 1}
REVERSING = SLOW | {"torque": 4000, "speed": 100, "angle": 5, "load": "reversing"}
# Eight M14 bolts at 180 Nm, on a circle of 155.5 mm, for a friction of 1.
GRIP_OF_180 = 8 * 180 / (0.17 * 0.014) * 0.1555 / 2


def permitted_speed(outer, wall, span):
    return 0.65 * 1.22e8 * hypot(outer, outer - 2 * wall) / span**2


def failing(result):
    return [check.rule for check in result.checks if check.verdict == "fail"]


@pytest.mark.parametrize(
    "tube",
    ["3.5x0.083in", "3.5 x 0.083 in", '3.5" × 0.083"', "88.9x2.1082", {"diameter": "3.5 in", "bore": "3.334 in"}],
)
def test_a_tubes_size_means_one_piece_however_it_is_written(tube):
    result = cardan.check({"centre_length": "58 in", "speed": 4800, "angle": 2}, "1350", tube=tube)
    assert (result.status, result.shaft.sections, result.shaft.tube) == ("failed", 1, "3.5x0.083in")
    assert checks_of(result)["critical_speed"].capacity == approx(permitted_speed(88.9, 2.1082, 58 * 25.4))


def test_with_ids_alone_the_first_lines_say_what_was_chosen(run):
    result = cardan.check(LONG, "swc-i-180")
    assert (result.status, result.shaft.sections, result.standard_fails) == ("passed", 2, ["critical_speed"])
    assert (result.standard.shaft.tube, result.standard.shaft.sections) == ("102x3.6", 1)
    assert result.message.startswith("The standard shaft fails critical_speed")
    assert permitted_speed(102, 3.6, 3500 - 2 * 87) == approx(998.2, abs=1.5)
    said = "it fails critical speed (1480 against 998.2 rpm). Chosen instead: 2 sections."
    assert said in " ".join(" ".join(run("check", LONG_WORDS).out.splitlines()[:6]).split())
    assert said in cardan.report(LONG, parts={"joint": "swc-i-180"})


def test_a_coating_that_was_chosen_to_pass_is_named():
    steel = cardan.check(PUMP, "swc-i-150").values["axial_force"]
    result = cardan.check(PUMP | {"limits.axial_force": 0.99 * steel}, "swc-i-150", tube="89x4.2", profile="52x2.5")
    assert (result.status, result.standard_fails, result.standard.shaft.coating) == ("passed", ["axial_force"], "steel")


def test_a_standard_shaft_that_passes_is_not_mentioned():
    result = cardan.check(PUMP, "swc-i-150")
    assert (result.standard_fails, result.standard, result.replacement) == ([], None, None)


@pytest.mark.parametrize(
    "description",
    [{"tube": "102x3.6"}, {"compressed_length": 3473}, {"flange.friction": 0.2}, {"joint.max_speed": 4000}],
)
def test_a_shaft_that_exists_is_not_improved(description):
    result = cardan.check(LONG | description, "swc-i-180")
    shaft = result.shaft
    assert (failing(result), result.standard_fails) == (["critical_speed"], [])
    assert (shaft.tube, shaft.flange, shaft.sections) == ("102x3.6", "swc-i-180", 1)


def test_the_parts_that_are_taken_as_standard_show_as_assumed():
    result = cardan.check(LONG | {"flange.friction": 0.2}, "swc-i-180")
    assumed = {each.key: each.value for each in result.assumptions if each.is_decisive}
    assert assumed.items() >= {"tube": "102x3.6", "flange": "swc-i-180", "sections": 1}.items()


@pytest.mark.parametrize("more", [{"sections": 2}, {"only.sections": 2}, {"angle": None, "angles": [6, 1, 6]}])
def test_a_described_shaft_has_the_sections_that_are_said(more):
    assert cardan.check(LONG | more, "swc-i-180", tube="102x3.6").shaft.sections == 2


def test_only_fixes_a_part_as_its_id_does():
    by_only = cardan.check(PUMP | {"only.joint": "swc-i-150", "only.tube": "102x3.6", "compressed_length": 1473})
    by_id = cardan.check(PUMP | {"compressed_length": 1473}, "swc-i-150", tube="102x3.6")
    assert (by_only.status, by_only.shaft) == ("passed", by_id.shaft)


def test_a_failed_check_names_its_rules_and_then_the_cheapest_shaft_that_passes(run):
    result = cardan.check(LONG | {"compressed_length": 3400}, "swc-i-180")
    cheapest = cardan.select(LONG).shaft
    assert (result.replacement.designation, result.replacement.cost) == (cheapest.designation, cheapest.cost)
    text = run("check --tube 102x3.6", LONG_WORDS).flat
    assert 0 < text.index("It fails critical speed") < text.index("The cheapest shaft that passes") < text.index("Rule")


@pytest.mark.parametrize(
    ("duty", "joint", "words"),
    [
        ({"torque": 5000, "speed": 100}, "swc-i-58", "Give angle and life"),
        ({"tube": "100x3", "centre_length": 2500, "speed": 3000}, None, "Give life, torque and angle"),
        (PUMP | {"length": None, "compressed_length": 6000, "speed": 2500}, "swc-i-150", "Give length"),
        (PUMP | {"angle": 50}, "swc-i-150", "No shaft of the catalogue"),
    ],
)
def test_no_shaft_is_offered_that_is_not_shown_to_pass(duty, joint, words):
    result = cardan.check(duty, joint)
    assert (result.status, result.replacement, words in result.no_replacement) == ("failed", None, True)


def test_without_a_load_only_the_same_size_is_offered():
    result = cardan.check({"centre_length": "58 in", "speed": 4800, "angle": 2}, "1350", tube="3.5x0.083in")
    offered = result.replacement
    assert (offered.joint, offered.sections, offered.status) == ("spicer-1350", 2, "provisional")
    assert {"life", "max_torque"} <= set(offered.unchecked)


@pytest.mark.parametrize("flange_id", [None, "swc-i-180"])
@pytest.mark.parametrize(
    ("field", "capacity"),
    [
        ({"flange.friction": 0.03}, 0.03 * GRIP_OF_180),
        ({"flange.holes": 4}, 0.15 * GRIP_OF_180 / 2),
        # An M8 bolt at the stress of an M14 clamps with (8 / 14)² of its force.
        ({"flange.bolt_size": 8}, 0.15 * GRIP_OF_180 * (8 / 14) ** 2),
        ({"flange.bolt_size": 8, "flange.tightening_torque": 25}, 0.15 * GRIP_OF_180 * 25 / 180 * 14 / 8),
    ],
)
def test_a_field_is_laid_over_the_standard_flange(field, capacity, flange_id):
    result = cardan.check(SLOW | field, "swc-i-180", flange=flange_id)
    check = checks_of(result)["flange_torque"]
    assert (failing(result), check.demand, check.capacity) == (["flange_torque"], 6000, approx(capacity))


def test_an_oiled_flange_is_oiled_at_both_ends():
    bolts = {"holes": 8, "bolt_circle": 100, "bolt_size": 10, "price": 1}
    flanges = [{"id": "strong", "tightening_torque": 340} | bolts, {"id": "weak", "tightening_torque": 170} | bolts]
    catalogue = one_joint(flanges=["strong", "weak"]) | {"flanges": flanges}
    duty = PUMP | {"ends.output.flange": "weak", "flange.friction": 0.02}
    check = checks_of(cardan.check(duty, "J", catalogue=catalogue))["flange_torque"]
    assert (check.verdict, check.end, check.capacity) == ("fail", "output", approx(0.02 * 8 * 100_000 * 0.05))


@pytest.mark.parametrize(
    ("tube", "verdict"),
    [
        ("102x3.6", "skipped"),
        ("102x3.6 steel", "skipped"),
        ("102x3.7", "skipped"),
        ("110x3.1", "skipped"),
        ("102x3.59", "fail"),
        ("102x8 aluminium", "unknown"),
    ],
)
def test_the_joints_fatigue_torque_covers_a_steel_tube_as_strong_as_the_standard_one(tube, verdict):
    result = cardan.check(REVERSING, "swc-i-180", tube=tube)
    assert checks_of(result)["tube_fatigue"].verdict == verdict
    assert result.status == {"skipped": "passed", "fail": "failed", "unknown": "provisional"}[verdict]


def test_a_tube_of_another_size_shares_the_standards_material_and_nothing_else():
    catalogue = one_joint({"material": "e235-n", "limit_torque": 1e6, "article": "A-1"})
    result = cardan.check(PUMP, "J", tube="60x2", catalogue=catalogue)
    # W is 10,228 mm³.
    assert checks_of(result)["tube_strength"].capacity == approx(10.228 * 235 / 3**0.5, rel=1e-4)
    assert (result.shaft.tube, result.shaft.cost) == ("60x2", None)
    assert result.catalogue_digest == cardan.select(PUMP, catalogue).catalogue_digest


def test_a_given_material_replaces_the_standard_tubes_own_figures():
    result = cardan.check(PUMP, "J", tube="60x2 aluminium", catalogue=one_joint({"yield_strength": 900}))
    assert checks_of(result)["tube_strength"].capacity == approx(10.228 * 138 / 3**0.5, rel=1e-4)


def test_calc_lays_values_over_a_part_as_check_does():
    derated = {"torque": 500, "speed": 1200, "angle": 5}
    assert cardan.calc("life", **derated, joint="swc-i-150").values["life_reached"] == approx(
        cardan.check(derated, "swc-i-150").values["life_reached"]
    )
    of_calc = cardan.calc("tube", tube="102 mm x 3.6 mm", wall=3, torque=500).values["tube_mass"]
    assert of_calc == approx(cardan.check(PUMP, "swc-i-180", tube={"wall": 3}).values["tube_mass"])
    assert of_calc == approx(7850 * 3.14159 * 0.099 * 0.003, rel=1e-5)


@pytest.mark.parametrize("blank", ["", " "])
def test_a_blank_id_counts_as_not_given(blank):
    blanks = dict.fromkeys(("tube", "profile", "coating", "flange"), blank)
    assert cardan.check(LONG, "swc-i-180", **blanks).shaft == cardan.check(LONG, "swc-i-180").shaft
    assert cardan.check(LONG, "swc-i-180", tube={"id": blank}).shaft.tube == "102x3.6"
