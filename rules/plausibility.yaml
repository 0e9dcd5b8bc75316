title: Plausibility of a catalogue
source: this project
standalone: true
checks_parts: true
about: >
  What `cardan catalogue check` warns of: values that are allowed but probably mistyped. The bounds are this project's
  own and wide; they aim at a slip of 10 or 1000, not at an unusual design.

values:
  torque_density:
    title: Working torque over the cube of the swing diameter
    symbol: τ
    unit: N/mm²
    formula: 1000 * joint.max_torque / joint.swing_diameter^3

warnings:
  rating_above_limit:
    title: Rating against limit torque
    unit: Nm
    demand: joint.rating
    capacity: joint.limit_torque
    remedy: The rating is above the limit torque. Check that the two are not swapped, and their units.
  rating_tiny:
    title: Smallest likely rating
    unit: Nm
    demand: 10
    capacity: joint.rating
    remedy: The rating is tiny. Was kNm typed as Nm?
  rating_far_below_torque:
    title: Working torque against rating
    unit: Nm
    demand: joint.max_torque
    capacity: 50 * joint.rating
    remedy: The rating is far below max_torque. Was kNm typed as Nm?
  rating_far_above_torque:
    title: Rating against working torque
    unit: Nm
    demand: joint.rating
    capacity: 5 * joint.max_torque
    remedy: max_torque is far below the rating. Was kNm typed as Nm?
  torque_low_for_size:
    title: Least likely torque for the size
    unit: N/mm²
    demand: 0.05
    capacity: torque_density
    remedy: max_torque is very low for this swing diameter. Was kNm typed as Nm?
  torque_high_for_size:
    title: Most likely torque for the size
    unit: N/mm²
    demand: torque_density
    capacity: 50
    remedy: max_torque is very high for this swing diameter. Check the units of both.
  slip_above_length:
    title: Slip against length
    unit: mm
    demand: joint.slip
    capacity: joint.min_length
    remedy: slip is more than min_length. Check that the two are not swapped, and their units.
  tube_wider_than_joint:
    title: Tube against swing diameter
    unit: mm
    demand: tube.outer_diameter
    capacity: joint.swing_diameter
    remedy: The tube is wider than the swing diameter. Check both.
  tube_weaker_than_joint:
    title: Limit torque of the joint against that of the tube
    unit: Nm
    demand: joint.limit_torque if given(joint.limit_torque) else limit_factor() * joint.max_torque
    capacity: tube.limit_torque
    remedy: The tube is weaker than its joint, and so limits the shaft. Check its wall and material.
