title: Length and slip
source: data sheet
about: >
  The length is the shortest working distance from flange to flange; the travel is how far it grows. Each section
  beyond the first adds a joint and a centre bearing. The last section slides, and a third of its spare slip is kept
  for compression. Unless spans are given, they are equal when fully extended.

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
    when: given(centre_length) or given(spans) or given(distance)
    formula: centre_length + 2 * joint.flange_to_joint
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
    cases:
      - when: angle_varies() and top_angle > flattest_angle()
        formula: centre_length * (cos(flattest_angle()) / cos(top_angle) - 1)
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
    formula: has(centre_length) and has(angle) and (has(max_angle) or given(spectrum) or given(working_offset))
  flattest_angle: {of: [], formula: angle_at(offset) if has(working_offset) else min(angle)}
  fitting_reserve: {of: [], formula: 10}
  equal_span: {of: [], formula: (centre_length + travel) / sections}

values:
  sliding_span:
    {title: Span of the sliding shaft, symbol: l_s, unit: mm, formula: "last(spans) if given(spans) else equal_span() - travel"}
  intermediate_length:
    {title: Length of the intermediate shafts, symbol: L_zw, unit: mm, formula: centre_length - sliding_span if sections > 1 else 0}
  room_per_section:
    title: Length that the shortest section has
    symbol: L_k
    unit: mm
    formula: min(spans) + 2 * joint.flange_to_joint if given(spans) else length / sections
  shortest_fit:
    {title: Least compressed length that stays engaged, symbol: L_zmin, unit: mm, when: given(compressed_length),
     formula: length + travel - joint.slip}
  excess_length:
    {title: Compressed length beyond the gap, symbol: L_over, unit: mm, when: given(compressed_length),
     formula: compressed_length - length}
  slip_left:
    {title: Slip that is left at the greatest length, symbol: L_rest, unit: mm, when: given(compressed_length),
     formula: compressed_length + joint.slip - (length + travel)}

rules:
  min_length:
    title: Shortest length
    unit: mm
    demand: sections * joint.min_length
    capacity: sections * room_per_section if given(spans) else length
    remedy: Move the machines apart, or ask the maker for a short design.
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
    when: given(compressed_length) or ((given(travel) or angle_varies()) and sections > 1 and travel > 2 * joint.flange_to_joint)
    demand: compressed_length
    capacity: length
    give: compressed_length
    remedy: The shaft does not close far enough for the gap.
  pull_out:
    title: Extended length
    unit: mm
    when: given(compressed_length)
    demand: length + travel
    capacity: compressed_length + joint.slip
    remedy: The shaft would be pulled apart.

warnings:
  closing_reserve:
    title: Room to close the shaft for fitting
    source: fitting practice
    unit: mm
    demand: fitting_reserve()
    capacity: length - compressed_length
    remedy: The shaft closes too little to be lifted over its spigots, so a machine must be moved to fit it.
  opening_reserve:
    title: Reserve against pulling out
    source: fitting practice
    unit: mm
    # Where none is left, pull_out fails and says so.
    when: given(compressed_length) and slip_left >= 0 and joint.slip > 0
    demand: fitting_reserve()
    capacity: slip_left
    give: compressed_length
    remedy: At its greatest length the shaft has only {slip_left} of slip left. Take a longer shaft, or more slip.

advice:
  - when: excess_length > 0
    text: Fully closed, the shaft is {excess_length} too long.
  - when: (excess_length > 0 or compressed_length < shortest_fit) and shortest_fit <= length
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
