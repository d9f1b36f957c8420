meta: { id: example, endian: be }
seq:
  - { id: size, type: u4, derive: _io.size }
