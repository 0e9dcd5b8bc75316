title: Double joint of a steered axle
source: Klein 9
standalone: true
about: >
  Moving the joint's centre towards the fixed bearing makes it run evenly at one steering angle; 32 to 35° gives the
  most even running over the whole range. Steering draws the sliding shaft in, and offset crosses add a stroke twice a turn.

inputs:
  double_joint.joint_distance: {title: Distance between the two joints, symbol: l_1, unit: mm, above: 0}
  double_joint.sync_angle:
    {title: Angle of even running, symbol: β_0, unit: °, min: 0, below: 90, also: [Gleichlaufwinkel]}
  double_joint.angle: {title: Steering angle, symbol: β, unit: °, min: 0, below: 90, also: [Beugungswinkel]}
  double_joint.cross_offset: {title: Offset of each cross, symbol: Δl, unit: mm, min: 0, default: 0}

functions:
  part_angle: {of: [l], formula: asin((1/2 + centre_offset / l) * sin(double_joint.angle))}
  shift: {of: [l, part], formula: l * (sin(90 + double_joint.angle / 2 - part) / cos(double_joint.angle / 2) - 1)}

values:
  centre_offset:
    title: Offset of the centre towards the fixed bearing
    symbol: y
    unit: mm
    formula: double_joint.joint_distance / 2 * (1 / cos(double_joint.sync_angle / 2) - 1)
  short_distance:
    title: Distance between the inner pins
    symbol: l_1k
    unit: mm
    formula: double_joint.joint_distance - 2 * double_joint.cross_offset
  input_angle: {title: Angle of the input joint, symbol: β_2, unit: °, formula: part_angle(double_joint.joint_distance)}
  short_input_angle: {title: Angle of the input joint at 90°, symbol: β_2k, unit: °, formula: part_angle(short_distance)}
  axial_travel: {title: Axial travel, symbol: X, unit: mm, formula: "shift(double_joint.joint_distance, input_angle)"}
  short_travel: {title: Axial travel at 90°, symbol: X′, unit: mm, formula: "shift(short_distance, short_input_angle)"}
  stroke: {title: Stroke twice a turn, symbol: ΔX, unit: mm, formula: axial_travel - short_travel}
  centre_shift_in:
    title: Shift of the centre on the input side
    symbol: e_max
    unit: mm
    formula: (double_joint.cross_offset + stroke) * sin(short_input_angle)
  centre_shift_out:
    title: Shift of the centre on the output side
    symbol: e_min
    unit: mm
    formula: double_joint.cross_offset * sin(double_joint.angle - short_input_angle)

calc:
  inputs: [double_joint.joint_distance, double_joint.sync_angle, double_joint.angle, double_joint.cross_offset]
  outputs: [centre_offset, axial_travel, stroke, centre_shift_in, centre_shift_out]
  requires:
    short_distance > 0: cross_offset must be less than half of joint_distance.

examples:
  - given: {double_joint.joint_distance: 1, double_joint.sync_angle: 32, double_joint.angle: 40, double_joint.cross_offset: 0.1}
    expect: {axial_travel: 0.0641, short_travel: 0.0513}
    tolerance: 0.0001
    source: Klein 9.1, 9.2
  - given: {double_joint.joint_distance: 1, double_joint.sync_angle: 32, double_joint.angle: 48, double_joint.cross_offset: 0.1}
    expect: {axial_travel: 0.0944, short_travel: 0.0756}
    tolerance: 0.0001
    source: Klein 9.1, 9.2
