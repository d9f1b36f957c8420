meta: { id: example, endian: be }
seq:
  - { id: lap_count, type: u1, enum: wether }
  - { id: speed, type: u1 }
  - { id: total, type: tmie }
  - { id: name, size: sped }
types:
  time: { seq: [{ id: seconds, type: u1 }] }
enums:
  weather: { 0: sun }
