meta: { id: research, endian: be }
seq:
  - { id: short, type: u2, formerly: { id: odd, size: 3 } }
  - { id: long, type: u2 }
  - { id: text, type: str, size: 2, encoding: ASCII, formerly: { id: words, type: body } }
  - { id: maybe, type: u1, if: short > 0, formerly: { id: sure, type: u1 } }
  - { id: tag, type: fourcc, contents: TOOLONG }
  - include-fields: nowhere
types:
  body: { notation: "{a}:{b}", seq: [{ id: a, type: u1 }] }
enums:
  narrow: { type: u1, 300: large, 1: { id: one, formerly: 2 } }
  early: { extends: late }
  late: { 0: zero }
