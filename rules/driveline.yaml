title: Drivelines of several joints
source: Dana, Meritor and Elbe guides
about: >
  Any line of joints runs exactly like one joint at the equivalent angle. In one plane its cosine is the product of the
  joints' cosines, each to the power of its sign: the first joint has +, and the sign flips across a shaft whose yokes
  are aligned. The signed squares are the trade's approximation of this for small angles.

inputs:
  angles: {title: Joint angles, example: 7; 6, symbol: β_j, unit: °, per: joint, min: 0, below: 90, step: 0.1, leeway: 0.5,
           instead_of: [angle], adjustable: never, is_list: true}
  slopes: {title: "Slopes along the driveline, down to the rear positive", example: 3; 7; 4, unit: °, min: -180, max: 180, also: [Neigungen],
           notation: slope, instead_of: [angle, angles], absent: [{when: given(bends), text: the line is level}],
           adjustable: never, is_list: true, structural: true}
  yaws: {title: "Directions seen from above, anticlockwise positive", unit: °, min: -180, max: 180,
         instead_of: [angle, angles], absent: [{when: given(bends), text: the line is straight when seen from above}],
         adjustable: never, is_list: true, structural: true}
  wrap:
    {title: Slope that the output gains under load, symbol: Δγ_w, unit: °, min: -30, max: 30, also: [Aufziehwinkel],
     absent: [{when: given(bends), text: the output keeps its slope under load}], adjustable: never, structural: true}
  phasing:
    title: Yokes of each section
    example: aligned; 22.5
    is_list: true
    choices: {aligned: [in phase, fluchtend], crossed: [gekreuzt]}
    unit: °
    min: -360
    max: 360
    absent: [{when: given(angles), text: the yokes of each section are aligned}]
  double_joints:
    title: "Which joints are centred double joints, counted from 1"
    is_list: true
    level: none
    kind: integer
    min: 1
    refused: >-
      no catalogue has a double joint, so none can be selected or checked.
      `cardan align` and `cardan calc driveline` take this key.
  bends: {title: Change of slope at each joint, level: none, symbol: Δγ, unit: °, per: joint}
  section_slopes: {title: Slope of each section, level: none, symbol: γ_k, unit: °, per: section}
  side_yaw: {title: Yaw of the sections from the side offset, level: none, symbol: ψ_s, unit: °}
  angles_at_rest: {title: Joint angles at rest, level: none, symbol: β_0j, unit: °, per: joint}
  turns_at_rest: {title: The turn of each joint's yokes at rest, level: none, symbol: θ_0j, unit: °, per: joint}
  steepest_cure:
    {title: Largest joint angle that a cure may bring, level: none, symbol: β_cure, unit: °, default: 15}
  joint_count: {title: Number of joints, level: none, symbol: z_j}
  phases: {title: Phase of each section, level: none, symbol: φ_k, unit: °, per: section}
  yoke_turns:
    {title: Phase ahead of each joint less the turn of its bend plane, level: none, symbol: θ, unit: °, per: joint}
  even_turns: {title: The same with the yoke offset, level: none, symbol: θ_0, unit: °, per: joint}
  signs: {title: Sign of each joint, level: none, symbol: σ, per: joint}
  bend_planes: {title: Turn of each joint's bend plane from the first, level: none, symbol: φ, unit: °, per: joint}

functions:
  least_angle: {of: [], formula: 1}
  most_difference: {of: [], formula: 1.5}
  pump_acceleration: {of: [], formula: 1000}
  usual_product: {of: [], formula: 17500}

values:
  signed_square: {title: Signed square of the angle, symbol: S_j, unit: °², formula: signs * angles^2}
  square_sum: {title: Sum of the signed squares, symbol: S, unit: °², formula: sum(signed_square)}
  equivalent_angle:
    {title: Equivalent angle, symbol: β_eq, unit: °, source: kinematics, formula: "through(angles, yoke_turns)"}
  equivalent_angle_at_rest:
    {title: Equivalent angle at rest, symbol: β_eqr, unit: °, source: kinematics, when: given(wrap),
     formula: "through(angles_at_rest, turns_at_rest)"}
  last_angle_at_rest: {title: Angle of the last joint at rest, symbol: β_0z, unit: °, when: given(wrap), formula: last(angles_at_rest)}
  output_speed_max:
    {title: Highest speed of the output, symbol: n_2max, unit: rpm, source: kinematics, formula: top_speed / cos(equivalent_angle)}
  output_speed_min:
    {title: Lowest speed of the output, symbol: n_2min, unit: rpm, source: kinematics, formula: top_speed * cos(equivalent_angle)}
  output_torque_max:
    {title: Highest torque of the output, symbol: M_omax, unit: Nm, source: kinematics, formula: load_torque / cos(equivalent_angle)}
  output_torque_min:
    {title: Lowest torque of the output, symbol: M_omin, unit: Nm, source: kinematics, formula: load_torque * cos(equivalent_angle)}
  output_lag:
    title: Lag of the output, each way
    symbol: Δφ
    unit: °
    source: kinematics
    formula: atan((1 - cos(equivalent_angle)) / (2 * sqrt(cos(equivalent_angle))))
  output_peak:
    {title: Turning angle of the output's largest acceleration, symbol: α_out, unit: °, source: Klein 8.6,
     formula: peak_of(unevenness_of(equivalent_angle))}
  output_acceleration:
    title: Acceleration of the output shaft
    symbol: ε_out
    unit: rad/s²
    source: Klein 8.6
    in_full_answer: true
    order: 101
    formula: acceleration_at(top_speed, equivalent_angle, output_peak)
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
    {title: Equivalent angle with the yokes as they are, symbol: β_eq0, unit: °, when: given(bend_planes), formula: equivalent_angle}
  equivalent_angle_with_offset:
    {title: Equivalent angle with the yoke offset, symbol: β_eq1, unit: °, source: kinematics, formula: "through(angles, even_turns)"}

warnings:
  min_angle:
    title: Smallest angle
    unit: °
    demand: least_angle()
    # With a bare angle a line is straight, so its middle joints work at 0°.
    capacity: min(min(angle), min(angles)) if given(angles) else (0 if sections > 1 else min(angle))
    remedy: A joint works at under {least_angle()}°, where its needles dent their tracks. Give it a little more angle.
    hints:
      - when: not given(angles) and sections > 1 and min(angle) < least_angle()
        text: The end joints need a little more angle too.
  angle_difference:
    title: Difference between joint angles
    unit: °
    when: given(angles) and joint_count == 2
    demand: max(angles) - min(angles)
    capacity: most_difference()
    of_uneven_running: true
    remedy: The two joints differ by more than {most_difference()}°. `cardan align` looks for a cure.
  equivalent_angle:
    title: Equivalent angle
    unit: °
    demand: equivalent_angle
    capacity: 3
    of_uneven_running: true
    give: angles
    remedy: The line runs as unevenly as one joint at {equivalent_angle}. `cardan align` looks for a cure.
  usual_speed_angle:
    title: Speed × angle that makers allow
    source: Spicer
    unit: rpm·°
    when: not given(joint.max_speed_angle)
    in_place_of: speed_angle
    demand: top_speed_angle()
    capacity: usual_product()
    remedy: Makers allow about {usual_product()} rpm·° at one joint, even where the angles cancel.
  lone_joint:
    title: Single joint opposite a double joint
    unit: °
    standalone: true
    # A double joint counts as two, so only such a shaft has three joints in one section.
    when: given(angles) and joint_count == 3 and sections == 1
    demand: equivalent_angle
    capacity: most_difference()
    of_uneven_running: true
    remedy: >-
      A double joint runs evenly by itself, so nothing cancels the single joint. Point the flange at that end (on an
      axle, the pinion) along the shaft, but for the {least_angle()}° that keeps its needles turning.
  middle_acceleration:
    title: Acceleration that pump makers allow
    unit: rad/s²
    standalone: true
    demand: acceleration
    capacity: pump_acceleration()
    remedy: Pump makers limit the middle part to {pump_acceleration()} rad/s², even where the angles cancel.

advice:
  - when: abs(wrap) >= 0
    text: >-
      The line is judged under load, where the output has gained {wrap}. At rest its last joint works at
      {last_angle_at_rest}, and the line runs like one joint at {equivalent_angle_at_rest}.
  - when: coasts()
    text: The vehicle also coasts, so angle, speed × angle and inertia take the harder of the two lines.
  - when: side_yaw >= 0
    text: The side offset gives each section a yaw of {side_yaw}.
  - when: given(bend_planes)
    text: The joints bend in different planes. With the yoke offset the equivalent angle is {equivalent_angle_with_offset}.
  - when: given(bend_planes) and given(bearings.spacing) and arrangement == 'W'
    text: Joints that bend in different planes are neither Z nor W. The bearing forces are those of W, the larger.

calc:
  inputs: [angle: angles, angles, slopes, yaws, phasing, double_joints, wrap, side_offset, centre_length, speed, torque, power]
  outputs:
    [equivalent_angle, output_speed_max, output_speed_min, output_torque_max, output_torque_min, output_lag,
     output_acceleration, acceleration, equivalent_angle_at_rest, yoke_offset, equivalent_angle_with_offset, equivalent_angle_without_offset]

examples:
  - given: {angles: [5, 4, 3, 2], phasing: [crossed, aligned, aligned], speed: 2500}
    expect: {equivalent_angle: 6.00, output_acceleration: 749}
    tolerance: 0.5 %
    source: PSS.DriveshaftCalculations, calibration, in the small-angle form
  - given: {angles: [20, 20], phasing: [crossed], speed: 500}
    expect: {output_speed_max: 566.24, output_speed_min: 441.5}
    tolerance: 0.02 %
    source: FOSSEE Theory of Machines companion, example 9.7
  - given: {slopes: [0, 2.5], yaws: [0, 2.15]}
    expect: {angle: 3.3}
    tolerance: 0.05
    source: Spicer driveline installation manual
