format: 1
name: klein
about: >
  What Eugen Klein GmbH's handbook prints: the speed limits of 15 sizes, and the rating of the one size in its worked
  example. The rest is on data sheets that are not public.
currency: index
include: [din5480]

joints:
  - {id: klein-195, rating: 1460, max_torque: 1460}
  - {id: klein-196, max_speed: 5500, max_speed_angle: 28000}
  - {id: klein-200, max_speed: 5500, max_speed_angle: 34000}
  - {id: klein-253, max_speed: 5000, max_speed_angle: 24000}
  - {id: klein-375, max_speed: 4800, max_speed_angle: 21000}
  - {id: klein-376, max_speed: 4800, max_speed_angle: 19000}
  - {id: klein-411, max_speed: 4600, max_speed_angle: 19000}
  - {id: klein-490, max_speed: 4400, max_speed_angle: 17500}
  - {id: klein-491, max_speed: 4500, max_speed_angle: 17500}
  - {id: klein-590, max_speed: 4000, max_speed_angle: 16000}
  - {id: klein-600, max_speed: 4200, max_speed_angle: 18000}
  - {id: klein-610, max_speed: 4000, max_speed_angle: 17000}
  - {id: klein-620, max_speed: 4000, max_speed_angle: 16000}
  - {id: klein-680, max_speed: 3800, max_speed_angle: 15000}
  - {id: klein-700, max_speed: 3700, max_speed_angle: 16000}
  - {id: klein-710, max_speed: 3600, max_speed_angle: 14000}

basis:
  - {part: joint, fields: [rating, max_torque], basis: published, source: Klein 8.1}
  - {part: joint, fields: [max_speed, max_speed_angle], basis: published, source: Klein 8.6}
