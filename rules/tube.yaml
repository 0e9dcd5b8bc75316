title: Strength and sag of the tube
source: classical torsion
about: >
  The tube must neither yield nor buckle under the joint's limit load. The buckling stress is two thirds of the classical
  one of a long thin tube. A joint's fatigue torques cover the tubes that it lists, and any steel tube with at
  least the section modulus of its standard one. The weld of any other tube is held to the shear class 100 of
  EN 1993-1-9, for two million cycles. A long, slow shaft sags under its own weight before it whirls, and less so the
  steeper it stands.

inputs:
  limits.sag: {title: Most sag per metre, symbol: w_max, unit: mm/m, above: 0, default: 0.8, leeway: 0.5, harder: down,
               also: [Durchhang], is_requirement: true}
  own_tube: {title: The joint does not list this tube, level: none, kind: flag}
  standard_modulus: {title: Polar section modulus of the joint's standard tube, level: none, symbol: W_t0, unit: mm³}

functions:
  is_shaken: {of: [], formula: load != 'steady' or has(top_vibratory_torque)}
  with_vibration_range: {of: [M], formula: M + 2 * top_vibratory_torque if has(top_vibratory_torque) else M}
  is_as_strong_as_standard:
    {of: [], formula: given(standard_modulus) and is_steel() and section_modulus >= standard_modulus}
  level_sag:
    of: []
    formula: 5 * tube.density * 9.81 * free_length^4 / (24 * 1e12 * tube.modulus * (tube.outer_diameter^2 + tube_bore^2))

values:
  section_modulus:
    {title: Polar section modulus, symbol: W_t, unit: mm³, source: geometry, formula: 2 * polar_moment / tube.outer_diameter}
  shear_yield: {title: Shear stress at yield, symbol: τ_F, unit: MPa, formula: tube.yield_strength / sqrt(3)}
  buckling_stress:
    title: Shear stress at buckling
    symbol: τ_B
    unit: MPa
    formula: 0.17 * 1000 * tube.modulus * (2 * (tube.outer_diameter - tube_bore) / (tube.outer_diameter + tube_bore))^1.5
  shear_stress: {title: Shear stress at the working torque, symbol: τ_t, unit: MPa, formula: 1000 * load_torque / section_modulus}
  tube_torque:
    title: Torque that the tube must bear
    symbol: M_terf
    unit: Nm
    formula: max(optional(limit_factor() * working_demand), optional(limit_demand), optional(peak_demand))
  torque_range:
    title: Range of the torque in the tube
    symbol: ΔM
    unit: Nm
    when: given(own_tube) and is_shaken()
    cases:
      - {when: load == 'steady', formula: 2 * top_vibratory_torque}
      - {when: load == 'pulsating', formula: with_vibration_range(top_torque * torque_factor)}
      - {formula: with_vibration_range(2 * top_torque * torque_factor)}
  stress_range:
    title: Range of the shear stress in the tube
    symbol: Δτ
    unit: MPa
    source: EN 1993-1-9
    formula: 1000 * torque_range / section_modulus
  endured_range:
    title: Range of shear stress that the tube endures
    symbol: Δτ_C
    unit: MPa
    source: EN 1993-1-9
    cases:
      # No figure is known for any other material.
      - {when: given(own_tube) and is_shaken() and is_steel(), formula: 100}
  sag:
    title: Sag under the tube's own weight
    symbol: w
    unit: mm
    source: beam theory
    in_full_answer: true
    order: 101
    formula: level_sag() * max(abs(cos(section_slopes))) if given(section_slopes) else level_sag()

rules:
  tube_strength:
    title: Strength of the tube
    unit: Nm
    when: has_tube()
    demand: tube_torque
    capacity: tube.limit_torque
    give: torque, angle and a tube
    remedy: Use a thicker wall, a larger tube or a stronger material.
  tube_fatigue:
    title: Fatigue of the tube
    source: EN 1993-1-9
    unit: MPa
    when: given(own_tube) and is_shaken() and torque_range > 0 and not is_as_strong_as_standard()
    demand: stress_range
    capacity: endured_range
    governed_by: torque
    give: a tube of your own that is weaker than the standard one, and a load that pulsates, reverses or vibrates
    remedy: Use a thicker wall or a larger tube.
  sag:
    title: Sag
    source: Lingaiah, Machine Design Data Handbook
    unit: mm/m
    demand: sag / (free_length / 1000)
    capacity: limits.sag
    remedy: Use a larger tube or a centre bearing.

calc:
  inputs:
    - diameter: tube.outer_diameter
    - tube.wall
    - tube.bore
    - tube.material
    - length: centre_length
    - torque
    - power
    - speed
    - angle
    - tube.yield_strength
    - tube.modulus
    - tube.shear_modulus
    - tube.density
  outputs: [tube_mass, tube.limit_torque, shear_stress, twist_angle, torsional_stiffness, sag, critical_speed, longest_span]
  checks: [critical_speed]

examples:
  - given: {torque: 700, tube.outer_diameter: 60, tube.wall: 2, centre_length: 1000}
    expect: {shear_stress: 68.44, twist_angle: 1.606, torsional_stiffness: 24977}
    tolerance: 0.02 %
    source: I_p = 306,846 mm⁴; 700,000 × 30 / I_p, and 81,400 × I_p / 1000 mm
