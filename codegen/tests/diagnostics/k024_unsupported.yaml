meta: { id: example, endian: be }
seq:
  - { id: body, size: 4, process: my_cipher(1) }
