format: 1
name: Range with articles
currency: EUR
joints:
- id: J150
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
  section_article: A-151
  tubes: [both, bored, light]
  profiles: [52x2.5]
  flanges: [plain, bolted]
  jb_torque: 4500
  price: 410
  article: A-150
tubes:
- {id: both, outer_diameter: 89, wall: 4.2, bore: 80.6, price: 38, article: 0089}
- {id: bored, outer_diameter: 102, bore: 94.8, yield_strength: 355, limit_torque: 9000, price: 45}
- {id: light, outer_diameter: 110, wall: 5, material: 6061-t6-welded, price: 90}
profiles:
- {id: 52x2.5, pitch_cos: 42.7, overlap: 100, price: 55, article: P52}
coatings:
- {id: steel, friction: 0.1, price: 0, article: C0}
flanges:
- {id: plain, diameter: 150, price: 20, article: F150}
- {id: bolted, diameter: 150, bolt_circle: 130, spigot: 90, holes: 8, hole_diameter: 13, thickness: 10, spigot_depth: 3,
  key_width: 20, bolt_size: 12, tightening_torque: 110, max_torque: 5000, friction: 0.2, price: 25}
basis:
- part: joint
  id: [J150]
  field: inertia
  value: '0.0378'
  basis: second-hand
  source: a dealer
