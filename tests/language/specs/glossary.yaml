# What the writer puts in order: a table of text, a sorted list, a hash and a total.
meta: { id: glossary, endian: be, encoding: ASCII }
seq:
  - { id: body, type: body, size-eos: true, process: yaz0, process-if: 'peek(0, 4) == "Yaz0".to_b' }
types:
  body:
    seq:
      - { id: word_count, type: u1 }
      - { id: word_offsets, type: u1, offsets-of: words, from: words }
      - { id: words, type: strz, repeat: expr, repeat-expr: word_count, sorted-by: _ }
      - { id: page_total, type: u1, derive: terms.sum(_.pages.size) }
      - { id: terms, type: term, repeat: eos, sorted-by: _.hash }
  term:
    seq:
      - { id: hash, type: u1, derive: word.to_b.hash(3) & 0xff, derive-if: 'word != ""' }
      - { id: word, type: u1, index-of: words }
      - { id: page_count, type: u1 }
      - { id: pages, type: u1, repeat: expr, repeat-expr: page_count }
      - { align: 4, from: _io }
    instances:
      page_sum: { value: pages.sum }
