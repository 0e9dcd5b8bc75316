name: 6x6 site truck
driver: diesel
cylinders: 6
vehicle:
  layout: 6x6
  engine_torque: 1200 Nm
  engine_speed: 2200 rpm
  gear_low: 9.5
  gear_high: 0.85
  transfer_low: 1.6
  transfer_high: 1.0
  front_share: 0.3
  axle_ratio: 5.2
  wheel_radius: 530 mm
  front_load: 7 t
  rear_loads: [9 t, 9 t]
shafts:
  A2: {angle: 3, length: 900 mm}
  B: {angle: 5, length: 1600 mm}
  B2: {angle: 6, length: 900 mm}
  C: {angle: 6, length: 1200 mm}
