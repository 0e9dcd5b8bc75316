title: Parallel shafts with an offset
source: geometry
about: >
  The angle of a shaft between parallel shafts, from what a tape measure shows. A larger joint leaves less run between
  the joint centres and so works at a steeper angle: angle and length depend on the joint.

inputs:
  offset:
    {title: Offset in height, symbol: h_v, unit: mm, min: 0, default: 0, mention: false, leeway: 0.5,
     also: [Versatz, Achsversatz],
     instead_of: [angle, angles, slopes, yaws]}
  side_offset:
    {title: Offset to the side, symbol: h_s, unit: mm, min: 0, default: 0, mention: false, leeway: 0.5,
     also: [Seitenversatz],
     instead_of: [angle, angles, slopes, yaws]}
  max_offset: {title: Largest offset in height, symbol: h_max, unit: mm, min: 0, leeway: 0.5, instead_of: [max_angle]}

functions:
  has_offset: {of: [], formula: given(offset) or given(side_offset)}

values:
  total_offset: {title: Whole offset, symbol: h, unit: mm, when: has_offset(), formula: sqrt(offset^2 + side_offset^2)}
  axial_run:
    title: Run between the joint centres along the axis
    symbol: l_a
    unit: mm
    cases:
      # Joints that would overlap get a run of 1 mm, so that they fail and do not count as unknown.
      - {when: given(distance), formula: "max(distance - 2 * joint.flange_to_joint, 1)"}
      - {when: has_offset(), formula: centre_length * cos(max(angle))}

examples:
  - given: {distance: 1200, offset: 180, max_offset: 260, joint.flange_to_joint: 85}
    expect: {angle: 9.91, max_angle: 14.17, length: 1215.61, travel: 16.70}
    tolerance: 0.01
    source: a run of 1030 mm; atan(180 / 1030), atan(260 / 1030), √(1030² + 180²) + 170, √(1030² + 260²) − √(1030² + 180²)
