format: 1
name: spicer
about: >
  Spicer's inch series 1310 to 1880. The torques and speeds are second-hand: a supplier's library credits them to
  Spicer's IJ900-02. There are no lengths, angles, masses or prices, and 1330 has no torques.

# Torques and speeds: https://github.com/anderjeff/PSS.DriveshaftCalculations (ed6a288, Data/DataLoader.cs)
# The elastic limits of 1310 and 1350 were checked against this page, which has 2200 lb-ft for 1350:
# https://4xshaft.com/blogs/faq/what-is-the-difference-between-toyota-and-spicer-universal-joints
# Tubes: https://github.com/Federico-Schwindt/UniversalDriveshaftsLARAVEL (resources/views/guides)

# Without prices the first tube that passes is taken, so the stiffest stands first: it needs the fewest sections.
joints:
  - {id: spicer-1310, spicer_torque: 466 lb-ft, limit_torque: 1600 lb-ft, pulsating_torque: 1100 lb-ft,
     max_speed: 6000, tubes: [3x0.083in, 2.5x0.083in, 2x0.120in, 2x0.095in, 2x0.083in]}
  - {id: spicer-1330, tubes: [3x0.083in, 2.5x0.083in, 2x0.120in, 2x0.095in, 2x0.083in]}
  - {id: spicer-1350, spicer_torque: 707 lb-ft, limit_torque: 2260 lb-ft, pulsating_torque: 1580 lb-ft,
     max_speed: 5000, tubes: [3.5x0.083in, 3.5x0.065in, 3x0.083in, 2.5x0.083in]}
  - {id: spicer-1410, spicer_torque: 851 lb-ft, limit_torque: 2700 lb-ft, pulsating_torque: 1580 lb-ft,
     max_speed: 5000, tubes: [3.5x0.083in, 3x0.083in]}
  - {id: spicer-1480, spicer_torque: 1119 lb-ft, limit_torque: 3330 lb-ft, pulsating_torque: 1800 lb-ft,
     max_speed: 5000, tubes: [3.5x0.083in]}
  - {id: spicer-1550, spicer_torque: 1401 lb-ft, limit_torque: 4400 lb-ft, pulsating_torque: 2280 lb-ft,
     max_speed: 5000}
  - {id: spicer-1610, spicer_torque: 2360 lb-ft, limit_torque: 6500 lb-ft, pulsating_torque: 3450 lb-ft,
     max_speed: 4500}
  - {id: spicer-1710, spicer_torque: 3176 lb-ft, limit_torque: 8000 lb-ft, pulsating_torque: 4570 lb-ft,
     max_speed: 4500}
  - {id: spicer-1760, spicer_torque: 3527 lb-ft, limit_torque: 10200 lb-ft, pulsating_torque: 4570 lb-ft,
     max_speed: 4500}
  - {id: spicer-1810, spicer_torque: 4144 lb-ft, limit_torque: 12000 lb-ft, pulsating_torque: 5850 lb-ft,
     max_speed: 4500}
  - {id: spicer-1880, spicer_torque: 4842 lb-ft, limit_torque: 16000 lb-ft, pulsating_torque: 10380 lb-ft,
     max_speed: 3000}

tubes:
  - {id: 2x0.083in, outer_diameter: 2 in, wall: 0.083 in, material: steel}
  - {id: 2x0.095in, outer_diameter: 2 in, wall: 0.095 in, material: steel}
  - {id: 2x0.120in, outer_diameter: 2 in, wall: 0.120 in, material: steel}
  - {id: 2.5x0.083in, outer_diameter: 2.5 in, wall: 0.083 in, material: steel}
  - {id: 3x0.083in, outer_diameter: 3 in, wall: 0.083 in, material: steel}
  - {id: 3.5x0.065in, outer_diameter: 3.5 in, wall: 0.065 in, material: steel}
  - {id: 3.5x0.083in, outer_diameter: 3.5 in, wall: 0.083 in, material: steel}

basis:
  - part: joint
    fields: [spicer_torque, limit_torque, pulsating_torque, max_speed]
    basis: second-hand
    source: PSS.DriveshaftCalculations, after Spicer IJ900-02
  - {part: joint, fields: [tubes], basis: published, source: "one driveshaft shop's guides, which contain slips"}
  - part: tube
    fields: [outer_diameter, wall]
    basis: published
    source: one driveshaft shop's guides, which contain slips
