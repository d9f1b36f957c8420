meta:
  id: byaml
  title: BYAML document
  file-extension: [byaml, byml, sbyml]
  encoding: UTF-8
  detect: signature.size == 4 and (signature[0] == 0x42 and signature[1] == 0x59 and signature[2] == 0 or signature[0] == 0x59 and signature[1] == 0x42 and signature[3] == 0)
doc: A tree of dictionaries, arrays and values. Mario Kart 8 has a course's objects and paths in one.
status: verified

seq:
  - id: document
    type: document
    size-eos: true
    process: yaz0(0x20)
    process-if: peek(0, 4) == "Yaz0".to_b

instances:
  signature:
    value: 'peek(peek(0, 4) == "Yaz0".to_b ? 0x11 : 0, 4)'
    doc: The first four bytes of the data. Yaz0 has nothing to repeat yet, so it stores them as they are.

types:
  document:
    title: Document
    meta:
      endian: { switch-on: 'peek(0, 2)', cases: { '"BY".to_b': be, '"YB".to_b': le } }
    seq:
      - { at: 0x00, id: magic, type: u2, derive: 0x4259, doc: '`BY` if big-endian, and `YB` if little-endian.' }
      - { at: 0x02, id: version, type: u2 }
      - { at: 0x04, id: keys_offset, type: u4 }
      - { at: 0x08, id: strings_offset, type: u4 }
      - at: 0x0c
        id: blobs_offset
        type: u4
        if: 'peek<u4>(0x0c) == 0 ? version == 1 and _io.size >= 0x14 : peek(peek<u4>(0x0c), 1) == [0xc3]'
        derive: start_of(blobs)
        doc: Only Mario Kart 8 has this word.
      - { id: root_offset, type: u4, derive: start_of(root) }
      - { id: nodes, area: { align: 4, pad: 4 }, size-eos: true, doc: Equal nodes are often stored once. }
    instances:
      keys: { in: nodes, pos: keys_offset, if: keys_offset != 0, type: text_table }
      strings: { in: nodes, pos: strings_offset, if: strings_offset != 0, type: text_table }
      blobs: { in: nodes, pos: blobs_offset, if: present(blobs_offset) and blobs_offset != 0, type: blob_table }
      root:
        in: nodes
        pos: root_offset
        if: root_offset != 0
        type:
          switch-on: peek<u1>(root_offset)
          cases: { 0xc0: array_node(present(blobs)), _: dictionary_node(present(blobs)) }

    types:
      text_table:
        title: Table of keys or strings
        seq:
          - { at: 0x00, id: kind, contents: [0xc2] }
          - { at: 0x01, id: count, type: u3 }
          - { at: 0x04, id: offsets, type: u4, offsets-of: texts }
          - { id: end, type: u4, derive: end_of(texts), tolerate: true }
          - { id: texts, type: strz, repeat: expr, repeat-expr: count, sorted-by: _ }

      blob_table:
        title: Table of blobs
        seq:
          - { at: 0x00, id: kind, contents: [0xc3] }
          - { at: 0x01, id: count, type: u3, derive: items.size }
          - { at: 0x04, id: offsets, type: u4, offsets-of: items }
          - { id: end, type: u4, derive: end_of(items) }
          - id: items
            size: '(_index + 1 < count ? offsets[_index + 1] : end) - offsets[_index]'
            repeat: expr
            repeat-expr: count

      array_node:
        title: Array
        params: &context
          - { id: has_blobs, type: bool, default: 'false', doc: The document has a table of blobs. }
        seq:
          - { at: 0x00, id: kind, contents: [0xc0] }
          - { at: 0x01, id: count, type: u3 }
          - { at: 0x04, id: kinds, type: u1, enum: kind, valid: { in-enum: true }, repeat: expr, repeat-expr: count }
          - { id: padding, align: 4 }
          - id: values
            repeat: expr
            repeat-expr: count
            type:
              switch-on: kinds[_index]
              cases: &values
                kind::string: string
                kind::blob: blob(has_blobs)
                kind::array: array(has_blobs)
                kind::dictionary: dictionary(has_blobs)
                kind::int: s4
                kind::float: f4
                kind::long: long
                kind::unsigned_long: unsigned_long
                kind::double: double
                _: u4

      dictionary_node:
        title: Dictionary
        params: *context
        seq:
          - { at: 0x00, id: kind, contents: [0xc1] }
          - { at: 0x01, id: count, type: u3 }
          - at: 0x04
            id: pairs
            type: pair(has_blobs)
            repeat: expr
            repeat-expr: count
            sorted-by: _.key
            doc: The game searches them by halving.

      pair:
        title: Pair
        params: *context
        seq:
          - { at: 0x00, id: key, type: u3, index-of: keys.texts }
          - { at: 0x03, id: kind, type: u1, enum: kind, valid: { in-enum: true } }
          - { at: 0x04, id: value, type: { switch-on: kind, cases: *values } }

      string:
        title: String value
        seq:
          - { at: 0x00, id: text, type: u4, index-of: strings.texts }

      blob:
        title: Blob value
        params: *context
        seq:
          - { at: 0x00, id: blob, type: { switch-on: has_blobs, cases: { 'true': u4, _: own_blob } }, doc: An index into the table of blobs if there is one. }

      own_blob:
        title: Blob outside a table
        seq: &offset
          - { at: 0x00, id: offset, type: u4 }
        instances:
          node: { in: nodes, pos: offset, type: blob_node }

      blob_node:
        title: Blob
        seq:
          - { at: 0x00, id: size, type: u4 }
          - { at: 0x04, id: data, size: size }

      array:
        title: Array value
        params: *context
        seq: *offset
        instances:
          node: { in: nodes, pos: offset, type: array_node(has_blobs) }

      dictionary:
        title: Dictionary value
        params: *context
        seq: *offset
        instances:
          node: { in: nodes, pos: offset, type: dictionary_node(has_blobs) }

      long:
        title: Signed 64-bit value
        seq: *offset
        instances:
          number: { in: nodes, pos: offset, type: s8 }

      unsigned_long:
        title: Unsigned 64-bit value
        seq: *offset
        instances:
          number: { in: nodes, pos: offset, type: u8 }

      double:
        title: 64-bit float value
        seq: *offset
        instances:
          number: { in: nodes, pos: offset, type: f8 }

enums:
  kind:
    0xa0: string
    0xa1: blob
    0xc0: array
    0xc1: dictionary
    0xd0: bool
    0xd1: int
    0xd2: float
    0xd3: unsigned_int
    0xd4: long
    0xd5: unsigned_long
    0xd6: double
    0xff: nothing
