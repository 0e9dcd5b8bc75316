# Where the web page can start. `open` lists the keys that stand at the top of the form, under their headings. Every
# other key is folded away under its topic, unless it or its group is in `without`. `example` is what a start opens on.
motor:
  open:
    drive: [motor.power, motor.speed, motor.ratio, driven, driver, cylinders]
    installation: [distance, offset, max_offset, angle]
    life: [life, options.waive]
  without: [torque, power, spectrum, compressed_length]
  example: {motor.power: 75, motor.speed: 1480, driven: centrifugal pump, distance: 1400, offset: 120, life: 20000}

torque:
  open:
    load: [torque, power, speed, driven]
    installation: [angle, length]
    life: [life, options.waive]
  without: [motor, compressed_length]
  example: {torque: 1000, speed: 1450, angle: 7, life: 2000, length: 1500}

vehicle:
  open:
    vehicle: [vehicle.layout, vehicle.rear_loads, vehicle.engine_torque, vehicle.engine_speed, vehicle.gear_low,
              vehicle.gear_high, vehicle.axle_ratio, vehicle.wheel_radius, driver, cylinders]
    all_wheel: [vehicle.transfer_low, vehicle.transfer_high, vehicle.front_share, vehicle.front_load]
  each_shaft: [angle, length]
  example:
    {driver: diesel, cylinders: 6, vehicle.layout: 6x6, vehicle.engine_torque: 1200, vehicle.engine_speed: 2200,
     vehicle.gear_low: 9.5, vehicle.gear_high: 0.85, vehicle.transfer_low: 1.6, vehicle.transfer_high: 1,
     vehicle.front_share: 0.3, vehicle.axle_ratio: 5.2, vehicle.wheel_radius: 530, vehicle.front_load: 7 t,
     vehicle.rear_loads: 9 t; 9 t, shafts.B.angle: 5, shafts.B.length: 1600, shafts.C.angle: 6, shafts.C.length: 1200}

shaft:
  open:
    shaft: [joint, tube, compressed_length, joint.slip]
    installation: [centre_length, length, travel, angle]
    load: [torque, life, speed, road.speed, road.tyre, road.axle_ratio]
  example: {tube: 3.5x0.083in, centre_length: 56 in, road.speed: 75 mph, road.tyre: 265/70R17, road.axle_ratio: 3.55}

line:
  open:
    line: [slopes, yaws, angles, spans, phasing, double_joints, speed]
  example: {slopes: 3; 5; 9; 2, spans: 900; 1300}

# These topics come first, each with its example.
calc:
  critical-speed: {diameter: 76, wall: 2, length: 1400, speed: 3500}
  driveline: {slopes: 3; 7; 4, speed: 2500}
  tube: {diameter: 60, wall: 2, length: 1000, torque: 700}
  balance: {mass: 44, speed: 3500, diameter: 90}

# Choices that are typed rather than picked, since they have many other names.
typed: [driver]

# The example of the words that fill the gaps of a spreadsheet.
words: {angle: 5, life: 20000}

# These keys come first in the list over a spreadsheet's column.
usual_columns: [name, time, duration, share, torque, power, speed, angle, length, life, driven, service_factor, peak_torque]
