title: Strength
source: Klein 8.1
about: A bent joint carries up to 1 / cos β times the torque that goes into it.

inputs:
  peak_torque:
    title: Rare peak torque
    symbol: M_peak
    unit: Nm
    above: 0
    also: [Spitzenmoment, Spitzendrehmoment]
    harder: up
    leeway: 0.3
    reported: true
    headroom: false
    worked_out_from: [motor]
    order: 5
    enquiry: worked out
    never_below: log.peak
    cases:
      - {when: given(motor.peak_factor), formula: motor.peak_factor * top_torque}
      - {when: given(log.peak), formula: log.peak}
  load:
    title: Kind of load
    also: [Belastung, Belastungsart]
    enquiry: first
    choices:
      steady: [constant, uniform, gleichförmig]
      pulsating: [schwellend]
      reversing: [alternating, wechselnd]
    default: steady
    mention: true

functions:
  limit_factor: {of: [], formula: 1.5}
  fatigue_torque: {of: [], formula: "joint.pulsating_torque if load == 'pulsating' else joint.reversing_torque"}
  has_fatigue_torque:
    {of: [], formula: "(load == 'pulsating' and given(joint.pulsating_torque)) or (load == 'reversing' and given(joint.reversing_torque))"}
  with_vibration: {of: [M], formula: M + vibratory_torque if has(vibratory_torque) and has_tube_size() else M}

values:
  torque_factor:
    title: Factor on the torque
    symbol: f_M
    when: not given(vehicle) or given(spectrum)
    formula: max(shock_factor, optional(service_factor))
  joint_torque: {title: Torque in the joint, symbol: M_j, unit: Nm, formula: with_vibration(torque * torque_factor) / cos(angle)}
  working_demand: {title: Largest torque in the joint, symbol: M_jmax, unit: Nm, formula: max(joint_torque)}
  limit_demand:
    {title: Limit torque that the vehicle needs, symbol: M_lim, unit: Nm, source: Klein 8.2,
     formula: limit_factor() * design_torque / cos(top_angle)}
  peak_demand:
    {title: Peak torque in the joint, symbol: M_jpeak, unit: Nm, source: Klein 8.2, formula: peak_torque / cos(top_angle)}
  fatigue_demand:
    {title: Torque for fatigue, symbol: M_fat, unit: Nm, source: JB 5513, when: load != 'steady',
     formula: max(with_vibration(torque * torque_factor))}

rules:
  max_torque:
    title: Working torque
    unit: Nm
    required_for: drive
    demand: working_demand
    capacity: joint.max_torque
    essential: true
    governed_by: joint_torque
    give: torque, or for a vehicle a spectrum
    remedy: Use a larger joint.
    hints:
      - when: coupling_helps() and (not has(service_factor) or shock_factor > service_factor)
        text: A flexible coupling lowers the shock factor.
  limit_torque:
    title: Limit torque
    source: Klein 8.2
    unit: Nm
    required_for: vehicle
    demand: limit_demand
    capacity: joint.limit_torque
    essential: true
    give: vehicle
    remedy: Use a larger joint.
  peak_torque:
    title: Peak torque
    source: Klein 8.2
    unit: Nm
    when_skipped: name
    shown_at_mildest: true
    demand: peak_demand
    capacity: joint.limit_torque
    remedy: Use a larger joint or a torque limiter.
  fatigue:
    title: Fatigue
    source: JB 5513
    unit: Nm
    when_skipped: name
    when: load != 'steady' and (given(load) or has_fatigue_torque())
    demand: fatigue_demand
    capacity: fatigue_torque()
    governed_by: torque
    give: a pulsating or reversing load
    remedy: Use a larger joint.

warnings:
  unchecked_fatigue:
    title: Fatigue that is not checked
    source: JB 5513
    unit: Nm
    when: load != 'steady' and not given(load) and not has_fatigue_torque()
    in_place_of: fatigue
    demand: fatigue_demand
    capacity: 0
    remedy: >-
      The load of this machine is seldom steady, but the catalogue gives no fatigue torque for it. Ask the maker
      whether the joint bears {fatigue_demand} in fatigue, or give load.

advice:
  - when: peak_torque < top_torque
    doubts: peak_torque
    text: peak_torque is below the working torque. Check its unit.

examples:
  - given: {torque: 1449.1, angle: 7}
    expect: {joint_torque: 1460}
    tolerance: 0.05
    source: Klein 8.1
