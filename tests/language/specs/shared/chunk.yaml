meta: { id: chunk, endian: inherit }
types:
  piece:
    seq:
      - { id: tag, type: fourcc, contents: ABCD }
      - { id: len, type: u1 }
      - { id: body, size: len }
fragments:
  trailer:
    - { id: total, type: u1, derive: end_of(_last) }
    - { id: size, type: u1, enum: size }
enums:
  size: { type: u2, 0x01: small, 0x02: large }
