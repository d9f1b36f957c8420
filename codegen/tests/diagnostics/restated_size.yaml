meta: { id: example, endian: be }
seq:
  - { id: right, contents: PA, size: 2 }
  - { id: wrong, contents: PA, size: 3 }
  - { id: merged, <<: [{ type: u1 }, u2] }
