# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_recording
  title: Mario Kart 8 recording
  endian: be
  imports: [mk8_keys, mk8_results, mk8_streams]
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
    doc: >-
      How many streams there are. A ghost has one for each wheel and 13 others, so 15, 16 or 17: see the table of a
      ghost's streams.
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
  - at: 0x64
    id: clock_start
    formerly: unknown_64
    type: f4
    doc: In replays, the clock stream's first value less 1, which is 212 or 213. In ghosts, the largest float.
  - { at: 0x68, id: block_count, type: u4, derive: block_count(sections), doc: How many Yaz0 blocks there are. }
  - { at: 0x6c, padding: 32, doc: Zero., erratum: The page gives it 20 bytes. Its end at body offset 0x48c is right. }
  - { at: 0x8c, include-fields: mk8_streams::lists }
  - { id: region_1, size: region_1_size, view: mk8_results::race_log, doc: "In replays, 0x14000 bytes that start with the race log." }
  - { id: region_2, size: region_2_size, unknown: true, doc: "Not decoded; 0x24 bytes in replays." }
  - { id: region_3, size: region_3_size, unknown: true, doc: "0xea68 bytes in replays; perhaps the highlight reel." }
  - id: region_4
    size: region_4_size
    unknown: true
    doc: 0x4b00 bytes in replays; perhaps twelve lists of camera cuts, each cut a 16-bit frame and a 16-bit camera.
  - include-fields: mk8_streams::blocks

instances:
  console: { value: mk8_keys::console::wii_u, doc: The game whose numbers its keys have. }

enums:
  ghost_stream:
    type: u1
    doc: >-
      The streams of a ghost on four wheels by their index, which is also that of their subsections. The label is the
      stream's name. With three wheels there are 16 and with two 15: a tire stream is left out for each, and those after it
      move up. So find a stream by its key. No real ghost's stream table has been seen; this matches what each index is
      reported to do with a kart's streams in real replays, where they come in this order.
    erratum: The page calls these subsections, and knows them by index only. The stream table names each.
    status: guess
    source: ["MK8 wiki, Ghost Data (File Format)", Real replays]
    0:
      id: race_progress
      label: RaceKartChecker
      doc: The race state, rank, laps and coins.
      erratum: >-
        The page finds the coins at -1 from the end and the lap at -10 from the first coin value. That holds only while
        the lap has one key; each channel is a mask of 8 bytes and then a byte for each key.
    1:
      id: lap_progress
      label: LapRankChecker
      doc: How far the kart has come, in laps.
      erratum: The page has unknown sound effects. It holds no sound, so those presumably follow from the progress.
    2:
      id: kart_unit
      label: RecorderKartUnit
      doc: Position, rotation, speed, drift, boosts, status, buttons and steering.
      erratum: The page has directional inputs. Only left and right are recorded, and the buttons are too.
    3:
      id: kart_chassis
      label: RecorderKartChassis
      doc: The chassis's tilt and scale, the glider and the propeller.
      erratum: The page has the driver's rotation. It is that of the chassis, which carries the driver.
    4:
      id: kart_chassis_packun
      label: RecorderKartChassisPackun
      doc: The Piranha Plant item on the kart.
      erratum: The page has it as unknown and always absent. It is absent because a time trial has no such item.
    5: { id: front_left_tire, label: RecorderKartTire 1, doc: The front left wheel's position and rotation. }
    6: { id: front_right_tire, label: RecorderKartTire 2, doc: The front right wheel's. }
    7: { id: back_left_tire, label: RecorderKartTire 3, doc: The back left wheel's. }
    8: { id: back_right_tire, label: RecorderKartTire 4, doc: The back right wheel's. }
    9:
      id: kart_event
      label: RecorderKartEvent
      doc: Boosts, hits, drifts, tricks, landings and the use of items.
      erratum: The page has the item slot's display and various effects. It holds the events that set them off.
    10: { id: kart_driver, label: RecorderKartDriver, doc: "The driver's position, rotation and scale." }
    11: { id: kart_camera, label: RecorderKartCamera, doc: The camera. A replay has no such stream. }
    12: { id: item_slot, label: ItemSlot, doc: The item roulette., erratum: The page leaves it unknown. }
    13: { id: item_owner_proxy, label: ItemOwnerProxy, doc: "The items that circle the kart, and so the mushrooms left." }
    14: { id: effect, label: RecorderEffect, doc: Visual effects., erratum: The page leaves it unknown. }
    15: { id: audio, label: RecorderAudioSLink, doc: The kart's sounds. }
    16: { id: voice, label: RecorderVoice, doc: The driver's voice. }
