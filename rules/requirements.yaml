title: Requirements for any make
source: Klein 8.1
about: >
  What any maker's joint must offer for the duty, with the rating in each maker's convention. A joint with just these
  figures passes their rules. With an offset, they hold for joints about as long as the one that is shown.

functions:
  # Other makers apply at most this factor to an engine.
  makers_factor: {of: [], formula: 1.3}

values:
  required_spicer_torque:
    {title: Required torque for 5000 h at 100 rpm and 3°, symbol: M_Sperf, unit: Nm, formula: required_rating / spicer_rating(1)}
  required_jb_torque:
    {title: Required torque for 5000 h at 10 rpm and 3°, symbol: M_JBerf, unit: Nm, formula: required_rating / jb_rating(1)}
  required_gwb_factor:
    {title: Required bearing capacity factor Lc, symbol: L_cerf, formula: (required_rating / gwb_rating(1))^(10/3)}
  required_speed_angle:
    {title: Required speed × angle, symbol: nβ_erf, unit: rpm·°, source: Klein 8.6,
     formula: top_speed_angle() / (1 + options.allowance)}
  required_angle: {title: Required joint angle, symbol: β_erf, unit: °, source: data sheet, formula: steepest_angle()}
  required_pulsating_torque:
    {title: Required pulsating torque, symbol: M_pulerf, unit: Nm, when: load == 'pulsating', formula: fatigue_demand}
  required_reversing_torque:
    {title: Required reversing torque, symbol: M_reverf, unit: Nm, when: load == 'reversing', formula: fatigue_demand}

advice:
  - when: has(required_rating) and is_piston_engine() and not given(shock_factor) and shock_factor > makers_factor()
    text: >-
      The ratings for other makes hold Klein's shock factor of {shock_factor}. That is harder than the 1.2 to
      {makers_factor()} which those makers apply to an engine.

# A joint's field, and the value that it must at least have.
at_least:
  rating: required_rating
  spicer_torque: required_spicer_torque
  jb_torque: required_jb_torque
  gwb_factor: required_gwb_factor
  max_torque: working_demand
  limit_torque: tube_torque
  pulsating_torque: required_pulsating_torque
  reversing_torque: required_reversing_torque
  max_speed: top_speed
  max_speed_angle: required_speed_angle
  max_angle: required_angle
  slip: travel
at_most:
  min_length: room_per_section
  swing_diameter: limits.swing_diameter
