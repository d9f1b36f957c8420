meta: { id: header, endian: be }
doc: A Wii ghost's header as the peers read it, with plain numbers, the Mii as bytes and no checksum.
size: 0x88
seq:
  - { id: magic, contents: RKGD }
  - { id: total, type: time }
  - { id: track, type: b6 }
  - { id: unknown_a, type: b2 }
  - { id: vehicle, type: b6 }
  - { id: character, type: b6 }
  - { id: year, type: b7 }
  - { id: month, type: b4 }
  - { id: day, type: b5 }
  - { id: controller, type: b4 }
  - { id: unknown_b, type: b4 }
  - { id: compressed, type: b1 }
  - { id: unknown_c, type: b2 }
  - { id: ghost_type, type: b7 }
  - { id: automatic, type: b1 }
  - { id: unknown_d, type: b1 }
  - { id: input_size, type: u2 }
  - { id: lap_count, type: u1 }
  - { id: laps, type: time, repeat: expr, repeat-expr: 5 }
  - { id: user_data, size: 20 }
  - { id: country, type: u1 }
  - { id: state, type: u1 }
  - { id: location, type: u2 }
  - { id: unknown_e, type: u4 }
  - { id: mii, size: 0x4a }
  - { id: mii_crc, type: u2 }
types:
  time:
    seq:
      - { id: minutes, type: b7 }
      - { id: seconds, type: b7 }
      - { id: milliseconds, type: b10 }
