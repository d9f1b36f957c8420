meta: { id: positioned }
seq:
  - { id: offset, type: u1 }
  - { id: inner, type: inner, size: 1 }
instances:
  last: { pos: _io.size - 1, type: u1 }
types:
  inner:
    seq: [{ id: length, type: u1 }]
    instances:
      far: { io: _root._io, pos: _root.offset, size: length }
