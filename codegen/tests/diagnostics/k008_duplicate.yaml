meta: { id: example, endian: be }
seq:
  - { id: laps, type: u1 }
  - { id: laps, type: u2 }
enums:
  weather: { 1: sun, 0x01: rain, 2: sun }
