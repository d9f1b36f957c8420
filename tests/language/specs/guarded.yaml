meta: { id: guarded, endian: be }
seq:
  - { id: head, type: head }
  - { id: kind, type: u1, stop-unless: { expr: 'has_case(body, kind)', because: it is of no known kind } }
  - { id: items, type: u1, repeat: expr, repeat-expr: 'kind == 1 ? head.count : 0' }
  - { id: body, type: { switch-on: kind, cases: { 1: sum, 2: sum(false) } } }
types:
  head:
    seq:
      - { id: count, type: u1, valid: { max: 1 } }
  sum:
    params: [{ id: is_checked, type: bool, default: true }]
    seq:
      - { id: size, type: u1, derive: size_of(text), tolerate: true, checked-if: is_checked }
      - { id: text, size-eos: true }
    instances:
      size_of_size: { value: size._sizeof }
