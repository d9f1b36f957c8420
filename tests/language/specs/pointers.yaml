meta: { id: pointers, endian: be }
seq:
  - { id: count, type: u2 }
  - { id: pointers, type: pointer, repeat: expr, repeat-expr: count }
types:
  pointer:
    seq: [{ id: offset, type: u1 }]
    instances:
      all: { pos: offset, size-eos: true }
