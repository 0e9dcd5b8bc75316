# First gear, not the engine alone, sets the torque behind the gearbox.
name: 4x2 delivery truck
driver: diesel
cylinders: 4
vehicle:
  layout: 4x2
  engine_torque: 700 Nm
  engine_speed: 2500 rpm
  gear_low: 6.7
  gear_high: 0.79
  axle_ratio: 4.3
  wheel_radius: 420 mm
  rear_loads: [8 t]
shafts:
  B: {slopes: [3, 7, 3.5], length: 1900 mm, travel: 40 mm, max_angle: 12}
