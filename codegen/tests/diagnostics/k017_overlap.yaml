meta: { id: example, endian: be }
seq:
  - { at: 0x00, id: minutes, type: b7 }
  - { at: 0x00.6, id: seconds, type: b10 }
