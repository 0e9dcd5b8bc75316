"""Catalogues: faults, merging, prices, and the round trip."""

import json
import random

import openpyxl
import pytest
from pytest import approx

import cardan
from support import HANDBOOK, HANDBOOK_WORDS, PUMP, one_joint
from support.generators import random_catalogue

FAULTY = """\
joints:
  - {id: A, rating: -1}
  - {id: B, tubes: [89x42]}
  - {id: B}
  - {rating: 5}
  - {id: C, ratng: 5}
  - {id: D, rating: 4.5, limit_torque: 6750, max_torque: 4500}
  - {id: E, rated_torque: 100, rated_life: 5000}
  - {id: F, rating: 100, jb_torque: 300}
tubes:
  - {id: 89x4.2, outer_diameter: 89, wall: 50}
"""
SWC_PRICES = """\
part,id,price,currency
joint,swc-i-180,500,EUR
tube,102x3.6,40,EUR
profile,62x2,30,EUR
coating,steel,0,EUR
flange,swc-i-180,10,EUR
"""


def test_check_names_every_fault_with_its_place(run, write):
    finished = run("catalogue check", write("range.yaml", FAULTY))
    assert finished.code == 2
    for words in (
        "line 2: joint A, rating: '-1' is out of range",
        "line 3: joint B, tubes: there is no tube '89x42'. Add it under `tubes` or correct the id.",
        "Did you mean 89x4.2?",
        "line 4: joint B: is listed twice",
        "line 5: joint: has no id",
        "line 6: joint C, ratng: is not a known key. Did you mean rating?",
        "line 8: joint E: a maker's rating needs",
        "line 9: joint F: rating and jb_torque are both given",
        "line 11: tube 89x4.2, wall: is more than half",
    ):
        assert words in finished.err
    assert "line 7: joint D: The rating is tiny. Was kNm typed as Nm?" in finished.out


def test_a_selection_refuses_a_joint_that_names_a_missing_tube(run, write):
    finished = run("select", HANDBOOK_WORDS, "--catalogue", write("range.yaml", "joints:\n- {id: B, tubes: [T]}\n"))
    assert (finished.code, "joint B, tubes: there is no tube 'T'" in finished.err) == (2, True)


def test_the_bundled_values_keep_their_basis():
    swc = cardan.load_catalogue()
    light, heavy = swc.part("joint", "swc-i-150"), swc.part("joint", "swc-250")
    assert [light.basis_of(field).basis for field in ("max_torque", "rating", "limit_torque", "inertia")] == [
        "published",
        "derived",
        "derived",
        "estimated",
    ]
    assert (
        heavy.basis_of("limit_torque").basis
        == swc.part("tube", "40x4.3").basis_of("outer_diameter").basis
        == "estimated"
    )
    for catalogue in (swc, cardan.load_catalogue("klein")):
        for kind in ("joint", "tube", "profile", "coating", "flange"):
            for part in catalogue.parts(kind):
                assert all(part.basis_of(field).source for field in part.model_dump(exclude_none=True, exclude={"id"}))


def test_a_small_file_fills_in_a_rating():
    result = cardan.select(
        HANDBOOK | {"torque": 1400}, ["klein", {"joints": [{"id": "klein-253", "rating": 2500, "max_torque": 3000}]}]
    )
    assert (result.shaft.joint, result.message.split(".")[0]) == ("klein-253", "Not checked: max_angle")


DERATED = {"joints": [{"id": "swc-i-150", "max_torque": 1200}]}


def test_a_derated_joint_does_not_pass_on_its_old_rating(run, tmp_path):
    # Its rating would be 0.305 × 1200 = 366 Nm, and the handbook's duty needs 1339 Nm.
    run("catalogue export -o", tmp_path / "swc.yaml")
    edited = tmp_path / "edited.yaml"
    edited.write_bytes((tmp_path / "swc.yaml").read_bytes().replace(b"max_torque: 4500\n", b"max_torque: 1200\n"))
    for catalogue in (["swc", DERATED], edited, ["swc", edited], [cardan.load_catalogue("swc"), DERATED]):
        result = cardan.select(PUMP, catalogue)
        assert result.shaft.joint == "swc-i-180"
        assert "replaced: limit_torque of swc-i-150, rating of swc-i-150. Give these too." in result.notes[0]


def test_a_derived_value_stays_if_its_origin_does_or_it_is_given_anew():
    assert cardan.load_catalogue("swc", {"joints": [{"id": "swc-i-150", "max_torque": 4500}]}).notes == ()
    anew = {"id": "swc-i-150", "rating": 366, "limit_torque": 1800}
    basis = [{"part": "joint", "fields": ["rating"], "basis": "derived", "derived_from": "max_torque"}]
    for later in ([DERATED, {"joints": [anew]}], [{"joints": [anew | {"max_torque": 1200}], "basis": basis}]):
        catalogue = cardan.load_catalogue("swc", *later)
        assert (catalogue.part("joint", "swc-i-150").rating, catalogue.notes) == (366, ())


def test_an_edit_reaches_every_value_that_follows_from_it(run, write, tmp_path):
    chain = write(
        "chain.yaml",
        """\
joints: [{id: A, rating: 300, max_torque: 1000, reversing_torque: 500, pulsating_torque: 725}]
basis:
  - {part: joint, fields: [pulsating_torque], basis: derived, derived_from: reversing_torque}
  - {part: joint, fields: [reversing_torque], basis: derived, derived_from: max_torque}
""",
    )
    path = tmp_path / "chain.xlsx"
    run("catalogue export", chain, "-o", path)
    book = openpyxl.load_workbook(path)
    assert book["joints"]["C2"].value == 1000
    book["joints"]["C2"] = 800
    book.save(path)
    joint = cardan.load_catalogue(path).joints[0]
    assert (joint.rating, joint.max_torque, joint.reversing_torque, joint.pulsating_torque) == (300, 800, None, None)


def test_a_correction_in_another_letter_case_is_not_taken_for_a_new_part():
    with pytest.raises(cardan.InputError, match="differs from the earlier swc-i-150 in letter case only"):
        cardan.load_catalogue("swc", {"joints": [{"id": "SWC-I-150", "rating": 900}]})


def test_a_replaced_value_loses_its_old_basis():
    joint = cardan.load_catalogue("swc", {"joints": [{"id": "swc-i-150", "max_speed": 4000}]}).part(
        "joint", "swc-i-150"
    )
    assert (joint.max_speed, joint.basis_of("max_speed")) == (4000, ("published", "", ""))
    assert (joint.rating, joint.basis_of("rating").basis) == (1373, "derived")


@pytest.mark.parametrize(
    ("fields", "rating"),
    [
        # M / (2 cos 3°) × (5000 × n × 3 / (46.8 × 16667))^0.3
        ({"spicer_torque": 1000}, 609.20),
        ({"jb_torque": 1000}, 305.32),
        ({"rated_torque": 1000, "rated_life": 2000, "rated_speed": 1450, "rated_angle": 7}, 1339.17),
        ({"gwb_factor": 0.001}, 8538 * 0.125893),
    ],
)
def test_another_makers_rating_replaces_ours(fields, rating):
    result = cardan.check(PUMP, "J", catalogue=[one_joint(), {"joints": [{"id": "J"} | fields]}])
    assert result.checks[0].capacity == approx(rating, rel=2e-5)
    assert ("second-hand" in str(result.assumptions)) == ("gwb_factor" in fields)


def test_money_is_never_added_to_index_points(write):
    result = cardan.select(PUMP, prices=write("prices.csv", SWC_PRICES))
    assert (result.shaft.joint, result.currency) == ("swc-i-180", "EUR")
    assert result.shaft.cost == approx(500 + 0.833 * 40 + 30 + 2 * 10)
    assert {each.joint: each.cause for each in result.rejected}["swc-i-150"] == "price"
    assert "joint swc-i-150" in " ".join(result.notes)
    assert "price" not in str([each.key for each in result.estimates])


def test_a_shaft_without_a_cost_is_not_called_the_cheapest(run, write):
    prices = write("prices.csv", "part,id,price (EUR)\njoint,swc-i-180,390\n")
    assert "SELECTED for want of prices, the lowest rating" in run("select", HANDBOOK_WORDS, "--prices", prices).flat


def test_a_shaft_with_an_unpriced_part_has_no_cost(write):
    result = cardan.select(PUMP, prices=write("prices.csv", SWC_PRICES.replace("tube,102x3.6,40,EUR\n", "")))
    assert (result.shaft.cost, result.message) == (None, "A part has no price.")


def test_prices_in_the_catalogues_own_currency_change_only_what_they_name(write):
    prices = write("prices.csv", "Currency: EUR\npart,id,price\njoint,J,100\nsection,J,7\n")
    assert cardan.check(PUMP, "J", sections=2, catalogue=one_joint(), prices=prices).shaft.cost == approx(
        100 + 7 + 0.867 * 40 + 50
    )


def test_catalogues_in_two_currencies_do_not_mix():
    merged = cardan.load_catalogue(one_joint(), {"currency": "USD", "tubes": [{"id": "T", "price": 45}]})
    assert (merged.currency, merged.joints[0].price, merged.tubes[0].price) == ("USD", None, 45)
    with pytest.raises(cardan.InputError, match="currency: is missing, and the prices before these are in index"):
        cardan.load_catalogue("swc", {"joints": [{"id": "swc-i-150", "price": 410}]})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("part,id,price\njoint,J,1\n", "currency: is missing"),
        ("part,id,price\njoint,J,1 €\ntube,T,$2\n", "the prices are in EUR and USD"),
        ("part,id,price (EUR)\njoint,K,1\n", "row 2: id: the catalogue has no joint 'K'"),
        ("part,id,price (EUR)\njoint,J,1\njoint,J,2\n", "row 3: joint J: has a price already"),
        ("part,id,price (EUR)\njoint,J,-1\n", "row 2: price: '-1' is out of range"),
        ("part,id,price (EUR)\njoint,J,1,50\n", "row 2: This row has more cells than the header"),
        ("part,id,price (EUR)\njoint,J,ask\ntube,T,2\n", "row 2: price: 'ask' is not a number"),
        ("id,price (EUR)\nJ,1\n", "part: there is no such column"),
    ],
)
def test_faults_of_a_price_list(write, text, message):
    with pytest.raises(cardan.InputError, match=message):
        cardan.load_catalogue(one_joint(), prices=write("prices.csv", text))


AWKWARD = {
    "name": "=odd",
    "joints": [
        {"id": "008", "rating": 1.125, "tubes": ["a b, c"]},
        {"id": "=1+1", "tubes": ["1.50", "a b, c"]},
        {"id": "null"},
    ],
    "tubes": [{"id": "a b, c"}, {"id": "1.50"}],
    "basis": [
        {"part": "tube", "fields": ["wall"], "basis": "derived"},
        {"part": "joint", "fields": ["rating", "tubes"], "basis": "estimated"},
    ],
}


@pytest.mark.parametrize("suffix", ["yaml", "xlsx"])
@pytest.mark.parametrize(
    "source",
    [
        "swc",
        "klein",
        AWKWARD,
        json.loads(
            json.dumps(random_catalogue(random.Random(1))), parse_float=lambda text: float(f"{float(text):.6g}")
        ),
    ],
    ids=["swc", "klein", "awkward", "random"],
)
def test_the_round_trip_loses_nothing(run, write, tmp_path, source, suffix):
    source = source if isinstance(source, str) else write("source.json", json.dumps(source))
    assert run("catalogue export", source, "-o", tmp_path / f"out.{suffix}").code == 0
    assert vars_of(cardan.load_catalogue(tmp_path / f"out.{suffix}")) == vars_of(cardan.load_catalogue(source))


def vars_of(catalogue):
    return [
        getattr(catalogue, name)
        for name in ("name", "about", "currency", "joints", "tubes", "profiles", "coatings", "flanges", "digest")
    ]


def test_a_value_edited_in_an_export_is_the_users_own(run, tmp_path):
    path = tmp_path / "swc.xlsx"
    run("catalogue export -o", path)
    book = openpyxl.load_workbook(path)
    book["joints"]["B2"] = 50
    book.save(path)
    edited, untouched = cardan.load_catalogue(path).joints[:2]
    assert (edited.rating, edited.basis_of("rating"), untouched.basis_of("rating").basis) == (
        50,
        ("published", "", ""),
        "derived",
    )


def test_the_digests_follow_the_content(write):
    rules = write("rules.yaml", "rules: {own: {demand: 1, capacity: 2}}")
    plain, repriced, ruled = (
        cardan.select(PUMP, one_joint()),
        cardan.select(PUMP, one_joint(price=401)),
        cardan.select(PUMP, one_joint(), rules=rules),
    )
    assert plain.catalogue_digest == ruled.catalogue_digest != repriced.catalogue_digest
    assert plain.rules_digest == repriced.rules_digest != ruled.rules_digest
