format: 1
name: Measured flanges and parts from stock
power: 55 kW
speed: 740
driven: press
distance: 1800 mm
offset: 40 mm
working_offset: 90 mm
max_offset: 120 mm
life: 20000 h
supports: {centre: 4000, ends: 9000}
ends:
  input: {diameter: 180, bolt_circle: 155.5, holes: 8, spigot: 110}
  output: {flange: swc-i-180}
only: {joint: [swc-i-180, swc-i-200], tube: 114x6.2, profile: 65x2.5, coating: rilsan, flange: swc-i-180, sections: [1, 2]}
options: {balance_grade: G6.3}
