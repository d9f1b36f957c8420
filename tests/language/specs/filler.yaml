meta: { id: filler }
seq:
  - { at: 0x00, unknown: b4, usual: 5 }
  - { at: 0x00.4, padding: b4 }
  - { at: 0x01, padding: 2 }
  - { at: 0x03, id: name, terminator: 0 }
  - { id: gap, align: 4 }
  - { at: 0x00, origin: true, id: last, type: u1 }
