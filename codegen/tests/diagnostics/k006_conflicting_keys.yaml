meta: { id: example, endian: be }
seq:
  - { id: magic, contents: ABCD, type: u4 }
