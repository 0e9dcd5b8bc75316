"""The range of every input, written out, so that a bound cannot change unnoticed."""

from cardan.evaluate.rulebook import bundled_rulebook

RANGES = {
    "> 0": """log.duration log.peak
        max_speed life peak_torque length mass free_length limits.twist limits.axial_force limits.radial_force
        limits.swing_diameter limits.mass bearings.spacing bearings.spacing_out line_shaft.twist
        double_joint.joint_distance vehicle.engine_torque vehicle.engine_speed vehicle.front_load vehicle.rear_loads
        joint.rating joint.rated_torque joint.rated_life joint.rated_speed joint.spicer_torque joint.jb_torque
        joint.gwb_factor joint.max_torque joint.limit_torque joint.reversing_torque joint.pulsating_torque
        joint.max_speed joint.max_speed_angle joint.swing_diameter joint.min_length joint.mass joint.inertia
        tube.outer_diameter tube.wall profile.pitch_cos profile.overlap flange.diameter ends.input.diameter
        ends.input.bolt_circle ends.input.spigot
        ends.output.diameter ends.output.bolt_circle ends.output.spigot
        flange.bolt_circle
        flange.spigot flange.hole_diameter flange.thickness flange.spigot_depth flange.key_width flange.bolt_size
        flange.tightening_torque tube.limit_torque limits.sag compressed_length motor.power motor.torque motor.speed
        inertias.input inertias.output coupling_stiffness flange.max_torque supports.centre supports.ends""",
    ">= 0": """
        ends.input.key_width ends.output.key_width
        torque power speed travel bearings.overhang bearings.overhang_out double_joint.cross_offset
        joint.flange_to_joint joint.slip joint.section_mass joint.price joint.section_price tube.price profile.price
        coating.price flange.price offset side_offset max_offset working_offset tube.bore""",
    ">= 1": "sections flange.holes ends.input.holes ends.output.holes double_joints log.unread_rows",
    ">= 20": "centre_length spans distance",
    ">= -360, <= 360": "phasing",
    "> 0, <= 100000": "motor.ratio",
    ">= 10, <= 5000": "tube.yield_strength",
    ">= 0, < 90": "joint.rated_angle double_joint.sync_angle double_joint.angle",
    ">= 0, < 90, step 0.1": "angle angles max_angle",
    "> 0, < 90": "joint.max_angle",
    ">= -180, <= 180": "slopes yaws",
    ">= 0, <= 100": "log.worst_tenth share",
    ">= 1, <= 100": "cylinders shock_factor service_factor motor.peak_factor",
    ">= 1, <= 12, step 1": "limits.sections",
    ">= 1, <= 12": "only.sections",
    ">= 0.5, <= 0.85, step 0.01, usually 0.6 0.7": "options.critical_speed_factor",
    ">= 0, <= 0.5, step 0.01": "options.allowance",
    "> 0, <= 1, step 0.001, usually 0.04 0.06": "options.specific_inertia",
    ">= 0.4, <= 4000": "options.balance_grade",
    "> 0, <= 1": """coating.friction flange.friction
        vehicle.efficiency.gearbox vehicle.efficiency.transfer vehicle.efficiency.axle
        motor.efficiency motor.share""",
    "> 0, < 1": "vehicle.front_share",
    "> 0, <= 500": """vehicle.gear_low vehicle.gear_high vehicle.transfer_low vehicle.transfer_high vehicle.axle_ratio
        road.axle_ratio""",
    ">= 50, <= 5000": "vehicle.wheel_radius road.wheel_radius",
    ">= 0.6, <= 1": "vehicle.friction",
    ">= 1.5, <= 2": "vehicle.safety",
    ">= 1, <= 20": "vehicle.converter.stall_ratio",
    ">= 100, <= 10000": "road.wheel_diameter",
    ">= -30, <= 30": "wrap",
    ">= 100, <= 30000": "tube.density",
    "> 0, <= 1500": "tube.modulus",
    "> 0, <= 1000": "tube.shear_modulus road.speed",
}


def described(quantity):
    bounds = {">=": quantity.min, ">": quantity.above, "<=": quantity.max, "<": quantity.below, "step": quantity.step}
    pieces = [f"{word} {bound:g}" for word, bound in bounds.items() if bound is not None]
    lists = {"usually": quantity.usual}
    return ", ".join(
        pieces + [f"{word} {' '.join(f'{each:g}' for each in values)}" for word, values in lists.items() if values]
    )


def test_ranges():
    found = {name: text for name, each in bundled_rulebook().definitions.items() if (text := described(each.quantity))}
    assert found == {name: text for text, names in RANGES.items() for name in names.split()}
