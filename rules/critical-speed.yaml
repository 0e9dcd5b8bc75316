title: Critical speed
source: Klein 8.4
about: >
  The first bending resonance of a plain tube between two joints. Play and added masses lower it on a real shaft,
  hence the factor. Only stiffness over density counts, so aluminium hardly differs from steel at equal size.

inputs:
  options.critical_speed_factor:
    {title: Usable part of the critical speed, symbol: f_krit, kind: fraction, min: 0.5, max: 0.85, step: 0.01,
     usual: [0.6, 0.7], default: 0.65, harder: down, adjustable: always, enquiry: never}

functions:
  critical_for: {of: [l], formula: 1.22e8 * sqrt(tube.outer_diameter^2 + tube_bore^2) / l^2 * material_factor}
  running_speed: {of: [], formula: speed if has(speed) else working_speed}
  half_critical_gap: {of: [], formula: 8}

values:
  free_length:
    title: Longest free length between joints
    symbol: l_0
    unit: mm
    above: 0
    cases:
      - {when: given(spans), formula: max(extended_span)}
      # Joints that would touch or overlap leave no span to speak of: the value is then unknown.
      - {when: centre_length > 0, formula: equal_span()}
  material_factor:
    title: Stiffness over density, against steel
    symbol: f_mat
    formula: sqrt(tube.modulus / 210 * (7850 / tube.density))
  critical_speed:
    title: Critical speed
    symbol: n_krit
    unit: rpm
    harder: down
    in_full_answer: true
    no_issue_with: critical_speed
    formula: critical_for(free_length)
  permitted_speed:
    {title: Speed that the tube permits, symbol: n_tube, unit: rpm, harder: down,
     formula: options.critical_speed_factor * critical_speed}
  critical_ratio:
    title: Working speed over critical speed
    symbol: r
    unit: "%"
    cases:
      - {when: given(log.duration), formula: "100 * worst_of_class(running_speed(), critical_speed / 2) / critical_speed"}
      - {formula: 100 * running_speed() / critical_speed}
  span_ratio:
    title: Working speed nearest to half a span's critical speed, over that
    symbol: r_k
    unit: "%"
    when: given(spans)
    cases:
      - when: given(log.duration)
        formula: 100 * min(max(running_speed()), max(min(running_speed()), piece_critical_speed / 2)) / piece_critical_speed
      - {formula: "100 * nearest(running_speed(), piece_critical_speed / 2) / piece_critical_speed"}
  longest_span:
    title: Longest span for the top speed
    symbol: l_max
    harder: down
    unit: mm
    formula: sqrt(options.critical_speed_factor * critical_for(1) / top_speed)

rules:
  critical_speed:
    title: Critical speed
    unit: rpm
    demand: top_speed
    capacity: permitted_speed
    governed_by: speed
    no_issue: critical_speed > 3 * max(top_speed, joint.max_speed)
    remedy: Use a larger tube or a centre bearing.

warnings:
  half_critical:
    title: Distance from half the critical speed
    source: Dana, Meritor and Elbe guides
    unit: "%"
    demand: half_critical_gap()
    capacity: min(abs(span_ratio - 50)) if given(spans) else min(abs(critical_ratio - 50))
    remedy: >-
      A working speed lies at {50 - half_critical_gap()} to {50 + half_critical_gap()} % of the critical speed, where the
      joints excite the tube.

advice:
  - when: given(options.critical_speed_factor) and (options.critical_speed_factor < 0.6 or options.critical_speed_factor > 0.7)
    text: >-
      critical_speed_factor is outside Klein's range of 0.6 to 0.7. Other makers use 0.75: confirm the figure with yours.

calc:
  inputs:
    - diameter: tube.outer_diameter
    - tube.wall
    - tube.bore
    - tube.material
    - length: free_length
    - tube.modulus
    - tube.density
    - options.critical_speed_factor
    - speed
    - road_speed: road.speed
    - road.tyre
    - road.wheel_diameter
    - road.axle_ratio
  outputs: [critical_speed, permitted_speed, longest_span, critical_road_speed, half_critical_road_speed]
  any_of: [critical_speed, longest_span]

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
