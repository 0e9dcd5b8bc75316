# A reversing stand: the heavy first passes do most of the damage.
name: Rolling mill stand
life: 20000 h
length: 3200 mm
travel: 90 mm
max_angle: 11
load: reversing
service_factor: 1.5
peak_torque: 140 kNm
spectrum:
  - {share: 10, torque: 42 kNm, speed: 45, angle: 8}
  - {share: 45, torque: 26 kNm, speed: 90, angle: 6}
  - {share: 30, torque: 12 kNm, speed: 160, angle: 4}
  - {share: 15, torque: 0, speed: 160, angle: 4}
