title: Balancing
source: Klein 8.5
about: >
  The unbalance that may remain on each side, as a mass at the tube's surface. It is 65 % of what ISO 1940 allows;
  a shaft that is clamped again for a check may show 135 %.

inputs:
  options.balance_grade:
    {title: Balance grade G, symbol: G_bal, kind: integer, one_of: [16, 40], default: 16, also: [Gütestufe, grade]}

values:
  unbalance_mass:
    title: Permitted unbalance per side
    symbol: u
    unit: g
    formula: 99363 * (options.balance_grade / 16) * mass / (top_speed * tube.outer_diameter)
  unbalance_recheck: {title: Permitted unbalance after re-clamping, symbol: u_re, unit: g, formula: unbalance_mass * 135 / 65}

calc:
  inputs: [mass, speed, diameter: tube.outer_diameter, options.balance_grade]
  outputs: [unbalance_mass, unbalance_recheck]

examples:
  - given: {mass: 44, speed: 3500, tube.outer_diameter: 90}
    expect: {unbalance_mass: 13.8}
    tolerance: 0.1
    source: Klein 8.5
