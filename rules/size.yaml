title: Mass, cost and room
source: data sheet
about: >
  The search takes the lowest cost. The tube is paid for by the length to order, in whole mm, so that one order has one
  price. Without a length there is one section and no extra tube.

inputs:
  limits.swing_diameter: {title: Most swing diameter, symbol: D_room, unit: mm, above: 0, harder: down, also: [Rotationsdurchmesser],
                          is_requirement: true}
  limits.mass: {title: Most mass, symbol: m_max, unit: kg, above: 0, harder: down, also: [Masse, Gewicht], is_requirement: true}

functions:
  so_far_as_known: {of: [x], formula: x if given(x) else joint.swing_diameter}
  # None of a thing, or any amount of a free one, adds nothing, even where the other factor is unknown.
  times: {of: [amount, each], formula: amount * each if amount > 0 and each > 0 else 0}
  widest_but_output:
    {of: [], formula: "max(joint.swing_diameter, so_far_as_known(flange.diameter), so_far_as_known(tube.outer_diameter))"}
  cost_but_flanges:
    of: []
    formula: >
      joint.price + times(billed_tube, tube.price) + times(sections - 1, joint.section_price) + profile.price
      + coating.price

values:
  extra_tube:
    title: Tube beyond the shortest length
    symbol: l_x
    unit: m
    cases:
      - {when: has(length), formula: "max(0, length - joint.min_length) / 1000"}
      - {formula: 0, assumed: "no length, so mass and cost are those of the shortest shaft"}
  billed_tube:
    title: Tube that is paid for
    symbol: l_b
    unit: m
    cases:
      - when: has(length) and (given(compressed_length) or given(joint.slip))
        formula: max(0, round(compressed_length) - joint.min_length) / 1000
      - formula: extra_tube
  swing_diameter:
    title: Swing diameter
    symbol: D_rot
    unit: mm
    cases:
      - {when: given(ends), formula: "max(widest_but_output(), so_far_as_known(output_flange.diameter))"}
      - {formula: widest_but_output()}
  mass:
    title: Mass
    symbol: m
    unit: kg
    above: 0
    formula: joint.mass + times(extra_tube, tube_mass) + times(sections - 1, joint.section_mass)
  cost:
    title: Cost
    symbol: c
    source: catalogue
    # Each term is one line of the quotation, and reads one price.
    cases:
      - {when: given(ends), formula: cost_but_flanges() + flange.price + output_flange.price}
      - {formula: cost_but_flanges() + 2 * flange.price}

rules:
  swing_diameter:
    title: Swing diameter
    unit: mm
    demand: swing_diameter
    capacity: limits.swing_diameter
    remedy: Make room for a larger joint.
  mass: {title: Mass, unit: kg, demand: mass, capacity: limits.mass, remedy: Shorten the shaft or allow more mass.}

examples:
  - given:
      length: 2590
      sections: 2
      joint.min_length: 590
      joint.price: 410
      joint.section_price: 260
      tube.price: 38
      profile.price: 55
      coating.price: 5
      flange.price: 20
    expect: {cost: 846}
    source: 410 + 2 × 38 + 260 + 55 + 5 + 2 × 20
