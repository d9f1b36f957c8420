meta: { id: viewed, title: Bytes that are read on request, endian: be }
seq:
  - { id: kinds, type: kind, repeat: expr, repeat-expr: 3 }
  - { id: table, type: table(kinds) }
  - { id: corner, size: 2, view: point }
  - { id: rest_of_it, size-eos: true, view: again }
instances:
  start: { pos: 0, size: 2, view: point }
types:
  kind:
    seq:
      - { id: code, type: u1 }
  table:
    params:
      - { id: kinds, type: 'kind[]', default: [] }
    seq:
      - { id: cells, size: 2, repeat: expr, repeat-expr: 3, view: 'cell(kinds[_index].code)' }
  cell:
    params:
      - { id: code, type: u1 }
    seq:
      - id: content
        size-eos: true
        view: { switch-on: code, cases: { 0: u2, 1: point, 2: u4 } }
  point:
    seq:
      - { id: x, type: s1 }
      - { id: y, type: s1 }
  again:
    seq:
      - { id: same, size-eos: true, view: again }
