meta: { id: overlaid, endian: be }
seq:
  - { id: top, type: b3 }
instances:
  whole: { pos: 0, type: u2 }
