meta: { id: example, endian: be }
seq:
  - { id: first, type: "row(1, 2)" }
types:
  row:
    params: [{ id: width, type: u1 }]
