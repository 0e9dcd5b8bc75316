title: Bearing life
source: Klein 8.1
about: >
  The needle bearings of the joints set the life. Nine shafts in ten reach it; the mean is five times as long.
  A class at rest or without torque does no damage. The life reached does not depend on the life that is required.
  A duty at speed 0 only holds its torque, so its life is left out.

inputs:
  life:
    {title: Required life, symbol: L_h, unit: h, above: 0, leeway: 0.5, harder: up, every_drive: true,
     also: [Lebensdauer, Lh, required life], headroom: false, is_requirement: true}
  options.waive: {title: Rules to leave out, choices: {life: [Lebensdauer]}, example: life, enquiry: never,
                  is_list: true, makes_provisional: "sized by strength alone: the bearing life is waived"}
  holding: {title: The shaft only holds a torque, level: none, kind: flag}

functions:
  least_for_life: {of: [], formula: 3}
  at_least_3: {of: [b], formula: "max(b, least_for_life())"}
  rating_for:
    of: [M, L, n, b]
    formula: M / (2 * cos(b)) * (L * n * b / (46.8 * 16667))^0.3
  rated_hours: {of: [], formula: life if given(life) else reference_life}
  life_with: {of: [needed], formula: rated_hours() * (joint.rating / needed)^(10/3)}
  rating_for_hours:
    of: []
    formula: >
      total_damage^0.3 if given(spectrum) else max(rating_for(torque * shock_factor, rated_hours(), speed, life_angle))

values:
  life_angle: {title: Angle for the life, symbol: β_L, unit: °, when: has(torque) and has(speed), formula: at_least_3(angle)}
  reference_life:
    {title: Life to reckon with where none is required, symbol: L_0, unit: h, when: not given(life) and has(life_angle),
     formula: 1000}
  total_share: {title: Sum of the shares, symbol: q_sum, unit: "%", when: given(spectrum), formula: sum(share)}
  time_share: {title: Fraction of the time, symbol: q_i, formula: share / total_share}
  class_rating:
    title: Rating that a class alone would need
    symbol: T_i
    unit: Nm
    when: given(spectrum)
    formula: rating_for(torque * shock_factor, rated_hours(), speed, life_angle)
  class_damage: {title: Damage of a class, symbol: D_i, formula: time_share * class_rating^(10/3)}
  total_damage: {title: Damage of all classes, symbol: D_sum, formula: sum(class_damage)}
  required_rating:
    title: Required rating
    symbol: T_erf
    unit: Nm
    when: given(life)
    formula: rating_for_hours()
  reference_rating:
    {title: Rating that this life would need, symbol: T_0, unit: Nm, when: not given(life), formula: rating_for_hours()}
  life_reached:
    title: Life reached
    symbol: L_reached
    unit: h
    harder: down
    formula: life_with(required_rating) if given(life) else life_with(reference_rating)
  class_life: {title: Life in a class alone, symbol: L_i, unit: h, formula: life_with(class_rating)}
  damage_share: {title: Share of the damage, symbol: p_i, unit: "%", formula: 100 * class_damage / total_damage}

rules:
  life:
    title: Bearing life
    unit: Nm
    when_skipped: explain
    required_for: drive
    demand: required_rating
    capacity: joint.rating
    essential: true
    governed_by: class_damage
    give: life, and for a vehicle a spectrum
    remedy: Use a larger joint.
    hints:
      - {when: max(angle) > least_for_life(), text: A smaller angle also helps.}
      - {when: coupling_helps(), text: A flexible coupling lowers the shock factor.}

calc:
  inputs: [torque, power, speed, angle, life, joint.rating, driver, cylinders, flexible_coupling, shock_factor]
  outputs: [required_rating, life_reached]
  any_of: [required_rating, life_reached]

examples:
  - given: {torque: 1000, speed: 1450, angle: 7, life: 2000, joint.rating: 1460}
    expect: {required_rating: 1339, life_reached: 2667}
    tolerance: 0.05 %
    source: Klein 8.1
