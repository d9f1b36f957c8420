meta: { id: endless, endian: be }
seq:
  - { id: count, type: u4 }
  - { id: nothings, size: 0, repeat: expr, repeat-expr: count }
  - { id: words, type: u4, repeat: expr, repeat-expr: count }
