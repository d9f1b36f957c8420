meta: { id: example, endian: be }
seq:
  - { at: 0x00, unknown: 0x42c }
  - { at: 0x42c, unknown: 28 }
  - { at: 0x454, id: size, type: u4 }
  - { at: 0x458, id: flag, type: b1 }
  - { at: 0x458.3, id: kind, type: b5 }
