# What a nameplate and a tape measure give. The angle and the length follow for each size of joint.
name: Conveyor drive
motor: {power: 30 kW, speed: 1470 rpm, ratio: 4}
driven: belt conveyor
distance: 1200 mm
offset: 120 mm
life: 20000 h
