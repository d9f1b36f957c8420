meta: { id: packet, title: A packet with derived fields, endian: be }
doc: A header that speaks of what follows it, and two checksums.
seq:
  - { at: 0x00, id: outer_crc, type: u4, derive: crc32(header..inner_crc), doc: Covers all that follows. }
  - { at: 0x04, id: header, type: header, doc: The header. }
  - { at: 0x08, id: body, size: header.body_size, doc: The payload. }
  - { id: inner_crc, type: u2, derive: crc16_xmodem(body), doc: Covers the payload. }
types:
  header:
    doc: What comes before the payload.
    size: 4
    seq:
      - { at: 0x00, id: magic, contents: PK, doc: Marks a packet. }
      - { at: 0x02, id: body_size, type: u1, doc: Size of the payload. }
      - { at: 0x03, id: total_size, type: u1, derive: end_of(_parent.inner_crc), doc: Size of the packet. }
