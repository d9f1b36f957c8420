meta: { id: example, endian: be }
seq:
  - { id: laps, type: u1 }
  - { id: extra, type: u1, if: laps > 3 && laps < 8 }
  - { id: name, size: (laps + 1 }
