# What a short answer tells: the assumptions of a rule whose utilisation is at least `close`, and each unpublished
# catalogue value that may be off by less than the part `tight`.
close: 0.8
tight: 0.25

# An answer words a life above `longest_life` h as "more than" that, and says that a shaft which stays under
# `unbalanced_speed` rpm needs no balancing.
longest_life: 200000
unbalanced_speed: 300

# In a log, a step of more than `pause` median steps is a gap. A clock wrote the log if most steps are within the part
# `jitter` of the median. The log is refused where more than the part `unreadable` of its rows cannot be read.
pause: 10
jitter: 0.1
unreadable: 0.1
# Its load reverses where it goes beyond the part `reversal` of its top in both directions. It pulsates where the torque
# rises `pulses` times from under the part `pulse_low` of its top to over the part `pulse_high`.
reversal: 0.1
pulses: 10
pulse_low: 0.1
pulse_high: 0.5
# A torque that follows from a power is in doubt under the part `standstill` of the top speed.
standstill: 0.05

# The topics of the method, in the order in which the trace shows them.
topics:
  - duty
  - log
  - motor
  - road
  - offset
  - parts
  - shock
  - vehicle
  - life
  - driven
  - strength
  - speed
  - inertia
  - critical-speed
  - length
  - tube
  - supports
  - flanges
  - twist
  - torsion
  - slip-force
  - bearing-forces
  - size
  - balance
  - pieces
  - driveline
  - ends
  - only
  - requirements
  - contradictions
  - line-shaft
  - double-joint
  - plausibility
