meta: { id: example, endian: be }
size: 9
seq:
  - { at: 0, id: laps, type: u1, dco: A slip. }
  - { id: crc, type: u4, derive: crc32(crc) }
  - { id: extra, type: u1, if: 5 }
  - { id: total, type: tmie }
types:
  time:
    seq:
      - { at: 0, id: hours, type: uu1 }
      - { at: 1, id: minutes, type: u1 }
      - { at: 3, id: seconds, type: u1 }
