title: Vehicles
source: Klein 8.2, 8.3
about: >
  A shaft's design torque is the mean of what the engine can send and what the wheels can hold. Shaft A runs from
  the engine to the gearbox, A2 on to the transfer case, B to the rear axle, B2 between the rear axles and C to the
  front axle. This sizing ignores life, unless the shaft has a spectrum.

inputs:
  vehicle: {title: Vehicle, level: duty, kind: group, also: [Fahrzeug], enquiry: never}
  shaft: {title: Which shaft, level: none, choices: {A: [], A2: ["A'"], B: [], B2: ["B'"], C: []}}
  vehicle.layout:
    title: Layout
    also: [Radformel]
    order: 1
    enquiry: first
    choices: {4x2: [], 6x2: [], 6x4: [], 8x4: [], 4x4: [], 6x6: []}
    implies: {driver: {diesel: [4x2, 6x2, 6x4, 8x4, 4x4, 6x6]}}
    implies_since: a vehicle has a diesel of four or more cylinders
  vehicle.engine_torque: {title: Highest engine torque, symbol: M_mot, unit: Nm, above: 0, leeway: 0.15, harder: up,
                          also: [Motordrehmoment], order: 1}
  vehicle.engine_speed: {title: Highest engine speed, symbol: n_mot, unit: rpm, above: 0, leeway: 0.15, harder: up,
                         also: [Motordrehzahl], order: 1}
  vehicle.gear_low: {title: First gear ratio, symbol: i_Gmax, notation: ratio, above: 0, max: 500, harder: up, adjustable: never}
  vehicle.gear_high: {title: Top gear ratio, symbol: i_Gmin, notation: ratio, above: 0, max: 500, harder: down, adjustable: never}
  vehicle.transfer_low: {title: Transfer case low ratio, symbol: i_Vmax, notation: ratio, above: 0, max: 500, harder: up,
                         adjustable: never}
  vehicle.transfer_high: {title: Transfer case high ratio, symbol: i_Vmin, notation: ratio, above: 0, max: 500, harder: down,
                          adjustable: never}
  vehicle.front_share: {title: Share of the torque sent to the front, symbol: v, kind: fraction, above: 0, below: 1,
                        adjustable: never}
  vehicle.axle_ratio: {title: Axle ratio, symbol: i_A, notation: ratio, above: 0, max: 500, harder: down, also: [Achsübersetzung],
                       adjustable: never}
  vehicle.wheel_radius: {title: Rolling radius, symbol: R_dyn, unit: mm, min: 50, max: 5000, harder: up, also: [Rollradius],
                         adjustable: never}
  vehicle.front_load: {title: Front axle load, symbol: G_V, unit: N, kind: load, above: 0, harder: up, also: [Vorderachslast],
                       adjustable: never}
  vehicle.rear_loads:
    {title: Rear axle loads, symbol: G_H, unit: N, kind: load, per: axle, above: 0, harder: up, also: [Hinterachslasten],
     adjustable: never, is_list: true}
  vehicle.friction: {title: Tyre friction, symbol: μ_R, min: 0.6, max: 1, default: 0.8, mention: true,
                     harder: up, also: [Reifenreibwert], adjustable: never}
  vehicle.safety: {title: Safety of the joint bearings, symbol: s, min: 1.5, max: 2, default: 1.75, mention: true,
                   harder: up, adjustable: never}
  vehicle.efficiency.gearbox: {title: Gearbox efficiency, symbol: η_G, kind: fraction, above: 0, max: 1, default: 0.95,
                               harder: up, adjustable: never}
  vehicle.efficiency.transfer:
    {title: Transfer case efficiency, symbol: η_V, kind: fraction, above: 0, max: 1, default: 0.95, harder: up,
     adjustable: never}
  vehicle.efficiency.axle: {title: Axle efficiency, symbol: η_A, kind: fraction, above: 0, max: 1, default: 0.95,
                            harder: up, adjustable: never}
  vehicle.converter.stall_ratio:
    {title: Stall ratio of the converter, symbol: i_WF, notation: ratio, min: 1, max: 20, harder: up,
     absent: [{when: given(vehicle), text: the vehicle has no torque converter}], adjustable: never}
  vehicle.converter.at: {title: Where the converter sits, choices: {engine: [Motor], gearbox: [Getriebe]}}

functions:
  all_wheel: {of: [], formula: "vehicle.layout in ('4x4', '6x6')"}

values:
  converter_ratio:
    title: Converter ratio
    symbol: i_W
    when: given(vehicle)
    cases:
      - when: given(vehicle.converter.stall_ratio) and vehicle.converter.stall_ratio >= 1.4
        formula: 0.76 * vehicle.converter.stall_ratio
      - formula: 1
  input_torque:
    {title: Torque into the gearbox, symbol: M_E, unit: Nm, formula: vehicle.engine_torque * converter_ratio}
  gearbox_torque:
    title: Torque behind the gearbox in first gear
    symbol: M_G
    unit: Nm
    formula: input_torque * vehicle.gear_low * vehicle.efficiency.gearbox
  transfer_torque:
    title: Torque behind the transfer case in its low range
    symbol: M_X
    unit: Nm
    when: all_wheel()
    formula: gearbox_torque * vehicle.transfer_low * vehicle.efficiency.transfer
  engine_part:
    title: Engine part
    symbol: M_motx
    unit: Nm
    cases:
      - {when: shaft == 'A', formula: input_torque * vehicle.safety * shock_factor}
      - {when: shaft == 'A2' or not all_wheel(), formula: gearbox_torque}
      - {when: shaft == 'B', formula: transfer_torque * (1 - vehicle.front_share)}
      - {when: shaft == 'B2', formula: transfer_torque * (1 - vehicle.front_share) / 2}
      - {when: shaft == 'C', formula: transfer_torque * vehicle.front_share}
  driven_load:
    title: Load on the axles that this shaft drives
    symbol: G_x
    unit: N
    cases:
      - {when: shaft == 'C', formula: vehicle.front_load}
      - {when: shaft == 'B2', formula: last(vehicle.rear_loads)}
      - {when: vehicle.layout == '6x2', formula: first(vehicle.rear_loads)}
      - {when: "all_wheel() and shaft in ('A', 'A2')", formula: vehicle.front_load + sum(vehicle.rear_loads)}
      - {formula: sum(vehicle.rear_loads)}
  adhesion_torque:
    title: Torque at the axle inputs when the wheels slip
    symbol: M_W
    unit: Nm
    formula: >
      driven_load * (vehicle.wheel_radius / 1000) * vehicle.friction * vehicle.efficiency.axle / vehicle.axle_ratio
  wheel_part:
    title: Wheel part
    symbol: M_Radx
    unit: Nm
    cases:
      - {when: shaft == 'A' and given(vehicle.converter.at) and vehicle.converter.at == 'gearbox', formula: 0}
      - when: shaft == 'A' and all_wheel()
        formula: >
          adhesion_torque * vehicle.efficiency.gearbox * vehicle.efficiency.transfer
          / (vehicle.gear_high * vehicle.transfer_high)
      - {when: shaft == 'A', formula: adhesion_torque * vehicle.efficiency.gearbox / vehicle.gear_high}
      - {when: shaft == 'A2', formula: adhesion_torque * vehicle.efficiency.transfer / vehicle.transfer_high}
      - {formula: adhesion_torque}
  design_torque: {title: Design torque, symbol: M_x, unit: Nm, formula: (engine_part + wheel_part) / 2}
  shaft_speed:
    title: Speed of the shaft in top gear
    symbol: n_x
    unit: rpm
    cases:
      - {when: shaft == 'A', formula: vehicle.engine_speed}
      - {when: shaft == 'A2' or not all_wheel(), formula: vehicle.engine_speed / vehicle.gear_high}
      - {formula: vehicle.engine_speed / (vehicle.gear_high * vehicle.transfer_high)}

examples:
  - given:
      vehicle: "yes"
      shaft: B
      vehicle.layout: 4x2
      vehicle.engine_torque: 1000
      vehicle.gear_low: 8
      vehicle.axle_ratio: 4
      vehicle.wheel_radius: 500
      vehicle.rear_loads: [100 kN]
    expect: {engine_part: 7600, wheel_part: 9500, design_torque: 8550}
    source: 1000 × 8 × 0.95, and 100,000 × 0.5 × 0.8 × 0.95 / 4
