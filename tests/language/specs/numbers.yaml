meta: { id: numbers, endian: be }
size: 29
seq:
  - { id: byte, type: u1 }
  - { id: negative, type: s2 }
  - { id: little, type: u2le }
  - { id: wide, type: u8 }
  - { id: single, type: f4 }
  - { id: double, type: f8le }
  - { id: pair, type: s2, repeat: expr, repeat-expr: 2 }
