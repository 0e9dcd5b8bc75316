title: Contradictions within a part
source: this project
checks_parts: true
about: >
  Values of one part that cannot both be true. A result lists such a warning only where it is raised. Where a rule reads
  one of the values, the shaft is no more than provisional. `cardan catalogue check` looks for them in every part.

warnings:
  torque_above_limit:
    title: Working torque against limit torque
    unit: Nm
    demand: joint.max_torque
    capacity: joint.limit_torque
    remedy: max_torque is above the limit torque. Check that the two are not swapped, and their units.
  fatigue_above_limit:
    title: Reversing torque against limit torque
    unit: Nm
    demand: joint.reversing_torque
    capacity: joint.limit_torque
    remedy: reversing_torque is above the limit torque. Check their units.
  reversing_above_pulsating:
    title: Reversing against pulsating torque
    unit: Nm
    demand: joint.reversing_torque
    capacity: joint.pulsating_torque
    remedy: reversing_torque is above pulsating_torque. Check that the two are not swapped.
  pulsating_above_limit:
    title: Pulsating torque against limit torque
    unit: Nm
    demand: joint.pulsating_torque
    capacity: joint.limit_torque
    remedy: pulsating_torque is above the limit torque. Check their units.
  joints_overlap:
    title: Room for two joints
    unit: mm
    demand: 2 * joint.flange_to_joint
    capacity: joint.min_length
    remedy: min_length is less than twice flange_to_joint. Was m typed as mm?
  wall_against_bore:
    title: Wall against bore
    unit: mm
    # A data sheet rounds both.
    demand: abs(tube.bore - bore_by_wall())
    capacity: tube.wall / 4
    remedy: The wall and the bore do not match the outer diameter, and the thinner wall is taken. Correct one of them.
  bore_above_diameter:
    title: Bore against outer diameter
    unit: mm
    demand: tube.bore
    capacity: tube.outer_diameter
    remedy: The bore is wider than the tube. Check that the two are not swapped.
  bolts_outside_flange:
    title: Bolt circle against flange diameter
    unit: mm
    demand: flange.bolt_circle
    capacity: flange.diameter
    remedy: The bolt circle is wider than the flange. Check that the two are not swapped.
