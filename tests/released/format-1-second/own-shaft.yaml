speed: 3500
centre_length: 58 in
compressed_length: 57 in
joint: {slip: 4 in, max_torque: 900}
tube: 3x0.083in
