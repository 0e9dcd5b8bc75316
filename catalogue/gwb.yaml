format: 1
name: gwb
about: >
  Dana GWB's series 687, 587 and 390. All values are second-hand and unchecked: a supplier's library credits them to a
  GWB industrial catalogue. There are no speeds, dimensions or prices.

# https://github.com/anderjeff/PSS.DriveshaftCalculations (ed6a288, Data/DataLoader.cs)
# limit_torque is the functional limit T_CS, for up to 1000 load changes; reversing_torque is T_DW.

joints:
  - {id: gwb-687.15, gwb_factor: 0.000179, limit_torque: 2400, reversing_torque: 700}
  - {id: gwb-687.20, gwb_factor: 0.000539, limit_torque: 3500, reversing_torque: 1000}
  - {id: gwb-687.25, gwb_factor: 0.00179, limit_torque: 5000, reversing_torque: 1600}
  - {id: gwb-687.30, gwb_factor: 0.00259, limit_torque: 6500, reversing_torque: 1900}
  - {id: gwb-687.35, gwb_factor: 0.0128, limit_torque: 10000, reversing_torque: 2900}
  - {id: gwb-687.40, gwb_factor: 0.0422, limit_torque: 14000, reversing_torque: 4400}
  - {id: gwb-687.45, gwb_factor: 0.104, limit_torque: 17000, reversing_torque: 5100}
  - {id: gwb-687.55, gwb_factor: 0.236, limit_torque: 25000, reversing_torque: 7300}
  - {id: gwb-687.65, gwb_factor: 0.837, limit_torque: 35000, reversing_torque: 11000}
  - {id: gwb-587.50, gwb_factor: 1.76, limit_torque: 43000, reversing_torque: 13000}
  - {id: gwb-587.55, gwb_factor: 7.6, limit_torque: 52000, reversing_torque: 18000}
  - {id: gwb-587.60, gwb_factor: 24.8, limit_torque: 57000, reversing_torque: 23000}
  - {id: gwb-390.60, gwb_factor: 24.8, limit_torque: 60000, reversing_torque: 23000}
  - {id: gwb-390.65, gwb_factor: 70.2, limit_torque: 90000, reversing_torque: 36000}
  - {id: gwb-390.70, gwb_factor: 238.0, limit_torque: 130000, reversing_torque: 53000}
  - {id: gwb-390.75, gwb_factor: 618.0, limit_torque: 190000, reversing_torque: 75000}
  - {id: gwb-390.80, gwb_factor: 1563.0, limit_torque: 255000, reversing_torque: 102000}

basis:
  - part: joint
    fields: [gwb_factor, limit_torque, reversing_torque]
    basis: second-hand
    source: PSS.DriveshaftCalculations, after a GWB industrial catalogue
