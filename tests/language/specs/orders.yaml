meta:
  id: orders
  imports: [shared/point]
  endian: { switch-on: "peek(0, 2)", cases: { '"MM".to_b': be, '"II".to_b': le } }
  bit-endian: inherit
seq:
  - { id: mark, size: 2 }
  - { id: corner, type: point }
  - { id: axis, type: b1, enum: point::axis }
  - { id: length, type: b15 }
