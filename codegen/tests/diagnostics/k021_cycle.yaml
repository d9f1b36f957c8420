meta: { id: example, endian: be }
seq:
  - { id: first, type: u4, derive: crc32(second) }
  - { id: second, type: u4, derive: crc32(first) }
instances:
  left: { value: right + 1 }
  right: { value: left + 1 }
