meta: { id: targets, endian: be }
seq:
  - { id: a, type: u1 }
  - { id: b, type: u1 }
  - { id: heap, area: {}, size-eos: true }
instances:
  unsolved: { in: heap, pos: a ^ 1, size: 1 }
