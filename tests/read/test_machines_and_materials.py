"""The everyday names of machines and tube materials."""

import pytest
from pytest import approx

import cardan
from support import checks_of
from support.workbooks import by_openpyxl

DUTY = {"torque": "1000", "speed": "1000", "angle": "5", "life": "2000", "length": "1500"}
PUMPS = (
    "centrifugal pump (factor 1.1 to 1.3)",
    "multi-cylinder pump (factor 1.3 to 1.8)",
    "single-cylinder pump (factor 2 to 3)",
    "irrigation pump (factor 2.5)",
)
CARBON = {"tube.modulus": 110, "tube.density": 1550}


@pytest.mark.parametrize("name", ["cooling water pump", "Kühlwasserpumpe", "boiler feed pumps"])
def test_the_pumps_of_the_table_are_offered(run, client, write, name):
    duty = DUTY | {"driven": name}
    table = write("drives.csv", f"{','.join(duty)}\n{','.join(duty.values())}\n")
    batch = run("batch", table, "-o", table.with_name("out.csv"))
    for message in (
        run("select", [f"{key}={value}" for key, value in duty.items()]).err,
        client.post("/api/select", json={"duty": duty}).text,
        batch.out + batch.err,
    ):
        flat = " ".join(message.split())
        assert ([each for each in PUMPS if each not in flat], "crusher" in flat) == ([], False)


@pytest.mark.parametrize(
    ("name", "meant"), [("stone crusher", "crusher"), ("concrete mixer", "mixer"), ("anchor winch", "crane drive")]
)
def test_a_noun_whose_machines_all_agree_is_taken(answer, name, meant):
    assert cardan.Duty(**DUTY, driven=name).driven == meant
    assert answer(DUTY | {"driven": name}) == answer(DUTY | {"driven": meant})


@pytest.mark.parametrize(
    ("name", "offered"),
    [
        ("air compressor", "multi-cylinder compressor (factor 1.3 to 1.8) or single-cylinder compressor"),
        ("overhead crane", "crane auxiliary drive"),
        ("reversing mixer", "mixer"),
        ("crusher and winch", "crane drive (factor 2 to 3) or crusher"),
        ("mixer feeder", "mixer"),
        ("test stand", "Write its class of shock"),
    ],
)
def test_any_doubt_leaves_the_choice_to_the_user(name, offered):
    with pytest.raises(cardan.InputError) as caught:
        cardan.Duty(**DUTY, driven=name)
    assert offered in str(caught.value)


def checked(tube, keys=None):
    return cardan.check(DUTY | (keys or {}), joint="swc-i-180", tube=tube)


@pytest.mark.parametrize("name", ["chromoly", "4130", "Chrome-Moly", "AISI 4130"])
def test_chromoly_is_steel_whose_strength_is_assumed_unless_given(name):
    assumed, given = checked(f"100x3 {name}"), checked(f"100x3 {name}", {"tube.yield_strength": 600})
    # W = π (100⁴ − 94⁴) / 1600 = 43,050 mm³, times the yield strength / √3
    assert [checks_of(each)["tube_strength"].capacity for each in (assumed, given)] == approx([10290, 14913], abs=1)
    strengths = [[a.value for a in each.assumptions if a.key == "tube.yield_strength"] for each in (assumed, given)]
    assert strengths == [[414], []]


def test_the_normalised_4130_keeps_its_own_strength():
    assert checks_of(checked("100x3 4130-N"))["tube_strength"].capacity == approx(10812, abs=1)


@pytest.mark.parametrize(
    ("keys", "asked"), [({}, "tube.modulus and tube.density."), ({"tube.modulus": 110}, "tube.density.")]
)
def test_carbon_is_asked_for_its_modulus_and_density(run, client, keys, asked):
    words = [f"{key}={value}" for key, value in (DUTY | keys).items()]
    assert f"Give {asked}" in run("check --joint swc-i-180 --tube", ["100x3 carbon", *words]).err
    assert f"Give {asked}" in client.post("/api/check", json={"duty": DUTY | keys, "tube": "100x3 CFRP"}).text
    with pytest.raises(cardan.InputError, match=f"Give {asked}"):
        cardan.calc("critical-speed", tube="100x3 carbon", length=1400, **{key[5:]: keys[key] for key in keys})


def test_carbon_takes_nothing_from_steel():
    result = checked("100x3 carbon", CARBON)
    assert (result.status, checks_of(result)["tube_strength"].verdict) == ("provisional", "unknown")
    # 1.22e8 × √(100² + 94²) / 1400² × √((110 / 1550) / (210 / 7850))
    found = cardan.calc("critical-speed", tube="100x3 carbon", length=1400, modulus=110, density=1550)
    assert found.values["critical_speed"] == approx(13914, abs=1)


def test_a_catalogue_s_tube_that_becomes_carbon_loses_its_old_figures(run, write):
    tube = {"id": "T", "outer_diameter": 100, "wall": 3, "modulus": 205, "density": 7850}
    steel = {"name": "mine", "joints": [{"id": "J", "rating": 900, "tubes": ["T"]}], "tubes": [tube]}
    with pytest.raises(cardan.InputError, match=r"tube T: carbon has no usual figures"):
        cardan.load_catalogue([steel, {"tubes": [{"id": "T", "material": "carbon"}]}])
    file = write("mine.yaml", "include: [swc]\ntubes: [{id: T, outer_diameter: 100, wall: 3, material: carbon}]")
    finished = run("catalogue check", file)
    assert (finished.code != 0, "Give tube.modulus and tube.density" in finished.flat + finished.err) == (True, True)


def test_a_saved_workbook_with_a_bare_carbon_still_opens(write):
    sheets = {
        "joints": [["id", "rating", "tubes"], ["J", 900, "A; B"]],
        "tubes": [
            ["id", "outer_diameter", "wall", "material", "modulus", "density"],
            ["A", 100, 3, "CFRP", None, None],
            ["B", 100, 4, "CFRP", 110, 1550],
        ],
    }
    catalogue = cardan.load_catalogue(write("range.xlsx", by_openpyxl(sheets)))
    assert [(each.material, each.is_unknown("density")) for each in catalogue.tubes] == [
        (None, True),
        ("carbon", False),
    ]
    assert "CFRP has no usual figures. Give tube.modulus and tube.density." in catalogue.notes
