meta: { id: example, endian: be }
seq:
  - { at: 4.10, id: laps, type: u1 }
  - { id: name, terminator: 256 }
