meta: { id: cup, title: A made-up cup, endian: be, file-extension: cup }
doc: Uses many parts of the language, as version 1 spells them.
status: verified
seq:
  - { at: 0x00, id: magic, contents: CUP, doc: Marks the file. }
  - { at: 0x03, id: class, type: b2, enum: class, aliases: [speed], doc: The engine. }
  - { at: 0x03.2, id: is_mirrored, type: b1, doc: Left is right. }
  - { at: 0x03.3, unknown: b5 }
  - { at: 0x04, id: title, type: strz, size: 6, encoding: ASCII, doc: The name. }
  - { at: 0x0a, id: race_count, type: u1, doc: How many follow. }
  - { at: 0x0b, padding: 1 }
  - { id: races, type: race, repeat: expr, repeat-expr: race_count, doc: In order. }
  - { id: note_size, type: u1, derive: size_of(note), doc: Size of the note. }
  - { id: note, type: str, size: note_size, encoding: UTF-16BE, doc: Any text. }
  - { id: crc, type: u4, derive: crc32(magic..note), doc: Covers all before it. }
types:
  race:
    doc: One race.
    seq:
      - { id: laps, type: u1, valid: { min: 1 }, doc: How many. }
      - { id: record, type: u2le, if: laps > 1, doc: In seconds. }
enums:
  class: { 0: slow, 1: medium, 2: fast }
