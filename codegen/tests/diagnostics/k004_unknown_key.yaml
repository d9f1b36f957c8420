meta: { id: example, endian: be }
seq:
  - { id: laps, tpye: u1 }
  - { id: speed, type: u1, doc: Fast, or slow }
