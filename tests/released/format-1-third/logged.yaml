# What a log of three rows left in a saved duty.
spectrum:
  - {share: 60, torque: 900, speed: 900}
  - {share: 40, torque: 400, speed: 1200}
  - {share: 0, torque: 1500, speed: 1200}
log: {duration: 3600, top_at: "10:41:07", direction: both ways, worst_tenth: 30, unread_rows: 2, doubtful_columns: Deg}
angle: 5
length: 1500
life: 20000
