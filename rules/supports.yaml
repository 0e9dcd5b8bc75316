title: Supports
source: Dunkerley's rule
about: >
  The critical speed is that of a tube on rigid supports. A soft centre bearing, or soft bearings in the machines, lower
  it. No stiffness is published that could serve as a default, so a support is rigid unless it is given, and a stationary
  line is told the stiffness that its centre bearing needs. A vehicle's rubber bearing runs above its own resonance by
  design.

inputs:
  supports: {title: Supports, kind: group}
  supports.centre:
    {title: Radial stiffness of a centre bearing, symbol: c_L, unit: N/mm, above: 0, leeway: 9, harder: down,
     also: [center], absent: [{when: given(supports.ends), text: a centre bearing is rigid}]}
  supports.ends:
    {title: Radial stiffness of the bearings at each end, symbol: c_E, unit: N/mm, above: 0, leeway: 9, harder: down,
     absent: [{when: given(supports.centre), text: the bearings of the machines are rigid}]}

functions:
  has_supports: {of: [], formula: given(supports.centre) or given(supports.ends)}
  # Shear and the masses of the joints lower the resonance of the plain tube.
  beam_speed: {of: [], formula: 0.9 * critical_speed}
  usable_part: {of: [], formula: 0.8}
  # The term of Dunkerley's sum for a support of 1 N/mm.
  on_unit_spring: {of: [], formula: mass / sections * omega(1)^2 / 1000}
  room_for_support: {of: [], formula: (usable_part() / top_speed)^2 - 1 / beam_speed()^2}

values:
  support_stiffness:
    title: Stiffness of the softest support
    symbol: c_S
    unit: N/mm
    cases:
      - when: given(supports.centre) and given(supports.ends) and sections > 1
        formula: min(supports.centre, 2 * supports.ends)
      - {when: given(supports.ends), formula: 2 * supports.ends}
      - {when: given(supports.centre), formula: supports.centre}
  support_frequency:
    title: Critical speed on these supports
    symbol: n_S
    unit: rpm
    worked_out_from: [supports]
    order: 101
    when: has_supports()
    formula: >
      1 / sqrt(1 / beam_speed()^2 + on_unit_spring() / support_stiffness) if given(supports.ends) or sections > 1
      else beam_speed()
  required_stiffness:
    title: Radial stiffness that a centre bearing needs
    symbol: c_Lerf
    unit: N/mm
    when: not given(vehicle) and sections > 1 and top_speed < usable_part() * beam_speed()
    formula: on_unit_spring() / room_for_support()

rules:
  support_speed:
    title: Critical speed on the supports
    unit: rpm
    when: has_supports()
    demand: top_speed
    capacity: usable_part() * support_frequency
    governed_by: speed
    remedy: On its supports the shaft resonates at {support_frequency}. Stiffen them, or use a lighter or shorter shaft.

advice:
  - when: sections > 1 and not given(supports.centre)
    text: The centre bearing is taken as rigid. A soft mounting lowers the critical speed.
  - when: required_stiffness > 0 and (not given(supports.centre) or supports.centre < required_stiffness)
    text: Each centre bearing with its mounting needs a radial stiffness of at least {required_stiffness} (supports.centre).
  - when: given(supports.centre) and sections == 1
    text: This shaft has no centre bearing, so supports.centre does not apply to it.

examples:
  - given: {critical_speed: 5000, mass: 100, sections: 2, supports.centre: 1000, speed: 1000}
    expect: {support_frequency: 1293.5, required_stiffness: 928.3}
    tolerance: 0.1
    source: 50 kg on 1e6 N/m swing at 1350.5 rpm; 1 / √(1 / 1350.5² + 1 / 4500²), and 50 × (π / 30)² / (0.64 / 1000² − 1 / 4500²)
