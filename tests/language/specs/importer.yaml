meta: { id: importer, endian: le, imports: [shared/chunk] }
seq:
  - { id: pieces, type: chunk::piece, repeat: expr, repeat-expr: 1 }
  - { id: extra, type: u1, if: 'pieces[0].len > 1' }
  - include-fields: chunk::trailer
enums:
  size: { extends: chunk::size, 0x02: medium, 0x03: large }
