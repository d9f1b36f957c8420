meta: { id: areas, endian: be }
seq:
  - { id: early, type: user }
  - { id: heap, area: {} }
  - { id: late, type: user }
types:
  user:
    seq: [{ id: offset, type: u1 }]
    instances:
      data: { in: heap, from: heap, pos: offset, size: 1 }
