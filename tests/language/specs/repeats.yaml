meta: { id: repeats }
seq:
  - { id: count, type: u1 }
  - { id: counted, type: u1, repeat: expr, repeat-expr: count * 2 }
  - { id: until_zero, type: u1, repeat: until, repeat-until: _ == 0 }
  - { id: to_end, type: b4, repeat: eos }
