meta: { id: point, endian: inherit }
size: 4
seq:
  - { id: x, type: s2 }
  - { id: y, type: s2 }
enums:
  axis: { type: u1, 0: x, 1: y }
