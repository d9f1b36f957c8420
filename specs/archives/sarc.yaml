meta:
  id: sarc
  title: SARC archive
  file-extension: [szs, sarc]
  encoding: UTF-8
  detect: signature == "SARC".to_b
doc: The archive of the Wii U and the Switch. It has no folders, but a name may have slashes.
status: verified

seq:
  - id: archive
    type: archive
    size-eos: true
    process: yaz0(0x20)
    process-if: peek(0, 4) == "Yaz0".to_b

instances:
  signature:
    value: 'peek(peek(0, 4) == "Yaz0".to_b ? 0x11 : 0, 4)'
    doc: The first four bytes of the data. Yaz0 has nothing to repeat yet, so it stores them as they are.

types:
  archive:
    title: Archive
    meta:
      endian: { switch-on: 'peek(6, 2)', cases: { '[0xfe, 0xff]': be, '[0xff, 0xfe]': le } }
    seq:
      - { at: 0x00, id: magic, contents: SARC }
      - { at: 0x04, id: header_size, type: u2, derive: 0x14 }
      - { at: 0x06, id: byte_order_mark, type: u2, derive: 0xfeff }
      - { at: 0x08, id: file_size, type: u4, derive: end_of(files), tolerate: true }
      - { at: 0x0c, id: data_offset, type: u4 }
      - { at: 0x10, id: version, type: u2, usual: 0x100 }
      - { at: 0x12, padding: 2 }
      - { at: 0x14, id: table_magic, contents: SFAT }
      - { at: 0x18, id: table_header_size, type: u2, derive: 0x0c }
      - { at: 0x1a, id: entry_count, type: u2, derive: entries.size }
      - { at: 0x1c, id: hash_multiplier, type: u4, usual: 101 }
      - at: 0x20
        id: entries
        type: entry
        repeat: expr
        repeat-expr: entry_count
        sorted-by: _.hash
        doc: The game searches them by halving.
      - { id: names_magic, contents: SFNT }
      - { id: names_header_size, type: u2, derive: 8 }
      - { id: names_padding, padding: 2 }
      - { id: names, area: { at: 0x28 + 0x10 * entry_count, align: 4, pad: 4 } }
      - id: files
        area: { at: data_offset, align: 4, keep-align: 0x2000 }
        size-eos: true
        doc: The alignment that a member needs depends on its kind, and is not stored.

    types:
      entry:
        title: Entry
        size: 0x10
        seq:
          - at: 0x00
            id: hash
            type: u4
            derive: name.to_b.hash(_parent.hash_multiplier)
            derive-if: present(name) and name.to_b.size == name.length
            doc: Of the name, even where that is left out. No file was seen with a name that is not ASCII.
          - at: 0x04
            id: name_word
            type: u4
            derive: 'present(name) ? 0x1000000 + start_of(name) / 4 : 0'
            tolerate: true
            checked-if: name_word < 0x2000000
            doc: The top byte counts the names with this hash, from 1. The rest is the name's offset divided by 4.
          - { at: 0x08, id: start, type: u4, derive: start_of(data) }
          - { at: 0x0c, id: end, type: u4, derive: end_of(data) }
        instances:
          name:
            in: names
            from: names
            pos: (name_word & 0xffffff) * 4
            if: name_word != 0
            type: strz
            doc: Most members of Mario Kart 8's archives have none.
          data: { in: files, from: files, pos: start, size: end - start }
