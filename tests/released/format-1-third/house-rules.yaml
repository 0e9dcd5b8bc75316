# Its names were free in this release.
inputs:
  floating: {title: Water under the keel, unit: mm, default: 3}
  order_code: {title: Number of the order, default: 4}
  joint.max_length: {title: Length of the crate, unit: mm}
values:
  billed: {unit: mm, formula: 2 * length}
  rated_life: {unit: h, formula: floating + order_code}
  failures: {formula: 1}
rules:
  max_length: {unit: mm, demand: rated_life, capacity: billed}
warnings:
  critical_speed_factor: {demand: failures, capacity: 2}
