meta: { id: example, endian: be }
seq:
  - { id: body, size: 4, process: xor(_io.size) }
