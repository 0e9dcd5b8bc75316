format: 1
name: SWC tubes and flanges
about: The tubes and flanges of JB/T 5513-1991, which swc and swc-fixed include.
currency: index

# swc.yaml lists the sources.

tubes:
  - {id: 38x1.6, outer_diameter: 38, wall: 1.6, price: 1.44}
  - {id: 38x1.8, outer_diameter: 38, wall: 1.8, price: 1.61}
  - {id: 40x4.3, outer_diameter: 40, wall: 4.3, price: 3.79}
  - {id: 50x3.3, outer_diameter: 50, wall: 3.3, price: 4.17}
  - {id: 60x3.8, outer_diameter: 60, wall: 3.8, price: 5.27}
  - {id: 70x3.2, outer_diameter: 70, wall: 3.2, price: 5.8}
  - {id: 89x4.2, outer_diameter: 89, wall: 4.2, price: 8.78}
  - {id: 102x3.6, outer_diameter: 102, wall: 3.6, price: 9.66}
  - {id: 114x6.2, outer_diameter: 114, wall: 6.2, price: 16.5}
  - {id: 140x6.5, outer_diameter: 140, wall: 6.5, price: 21.4}
  - {id: 152x15, outer_diameter: 152, wall: 15, price: 50.7}
  - {id: 168x17, outer_diameter: 168, wall: 17, price: 63.3}
  - {id: 194x19, outer_diameter: 194, wall: 19, price: 82.0}
  - {id: 219x22, outer_diameter: 219, wall: 22, price: 107}
  - {id: 267x27, outer_diameter: 267, wall: 27, price: 160}
  - {id: 325x32, outer_diameter: 325, wall: 32, price: 231}
  - {id: 426x43, outer_diameter: 426, wall: 43, price: 406}

flanges:
  - {id: swc-i-58, diameter: 58, bolt_circle: 47, spigot: 30, holes: 4, hole_diameter: 5.1, thickness: 3.5,
     spigot_depth: 1.5, bolt_size: 5, tightening_torque: 7, price: 0}
  - {id: swc-i-65, diameter: 65, bolt_circle: 52, spigot: 35, holes: 4, hole_diameter: 6.5, thickness: 4.5,
     spigot_depth: 1.7, bolt_size: 6, tightening_torque: 13, price: 0}
  - {id: swc-i-75, diameter: 75, bolt_circle: 62, spigot: 42, holes: 6, hole_diameter: 6.5, thickness: 5.5,
     spigot_depth: 2.0, bolt_size: 6, tightening_torque: 13, price: 0}
  - {id: swc-i-90, diameter: 90, bolt_circle: 74.5, spigot: 47, holes: 4, hole_diameter: 8.5, thickness: 6.0,
     spigot_depth: 2.5, bolt_size: 8, tightening_torque: 32, price: 0}
  - {id: swc-i-100, diameter: 100, bolt_circle: 84, spigot: 57, holes: 6, hole_diameter: 8.5, thickness: 8.0,
     spigot_depth: 2.5, bolt_size: 8, tightening_torque: 32, price: 0}
  - {id: swc-i-120, diameter: 120, bolt_circle: 101.5, spigot: 75, holes: 8, hole_diameter: 10.5, thickness: 8.0,
     spigot_depth: 2.5, bolt_size: 10, tightening_torque: 64, price: 0}
  - {id: swc-i-150, diameter: 150, bolt_circle: 130, spigot: 90, holes: 8, hole_diameter: 13, thickness: 10.0,
     spigot_depth: 3.0, bolt_size: 12, tightening_torque: 110, price: 0}
  - {id: swc-i-180, diameter: 180, bolt_circle: 155.5, spigot: 110, holes: 8, hole_diameter: 15, thickness: 12.0,
     spigot_depth: 4.0, bolt_size: 14, tightening_torque: 180, price: 0}
  - {id: swc-i-200, diameter: 200, bolt_circle: 170, spigot: 125, holes: 8, hole_diameter: 17, thickness: 14.0,
     spigot_depth: 4.0, bolt_size: 16, tightening_torque: 270, price: 0}
  - {id: swc-i-225, diameter: 225, bolt_circle: 196, spigot: 140, holes: 8, hole_diameter: 17, thickness: 15.0,
     spigot_depth: 5.0, bolt_size: 16, tightening_torque: 270, price: 0}
  - {id: swc-225, diameter: 225, bolt_circle: 196, spigot: 135, holes: 8, hole_diameter: 17, thickness: 20,
     spigot_depth: 5, key_width: 32, price: 0}
  - {id: swc-250, diameter: 250, bolt_circle: 218, spigot: 150, holes: 8, hole_diameter: 19, thickness: 25,
     spigot_depth: 6, key_width: 40, price: 0}
  - {id: swc-285, diameter: 285, bolt_circle: 245, spigot: 170, holes: 8, hole_diameter: 21, thickness: 27,
     spigot_depth: 7, key_width: 40, price: 0}
  - {id: swc-315, diameter: 315, bolt_circle: 280, spigot: 185, holes: 10, hole_diameter: 23, thickness: 32,
     spigot_depth: 8, price: 0}
  - {id: swc-350, diameter: 350, bolt_circle: 310, spigot: 210, holes: 10, hole_diameter: 23, thickness: 35,
     spigot_depth: 8, price: 0}
  - {id: swc-390, diameter: 390, bolt_circle: 345, spigot: 235, holes: 10, hole_diameter: 25, thickness: 40,
     spigot_depth: 8, price: 0}
  - {id: swc-440, diameter: 440, bolt_circle: 390, spigot: 255, holes: 16, hole_diameter: 28, thickness: 42,
     spigot_depth: 10, price: 0}
  - {id: swc-490, diameter: 490, bolt_circle: 435, spigot: 275, holes: 16, hole_diameter: 31, thickness: 47,
     spigot_depth: 12, price: 0}
  - {id: swc-550, diameter: 550, bolt_circle: 492, spigot: 320, holes: 16, hole_diameter: 31, thickness: 50,
     spigot_depth: 12, price: 0}

# Where two entries speak of one value, the later holds.
basis:
  - {part: tube, fields: [outer_diameter], basis: published, source: "JB/T 5513-1991, resellers' tables"}
  - {part: tube, fields: [outer_diameter], ids: [40x4.3], basis: estimated, source: misprinted in the SWC-I table}
  - {part: tube, fields: [wall], basis: estimated, source: from the published mass per 100 mm}
  - part: tube
    fields: [wall]
    ids: [152x15, 168x17, 194x19, 219x22, 267x27, 325x32, 426x43]
    basis: estimated
    source: a tenth of the diameter
  - part: tube
    fields: [price]
    basis: estimated
    source: an index of about 1 per kg, each tube at least 10 % above the one before; not money
  - part: flange
    fields: [diameter, bolt_circle, spigot, holes, hole_diameter]
    basis: published
    source: JB/T 5513-1991, resellers' tables
  - {part: flange, fields: [price], basis: estimated, source: "an index, not money"}
  - part: flange
    fields: [thickness, spigot_depth, key_width]
    basis: published
    source: JB/T 5513-1991, resellers' tables; the letters k, t and b read as thickness, spigot depth and key width
  - {part: flange, fields: [bolt_size, tightening_torque], basis: published, source: "the SWC-I table, a reseller's copy"}
