"""Where a duty leaves two readings or two states, the method takes the harder one and says so."""

from math import atan, cos, hypot, pi, radians, tan

import pandas as pd
import pytest
from pytest import approx

import cardan
from support import EXAMPLES, PUMP, TRUCK, checks_of, one_joint, oracle
from support.oracle.basics import largest_acceleration

SLOW = {"speed": 30, "angle": 3, "life": 2000, "length": 1500, "service_factor": 2}
PARALLEL = {"torque": 1000, "speed": 500, "life": 2000, "service_factor": 2, "distance": 2000}
ROAD = {"road.speed": 130, "road.axle_ratio": 3.73, "road.tyre": "265/70R17"}
WRAPPED = {"torque": 300, "life": 2000, "service_factor": 2, "slopes": [3, 7, -2], "wrap": 5, "length": 1200}
ROAD_RPM = 3.73 * 130 / 3.6 / (3.05 * (2 * 0.265 * 0.7 + 17 * 0.0254)) * 60


def check(duty, catalogue=None, **parts):
    return cardan.check(duty, "J", catalogue=catalogue or one_joint(), **parts)


def said(result):
    return " ".join(result.notes)


def test_a_flanges_own_torque_bears_two_thirds_of_a_peak():
    duty = SLOW | {"torque": 2000, "peak_torque": 12000, "service_factor": 1, "flange.max_torque": 2500}
    flange = checks_of(cardan.check(duty, "swc-i-180"))["flange_torque"]
    assert (flange.verdict, flange.demand, flange.capacity) == ("fail", 8000, 2500)


def test_a_peak_that_makes_a_flange_slip_warns():
    result = cardan.select(SLOW | {"torque": 4000, "peak_torque": 30000})
    slip = checks_of(result)["flange_slip"]
    assert (result.shaft.joint, slip.verdict, slip.demand) == ("swc-i-225", "warn", 30000)
    assert slip.capacity == approx(11674, abs=1)


def test_friction_rejects_no_vehicles_shaft_without_a_spectrum():
    result = cardan.select(EXAMPLES / "truck-6x6.yaml")
    assert result.duty["shafts"]["A2"]["length"] == 900
    assert all(each.shaft.joint.startswith("swc-i-") for each in result.shafts.values())
    assert {checks_of(each)["flange_torque"].verdict for each in result.shafts.values()} == {"skipped"}


def test_a_vehicles_spectrum_must_not_slip_its_flange():
    shaft = {"angle": 3, "spectrum": [{"share": 100, "torque": 10200, "speed": 100}]}
    checks = checks_of(cardan.check({"vehicle": TRUCK, "shafts": {"B": shaft}}, "swc-i-200"))
    assert (checks["flange_torque"].verdict, checks["flange_torque"].demand) == ("fail", 10200)


def test_without_a_wheel_part_the_engine_part_may_slip_the_flange():
    vehicle = TRUCK | {"converter": {"stall_ratio": 1.2, "at": "gearbox"}}
    result = cardan.check({"vehicle": vehicle, "driver": "electric", "shafts": {"A": {"angle": 3}}}, "swc-i-150")
    assert checks_of(result)["flange_slip"].demand == approx(1200 * 1.75)


@pytest.mark.parametrize("end", ["input", "output"])
@pytest.mark.parametrize(
    ("measured", "status", "flange"),
    [
        ({}, "provisional", "swc-i-225"),
        ({"spigot": 140}, "selected", "swc-i-225"),
        ({"key_width": 0}, "selected", "swc-i-225"),
        ({"key_width": 32}, "selected", "swc-225"),
    ],
)
def test_a_pattern_that_fits_two_flanges_asks_for_the_measurement_that_tells(end, measured, status, flange):
    pattern = {"diameter": 225, "bolt_circle": 196, "holes": 8} | measured
    duty = SLOW | {"torque": 5000} | {f"ends.{end}.{size}": value for size, value in pattern.items()}
    result = cardan.select(duty)
    assert (result.status, result.shaft.flange if end == "input" else result.shaft.output_flange) == (status, flange)
    notes = " ".join(each.note for each in result.checks if each.verdict == "warn")
    assert (f"Measure the spigot, and give ends.{end}.spigot" in notes) == (status == "provisional")
    assert cardan.select_many(pd.DataFrame([duty]))["status"].tolist() == [cardan.options(duty).status] == [status]
    assert cardan.check(duty, result.shaft.joint).status == status.replace("selected", "passed")


@pytest.mark.parametrize(("other", "status"), [(90.5, "selected"), (90.51, "provisional")])
def test_spigots_differ_where_a_fitter_could_tell_them_apart(other, status):
    flanges = [{"id": "A", "diameter": 150, "spigot": 90, "price": 1}, {"id": "B", "diameter": 150, "spigot": other}]
    catalogue = one_joint(flanges=["A"]) | {"flanges": flanges}
    assert cardan.select(PUMP | {"ends.input.diameter": 150}, catalogue).status == status


def test_a_vehicle_also_coasts():
    result = cardan.select(WRAPPED | ROAD)
    nearest = {each.rule: each for each in result.nearest.checks}
    assert (result.status, nearest["max_angle"].demand) == ("infeasible", approx(9))
    assert nearest["speed_angle"].demand == result.requirements["max_speed_angle"] == approx(9 * ROAD_RPM)
    assert result.requirements["max_angle"] == approx(9)
    # The middle part of 0.03 kg·m² has no extra tube, and runs behind the last joint at 9°.
    coasting = check(WRAPPED | ROAD | {"length": 600})
    roughest = largest_acceleration(ROAD_RPM * pi / 30, radians(9))
    assert checks_of(coasting)["inertia"].demand == approx(0.03 * roughest / 5000)
    assert "also coasts" in said(coasting)


def test_a_longer_line_coasts_by_its_angles_at_rest():
    line = WRAPPED | ROAD | {"slopes": [3, 5, 8, -2], "length": 1200}
    at_rest = check(line | {"wrap": None})
    assert checks_of(check(line))["inertia"].demand == approx(checks_of(at_rest)["inertia"].demand)
    assert at_rest.values["equivalent_angle"] == approx(
        oracle.equivalent_angle([radians(each) for each in (2, 3, 10)], [0, 0]) * 180 / pi
    )


def test_a_stationary_drive_does_not_coast():
    assert checks_of(check(WRAPPED | {"speed": 3000}))["speed_angle"].demand == approx(3000 * 4)


@pytest.mark.parametrize(("travel", "is_overruled"), [(5, True), (0, True), (70, False)])
def test_geometry_overrules_a_smaller_travel(travel, is_overruled):
    duty = PARALLEL | {"offset": 0, "max_offset": 500, "travel": travel}
    result = cardan.select(duty, explain=True)
    needed = max(travel, hypot(1830, 500) - 1830)
    assert result.values["travel"] == checks_of(result)["slip"].demand == approx(needed)
    assert result.values["compressed_length"] == approx(2000 - (80 - needed) / 3)
    assert ("The given travel is less" in said(result)) == is_overruled
    origin = next(step.origin for step in result.steps if step.name == "travel")
    assert origin == ("computed" if is_overruled else "given")
    assert cardan.select_many(pd.DataFrame([duty]))["cost"].tolist() == [result.shaft.cost]


def test_without_a_distance_a_given_travel_stands():
    assert cardan.select(PUMP | {"max_angle": 20, "travel": 5}).values["travel"] == 5


@pytest.mark.parametrize("more", [{}, {"working_offset": 150}])
def test_offsets_in_the_wrong_order_are_read_as_swapped(more):
    result = cardan.select(PARALLEL | {"offset": 200, "max_offset": 100} | more)
    assert result.values["travel"] == approx(hypot(1830, 200) - hypot(1830, 100))
    assert result.values["top_angle"] == approx(atan(200 / 1830) * 180 / pi)
    assert (round(result.values["compressed_length"]), "read as swapped" in said(result)) == (1979, True)


def test_a_size_must_close_to_a_given_compressed_length():
    duty = {"torque": 1800, "speed": 1000, "angle": 5, "life": 5000, "length": 660, "compressed_length": 600}
    shortest = checks_of(cardan.check(duty, "swc-i-180"))["min_length"]
    assert (shortest.verdict, shortest.demand, shortest.capacity) == ("fail", 640, 600)
    assert cardan.select(duty | {"service_factor": 2}).status == "infeasible"


@pytest.mark.parametrize(
    ("rule", "length", "compressed"), [("bottoming", 1500, 1500), ("pull_out", 1500, 1400), ("min_length", 650, 600)]
)
def test_a_compressed_length_may_miss_by_half_a_millimetre(rule, length, compressed):
    beyond = 1 if rule == "bottoming" else -1
    duties = (PUMP | {"length": length, "compressed_length": compressed + beyond * miss} for miss in (0.5, 0.501))
    assert [checks_of(check(duty))[rule].verdict for duty in duties] == ["pass", "fail"]


def test_a_compressed_length_alone_is_judged_closed_and_drawn_out():
    bearings = {"bearings.spacing": 200, "bearings.overhang": 1000, "limits.radial_force": 1e6, "arrangement": "W"}
    duty = PUMP | bearings | {"length": None}
    result = check(duty | {"compressed_length": 700}, explain=True)
    found, closed, drawn_out = checks_of(result), *(checks_of(check(duty | {"length": each})) for each in (700, 800))
    assert found["critical_speed"].capacity == approx(0.65 * 1.22e8 * hypot(100, 92) / (800 - 160) ** 2)
    for rule in ("critical_speed", "sag", "inertia"):
        assert found[rule].utilisation == approx(drawn_out[rule].utilisation)
    for rule in ("radial_force", "min_length"):
        assert found[rule].utilisation == approx(closed[rule].utilisation)
        assert closed[rule].utilisation > drawn_out[rule].utilisation
    steps = {step.name: step.values[0] for step in result.steps}
    assert steps["closed.joint_force"] == approx(1000 * cos(radians(7)) * 2 * tan(radians(7)) / 0.54)
    assert (found["radial_force"].formula, steps["length"]) == ("closed.radial_force <= limits.radial_force", 800)
    skipped = ("slip", "bottoming", "pull_out", "closing_reserve", "opening_reserve")
    assert {found[rule].verdict for rule in skipped} == {"skipped"}
    assert "both closed, at 700 mm, and fully drawn out, at 800 mm" in said(result)
    assert "fully closed" in cardan.report(
        duty | {"compressed_length": 700}, parts={"joint": "J"}, catalogue=one_joint()
    )


def test_a_shaft_that_is_drawn_out_travels_no_further():
    duty = PUMP | {"length": None, "compressed_length": 700, "max_angle": 25}
    assert check(duty).values["free_length"] == check(duty | {"travel": 150}).values["free_length"] == 640
    assert checks_of(check(duty | {"travel": 150}))["slip"].verdict == "fail"
    assert check(duty, one_joint(slip=None)).values["length"] == 700


@pytest.mark.parametrize(("load", "times"), [("steady", 0), ("pulsating", 1), ("reversing", 2)])
def test_the_weld_bears_the_vibratory_torque(load, times):
    duty = PUMP | {"angle": None, "angles": [8, 2], "inertias.input": 1, "inertias.output": 4, "load": load}
    result = check(duty, tube="80x3")
    modulus = pi * (80**4 - 74**4) / (16 * 80)
    torque = times * 1000 + 2 * result.values["top_vibratory_torque"]
    assert checks_of(result)["tube_fatigue"].demand == approx(1000 * torque / modulus)
    cancelling = checks_of(check(duty | {"angles": [8, 8]}, tube="80x3"))["tube_fatigue"]
    assert (cancelling.verdict == "skipped") == (load == "steady")


def test_one_order_has_one_price():
    duties = (PUMP | {"length": length, "travel": travel} for length, travel in ((1500, 0), (1490, 30), (1483, 50)))
    assert [cardan.select(duty).shaft.cost for duty in duties] == approx([32 + 0.883 * 8.78 + 1.7] * 3)
    assert check(PUMP, one_joint(slip=None)).shaft.cost == approx(400 + 0.9 * 40 + 50)


def test_a_vehicle_has_a_diesel_unless_it_says_otherwise():
    duty = {"vehicle": TRUCK, "shafts": {"A": {"angle": 2, "length": 900}}}
    result = cardan.select(duty).shafts["A"]
    assert result.values["engine_part"] == approx(1200 * 1.75 * 2)
    (driver,) = [each for each in result.assumptions if each.key == "driver"]
    assert (driver.value, driver.is_decisive, "four or more" in driver.note) == ("diesel", True, True)
    assert cardan.select(duty | {"flexible_coupling": True}).shafts["A"].values["shock_factor"] == 1.5
    assert cardan.select(duty | {"driver": "electric"}).shafts["A"].values["shock_factor"] == 1


@pytest.mark.parametrize(
    ("fields", "status"),
    [({"limit_torque": 8000}, "provisional"), ({"reversing_torque": 7000}, "selected")],
)
def test_every_task_gives_one_verdict_on_a_part_that_contradicts_itself(fields, status):
    catalogue = one_joint(**fields)
    assert cardan.select(PUMP, catalogue).status == status
    assert check(PUMP, catalogue).status == status.replace("selected", "passed")
    assert cardan.select_many(pd.DataFrame([PUMP]), catalogue)["status"].tolist() == [status]
    assert [each.status for each in cardan.options(PUMP, catalogue).options["joint"]] == [status]
