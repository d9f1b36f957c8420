meta: { id: bits, title: Bit fields }
doc: Bit fields in both orders.
size: 5
seq:
  - { at: 0x00, id: flag, type: b1, doc: The top bit. }
  - { at: 0x00.1, id: wide, type: b10, doc: It runs into the next byte. }
  - { at: 0x01.3, id: signed, type: sb5, doc: From -16 to 15. }
  - { at: 0x02, id: low, type: b3le, doc: The bottom three bits. }
  - { at: 0x02.3, id: high, type: sb13le, doc: The rest of a little-endian word. }
  - { at: 0x04, id: pairs, type: b2, repeat: expr, repeat-expr: 4, doc: Four small numbers. }
