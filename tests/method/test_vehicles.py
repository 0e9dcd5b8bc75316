"""Each layout against Klein 8.3, written out. Diesel with six cylinders: K = 2."""

from math import cos, radians

import pytest
from pytest import approx

import cardan
from support import TRUCK, checks_of

ENGINE_A = 1200 * 1.75 * 2
GEARBOX = 1200 * 9.5 * 0.95
TRANSFER = GEARBOX * 1.6 * 0.95
PER_NEWTON = 0.530 * 0.8 * 0.95 / 5.2
TO_ENGINE = 0.95 / 0.85
THROUGH_TRANSFER = 0.95 / 1.1
TANDEM = {
    "A": (ENGINE_A, 170_000 * PER_NEWTON * TO_ENGINE, 2200),
    "B": (GEARBOX, 170_000 * PER_NEWTON, 2200 / 0.85),
    "B2": (GEARBOX, 80_000 * PER_NEWTON, 2200 / 0.85),
}
ONE_DRIVEN_AXLE = {
    "A": (ENGINE_A, 90_000 * PER_NEWTON * TO_ENGINE, 2200),
    "B": (GEARBOX, 90_000 * PER_NEWTON, 2200 / 0.85),
}
LAYOUTS = {
    "4x2": ONE_DRIVEN_AXLE,
    "6x2": ONE_DRIVEN_AXLE,
    "6x4": TANDEM,
    "8x4": TANDEM,
    "4x4": {
        "A": (ENGINE_A, 160_000 * PER_NEWTON * THROUGH_TRANSFER * TO_ENGINE, 2200),
        "A2": (GEARBOX, 160_000 * PER_NEWTON * THROUGH_TRANSFER, 2200 / 0.85),
        "B": (TRANSFER * 0.7, 90_000 * PER_NEWTON, 2200 / 0.85 / 1.1),
        "C": (TRANSFER * 0.3, 70_000 * PER_NEWTON, 2200 / 0.85 / 1.1),
    },
    "6x6": {
        "A": (ENGINE_A, 240_000 * PER_NEWTON * THROUGH_TRANSFER * TO_ENGINE, 2200),
        "A2": (GEARBOX, 240_000 * PER_NEWTON * THROUGH_TRANSFER, 2200 / 0.85),
        "B": (TRANSFER * 0.7, 170_000 * PER_NEWTON, 2200 / 0.85 / 1.1),
        "B2": (TRANSFER * 0.7 / 2, 80_000 * PER_NEWTON, 2200 / 0.85 / 1.1),
        "C": (TRANSFER * 0.3, 70_000 * PER_NEWTON, 2200 / 0.85 / 1.1),
    },
}
SHAFTS = {"B": {"angle": 5, "length": 1600}, "C": {"angle": 6, "length": 1200, "max_angle": 20}}


def truck(shafts=None, **vehicle):
    return {"driver": "diesel", "cylinders": 6, "vehicle": TRUCK | vehicle, "shafts": shafts}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_design_torques(layout):
    result = cardan.select(truck(layout=layout, rear_loads=TRUCK["rear_loads"][: 1 if layout[0] == "4" else 2]))
    assert list(result.design_torques) == list(LAYOUTS[layout])
    for shaft, (engine, wheel, speed) in LAYOUTS[layout].items():
        parts = result.torque_parts[shaft]
        assert (parts.engine_part, parts.wheel_part, parts.speed) == approx((engine, wheel, speed))
        assert result.design_torques[shaft] == approx((engine + wheel) / 2)


@pytest.mark.parametrize(("stall_ratio", "factor"), [(1.399, 1), (1.4, 0.76 * 1.4), (2.2, 0.76 * 2.2)])
def test_converters(stall_ratio, factor):
    at_engine, at_gearbox = (
        cardan.select(truck(converter={"stall_ratio": stall_ratio, "at": at})).design_torques
        for at in ("engine", "gearbox")
    )
    assert at_engine["A"] == approx((1200 * factor * 1.75 * 1 + LAYOUTS["6x6"]["A"][1]) / 2)
    assert at_gearbox["A"] == approx(1200 * factor * 1.75 * 2 / 2)
    assert at_engine["B"] == at_gearbox["B"] == approx((TRANSFER * factor * 0.7 + 170_000 * PER_NEWTON) / 2)


def test_each_listed_shaft_is_selected_and_the_vehicle_has_their_total():
    result = cardan.select(truck(SHAFTS))
    front = result.shafts["C"]
    assert checks_of(front)["limit_torque"].demand == approx(1.5 * sum(LAYOUTS["6x6"]["C"][:2]) / 2 / cos(radians(20)))
    assert checks_of(front)["speed_angle"].demand == approx(2200 / 0.85 / 1.1 * 6)
    assert checks_of(front)["life"].verdict == "skipped"
    # B needs 1.5 × 12,346 / cos 5° = 18,589 Nm and C 8,245 Nm; the next smaller sizes have 12,600 and 6,750 Nm.
    assert [each.shaft.joint for each in result.shafts.values()] == ["swc-i-200", "swc-i-180"]
    assert "limit_torque" in result.shafts["B"].sized_by
    # The flange of swc-i-200 slips at 10,125 Nm, which on a vehicle only warns.
    rear = checks_of(result.shafts["B"])
    assert (rear["flange_torque"].verdict, rear["flange_slip"].verdict) == ("skipped", "warn")
    assert rear["flange_slip"].demand == approx(min(LAYOUTS["6x6"]["B"][:2]))
    assert result.cost == approx(sum(each.shaft.cost for each in result.shafts.values()))
    assert result.status == "selected"


def test_one_infeasible_shaft_makes_the_vehicle_infeasible_and_its_remedy_names_the_shaft():
    result = cardan.select(truck(SHAFTS | {"C": {"angle": 14, "length": 1200}}))
    assert (result.status, result.cost, result.shafts["B"].status) == ("infeasible", None, "selected")
    assert any("shafts.C.angle" in remedy.set for remedy in result.shafts["C"].remedies)


def test_a_shaft_with_a_spectrum_gets_life_and_max_torque():
    spectrum = [{"share": 100, "torque": 1000, "speed": 1450, "angle": 7}]
    checks = checks_of(cardan.check(truck({"B": {"spectrum": spectrum, "life": 2000}}), "swc-i-200"))
    assert checks["life"].demand == approx(2 * 1339, rel=0.0005)
    assert checks["max_torque"].demand == approx(2 * 1000 / cos(radians(7)))


def test_a_service_factor_without_a_spectrum_is_said_to_do_nothing():
    assert "service_factor had no effect" in cardan.select(truck(SHAFTS) | {"service_factor": 3}).notes[-1]


def test_shafts_inherit_limits_unless_they_have_their_own():
    shafts = SHAFTS | {"C": SHAFTS["C"] | {"limits": {"mass": 70}}}
    result = cardan.select(truck(shafts) | {"limits": {"mass": 200}})
    assert [checks_of(each)["mass"].capacity for each in result.shafts.values()] == [200, 70]


@pytest.mark.parametrize("load", ["7 t", "7000 kg", "68.64655 kN", "68646.55 N", "15432.358 lb"])
def test_an_axle_load_in_any_of_its_units(load):
    assert cardan.Duty(**truck(front_load=load)).vehicle.front_load == approx(7000 * 9.80665)


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        (truck(front_load=7000), "vehicle.front_load: an axle load must carry its unit"),
        (truck(rear_loads=["9 t", "9"]), "vehicle.rear_loads: an axle load must carry its unit"),
        (truck({"C": {"angle": 5}}, layout="6x4"), "shafts.C: a 6x4 has no such shaft. Use A, B, B2"),
        (truck({"D": {"angle": 5}}), "Use one of A, A2, B, B2, C"),
        (truck(gear_low=0.85, gear_high=9.5), "vehicle.gear_low: is smaller than gear_high"),
        (truck(rear_loads=["9 t"]), "vehicle.rear_loads: lists 1, but a 6x6 needs 2"),
        (truck(front_share=None), "vehicle.front_share: is missing"),
        (truck(converter={"stall_ratio": 2}), "vehicle.converter.at: is missing"),
        (truck({"B": {"angle": 5, "life": 2000}}), "shafts.B.life: cannot be checked"),
        (truck({"B": {"length": 900}}), "shafts.B.angle: is missing"),
        (truck() | {"torque": 900}, "torque: does not apply to a whole vehicle"),
    ],
)
def test_faults(duty, words):
    with pytest.raises(cardan.InputError, match=words):
        cardan.select(duty)
