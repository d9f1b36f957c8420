meta: { id: example, endian: be }
seq:
  - { id: name, size: length }
  - { id: length, type: u1 }
