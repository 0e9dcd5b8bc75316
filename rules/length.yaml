title: Length and slip
source: data sheet
about: >
  The length is the shortest working distance from flange to flange; the travel is how far it grows. Each section
  beyond the first adds a joint and a centre bearing. The last section slides, and a third of its spare slip is kept
  for compression. Unless spans are given, they are equal when fully extended. A compressed length without a length
  is judged both closed and fully drawn out, and each rule takes the worse. Lengths are ordered to the nearest mm, so
  a compressed length may miss a limit by 0.5 mm.

inputs:
  length:
    title: Shortest length from flange to flange
    symbol: L
    unit: mm
    above: 0
    also: [Länge, Einbaulänge]
    every_drive: true
    leeway: 0.5
    reported: true
    worked_out_from: [distance, spans]
    order: 10
    cases:
      - {when: given(centre_length) or given(spans) or given(distance), formula: centre_length + 2 * joint.flange_to_joint}
      - {when: given(fully_closed), formula: compressed_length}
      - {when: given(compressed_length), formula: compressed_length + joint.slip if given(joint.slip) else compressed_length}
  fully_closed: {title: The shaft is judged fully closed, level: none, kind: flag}
  centre_length:
    title: Length from first to last joint centre
    symbol: L_g
    unit: mm
    min: 20
    also: [center length, Gelenkabstand]
    instead_of: [length]
    leeway: 0.5
    reported: true
    order: 10
    cases:
      - {when: given(spans), formula: sum(spans)}
      - {when: given(distance) and has_offset(), formula: sqrt(axial_run^2 + total_offset^2)}
      - {when: given(distance), formula: axial_run / cos(min(angle))}
      - {formula: "max(length - 2 * joint.flange_to_joint, 0)"}
  spans:
    {title: Spans from joint centre to joint centre, example: 1115; 1715, symbol: l_k, unit: mm, per: section, min: 20,
     leeway: 0.5, instead_of: [length, centre_length], order: 10, is_list: true}
  distance:
    {title: Distance between the flange faces along the axis, symbol: L_a, unit: mm, min: 20, leeway: 0.5,
     also: [Flanschabstand], instead_of: [length, centre_length, spans], order: 10}
  travel:
    title: Growth of the length in service
    symbol: ΔL
    unit: mm
    min: 0
    also: [Verschiebeweg, Längenänderung, Längenausgleich]
    harder: up
    leeway: 0.5
    reported: true
    mention: true
    headroom: false
    never_below: geometric_travel
    cases:
      - when: angle_varies() and top_angle > flattest_angle()
        formula: growth_by_angle()
        assumed: the angle varies between parallel shafts at a fixed distance
      - {formula: 0, assumed: the length does not change in service}
  compressed_length:
    title: Compressed length
    symbol: L_z
    unit: mm
    above: 0
    reported: true
    adjustable: never
    formula: >
      intermediate_length + max(joint.min_length, sliding_span + 2 * joint.flange_to_joint - (joint.slip - travel) / 3)
  limits.sections: {title: Most sections, symbol: z_max, kind: integer, min: 1, max: 12, step: 1, default: 3,
                    gives: [sections], adjustable: never, structural: true}

functions:
  angle_varies:
    of: []
    formula: >
      not is_drawn_out() and has(centre_length) and has(angle)
      and (has(max_angle) or given(spectrum) or given(working_offset))
  flattest_angle: {of: [], formula: angle_at(smallest_offset()) if has(working_offset) else min(angle)}
  growth_by_angle: {of: [], formula: centre_length * (cos(flattest_angle()) / cos(top_angle) - 1)}
  is_gap_given: {of: [], formula: given(length) or given(centre_length) or given(spans) or given(distance)}
  is_drawn_out: {of: [], formula: given(compressed_length) and not is_gap_given()}
  has_both_lengths: {of: [], formula: given(compressed_length) and is_gap_given()}
  further_travel: {of: [], formula: 0 if is_drawn_out() else travel}
  allowing_rounding: {of: [needed, there], formula: needed if needed > there and needed <= there + 0.5 else there}
  shortest_line: {of: [], formula: sections * joint.min_length}
  closed_room:
    {of: [], formula: "allowing_rounding(shortest_line(), compressed_length) if given(joint.min_length) else compressed_length"}
  room_for_line: {of: [], formula: sections * room_per_section if given(spans) else length}
  fitting_reserve: {of: [], formula: 10}
  equal_span: {of: [], formula: (centre_length + further_travel()) / sections}

values:
  geometric_travel:
    title: Growth of the length that the geometry needs
    symbol: ΔL_g
    unit: mm
    when: given(travel) and given(distance) and angle_varies()
    formula: growth_by_angle()
  sliding_span:
    {title: Span of the sliding shaft, symbol: l_s, unit: mm, formula: "last(spans) if given(spans) else equal_span() - further_travel()"}
  intermediate_length:
    {title: Length of the intermediate shafts, symbol: L_zw, unit: mm, formula: centre_length - sliding_span if sections > 1 else 0}
  room_per_section:
    title: Length that the shortest section has
    symbol: L_k
    unit: mm
    cases:
      - {when: given(spans), formula: min(spans) + 2 * joint.flange_to_joint}
      - {when: is_drawn_out(), formula: compressed_length / sections}
      - {formula: length / sections}
  shortest_fit:
    {title: Least compressed length that stays engaged, symbol: L_zmin, unit: mm, when: has_both_lengths(),
     formula: length + travel - joint.slip}
  excess_length:
    {title: Compressed length beyond the gap, symbol: L_over, unit: mm, when: has_both_lengths(),
     formula: compressed_length - length}
  slip_left:
    {title: Slip that is left at the greatest length, symbol: L_rest, unit: mm, when: has_both_lengths(),
     formula: compressed_length + joint.slip - (length + travel)}

rules:
  min_length:
    title: Shortest length
    unit: mm
    demand: shortest_line()
    capacity: min(room_for_line(), closed_room()) if given(compressed_length) else room_for_line()
    remedy: Move the machines apart, or ask the maker for a short design.
    hints:
      - when: given(compressed_length) and compressed_length < shortest_line()
        text: This size does not close to the compressed length that is given.
  slip:
    title: Slip
    unit: mm
    when_skipped: name
    when: given(travel) or (angle_varies() and travel > 0)
    demand: travel
    capacity: joint.slip
    give: travel
    remedy: Ask the maker for a design with more slip.
  bottoming:
    title: Compressed length
    unit: mm
    # With so long a travel, equal spans can leave the sliding shaft less room than min_length allows for.
    when: has_both_lengths() or ((given(travel) or angle_varies()) and sections > 1 and travel > 2 * joint.flange_to_joint)
    demand: compressed_length
    capacity: allowing_rounding(compressed_length, length) if given(compressed_length) else length
    remedy: The shaft does not close far enough for the gap.
  pull_out:
    title: Extended length
    unit: mm
    when: has_both_lengths()
    demand: length + travel
    capacity: allowing_rounding(length + travel, compressed_length + joint.slip)
    remedy: The shaft would be pulled apart.

warnings:
  closing_reserve:
    title: Room to close the shaft for fitting
    source: fitting practice
    unit: mm
    when: is_gap_given()
    demand: fitting_reserve()
    capacity: length - compressed_length
    remedy: The shaft closes too little to be lifted over its spigots, so a machine must be moved to fit it.
  opening_reserve:
    title: Reserve against pulling out
    source: fitting practice
    unit: mm
    # Where less than none is left, pull_out fails and says so.
    when: has_both_lengths() and allowing_rounding(0, slip_left) >= 0 and joint.slip > 0
    demand: fitting_reserve()
    capacity: slip_left
    remedy: At its greatest length the shaft has only {slip_left} of slip left. Take a longer shaft, or more slip.

advice:
  - when: is_drawn_out()
    text: >-
      Without a length, the shaft is judged both closed, at {compressed_length}, and fully drawn out, at {length}. Each
      rule takes the worse.
  - when: travel == geometric_travel and travel > 0
    text: The given travel is less than the {travel} that the distance and the angles need, so that is taken.
  - when: allowing_rounding(excess_length, 0) < excess_length
    text: Fully closed, the shaft is {excess_length} too long.
  - when: >
      (allowing_rounding(excess_length, 0) < excess_length or allowing_rounding(0, slip_left) < 0)
      and shortest_fit <= length
    text: With this slip, compressed lengths from {shortest_fit} to {length} would fit.
  - when: given(limits.sections) and not has(length)
    text: limits.sections had no effect without a length.
  - when: joint.slip == 0
    text: This shaft has no slip, so one of the machines must be free to slide along its axis.

examples:
  - given: {length: 1500, travel: 20, joint.slip: 80, joint.min_length: 590}
    expect: {compressed_length: 1480}
    source: 1500 − (80 − 20) / 3
  - given: {length: 600, joint.slip: 80, joint.min_length: 590}
    expect: {compressed_length: 590}
    source: 600 − 80 / 3 would be shorter than the shortest shaft
