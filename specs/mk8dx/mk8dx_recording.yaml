# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_recording
  title: Mario Kart 8 Deluxe recording
  endian: le
  imports: [../mk8/mk8_keys, ../mk8/mk8_streams]
doc: >-
  What a Deluxe ghost or replay plays back, at 60 frames a second. Offsets count from its start. The Yaz0 blocks' own
  headers are big-endian here too.
status: verified
source: Real ghosts and replays
seq:
  - { at: 0x00, id: crc, type: u4, derive: crc32(first_block_offset..sections), doc: CRC-32 of all that follows. }
  - { at: 0x04, id: first_block_offset, type: u4, derive: start_of(sections), doc: Where the first Yaz0 block starts. }
  - { at: 0x08, unknown: u4, usual: 0, doc: Zero. }
  - { at: 0x0c, id: buffer_capacity, type: u4, status: guess, doc: "0x4b400 in ghosts, 0x49ffb8 in replays." }
  - at: 0x10
    id: frame_capacity
    type: u4
    doc: "How many frames there is room for: the frame count in ghosts, 22800 in replays."
  - { at: 0x14, id: slot_count, type: u4, doc: "Entries in each section's table of sizes: 16 in ghosts, 1200 in replays." }
  - { at: 0x18, unknown: u4, usual: 0, doc: Zero. }
  - { at: 0x1c, id: section_list_offset, type: u4, derive: start_of(section_offsets), doc: Where the section list starts. }
  - { at: 0x20, id: block_capacity, type: u4, doc: "How many blocks their list has room for: 0x30 or 0x25a." }
  - { at: 0x24, id: block_list_offset, type: u4, derive: start_of(block_offsets), doc: Where the block list starts. }
  - { at: 0x28, id: stream_table_offset, type: u4, derive: start_of(stream_offsets), doc: Where the stream table starts. }
  - { at: 0x2c, id: stream_count, type: u4, derive: streams.size, doc: How many streams there are. }
  - { at: 0x30, id: stream_table_size, type: u4, derive: size_of(stream_offsets..streams), doc: Size of that table. }
  - { at: 0x34, id: size, type: u4, derive: end_of(sections), doc: Size of the recording. }
  - at: 0x38
    id: unpacked_size
    type: u4
    derive: start_of(sections) + unpacked_size_of(sections)
    doc: Its size if the blocks were unpacked in place.
  - { at: 0x3c, id: section_count, type: u4, derive: sections.size, doc: How many sections there are. }
  - { at: 0x40, id: frame_count, type: u4, doc: How many frames there are. }
  - { at: 0x44, id: block_count, type: u4, derive: block_count(sections), doc: How many Yaz0 blocks there are. }
  - { at: 0x48, include-fields: mk8_streams::lists }
  - include-fields: mk8_streams::blocks

instances:
  console: { value: mk8_keys::console::deluxe, doc: The game whose numbers its keys have. }
