# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_streams
  title: Mario Kart 8 recording streams
  endian: inherit
  bit-endian: inherit
doc: >-
  What the recordings of both consoles share. A stream is one recorded thing, such as a kart, and has a channel for each
  of its values. A section holds 64 frames of every stream, each as a subsection. Bit fields count from the top of their
  integer on the Wii U, and from the bottom in Deluxe.
status: verified
source: Real ghosts and replays

# What follows the header of a recording on both consoles. The names in it are that header's.
fragments:
  lists:
    - id: section_offsets
      type: u4
      repeat: expr
      repeat-expr: section_count
      derive: start_of(sections[_index])
      doc: Where each section starts, as if the blocks were unpacked in place.
      erratum: The page has the two lists back to back. Each has room reserved after it.
    - id: section_offsets_room
      padding: (frame_capacity + 63) / 64 * 4 - size_of(section_offsets)
      usual: any
      doc: The list has room for the sections of as many frames as the capacity.
    - id: block_offsets
      type: u4
      repeat: expr
      repeat-expr: block_count
      derive: block_start(sections, _index)
      doc: Where each Yaz0 block starts.
    - id: block_offsets_room
      padding: block_capacity * 4 - size_of(block_offsets)
      usual: any
      doc: The list has room for as many blocks as the capacity.
    - id: stream_offsets
      type: u4
      repeat: expr
      repeat-expr: stream_count
      derive: start_of(streams[_index]) - start_of(streams)
      doc: Where each stream's description starts, from the end of this list.
      erratum: The page has unknown data here. It is the stream table.
    - { id: streams, type: mk8_streams::stream, repeat: expr, repeat-expr: stream_count, doc: What is recorded. }

  blocks:
    - { id: table_padding, align: 0x40, usual: any, doc: Not cleared. }
    - id: sections
      type: mk8_streams::section(slot_count, stream_count)
      repeat: eos
      chain: { process: yaz0(0x40), block-size: 0x8000, offsets: block_offsets, size: size - first_block_offset }
      doc: The frames, 64 to a section. Sections run on from one block into the next.
      erratum: >-
        The page has each block padded to 0x40 bytes. The padding is mostly not zero, and a few blocks that end on a
        multiple of 0x40 have 0x40 more.

types:
  stream:
    title: Stream
    doc: One recorded thing. Find a stream by its key, since its index differs between files.
    seq:
      - { at: 0x00, id: key, type: u4, enum: key, doc: What it is. The n-th kart_unit is taken for driver n. }
      - { at: 0x04, id: channel_count, type: u1, doc: How many channels it has. }
      - { at: 0x05, padding: 3, usual: any, doc: Not cleared. }
      - { at: 0x08, id: channels, type: channel, repeat: expr, repeat-expr: channel_count, doc: Its values. }

  channel:
    title: Channel
    doc: One recorded value, or a heading over those that follow.
    size: 12
    seq:
      - { at: 0x00, id: key, type: u4, enum: key, doc: What it is. }
      - { at: 0x04, id: first_key_size, type: u2, doc: Size of its key on a section's first frame. }
      - { at: 0x06, id: is_group, type: b1, doc: "Whether it is only a heading, which has no data." }
      - { at: 0x06.1, id: later_key_size, type: b15, doc: Size of its keys on the other frames. }
      - { at: 0x08, id: scale, type: f4, status: reported, source: MK8DX-Headers, doc: What stored integers are divided by. }

  section:
    title: Section
    doc: 64 frames of every stream.
    source: ["MK8 wiki, Ghost Data (File Format)", Real ghosts and replays]
    params:
      - { id: slot_count, type: u4, doc: Entries in the table of sizes. }
      - { id: stream_count, type: u4, doc: How many of them are in use. }
    seq:
      - { at: 0x00, id: crc, type: u4, derive: crc32(sizes..subsections), doc: CRC-32 of the rest of the section. }
      - at: 0x04
        id: sizes
        type: u2
        repeat: expr
        repeat-expr: stream_count
        derive: "present(subsections[_index]) ? subsections[_index].size : 0xffff"
        doc: Size of each subsection, or 0xffff if it is absent.
        erratum: The page gives 0xff for an absent one. That is an ordinary size, and so is 0.
      - { id: spare_sizes, padding: (slot_count - stream_count) * 2, usual: any, doc: "Slots of no stream, not cleared." }
      - id: subsections
        size: sizes[_index]
        repeat: expr
        repeat-expr: stream_count
        item-if: sizes[_index] != 0xffff
        doc: Each stream's data. Most split into channels; those of events and of some objects do not.

  subsection:
    title: Subsection
    doc: 64 frames of one stream, split into its channels.
    params:
      - { id: channels, type: "channel[]", doc: The stream's channels. }
    seq:
      - at: 0x00
        id: channel_keys
        type: keys(channels[_index].first_key_size, channels[_index].later_key_size)
        repeat: expr
        repeat-expr: channels.size
        item-if: not channels[_index].is_group
        doc: The keys of each channel that is not a heading.

  keys:
    title: Keys of a channel
    doc: >-
      A channel's values on those of 64 frames for which the game kept one. Where keys have no bytes, the mask itself
      seems to be the value on each frame.
    params:
      - { id: first_size, type: u2, doc: Size of a key on frame 0. }
      - { id: later_size, type: u2, doc: Size of the other keys. }
    seq:
      - { at: 0x00, id: low_mask, type: u4, doc: Bit n is set if frame n has a key. }
      - { at: 0x04, id: high_mask, type: u4, doc: The same for frames 32 to 63. }
      - { at: 0x08, id: first, size: first_size, if: low_mask & 1 == 1, doc: The key of frame 0. }
      - id: later
        size: later_size
        repeat: expr
        repeat-expr: (low_mask >> 1).count_ones + high_mask.count_ones
        doc: The other keys, earliest first.

  position:
    title: First position key
    doc: The key of a kart's trans channel on a section's frame 0. Y is up. The channel's scale is not used.
    size: 9
    seq:
      - { at: 0x00, id: x, type: sb22, doc: "X, times 2 to the power of the base exponent." }
      - { at: 0x02.6, id: y, type: sb21, doc: The same for Y. }
      - { at: 0x05.3, id: z, type: sb21, doc: The same for Z. }
      - { at: 0x08, id: base_exponent, type: b4, doc: The scale of this key. }
      - { at: 0x08.4, id: delta_exponent, type: b4, doc: The scale of the section's later keys. }

  position_delta:
    title: Later position key
    doc: How far a kart is from the section's first key, not from the key before.
    size: 6
    seq:
      - { at: 0x00, id: x, type: s2, doc: "The distance in X, times 2 to the power of the delta exponent." }
      - { at: 0x02, id: y, type: s2, doc: The same for Y. }
      - { at: 0x04, id: z, type: s2, doc: The same for Z. }

  rotation:
    title: Rotation key
    doc: >-
      The key of a kart's rot channel. Divided by the channel's scale, it is a vector along the axis, as long as half the
      angle.
    size: 6
    status: reported
    source: MK8DX-Headers
    seq:
      - { at: 0x00, id: x, type: s2, doc: X of that vector. }
      - { at: 0x02, id: y, type: s2, doc: Y. }
      - { at: 0x04, id: z, type: s2, doc: Z. }

  constants:
    title: Constants
    doc: Numbers that a recording does not store.
    instances:
      section_frames: { value: 64, doc: How many frames a section holds. }
      frame_rate: { value: 60, doc: How many frames are recorded each second. }
      start_frame: { value: 241, doc: The frame on which the countdown ends and the clock starts. }

enums:
  key:
    doc: The CRC-32 of a name in the game's code, which is the label here where it is known.
    status: verified
    source: MK8DX-Headers
    0x8460294b: { id: kart_unit, label: RecorderKartUnit }
    0xde0e5af4: { id: kart_chassis, label: RecorderKartChassis }
    0x1725a905: { id: kart_chassis_packun, label: RecorderKartChassisPackun }
    0xfa15b3c3: { id: kart_tire, label: RecorderKartTire }
    0xd879681c: { id: kart_driver, label: RecorderKartDriver }
    0x289a49d4: { id: kart_event, label: RecorderKartEvent }
    0xf203fac0: { id: kart_camera, label: RecorderKartCamera }
    0xf047cdad: { id: kart_vehicle, label: RecorderKartVehicle }
    0x6bff7753: { id: kart_vehicle_move, label: RecorderKartVehicleMove }
    0xe457ff2c: { id: kart_vehicle_drift, label: RecorderKartVehicleDrift }
    0x1faf9d2b: { id: kart_vehicle_dash, label: RecorderKartVehicleDash }
    0x88231c0b: { id: effect, label: RecorderEffect }
    0xca017adc: { id: voice, label: RecorderVoice }
    0x21dafbba: { id: race_event, label: RecorderRaceEvent }
    0xa1fd1718: { id: valid, label: RecorderValid }
    0x2b78e699: { id: warp, label: RecorderWarp }
    0x70211ebd: { id: trans, label: trans }
    0x1d39a761: { id: rot, label: rot }
    0xec462584: { id: scale, label: scale }
    0xcb180245: { id: steer_x, label: mSteerX }
    0x7424cd65: { id: gnd_attr, label: mGndAttr }
    0xac0c0c37: { id: on_dirt_rate, label: mOnDirtRate }
    0x42926a62: { id: anti_g_col_spin, label: mbAntiGColSpin }
    0xae8fdc26: { id: rank, label: mRank, status: guess }
    0xbd6bafbc:
      id: lap
      label: mLap
      status: guess
      doc: Laps completed. When a race or a battle ends, karts that are still driving get the full count.
    0xf6191df8: { id: coin_num, label: mCoinNum, status: guess }
    0x6a57fd3c: { id: at, label: at }
    0x4394ee70: { id: up, label: up }
    0x6dcec137: { id: back, label: back }
    0x817cd0f7: { id: dist, label: dist }
    0x2c3eec36: { id: fovy, label: fovy }
    0xc47dfeb5: { id: p_move_mtx, label: p_move_mtx, doc: Only in Deluxe. }
    0x9e733007: { id: p_drive_speed, label: p_drive_speed, doc: "Only in Deluxe. Units a frame, up to 10." }
    0x447b4655: { id: p_drive_speed_ratio, label: p_drive_speed_ratio, doc: Only in Deluxe. }
    0x246744dc: { id: p_gravity_vec, label: p_gravity_vec, doc: Only in Deluxe. }
    0xa9931b71: { id: p_collided_ground, label: p_collided_ground, doc: Only in Deluxe. }
    0xbe82dc88: { id: p_collided_wall, label: p_collided_wall, doc: Only in Deluxe. }
    0xb910eef5: { id: p_collided_wall_object, label: p_collided_wall_object, doc: Only in Deluxe. }
    0x5c964855: { id: p_ground_pos, label: p_ground_pos, doc: Only in Deluxe. }
    0x49dad806: { id: p_air_counter, label: p_air_counter, doc: Only in Deluxe. }
    0x6aee5374:
      id: drive_speed
      status: guess
      source: Real replays
      doc: Name not known. The Wii U has it where Deluxe has p_drive_speed, and it follows the distance moved each frame.
    0xd5d3f97f: { id: race_progress, status: guess, doc: "Name not known. It has a kart's state, rank, laps and coins." }
    0x19457f3b: { id: item_state, status: guess, doc: Name not known. It has what a kart holds. }
    0x88c35255: { id: mushroom_count, status: guess, doc: Name not known. It counts down from 3 in a time trial. }
