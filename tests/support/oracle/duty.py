"""All that follows from a duty, and from the joint only through the place of its centre."""

from itertools import pairwise
from math import atan, cos, degrees, hypot, isnan, nan, pi, radians, sqrt

from support.oracle.basics import (
    MACHINES,
    MM,
    RPM,
    USUAL_LOADS,
    acceleration,
    equivalent_angle,
    get,
    largest_acceleration,
    peak_position,
    rating_for,
    shock_factor,
)


def _with_plain_load(duty, v):
    duty = dict(duty)
    if road := duty.get("road"):
        if "tyre" in road:
            width, aspect, rim = map(float, road["tyre"].replace("R", "/").split("/"))
        diameter = width * aspect / 50 + rim * 25.4 if "tyre" in road else road.get("wheel_diameter")
        rolling = 3.05 * diameter if diameter else 2 * pi * road["wheel_radius"]
        v["rolling_circumference"] = rolling * MM
        v["turns_per_road_speed"] = 2 * pi * road["axle_ratio"] / (rolling * MM)
        duty["speed"] = road["speed"] / 3.6 * v["turns_per_road_speed"] / RPM
    if motor := duty.get("motor"):
        at_motor = motor["torque"] if "torque" in motor else motor["power"] * 1e3 / (motor["speed"] * RPM)
        duty["torque"] = at_motor * motor.get("ratio", 1) * motor.get("efficiency", 1) * motor.get("share", 1)
        duty["speed"] = motor["speed"] / motor.get("ratio", 1)
        if "peak_factor" in motor:
            duty["peak_torque"] = motor["peak_factor"] * duty["torque"]
    if "driven" in duty:
        duty.setdefault("service_factor", sum(MACHINES[duty["driven"]]) / 2)
        if "load" not in duty:
            duty |= {"load": USUAL_LOADS.get(duty["driven"], "steady"), "load_is_assumed": True}
    return duty


def in_plain_keys(duty, reach, v):
    """The duty with torque, speed, angle and length in place of what stands in for them. `reach` is l_m in mm."""
    duty = _with_plain_load(duty, v)
    centre = sum(duty.get("spans", ())) or duty.get("centre_length") or duty.get("length", nan) - 2 * reach
    run = duty.get("distance", nan) - 2 * reach
    if "offset" in duty or "side_offset" in duty:
        side = duty.get("side_offset", 0)
        if "max_offset" in duty:
            duty["offset"], duty["max_offset"] = sorted((duty.get("offset", 0), duty["max_offset"]))
        offset = hypot(duty.get("offset", 0), side)
        centre, run = (hypot(run, offset), run) if "distance" in duty else (centre, sqrt(centre**2 - offset**2))
        duty["flattest"], v["total_offset"] = atan(offset / run), offset * MM
        at_work = duty.get("working_offset", max(duty.get("offset", 0), duty.get("max_offset", 0)))
        duty["angle"] = degrees(atan(hypot(at_work, side) / run))
        if "max_offset" in duty:
            duty["max_angle"] = degrees(atan(hypot(duty["max_offset"], side) / run))
    elif "distance" in duty:
        centre = run / cos(radians(duty["angle"]))
    if slopes := duty.get("slopes"):
        duty.setdefault("angles", [abs(after - before) for before, after in pairwise(slopes)])
        duty["arrangement"] = "W" if (slopes[1] > slopes[0]) == (slopes[-1] > slopes[-2]) else "Z"
    if not isnan(run):
        v["axial_run"] = run * MM
    if not isnan(centre):
        duty["length"] = centre + 2 * reach
    return duty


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
    def __init__(self, duty, shaft=None, reach=100):
        """`of` gives the load on a particular joint."""
        self.written, self.shaft, self.reach, self._others = duty, shaft, reach, {}
        self.v = v = vehicle_values(duty, shaft) if shaft else {}
        v["shock_factor"] = shock = shock_factor(duty)
        self.duty = duty = in_plain_keys(duty | duty["shafts"][shaft] if shaft else duty, reach, v)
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
            v["working_demand"] = max(v["joint_torque"])
            v["bare_torque"] = v["working_demand"] / v["torque_factor"]
        self.torques = torques
        v["shock_torque"] = max(v.get("design_torque", 0), v.get("top_torque", 0) * v.get("torque_factor", 1))
        v["required_angle"] = v["top_angle"]
        self._strength()
        if torques:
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
        v["required_speed_angle"] = max(v["point_speed_angle"]) / (1 + self.options.get("allowance", 0))
        self.travel = duty.get("travel", 0) * MM
        self.angle_varies = "length" in duty and not duty.keys().isdisjoint(("max_angle", "spectrum", "working_offset"))
        if "length" in duty:
            self.centre = (duty["length"] - 2 * reach) * MM
            if self.angle_varies and ("travel" not in duty or "distance" in duty):
                growth = self.centre * cos(duty.get("flattest", min(betas))) / cos(v["top_angle"]) - self.centre
                self.travel, v["geometric_travel"] = max(self.travel, growth), growth
        if "inertias" in duty:
            self._excitation()
        if self.angles:
            self._driveline()

    def of(self, joint):
        reach = get(joint, "flange_to_joint", 0)
        if reach != self.reach and reach not in self._others:
            self._others[reach] = Load(self.written, self.shaft, reach)
        return self._others.get(reach, self)

    def _strength(self):
        v, duty = self.v, self.duty
        if "design_torque" in v:
            v["limit_demand"] = 1.5 * v["design_torque"] / cos(v["top_angle"])
        if "peak_torque" in duty:
            v["peak_demand"] = duty["peak_torque"] / cos(v["top_angle"])
        if duty.get("load", "steady") != "steady":
            v["fatigue_demand"] = v[f"required_{duty['load']}_torque"] = v["top_torque"] * v["torque_factor"]
        if "design_torque" in v:
            v["traction_torque"] = min(v["engine_part"], v["wheel_part"] or v["engine_part"])
        v["tube_torque"] = max(1.5 * v.get("working_demand", 0), v.get("limit_demand", 0), v.get("peak_demand", 0))

    def _excitation(self):
        v, duty = self.v, self.duty
        v["joint_frequency"] = [omega / pi for omega in self.omegas]
        if duty.get("driver") in ("diesel", "petrol"):
            engine = duty.get("vehicle", {}).get("engine_speed") or duty.get("motor", {}).get("speed")
            turns = [engine / 60 if engine else omega / 2 / pi for omega in self.omegas]
            v["firing_frequency"] = [each * duty["cylinders"] / 2 for each in turns]

    def _life(self, classes, torques):
        v, duty = self.v, self.duty
        v["total_share"] = sum(each["share"] for each in classes) / 100
        v["time_share"] = [each["share"] / 100 / v["total_share"] for each in classes]
        v["life_angle"] = [max(beta, radians(3)) for beta in self.betas]
        v["class_rating"] = [
            rating_for(torque * v["shock_factor"], duty.get("life", 1000), omega / RPM, beta * 180 / pi)
            for torque, omega, beta in zip(torques, self.omegas, self.betas, strict=True)
        ]
        v["class_damage"] = [
            q * rating ** (10 / 3) for q, rating in zip(v["time_share"], v["class_rating"], strict=True)
        ]
        v["total_damage"] = sum(v["class_damage"])
        v["damage_share"] = [each / v["total_damage"] for each in v["class_damage"]]
        if "life" not in duty:
            v["reference_life"], v["reference_rating"] = 1000 * 3600, v["total_damage"] ** 0.3
            return
        v["required_rating"] = rating = v["total_damage"] ** 0.3
        v["required_spicer_torque"] = rating / rating_for(1, 5000, 100, 3)
        v["required_jb_torque"] = rating / rating_for(1, 5000, 10, 3)
        v["required_gwb_factor"] = (rating / 8538) ** (1 / 0.3)

    def _driveline(self):
        v, signs = self.v, [1]
        phasing = self.duty.get("phasing") or ["aligned"] * (len(self.angles) - 1)
        self.phases = phases = [radians({"aligned": 0, "crossed": 90}.get(each, each)) for each in phasing]
        for phase in phases:
            signs.append(signs[-1] if cos(2 * phase) < 0 else -signs[-1])
        v["signed_square"] = [sign * beta**2 for sign, beta in zip(signs, self.angles, strict=True)]
        v["square_sum"] = sum(v["signed_square"])
        v["equivalent_angle"] = beta = equivalent_angle(self.angles, phases)
        for name, value in (("speed", v["top_speed"]), ("torque", v["load_torque"])):
            v[f"output_{name}_max"], v[f"output_{name}_min"] = value / cos(beta), value * cos(beta)
        # tan(output) = tan(input) / cos β, and the two differ most where their product is 1.
        v["output_lag"] = atan(cos(beta) ** -0.5) - atan(cos(beta) ** 0.5)
        v["output_acceleration"] = largest_acceleration(v["top_speed"], beta)
        roughest = v["point_acceleration"].index(v["acceleration"])
        v["rough_speed"], v["rough_angle"] = v["point_speed"][roughest], v["point_angle"][roughest]
        v["rough_angles"] = angles = [
            v["rough_angle"] * (each / max(self.angles) if any(self.angles) else 1) for each in self.angles
        ]
        v["angle_ahead"] = [equivalent_angle(angles[: at + 1], phases[:at]) for at in range(len(phases))]
        v["angle_behind"] = [equivalent_angle(angles[at + 1 :], phases[at + 1 :]) for at in range(len(phases))]
        for side in ("ahead", "behind"):
            v[f"peak_{side}"] = list(map(peak_position, v[f"angle_{side}"]))
            v[f"acceleration_{side}"] = [largest_acceleration(v["rough_speed"], each) for each in v[f"angle_{side}"]]
        v["output_peak"] = peak_position(beta)

    def section_counts(self):
        if self.angles or "spans" in self.duty:
            return [len(self.duty.get("spans") or self.angles[1:])]
        is_open = "length" in self.duty and "compressed_length" not in self.duty
        return range(1, self.limits.get("sections", 3) + 1) if is_open else [1]
