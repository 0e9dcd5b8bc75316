title: Critical speed
source: Klein 8.4
about: >
  The first bending resonance of a plain tube between two joints. Play and added masses lower it on a real shaft,
  hence the factor. Only stiffness over density counts, so aluminium hardly differs from steel at equal size.

inputs:
  options.critical_speed_factor:
    {title: Usable part of the critical speed, symbol: f_krit, kind: fraction, min: 0.6, max: 0.7, step: 0.01,
     default: 0.65}

values:
  free_length:
    title: Free length between joints
    symbol: l_0
    unit: mm
    above: 0
    cases:
      # Joints that would touch or overlap leave no span to speak of: the value is then unknown.
      - when: length + travel > 2 * joint.flange_to_joint
        formula: (length + travel - 2 * joint.flange_to_joint) / sections
  material_factor:
    title: Stiffness over density, against steel
    symbol: f_mat
    formula: sqrt(tube.modulus / 210 * (7850 / tube.density))
  critical_speed:
    title: Critical speed
    symbol: n_krit
    unit: rpm
    formula: 1.22e8 * sqrt(tube.outer_diameter^2 + tube_bore^2) / free_length^2 * material_factor
  permitted_speed:
    {title: Speed that the tube permits, symbol: n_tube, unit: rpm, formula: options.critical_speed_factor * critical_speed}
  critical_ratio:
    title: Working speed over critical speed
    symbol: r
    unit: "%"
    formula: 100 * (speed if given(speed) else working_speed) / critical_speed

rules:
  critical_speed:
    title: Critical speed
    unit: rpm
    demand: top_speed
    capacity: permitted_speed
    governed_by: speed
    remedy: Use a larger tube or a centre bearing.

warnings:
  half_critical:
    title: Distance from half the critical speed
    source: Dana, Meritor and Elbe guides
    unit: "%"
    demand: 8
    capacity: min(abs(critical_ratio - 50))
    remedy: A working speed lies at 42 to 58 % of the critical speed, where the joints excite the tube. Another tube avoids it.

calc:
  inputs:
    - diameter: tube.outer_diameter
    - tube.wall
    - length: free_length
    - tube.modulus
    - tube.density
    - options.critical_speed_factor
    - speed
  outputs: [critical_speed, permitted_speed]
  requires:
    tube_bore >= 0: wall is more than half the diameter. A solid bar has exactly half.

examples:
  - given:
      tube.outer_diameter: 3.5 in
      tube.wall: 0.120 in
      free_length: 60 in
      tube.modulus: 29e6 psi
      tube.density: 0.281 lb/in³
    expect: {critical_speed: 6251}
    tolerance: 0.5 %
    source: PSS.DriveshaftCalculations, calibration
