meta: { id: library }
seq:
  - { id: len, type: u1 }
  - { id: body, type: body, size: len }
  - { id: last, type: u1, if: end > 9 }
instances:
  end: { value: _io.size }
types:
  body: { seq: [{ id: byte, type: u1 }] }
enums:
  kind: { 0: plain }
