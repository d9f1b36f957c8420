meta: { id: sparse }
seq:
  - { id: sizes, type: u1, repeat: expr, repeat-expr: 3, derive: "present(parts[_index]) ? parts[_index].size : 0xff" }
  - { id: parts, size: "sizes[_index]", repeat: expr, repeat-expr: 3, item-if: "sizes[_index] != 0xff" }
