meta: { id: spare_bits }
seq:
  - { id: three, type: b3 }
  - { id: byte, type: u1 }
  - { id: last, type: b2 }
