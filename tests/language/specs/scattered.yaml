meta: { id: scattered }
seq:
  - { id: offsets, type: u1, repeat: expr, repeat-expr: 3, derive: "start_of(parts[_index])" }
  - { id: space, area: {}, size-eos: true }
instances:
  parts: { in: space, pos: "offsets[_index]", size: 2, repeat: expr, repeat-expr: 3, item-if: "offsets[_index] != 0" }
