# The directory comes after the data, and checksums cover both a target and an offset.
meta: { id: pack, endian: le }
seq:
  - { id: directory, type: u1, derive: start_of(entries) }
  - { id: files, area: { align: 2, keep-align: 8 }, size: directory - 1 }
  - { id: entries, type: entry, repeat: eos }
types:
  entry:
    seq:
      - { id: offset, type: u1 }
      - { id: size, type: u1 }
      - { id: data_sum, type: u1, derive: sum_of(data) & 0xff }
      - { id: entry_sum, type: u1, derive: sum_of(offset..data_sum) & 0xff }
    instances:
      data: { in: files, pos: offset, size: size }
