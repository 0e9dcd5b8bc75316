format: 1
name: swc-fixed
about: >
  The sizes of swc in the design without slip, which is shorter. One of the machines must then slide. That the
  resellers' letter B means this design is inferred.
currency: index
include: [swc-parts]

# swc.yaml lists the sources. The lengths of sizes 350 and 390 are misprinted there, and no inertia is given.

joints:
  - {id: swc-i-58-fixed, rating: 45, max_torque: 150, limit_torque: 225, reversing_torque: 75, pulsating_torque: 108,
     max_speed: 5500, max_speed_angle: 24500, max_angle: 35, swing_diameter: 52, flange_to_joint: 32, min_length: 150,
     slip: 0, mass: 1.7, section_mass: 1.7, price: 1.7, section_price: 1.7, tubes: [38x1.6, 38x1.8, 40x4.3],
     flanges: [swc-i-58]}
  - {id: swc-i-65-fixed, rating: 61, max_torque: 200, limit_torque: 300, reversing_torque: 100, pulsating_torque: 145,
     max_speed: 5500, max_speed_angle: 26000, max_angle: 35, swing_diameter: 63, flange_to_joint: 39, min_length: 175,
     slip: 0, mass: 2.4, section_mass: 2.4, price: 2.4, section_price: 2.4, tubes: [38x1.8, 40x4.3, 50x3.3],
     flanges: [swc-i-65]}
  - {id: swc-i-75-fixed, rating: 122, max_torque: 400, limit_torque: 600, reversing_torque: 200,
     pulsating_torque: 290, max_speed: 5500, max_speed_angle: 26300, max_angle: 35, swing_diameter: 72,
     flange_to_joint: 45, min_length: 200, slip: 0, mass: 3.8, section_mass: 3.8, price: 3.8, section_price: 3.8,
     tubes: [40x4.3, 50x3.3, 60x3.8], flanges: [swc-i-75]}
  - {id: swc-i-90-fixed, rating: 228, max_torque: 750, limit_torque: 1125, reversing_torque: 375,
     pulsating_torque: 543, max_speed: 5500, max_speed_angle: 26700, max_angle: 35, swing_diameter: 92,
     flange_to_joint: 52, min_length: 240, slip: 0, mass: 5.7, section_mass: 5.7, price: 5.7, section_price: 5.7,
     tubes: [50x3.3, 60x3.8, 70x3.2], flanges: [swc-i-90]}
  - {id: swc-i-100-fixed, rating: 381, max_torque: 1250, limit_torque: 1875, reversing_torque: 630,
     pulsating_torque: 913, max_speed: 5500, max_speed_angle: 24300, max_angle: 35, swing_diameter: 100,
     flange_to_joint: 55, min_length: 260, slip: 0, mass: 7.7, section_mass: 7.7, price: 7.7, section_price: 7.7,
     tubes: [60x3.8, 70x3.2, 89x4.2], flanges: [swc-i-100]}
  - {id: swc-i-120-fixed, rating: 763, max_torque: 2500, limit_torque: 3750, reversing_torque: 1250,
     pulsating_torque: 1812, max_speed: 5500, max_speed_angle: 24600, max_angle: 35, swing_diameter: 112,
     flange_to_joint: 63, min_length: 295, slip: 0, mass: 13.1, section_mass: 13.1, price: 13.1, section_price: 13.1,
     tubes: [70x3.2, 89x4.2, 102x3.6], flanges: [swc-i-120]}
  - {id: swc-i-150-fixed, rating: 1373, max_torque: 4500, limit_torque: 6750, reversing_torque: 2250,
     pulsating_torque: 3262, max_speed: 5150, max_speed_angle: 19300, max_angle: 35, swing_diameter: 142,
     flange_to_joint: 85, min_length: 370, slip: 0, mass: 23, section_mass: 23, price: 23, section_price: 23,
     tubes: [89x4.2, 102x3.6, 114x6.2], flanges: [swc-i-150]}
  - {id: swc-i-180-fixed, rating: 2564, max_torque: 8400, limit_torque: 12600, reversing_torque: 4200,
     pulsating_torque: 6090, max_speed: 4750, max_speed_angle: 21500, max_angle: 25, swing_diameter: 154,
     flange_to_joint: 87, min_length: 430, slip: 0, mass: 28, section_mass: 28, price: 28, section_price: 28,
     tubes: [102x3.6, 114x6.2, 140x6.5], flanges: [swc-i-180]}
  - {id: swc-i-200-fixed, rating: 4885, max_torque: 16000, limit_torque: 24000, reversing_torque: 8000,
     pulsating_torque: 11600, max_speed: 3900, max_speed_angle: 19800, max_angle: 25, swing_diameter: 187,
     flange_to_joint: 110, min_length: 530, slip: 0, mass: 55, section_mass: 55, price: 55, section_price: 55,
     tubes: [114x6.2, 140x6.5], flanges: [swc-i-200]}
  - {id: swc-i-225-fixed, rating: 6717, max_torque: 22000, limit_torque: 33000, reversing_torque: 11000,
     pulsating_torque: 15950, max_speed: 3600, max_speed_angle: 15100, max_angle: 25, swing_diameter: 204,
     flange_to_joint: 120, min_length: 600, slip: 0, mass: 98, section_mass: 98, price: 98, section_price: 98,
     tubes: [140x6.5], flanges: [swc-i-225]}
  - {id: swc-225-fixed, rating: 12212, max_torque: 40000, limit_torque: 60000, reversing_torque: 20000,
     pulsating_torque: 29000, max_speed: 3250, max_speed_angle: 16300, max_angle: 15, swing_diameter: 225,
     flange_to_joint: 120, min_length: 640, slip: 0, mass: 110, section_mass: 110, price: 110, section_price: 110,
     tubes: [152x15, 168x17, 194x19], flanges: [swc-225]}
  - {id: swc-250-fixed, rating: 19235, max_torque: 63000, limit_torque: 94500, reversing_torque: 31500,
     pulsating_torque: 45675, max_speed: 2900, max_speed_angle: 15800, max_angle: 15, swing_diameter: 250,
     flange_to_joint: 140, min_length: 730, slip: 0, mass: 160, section_mass: 160, price: 160, section_price: 160,
     tubes: [168x17, 194x19, 219x22], flanges: [swc-250]}
  - {id: swc-285-fixed, rating: 27479, max_torque: 90000, limit_torque: 135000, reversing_torque: 45000,
     pulsating_torque: 65250, max_speed: 2550, max_speed_angle: 14300, max_angle: 15, swing_diameter: 285,
     flange_to_joint: 160, min_length: 840, slip: 0, mass: 226, section_mass: 226, price: 226, section_price: 226,
     tubes: [194x19, 219x22, 267x27], flanges: [swc-285]}
  - {id: swc-315-fixed, rating: 38165, max_torque: 125000, limit_torque: 187500, reversing_torque: 63000,
     pulsating_torque: 91350, max_speed: 2300, max_speed_angle: 13000, max_angle: 15, swing_diameter: 315,
     flange_to_joint: 180, min_length: 930, slip: 0, mass: 320, section_mass: 320, price: 320, section_price: 320,
     tubes: [219x22, 267x27], flanges: [swc-315]}
  - {id: swc-350-fixed, rating: 54958, max_torque: 180000, limit_torque: 270000, reversing_torque: 90000,
     pulsating_torque: 130500, max_speed: 2050, max_speed_angle: 10700, max_angle: 15, swing_diameter: 350,
     flange_to_joint: 194, slip: 0, mass: 440, section_mass: 440, price: 440, section_price: 440,
     tubes: [267x27, 325x32], flanges: [swc-350]}
  - {id: swc-390-fixed, rating: 76331, max_torque: 250000, limit_torque: 375000, reversing_torque: 125000,
     pulsating_torque: 181250, max_speed: 1850, max_speed_angle: 11300, max_angle: 15, swing_diameter: 390,
     flange_to_joint: 215, slip: 0, mass: 590, section_mass: 590, price: 590, section_price: 590,
     tubes: [267x27, 325x32], flanges: [swc-390]}
  - {id: swc-440-fixed, rating: 108390, max_torque: 355000, limit_torque: 532500, reversing_torque: 180000,
     pulsating_torque: 261000, max_speed: 1650, max_speed_angle: 9600, max_angle: 15, swing_diameter: 440,
     flange_to_joint: 260, min_length: 1130, slip: 0, mass: 820, section_mass: 820, price: 820, section_price: 820,
     tubes: [325x32, 426x43], flanges: [swc-440]}
  - {id: swc-490-fixed, rating: 152662, max_torque: 500000, limit_torque: 750000, reversing_torque: 250000,
     pulsating_torque: 362500, max_speed: 1450, max_speed_angle: 10100, max_angle: 15, swing_diameter: 490,
     flange_to_joint: 270, min_length: 1340, slip: 0, mass: 1090, section_mass: 1090, price: 1090,
     section_price: 1090, tubes: [325x32, 426x43], flanges: [swc-490]}
  - {id: swc-550-fixed, rating: 216780, max_torque: 710000, limit_torque: 1065000, reversing_torque: 355000,
     pulsating_torque: 514750, max_speed: 1300, max_speed_angle: 7600, max_angle: 15, swing_diameter: 550,
     flange_to_joint: 305, min_length: 1400, slip: 0, mass: 1560, section_mass: 1560, price: 1560,
     section_price: 1560, tubes: [426x43], flanges: [swc-550]}

# Where two entries speak of one value, the later holds.
basis:
  - part: joint
    fields: [max_torque, reversing_torque, max_angle, swing_diameter, flange_to_joint, min_length, slip, mass, tubes,
             flanges]
    basis: published
    source: JB/T 5513-1991, resellers' tables
  - part: joint
    fields: [section_mass]
    basis: published
    source: the fixed-length design of JB/T 5513-1991, standing in for an intermediate shaft with its bearing
  - part: joint
    fields: [rating]
    basis: derived
    derived_from: max_torque
    source: 0.305 × the nominal torque, which JB 5513-91 defines for 5000 h at about 10 rpm and 3°
  - part: joint
    fields: [pulsating_torque]
    basis: derived
    derived_from: reversing_torque
    source: 1.45 × the reversing torque (JB 5513-91)
  - part: joint
    fields: [limit_torque]
    basis: derived
    derived_from: max_torque
    source: 1.5 × the nominal torque (SWC-I table)
  - part: joint
    fields: [limit_torque]
    ids: [swc-225-fixed, swc-250-fixed, swc-285-fixed, swc-315-fixed, swc-350-fixed, swc-390-fixed, swc-440-fixed,
          swc-490-fixed, swc-550-fixed]
    basis: estimated
    derived_from: max_torque
    source: 1.5 × the nominal torque, which is published for SWC-I only
  - part: joint
    fields: [further_tubes]
    basis: estimated
    source: the tubes of the next two sizes, within the swing diameter; made to order
  - part: joint
    fields: [max_speed_angle]
    basis: estimated
    source: the inertia rule at 0.05 Nm/Nm for 1.5 m between joints, as Klein computed its own table
  - part: joint
    fields: [max_speed]
    basis: estimated
    source: the rim speed of 3600 rpm at 204 mm, at most 5500 rpm
  - part: joint
    fields: [price, section_price]
    basis: estimated
    source: an index of about 1 per kg, not money
