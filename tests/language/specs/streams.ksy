# `_io` of an instance, of a child's field, of a parameter and of processed data.
meta: { id: streams, endian: le }
seq:
  - { id: chunk, type: chunk }
  - { id: masked, size: 2, process: xor(_io.pos), type: slot }
  - { id: user, type: user(chunk.data) }
instances:
  inner: { io: chunk.data._io, pos: 1, type: chunk }
  deepest: { io: inner.data._io, pos: 0, type: u1 }
  unmasked: { io: masked._io, pos: 1, type: u1 }
  inner_size: { value: inner.data._io.size }
types:
  chunk:
    seq:
      - { id: len, type: u1 }
      - { id: data, size: len, type: slot }
  slot: {}
  user:
    params: [{ id: source, type: slot }]
    instances:
      first: { io: source._io, pos: 0, type: u1 }
