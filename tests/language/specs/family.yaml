# Targets within targets, which may be shared, or lead in a circle. A nickname's offset counts from its own record.
meta: { id: family, endian: be, encoding: ASCII }
seq:
  - { id: head, type: person }
  - { id: people, area: {}, size: 0x20 }
types:
  person:
    seq:
      - { id: age, type: u1 }
      - { id: left_offset, type: u1 }
      - { id: right_offset, type: u1 }
      - { id: nickname_offset, type: s1, derive: start_of(nickname) }
    instances:
      left: { in: people, pos: left_offset, if: left_offset != 0, type: person }
      right: { in: people, pos: right_offset, if: right_offset != 0, type: person }
      nickname: { in: people, from: age, pos: nickname_offset, if: nickname_offset != 0, type: strz }
      generations: { value: 'present(left) ? left.generations + 1 : 1' }
      is_line_of_adults: { value: 'age >= 18 and (not present(left) or left.is_line_of_adults)' }
