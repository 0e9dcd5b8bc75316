title: Flanges
source: friction of a bolted joint
about: >
  A flange without a face key carries the torque by the friction of its clamped faces. The clamping force of each bolt
  is its tightening torque over 0.17 times its diameter. The friction is an estimate, so only the working torque must
  not slip, and shocks and peaks above that raise a warning. A vehicle's design torque is a sizing figure, which the
  shaft need never carry, so there only a spectrum's torque must not slip. A maker's own torque for the flange goes
  before all this. It must bear the shocks, and may be exceeded by a rare peak as far as a joint's may.

functions:
  face_key: {of: [], formula: flange.key_width if given(flange.key_width) else 0}
  holds_by_friction:
    of: []
    formula: >
      face_key() == 0 and not given(flange.max_torque) and given(flange.holes) and given(flange.bolt_circle)
      and given(flange.bolt_size) and given(flange.tightening_torque)
  is_flange_known: {of: [], formula: given(flange.max_torque) or holds_by_friction()}
  is_flange_judged: {of: [], formula: is_flange_known() and (has(top_torque) or given(flange.max_torque))}

values:
  shock_torque:
    title: Largest torque with shocks
    symbol: M_sh
    unit: Nm
    cases:
      - {when: given(vehicle) and given(spectrum), formula: "max(design_torque, top_torque * torque_factor)"}
      - {when: given(vehicle), formula: design_torque}
      - {formula: top_torque * torque_factor}
  flange_slip_torque:
    title: Torque at which the flange slips
    symbol: M_slip
    unit: Nm
    when: holds_by_friction()
    formula: flange.friction * flange.holes * flange.tightening_torque / (0.17 * flange.bolt_size) * flange.bolt_circle / 2
  traction_torque:
    title: Torque that the engine can send and the wheels can hold
    symbol: M_tr
    unit: Nm
    formula: min(engine_part, wheel_part) if wheel_part > 0 else engine_part
  slipping_demand:
    title: Largest torque that could make the flange slip
    symbol: M_Fmax
    unit: Nm
    when: holds_by_friction()
    formula: max(optional(top_torque * torque_factor), optional(peak_torque), optional(traction_torque))
  flange_demand:
    title: Torque that the flange must carry
    symbol: M_Ferf
    unit: Nm
    when: is_flange_judged()
    formula: >
      top_torque if has(top_torque) and not given(flange.max_torque)
      else max(optional(shock_torque), optional(peak_torque / limit_factor()))
  flange_capacity:
    {title: Torque that the flange can carry, symbol: M_Fzul, unit: Nm, when: is_flange_judged(),
     formula: flange.max_torque if given(flange.max_torque) else flange_slip_torque}

rules:
  flange_torque:
    title: Flange torque
    unit: Nm
    when_skipped: name
    when: is_flange_judged()
    demand: flange_demand
    capacity: flange_capacity
    give: >-
      flange.max_torque, or for a flange without a face key a working torque and its holes, bolt_circle, bolt_size and
      tightening_torque
    remedy: Use a larger flange, stronger bolts or a face key.

warnings:
  flange_slip:
    title: Slip of the flange under shocks
    unit: Nm
    when: holds_by_friction()
    demand: slipping_demand
    capacity: flange_slip_torque
    remedy: >-
      Shocks of {slipping_demand} exceed the {flange_slip_torque} that the flange carries by friction. Ask for a face key,
      cross serrations or fitted bolts.

examples:
  - given: {flange.holes: 8, flange.bolt_size: 16, flange.tightening_torque: 270, flange.bolt_circle: 196}
    expect: {flange_slip_torque: 11674}
    tolerance: 1
    source: 8 bolts of 270 Nm / (0.17 × 0.016 m) = 99,265 N each; × 0.15 × 0.098 m
