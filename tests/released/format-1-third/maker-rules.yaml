format: 1
title: Grease and delivery
source: Works standard 7

inputs:
  ambient: {title: Ambient temperature, unit: °C, min: -60, max: 400, harder: up}
  limits.lead_time: {title: Longest time to delivery, unit: weeks, above: 0, harder: down}
  joint.hottest: {title: Highest temperature of the grease, unit: °C}
  joint.lead_time: {title: Time to delivery, unit: weeks, min: 0}

rules:
  heat:
    title: Temperature
    unit: °C
    demand: ambient
    capacity: joint.hottest
    remedy: Shield the shaft, or take a size with high-temperature grease.
  delivery:
    title: Time to delivery
    unit: weeks
    demand: joint.lead_time
    capacity: limits.lead_time
