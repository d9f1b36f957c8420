meta: { id: offsets }
seq:
  - { id: size, type: u1, derive: end_of(words), tolerate: true }
  - { id: count, type: u1, derive: words.size }
  - { id: starts, type: u1, repeat: expr, repeat-expr: count, derive: "start_of(words[_index]) - start_of(words)" }
  - { id: room, padding: 3 - size_of(starts), usual: any }
  - { id: words, type: strz, encoding: ASCII, repeat: expr, repeat-expr: count }
