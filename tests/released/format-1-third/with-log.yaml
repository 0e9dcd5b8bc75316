spectrum: log.csv
angle: 5
length: 1500
life: 2000
