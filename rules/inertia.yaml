title: Inertia of the middle part
source: Klein 8.6
about: >
  Behind a bent joint the middle part speeds up and slows down twice a turn. The torque that this takes, per Nm of
  the joint's rating, measures how roughly the shaft runs.

inputs:
  options.specific_inertia:
    title: Permitted inertia torque per Nm of rating
    symbol: M_spez
    above: 0
    max: 1
    step: 0.001
    usual: [0.04, 0.06]
    default: 0.05

values:
  unevenness: {title: Unevenness of the joint, symbol: k, formula: sin(point_angle)^2 / (2 - sin(point_angle)^2)}
  peak_position:
    title: Turning angle of the largest acceleration
    symbol: α
    unit: °
    formula: acos(-4 * unevenness / (1 + sqrt(1 + 8 * unevenness^2))) / 2
  point_acceleration:
    title: Angular acceleration of the middle part
    symbol: ε_i
    unit: rad/s²
    formula: >
      omega(point_speed)^2 * sin(point_angle)^2 * cos(point_angle) * sin(2 * peak_position)
      / (1 - sin(point_angle)^2 * sin(peak_position)^2)^2
  acceleration: {title: Largest acceleration, symbol: ε, unit: rad/s², formula: max(point_acceleration)}
  speed_fluctuation: {title: Speed fluctuation of one joint, symbol: U, formula: sin(working_angle) * tan(working_angle)}
  tube_inertia:
    {title: Inertia of the tube per metre, symbol: J′, unit: kg·m²/m, formula: tube.density * polar_moment / 1e12}
  middle_tube:
    title: Tube in a span beyond the shortest length
    symbol: l_t
    unit: m
    formula: max(0, length / sections - joint.min_length) / 1000
  middle_inertia:
    title: Inertia of the middle part
    symbol: J_m
    unit: kg·m²
    formula: joint.inertia + tube_inertia * middle_tube if middle_tube > 0 else joint.inertia

rules:
  inertia:
    title: Inertia torque
    unit: Nm/Nm
    demand: acceleration * middle_inertia / joint.rating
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
  - text: Where gear noise matters, have a cardboard liner pressed into the tube (Klein 8.7).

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
