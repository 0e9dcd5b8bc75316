"""The method once more, in plain Python and SI units, with a brute-force search. It imports nothing from cardan.

Duties and catalogues are plain mappings with bare numbers in the method's units, and axle loads as "123 N".
NaN is unknown. Where first principles give a formula they are used, so this also checks the units of rules/.
"""

from itertools import product
from math import asin, cos, hypot, inf, isnan, nan, pi, radians, sin, sqrt, tan

RPM = 2 * pi / 60
MM = 1e-3
ESSENTIAL = {"life", "max_torque", "limit_torque"}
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
    if duty.get("driver") not in SHOCK or duty.get("vehicle", {}).get("converter", {}).get("at") == "engine":
        return 1
    return SHOCK[duty["driver"]][duty["cylinders"] > 3][not duty.get("flexible_coupling")]


def rating_for(torque, hours, rpm, degrees):
    degrees = max(degrees, 3)
    return torque / 2 / cos(radians(degrees)) * (hours * rpm * degrees / 46.8 / 16667) ** 0.3


def acceleration(omega, beta, alpha):
    return omega**2 * sin(beta) ** 2 * cos(beta) * sin(2 * alpha) / (1 - (sin(beta) * sin(alpha)) ** 2) ** 2


def peak_position(beta):
    """Found by search, not by the method's closed form."""
    low, high = 0, pi / 2
    for _ in range(90):
        left, right = low + (high - low) / 3, high - (high - low) / 3
        low, high = (
            (left, high) if acceleration(1, beta or 1e-6, left) < acceleration(1, beta or 1e-6, right) else (low, right)
        )
    return low


def vehicle_values(duty, shaft):
    car = duty["vehicle"]
    eta = {"gearbox": 0.95, "transfer": 0.95, "axle": 0.95} | car.get("efficiency", {})
    converter = car.get("converter", {})
    all_wheel = car["layout"] in ("4x4", "6x6")
    rear = [float(load.split()[0]) for load in car["rear_loads"]]
    front = float(car["front_load"].split()[0]) if all_wheel else 0
    v = {"converter_ratio": 0.76 * converter["stall_ratio"] if converter.get("stall_ratio", 1) >= 1.4 else 1}
    v["input_torque"] = car["engine_torque"] * v["converter_ratio"]
    v["gearbox_torque"] = behind = v["input_torque"] * car["gear_low"] * eta["gearbox"]
    high, share = 1, 0
    if all_wheel:
        v["transfer_torque"] = behind = behind * car["transfer_low"] * eta["transfer"]
        high, share = car["transfer_high"], car["front_share"]
    driven = rear[0] if car["layout"] == "6x2" else sum(rear)
    through_transfer = eta["transfer"] / high if all_wheel else 1
    engine, load, to_shaft, ratio = {
        "A": (
            v["input_torque"] * car.get("safety", 1.75) * shock_factor(duty),
            driven + front,
            0 if converter.get("at") == "gearbox" else through_transfer * eta["gearbox"] / car["gear_high"],
            1,
        ),
        "A2": (v["gearbox_torque"], driven + front, through_transfer, car["gear_high"]),
        "B": (behind * (1 - share), driven, 1, car["gear_high"] * high),
        "B2": (behind * (1 - share) / (2 if all_wheel else 1), rear[-1], 1, car["gear_high"] * high),
        "C": (behind * share, front, 1, car["gear_high"] * high),
    }[shaft]
    wheels = load * car["wheel_radius"] * MM * car.get("friction", 0.8) * eta["axle"] / car["axle_ratio"]
    v |= {"engine_part": engine, "driven_load": load, "adhesion_torque": wheels, "wheel_part": wheels * to_shaft}
    return v | {"design_torque": (engine + wheels * to_shaft) / 2, "shaft_speed": car["engine_speed"] * RPM / ratio}


class Load:
    """All that follows from the duty alone."""

    def __init__(self, duty, shaft=None):
        self.v = v = vehicle_values(duty, shaft) if shaft else {}
        v["shock_factor"] = shock = shock_factor(duty)
        self.duty = duty = duty | duty["shafts"][shaft] if shaft else duty
        self.options, self.limits = duty.get("options", {}), duty.get("limits", {})
        self.angles = [radians(each) for each in duty.get("angles", ())]
        installed = max(self.angles) if self.angles else radians(duty["angle"]) if "angle" in duty else None
        classes = duty.get("spectrum") or ([] if shaft else [{"share": 1} | duty])
        self.omegas = omegas = [each["speed"] * RPM for each in classes] or [v["shaft_speed"]]
        self.betas = betas = [radians(each["angle"]) if "angle" in each else installed for each in classes] or [
            installed
        ]
        torques = [
            each["torque"] if "torque" in each else each["power"] * 1e3 / omega
            for each, omega in zip(classes, omegas, strict=False)
        ]
        v["working_speed"] = max(*omegas, v.get("shaft_speed", 0))
        v["top_speed"] = max(v["working_speed"], duty.get("max_speed", 0) * RPM)
        v["working_angle"] = beta = max(*betas, installed or 0)
        v["top_angle"] = max(beta, radians(duty.get("max_angle", 0)))
        v["load_torque"] = torque = max(v.get("design_torque", 0), *torques, 0)
        if torques:
            v["top_torque"], v["torque_factor"] = max(torques), max(shock, duty.get("service_factor", 1))
            v["joint_torque"] = [each * v["torque_factor"] / cos(b) for each, b in zip(torques, betas, strict=True)]
        if "life" in duty:
            self._life(classes, torques)
        fastest = [omega == max(omegas) for omega in omegas]
        v["point_speed"] = [v["top_speed"] if top else omega for top, omega in zip(fastest, omegas, strict=True)]
        v["point_angle"] = [
            max(b, installed or 0) if top and shaft else b for top, b in zip(fastest, betas, strict=True)
        ]
        points = list(zip(v["point_speed"], v["point_angle"], strict=True))
        v["point_speed_angle"] = [omega * b for omega, b in points]
        v["unevenness"] = [(1 - cos(b) ** 2) / (1 + cos(b) ** 2) for _, b in points]
        v["peak_position"] = [peak_position(b) for _, b in points]
        v["point_acceleration"] = [
            acceleration(*point, at) for point, at in zip(points, v["peak_position"], strict=True)
        ]
        v["acceleration"] = max(v["point_acceleration"])
        v["speed_fluctuation"] = 1 / cos(beta) - cos(beta)
        v["output_torque_low"], v["output_torque_high"] = torque * cos(beta), torque / cos(beta)
        v["secondary_couple"] = sqrt(v["output_torque_high"] ** 2 - torque**2)
        ends = (self.angles[0], self.angles[-1]) if self.angles else (beta, beta)
        v["first_angle"], v["last_angle"] = (each + beta - max(self.angles, default=beta) for each in ends)
        if self.angles:
            self._driveline()

    def _life(self, classes, torques):
        v, duty = self.v, self.duty
        v["total_share"] = sum(each["share"] for each in classes) / 100
        v["time_share"] = [each["share"] / 100 / v["total_share"] for each in classes]
        v["life_angle"] = [max(beta, radians(3)) for beta in self.betas]
        v["class_rating"] = [
            rating_for(torque * v["shock_factor"], duty["life"], omega / RPM, beta * 180 / pi)
            for torque, omega, beta in zip(torques, self.omegas, self.betas, strict=True)
        ]
        v["class_damage"] = [
            q * rating ** (10 / 3) for q, rating in zip(v["time_share"], v["class_rating"], strict=True)
        ]
        v["total_damage"] = sum(v["class_damage"])
        v["damage_share"] = [each / v["total_damage"] for each in v["class_damage"]]
        v["required_rating"] = v["total_damage"] ** 0.3

    def _driveline(self):
        v, signs = self.v, [1]
        for yokes in self.duty.get("phasing") or ["aligned"] * (len(self.angles) - 1):
            signs.append(signs[-1] if yokes == "crossed" else -signs[-1])
        v["signed_square"] = [sign * beta**2 for sign, beta in zip(signs, self.angles, strict=True)]
        v["square_sum"] = sum(v["signed_square"])
        v["equivalent_angle"] = sqrt(abs(v["square_sum"]))
        v["output_acceleration"] = (v["top_speed"] * sin(v["equivalent_angle"])) ** 2

    def section_counts(self):
        if self.angles:
            return [len(self.angles) - 1]
        return range(1, self.limits.get("sections", 3) + 1) if "length" in self.duty else [1]


def joint_rating(joint):
    if "rated_torque" in joint:
        return rating_for(*(joint[f"rated_{name}"] for name in ("torque", "life", "speed", "angle")))
    for field, rpm in (("spicer_torque", 100), ("jb_torque", 10)):
        if field in joint:
            return rating_for(joint[field], 5000, rpm, 3)
    return 8538 * joint["gwb_factor"] ** 0.3 if "gwb_factor" in joint else get(joint, "rating")


def shaft_values(load, joint, tube, profile, coating, flange, sections):
    """The values that depend on the parts."""
    duty, given, v = load.duty, load.v, {}
    torque, beta = given["load_torque"], given["working_angle"]
    outer, density = get(tube, "outer_diameter") * MM, get(tube, "density", 7850)
    modulus = get(tube, "modulus", 210 if density >= 7600 else nan) * 1e9
    shear = get(tube, "shear_modulus", 81.4 if density >= 7600 and modulus >= 190e9 else nan) * 1e9
    v["tube_bore"] = bore = outer - 2 * get(tube, "wall") * MM
    v["tube_mass"] = density * pi * ((outer / 2) ** 2 - (bore / 2) ** 2)
    v["tube_inertia"] = v["tube_mass"] * ((outer / 2) ** 2 + (bore / 2) ** 2) / 2
    v["polar_moment"] = v["tube_inertia"] / density
    v["twist"] = torque / shear / v["polar_moment"]
    v["material_factor"] = sqrt(modulus / density) / sqrt(210e9 / 7850)
    v["swing_diameter"] = get(joint, "swing_diameter") * MM
    shortest, v["extra_tube"] = get(joint, "min_length") * MM, 0
    if "length" in duty:
        length, travel = duty["length"] * MM, duty.get("travel", 0) * MM
        v["extra_tube"], v["middle_tube"] = largest(0, length - shortest), largest(0, length / sections - shortest)
        v["middle_inertia"] = get(joint, "inertia") + (v["middle_tube"] and v["middle_tube"] * v["tube_inertia"])
        span = (length + travel - 2 * get(joint, "flange_to_joint", 0) * MM) / sections
        v["free_length"] = span = span if span > 0 else nan
        v["critical_speed"] = 1.22e5 * RPM * hypot(outer, bore) / span**2 * v["material_factor"]
        v["permitted_speed"] = load.options.get("critical_speed_factor", 0.65) * v["critical_speed"]
        v["critical_ratio"] = [omega / v["critical_speed"] for omega in load.omegas]
        v["compressed_length"] = largest(sections * shortest, length - (get(joint, "slip") * MM - travel) / 3)
    extra, further = v["extra_tube"], sections - 1
    v["mass"] = (
        get(joint, "mass") + (extra and extra * v["tube_mass"]) + (further and further * get(joint, "section_mass"))
    )
    prices = [0 if part is None else get(part, "price") for part in (tube, profile, coating, flange)]
    v["cost"] = (
        get(joint, "price")
        + (extra and prices[0] and extra * prices[0])
        + (further and further * get(joint, "section_price"))
    )
    v["cost"] += prices[1] + prices[2] + 2 * prices[3]
    v["unbalance_mass"] = (
        99.363 * RPM * MM * load.options.get("balance_grade", 16) / 16 * v["mass"] / given["top_speed"] / outer
    )
    v["unbalance_recheck"] = v["unbalance_mass"] / 0.65 * 1.35
    on_flanks = torque / (get(profile, "pitch_cos") * MM / 2)
    on_ends = 2 * torque * sin(beta) / (get(profile, "overlap") * MM)
    v["slip_force"] = get(coating, "friction") * (on_flanks + on_ends)
    v["axial_force"] = v["slip_force"] * cos(beta)
    if "life" in duty:
        hours = [
            (joint_rating(joint) / each) ** (10 / 3) * duty["life"] if each else inf for each in given["class_rating"]
        ]
        v["class_life"] = [3600 * each if each < inf else nan for each in hours]
        v["life_reached"] = 3600 / sum(q / each for q, each in zip(given["time_share"], hours, strict=True))
    if "bearings" in duty and "length" in duty:
        v |= bearing_values(load, v["free_length"], v["slip_force"] * sin(beta))
    return v


def bearing_values(load, span, across):
    bearings, torque, first, last = (
        load.duty["bearings"],
        *(load.v[k] for k in ("load_torque", "first_angle", "last_angle")),
    )
    a, b = bearings["spacing"] * MM, bearings["overhang"] * MM
    f, e = bearings.get("spacing_out", a / MM) * MM, bearings.get("overhang_out", b / MM) * MM
    turn = 1 if load.duty.get("arrangement") == "W" else -1
    v = {"joint_force": torque * abs(sin(first + turn * last)) / cos(last) / span, "cross_force": across}
    v["bearing_ab_90"], v["bearing_cd_90"] = torque * tan(first) / a, torque / cos(first) * sin(last) / f
    for name, lever, pair in (("a", b / a, "ab"), ("b", 1 + b / a, "ab"), ("c", 1 + e / f, "cd"), ("d", e / f, "cd")):
        v[f"lever_{name}"], v[f"bearing_{name}_0"] = lever, v["joint_force"] * lever
        v[f"bearing_{name}"] = largest(v[f"bearing_{name}_0"], v[f"bearing_{pair}_90"])
        v[f"radial_{name}"] = hypot(v[f"bearing_{name}"], across * lever)
    return v | {"radial_force": largest(*(v[f"radial_{name}"] for name in "abcd"))}


def rules(load, joint, sections, v):
    """Demand and capacity of each rule that the duty gives enough for."""
    duty, given, limits = load.duty, load.v, load.limits
    allowance = 1 + load.options.get("allowance", 0)
    found = {
        "max_angle": (given["top_angle"], radians(get(joint, "max_angle"))),
        "max_speed": (given["top_speed"], get(joint, "max_speed") * RPM),
        "speed_angle": (max(given["point_speed_angle"]), radians(get(joint, "max_speed_angle")) * RPM * allowance),
    }
    if "life" in duty:
        found["life"] = given["required_rating"], joint_rating(joint)
    if "joint_torque" in given:
        found["max_torque"] = max(given["joint_torque"]), get(joint, "max_torque", get(joint, "limit_torque") / 1.5)
    if "design_torque" in given:
        found["limit_torque"] = 1.5 * given["design_torque"] / cos(given["top_angle"]), get(joint, "limit_torque")
    if "peak_torque" in duty:
        found["peak_torque"] = duty["peak_torque"] / cos(given["top_angle"]), get(joint, "limit_torque")
    if duty.get("load", "steady") != "steady":
        found["fatigue"] = given["top_torque"] * given["torque_factor"], get(joint, f"{duty['load']}_torque")
    if "length" in duty:
        permitted = load.options.get("specific_inertia", 0.05) * allowance**2
        found["inertia"] = given["acceleration"] * v["middle_inertia"] / joint_rating(joint), permitted
        found["critical_speed"] = given["top_speed"], v["permitted_speed"]
        found["min_length"] = sections * get(joint, "min_length") * MM, duty["length"] * MM
    if "travel" in duty:
        found["slip"] = duty["travel"] * MM, get(joint, "slip") * MM
    for name, unit in (
        ("twist", pi / 180),
        ("axial_force", 1),
        ("radial_force", 1),
        ("swing_diameter", MM),
        ("mass", 1),
    ):
        if name in limits and name in v:
            found[name] = v[name], limits[name] * unit
    return found


def warnings(load, v):
    """Whether each warning that the duty gives enough for is raised."""
    found = {"min_angle": min(*load.betas, *load.angles, inf) < radians(1)}
    if "specific_inertia" in load.options:
        found["specific_inertia"] = not 0.04 <= load.options["specific_inertia"] <= 0.06
    if "critical_ratio" in v:
        found["half_critical"] = any(0.42 < ratio < 0.58 for ratio in v["critical_ratio"])
    if load.angles:
        found["angle_difference"] = max(load.angles) - min(load.angles) > radians(1.5 + 1e-9)
        found["equivalent_angle"] = load.v["equivalent_angle"] > radians(3 + 1e-9)
    return found


def verdict(demand, capacity):
    return "unknown" if isnan(demand + capacity) else "pass" if demand <= capacity * (1 + 1e-12) else "fail"


def builds(load, catalogue):
    """Every shaft in catalogue order, as joint, tube, profile, coating, flange and sections."""
    by_id = {kind: {part["id"]: part for part in catalogue.get(kind, ())} for kind in ("tubes", "profiles", "flanges")}
    for joint in catalogue["joints"]:
        tubes, profiles, flanges = ([by_id[kind][each] for each in joint.get(kind, ())] or [None] for kind in by_id)
        coatings = (joint.get("profiles") and catalogue.get("coatings")) or [None]
        yield from product([joint], tubes, profiles, coatings, flanges, load.section_counts())


def judge(load, build):
    v = shaft_values(load, *build)
    return v, {rule: verdict(*sides) for rule, sides in rules(load, build[0], build[-1], v).items()}


def barring(verdicts):
    """The rules that keep a shaft from being even provisional."""
    return {rule for rule, each in verdicts.items() if each == "fail" or (each == "unknown" and rule in ESSENTIAL)}


def rank(joint, v):
    cost, rating, mass = (
        inf if isnan(each) else round(each, 6) for each in (v["cost"], joint_rating(joint), v["mass"])
    )
    return cost, rating if cost == inf else 0, mass


def ids(build):
    return (*(part and part["id"] for part in build[:-1]), build[-1])


def cheapest(duty, catalogue, shaft=None):
    """Status, parts and cost."""
    load = Load(duty, shaft)
    best, answer = (2,), ("infeasible", None, None)
    for build in builds(load, catalogue):
        v, verdicts = judge(load, build)
        if not barring(verdicts):
            key = ("unknown" in verdicts.values(), *rank(build[0], v))
            if key < best:
                best, answer = (
                    key,
                    ("provisional" if key[0] else "selected", ids(build), None if isnan(v["cost"]) else v["cost"]),
                )
    return answer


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
