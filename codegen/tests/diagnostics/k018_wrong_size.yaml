meta: { id: example, endian: be }
size: 0x08
seq:
  - { id: laps, type: u4 }
  - { id: flags, type: u2 }
