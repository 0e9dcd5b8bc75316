title: Flanges of the machines
source: the duty
about: >
  A duty may say which flange each machine has, by its id or by any of the five sizes that a fitter can measure. The
  shaft's flange must be shown to fit. The two ends may then differ: each is priced, and every rule that reads a flange
  must hold at both. An end that the duty leaves open gets the cheapest flange that passes. Where the
  measured sizes fit flanges whose spigots or face keys differ, the answer is provisional.
inputs:
  ends:
    title: Flanges of the machines
    kind: group
    absent: [{when: not given(ends), text: the machines take the flanges that the shaft has}]
  ends.input.flange:
    title: Id of the flange at the input
    example: swc-i-180
    kind: text
    is_list: true
    restricts: [flange]
    also: [id, Flansch]
    instead_of: [ends.input.diameter, ends.input.bolt_circle, ends.input.holes, ends.input.spigot, ends.input.key_width]
  ends.input.diameter:
    {title: Flange diameter at the input, unit: mm, above: 0, adjustable: never, also: [Durchmesser]}
  ends.input.bolt_circle: {title: Bolt circle at the input, unit: mm, above: 0, adjustable: never, also: [Lochkreis, pcd]}
  ends.input.holes: {title: Number of holes at the input, kind: integer, min: 1, adjustable: never, also: [Löcher]}
  ends.input.spigot: {title: Spigot diameter at the input, unit: mm, above: 0, adjustable: never, also: [Zentrierung]}
  ends.input.key_width:
    {title: "Width of the face key at the input, 0 for none", unit: mm, min: 0, adjustable: never, also: [Keilbreite]}
  ends.output.flange:
    title: Id of the flange at the output
    example: swc-i-180
    kind: text
    is_list: true
    restricts: [output_flange]
    also: [id, Flansch]
    instead_of: [ends.output.diameter, ends.output.bolt_circle, ends.output.holes, ends.output.spigot, ends.output.key_width]
  ends.output.diameter:
    {title: Flange diameter at the output, unit: mm, above: 0, adjustable: never, also: [Durchmesser]}
  ends.output.bolt_circle: {title: Bolt circle at the output, unit: mm, above: 0, adjustable: never, also: [Lochkreis, pcd]}
  ends.output.holes: {title: Number of holes at the output, kind: integer, min: 1, adjustable: never, also: [Löcher]}
  ends.output.spigot: {title: Spigot diameter at the output, unit: mm, above: 0, adjustable: never, also: [Zentrierung]}
  ends.output.key_width:
    {title: "Width of the face key at the output, 0 for none", unit: mm, min: 0, adjustable: never, also: [Keilbreite]}
  output_flange.diameter: {title: Diameter of the output flange, level: none, symbol: D_flange2, unit: mm}
  output_flange.bolt_circle: {title: Bolt circle of the output flange, level: none, symbol: D_bolts2, unit: mm}
  output_flange.holes: {title: Number of holes of the output flange, level: none, symbol: z_holes2}
  output_flange.spigot: {title: Spigot diameter of the output flange, level: none, symbol: D_spigot2, unit: mm}
  output_flange.key_width: {title: Width of the output flange's face key, level: none, symbol: b_key2, unit: mm}
  output_flange.price: {title: Price of the output flange, level: none, symbol: c_flange2, kind: money}
  input_spigot_spread:
    {title: Difference between the spigots that fit the input, level: none, symbol: ΔD_1, unit: mm,
     spread_of: flange.spigot, among: ends.input}
  input_key_spread:
    {title: Difference between the face keys that fit the input, level: none, symbol: Δb_1, unit: mm,
     spread_of: face_key(), among: ends.input}
  output_spigot_spread:
    {title: Difference between the spigots that fit the output, level: none, symbol: ΔD_2, unit: mm,
     spread_of: flange.spigot, among: ends.output}
  output_key_spread:
    {title: Difference between the face keys that fit the output, level: none, symbol: Δb_2, unit: mm,
     spread_of: face_key(), among: ends.output}
functions:
  measuring_error: {of: [], formula: 0.5}
  fits: {of: [measured, size], formula: not given(measured) or abs(size - measured) <= measuring_error()}
  output_face_key: {of: [], formula: output_flange.key_width if given(output_flange.key_width) else 0}
  unmeasured: {of: [measured, spread], formula: 0 if given(measured) else spread}
rules:
  ends.input:
    title: Flange at the input
    holds: >
      (not given(ends.input.flange) or ends.input.flange) and fits(ends.input.diameter, flange.diameter)
      and fits(ends.input.bolt_circle, flange.bolt_circle) and fits(ends.input.holes, flange.holes)
      and fits(ends.input.spigot, flange.spigot) and fits(ends.input.key_width, face_key())
    remedy: The flange does not fit the driving machine's, so it needs an adapter.
  ends.output:
    title: Flange at the output
    holds: >
      (not given(ends.output.flange) or ends.output.flange) and fits(ends.output.diameter, output_flange.diameter)
      and fits(ends.output.bolt_circle, output_flange.bolt_circle) and fits(ends.output.holes, output_flange.holes)
      and fits(ends.output.spigot, output_flange.spigot) and fits(ends.output.key_width, output_face_key())
    remedy: The flange does not fit the driven machine's, so it needs an adapter.
warnings:
  input_pattern:
    title: Difference between the flanges that fit the input
    unit: mm
    when: given(input_spigot_spread) and not given(ends.input.flange)
    demand: max(unmeasured(ends.input.spigot, input_spigot_spread), unmeasured(ends.input.key_width, input_key_spread))
    capacity: measuring_error()
    give: the measured sizes of the flange at the input
    makes_provisional: the measured pattern fits more than one flange
    remedy: Several flanges have this pattern.
    hints:
      - when: unmeasured(ends.input.spigot, input_spigot_spread) > measuring_error()
        text: Measure the spigot, and give ends.input.spigot.
      - when: unmeasured(ends.input.key_width, input_key_spread) > measuring_error()
        text: Look for a face key, and give ends.input.key_width, 0 for none.
  output_pattern:
    title: Difference between the flanges that fit the output
    unit: mm
    when: given(output_spigot_spread) and not given(ends.output.flange)
    demand: max(unmeasured(ends.output.spigot, output_spigot_spread), unmeasured(ends.output.key_width, output_key_spread))
    capacity: measuring_error()
    give: the measured sizes of the flange at the output
    makes_provisional: the measured pattern fits more than one flange
    remedy: Several flanges have this pattern.
    hints:
      - when: unmeasured(ends.output.spigot, output_spigot_spread) > measuring_error()
        text: Measure the spigot, and give ends.output.spigot.
      - when: unmeasured(ends.output.key_width, output_key_spread) > measuring_error()
        text: Look for a face key, and give ends.output.key_width, 0 for none.
