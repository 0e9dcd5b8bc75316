title: Motor and gearbox
source: the nameplate
about: The shaft's torque and speed from the motor that drives it, through a gearbox if there is one.

inputs:
  motor: {title: Motor, level: drive, kind: group, instead_of: [torque, power, spectrum]}
  motor.power: {title: Motor power, level: drive, symbol: P_M, unit: kW, above: 0, leeway: 0.15, harder: up,
                also: [Leistung], order: 3}
  motor.torque:
    title: Motor torque
    level: drive
    symbol: M_M
    unit: Nm
    above: 0
    leeway: 0.15
    harder: up
    also: [Drehmoment]
    instead_of: [motor.power]
    order: 2
    when: given(motor.power)
    formula: torque_of(motor.power, motor.speed)
  motor.speed:
    {title: Motor speed, level: drive, symbol: n_M, unit: rpm, above: 0, leeway: 0.15, also: [Drehzahl, rpm],
     harder: up, notation: nameplate, instead_of: [speed, road], beside_unless: {speed: motor.ratio}, order: 4,
     no_bound_beside: [motor.power]}
  motor.ratio:
    title: Gear ratio, motor to shaft
    level: drive
    symbol: i
    notation: ratio
    above: 0
    max: 100000
    mention: true
    also: [Übersetzung, gear ratio]
    adjustable: never
    default: 1
  motor.efficiency:
    {title: Efficiency of the gears, level: drive, symbol: η, kind: fraction, above: 0, max: 1, default: 1,
     harder: up, also: [Wirkungsgrad], adjustable: never}
  motor.share:
    {title: This shaft's part of the power, level: drive, symbol: v_M, kind: fraction, above: 0, max: 1, default: 1,
     harder: up, mention: false, adjustable: never}
  motor.peak_factor:
    {title: Starting or breakdown torque over rated torque, level: drive, symbol: f_A, min: 1, max: 100,
     harder: up, instead_of: [peak_torque], headroom: false}

values:
  measured_ratio:
    {title: Gear ratio from the two speeds, symbol: i_n, when: given(motor.speed) and given(speed),
     formula: motor.speed / speed, worked_out_from: [motor], order: 3}

examples:
  - {given: {motor.power: 22, motor.speed: 1460, speed: 730}, expect: {measured_ratio: 2, torque: 287.79}, tolerance: 0.01,
     source: "22,000 W / (730 × 2π / 60 s)"}
  - given: {motor.power: 30, motor.speed: 970, motor.ratio: 12}
    expect: {speed: 80.83, torque: 3544}
    tolerance: 0.01 %
    source: 970 / 12, and 12 × 30,000 W / (970 × 2π / 60 s)
