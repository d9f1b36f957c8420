# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_recording
  title: Mario Kart 8 recording
  endian: be
  imports: [mk8_streams]
doc: >-
  What a Wii U ghost or replay plays back, at 60 frames a second. Offsets count from its start. It is checked on replays;
  no real ghost's recording has been seen.
status: verified
source: ["MK8 wiki, Ghost Data (File Format)", Real replays]
seq:
  - at: 0x00
    id: crc
    type: u4
    derive: crc32(first_block_offset..table_padding)
    doc: CRC-32 from here to the first block.
  - { at: 0x04, id: first_block_offset, type: u4, derive: start_of(sections), doc: Where the first Yaz0 block starts. }
  - { at: 0x08, id: buffer_capacity, type: u4, status: guess, doc: "0x4abb8 in ghosts, 0x4dcfb8 in replays." }
  - at: 0x0c
    id: frame_capacity
    type: u4
    doc: "How many frames there is room for: the frame count in ghosts, 18600 in replays."
    erratum: The page leaves it unknown.
  - at: 0x10
    id: slot_count
    type: u4
    doc: "Entries in each section's table of sizes: the stream count in ghosts, 1000 in replays."
    erratum: The page calls it the number of subsections, which it is only in ghosts.
  - { at: 0x14, unknown: u4, doc: 0x01000000 in replays. }
  - { at: 0x18, id: section_list_offset, type: u4, derive: start_of(section_offsets), doc: Where the section list starts. }
  - at: 0x1c
    id: block_capacity
    type: u4
    doc: "How many blocks their list has room for: 0x30 in ghosts, 0x279 in replays."
    erratum: The page has it as unknown, and at body offset 0x422. It is at 0x41c.
  - { at: 0x20, id: block_list_offset, type: u4, derive: start_of(block_offsets), doc: Where the block list starts. }
  - { at: 0x24, id: stream_table_offset, type: u4, derive: start_of(stream_offsets), doc: Where the stream table starts. }
  - at: 0x28
    id: stream_count
    type: u4
    derive: streams.size
    doc: How many streams there are.
    erratum: The page calls it a repeat of the slot count. In replays it is smaller.
  - at: 0x2c
    id: stream_table_size
    type: u4
    derive: size_of(stream_offsets..streams)
    doc: Size of the stream table.
    erratum: The page has 28 unknown bytes from here. There are 40, up to the size of the recording.
  - at: 0x30
    id: region_1_size
    type: u4
    derive: size_of(region_1)
    doc: Size of region 1.
  - at: 0x34
    id: region_1_offset
    type: u4
    derive: "region_1_size == 0 ? 0 : start_of(region_1)"
    tolerate: true
    checked-if: region_1_size != 0
    doc: Where region 1 starts. What a real ghost has for an empty region is not known.
  - at: 0x38
    id: region_2_size
    type: u4
    derive: size_of(region_2)
    doc: Size of region 2.
  - at: 0x3c
    id: region_2_offset
    type: u4
    derive: "region_2_size == 0 ? 0 : start_of(region_2)"
    tolerate: true
    checked-if: region_2_size != 0
    doc: Where region 2 starts.
  - at: 0x40
    id: region_3_size
    type: u4
    derive: size_of(region_3)
    doc: Size of region 3.
  - at: 0x44
    id: region_3_offset
    type: u4
    derive: "region_3_size == 0 ? 0 : start_of(region_3)"
    tolerate: true
    checked-if: region_3_size != 0
    doc: Where region 3 starts.
  - at: 0x48
    id: region_4_size
    type: u4
    derive: size_of(region_4)
    doc: Size of region 4.
  - at: 0x4c
    id: region_4_offset
    type: u4
    derive: "region_4_size == 0 ? 0 : start_of(region_4)"
    tolerate: true
    checked-if: region_4_size != 0
    doc: Where region 4 starts.
  - { at: 0x50, id: kart_count, type: u4, status: guess, doc: 12 in replays. }
  - { at: 0x54, id: size, type: u4, derive: end_of(sections), doc: Size of the recording. }
  - at: 0x58
    id: unpacked_size
    type: u4
    derive: start_of(sections) + unpacked_size_of(sections)
    doc: Its size if the blocks were unpacked in place.
  - at: 0x5c
    id: section_count
    type: u4
    derive: sections.size
    doc: "How many sections there are: one for each 64 frames, rounded up."
    erratum: The page only supposes that a section is 64 frames. It is.
  - { at: 0x60, id: frame_count, type: u4, doc: How many frames there are., erratum: The page leaves it unknown. }
  - { at: 0x64, unknown: f4, doc: "212 or 213 in replays; the largest float in ghosts." }
  - { at: 0x68, id: block_count, type: u4, derive: block_count(sections), doc: How many Yaz0 blocks there are. }
  - { at: 0x6c, padding: 32, doc: Zero., erratum: The page gives it 20 bytes. Its end at body offset 0x48c is right. }
  - { at: 0x8c, include-fields: mk8_streams::lists }
  - { id: region_1, size: region_1_size, unknown: true, doc: "Not decoded; 0x14000 bytes in replays." }
  - { id: region_2, size: region_2_size, unknown: true, doc: "Not decoded; 0x24 bytes in replays." }
  - { id: region_3, size: region_3_size, unknown: true, doc: "Not decoded; 0xea68 bytes in replays." }
  - { id: region_4, size: region_4_size, unknown: true, doc: "Not decoded; 0x4b00 bytes in replays." }
  - include-fields: mk8_streams::blocks
