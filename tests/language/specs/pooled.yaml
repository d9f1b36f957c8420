meta: { id: pooled }
seq:
  - { id: pool_offset, type: u1, derive: start_of(strings) }
  - { id: names, type: strz, encoding: ASCII, pooled: u1, repeat: expr, repeat-expr: pool_offset - 1 }
  - { id: strings, pool: { at: pool_offset, align: 4 } }
