meta: { id: recursion }
seq:
  - { id: more, type: u1 }
  - { id: next, type: recursion, if: more != 0 }
