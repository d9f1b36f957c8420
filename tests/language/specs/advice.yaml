meta: { id: advice, endian: be }
seq:
  - { id: count, type: u1, warn-unless: { max: 2 } }
  - id: total
    type: clock
    note-unless: { expr: _.seconds == laps.size, expected: a second for each lap }
  - { id: splits, type: clock, repeat: expr, repeat-expr: 2 }
  - { id: laps, type: u1, repeat: expr, repeat-expr: count, warn-unless: { any-of: [1, 2], because: no other is driven } }
  - { id: extra, type: u1, if: count == 0, warn-unless: { expr: '_ == laps[0]', because: it has no value } }
types:
  clock:
    notation: "{minutes}:{seconds:02}"
    seq:
      - { id: seconds, type: b6, warn-unless: { max: 59 } }
      - { id: minutes, type: b2 }
