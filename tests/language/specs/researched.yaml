meta: { id: researched, endian: be }
seq:
  - { at: 0x00, unknown: b3 }
  - { at: 0x00.3, id: is_on, type: b1, formerly: { unknown: b5 } }
  - { at: 0x00.4, id: level, type: sb4 }
  - { at: 0x01, id: mode, type: u1, enum: weather, formerly: { id: mode, type: u1 } }
  - { at: 0x02, id: sky, type: u1, enum: weather }
  - { at: 0x03, id: keys, type: u1, flags: keys }
  - { at: 0x04, id: points, type: point, repeat: expr, repeat-expr: 2, formerly: { unknown: 8 } }
  - { at: 0x08, id: code, type: strz, size: 4, encoding: ASCII }
  - { at: 0x0c, id: pair, type: pair }
  - { at: 0x10, id: name, formerly: title, type: strz, size: 3, encoding: ASCII }
  - { at: 0x13, id: crc, type: u4, derive: crc32(unknown_00..name), formerly: { unknown: u4 } }
  - formerly: { id: nothing, padding: 0 }
instances:
  twice: { value: mode.to_i * 2 }
types:
  point:
    seq:
      - { id: x, type: u1 }
      - { id: y, type: u1 }
  pair:
    meta: { endian: inherit }
    seq:
      - { at: 0x00, id: left, type: u2, formerly: { unknown: u4 } }
      - { at: 0x02, id: right, type: u2 }
enums:
  weather:
    0: sun
    1: { id: rain, formerly: wet }
    2: { id: snow, formerly: 2 }
flags:
  keys:
    1: { id: jump, formerly: a }
    2: { id: duck, formerly: 2 }
