meta: { id: remembered }
seq:
  - { id: first, size: start + 1 }
  - { id: second, size: start + 1 }
instances:
  start: { value: _io.pos }
