meta: { id: example, endian: be }
seq:
  - { id: magic, contents: [V, "12"] }
  - { id: body, size: 010 }
  - { id: either_way, size: 007 }
