"""A part's id is found however it is spelt, and a hint names a near thing or nothing."""

import pytest

import cardan
from cardan.errors import suggestion
from cardan.read.catalogue.part_ids import find_part, no_such_part

SWC = cardan.load_catalogue("swc")
DUTY = {"torque": 1000, "speed": 1000, "angle": 5, "life": 2000, "length": 1500}


def joints(*ids):
    return cardan.load_catalogue({"name": "swc", "joints": [{"id": each, "rating": 900} for each in ids]})


@pytest.mark.parametrize(
    ("kind", "written", "meant"),
    [
        *[("joint", text, "swc-i-180") for text in ("SWC-I 180", "swci180", "SWC–I–180", " Swc_I_180 ", "I 180")],
        *[("joint", text, "swc-250") for text in ("SWC250", "SWC 250", "250")],
        ("joint", "SWC225", "swc-225"),
        ("coating", "Rilsan", "rilsan"),
        ("tube", "102 × 3.6", "102x3.6"),
        ("flange", "SWC-I 150", "swc-i-150"),
    ],
)
def test_case_spaces_and_hyphens_do_not_count(kind, written, meant):
    assert find_part(SWC, kind, written).id == meant


@pytest.mark.parametrize(
    ("kind", "written", "hint"),
    [
        ("joint", "SWC180", "swc-i-180"),
        ("joint", "180", "swc-i-180"),
        ("joint", "SWC250BH", "swc-250"),
        ("joint", "SWC250BH-1500", "swc-250"),
        ("joint", "SCW250", "swc-250"),
        ("joint", "swc-i-15", "swc-i-150"),
        ("joint", "225", "swc-i-225 or swc-225"),
        ("joint", "SWC225BH", "swc-i-225 or swc-225"),
        ("tube", "102x36", "102x3.6"),
        ("coating", "Rislan", "rilsan"),
    ],
)
def test_an_id_that_says_more_or_less_is_not_taken_but_gets_each_part_that_could_be_meant(kind, written, hint):
    assert find_part(SWC, kind, written) is None
    assert no_such_part(SWC, kind, written) == f"swc has no '{written}'. Did you mean {hint}?"


@pytest.mark.parametrize("written", ["SWC160", "swc-i-160", "SWP250", "SWC620", "swc", "1350", "", "-"])
def test_another_size_or_series_gets_no_hint(written):
    assert "Use one of swc-i-58" in no_such_part(SWC, "joint", written)


def test_an_exact_id_wins_and_of_two_spellings_neither_is_taken():
    catalogue = joints("A-1", "a1", "swc-i-180", "swc-180")
    assert [find_part(catalogue, "joint", each).id for each in ("A-1", "a1", "SWC180")] == ["A-1", "a1", "swc-180"]
    for written, hint in (("A 1", "A-1 or a1"), ("180", "swc-i-180 or swc-180")):
        assert find_part(catalogue, "joint", written) is None
        assert no_such_part(catalogue, "joint", written).endswith(f"Did you mean {hint}?")


def test_the_keys_that_list_parts_forgive_the_same():
    spelt = {"only.joint": "SWC-I 180", "only.coating": "Rilsan", "ends.input.flange": "SWC I 180"}
    shaft = cardan.select(DUTY | spelt).shaft
    assert (shaft.joint, shaft.coating, shaft.flange) == ("swc-i-180", "rilsan", "swc-i-180")


@pytest.mark.parametrize("key", ["only.joint", "ends.output.flange"])
def test_the_keys_that_list_parts_name_both_sizes(key):
    with pytest.raises(cardan.InputError, match=r"Did you mean swc-i-225 or swc-225\?"):
        cardan.select(DUTY | {key: "225"})


@pytest.mark.parametrize(
    ("word", "known", "hint"),
    [
        ("Pmto", ["Pmot", "n"], "Pmot"),
        ("Critical Speed", ["critical-speed", "speed"], "critical-speed"),
        ("critical", ["critical-speed", "speed"], "critical-speed"),
        ("steam", ["steel", "brass"], None),
        ("min_length", ["max_length", "mass"], None),
        ("A-180", ["A-150", "B"], None),
        ("bearing_e", ["bearing_a", "bearing_b"], None),
    ],
)
def test_a_hint_names_a_near_thing_or_nothing(word, known, hint):
    assert suggestion(word, known) == (f"Did you mean {hint}?" if hint else f"Use one of {', '.join(known)}.")


def test_check_forgives_the_spelling_of_every_part(run, client):
    spelt = {"joint": "SWC-I 180", "coating": "Rilsan", "flange": "SWC I 180"}
    words = [f"{key}={value}" for key, value in DUTY.items()]
    for shaft in (
        run("check --json", words, [f"--{kind}={text}" for kind, text in spelt.items()]).json["shaft"],
        client.post("/api/check", json={"duty": DUTY, **spelt}).json()["shaft"],
        cardan.check(DUTY | spelt).shaft.model_dump(),
    ):
        assert [shaft[kind] for kind in spelt] == ["swc-i-180", "rilsan", "swc-i-180"]
