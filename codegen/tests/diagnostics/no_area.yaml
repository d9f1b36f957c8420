meta: { id: no_area, endian: be }
seq:
  - { id: offset, type: u1 }
  - { id: heap, area: {}, size-eos: true }
instances:
  data: { in: haep, from: nowhere, pos: offset, size: 1 }
