title: House rules
source: Works standard 12
values:
  life_margin:
    title: Life over required life
    formula: life_reached / life
rules:
  life_reserve:
    title: Reserve on the life
    unit: h
    demand: 1.2 * life
    capacity: life_reached
    remedy: Use the next larger joint.
examples:
  - {given: {life: 2000, life_reached: 2667}, expect: {life_margin: 1.3335}, tolerance: 0.1 %}
