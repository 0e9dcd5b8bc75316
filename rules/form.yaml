# The keys that stand open at the top of the web page's form. Every other key is folded away under its topic.
stationary: [torque, power, speed, angle, life, length]
vehicle: [vehicle.layout, vehicle.rear_loads, vehicle.engine_torque, vehicle.engine_speed, vehicle.gear_low,
          vehicle.gear_high, vehicle.axle_ratio, vehicle.wheel_radius]
all_wheel: [vehicle.transfer_low, vehicle.transfer_high, vehicle.front_share, vehicle.front_load]
shaft: [angle, length]
