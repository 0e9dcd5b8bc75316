"""Figures that were printed elsewhere, each within the tolerance that its source supports."""

import pytest
from pytest import approx

import cardan
from cardan.evaluate.rulebook import bundled_rulebook
from cardan.read.method.rulefiles import bundled_rule_files
from cardan.tasks.calc import example_faults
from support import HANDBOOK, checks_of, published

EXAMPLES = [(file, example) for file in bundled_rule_files() for example in file.topic.examples]


def calc(topic, **inputs):
    return cardan.calc(topic, **inputs).values


@pytest.mark.parametrize(("file", "example"), EXAMPLES, ids=[file.name for file, _ in EXAMPLES])
def test_the_worked_examples_of_the_rule_files(file, example):
    assert example.source
    assert list(example_faults(bundled_rulebook(), file, example)) == []


def test_life_klein_8_1():
    result = cardan.select(HANDBOOK, "klein")
    assert result.values["required_rating"] == approx(1339, rel=0.0005)
    assert result.shaft.joint == "klein-195"
    assert result.values["life_reached"] == approx(2667, rel=0.0005)
    # The handbook checks 1000 Nm against 1460 Nm × cos 7° = 1449.1 Nm.
    assert checks_of(result)["max_torque"].utilisation == approx(1000 / 1449.1, rel=0.0001)


def test_balancing_klein_8_5():
    assert calc("balance", mass=44, speed=3500, diameter=90)["unbalance_mass"] == approx(13.8, abs=0.1)


@pytest.mark.parametrize(("angle", "travel", "short_travel"), [(40, 0.0641, 0.0513), (48, 0.0944, 0.0756)])
def test_double_joint_klein_9_1_and_9_2(angle, travel, short_travel):
    values = calc("double-joint", joint_distance=100, sync_angle=32, angle=angle, cross_offset=10)
    assert values["centre_offset"] / 100 == approx(0.02, abs=0.005)
    assert values["axial_travel"] / 100 == approx(travel, abs=0.0001)
    assert (values["axial_travel"] - values["stroke"]) / 100 == approx(short_travel, abs=0.0001)


def test_line_shaft_by_the_classical_rule():
    assert calc("line-shaft", power="100 PS", speed=100)["diameter"] == approx(119, abs=0.5)


def test_critical_speed_pss_driveshaft_calculations():
    tube = {"diameter": "3.5 in", "wall": "0.120 in", "modulus": "29e6 psi", "density": "0.281 lb/in³"}
    assert calc("critical-speed", **tube, length="60 in")["critical_speed"] == approx(6251, rel=0.005)


def test_acceleration_fossee_theory_of_machines_9_2():
    assert calc("inertia", angle=20, speed=1500)["acceleration"] == approx(3080, rel=0.002)


def test_fluctuation_fossee_theory_of_machines_9_4():
    assert calc("inertia", angle=19.64, speed=1)["speed_fluctuation"] == approx(0.12, rel=0.001)


def test_compound_angle_spicer_installation_manual():
    result = cardan.select(HANDBOOK | {"angle": None, "slopes": [0, 2.5, 0], "yaws": [0, 2.15, 0]})
    assert [joint.angle for joint in result.joints] == approx([3.3, 3.3], abs=0.05)


def test_four_joints_pss_driveshaft_calculations():
    values = calc("driveline", angles=[5, 4, 3, 2], phasing=["crossed"], speed=2500)
    assert values["equivalent_angle"] == approx(6.00, rel=0.002)
    assert values["output_acceleration"] == approx(749, rel=0.005)


@pytest.mark.parametrize(
    ("arrangement", "angles", "at_0", "at_90"),
    [
        ("Z", [10, 10], [0, 0, 0, 0], [881.63, 881.63]),
        ("W", [10, 10], [173.65, 520.94, 520.94, 173.65], [881.63, 881.63]),
        ("Z", [10, 6], [35.07, 105.21, 105.21, 35.07], [881.63, 530.70]),
        ("W", [10, 6], [138.58, 415.73, 415.73, 138.58], [881.63, 530.70]),
    ],
)
def test_bearing_forces_by_an_independent_statics_solution(arrangement, angles, at_0, at_90):
    values = calc(
        "bearing-forces", torque=1000, angles=angles, arrangement=arrangement, length=1000, spacing=200, overhang=100
    )
    assert [values[f"bearing_{letter}_0"] for letter in "abcd"] == approx(at_0, abs=0.005)
    assert [values["bearing_ab_90"], values["bearing_cd_90"]] == approx(at_90, abs=0.005)
    larger = [max(force, at_90[place // 2]) for place, force in enumerate(at_0)]
    assert [values[f"bearing_{letter}"] for letter in "abcd"] == approx(larger, abs=0.005)


def test_slip_force():
    # 2 × 0.1 × 1000 Nm × (1 / 0.0427 m + sin 10° / 0.1 m) = 5031 N, and × cos 10° = 4955 N
    values = calc("slip-force", torque=1000, angle=10, profile="52x2.5", coating="steel")
    assert (values["slip_force"], values["axial_force"]) == approx((5031, 4955), abs=0.5)


@pytest.mark.parametrize(("angle", "lag"), [(45, 10), (30, 4), (15, 1)])
def test_lag_seherr_thoss(angle, lag):
    assert calc("driveline", angles=angle)["output_lag"] == approx(lag, abs=0.2)


@pytest.mark.parametrize(("phase", "lag"), [(20.1, 2.9), (80.1, 8.0)])
def test_phase_fischer_and_paul_1991(phase, lag):
    assert calc("driveline", angles=[30, 30], phasing=phase)["output_lag"] == approx(lag, abs=0.1)


def test_ivecos_greatest_lengths_lie_where_the_critical_speed_factor_does():
    """Iveco permits 0.64 to 0.75 of the plain tube's critical speed. So our 0.65 allows at most 1 % more length."""
    parts, lengths = [], []
    for row in published("iveco-max-length"):
        tube = {"diameter": row["outer_diameter_mm"], "wall": row["wall_mm"], "speed": row["speed_rpm"]}
        values = calc("critical-speed", **tube, length=row["max_length_mm"])
        parts.append(float(row["speed_rpm"]) / values["critical_speed"])
        lengths.append(values["longest_span"] / float(row["max_length_mm"]))
    assert (min(parts), max(parts)) == approx((0.64, 0.75), abs=0.006)
    assert 0.92 < min(lengths) < max(lengths) < 1.01


def test_each_machine_has_the_middle_of_its_range_and_jb_5513_goes_first():
    ranges = {row["machine"]: (float(row["low"]), float(row["high"])) for row in reversed(published("service-factors"))}
    found = {name: cardan.check(HANDBOOK | {"driven": name}, "swc-i-150").values["service_factor"] for name in ranges}
    assert found == approx({name: sum(each) / 2 for name, each in ranges.items()})


@pytest.mark.parametrize("row", published("tube-materials"), ids=lambda row: row["id"])
def test_each_material(row):
    steps = cardan.calc("tube", diameter=90, wall=3, length=1000, material=row["id"]).steps
    found = {step.name: step.values[0] for step in steps}
    # The shear modulus that is printed for 304 contradicts its Poisson ratio, which gives 75 GPa.
    shear = 75 if row["id"] == "304" else row["shear_modulus_GPa"] or 81.4
    expected = (row["yield_MPa"], row["modulus_GPa"] or 210, shear, row["density_kg_m3"] or 7850)
    names = ("yield_strength", "modulus", "shear_modulus", "density")
    assert [found[f"tube.{name}"] for name in names] == list(map(float, expected))
