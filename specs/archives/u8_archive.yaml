meta:
  id: u8_archive
  title: U8 archive
  file-extension: [szs, arc]
  endian: be
  encoding: UTF-8
  detect: signature == [0x55, 0xaa, 0x38, 0x2d]
doc: The Wii's archive, with folders. A course's `.szs` is one, in Yaz0.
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
    doc: The nodes are numbered from 0, which is `root`. Each folder is followed by all that it contains.
    seq:
      - { at: 0x00, id: magic, contents: [0x55, 0xaa, 0x38, 0x2d] }
      - { at: 0x04, id: root_offset, type: u4, derive: start_of(root) }
      - { at: 0x08, id: table_size, type: u4, derive: end_of(names) - start_of(root), tolerate: true }
      - { at: 0x0c, id: data_offset, type: u4 }
      - { at: 0x10, id: filler, padding: 16, usual: any, doc: All 0xCC or all 0. }
      - { at: 0x20, id: root, type: root }
      - { at: 0x2c, id: nodes, type: node, repeat: expr, repeat-expr: root.node_count - 1, doc: Those from number 1 on. }
      - { id: names, area: { at: 0x20 + 12 * peek<u4>(0x28) } }
      - { id: files, area: { at: data_offset, align: 0x20 }, size-eos: true }

  root:
    title: Root node
    doc: The folder that contains all others.
    size: 0x0c
    seq:
      - { at: 0x00, id: kind, contents: [1] }
      - { at: 0x01, id: name_offset, type: u3 }
      - { at: 0x04, id: parent, padding: 4, usual: any }
      - { at: 0x08, id: node_count, type: u4, derive: _parent.nodes.size + 1 }
    instances:
      name: { in: names, from: names, pos: name_offset, type: strz, doc: Normally empty. }

  node:
    title: Node
    seq:
      - { at: 0x00, id: kind, type: u1, enum: node_kind, valid: { in-enum: true } }
      - { at: 0x01, id: name_offset, type: u3 }
      - at: 0x04
        id: entry
        type: { switch-on: kind, cases: { 'node_kind::folder': folder, _: file } }
    instances:
      name:
        in: names
        from: names
        pos: name_offset
        type: strz
        doc: Most archives have everything in a folder whose name is one dot.

  file:
    title: File
    size: 8
    seq:
      - { at: 0x00, id: offset, type: u4 }
      - { at: 0x04, id: size, type: u4 }
    instances:
      data: { in: files, pos: offset, size: size }

  folder:
    title: Folder
    size: 8
    seq:
      - { at: 0x00, id: parent, type: u4, doc: The number of the folder that it is in. }
      - at: 0x04
        id: end
        type: u4
        warn-unless: { expr: _ <= peek<u4>(0x28), expected: at most the number of nodes }
        doc: The number of the first node after all that it contains.

enums:
  node_kind: { 0: file, 1: folder }
