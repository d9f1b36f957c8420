meta: { id: badge, endian: be }
doc: A flat type with each kind of field and check that a strict read takes without a cursor.
size: 21
seq:
  - { id: magic, contents: B }
  - { id: low, type: u1 }
  - { id: high, type: u2, valid: { min: low, max: 0x7fff } }
  - { id: owner, type: owner }
  - { id: owner_end, type: u1, derive: end_of(owner) + low % 2 }
  - { id: motto, type: str, size: 4, pad-right: 0x20, encoding: ASCII }
  - { id: crc, type: u2, derive: crc16_xmodem(motto) }
types:
  owner:
    meta: { endian: le }
    seq:
      - { id: name, type: strz, size: 6, encoding: UTF-16LE }
      - { id: age, type: u2, valid: { max: 999 } }
      - { id: age_crc, type: u2, derive: crc16_xmodem(age) }
