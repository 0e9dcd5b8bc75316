"""Selections whose answer can be told by hand."""

import pytest
from pytest import approx

import cardan
from cardan.search import cheapest, solver
from support import HANDBOOK, PUMP, checks_of, one_joint


def catalogue_of(*joints, **others):
    base = one_joint()
    return base | {"joints": [base["joints"][0] | joint for joint in joints]} | others


def test_the_handbooks_example_on_its_own_catalogue():
    result = cardan.select(HANDBOOK, "klein")
    assert (result.status, result.shaft.joint, result.shaft.cost) == ("provisional", "klein-195", None)
    assert [check.rule for check in result.checks if check.verdict == "unknown"] == [
        "max_angle",
        "max_speed",
        "speed_angle",
    ]
    assert len(result.rejected) == 15
    assert all("joint.rating" in each.lacks and "life" in each.rules for each in result.rejected)


def test_a_size_without_a_rating_is_never_chosen():
    assert cardan.select(HANDBOOK | {"torque": 1400}, "klein").status == "infeasible"
    assert cardan.check(HANDBOOK, "klein-196", catalogue="klein").status == "failed"


@pytest.mark.parametrize(
    ("changes", "parts"),
    [
        ({}, ("swc-i-150", "89x4.2", "52x2.5", "steel", 1)),
        ({"length": 3000}, ("swc-i-150", "114x6.2", "52x2.5", "steel", 1)),
        ({"length": 3500, "speed": 2900, "angle": 3}, ("swc-i-150", "89x4.2", "52x2.5", "steel", 2)),
        ({"limits.axial_force": 3000}, ("swc-i-150", "89x4.2", "52x2.5", "rilsan", 1)),
    ],
)
def test_the_default_catalogue(changes, parts):
    shaft = cardan.select(PUMP | changes).shaft
    assert (shaft.joint, shaft.tube, shaft.profile, shaft.coating, shaft.sections) == parts


def test_cost_mass_and_length_to_order():
    result = cardan.select(PUMP)
    assert result.shaft.cost == approx(32 + 0.883 * 8.78 + 1.7)
    assert result.shaft.mass == approx(32 + 0.910 * 7850 * 3.14159265 * 0.0848 * 0.0042)
    assert result.values["compressed_length"] == approx(1500 - 80 / 3)


def test_infeasible_gives_each_sizes_reasons():
    result = cardan.select(PUMP | {"speed": 3000, "angle": 10})
    assert (result.status, result.shaft, result.conflict) == ("infeasible", None, ["speed_angle"])
    assert len(result.rejected) == 19
    assert all("speed_angle" in each.rules for each in result.rejected)
    assert result.nearest.shaft.joint == "swc-i-180"
    assert result.conflict_text.endswith("swc-i-90, the demand of 30000 rpm·° exceeds the capacity of 26700 rpm·°.")


def test_a_conflict_says_which_sizes_each_rule_allows():
    # 2800 × 8 = 22,400 is within swc-i-120's 24,600 and above all larger; life needs 1702 Nm, above swc-i-150's 1373.
    text = cardan.select(PUMP | {"speed": 2800, "angle": 8}).conflict_text
    assert text.endswith("life needs at least swc-i-180; speed_angle allows at most swc-i-120.")


def test_a_shaft_can_be_too_short_or_too_long():
    only_span = {"limits.sections": 1}
    short, long = (cardan.select(PUMP | only_span | {"length": length}, one_joint()).remedies for length in (500, 5000))
    assert {"length": 600} in [each.set for each in short]
    # 0.65 × 1.22e8 × √(100² + 92²) / 1450 = (2726 mm)², and 160 mm for the two joints make 2886 mm.
    assert {"length": 2850} in [each.set for each in long]
    assert {"limits.sections": 2} in [each.set for each in long]


def test_two_separate_causes_leave_no_single_remedy(run):
    finished = run("select torque=1000 speed=1450 angle=7 life=2000 travel=500 max_angle=60")
    assert (finished.code, "No single change to the duty helps." in finished.out) == (1, True)


def test_a_remedy_can_be_merged_into_the_duty():
    duty = PUMP | {"limits": {"mass": 20, "sections": 2}}
    remedies = cardan.select(duty).remedies
    assert {"limits.mass": 40} in [each.set for each in remedies]
    assert all(cardan.select(duty | each.set).shaft.joint == each.joint for each in remedies)


def test_a_remedy_keeps_the_slopes():
    duty = PUMP | {"angle": None, "speed": 2000, "slopes": [2, 16, 2]}
    # swc-i-180 allows 21,500 / 2000 = 10.75°.
    assert {"slopes": [2, 12.7, 2]} in [each.set for each in cardan.select(duty).remedies]


def test_the_next_cheaper_size_and_the_smallest_change():
    cheaper = cardan.select(PUMP, headroom=True).cheaper
    # swc-i-120 has 763 Nm, so it takes 763 / 1339 × 1000 = 569.8 Nm.
    assert (cheaper.joint, cheaper.changes[0].set) == ("swc-i-120", {"torque": 560})
    assert cheaper.changes[0].saving == approx(41.45274 - (17 + 0.973 * 5.8 + 1.7))


def test_a_fully_checked_shaft_beats_a_cheaper_one_with_an_unknown():
    result = cardan.select(PUMP, catalogue_of({"id": "cheap", "price": 1, "max_speed": None}, {"id": "known"}))
    assert (result.status, result.shaft.joint) == ("selected", "known")
    assert (result.rejected[0].joint, result.rejected[0].lacks) == ("cheap", ("joint.max_speed",))


def test_ties_go_to_the_lower_mass_and_then_to_catalogue_order():
    catalogue = catalogue_of({"id": "heavy", "mass": 31}, {"id": "first"}, {"id": "second"})
    assert cardan.select(PUMP, catalogue).shaft.joint == "first"


def test_without_prices_the_lowest_rating_wins_and_no_price_never_does():
    unpriced = [{"id": "large", "price": None, "mass": 1}, {"id": "small", "price": None, "rating": 1400}]
    assert cardan.select(PUMP, catalogue_of(*unpriced)).shaft.joint == "small"
    result = cardan.select(PUMP, catalogue_of(*unpriced, {"id": "dear", "price": 1e6}))
    assert result.shaft.joint == "dear"
    assert {each.joint: each.cause for each in result.rejected} == {"large": "price", "small": "price"}
    assert "joint large and joint small" in result.notes[0]


@pytest.mark.parametrize(("section_price", "parts"), [(100, ("T", 2)), (101, ("wide", 1))])
def test_a_larger_tube_competes_with_a_centre_bearing(section_price, parts):
    # It is ordered at 3100 mm, and 2.5 m of extra tube at 40.2 more a metre costs 100.5.
    tubes = [*one_joint()["tubes"], {"id": "wide", "outer_diameter": 140, "wall": 4, "price": 80.2}]
    catalogue = catalogue_of({"tubes": ["T", "wide"], "section_price": section_price}, tubes=tubes)
    shaft = cardan.select(PUMP | {"length": 3133}, catalogue).shaft
    assert (shaft.tube, shaft.sections) == parts


def test_strict_accepts_neither_unknown_nor_estimated():
    assert cardan.select(HANDBOOK, "klein", strict=True).status == "infeasible"
    assert cardan.select(PUMP, strict=True).conflict == ["max_speed"]
    note = {"part": "joint", "fields": ["max_speed"], "ids": ["guessed"], "basis": "estimated"}
    derived = {"part": "joint", "fields": ["rating"], "basis": "derived"}
    catalogue = catalogue_of({"id": "guessed", "price": 1}, {"id": "published"}, basis=[note, derived])
    assert [cardan.select(PUMP, catalogue, strict=strict).shaft.joint for strict in (False, True)] == [
        "guessed",
        "published",
    ]
    refused = cardan.check(PUMP, "guessed", catalogue=catalogue, strict=True)
    assert (refused.status, checks_of(refused)["max_speed"].verdict) == ("failed", "unknown")


def test_check_fills_in_the_cheapest_parts_that_pass_or_else_the_nearest():
    assert cardan.check(PUMP | {"length": 3000, "only.tube": "89x4.2"}, "swc-i-150").shaft.sections == 2
    nearest = cardan.check(PUMP | {"length": 4000}, "swc-i-150", sections=1)
    assert (nearest.status, nearest.shaft.tube, nearest.governing_rule) == ("failed", "114x6.2", "critical_speed")


@pytest.mark.parametrize(
    ("changes", "parts", "words"),
    [
        ({}, {"joint": "swc-i-15"}, "Did you mean swc-i-150"),
        ({}, {"joint": "swc-i-150", "profile": "38x2"}, "'38x2' does not fit swc-i-150. Use one of 52x2.5"),
        ({}, {"joint": "swc-225", "coating": "rilsan"}, "It lists none"),
        ({}, {"joint": "swc-i-150", "sections": 0}, "sections: '0' is out of range"),
        ({"length": None}, {"joint": "swc-i-150", "sections": 2}, "needs the length"),
        ({"angle": None, "angles": [7, 6]}, {"joint": "swc-i-150", "sections": 2}, "the joint angles make 1"),
    ],
)
def test_check_refuses_parts_that_do_not_fit(changes, parts, words):
    with pytest.raises(cardan.InputError, match=words):
        cardan.check(PUMP | changes, **parts)


def test_compare_shows_every_rule_for_the_winner_and_its_neighbours():
    table = cardan.compare(PUMP).set_index("joint")
    assert list(table.index) == ["swc-i-100", "swc-i-120", "swc-i-150", "swc-i-180", "swc-i-200"]
    assert list(table["life"]) == approx([1339.174 / rating for rating in (381, 763, 1373, 2564, 4885)])
    assert table["critical_speed"].notna().all()
    assert table.loc["swc-i-180", "cost_difference"] == approx(40 + 0.833 * 9.66 + 1.8 - 41.45274)
    assert list(table["winner"]) == [False, False, True, False, False]


def test_compare_on_klein_judges_the_speed_rules_only():
    row = cardan.compare(HANDBOOK, "klein-253", catalogue="klein").iloc[0]
    assert (row["max_speed"], row["speed_angle"]) == approx((1450 / 5000, 1450 * 7 / 24000))
    assert row[["life", "max_torque"]].isna().all()


def test_compare_scenarios():
    table = cardan.compare([PUMP, PUMP | {"name": "Steeper", "angle": 9}])
    assert list(zip(table["scenario"], table["joint"], strict=True)) == [
        ("Duty 1", "swc-i-150"),
        ("Steeper", "swc-i-180"),
    ]
    assert table["cost_difference"][1] == approx(table["cost"][1] - table["cost"][0])


def test_the_solver_never_sees_a_joint_whose_rules_have_no_build_in_common(monkeypatch):
    """Each joint needs two sections for its speed, and min_angle allows only one."""
    catalogue = one_joint()
    catalogue["joints"] = [catalogue["joints"][0] | {"id": f"J{at}", "price": 400 + at} for at in range(50)]
    solved = []
    monkeypatch.setattr(cheapest, "minimise", lambda *problem: solved.append(1) or solver.minimise(*problem))
    result = cardan.select(HANDBOOK | {"length": 3500}, catalogue)
    assert (result.shaft.sections, result.unavoidable_warnings) == (2, ["min_angle"])
    assert len(solved) == 1
