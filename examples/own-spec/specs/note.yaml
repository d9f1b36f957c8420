meta: { id: note, title: A signed note, file-extension: note, endian: be }
seq:
  - { at: 0x00, id: magic, contents: NOTE }
  - { at: 0x04, id: colour, type: b3, enum: colour, doc: Colour of the paper. }
  - { at: 0x04.3, padding: b5 }
  - { at: 0x05, id: length, type: u2 }
  - { at: 0x07, id: text, type: str, size: length, encoding: UTF-8 }
  - { id: crc, type: u4, derive: crc32(magic..text) }
enums:
  colour: { 0: white, 1: { id: sky, label: Sky blue } }
