title: Parallel shafts with an offset
source: geometry
about: >
  The angle of a shaft between parallel shafts, from what a tape measure shows. A larger joint leaves less run between
  the joint centres and so works at a steeper angle: angle and length depend on the joint. Where a machine moves, the
  rules take the working offset, and the length and the travel span the smallest offset to the largest.

inputs:
  offset:
    {title: Offset in height, symbol: h_v, unit: mm, min: 0, default: 0, mention: false, leeway: 0.5,
     also: [Versatz, Achsversatz],
     instead_of: [angle, angles, slopes, yaws], order: 7}
  side_offset:
    {title: Offset to the side, symbol: h_s, unit: mm, min: 0, default: 0, mention: false, leeway: 0.5,
     also: [Seitenversatz], beside_unless: {slopes: yaws},
     instead_of: [angle, angles, slopes, yaws], order: 7}
  max_offset:
    {title: Largest offset in height, symbol: h_max, unit: mm, min: 0, leeway: 0.5, harder: up, instead_of: [max_angle],
     order: 8}
  working_offset:
    title: Offset in height at work
    symbol: h_w
    unit: mm
    min: 0
    also: [Arbeitsversatz]
    harder: up
    leeway: 0.5
    mention: true
    order: 7
    cases:
      - {when: given(max_offset), formula: largest_offset(), assumed: the shaft works at its largest offset}

functions:
  smallest_offset: {of: [], formula: "min(offset, optional(max_offset))"}
  largest_offset: {of: [], formula: "max(max_offset, offset)"}
  has_offset: {of: [], formula: given(offset) or given(side_offset)}
  # Joints that stand closer than the offset would have to bend at a right angle, which fails every size.
  angle_by_length: {of: [], formula: "asin(total_offset / max(centre_length, total_offset))"}
  offset_angle: {of: [], formula: atan(total_offset / axial_run) if given(distance) else angle_by_length()}
  angle_at: {of: [height], formula: atan(sqrt(height^2 + side_offset^2) / axial_run)}

values:
  total_offset: {title: Whole offset, symbol: h, unit: mm, when: has_offset(), formula: sqrt(smallest_offset()^2 + side_offset^2)}
  axial_run:
    title: Run between the joint centres along the axis
    symbol: l_a
    unit: mm
    cases:
      # Joints that would overlap get a run of 1 mm, so that they fail and do not count as unknown.
      - {when: given(distance), formula: "max(distance - 2 * joint.flange_to_joint, 1)"}
      - {when: has_offset(), formula: centre_length * cos(angle_by_length())}

advice:
  - when: max_offset < offset
    text: max_offset is below offset, so the two are read as swapped. The offset runs from {max_offset} to {offset}.

examples:
  - given: {distance: 1200, offset: 180, max_offset: 260, joint.flange_to_joint: 85}
    expect: {angle: 14.17, max_angle: 14.17, length: 1215.61, travel: 16.70}
    tolerance: 0.01
    source: a run of 1030 mm; atan(260 / 1030), √(1030² + 180²) + 170, √(1030² + 260²) − √(1030² + 180²)
  - given: {distance: 1200, offset: 180, working_offset: 200, max_offset: 260, joint.flange_to_joint: 85}
    expect: {angle: 10.99, length: 1215.61, travel: 16.70}
    tolerance: 0.01
    source: atan(200 / 1030), with the same length and travel
