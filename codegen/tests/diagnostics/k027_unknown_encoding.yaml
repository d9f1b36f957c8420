meta: { id: example, endian: be }
seq:
  - { id: name, type: strz, encoding: UTF-9 }
