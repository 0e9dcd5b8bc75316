torque: 600
road: {speed: 60 mph, tyre: 265/70R17, axle_ratio: 3.55}
slopes: [3 down, 4, 5.5, 3]
yaws: [0, 1, 0, 0]
phasing: [aligned, 12.5]
spans: [900, 1300]
life: 2000
