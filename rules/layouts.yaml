# The shafts of each layout of a vehicle, and for how many rear axles it may list a load.
4x2: {shafts: [A, B], rear_axles: [1]}
6x2: {shafts: [A, B], rear_axles: [2, 1]}
6x4: {shafts: [A, B, B2], rear_axles: [2]}
8x4: {shafts: [A, B, B2], rear_axles: [2]}
4x4: {shafts: [A, A2, B, C], rear_axles: [1]}
6x6: {shafts: [A, A2, B, B2, C], rear_axles: [2]}
