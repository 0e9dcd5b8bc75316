# Four inclinometer readings make three joints, and so two sections with a centre bearing.
name: Long fan drive
power: 185 kW
driven: fan
speed: 2900 rpm
slopes: [0, 2, 5, 2.8]
life: 5000 h
spans: [1400 mm, 1350 mm]
travel: 25 mm
bearings: {spacing: 250 mm, overhang: 120 mm}
limits: {axial_force: 2.5 kN}
