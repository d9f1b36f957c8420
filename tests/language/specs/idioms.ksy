# Kaitai's ways to pad, to compare what may be absent, and to call a routine of the program.
meta: { id: idioms, endian: le, encoding: ASCII }
seq:
  - { id: name, type: strz }
  - { id: padding, size: (4 - _io.pos) % 4 }
  - { id: has_kind, type: b1 }
  - { id: is_long, type: b7, if: true }
  - { id: kind, type: str, size: 2, if: has_kind }
  - { id: square, type: u1, if: kind == "SQ" }
  - { id: other, type: u1, if: kind != "SQ" and not is_square }
  - { id: secret, size-eos: true, process: 'tests.shift(name.length, "up")' }
instances:
  is_square: { value: square != 0, if: has_kind }
