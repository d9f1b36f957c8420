meta: { id: rules }
seq:
  - { id: magic, contents: [R, 0] }
  - { id: exact, type: u1, valid: 7 }
  - { id: ranged, type: u1, valid: { min: 1, max: exact } }
  - { id: chosen, type: u1, valid: { any-of: [2, 4] } }
  - { id: even, type: u1, valid: { expr: _ % 2 == 0 } }
