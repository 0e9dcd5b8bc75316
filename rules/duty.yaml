title: Duty
source: Klein 8.1
about: >
  A duty is one or more load classes, each with a torque, a speed, a joint angle and a share of the time.
  A single operating point is one class, at the largest of its joint angles.

inputs:
  spectrum: {title: Load classes, kind: group, also: [Lastkollektiv, Kollektiv], enquiry: never}
  share: {title: Share of the time, level: class, symbol: q, unit: "%", per: class, min: 0, max: 100, also: [Anteil, Zeitanteil]}
  torque:
    title: Torque
    level: drive
    symbol: M
    unit: Nm
    per: class
    min: 0
    also: [Drehmoment, Moment, M, Md]
    harder: up
    every_drive: true
    leeway: 0.15
    reported: true
    adjusted_with: [power]
    measured_by: top_torque
    worked_out_from: [motor]
    order: 2
    enquiry: worked out
    cases:
      - {when: given(power), formula: "torque_of(power, speed)"}
      - when: (given(motor.torque) or given(motor.power)) and given(motor.speed) and given(speed)
        formula: motor.torque * measured_ratio * motor.efficiency * motor.share
      - {when: given(motor.torque) or given(motor.power), formula: motor.torque * motor.ratio * motor.efficiency * motor.share}
  power: {title: Power, level: drive, symbol: P, unit: kW, per: class, min: 0, leeway: 0.15, also: [Leistung, P],
          harder: up, instead_of: [torque], order: 2}
  speed:
    title: Speed
    level: drive
    symbol: n
    unit: rpm
    per: class
    min: 0
    also: [Drehzahl, n, rpm]
    harder: up
    no_bound_beside: [power, motor.speed]
    every_drive: true
    leeway: 0.15
    reported: true
    worked_out_from: [motor, road]
    order: 4
    enquiry: worked out
    cases:
      - {when: given(motor.speed), formula: motor.speed / motor.ratio}
      - {when: given(road.speed), formula: road.speed * turns_per_road_speed}
  angle:
    title: Joint angle
    symbol: β
    unit: °
    per: class
    min: 0
    below: 90
    step: 0.1
    also: [Beugungswinkel, Beugewinkel, Winkel, β, beta, joint angle]
    harder: up
    every_drive: true
    absent:
      - {when: given(spectrum) and not (given(installed_angle) or has_offset()), text: the joints bend no further than in the load classes}
    leeway: 0.5
    reported: true
    adjusted_with: [angles, installed_angle]
    measured_by: working_angle
    worked_out_from: [offset, side_offset]
    order: 9
    cases:
      - {when: given(angles), formula: max(angles)}
      - {when: has(working_offset), formula: angle_at(working_offset)}
      - {when: has_offset(), formula: offset_angle()}
  installed_angle: {title: Largest joint angle as installed beside a spectrum, level: none, symbol: β_inst, unit: °}
  max_speed:
    title: Highest speed
    headroom: false
    symbol: n_max
    unit: rpm
    above: 0
    also: [Höchstdrehzahl, max Drehzahl, nmax, max rpm]
    harder: up
    leeway: 0.15
    absent: [{when: has(top_speed), text: the shaft never runs above its working speed}]
  max_angle:
    title: Largest joint angle
    symbol: β_max
    unit: °
    min: 0
    below: 90
    step: 0.1
    also: [max Beugungswinkel, max Winkel, βmax]
    harder: up
    absent: [{when: has(angle) and not has(max_angle), text: the joints never bend beyond their working angle}]
    leeway: 0.5
    reported: true
    headroom: false
    worked_out_from: [max_offset]
    order: 9
    when: given(max_offset)
    formula: angle_at(largest_offset())
  options.enforce:
    {title: Warnings that reject a shaft, kind: text, example: half_critical,
     absent: [{text: no warning rejects a shaft}], enquiry: never, is_list: true}

functions:
  omega: {of: [n], formula: n * pi / 30}
  torque_of: {of: [P, n], formula: 1000 * P / omega(n)}

values:
  top_torque: {title: Top torque, symbol: M_top, unit: Nm, formula: max(torque)}
  working_speed:
    title: Highest working speed
    symbol: n_work
    unit: rpm
    cases:
      - {when: given(vehicle) and given(spectrum), formula: "max(shaft_speed, max(speed))"}
      - {when: given(vehicle), formula: shaft_speed}
      - {formula: max(speed)}
  top_speed:
    title: Top speed
    symbol: n_top
    unit: rpm
    formula: max(working_speed, max_speed) if given(max_speed) else working_speed
  working_angle:
    title: Largest working angle
    symbol: β_work
    unit: °
    formula: max(max(angle), installed_angle) if given(installed_angle) else max(angle)
  top_angle:
    title: Top angle
    symbol: β_top
    unit: °
    formula: max(working_angle, max_angle) if has(max_angle) else working_angle
  load_torque:
    title: Torque for forces and twist
    symbol: M_F
    unit: Nm
    source: Klein 7
    cases:
      - {when: given(vehicle) and given(spectrum), formula: "max(design_torque, top_torque)"}
      - {when: given(vehicle), formula: design_torque}
      - {formula: top_torque}

advice:
  - when: given(installed_angle) and installed_angle > max(angle)
    text: The installed angle is above that of every load class. Life and working torque take the classes' own angles.
  - when: given(max_speed) and max_speed < working_speed
    text: max_speed is below the working speed, and so had no effect.
  - when: max_angle < working_angle
    text: max_angle is below the working angle, and so had no effect.

examples:
  - given: {power: 100 kW, speed: 1000}
    expect: {top_torque: 954.93}
    tolerance: 0.01
    source: 100,000 W / (1000 × 2π / 60 s)
