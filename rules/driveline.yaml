title: Drivelines of several joints
source: Dana, Meritor and Elbe guides
about: >
  The first joint has the sign +. The sign flips across a shaft whose yokes are aligned and stays across a crossed
  one. The equivalent angle is that of the single joint that would run as unevenly as the whole line.

inputs:
  angles: {title: Joint angles, example: 7; 6, symbol: β_j, unit: °, per: joint, min: 0, below: 90, step: 0.1}
  slopes: {title: "Slopes along the driveline, down to the rear positive", example: 3; 7; 4, unit: °, min: -180, max: 180, also: [Neigungen]}
  yaws: {title: "Directions seen from above, anticlockwise positive", unit: °, min: -180, max: 180}
  phasing: {title: Yokes of each section, example: aligned; crossed, choices: {aligned: [in phase], crossed: [gekreuzt]}}
  signs: {title: Sign of each joint, level: none, symbol: σ, per: joint}
  bend_planes: {title: Turn of each joint's bend plane from the first, level: none, symbol: φ, unit: °, per: joint}

values:
  signed_square: {title: Signed square of the angle, symbol: S_j, unit: °², formula: signs * angles^2}
  square_sum: {title: Sum of the signed squares, symbol: S, unit: °², formula: sum(signed_square)}
  equivalent_angle: {title: Equivalent angle, symbol: β_eq, unit: °, formula: sqrt(abs(square_sum))}
  output_acceleration:
    title: Acceleration of the output shaft
    symbol: ε_out
    unit: rad/s²
    formula: omega(top_speed)^2 * sin(equivalent_angle)^2
  yoke_offset:
    title: Yoke offset from first to last joint, clockwise seen from the input
    symbol: φ_yoke
    unit: °
    source: geometry
    formula: last(bend_planes)
  squares_along:
    {title: Signed squares along the first plane, symbol: S_x, unit: °², source: geometry,
     formula: sum(signed_square * cos(2 * bend_planes))}
  squares_across:
    {title: Signed squares across the first plane, symbol: S_y, unit: °², source: geometry,
     formula: sum(signed_square * sin(2 * bend_planes))}
  equivalent_angle_without_offset:
    title: Equivalent angle if the yokes are not offset
    symbol: β_eq0
    unit: °
    source: geometry
    formula: (squares_along^2 + squares_across^2)^(1/4)

warnings:
  min_angle:
    title: Smallest angle
    unit: °
    demand: 1
    capacity: min(min(angle), min(angles)) if given(angles) else min(angle)
    remedy: A joint works at under 1°, where its needles dent their tracks. Give it a little more angle.
  angle_difference:
    title: Difference between joint angles
    unit: °
    demand: max(angles) - min(angles)
    capacity: 1.5
    remedy: Two joints differ by more than 1.5°. Tilt the axle or the machine to bring them closer.
  equivalent_angle:
    title: Equivalent angle
    unit: °
    demand: max(equivalent_angle, equivalent_angle_without_offset) if given(bend_planes) else equivalent_angle
    capacity: 3
    give: angles
    remedy: The joints leave more than 3° uncancelled, so the output runs unevenly. Change the angles or the phasing.

advice:
  - when: not given(angles) and sections >= 2
    text: With a centre bearing, equal angles no longer cancel by themselves. Give angles or slopes to check the line.
  - when: given(bend_planes)
    text: The joints bend in different planes. The line runs as evenly as equivalent_angle says only with the yoke offset.
  - when: given(bend_planes) and given(bearings.spacing) and arrangement == 'W'
    text: Joints that bend in different planes are neither Z nor W. The bearing forces are those of W, the larger.

calc:
  inputs: [angles, slopes, yaws, phasing, speed]
  outputs: [equivalent_angle, output_acceleration, yoke_offset, equivalent_angle_without_offset]

examples:
  - given: {angles: [5, 4, 3, 2], phasing: [crossed, aligned, aligned], speed: 2500}
    expect: {equivalent_angle: 6.00, output_acceleration: 749}
    tolerance: 0.2 %
    source: PSS.DriveshaftCalculations, calibration
  - given: {slopes: [0, 2.5], yaws: [0, 2.15]}
    expect: {angle: 3.3}
    tolerance: 0.05
    source: Spicer driveline installation manual
