meta: { id: text, encoding: UTF-8, endian: le }
seq:
  - { id: name, type: strz, size: 8, encoding: UTF-16 }
  - { id: line, type: str, terminator: 10 }
  - { id: padded, type: str, size: 4, pad-right: 0x20, encoding: ASCII }
  - { id: tag, type: fourcc }
  - { id: kana, type: str, size-eos: true, encoding: Shift_JIS }
