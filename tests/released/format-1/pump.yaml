# The worked example of Klein's handbook (8.1), with a length.
name: Pump drive
torque: 1000 Nm
speed: 1450 rpm
angle: 7
life: 2000 h
length: 1500 mm
