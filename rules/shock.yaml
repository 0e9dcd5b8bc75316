title: Shock factor
source: Klein 8.1
about: >
  How unevenly the driving machine delivers its torque. Where none is named, it is an electric motor, and on a vehicle
  a diesel of four or more cylinders.

inputs:
  driver:
    title: Driving machine
    level: duty
    also: [Antrieb, Antriebsaggregat]
    enquiry: first
    choices:
      electric: [electric motor, Elektromotor, E-Motor, elektrisch]
      converter: [Wandler]
      diesel: [Dieselmotor, diesel engine, tractor, Traktor, Schlepper]
      petrol: [gasoline, gasoline engine, petrol engine, Ottomotor, Otto, Benzin]
      compressor: [Kompressor]
    default: electric
    mention: true
  cylinders: {title: Cylinders, level: duty, symbol: z_cyl, kind: integer, min: 1, max: 100, harder: down,
              also: [Zylinder, Zylinderzahl], adjustable: never, enquiry: first,
              needed_with: {driver: [diesel, petrol, compressor]}}
  flexible_coupling: {title: Flexible coupling, level: duty, kind: flag, default: "no", mention: true,
                      also: [elastische Kupplung]}
  shock_factor:
    title: Shock factor
    level: duty
    symbol: K
    min: 1
    max: 100
    also: [Stoßfaktor, K]
    harder: up
    worked_out_from: [driver]
    absent: [{when: has(load_torque), text: the shock factor is Klein's for the driving machine}]
    adjustable: never
    cases:
      - {when: given(vehicle.converter.at) and vehicle.converter.at == 'engine', formula: 1}
      - {when: "driver in ('electric', 'converter')", formula: 1}
      - {when: driver == 'diesel' and given(driver) and cylinders <= 3, formula: 2 if flexible_coupling else 2.5}
      - {when: driver == 'diesel', formula: 1.5 if flexible_coupling else 2}
      - {when: driver == 'petrol' and cylinders <= 3, formula: 1.5 if flexible_coupling else 2}
      - {when: driver == 'petrol', formula: 1.25 if flexible_coupling else 1.75}
      - {when: driver == 'compressor' and cylinders <= 3, formula: 1.25 if flexible_coupling else 1.75}
      - {when: driver == 'compressor', formula: 1.15 if flexible_coupling else 1.5}

functions:
  coupling_helps:
    of: []
    formula: not given(shock_factor) and shock_factor != 1 and not flexible_coupling

calc:
  inputs: [driver, cylinders, flexible_coupling]
  outputs: [shock_factor]

examples:
  - {given: {driver: diesel, cylinders: 3}, expect: {shock_factor: 2.5}, source: Klein 8.1}
  - {given: {driver: petrol, cylinders: 4, flexible_coupling: "yes"}, expect: {shock_factor: 1.25}, source: Klein 8.1}
