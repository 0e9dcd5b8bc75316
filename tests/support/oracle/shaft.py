"""The values, rules and warnings of one shaft."""

from math import cos, hypot, inf, isnan, nan, pi, radians, sin, sqrt, tan

from support.oracle.basics import MATERIALS, MM, RPM, get, largest, rating_for


def joint_rating(joint):
    if "rated_torque" in joint:
        return rating_for(*(joint[f"rated_{name}"] for name in ("torque", "life", "speed", "angle")))
    for field, rpm in (("spicer_torque", 100), ("jb_torque", 10)):
        if field in joint:
            return rating_for(joint[field], 5000, rpm, 3)
    return 8538 * joint["gwb_factor"] ** 0.3 if "gwb_factor" in joint else get(joint, "rating")


def shaft_values(load, joint, tube, profile, coating, flange, sections):
    """The values that depend on the parts."""
    load, tube = load.of(joint), tube and MATERIALS[tube.get("material", "steel")] | tube
    duty, given, v = load.duty, load.v, {}
    torque, beta = given["load_torque"], given["working_angle"]
    outer, density = get(tube, "outer_diameter") * MM, get(tube, "density", 7850)
    modulus = get(tube, "modulus", 210 if density >= 7600 else nan) * 1e9
    is_steel = density >= 7600 and modulus >= 190e9
    shear = get(tube, "shear_modulus", 81.4 if is_steel else nan) * 1e9
    v["tube_bore"] = bore = outer - 2 * get(tube, "wall", (outer / MM - get(tube, "bore")) / 2) * MM
    v["tube_mass"] = density * pi * ((outer / 2) ** 2 - (bore / 2) ** 2)
    v["tube_inertia"] = v["tube_mass"] * ((outer / 2) ** 2 + (bore / 2) ** 2) / 2
    v["polar_moment"] = v["tube_inertia"] / density
    v["twist"] = torque / shear / v["polar_moment"]
    v["material_factor"] = sqrt(modulus / density) / sqrt(210e9 / 7850)
    v["speed_at_one_metre"] = 1.22e5 * RPM * hypot(outer, bore) * v["material_factor"]
    v["longest_span"] = sqrt(
        load.options.get("critical_speed_factor", 0.65) * v["speed_at_one_metre"] / given["top_speed"]
    )
    v["swing_diameter"] = (
        largest(get(joint, "swing_diameter"), get(flange, "diameter", 0), get(tube, "outer_diameter", 0)) * MM
    )
    _tube_strength(load, joint, tube, outer, modulus, is_steel, v)
    shortest, v["extra_tube"] = get(joint, "min_length") * MM, 0
    if "length" in duty:
        v["extra_tube"] = largest(0, duty["length"] * MM - shortest)
        _line(load, joint, sections, modulus * v["polar_moment"] / 2, shear, v)
    extra, further = v["extra_tube"], sections - 1
    v["mass"] = (
        get(joint, "mass") + (extra and extra * v["tube_mass"]) + (further and further * get(joint, "section_mass"))
    )
    prices = [0 if part is None else get(part, "price") for part in (tube, profile, coating, flange)]
    to_order = v.get("closed_length", nan)
    v["billed_tube"] = billed = extra if isnan(to_order) else largest(0, round(to_order / MM) * MM - shortest)
    v["cost"] = (
        get(joint, "price")
        + (billed and prices[0] and billed * prices[0])
        + (further and further * get(joint, "section_price"))
    )
    v["cost"] += prices[1] + prices[2] + 2 * prices[3]
    v["end_mass"] = largest(*(v["piece_mass"][at] for at in (0, -1))) / 2 if "length" in duty else v["mass"] / 2
    v["joint"], v["tube"], v["flange"], v["sections"] = joint, tube, flange, sections
    _flange(duty, given, flange, v)
    if "length" in duty:
        _supports(load, sections, v)
    if "torsional_frequency" in v and load.angles:
        _vibration(load, tube, v)
    per_kilogram = 99.363 * RPM * MM * load.options.get("balance_grade", 16) / 16 / given["top_speed"] / outer
    v["unbalance_mass"] = per_kilogram * v["mass"] / sections
    v["piece_unbalance"] = [per_kilogram * each for each in v.get("piece_mass", ())]
    v["unbalance"] = v["unbalance_mass"] * outer / 2
    v["unbalance_recheck"] = v["unbalance_mass"] / 0.65 * 1.35
    on_flanks = torque / (get(profile, "pitch_cos") * MM / 2)
    on_ends = 2 * torque * sin(beta) / (get(profile, "overlap") * MM)
    v["slip_force"] = get(coating, "friction") * (on_flanks + on_ends)
    v["axial_force"] = v["slip_force"] * cos(beta)
    if load.torques:
        rated = duty.get("life", 1000)
        hours = [(joint_rating(joint) / each) ** (10 / 3) * rated if each else inf for each in given["class_rating"]]
        v["class_life"] = [3600 * each if each < inf else nan for each in hours]
        v["life_reached"] = 3600 / sum(q / each for q, each in zip(given["time_share"], hours, strict=True))
    if "bearings" in duty and "length" in duty:
        v |= bearing_values(load, v["free_length"], v["slip_force"] * sin(beta))
    return v


def _flange(duty, given, flange, v):
    clamping = get(flange, "tightening_torque") / (0.17 * get(flange, "bolt_size") * MM)
    grip = get(flange, "holes") * clamping * get(flange, "friction", 0.15) * get(flange, "bolt_circle") * MM / 2
    if not isnan(grip) and not flange.keys() & {"key_width", "max_torque"}:
        shocks = given.get("top_torque", 0) * given.get("torque_factor", 1)
        v["flange_slip_torque"] = grip
        v["slipping_demand"] = max(shocks, duty.get("peak_torque", 0), given.get("traction_torque", 0))
        if "top_torque" in given:
            v["flange_demand"], v["flange_capacity"] = given["top_torque"], grip
    elif "max_torque" in (flange or ()):
        v["flange_demand"] = max(given["shock_torque"], duty.get("peak_torque", 0) / 1.5)
        v["flange_capacity"] = flange["max_torque"]


def _supports(load, sections, v):
    """Dunkerley's sum, with the mass of a span on its softest spring."""
    supports, mass, beam = load.duty.get("supports", {}), v["mass"] / sections, 0.9 * v["critical_speed"]
    springs = [supports.get("centre", inf) if sections > 1 else inf, 2 * supports.get("ends", inf)]
    if supports:
        v["support_stiffness"] = (min(springs) if min(springs) < inf else supports["centre"]) / MM
        v["support_frequency"] = (beam**-2 + (mass * MM / min(springs) if min(springs) < inf else 0)) ** -0.5
    least = load.v["top_speed"] / 0.8
    v["required_stiffness"] = mass / (least**-2 - beam**-2) if least < beam else nan


def _vibration(load, tube, v):
    """A spring whose end is moved to and fro by the lag, with 2 % of critical damping."""
    given = load.v
    v["tuning"] = [each / v["torsional_frequency"] for each in given["joint_frequency"]]
    v["vibratory_torque"] = [
        given["output_lag"] and v["torsional_stiffness"] * given["output_lag"] * abs(r**2 / (1 - r**2 + 2j * 0.02 * r))
        for r in v["tuning"]
    ]
    v["top_vibratory_torque"] = largest(*v["vibratory_torque"])
    if load.torques and not isnan(v["tube_bore"]):
        shaken = [
            each * given["torque_factor"] + more for each, more in zip(load.torques, v["vibratory_torque"], strict=True)
        ]
        v["joint_torque"] = [each / cos(beta) for each, beta in zip(shaken, load.betas, strict=True)]
        v["working_demand"] = largest(*v["joint_torque"])
        v["tube_torque"] = largest(1.5 * v["working_demand"], given["tube_torque"])
        if "fatigue_demand" in given:
            v["fatigue_demand"] = v[f"required_{load.duty['load']}_torque"] = largest(*shaken)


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


def _tube_strength(load, joint, tube, outer, modulus, is_steel, v):
    given, bore = load.v, v["tube_bore"]
    v["section_modulus"] = v["polar_moment"] / (outer / 2)
    v["shear_stress"] = given["load_torque"] / v["section_modulus"]
    v["shear_yield"] = get(tube, "yield_strength", 414 if is_steel else nan) * 1e6 / sqrt(3)
    v["buckling_stress"] = 0.17 * modulus * (2 * (outer - bore) / (outer + bore)) ** 1.5
    v["tube_limit"] = get(
        tube, "limit_torque", -v["section_modulus"] * largest(-v["shear_yield"], -v["buckling_stress"])
    )
    v["has_tube"] = "length" in load.duty or not (isnan(outer) and isnan(get(tube, "limit_torque")))
    if "bare_torque" in given:
        v["joint_reserve"] = _max_torque(joint) / given["bare_torque"]
        v["tube_reserve"] = v["tube_limit"] / 1.5 / given["bare_torque"]
        reserves = [v["joint_reserve"], *[v["tube_reserve"]] * v["has_tube"]]
        if "fatigue_demand" in given:
            v["fatigue_reserve"] = get(joint, f"{load.duty['load']}_torque") / given["top_torque"]
            reserves.append(v["fatigue_reserve"])
        v["torque_reserve"] = -largest(*(-each for each in reserves))


def _max_torque(joint):
    return get(joint, "max_torque", get(joint, "limit_torque") / 1.5)


def _line(load, joint, sections, bending, shear, v):
    """Each piece in turn. `bending` is E·I."""
    duty, given, travel, ends = load.duty, load.v, load.travel, 2 * load.reach * MM
    shortest, length = get(joint, "min_length") * MM, duty["length"] * MM
    equal = (load.centre + travel) / sections
    spans = [each * MM for each in duty.get("spans", ())] or [*[equal] * (sections - 1), equal - travel]
    v["slides"], v["piece_span"], v["sliding_span"] = [0] * (sections - 1) + [1], spans, spans[-1]
    v["extended_span"], v["piece_length"] = [*spans[:-1], spans[-1] + travel], [*spans[:-1], spans[-1] + ends]
    v["intermediate_length"] = sum(spans[:-1])
    closed = largest(shortest, spans[-1] + ends - (get(joint, "slip") * MM - travel) / 3)
    v["piece_compressed"] = [
        *spans[:-1],
        duty["compressed_length"] * MM - sum(spans[:-1]) if "compressed_length" in duty else closed,
    ]
    v["closed_length"] = sum(v["piece_compressed"])
    v["shortest_fit"], v["excess_length"] = length + travel - get(joint, "slip") * MM, v["closed_length"] - length
    v["slip_left"] = v["closed_length"] - v["shortest_fit"]
    v["piece_phasing"] = load.phases if load.angles else [pi / 2 * (sections % 2 == 0), *[0] * (sections - 1)]
    v["room_per_section"] = min(spans) + ends if "spans" in duty else length / sections
    v["free_length"] = span = max(v["extended_span"])
    v["bearing_offset"] = span * tan(radians(1)) / (2 if sections == 2 else 3)
    v["piece_critical_speed"] = [v["speed_at_one_metre"] / each**2 for each in v["extended_span"]]
    v["critical_speed"] = min(v["piece_critical_speed"])
    v["permitted_speed"] = load.options.get("critical_speed_factor", 0.65) * v["critical_speed"]
    v["critical_ratio"] = [omega / v["critical_speed"] for omega in load.omegas]
    if "spans" in duty:
        v["span_ratio"] = [
            min((omega / each for omega in load.omegas), key=lambda ratio: abs(ratio - 0.5))
            for each in v["piece_critical_speed"]
        ]
    if "road" in duty:
        v["critical_road_speed"] = v["critical_speed"] / given["turns_per_road_speed"]
        v["half_critical_road_speed"] = v["critical_road_speed"] / 2
    v["sag"] = 5 * v["tube_mass"] * 9.81 * span**4 / (384 * bending)
    v["sag"] *= max(abs(cos(radians(each))) for each in duty.get("slopes", [0, 0, 0])[1:-1])
    shares = [each + ends / sections for each in spans] if "spans" in duty else [length / sections] * sections
    v["section_tube"] = [largest(0, each - shortest) for each in shares]
    inertias = [get(joint, "inertia") + (each and each * v["tube_inertia"]) for each in v["section_tube"]]
    v["middle_tube"], v["middle_inertia"] = sum(v["section_tube"]) / sections, sum(inertias) / sections
    v["section_inertia"] = inertias
    ways = (
        [given["acceleration_ahead"], given["acceleration_behind"]]
        if load.angles
        else [[given["acceleration"]] * sections]
    )
    v["inertia_torque"] = largest(*(sum(j * e for j, e in zip(inertias, way, strict=True)) for way in ways))
    beyond = largest(0, v["piece_length"][-1] - shortest)
    v["piece_mass"] = [
        *(get(joint, "section_mass") + each * v["tube_mass"] for each in spans[:-1]),
        get(joint, "mass") + (beyond and beyond * v["tube_mass"]),
    ]
    v["twist_angle"] = v["twist"] * load.centre
    v["tube_stiffness"] = shear * v["polar_moment"] / load.centre
    v["torsional_stiffness"] = 1 / (1 / v["tube_stiffness"] + 1 / duty.get("coupling_stiffness", inf))
    if inertia := duty.get("inertias"):
        reduced = inertia["input"] * inertia["output"] / (inertia["input"] + inertia["output"])
        v["torsional_frequency"] = sqrt(v["torsional_stiffness"] / reduced) / 2 / pi


def rules(load, joint, sections, v):
    """Demand and capacity of each rule that the duty gives enough for."""
    load = load.of(joint)
    duty, given, limits = load.duty, load.v | v, load.limits
    allowance, slip = 1 + load.options.get("allowance", 0), get(joint, "slip") * MM
    found = {
        "max_angle": (given["top_angle"], radians(get(joint, "max_angle"))),
        "max_speed": (given["top_speed"], get(joint, "max_speed") * RPM),
        "speed_angle": (max(given["point_speed_angle"]), radians(get(joint, "max_speed_angle")) * RPM * allowance),
    }
    if "life" in duty and "waive" not in load.options:
        found["life"] = given["required_rating"], joint_rating(joint)
    for rule, demand, capacity in (
        ("max_torque", "working_demand", _max_torque(joint)),
        ("limit_torque", "limit_demand", get(joint, "limit_torque")),
        ("peak_torque", "peak_demand", get(joint, "limit_torque")),
        ("fatigue", "fatigue_demand", get(joint, f"{duty.get('load')}_torque")),
    ):
        if demand in given:
            found[rule] = given[demand], capacity
    if _lacks_fatigue_torque(duty, joint):
        del found["fatigue"]
    if "flange_demand" in v:
        found["flange_torque"] = v["flange_demand"], v["flange_capacity"]
    if "support_frequency" in v:
        found["support_speed"] = given["top_speed"], 0.8 * v["support_frequency"]
    if v["has_tube"]:
        found["tube_strength"] = given["tube_torque"], v["tube_limit"]
    if "length" in duty:
        found |= _rules_of_length(load, joint, sections, v)
    if "travel" in duty or load.travel > 1e-12:
        found["slip"] = load.travel, slip
    units = {"twist": pi / 180, "axial_force": 1, "radial_force": 1, "swing_diameter": MM, "mass": 1}
    found |= {name: (v[name], limits[name] * unit) for name, unit in units.items() if name in limits and name in v}
    return found | {
        name: sides for name, sides in warnings(load, joint, v).items() if name in load.options.get("enforce", ())
    }


def _to_the_mm(demand, capacity):
    return demand, demand if 0 < demand - capacity <= MM / 2 else capacity


def _rules_of_length(load, joint, sections, v):
    duty, given, limits, found = load.duty, load.v | v, load.limits, {}
    allowance, slip = 1 + load.options.get("allowance", 0), get(joint, "slip") * MM
    permitted, length = load.options.get("specific_inertia", 0.05) * allowance**2, duty["length"] * MM
    found["inertia"] = v["inertia_torque"] / joint_rating(joint), permitted
    found["critical_speed"] = given["top_speed"], v["permitted_speed"]
    shortest, room = sections * get(joint, "min_length") * MM, sections * v["room_per_section"]
    closes_to = _to_the_mm(shortest, duty.get("compressed_length", inf) * MM)[1]
    found["min_length"] = shortest, min(room, closes_to)
    found["sag"] = v["sag"] / v["free_length"], limits.get("sag", 0.8) * MM
    if "compressed_length" in duty or (sections > 1 and load.travel > 2 * load.reach * MM):
        found["bottoming"] = v["closed_length"], length
    if "compressed_length" in duty:
        found["bottoming"] = _to_the_mm(v["closed_length"], length)
        found["pull_out"] = _to_the_mm(length + load.travel, v["closed_length"] + slip)
    return found


def _lacks_fatigue_torque(duty, joint):
    return "load_is_assumed" in duty and duty["load"] != "steady" and f"{duty['load']}_torque" not in joint


def contradictions(v):
    """The two sides of each pair of values of which the first cannot be the larger."""
    joint = v["joint"]
    return {
        "torque_above_limit": (_max_torque(joint), get(joint, "limit_torque")),
        "fatigue_above_limit": (get(joint, "reversing_torque"), get(joint, "limit_torque")),
        "pulsating_above_limit": (get(joint, "pulsating_torque"), get(joint, "limit_torque")),
        "reversing_above_pulsating": (get(joint, "reversing_torque"), get(joint, "pulsating_torque")),
        "joints_overlap": (2 * get(joint, "flange_to_joint", 0) * MM, get(joint, "min_length") * MM),
        "bolts_outside_flange": (get(v["flange"], "bolt_circle") * MM, get(v["flange"], "diameter") * MM),
    }


def warnings(load, joint, v):
    """Demand and capacity of each warning that the duty gives enough for."""
    load = load.of(joint)
    duty, given = load.duty, load.v | v
    straight = 0 if v["sections"] > 1 and not load.angles else inf
    found = {"min_angle": (radians(1), min(*load.betas, *load.angles, straight))}
    if "max_speed_angle" not in joint or joint["max_speed_angle"] is None:
        found["usual_speed_angle"] = max(given["point_speed_angle"]), radians(17500) * RPM
    if _lacks_fatigue_torque(duty, joint):
        found["unchecked_fatigue"] = given["fatigue_demand"], 0
    if "flange_slip_torque" in v:
        found["flange_slip"] = v["slipping_demand"], v["flange_slip_torque"]
    if "vibratory_torque" in v and load.torques:
        sides = [(more, each / 4) for each, more in zip(load.torques, v["vibratory_torque"], strict=True)]
        found["vibratory_torque"] = max(sides, key=lambda each: each[0] / each[1] if each[1] else each[0] and inf)
    if "compressed_length" in duty and "length" in duty and not (v["slip_left"] < -MM / 2 or get(joint, "slip") == 0):
        found["opening_reserve"] = 0.01, v["slip_left"]
    if "specific_inertia" in load.options:
        found["specific_inertia"] = abs(load.options["specific_inertia"] - 0.05), 0.01
    if "length" in duty:
        ratios = [omega / each for omega in load.omegas for each in v["piece_critical_speed"]]
        found["half_critical"] = 0.08, -largest(*(-abs(ratio - 0.5) for ratio in ratios))
        found["closing_reserve"] = 0.01, -v["excess_length"]
    return found | _warnings_of_the_drive(load, v)


def _warnings_of_the_drive(load, v):
    duty, given, found = load.duty, load.v | v, {}
    if "torsional_frequency" in v:
        exciting = given["joint_frequency"] + given.get("firing_frequency", [])
        found["torsional_resonance"] = (
            0.25,
            -largest(*(-abs(each / v["torsional_frequency"] - 0.95) for each in exciting)),
        )
    if not load.shaft and "service_factor" not in duty:
        found["service_factor"] = 3, v["torque_reserve"]
    if len(load.angles) == 2:
        found["angle_difference"] = max(load.angles) - min(load.angles), radians(1.5)
    if load.angles:
        found["equivalent_angle"] = given["equivalent_angle"], radians(3)
    return found
