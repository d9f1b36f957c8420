meta: { id: wrapper, endian: be }
seq:
  - { id: archive, type: u8 }
  - { id: number, type: u8be }
types:
  u8:
    seq: [{ id: magic, contents: [0x55, 0xaa] }]
