meta: { id: nesting }
seq:
  - { id: width, type: u1 }
  - { id: grid, type: grid(2) }
types:
  grid:
    params: [{ id: height, type: u1 }]
    seq:
      - { id: extra, type: u1 }
      - { id: rows, type: row, repeat: expr, repeat-expr: height }
    types:
      row:
        seq: [{ id: cells, size: _root.width + _parent.extra }]
