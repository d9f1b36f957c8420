meta: { id: sealed, title: Checksums that cover themselves, endian: le }
seq:
  - { id: outer, type: u4, derive: crc32(head.._last) }
  - { id: head, type: head }
  - { id: body, size: 2 }
  - { id: tail, type: tail }
types:
  head:
    seq:
      - { id: version, type: u1 }
      - { id: stamp, type: stamp }
  stamp:
    seq:
      - { id: day, type: u1 }
      - { id: crc, type: u4, derive: crc32(_parent._parent.head.._parent._parent._last), zeroed: true }
  tail:
    seq:
      - { id: mark, type: u1 }
      - { id: crc, type: u2be, derive: crc16_xmodem(mark..end), zeroed: true }
      - { id: end, type: u1 }
