# Each item runs up to the offset of the next.
meta: { id: slices }
seq:
  - { id: count, type: u1 }
  - { id: offsets, type: u1, offsets-of: items }
  - { id: items, size-eos: true, repeat: expr, repeat-expr: count }
