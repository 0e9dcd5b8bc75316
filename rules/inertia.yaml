title: Inertia of the middle part
source: Klein 8.6
about: >
  Behind a bent joint the middle part speeds up and slows down twice a turn. The torque that this takes, per Nm of
  the joint's rating, measures how roughly the shaft runs. The end joint drives every section behind it; with joint
  angles, the sum is counted from each end in turn.

inputs:
  options.specific_inertia:
    title: Permitted inertia torque per Nm of rating
    enquiry: never
    adjustable: always
    symbol: M_spez
    above: 0
    max: 1
    step: 0.001
    usual: [0.04, 0.06]
    default: 0.05
    harder: down

functions:
  unevenness_of: {of: [b], formula: sin(b)^2 / (2 - sin(b)^2)}
  peak_of: {of: [k], formula: acos(-4 * k / (1 + sqrt(1 + 8 * k^2))) / 2}
  acceleration_at:
    of: [n, b, a]
    formula: omega(n)^2 * sin(b)^2 * cos(b) * sin(2 * a) / (1 - sin(b)^2 * sin(a)^2)^2
  largest_acceleration: {of: [n, b], formula: "acceleration_at(n, b, peak_of(unevenness_of(b)))"}
  inertia_with: {of: [l], formula: joint.inertia + tube_inertia * l if l > 0 else joint.inertia}
  of_roughest_class: {of: [x], formula: "max(x if point_acceleration == acceleration else 0) if given(spectrum) else max(x)"}

values:
  unevenness: {title: Unevenness of the joint, symbol: k, formula: unevenness_of(point_angle)}
  peak_position: {title: Turning angle of the largest acceleration, symbol: α, unit: °, formula: peak_of(unevenness)}
  point_acceleration:
    title: Angular acceleration of the middle part
    symbol: ε_i
    unit: rad/s²
    formula: acceleration_at(point_speed, point_angle, peak_position)
  acceleration: {title: Largest acceleration, symbol: ε, unit: rad/s², formula: max(point_acceleration)}
  speed_fluctuation: {title: Speed fluctuation of one joint, symbol: U, formula: sin(working_angle) * tan(working_angle)}
  tube_inertia:
    {title: Inertia of the tube per metre, symbol: J′, unit: kg·m²/m, formula: tube.density * polar_moment / 1e12}
  section_tube:
    title: Tube in each span beyond the shortest length
    symbol: l_tk
    unit: m
    formula: max(0, spans + 2 * joint.flange_to_joint / sections - joint.min_length) / 1000
  middle_tube:
    title: Tube in a span beyond the shortest length
    symbol: l_t
    unit: m
    formula: sum(section_tube) / sections if given(spans) else max(0, length / sections - joint.min_length) / 1000
  middle_inertia: {title: Inertia of the middle part of a span, symbol: J_m, unit: kg·m², formula: inertia_with(middle_tube)}
  section_inertia:
    title: Inertia of each span
    symbol: J_k
    unit: kg·m²
    when: given(angles)
    formula: inertia_with(section_tube) if given(spans) else middle_inertia
  rough_speed:
    {title: Speed of the roughest running, symbol: n_ε, unit: rpm, when: given(angles), formula: of_roughest_class(point_speed)}
  rough_angle:
    {title: Angle of the roughest running, symbol: β_ε, unit: °, when: given(angles), formula: of_roughest_class(point_angle)}
  rough_angles:
    title: Joint angles of the roughest running
    symbol: β_εj
    unit: °
    cases:
      - {when: not given(spectrum), formula: angles}
      - {formula: angles * rough_angle / max(angles) if max(angles) > 0 else rough_angle}
  angle_ahead:
    {title: Equivalent angle of the joints ahead of each span, symbol: β_a, unit: °, formula: "ahead(rough_angles, yoke_turns)"}
  angle_behind:
    {title: Equivalent angle of the joints behind each span, symbol: β_b, unit: °, formula: "behind(rough_angles, yoke_turns)"}
  peak_ahead: {title: "Turning angle of the peak, from the input", symbol: α_a, unit: °, formula: peak_of(unevenness_of(angle_ahead))}
  peak_behind: {title: "Turning angle of the peak, from the output", symbol: α_b, unit: °, formula: peak_of(unevenness_of(angle_behind))}
  acceleration_ahead:
    {title: "Acceleration of each span, from the input", symbol: ε_a, unit: rad/s²,
     formula: "acceleration_at(rough_speed, angle_ahead, peak_ahead)"}
  acceleration_behind:
    {title: "Acceleration of each span, from the output", symbol: ε_b, unit: rad/s²,
     formula: "acceleration_at(rough_speed, angle_behind, peak_behind)"}
  coasting_ahead:
    {title: Equivalent angle ahead of each span when coasting, symbol: β_ac, unit: °, when: coasts(),
     formula: "ahead(angles_at_rest, turns_at_rest)"}
  coasting_behind:
    {title: Equivalent angle behind each span when coasting, symbol: β_bc, unit: °, when: coasts(),
     formula: "behind(angles_at_rest, turns_at_rest)"}
  coasting_acceleration_ahead:
    {title: "Acceleration of each span when coasting, from the input", symbol: ε_ac, unit: rad/s²,
     formula: "largest_acceleration(top_speed, coasting_ahead)"}
  coasting_acceleration_behind:
    {title: "Acceleration of each span when coasting, from the output", symbol: ε_bc, unit: rad/s²,
     formula: "largest_acceleration(top_speed, coasting_behind)"}
  coasting_inertia_torque:
    title: Inertia torque of all spans when coasting
    symbol: M_Jc
    unit: Nm
    formula: >
      max(sum(section_inertia * coasting_acceleration_ahead), sum(section_inertia * coasting_acceleration_behind))
  inertia_torque:
    title: Inertia torque of all spans
    symbol: M_J
    unit: Nm
    cases:
      - when: given(angles)
        formula: >
          max(sum(section_inertia * acceleration_ahead), sum(section_inertia * acceleration_behind),
          optional(coasting_inertia_torque))
      - formula: sections * middle_inertia * acceleration

rules:
  inertia:
    title: Inertia torque
    unit: Nm/Nm
    demand: inertia_torque / joint.rating
    capacity: options.specific_inertia * (1 + options.allowance)^2
    governed_by: point_acceleration
    remedy: Lower the angle or the speed, or use a lighter tube.

warnings:
  specific_inertia:
    title: Unusual inertia limit
    when: given(options.specific_inertia)
    demand: abs(options.specific_inertia - 0.05)
    capacity: 0.01
    remedy: Trucks use 0.04 to 0.06. Lower suits buses; higher only suits drives where noise is no concern.

advice:
  - minor: true
    text: Where gear noise matters, have a cardboard liner pressed into the tube (Klein 8.7).

calc:
  inputs: [speed, angle]
  outputs: [acceleration, speed_fluctuation]

examples:
  - given: {speed: 1500, angle: 20}
    expect: {acceleration: 3080}
    tolerance: 0.2 %
    source: FOSSEE Theory of Machines companion, example 9.2
  - given: {angle: 19.64}
    expect: {speed_fluctuation: 0.12}
    tolerance: 0.1 %
    source: FOSSEE Theory of Machines companion, example 9.4
