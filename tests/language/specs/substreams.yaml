meta: { id: substreams }
seq:
  - { id: size, type: u1 }
  - { id: varying, type: first, size: size - 1 }
  - { id: fixed, type: first, size: 3 }
types:
  first:
    seq: [{ id: byte, type: u1 }]
    instances:
      room: { value: _io.size }
