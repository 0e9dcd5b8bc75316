title: Speed and angle
source: Klein 8.6
about: >
  The speed rules take each class at its own speed and angle, but the fastest class at the top speed. In a vehicle
  that class is taken at the installed angle, if that is the larger. A vehicle also coasts at top speed, so with a wrap
  these rules and the inertia take the harder of the line under load and the line at rest.

inputs:
  options.allowance:
    {title: Allowance for a favourable spring-mass system, symbol: f_a, kind: fraction, min: 0, max: 0.5, step: 0.01,
     default: 0, harder: down, adjustable: always, enquiry: never}

functions:
  coasts: {of: [], formula: given(wrap) and (given(vehicle) or given(road.speed))}
  steepest_angle: {of: [], formula: "max(top_angle, optional(coasting_angle))"}
  top_speed_angle: {of: [], formula: "max(max(point_speed_angle), optional(top_speed * coasting_angle))"}

values:
  coasting_angle: {title: Largest joint angle when coasting, symbol: β_c, unit: °, when: coasts(), formula: max(angles_at_rest)}
  point_speed:
    title: Speed for the speed rules
    symbol: n_i
    unit: rpm
    formula: (top_speed if speed == max(speed) else speed) if given(spectrum) else top_speed
  point_angle:
    title: Angle for the speed rules
    symbol: β_i
    unit: °
    cases:
      - when: given(vehicle) and given(installed_angle)
        formula: max(angle, installed_angle) if speed == max(speed) else angle
      - formula: angle
  point_speed_angle: {title: Speed × angle, symbol: nβ, unit: rpm·°, formula: point_speed * point_angle}

rules:
  max_angle:
    title: Angle
    source: data sheet
    unit: °
    demand: steepest_angle()
    capacity: joint.max_angle
    remedy: Lengthen the shaft or move the machines into line.
  max_speed:
    title: Speed
    unit: rpm
    demand: top_speed
    capacity: joint.max_speed
    governed_by: speed
    remedy: Lower the speed, or use a smaller joint.
  speed_angle:
    title: Speed × angle
    unit: rpm·°
    demand: top_speed_angle()
    capacity: joint.max_speed_angle * (1 + options.allowance)
    governed_by: point_speed_angle
    remedy: Lower the angle or the speed.

examples:
  - given: {speed: 1450, max_speed: 2000, angle: 7}
    expect: {point_speed_angle: 14000}
    source: 2000 × 7
