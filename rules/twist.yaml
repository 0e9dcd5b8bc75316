title: Twist
source: classical torsion
about: >
  Every steel has nearly the same shear modulus, so a harder steel twists no less. Line shafts are held to 0.25°/m;
  cardan tubes usually exceed that, so twist binds only where the duty sets a limit.

inputs:
  limits.twist: {title: Most twist, symbol: ψ_max, unit: °/m, above: 0, harder: down, also: [Verdrehung], is_requirement: true}

values:
  twist:
    title: Twist
    symbol: ψ
    unit: °/m
    in_full_answer: true
    formula: 1000 * load_torque / (tube.shear_modulus * polar_moment) * (180 / pi)
  twist_angle: {title: Twist over the length, symbol: φ_t, unit: °, formula: twist * centre_length / 1000}

rules:
  twist: {title: Twist, unit: °/m, demand: twist, capacity: limits.twist, remedy: Use a larger tube.}

calc:
  inputs:
    - torque
    - power
    - speed
    - diameter: tube.outer_diameter
    - tube.wall
    - tube.bore
    - tube.material
    - tube.shear_modulus
    - length: centre_length
  outputs: [twist, shear_stress, twist_angle, torsional_stiffness]

examples:
  - given: {power: 100 PS, speed: 100, tube.outer_diameter: 119.1, tube.wall: 59.55}
    expect: {twist: 0.25}
    tolerance: 0.2 %
    source: the classical rule for line shafts
