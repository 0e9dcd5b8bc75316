title: Slip force
source: Klein 7.3, by statics
about: >
  The force that it takes to slide the splines under torque. The handbook's formula is a lost picture: this one is
  derived by statics from its legend and table.

inputs:
  limits.axial_force: {title: Most axial force, symbol: F_axmax, unit: N, above: 0, harder: down, also: [Axialkraft],
                       is_requirement: true}

values:
  slip_force:
    title: Slip force
    symbol: F_L
    unit: N
    formula: >
      2 * coating.friction * 1000 * load_torque * (1 / profile.pitch_cos + sin(working_angle) / profile.overlap)
  axial_force: {title: Axial force, symbol: F_ax, unit: N, formula: slip_force * cos(working_angle),
                in_full_answer: true}

rules:
  axial_force:
    title: Axial force
    unit: N
    demand: axial_force
    capacity: limits.axial_force
    remedy: Use a larger profile, or a coating with less friction.

calc:
  inputs: [torque, power, speed, angle, profile.pitch_cos, profile.overlap, coating.friction]
  outputs: [slip_force, axial_force]

examples:
  - given: {torque: 1000, angle: 10, coating.friction: 0.1, profile.pitch_cos: 42.7, profile.overlap: 100}
    expect: {slip_force: 5031, axial_force: 4955}
    tolerance: 0.5
    source: 200 Nm × (1 / 0.0427 m + sin 10° / 0.1 m)
