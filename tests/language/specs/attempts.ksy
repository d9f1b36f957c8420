# Instances that may not apply to a file, or that point back at themselves.
meta: { id: attempts, endian: le }
seq:
  - { id: word, type: u1 }
  - { id: top, type: node }
  - { id: needy, size: number & 1, if: word == 5 }
instances:
  number: { pos: word, type: u2 }
  doubled: { value: number * 2 }
  large: { pos: word, size: 40 }
  small: { pos: word, type: u1, valid: { max: 9 } }
  framed: { pos: word, size: 3, type: node, if: word < 0x80 }
  mark: { pos: word, contents: [7] }
  from_file: { value: top.first + _io.size }
  bits: { type: flags(word) }
types:
  node:
    seq:
      - { id: ofs_next, type: u1 }
    instances:
      next: { io: _root._io, pos: ofs_next, type: node }
      first: { io: _root._io, pos: ofs_next + 1, type: u1 }
      around: { value: _root.word + first }
  flags:
    params: [{ id: raw, type: u1 }]
    instances:
      is_odd: { value: raw & 1 == 1 }
