meta: { id: chained }
seq:
  - { id: count, type: u1, derive: block_count(rows) }
  - { id: blocks, type: u1, repeat: expr, repeat-expr: count, derive: "block_start(rows, _index)" }
  - id: rows
    size: 3
    repeat: eos
    chain: { process: yaz1, block-size: 4, offsets: blocks, size-eos: true }
