# Its names were free in this release.
functions:
  has_bolts: {of: [x], formula: 2 * x}
values:
  working_offset: {unit: mm, formula: has_bolts(length)}
  flange_slip_torque: {unit: Nm, formula: "max(7, optional(peak_torque))"}
  vibratory_torque: {unit: Nm, when: has(length), formula: sag / sag}
rules:
  flange_torque: {unit: Nm, demand: flange_slip_torque, capacity: working_offset}
warnings:
  opening_reserve: {demand: vibratory_torque, capacity: 2, standalone: true}
