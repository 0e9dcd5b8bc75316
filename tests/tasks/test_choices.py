"""Restrictions, two flanges, options and items, in cases that can be told by hand."""

import io
import re

import openpyxl
import pandas as pd
import pytest
from pytest import approx

import cardan
from cardan.read.duty import rows
from support import EXAMPLES, HANDBOOK, PUMP, TRUCK, checks_of, json_lines, one_joint, published

BOLTS = {"holes": 8, "bolt_size": 10, "tightening_torque": 68}
# Each bolt clamps with 68 Nm / (0.17 × 0.010 m) = 40 kN, so 8 carry 0.15 × 320 kN = 48 kN at half the bolt circle.
FLANGES = [
    {"id": "tiny", "diameter": 60, "bolt_circle": 40, "spigot": 25, "price": 5} | BOLTS,  # 960 Nm
    {"id": "F120", "diameter": 120, "bolt_circle": 100, "spigot": 75, "price": 10, "article": "A-120"}
    | BOLTS,  # 2400 Nm
    {"id": "F180", "diameter": 180, "bolt_circle": 155.5, "spigot": 110, "price": 30} | BOLTS,  # 3732 Nm
    {"id": "F225", "diameter": 225, "bolt_circle": 196, "spigot": 140, "price": 40} | BOLTS,
]
[SMALL] = one_joint(id="S", article="A-S", section_article="A-Z", flanges=["tiny", "F120", "F180"])["joints"]
RANGE = one_joint() | {
    "flanges": FLANGES,
    "joints": [
        SMALL,
        SMALL | {"id": "L", "price": 700, "flanges": ["F180", "F225"], "article": "A-L", "section_article": None},
    ],
}
BARE = 400 + 0.867 * 40 + 50


def with_ends(first, last, **more):
    return PUMP | {"ends": {"input": first, "output": last}} | more


def test_each_end_is_priced_and_checked_and_the_worse_is_shown():
    result = cardan.select(with_ends({"flange": "F180"}, {"bolt_circle": 100.4, "holes": 8}), RANGE, explain=True)
    assert (result.shaft.flange, result.shaft.output_flange, result.shaft.cost) == ("F180", "F120", approx(BARE + 40))
    check = checks_of(result)["flange_torque"]
    assert (check.end, check.capacity) == ("output", approx(2400))
    steps = {step.name: step.values[0] for step in result.steps}
    assert (steps["flange_slip_torque"], steps["output.flange_slip_torque"]) == approx((3732, 2400))
    assert (result.values["swing_diameter"], result.free_choice.extra) == (180, approx(20))


@pytest.mark.parametrize("end", ["input", "output"])
def test_a_weak_flange_fails_at_either_end(end):
    result = cardan.select(PUMP | {f"ends.{end}.flange": "tiny"}, RANGE)
    assert result.conflict == ["flange_torque", f"ends.{end}"]
    assert result.remedies[0].set == {f"ends.{end}.flange": ["F120"]}


def test_a_house_rule_on_the_flange_holds_at_both_ends(write):
    rules = write("house.yaml", "rules: {narrow: {demand: flange.diameter, capacity: swing_diameter - 1}}")
    assert cardan.select(with_ends({"flange": "F120"}, {"flange": "F120"}), RANGE, rules=rules).status == "selected"
    assert "narrow" in cardan.select(with_ends({"flange": "F120"}, {"flange": "F180"}), RANGE, rules=rules).conflict


def test_a_rule_that_one_end_lacks_the_values_for_is_named():
    catalogue = RANGE | {"flanges": [*FLANGES[:2], {"id": "F180", "diameter": 180, "price": 30}, FLANGES[3]]}
    result = cardan.select(with_ends({"flange": "F120"}, {"diameter": 180}), catalogue)
    assert any(note.startswith("flange_torque is not checked at the output.") for note in result.notes)


@pytest.mark.parametrize("size", ["diameter", "bolt_circle", "spigot"])
@pytest.mark.parametrize("end", ["input", "output"])
def test_a_measured_size_may_be_off_by_half_a_millimetre(size, end):
    statuses = [
        cardan.select(PUMP | {f"ends.{end}.{size}": FLANGES[2][size] + off}, RANGE).status
        for off in (-0.504, -0.5, 0.5, 0.504)
    ]
    assert statuses == ["infeasible", "selected", "selected", "infeasible"]


def test_a_flange_of_unknown_pattern_is_not_taken_to_fit():
    result = cardan.select(PUMP | {"ends.input.holes": 8}, "spicer")
    assert (result.status, result.conflict_text) == (
        "infeasible",
        "No size can be shown to meet ends.input (no flange.holes).",
    )


def test_a_larger_size_is_taken_for_its_flange(run):
    result = cardan.select(PUMP | {"ends.output.diameter": 225}, RANGE)
    assert (result.shaft.joint, result.shaft.flange, result.sized_by) == ("L", "F180", ["ends.output"])
    assert (result.free_choice.joint, result.free_choice.extra) == ("S", approx(300 + 70 - 20))
    assert "This one costs 8.39 more." in run("select", EXAMPLES / "pump.yaml", "ends.input.diameter=180").flat


@pytest.mark.parametrize(
    ("first", "last", "nearest"),
    [
        ({"diameter": 120}, {"diameter": 225}, [{"input": "F180"}, {"output": "F180"}]),
        ({"bolt_circle": 190}, {"spigot": 100}, [{"input": "F225", "output": "F180"}]),
    ],
)
def test_where_no_size_has_both_the_nearest_patterns_are_named(first, last, nearest):
    duty = with_ends(first, last)
    result = cardan.select(duty, RANGE)
    assert "An adapter is needed." in result.message and "An adapter is needed." in result.conflict_text
    assert "F180 (diameter 180 mm, bolt circle 155.5 mm, 8 holes, spigot 110 mm) at the output" in result.conflict_text
    adapted = [{key.split(".")[1]: ids[0] for key, ids in each.set.items() if ids} for each in result.remedies]
    assert adapted == nearest
    assert all(cardan.select(duty | each.set, RANGE).status == "selected" for each in result.remedies)


def test_the_documents_show_both_ends():
    duty, options = with_ends({"flange": "F120"}, {"flange": "F180"}), {"catalogue": RANGE}
    texts = [
        cardan.report(duty, **options),
        *(each(duty, **options).decode() for each in (cardan.drawing, cardan.enquiry)),
    ]
    for text in texts:
        assert all(word in text for word in ("Input flange", "Output flange", "F120", "F180", "155.5", "100"))
    book = openpyxl.load_workbook(io.BytesIO(cardan.enquiry(duty, "xlsx", **options)))
    assert [row[1] for row in book["Prices"].values if row[0] == "flange"] == ["F120", "F180"]


def test_a_check_holds_a_shaft_against_the_restrictions():
    duty = with_ends({"flange": "F120"}, {"flange": "F180"}, only={"joint": ["S", "L"]})
    assert cardan.check(duty, "S", flange="F120", catalogue=RANGE).status == "passed"
    assert cardan.check(duty | {"joint.rating": 4000}, "S", catalogue=RANGE).status == "passed"
    assert cardan.check(duty, "L", catalogue=RANGE).message == "Fails ends.input."


def test_the_flanges_of_gwb():
    catalogue = cardan.load_catalogue("gwb")
    sizes = ("diameter", "spigot", "spigot_depth", "thickness")
    listed = [
        (joint.id, *(getattr(catalogue.part("flange", each), size) for size in sizes))
        for joint in catalogue.joints
        for each in joint.flanges or ()
    ]
    assert listed == [
        (f"gwb-{size}", *map(float, row[:4])) for size, *row in map(dict.values, published("gwb-flanges"))
    ]
    result = cardan.select(with_ends({"bolt_circle": 155.5}, {"diameter": 150}), "gwb")
    assert result.shaft.joint == "gwb-687.35"
    assert {("joint.flanges", "estimated"), ("flange.bolt_circle", "derived")} <= {
        (each.key, each.basis) for each in result.estimates
    }


def test_a_restriction_takes_part_in_a_conflict_and_its_remedies():
    result = cardan.select(PUMP | {"only": {"joint": ["SWC-I-100", "swc-i-120"]}}, other_makes=True)
    assert result.message == "No shaft meets life and only.joint together."
    assert result.remedies[0].set == {"only.joint": ["swc-i-100", "swc-i-120", "swc-i-150"]}
    assert any("life" in each.set for each in result.remedies)
    assert (result.free_choice.joint, result.other_makes) == ("swc-i-150", [])


@pytest.mark.parametrize(
    "key", ["only.joint", "only.tube", "only.profile", "only.coating", "only.flange", "ends.output.flange"]
)
def test_an_id_that_the_catalogue_lacks_is_bad_input(key):
    for ask in (cardan.select, cardan.options, lambda duty: cardan.check(duty, "swc-i-150")):
        with pytest.raises(cardan.InputError, match=f"{key}: swc has no 'nothing'"):
            ask(PUMP | {key: "nothing"})


@pytest.mark.parametrize("name", ["My joint", "76,1", "a, b"])
def test_an_id_may_have_a_space_or_a_comma(name):
    catalogue = RANGE | {"joints": [SMALL, SMALL | {"id": name, "price": 500}]}
    assert cardan.select(PUMP | {"only.joint": name}, catalogue).shaft.joint == name


def test_more_sections_than_the_default_limit_may_be_asked_for():
    duty = PUMP | {"length": 9000, "speed": 300, "only.sections": 5}
    assert cardan.select(duty).shaft.sections == 5
    assert cardan.select(duty | {"limits.sections": 4}).conflict == ["only.sections"]
    assert (
        "needs a length" in checks_of(cardan.check(HANDBOOK | {"only.sections": 2}, "swc-i-150"))["only.sections"].note
    )


def test_a_vehicles_shafts_share_a_restriction_unless_they_have_their_own():
    shafts = {"B": {"angle": 5, "length": 1600}, "C": {"angle": 5, "length": 1600, "only": {"sections": 1}}}
    duty = {"vehicle": TRUCK | {"engine_torque": 150}, "shafts": shafts, "only": {"sections": 2, "coating": "rilsan"}}
    results = cardan.select(duty).shafts
    assert [(each.shaft.sections, each.shaft.coating) for each in results.values()] == [(2, "rilsan"), (1, "rilsan")]
    assert [each.free_choice.coating for each in results.values()] == ["steel", "steel"]
    assert [each.is_chosen for each in cardan.options(duty, shaft="C").options["sections"]] == [True, False, False]


def test_a_sweep_over_a_restriction():
    points = cardan.sweep(PUMP, {"only.joint": "swc-i-120,swc-i-180", "only.sections": "1:2:1"}).points
    assert [(each.joint, each.sections) for each in points] == [(None, None)] * 2 + [("swc-i-180", 1), ("swc-i-180", 2)]
    assert points[0].conflict == ["life", "only.joint"]


def test_rows_that_differ_in_their_ids_are_read_once(monkeypatch):
    read = []
    monkeypatch.setattr(rows, "read_cells", lambda *row, real=rows.read_cells: read.append(1) or real(*row))
    frame = pd.DataFrame(PUMP | {"only.joint": joint} for joint in ["nothing", "S", "L", "S; L"] * 50)
    assert list(cardan.select_many(frame, RANGE)["joint"]) == [None, "S", "L", "S"] * 50
    assert len(read) == 1


def test_a_table_gets_a_column_for_the_output_flange_only_with_ends(run, write, tmp_path):
    path = write("in.csv", "torque,speed,angle,life,output_flange,Ends\n1000,1450,7,2000,mine,both\n")
    run("batch", path, "-o", tmp_path / "a.jsonl")
    run("batch", path, "ends.output.diameter=180 -o", tmp_path / "b.jsonl")
    [plain], [with_end] = (json_lines(tmp_path / name) for name in ("a.jsonl", "b.jsonl"))
    assert (plain["status"], plain["output_flange"], "output_flange (result)" in plain) == ("selected", "mine", False)
    assert (with_end["output_flange"], with_end["output_flange (result)"]) == ("mine", "swc-i-180")


def test_the_terminal_shows_the_options_near_the_answer_and_counts_the_rest(run):
    finished = run("options", EXAMPLES / "pump.yaml")
    assert "rilsan 42.45 +1.00" in finished.flat and "swc-i-120 fails on bearing life" in finished.flat
    counts = re.search(r"(\d+) more possible, (\d+) more ruled out", finished.flat)
    assert (finished.code, 6 + int(counts[1]) + int(counts[2])) == (0, 19)
    assert "swc-550" in run("options", EXAMPLES / "pump.yaml", "--all").out
    assert run("options", EXAMPLES / "pump.yaml", "only.joint=swc-i-58").code == 1


def test_the_items_of_a_line():
    result = cardan.select(PUMP | {"only.sections": 2}, RANGE)
    assert [tuple(each.model_dump().values()) for each in result.items] == [
        ("joint", "S", "A-S", 1, "piece", 400, 400),
        ("tube", "T", None, approx(0.867), "m", 40, approx(34.68)),
        ("section", "S", "A-Z", 1, "piece", 250, 250),
        ("profile", "P", None, 1, "piece", 50, 50),
        ("coating", "steel", None, 1, "piece", 0, 0),
        ("flange", "F120", "A-120", 2, "piece", 10, 20),
    ]
    assert "A-120" in cardan.report(PUMP, catalogue=RANGE)
    assert cardan.select(with_ends({"diameter": 120}, {"diameter": 120}), RANGE).items[-1].quantity == 2


@pytest.mark.parametrize(
    "table",
    [
        "Article,Price (EUR)\nA-S,411\nA-120,12\n",
        "part,id,price (EUR)\njoint,A-S,411\nflange,A-120,12\n",
        "part,id,Artikel,price (EUR)\njoint,S,the seller's own,411\n,,A-120,12\n",
    ],
)
def test_a_price_list_may_name_a_part_by_its_article(write, table):
    assert cardan.select(PUMP, RANGE, prices=write("prices.csv", table)).shaft.cost == approx(
        411 + 0.867 * 40 + 50 + 24
    )


@pytest.mark.parametrize(("article", "message"), [("A-12", "Did you mean A-120"), ("A-S", "of joint S and joint L")])
def test_an_article_that_names_no_one_part_is_refused(write, article, message):
    catalogue = RANGE | {"joints": [SMALL, SMALL | {"id": "L"}]}
    with pytest.raises(cardan.InputError, match=f"row 2.*{message}"):
        cardan.load_catalogue(catalogue, prices=write("prices.csv", f"article,price (EUR)\n{article},1\n"))


def test_a_house_rule_may_ask_whether_a_text_is_given(write):
    rules = write("house.yaml", "rules: {listed: {demand: 1, capacity: 1 if given(flange.article) else 0}}")
    assert cardan.select(PUMP | {"ends.input.diameter": 180}, RANGE, rules=rules).status == "infeasible"
    assert cardan.select(PUMP, RANGE, rules=rules).status == "selected"


def test_a_house_keeps_the_names_that_it_took(write):
    text = (
        "inputs: {only: {}, ends: {}, joint.article: {}}\nrules: {own: {demand: only + ends, capacity: joint.article}}"
    )
    rules, catalogue = write("house.yaml", text), RANGE | {"joints": [SMALL | {"article": 3}]}
    duty = PUMP | {"only": 1, "ends": 2, "method.only.sections": 2, "method.ends.input.flange": "F180"}
    result = cardan.select(duty, catalogue, rules=rules)
    assert (checks_of(result)["own"].utilisation, result.shaft.sections, result.shaft.flange) == (1, 2, "F180")
    assert result.free_choice.sections == 1
