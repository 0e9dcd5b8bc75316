# The fields of maker-rules.yaml for three sizes of the catalogue swc. The figures are made up for the example.
format: 1
name: stock
joints:
  - {id: swc-i-150, hottest: 80, lead_time: 2}
  - {id: swc-i-180, hottest: 120, lead_time: 6}
  - {id: swc-i-200, hottest: 120, lead_time: 3}
