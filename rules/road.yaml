title: Road speed and tyres
source: geometry
about: The speed of a shaft that drives an axle. A loaded tyre rolls 3 % short of its circumference.

inputs:
  road: {title: Road, level: drive, kind: group, instead_of: [speed, spectrum], also: [Straße]}
  road.speed: {title: Road speed, level: drive, symbol: v_F, unit: km/h, above: 0, max: 1000, leeway: 0.15,
               harder: up, instead_of: [speed], also: [Geschwindigkeit], order: 4, no_bound_beside: [power]}
  road.tyre: {title: Tyre size, level: drive, kind: tyre, example: 265/70R17, also: [tire, Reifen],
              gives: [tyre_diameter]}
  road.wheel_radius:
    {title: Rolling radius, level: drive, symbol: R_F, unit: mm, min: 50, max: 5000, instead_of: [road.tyre],
     harder: down, also: [Rollradius], adjustable: never, no_bound_beside: [power]}
  road.wheel_diameter:
    {title: Outer diameter of the wheel, level: drive, symbol: D_F, unit: mm, min: 100, max: 10000, harder: down,
     instead_of: [road.tyre, road.wheel_radius], also: [Raddurchmesser], adjustable: never, no_bound_beside: [power]}
  road.axle_ratio: {title: Axle ratio, level: drive, symbol: i_F, notation: ratio, above: 0, max: 500, harder: up, also: [Achsübersetzung],
                    adjustable: never, no_bound_beside: [power]}
  tyre_width: {title: Width of the tyre, level: none, symbol: b_R, unit: mm}
  tyre_aspect: {title: Height of the tyre over its width, level: none, symbol: h_R, unit: "%"}
  rim_diameter: {title: Diameter of the rim, level: none, symbol: d_R, unit: mm}
  tyre_diameter:
    title: Diameter of the tyre
    level: none
    symbol: D_R
    unit: mm
    when: given(tyre_width)
    formula: 2 * tyre_width * tyre_aspect / 100 + rim_diameter

values:
  rolling_circumference:
    title: Rolling circumference
    symbol: U_R
    unit: mm
    cases:
      - {when: given(road.wheel_radius), formula: 2 * pi * road.wheel_radius}
      - {formula: 3.05 * (road.wheel_diameter if given(road.wheel_diameter) else tyre_diameter)}
  turns_per_road_speed:
    title: Speed of the shaft per road speed
    symbol: k_F
    unit: rpm/(km/h)
    formula: road.axle_ratio * 1e6 / 60 / rolling_circumference
  critical_road_speed:
    {title: Road speed at the critical speed, symbol: v_krit, unit: km/h, formula: critical_speed / turns_per_road_speed,
     worked_out_from: [road], no_issue_with: critical_speed}
  half_critical_road_speed:
    {title: Road speed at half the critical speed, symbol: v_half, unit: km/h, formula: critical_road_speed / 2,
     worked_out_from: [road], no_issue_with: critical_speed}

examples:
  - given: {road.speed: 80 mph, road.tyre: 235/75R15, road.axle_ratio: 3.73}
    expect: {tyre_diameter: 733.5, speed: 3577.6}
    tolerance: 0.05
    source: 2 × 235 × 0.75 + 15 × 25.4, and 3.73 × 2145.8 m/min / (3.05 × 0.7335 m)
