torque: 400
road: {speed: 100, wheel_diameter: 800, axle_ratio: 3.55}
slopes: [3, 5, 1]
wrap: 2
side_offset: 20
centre_length: 1200
life: 2000
