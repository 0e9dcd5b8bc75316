"""Tables, and formulas of one joint or line."""

from functools import cache
from math import acos, asin, cos, isnan, nan, pi, radians, sin

import numpy as np

RPM = 2 * pi / 60
MM = 1e-3
ESSENTIAL = {"life", "max_torque", "limit_torque"}
MACHINES = {"fan": (1.1, 1.3), "mixer": (2, 3), "blower": (2.5, 2.5), "press": (2, 3), "crane drive": (2, 3)}
USUAL_LOADS = {"press": "pulsating", "crane drive": "reversing"}
MATERIALS = {
    "steel": {},
    "e235-n": {"yield_strength": 235, "modulus": 210, "shear_modulus": 81, "density": 7850},
    "aluminium": {"yield_strength": 138, "modulus": 68.9, "shear_modulus": 26, "density": 2700},
}
SHOCK = {  # (with, without) a flexible coupling, for up to three cylinders and for more
    "diesel": ((2, 2.5), (1.5, 2)),
    "petrol": ((1.5, 2), (1.25, 1.75)),
    "compressor": ((1.25, 1.75), (1.15, 1.5)),
}


def get(part, field, default=nan):
    return default if part is None or part.get(field) is None else part[field]


def largest(*values):
    return nan if any(map(isnan, values)) else max(values)


def shock_factor(duty):
    if "shock_factor" in duty:
        return duty["shock_factor"]
    if "vehicle" in duty and "driver" not in duty:
        duty = duty | {"driver": "diesel", "cylinders": 4}
    if duty.get("driver") not in SHOCK or duty.get("vehicle", {}).get("converter", {}).get("at") == "engine":
        return 1
    return SHOCK[duty["driver"]][duty["cylinders"] > 3][not duty.get("flexible_coupling")]


def rating_for(torque, hours, rpm, degrees):
    degrees = max(degrees, 3)
    return torque / 2 / cos(radians(degrees)) * (hours * rpm * degrees / 46.8 / 16667) ** 0.3


def acceleration(omega, beta, alpha):
    return omega**2 * sin(beta) ** 2 * cos(beta) * sin(2 * alpha) / (1 - (sin(beta) * sin(alpha)) ** 2) ** 2


@cache
def peak_position(beta):
    """Found by search, not by the method's closed form."""
    low, high = 0, pi / 2
    for _ in range(90):
        left, right = low + (high - low) / 3, high - (high - low) / 3
        low, high = (
            (left, high) if acceleration(1, beta or 1e-6, left) < acceleration(1, beta or 1e-6, right) else (low, right)
        )
    return low


def largest_acceleration(omega, beta):
    return acceleration(omega, beta, peak_position(beta))


def equivalent_angle(angles, phases):
    """By the singular values of the product of the joints' matrices. Radians."""
    product = np.diag([1, cos(angles[0])])
    for angle, phase in zip(angles[1:], phases, strict=True):
        turn = pi / 2 + phase
        product = np.diag([1, cos(angle)]) @ np.array([[cos(turn), -sin(turn)], [sin(turn), cos(turn)]]) @ product
    larger, smaller = np.linalg.svd(product, compute_uv=False)
    return acos(smaller / larger) if larger - smaller > 1e-15 else 0


def double_joint(distance, sync_angle, angle, offset):
    """By the law of sines in the triangle of the two joints and the king pin, in metres and radians."""
    half = distance / 2
    v = {"centre_offset": half / cos(sync_angle / 2) - half, "short_distance": distance - 2 * offset}
    for length, part, travel in (
        (distance, "input_angle", "axial_travel"),
        (v["short_distance"], "short_input_angle", "short_travel"),
    ):
        v[part] = asin((length / 2 + v["centre_offset"]) * sin(angle) / length)
        v[travel] = length * (sin(angle - v[part]) + sin(v[part])) / sin(angle) - length
    v["stroke"] = v["axial_travel"] - v["short_travel"]
    v["centre_shift_in"] = (offset + v["stroke"]) * sin(v["short_input_angle"])
    return v | {"centre_shift_out": offset * sin(angle - v["short_input_angle"])}
