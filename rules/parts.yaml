title: Parts
source: catalogue
about: >
  What a catalogue can say of a part. A value that it leaves out is unknown, unless a formula stands here.

inputs:
  sections: {title: Number of spans, symbol: z, kind: integer, min: 1, default: 1, level: none}

  joint.rating:
    title: Bearing rating
    symbol: T
    unit: Nm
    above: 0
    also: [Gelenktragzahl, Tragzahl, Gelenkleistungsfaktor, T]
    asked_as: a rating of
    source: Klein 8.1
    harder: down
    instead_of: [joint.rated_torque, joint.rated_life, joint.rated_speed, joint.rated_angle, joint.spicer_torque,
                 joint.jb_torque, joint.gwb_factor]
    cases:
      - when: given(joint.rated_torque)
        formula: rating_for(joint.rated_torque, joint.rated_life, joint.rated_speed, at_least_3(joint.rated_angle))
      - when: given(joint.spicer_torque)
        formula: spicer_rating(joint.spicer_torque)
      - when: given(joint.jb_torque)
        formula: jb_rating(joint.jb_torque)
      - when: given(joint.gwb_factor)
        formula: gwb_rating(joint.gwb_factor)
        assumed: the rating follows from GWB's factor Lc by a second-hand relation, not seen in Dana's own catalogue
  joint.rated_torque: {title: Torque that the maker rates the bearings for, symbol: M_r, unit: Nm, above: 0, harder: down}
  joint.rated_life: {title: Life at the rated torque, symbol: L_r, unit: h, above: 0, harder: down}
  joint.rated_speed: {title: Speed at the rated torque, symbol: n_r, unit: rpm, above: 0, harder: down}
  joint.rated_angle: {title: Angle at the rated torque, symbol: β_r, unit: °, min: 0, below: 90, harder: down}
  joint.spicer_torque:
    {title: Torque for 5000 h at 100 rpm and 3° (Spicer style), symbol: M_Sp, unit: Nm, above: 0, harder: down,
     instead_of: [joint.rated_torque, joint.rated_life, joint.rated_speed, joint.rated_angle, joint.jb_torque,
                  joint.gwb_factor]}
  joint.jb_torque:
    {title: Torque for 5000 h at 10 rpm and 3° (JB/T 5513), symbol: M_JB, unit: Nm, above: 0, harder: down,
     instead_of: [joint.rated_torque, joint.rated_life, joint.rated_speed, joint.rated_angle, joint.gwb_factor]}
  joint.gwb_factor:
    {title: Bearing capacity factor Lc (Dana GWB), symbol: L_c, above: 0, also: [Lc], harder: down,
     instead_of: [joint.rated_torque, joint.rated_life, joint.rated_speed, joint.rated_angle]}
  joint.max_torque:
    title: Largest working torque
    symbol: M_max
    unit: Nm
    above: 0
    also: [max Drehmoment, Mmax]
    asked_as: a working torque of
    harder: down
    source: Klein 8.2
    default: joint.limit_torque / limit_factor()
    assumed: the catalogue gives no max_torque, so it is taken from the limit torque
  joint.limit_torque:
    {title: Limit torque, symbol: M_FG, unit: Nm, above: 0, harder: down, also: [Funktionsgrenzmoment, Grenzmoment, MFG, limiting torque],
     asked_as: a limit torque of}
  joint.reversing_torque:
    {title: Fatigue torque under reversing load, symbol: M_rev, unit: Nm, above: 0, harder: down, also: [Wechselmoment, alternating torque],
     asked_as: a reversing torque of}
  joint.pulsating_torque:
    {title: Fatigue torque under pulsating load, symbol: M_pul, unit: Nm, above: 0, harder: down, also: [Schwellmoment],
     asked_as: a pulsating torque of}
  joint.max_speed:
    {title: Permitted speed, symbol: n_perm, unit: rpm, above: 0, harder: down, also: [Höchstdrehzahl, max Drehzahl, nmax]}
  joint.max_speed_angle:
    {title: Permitted speed × angle, symbol: nβ_perm, unit: rpm·°, above: 0, harder: down, also: [n x β, n × β]}
  joint.max_angle:
    {title: Permitted angle, symbol: β_perm, unit: °, above: 0, below: 90, harder: down,
     also: [max Beugungswinkel, max Winkel, βmax]}
  joint.swing_diameter: {title: Swing diameter, symbol: D_swing, unit: mm, above: 0, harder: up, also: [Rotationsdurchmesser],
                         asked_as: a swing diameter of at most}
  joint.flange_to_joint:
    title: Flange face to joint centre
    symbol: l_m
    unit: mm
    min: 0
    default: 0
    assumed: flange_to_joint is not known, so the joints are taken to sit at the flanges
    mention: true
  joint.min_length: {title: Shortest compressed length, symbol: L_min, unit: mm, above: 0, also: [Mindestlänge],
                     asked_as: a length of at most}
  joint.slip: {title: Slip, symbol: L_s, unit: mm, min: 0, harder: down, also: [Längenausgleich], asked_as: a slip of}
  joint.mass: {title: Mass at the shortest length, symbol: m_0, unit: kg, above: 0, harder: up, also: [Masse, Gewicht, weight]}
  joint.section_mass: {title: Mass of a further section, symbol: m_z, unit: kg, min: 0, harder: up}
  joint.inertia:
    {title: Inertia of the middle part at the shortest length, symbol: J_0, unit: kg·m², above: 0,
     harder: up, also: [Massenträgheitsmoment]}
  joint.price: {title: Price at the shortest length, symbol: c_joint, kind: money, min: 0, also: [Preis]}
  joint.section_price: {title: Price of a further section, symbol: c_z, kind: money, min: 0}
  joint.article: &article {title: Article number, kind: text, also: [Artikel, Artikelnummer, article number]}
  joint.section_article: {title: Article number of a further section, kind: text}

  tube.outer_diameter:
    {title: Outer diameter, symbol: D, unit: mm, above: 0, also: [Außendurchmesser, Durchmesser, diameter]}
  tube.wall:
    title: Wall (half the diameter for a solid bar)
    symbol: t
    unit: mm
    above: 0
    also: [Wandstärke, Wand]
    when: given(tube.bore) and tube.bore < tube.outer_diameter
    formula: (tube.outer_diameter - tube.bore) / 2
  tube.bore:
    {title: Inside diameter, symbol: d_i, unit: mm, min: 0, instead_of: [tube.wall], printed_beside: true,
     also: [inner diameter, inside diameter, Innendurchmesser]}
  # Yield strength (MPa), modulus and shear modulus (GPa), density (kg/m³). docs/catalogue.md has the sources.
  tube.material:
    title: Material
    also: [Werkstoff]
    gives: [tube.yield_strength, tube.modulus, tube.shear_modulus, tube.density]
    rows:
      # The strength of 4130 depends on its heat treatment, so the bare name stands for any steel.
      - choices: {steel: [Stahl, carbon steel, chromoly, chrome-moly, cromoly, CrMo, 25CrMo4, "4130", AISI 4130,
                          4130 steel, 4130 chromoly]}
        figures: [~, ~, ~, ~]
        source: any steel
      - {choices: {e355-n: [E355+N]}, figures: [355, 210, 81, 7850], source: "EN 10305-1, minimum"}
      - {choices: {e355-sr: [E355+SR]}, figures: [450, 210, 81, 7850], source: "EN 10305-1, minimum"}
      - {choices: {e235-n: [E235+N]}, figures: [235, 210, 81, 7850], source: "EN 10305-1, minimum"}
      - {choices: {dom-st52: []}, figures: [517, ~, ~, ~], source: "ASTM A513 type 5, a supplier's figure"}
      - {choices: {dom-1020: []}, figures: [414, 200, ~, 7833], source: "ASTM A513 type 5, a supplier's figure"}
      - {choices: {dom-1020-sr: []}, figures: [379, 200, ~, 7833], source: "ASTM A513 type 5, minimum"}
      - {choices: {dom-1026: []}, figures: [517, 200, ~, 7833], source: "ASTM A513 type 5, a supplier's figure"}
      - {choices: {dom-1026-sr: []}, figures: [448, 200, ~, 7833], source: "ASTM A513 type 5, minimum"}
      - {choices: {4130-n: []}, figures: [435, 205, 80, 7850], source: "AISI 4130 normalised, typical"}
      - choices: {6061-t6: []}
        figures: [276, 68.9, 26, 2700]
        source: typical; not valid beside a weld
        note: This is the strength of 6061-T6 away from any weld, and welding halves it. For a welded tube, write aluminium.
      - choices: {6061-t6-welded: [aluminium, aluminum, alu]}
        figures: [138, 68.9, 26, 2700]
        source: aluminium 6061-T6 as welded, typical
      - choices: {"304": [stainless, stainless steel, Edelstahl]}
        figures: [215, 193, 75, 8000]
        source: AISI 304, typical; the shear modulus from Poisson's ratio
      - choices: {carbon: [carbon fibre, carbon fiber, CFRP, CFK, Kohlefaser]}
        figures: [~, ~, ~, ~]
        source: the figures depend on the fibre and its lay-up
        needs: [tube.modulus, tube.density]
  tube.yield_strength:
    title: Yield strength
    symbol: R_e
    unit: MPa
    min: 10
    max: 5000
    also: [Streckgrenze]
    harder: down
    cases:
      - {when: is_steel(), formula: 414, assumed: the tube is cold-drawn steel}
  tube.limit_torque:
    title: Torque at which the tube yields or buckles
    symbol: M_tube
    unit: Nm
    above: 0
    source: classical torsion
    harder: down
    holds_for: [tube.outer_diameter, tube.wall, tube.bore, tube.material, tube.yield_strength]
    absent: [{when: has(tube_torque), text: the strength of the tube follows from its size and material}]
    reported: true
    formula: section_modulus * min(shear_yield, buckling_stress) / 1000
  tube.density:
    {title: Density, symbol: ρ, unit: kg/m³, min: 100, max: 30000, also: [Dichte], default: 7850,
     assumed: the tube is steel}
  # A tube that is lighter or softer than steel must not borrow the stiffness of steel.
  tube.modulus:
    title: Modulus of elasticity
    symbol: E
    unit: GPa
    above: 0
    max: 1500
    also: [E-Modul, Elastizitätsmodul]
    cases:
      - {when: tube.density >= 7600, formula: 210, assumed: the tube is steel}
  tube.shear_modulus:
    title: Shear modulus
    symbol: G
    unit: GPa
    above: 0
    max: 1000
    also: [Schubmodul]
    cases:
      - {when: is_steel(), formula: 81.4, assumed: the tube is steel}
  tube.price:
    {title: Price per metre, symbol: c_tube, kind: money, min: 0, priced_per: m,
     also: [Preis, price per m, price per metre, price per meter]}
  tube.article: *article

  profile.pitch_cos: {title: Pitch diameter × cos of the pressure angle, symbol: d_c, unit: mm, above: 0, harder: down}
  profile.overlap: {title: Least overlap of the splines, symbol: C_min, unit: mm, above: 0, harder: down, also: [Profilüberdeckung]}
  profile.price: {title: Price, symbol: c_profile, kind: money, min: 0, also: [Preis]}

  profile.article: *article
  coating.friction: {title: Friction coefficient, symbol: μ, above: 0, max: 1, harder: up, also: [Reibwert, Reibungskoeffizient]}
  coating.price: {title: Price, symbol: c_coating, kind: money, min: 0, also: [Preis]}

  coating.article: *article
  flange.diameter: {title: Flange diameter, symbol: D_flange, unit: mm, above: 0, harder: up, also: [Durchmesser]}
  flange.bolt_circle: {title: Bolt circle, symbol: D_bolts, unit: mm, above: 0, harder: down, also: [Lochkreis]}
  flange.spigot: {title: Spigot diameter, symbol: D_spigot, unit: mm, above: 0, also: [Zentrierung]}
  flange.holes: {title: Number of holes, symbol: z_holes, kind: integer, min: 1, harder: down}
  flange.hole_diameter: {title: Hole diameter, symbol: d_hole, unit: mm, above: 0}
  flange.thickness: {title: Thickness of the flange, symbol: t_flange, unit: mm, above: 0}
  flange.spigot_depth: {title: Depth of the spigot, symbol: t_spigot, unit: mm, above: 0}
  flange.key_width: {title: Width of the face key, symbol: b_key, unit: mm, above: 0}
  flange.bolt_size: {title: "Metric thread of the bolts, 12 for M12", symbol: d_bolt, unit: mm, above: 0, harder: up}
  flange.tightening_torque:
    # Bolts of one grade are tightened to one stress.
    {title: Tightening torque of the bolts, symbol: M_bolt, unit: Nm, above: 0, harder: down,
     shrinks_with: {flange.bolt_size: 3}}
  flange.max_torque:
    {title: Largest torque of the flange connection, symbol: M_flange, unit: Nm, above: 0, harder: down,
     also: [max Drehmoment], absent: [{when: has(load_torque) and holds_by_friction(), text: the flange holds by friction}]}
  flange.friction:
    title: Friction between the flange faces
    symbol: μ_F
    above: 0
    max: 1
    also: [Reibwert]
    harder: down
    default: 0.15
    assumed: the flange faces are dry steel
    default_is_estimate: true
  flange.price: {title: Price of one flange, symbol: c_flange, kind: money, min: 0, also: [Preis]}

  flange.article: *article
functions:
  spicer_rating: {of: [M], formula: "rating_for(M, 5000, 100, 3)"}
  jb_rating: {of: [M], formula: "rating_for(M, 5000, 10, 3)"}
  gwb_rating: {of: [Lc], formula: 8538 * Lc^0.3}
  bore_by_wall: {of: [], formula: tube.outer_diameter - 2 * tube.wall}
  has_tube_size: {of: [], formula: given(tube.outer_diameter) and (given(tube.wall) or given(tube.bore))}
  is_steel: {of: [], formula: tube.density >= 7600 and tube.modulus >= 190}
  # A size that lists no tube has the maker's own, for which the joint's torques stand as long as no length is added.
  has_tube: {of: [], formula: has(length) or given(tube.outer_diameter) or given(tube.limit_torque)}

requires:
  tube_bore >= 0: wall must be at most half the diameter, as in a solid bar, and bore less than the diameter.

values:
  tube_bore:
    title: Bore of the tube
    symbol: d
    unit: mm
    source: geometry
    # A data sheet may print both the wall and the bore. The thinner wall then counts.
    formula: max(bore_by_wall(), tube.bore) if given(tube.bore) else bore_by_wall()
  tube_mass:
    title: Mass of the tube per metre
    symbol: m′
    unit: kg/m
    source: geometry
    formula: tube.density * pi / 4 * (tube.outer_diameter^2 - tube_bore^2) / 1e6
  polar_moment:
    title: Polar second moment of the tube's area
    symbol: I_p
    unit: mm⁴
    source: geometry
    formula: pi / 32 * (tube.outer_diameter^4 - tube_bore^4)

examples:
  - given: {joint.jb_torque: 4500}
    expect: {joint.rating: 1372.5}
    tolerance: 0.2 %
    source: the rating of a JB/T 5513 size is 0.305 of its nominal torque
  - given: {tube.outer_diameter: 100, tube.wall: 5}
    expect: {tube_mass: 11.71}
    tolerance: 0.01
    source: π × 0.095 m × 0.005 m × 7850 kg/m³
