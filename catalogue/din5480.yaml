format: 1
name: DIN 5480 slip profiles
about: The slip profiles and their coatings, which swc and klein include.
currency: index

profiles:
  - {id: 38x2, pitch_cos: 31.0, overlap: 72, price: 0.64}
  - {id: 52x2.5, pitch_cos: 42.7, overlap: 100, price: 1.7}
  - {id: 55x2.5, pitch_cos: 45.2, overlap: 105, price: 2.0}
  - {id: 62x2, pitch_cos: 50.3, overlap: 75, price: 1.8}
  - {id: 65x2.5, pitch_cos: 53.9, overlap: 125, price: 3.3}
  - {id: 75x2.5, pitch_cos: 62.6, overlap: 145, price: 5.0}
  - {id: 90x2.5, pitch_cos: 75.8, overlap: 175, price: 8.7}
  - {id: 95x2, pitch_cos: 78.9, overlap: 85, price: 4.7}

coatings:
  - {id: steel, friction: 0.1, price: 0}  # hardened, nitrided or phosphated
  - {id: rilsan, friction: 0.06, price: 1}

basis:
  - {part: profile, fields: [pitch_cos, overlap], basis: published, source: Klein 7.3}
  - {part: coating, fields: [friction], basis: published, source: Klein 7.3}
  - {part: profile, fields: [price], basis: estimated, source: "an index, not money"}
  - {part: coating, fields: [price], basis: estimated, source: "an index, not money"}
