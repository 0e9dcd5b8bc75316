title: Forces on the neighbouring bearings
source: Klein 7, after Dana
about: >
  Bearings A (far) and B (near) carry the input shaft, C (near) and D (far) the output shaft. The forces swing twice a
  turn; each is the larger of the yoke positions 0° and 90°. The handbook's formulas are lost pictures: these are
  as Dana publishes them, confirmed by statics. Sliding loads the bearings at right angles to the couple.

inputs:
  arrangement: {title: Arrangement, choices: {Z: [], W: []}, default: Z, also: [Anordnung]}
  bearings.spacing: {title: Spacing of the input bearings, symbol: a, unit: mm, above: 0, harder: down, also: [Lagerabstand],
                     adjustable: never}
  bearings.overhang: {title: Input joint to its near bearing, symbol: b, unit: mm, min: 0, harder: up, also: [Überhang],
                      adjustable: never}
  bearings.spacing_out: {title: Spacing of the output bearings, symbol: f, unit: mm, above: 0, default: bearings.spacing,
                         harder: down, adjustable: never}
  bearings.overhang_out:
    {title: Output joint to its near bearing, symbol: e, unit: mm, min: 0, default: bearings.overhang, harder: up,
     adjustable: never}
  limits.radial_force: {title: Most radial force, symbol: F_rmax, unit: N, above: 0, harder: down, also: [Radialkraft],
                        is_requirement: true}

functions:
  # A spectrum that bends further than the installed angles bends both ends further.
  end_angle:
    of: [installed]
    formula: installed + (working_angle - installed_angle) if given(installed_angle) else installed
  resultant: {of: [couple, lever], formula: sqrt(couple^2 + (cross_force * lever)^2)}

values:
  output_torque_low: {title: Lowest torque behind a joint, symbol: M_2min, unit: Nm, formula: load_torque * cos(working_angle)}
  output_torque_high: {title: Highest torque behind a joint, symbol: M_2max, unit: Nm, formula: load_torque / cos(working_angle)}
  secondary_couple: {title: Secondary couple, symbol: M_Z, unit: Nm, formula: load_torque * tan(working_angle),
                     in_full_answer: true}
  first_angle:
    title: Angle of the first joint
    symbol: β_1
    unit: °
    when: given(bearings.spacing)
    formula: end_angle(first(angles)) if given(angles) else working_angle
  last_angle:
    title: Angle of the last joint
    symbol: β_2
    unit: °
    when: given(bearings.spacing)
    formula: end_angle(last(angles)) if given(angles) else working_angle
  joint_force:
    title: Force across the joints at 0°
    symbol: Q
    unit: N
    when: given(bearings.spacing)
    cases:
      - when: arrangement == 'Z'
        formula: 1000 * load_torque * cos(first_angle) * abs(tan(first_angle) - tan(last_angle)) / free_length
      - formula: 1000 * load_torque * cos(first_angle) * (tan(first_angle) + tan(last_angle)) / free_length
  lever_a: {title: Lever of bearing A, symbol: λ_A, formula: bearings.overhang / bearings.spacing}
  lever_b: {title: Lever of bearing B, symbol: λ_B, formula: (bearings.spacing + bearings.overhang) / bearings.spacing}
  lever_c:
    {title: Lever of bearing C, symbol: λ_C, formula: (bearings.overhang_out + bearings.spacing_out) / bearings.spacing_out}
  lever_d: {title: Lever of bearing D, symbol: λ_D, formula: bearings.overhang_out / bearings.spacing_out}
  bearing_a_0: {title: Bearing A at 0°, symbol: A_0, unit: N, formula: joint_force * lever_a}
  bearing_b_0: {title: Bearing B at 0°, symbol: B_0, unit: N, formula: joint_force * lever_b}
  bearing_c_0: {title: Bearing C at 0°, symbol: C_0, unit: N, formula: joint_force * lever_c}
  bearing_d_0: {title: Bearing D at 0°, symbol: D_0, unit: N, formula: joint_force * lever_d}
  bearing_ab_90:
    {title: Bearings A and B at 90°, symbol: A_90, unit: N, formula: 1000 * load_torque * tan(first_angle) / bearings.spacing}
  bearing_cd_90:
    title: Bearings C and D at 90°
    symbol: C_90
    unit: N
    formula: 1000 * load_torque * sin(last_angle) / (bearings.spacing_out * cos(first_angle))
  bearing_a: {title: Force on bearing A, symbol: A_max, unit: N, formula: "max(bearing_a_0, bearing_ab_90)",
              in_full_answer: true}
  bearing_b: {title: Force on bearing B, symbol: B_max, unit: N, formula: "max(bearing_b_0, bearing_ab_90)",
              in_full_answer: true}
  bearing_c: {title: Force on bearing C, symbol: C_max, unit: N, formula: "max(bearing_c_0, bearing_cd_90)",
              in_full_answer: true}
  bearing_d: {title: Force on bearing D, symbol: D_max, unit: N, formula: "max(bearing_d_0, bearing_cd_90)",
              in_full_answer: true}
  cross_force:
    {title: Slip force across the shafts, symbol: F_q, unit: N, when: given(bearings.spacing),
     formula: slip_force * sin(working_angle)}
  radial_a: {title: Resultant on bearing A, symbol: F_A, unit: N, formula: "resultant(bearing_a, lever_a)"}
  radial_b: {title: Resultant on bearing B, symbol: F_B, unit: N, formula: "resultant(bearing_b, lever_b)"}
  radial_c: {title: Resultant on bearing C, symbol: F_C, unit: N, formula: "resultant(bearing_c, lever_c)"}
  radial_d: {title: Resultant on bearing D, symbol: F_D, unit: N, formula: "resultant(bearing_d, lever_d)"}
  radial_force: {title: Radial force, symbol: F_r, unit: N, formula: "max(radial_a, radial_b, radial_c, radial_d)",
                 in_full_answer: true}

rules:
  radial_force:
    title: Radial force
    unit: N
    demand: radial_force
    capacity: limits.radial_force
    remedy: Lower the angle, set the bearings further apart, or use a coated profile.

calc:
  inputs:
    - torque
    - power
    - speed
    - angle
    - angles
    - arrangement
    - length: free_length
    - bearings.spacing
    - bearings.overhang
    - bearings.spacing_out
    - bearings.overhang_out
    - profile.pitch_cos
    - profile.overlap
    - coating.friction
  outputs: [bearing_a, bearing_b, bearing_c, bearing_d, secondary_couple, radial_force]

examples:
  - given: {torque: 1000, angles: [10, 6], arrangement: W, free_length: 1000, bearings.spacing: 200, bearings.overhang: 100}
    expect: {bearing_a_0: 138.58, bearing_b_0: 415.73, bearing_ab_90: 881.63, bearing_cd_90: 530.70}
    tolerance: 0.005
    source: an independent 3D statics solution
