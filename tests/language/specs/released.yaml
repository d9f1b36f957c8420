# A format as it was released. researched.yaml is the same, some research later.
meta: { id: released, endian: be }
seq:
  - { at: 0x00, unknown: b3 }
  - { at: 0x00.3, unknown: b5 }
  - { at: 0x01, id: mode, type: u1 }
  - { at: 0x02, id: sky, type: u1, enum: weather }
  - { at: 0x03, id: keys, type: u1, flags: keys }
  - { at: 0x04, unknown: 8 }
  - { at: 0x0c, id: pair, type: pair }
  - { at: 0x10, id: title, type: strz, size: 3, encoding: ASCII }
  - { at: 0x13, unknown: u4 }
  - { id: nothing, padding: 0 }
instances:
  twice: { value: mode * 2 }
types:
  pair:
    meta: { endian: inherit }
    seq:
      - { at: 0x00, unknown: u4 }
enums:
  weather: { 0: sun, 1: wet }
flags:
  keys: { 1: a }
