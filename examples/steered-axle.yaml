# The double joint of a driven front axle: cardan calc double-joint examples/steered-axle.yaml
joint_distance: 85 mm
sync_angle: 32
angle: 40
cross_offset: 8.5 mm
