title: Solid line shaft
source: classical 0.25°/m rule
standalone: true
about: >
  The solid steel shaft that twists no more than the limit. The classical rule rounds it to 120 mm × (PS / rpm)^¼.

inputs:
  line_shaft.twist: {title: Permitted twist, symbol: ψ, unit: °/m, above: 0, default: 0.25}

values:
  line_shaft_diameter:
    title: Diameter
    symbol: d
    unit: mm
    formula: (32 * 1000 * top_torque / (pi * tube.shear_modulus * line_shaft.twist * (pi / 180)))^(1/4)

calc:
  inputs: [power, speed, torque, line_shaft.twist]
  outputs: [diameter: line_shaft_diameter]

examples:
  - given: {power: 100 PS, speed: 100}
    expect: {line_shaft_diameter: 119}
    tolerance: 0.5
    source: classical 0.25°/m rule
