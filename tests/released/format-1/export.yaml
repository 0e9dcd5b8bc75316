format: 1
name: My range
currency: EUR
joints:
- id: J150
  rating: 1373
  max_torque: 4500
  limit_torque: 6750
  reversing_torque: 2250
  pulsating_torque: 3262
  max_speed: 5150
  max_speed_angle: 19300
  max_angle: 35
  swing_diameter: 142
  flange_to_joint: 85
  min_length: 590
  slip: 80
  mass: 32
  section_mass: 23
  inertia: 0.0378
  section_price: 260
  tubes: [89x4.2]
  profiles: [52x2.5]
  flanges: [F150]
  price: 410
tubes:
- {id: 89x4.2, outer_diameter: 89, wall: 4.2, price: 38}
profiles:
- {id: 52x2.5, pitch_cos: 42.7, overlap: 100, price: 55}
coatings:
- {id: steel, friction: 0.1, price: 0}
flanges:
- {id: F150, diameter: 150, price: 20}
basis:
- part: joint
  id: [J150]
  field: inertia
  value: '0.0378'
  basis: estimated
  source: from the drawing
