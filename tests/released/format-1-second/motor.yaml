format: 1
name: Geared motor between parallel shafts
motor: {power: 30 kW, speed: 1470, ratio: 4, efficiency: 0.96, share: 0.5, peak_factor: 2.5}
driven: crusher
distance: 1200 mm
offset: 120 mm
side_offset: 20 mm
max_offset: 100 mm
life: 20000 h
inertias: {input: 0.5, output: 10}
coupling_stiffness: 40 kNm/rad
limits: {sag: 0.5}
options: {enforce: [half_critical], waive: [life]}
