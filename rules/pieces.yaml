title: Pieces to order
source: geometry
about: >
  Each intermediate shaft is as long as its span, and the sliding shaft as its span and both flange yokes. With a bare
  angle a line is straight and its end joints take the angle; an even number of sections then needs one crossed, or
  the end joints add up. The middle joints need 1° to keep their needles rolling.

values:
  slides: {title: Whether the section slides, symbol: σ_k, formula: 1 if position(sections) == sections else 0}
  piece_span:
    title: Span
    symbol: s_k
    unit: mm
    formula: spans if given(spans) else (sliding_span if slides == 1 else equal_span())
  extended_span: {title: Span when fully extended, symbol: s_kmax, unit: mm, formula: piece_span + slides * further_travel()}
  piece_length: {title: Length of the piece, symbol: L_p, unit: mm, formula: piece_span + slides * 2 * joint.flange_to_joint}
  piece_compressed:
    {title: Length to order, symbol: L_pz, unit: mm, formula: compressed_length - intermediate_length if slides == 1 else piece_span}
  piece_phasing:
    title: Turn of the rear yoke against the front yoke
    symbol: φ_p
    unit: °
    cases:
      - {when: given(phases), formula: phases}
      - {formula: 90 if position(sections) == 1 and (-1)^sections == 1 else 0}
  piece_critical_speed:
    {title: Critical speed of the span, symbol: n_kk, unit: rpm, source: Klein 8.4, formula: critical_for(extended_span)}
  piece_mass:
    title: Mass of the piece
    symbol: m_k
    unit: kg
    formula: >
      joint.mass + times(max(0, piece_length - joint.min_length) / 1000, tube_mass) if slides == 1
      else joint.section_mass + tube_mass * piece_span / 1000
  piece_unbalance:
    {title: Permitted unbalance per side of the piece, symbol: u_k, unit: g, source: Klein 8.5, formula: unbalance_of(piece_mass)}
  end_mass:
    title: Mass that each machine carries
    symbol: m_end
    unit: kg
    formula: max(first(piece_mass), last(piece_mass)) / 2 if has(length) else mass / 2
  bearing_offset:
    title: Offset of the centre bearings that gives the middle joints their least angle
    symbol: h_L
    unit: mm
    when: not given(angles) and sections > 1
    formula: free_length * tan(least_angle()) / min(sections, 3)

advice:
  - when: not given(angles) and sections == 2
    explains: min_angle
    text: >-
      In a straight line the middle joint barely moves. Set the centre bearing {bearing_offset} off the line. That also
      changes the end angles, so check the line with slopes.
  - when: not given(angles) and sections > 2
    explains: min_angle
    text: >-
      In a straight line the middle joints barely move. Set the centre bearings {bearing_offset} off the line, to
      alternate sides. That also changes the end angles, so check the line with slopes.

examples:
  - given: {length: 5000, sections: 2, joint.flange_to_joint: 85, joint.min_length: 590, joint.slip: 80}
    expect: {piece_length: 2415, piece_phasing: 90, sliding_span: 2415, compressed_length: 4973.33}
    tolerance: 0.01
    source: (5000 − 170) / 2, and 2415 + 2585 − 80 / 3
