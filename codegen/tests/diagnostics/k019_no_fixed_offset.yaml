meta: { id: example, endian: be }
seq:
  - { at: 0x00, id: name, terminator: 0 }
  - { at: 0x08, id: laps, type: u1 }
