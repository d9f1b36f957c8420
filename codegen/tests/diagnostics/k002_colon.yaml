meta: { id: example, endian: be }
seq:
  - id: laps
    type: u1
    doc: Laps: three at most
