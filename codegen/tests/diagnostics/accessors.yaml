meta: { id: accessors, endian: be }
seq:
  - { id: count, type: u1 }
  - { id: speed, type: f4, formerly: { id: speed, type: u4 } }
  - { id: row, type: row(count), formerly: { unknown: 1 } }
types:
  row: { params: [{ id: n, type: u1 }], seq: [{ id: a, type: u1 }] }
