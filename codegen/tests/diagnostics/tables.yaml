meta: { id: tables, endian: be, encoding: ASCII }
seq:
  - { id: words, type: strz, repeat: expr, repeat-expr: 2 }
  - { id: word, type: u1, index-of: words }
  - { id: offsets, type: u1, offsets-of: wrods }
  - { id: heap, area: { keep-align: 12 }, repeat: eos }
