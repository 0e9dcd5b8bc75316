title: Torsional vibration
source: two masses on a spring
about: >
  The shaft as a spring between the driving and the driven machine. Joints and splines add compliance, so the true
  frequency is lower, and the warning reaches further down than up. Bent joints excite it twice a turn, and a
  four-stroke engine with each firing. Joints that do not cancel twist the spring by their lag, and the vibratory torque
  of that adds to the working torque for strength, not for life. Its damping of 2 % is an assumption.

inputs:
  inertias: {title: Inertias, kind: group}
  inertias.input: {title: Inertia of the driving side, symbol: J_1, unit: kg·m², above: 0,
                   absent: [{when: given(angles) and has(torque), text: no vibration adds to the torque}],
                   adjustable: never}
  inertias.output: {title: Inertia of the driven side, symbol: J_2, unit: kg·m², above: 0, adjustable: never}
  coupling_stiffness:
    {title: Stiffness of a flexible coupling, symbol: c_K, unit: Nm/rad, above: 0,
     absent: [{when: given(inertias.input), text: the tube is the only spring between the machines}], headroom: false}

functions:
  is_piston_engine: {of: [], formula: "driver in ('diesel', 'petrol')"}
  # The band to avoid, in % of the natural frequency: its middle, and how far it reaches to each side.
  band_middle: {of: [], formula: 95}
  band_reach: {of: [], formula: 25}
  worst_frequency: {of: [], formula: torsional_frequency / sqrt(1 - damping()^2 / 2)}
  damping: {of: [], formula: 0.04}
  from_resonance: {of: [frequency], formula: abs(100 * frequency / torsional_frequency - band_middle())}

values:
  tube_stiffness:
    {title: Torsional stiffness of the tube, symbol: c_R, unit: Nm/rad, formula: tube.shear_modulus * polar_moment / centre_length}
  torsional_stiffness:
    title: Torsional stiffness
    symbol: c_t
    harder: down
    unit: Nm/rad
    in_full_answer: true
    order: 101
    formula: 1 / (1 / tube_stiffness + 1 / coupling_stiffness) if given(coupling_stiffness) else tube_stiffness
  torsional_frequency:
    title: Natural frequency in torsion
    symbol: f_0
    unit: Hz
    worked_out_from: [inertias]
    formula: sqrt(torsional_stiffness * (1 / inertias.input + 1 / inertias.output)) / (2 * pi)
  joint_frequency:
    title: Excitation by the joints
    symbol: f_G
    unit: Hz
    when: given(inertias.input)
    cases:
      - {when: given(log.duration), formula: "worst_of_class(2 * running_speed() / 60, worst_frequency())"}
      - {formula: 2 * running_speed() / 60}
  firing_frequency:
    title: Excitation by the engine's firing
    symbol: f_Z
    unit: Hz
    when: given(inertias.input) and is_piston_engine()
    cases:
      - {when: given(vehicle), formula: cylinders / 2 * vehicle.engine_speed / 60}
      - {when: given(motor.speed), formula: cylinders / 2 * motor.speed / 60}
      - {when: given(log.duration), formula: "worst_of_class(cylinders / 2 * speed / 60, worst_frequency())"}
      - {formula: cylinders / 2 * speed / 60}
  tuning:
    {title: Excitation by the joints over the natural frequency, symbol: r_t, when: given(angles),
     formula: joint_frequency / torsional_frequency}
  vibratory_torque:
    title: Vibratory torque
    symbol: M_v
    unit: Nm
    when: given(inertias.input)
    formula: >
      torsional_stiffness * (output_lag * pi / 180) * tuning^2 / sqrt((1 - tuning^2)^2 + (damping() * tuning)^2)
      if output_lag > 0 else 0
  top_vibratory_torque: {title: Largest vibratory torque, symbol: M_vtop, unit: Nm, formula: max(vibratory_torque),
                         worked_out_from: [inertias]}

warnings:
  torsional_resonance:
    title: Distance from torsional resonance
    unit: "%"
    when: given(inertias.input)
    demand: band_reach()
    capacity: min(min(from_resonance(joint_frequency)), optional(min(from_resonance(firing_frequency))))
    remedy: >-
      The joints or the engine excite the drive at {band_middle() - band_reach()} to {band_middle() + band_reach()} % of
      its natural frequency of {torsional_frequency}.
      Have the torsional vibration calculated in full.
  vibratory_torque:
    title: Vibratory torque
    unit: Nm
    when: given(inertias.input)
    demand: vibratory_torque
    capacity: torque / 4
    remedy: >-
      The joints do not cancel, and add a torque of ± {top_vibratory_torque} twice a turn. That is over a quarter of the
      working torque, which costs a tenth of the life or more. `cardan align` looks for a cure.

advice:
  - when: is_piston_engine() and not given(inertias.input)
    text: Torsional vibration was not checked, and a piston engine excites it. Give inertias for a first estimate.
  - when: is_piston_engine() and given(inertias.input) and not given(cylinders)
    text: The engine's firing was not checked for resonance. Give driver and cylinders.

calc:
  inputs:
    - diameter: tube.outer_diameter
    - tube.wall
    - tube.bore
    - tube.material
    - tube.shear_modulus
    - length: centre_length
    - inertias.input
    - inertias.output
    - coupling_stiffness
    - speed
    - driver
    - cylinders
  outputs: [torsional_stiffness, torsional_frequency]

examples:
  - given: {tube_stiffness: 30000, coupling_stiffness: 60000, inertias.input: 1, inertias.output: 4}
    expect: {torsional_frequency: 25.165}
    tolerance: 0.001
    source: 20,000 Nm/rad in series, and √(20,000 × 1.25) / 2π
