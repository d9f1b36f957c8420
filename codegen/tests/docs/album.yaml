meta: { id: album, title: Photo album, file-extension: alb, endian: be, encoding: UTF-8, imports: [stamp] }
doc: |
  Photos with
  their captions.

  A second paragraph.
status: verified
source: Real albums
seq:
  - { at: 0x00, id: magic, contents: ALBM }
  - { at: 0x04, id: paper, type: b5, enum: paper, doc: What it is printed on. }
  - { at: 0x04.5, unknown: b2, usual: 1 }
  - { at: 0x04.7, id: is_packed, type: b1, status: guess, erratum: The page has it at 0x05. }
  - { at: 0x05, id: marks, type: u1, flags: marks, aliases: [options] }
  - { at: 0x06, id: corners, type: corner, repeat: expr, repeat-expr: 4 }
  - { at: 0x12, id: made, type: stamp, doc-ref: "https://example.org/a?b=1&c=2 Section 3" }
  - { at: 0x1a, id: count, type: u2le, valid: { max: 500 } }
  - { at: 0x1c, id: index_offset, type: u4, derive: start_of(crc) - start_of(widths), tolerate: true }
  - { at: 0x20, id: widths, type: u2, repeat: expr, repeat-expr: count }
  - { id: data_size, type: u4 }
  - { id: data, size: data_size, process: zlib, process-if: is_packed }
  - { id: caption, type: strz, if: "paper != paper::plain and not _io.eof" }
  - { align: 4 }
  - { id: frame, type: { switch-on: paper, cases: { paper::glossy: frame(3), _: u1 } } }
  - { id: crc, type: u4, derive: crc32(magic..frame) }
  - { padding: 2 }
instances:
  is_fancy: { value: paper == paper::glossy, doc: Whether it shines. }
  first_byte: { pos: 0, type: u1 }
types:
  corner:
    size: 3
    seq:
      - { id: x, type: sb12 }
      - { id: y, type: sb12 }
  frame:
    status: reported
    params:
      - { id: sides, type: u1, doc: How many sides it has. }
    seq:
      - { id: lengths, type: f4, repeat: expr, repeat-expr: sides * 2 }
enums:
  paper: { 0: plain, 0x10: { id: glossy, label: High gloss, aliases: [shiny], status: guess } }
flags:
  marks: { 0x01: signed, 0x80: dated }
