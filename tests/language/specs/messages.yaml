# A pool of text in a chosen encoding, with scaled offsets that are zero for none, from users in a stream of their own.
meta: { id: messages, endian: be }
seq:
  - { id: wide, type: u1 }
  - { id: index_size, type: u1 }
  - { id: index, type: index, size: index_size }
  - { id: pool_offset, type: u1, derive: start_of(texts) }
  - { id: texts, area: { at: 'peek<u1>(2 + peek<u1>(1))', align: 2, pad: 4 } }
  - { id: end, contents: E }
types:
  index:
    seq:
      - { id: count, type: u1 }
      - { id: offsets, type: u1, repeat: expr, repeat-expr: count }
    instances:
      lines:
        in: texts
        from: wide
        pos: offsets[_index] * 2
        repeat: expr
        repeat-expr: count
        item-if: offsets[_index] != 0
        type: strz
        encoding: { switch-on: _parent.wide, cases: { 0: ISO-8859-1, _: UTF-16 } }
