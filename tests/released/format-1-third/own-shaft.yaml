torque: 800
speed: 1000
angle: 4
length: 1500
compressed_length: 1470
joint: {id: swc-i-150, slip: 70}
tube: {outer_diameter: 100, wall: 4, material: e355-n}
flange: {id: swc-i-150, friction: 0.2}
coating: rilsan
sections: 1
