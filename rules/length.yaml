title: Length and slip
source: data sheet
about: >
  The length is the shortest working distance from flange to flange; the travel is how far it grows. Each section
  beyond the first adds a joint and a centre bearing. A third of the spare slip is kept for compression.

inputs:
  length: {title: Shortest length from flange to flange, symbol: L, unit: mm, above: 0, also: [Länge, Einbaulänge]}
  travel:
    {title: Growth of the length in service, symbol: ΔL, unit: mm, min: 0, default: 0,
     also: [Verschiebeweg, Längenänderung, Längenausgleich]}
  limits.sections: {title: Most sections, symbol: z_max, kind: integer, min: 1, max: 12, step: 1, default: 3}

values:
  compressed_length:
    title: Compressed length to order
    symbol: L_z
    unit: mm
    formula: max(sections * joint.min_length, length - (joint.slip - travel) / 3)

rules:
  min_length:
    title: Shortest length
    unit: mm
    demand: sections * joint.min_length
    capacity: length
    remedy: Move the machines apart, or ask the maker for a short design.
  slip:
    title: Slip
    unit: mm
    when: given(travel)
    demand: travel
    capacity: joint.slip
    remedy: Ask the maker for a design with more slip.

examples:
  - given: {length: 1500, travel: 20, joint.slip: 80, joint.min_length: 590}
    expect: {compressed_length: 1480}
    source: 1500 − (80 − 20) / 3
  - given: {length: 600, joint.slip: 80, joint.min_length: 590}
    expect: {compressed_length: 590}
    source: 600 − 80 / 3 would be shorter than the shortest shaft
