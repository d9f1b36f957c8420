meta: { id: linked }
seq:
  - { id: offset, type: u1 }
instances:
  next: { pos: offset, type: linked, if: offset != 0 }
