// What the form opens on.
export const EXAMPLES = {
  stationary: { name: "Pump drive", torque: "1000", speed: "1450", angle: "7", life: "2000", length: "1500" },
  vehicle: {
    name: "6x6 site truck", driver: "diesel", cylinders: "6",
    "vehicle.layout": "6x6", "vehicle.engine_torque": "1200", "vehicle.engine_speed": "2200",
    "vehicle.gear_low": "9.5", "vehicle.gear_high": "0.85", "vehicle.transfer_low": "1.6",
    "vehicle.transfer_high": "1", "vehicle.front_share": "0.3", "vehicle.axle_ratio": "5.2",
    "vehicle.wheel_radius": "530", "vehicle.front_load": "7 t", "vehicle.rear_loads": "9 t; 9 t",
    "shafts.B.angle": "5", "shafts.B.length": "1600", "shafts.C.angle": "6", "shafts.C.length": "1200",
  },
};
