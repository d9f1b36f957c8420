meta: { id: own_u3, title: "A type of one's own, under the name of a three-byte integer" }
seq:
  - { id: number, type: u3 }
types:
  u3:
    seq:
      - { id: digits, type: u1, repeat: expr, repeat-expr: 3 }
