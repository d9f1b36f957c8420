meta: { id: relative }
seq:
  - { id: count, type: u1, derive: words.size }
  - { id: starts, type: u1, repeat: expr, repeat-expr: count, derive: "start_of(words[_index]) - start_of(starts[_index])" }
  - { id: words, type: strz, encoding: ASCII, repeat: expr, repeat-expr: count }
