meta: { id: example, endian: be }
seq:
  - { id: LapCount, type: u1 }
