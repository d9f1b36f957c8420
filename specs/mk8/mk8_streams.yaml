# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_streams
  title: Mario Kart 8 recording streams
  endian: inherit
  bit-endian: inherit
  imports: [mk8_items, mk8_keys]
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
      repeat-expr: section_count
      offsets-of: sections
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
      repeat-expr: stream_count
      offsets-of: streams
      from: streams
      doc: Where each stream's description starts, from the end of this list.
      erratum: The page has unknown data here. It is the stream table.
    - { id: streams, type: mk8_streams::stream, repeat: expr, repeat-expr: stream_count, doc: What is recorded. }

  blocks:
    - { id: table_padding, align: 0x40, usual: any, doc: Not cleared. }
    - id: sections
      type: mk8_streams::section(slot_count, stream_count, streams, console)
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
    instances:
      item:
        doc: The item whose object it records, if it has an owner channel.
        value: >-
          key == key::green_shell ? mk8_items::item::green_shell :
          key == key::red_shell ? mk8_items::item::red_shell :
          key == key::banana ? mk8_items::item::banana :
          key == key::mushroom ? mk8_items::item::mushroom :
          key == key::star ? mk8_items::item::star :
          key == key::blue_shell ? mk8_items::item::blue_shell :
          key == key::lightning ? mk8_items::item::lightning :
          key == key::golden_mushroom ? mk8_items::item::golden_mushroom :
          key == key::bob_omb ? mk8_items::item::bob_omb :
          key == key::blooper ? mk8_items::item::blooper :
          key == key::super_horn ? mk8_items::item::super_horn :
          key == key::bullet_bill ? mk8_items::item::bullet_bill :
          key == key::crazy_eight ? mk8_items::item::crazy_eight :
          key == key::boomerang ? mk8_items::item::boomerang :
          key == key::boo ? mk8_items::item::boo :
          key == key::coin or key == key::item_coin ? mk8_items::item::coin :
          key == key::flower or key == key::fire_ball ? mk8_items::item::fire_flower :
          key == key::packun or key == key::item_packun ? mk8_items::item::piranha_plant :
          mk8_items::item::none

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
    instances:
      record_size:
        doc: Size of a record if it is a channel of events, and otherwise 0.
        value: >-
          key == key::kart_event or key == key::race_event ? 8 :
          key == key::voice ? 4 :
          key == key::effect or key == key::audio ? 24 : 0

  section:
    title: Section
    doc: 64 frames of every stream.
    source: ["MK8 wiki, Ghost Data (File Format)", Real ghosts and replays]
    params:
      - { id: slot_count, type: u4, doc: Entries in the table of sizes. }
      - { id: stream_count, type: u4, doc: How many of them are in use. }
      - { id: streams, type: "stream[]", default: [], doc: What is recorded. }
      - { id: console, type: u1, enum: mk8_keys::console, default: mk8_keys::console::wii_u, doc: Which game recorded it. }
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
        view: subsection(streams[_index].channels, console)
        doc: Each stream's data, which splits into its channels.
        erratum: >-
          The page does not know why their lengths vary. A channel has a key only on some frames, so a subsection has no
          fixed offsets.

  subsection:
    title: Subsection
    doc: 64 frames of one stream, split into its channels.
    params:
      - { id: channels, type: "channel[]", doc: The stream's channels. }
      - { id: console, type: u1, enum: mk8_keys::console, default: mk8_keys::console::wii_u, doc: Which game recorded it. }
    seq:
      - at: 0x00
        id: channel_keys
        type: >-
          keys(channels[_index].first_key_size, channels[_index].later_key_size, channels[_index].record_size,
          channels[_index].key, console)
        repeat: expr
        repeat-expr: channels.size
        item-if: not channels[_index].is_group
        doc: The keys of each channel that is not a heading.

  keys:
    title: Keys of a channel
    doc: >-
      A channel's values on those of 64 frames for which the game kept one. Integers and flags have a key on frame 0
      and at each change, and hold their value. Real numbers are thinned out. Where keys have no bytes, the mask itself is
      a boolean for each frame. A key of events is a count and that many records, and its channel states the largest size.
    params:
      - { id: first_size, type: u2, doc: Size of a key on frame 0. }
      - { id: later_size, type: u2, doc: Size of the other keys. }
      - { id: record_size, type: u1, default: 0, doc: "Size of a record in a channel of events, and otherwise 0." }
      - { id: channel, type: u4, enum: key, default: key::valid, doc: Which channel it is. }
      - { id: console, type: u1, enum: mk8_keys::console, default: mk8_keys::console::wii_u, doc: Which game recorded it. }
    seq:
      - { at: 0x00, id: low_mask, type: u4, doc: Bit n is set if frame n has a key. }
      - { at: 0x04, id: high_mask, type: u4, doc: The same for frames 32 to 63. }
      - at: 0x08
        id: first
        size: "record_size == 0 ? first_size : 4 + peek<u4>(_io.pos) * record_size"
        if: low_mask & 1 == 1
        view: key_value(console, name)
        doc: The key of frame 0.
      - id: later
        size: "record_size == 0 ? later_size : 4 + peek<u4>(_io.pos) * record_size"
        repeat: expr
        repeat-expr: (low_mask >> 1).count_ones + high_mask.count_ones
        view: key_value(console, name)
        doc: The other keys, earliest first.
    instances:
      # The views use it, so it shows in `explain` without being a member of the released struct.
      name: { value: channel, doc: Which channel it is. }

  key_value:
    title: Key
    doc: >-
      A channel's value on one frame. It has just one of these fields, chosen by the channel. A real number is stored as an
      integer, to be divided by the channel's scale.
    params:
      - { id: console, type: u1, enum: mk8_keys::console, doc: Which game recorded it. }
      - { id: channel, type: u4, enum: key, doc: Which channel it belongs to. }
    seq:
      - include-fields: mk8_keys::values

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
    type: u4
    doc: >-
      The CRC-32 of a name in the game's code, which is the label here where it is known. Names that are not in
      MK8DX-Headers were found by searching for their CRC-32, and fit what is recorded. A stream of one value has a channel
      with its own key.
    status: verified
    source: [MK8DX-Headers, Real ghosts and replays]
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
    0xa1fd1718: { id: valid, label: RecorderValid, doc: Set on the frames on which its stream's thing exists. }
    0x2b78e699: { id: warp, label: RecorderWarp }
    0x70211ebd: { id: trans, label: trans }
    0x1d39a761: { id: rot, label: rot }
    0xec462584: { id: scale, label: scale }
    0xcb180245: { id: steer_x, label: mSteerX }
    0x7424cd65: { id: gnd_attr, label: mGndAttr }
    0xac0c0c37: { id: on_dirt_rate, label: mOnDirtRate }
    0x42926a62: { id: anti_g_col_spin, label: mbAntiGColSpin }
    0xae8fdc26: { id: rank, label: mRank }
    0xbd6bafbc:
      id: lap
      label: mLap
      doc: Laps completed. When a race or a battle ends, karts that are still driving get the full count.
    0xf6191df8: { id: coin_num, label: mCoinNum }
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

    # Streams.
    0xd5d3f97f: { id: race_progress, label: RaceKartChecker, doc: "A kart's race state, rank, laps and coins." }
    0x19457f3b: { id: item_state, label: ItemOwner, doc: Only in Deluxe. The items that trail or circle a kart. }
    0xba4f39d4: { id: item_owner_proxy, label: ItemOwnerProxy, formerly: 0xba4f39d4, doc: The same on the Wii U. }
    0x5f348fc7: { id: item_slot, label: ItemSlot, formerly: 0x5f348fc7, doc: Only on the Wii U. A kart's item roulette. }
    0x41099974: { id: lap_progress, label: LapRankChecker, formerly: 0x41099974, doc: "How far a kart has come, in laps." }
    0x14691701: { id: audio, label: RecorderAudioSLink, formerly: 0x14691701, doc: Sounds that are started. }
    0xc7929d88: { id: race_phase, formerly: 0xc7929d88, doc: Name not known. Only in replays. }
    0x13d11f2f: { id: clock, formerly: 0x13d11f2f, doc: Name not known. Only in replays. }

    # Item objects, each a stream of a replay.
    0x50f5d9d5: { id: green_shell, label: KouraG, formerly: 0x50f5d9d5, doc: A green shell. }
    0x3d283d3e: { id: red_shell, label: KouraR, formerly: 0x3d283d3e, doc: A red shell. }
    0x209f2d5a: { id: blue_shell, label: KouraB, formerly: 0x209f2d5a, doc: A blue shell. }
    0x042762f9: { id: banana, label: Banana, formerly: 0x042762f9, doc: A banana. }
    0x83098cb8: { id: mushroom, label: Kinoko, formerly: 0x83098cb8, doc: A mushroom. }
    0x7c508c4b: { id: golden_mushroom, label: KinokoP, formerly: 0x7c508c4b, doc: A golden mushroom. }
    0x69e9f52a: { id: star, label: Star, formerly: 0x69e9f52a, doc: A star. }
    0xadc59c6c: { id: lightning, label: Thunder, formerly: 0xadc59c6c, doc: Lightning. }
    0x4b5c1900: { id: bob_omb, label: Bomhei, formerly: 0x4b5c1900, doc: A Bob-omb. }
    0xafa1f480: { id: blooper, label: Gesso, formerly: 0xafa1f480, doc: A Blooper. }
    0x13b9e9e2: { id: super_horn, label: SHorn, formerly: 0x13b9e9e2, doc: A Super Horn. }
    0xd6c3bb3d: { id: bullet_bill, label: Killer, formerly: 0xd6c3bb3d, doc: A Bullet Bill. }
    0x276b2e5f: { id: boomerang, label: Boomerang, formerly: 0x276b2e5f, doc: A boomerang. }
    0xa65338fd: { id: item_coin, label: ItemCoin, formerly: 0xa65338fd, doc: A coin item on the Wii U. }
    0xf55b3863:
      id: coin
      label: Coin
      formerly: 0xf55b3863
      doc: A coin of the track, or with an owner channel, a coin item in Deluxe.
    0xa07bc4ec: { id: flower, label: Flower, formerly: 0xa07bc4ec, doc: A fireball on the Wii U. }
    0x768271bb: { id: fire_ball, label: FireBall, formerly: 0x768271bb, doc: A fireball in Deluxe. }
    0x638fbef5: { id: item_packun, label: ItemPackun, formerly: 0x638fbef5, doc: A Piranha Plant on the Wii U. }
    0x8c4d4a69: { id: packun, label: Packun, formerly: 0x8c4d4a69, doc: A Piranha Plant in Deluxe. }
    0xa7cb1182: { id: crazy_eight, label: Eight, formerly: 0xa7cb1182, doc: A Crazy Eight on the Wii U. }
    0xc6820958: { id: boo, label: Teresa, formerly: 0xc6820958, doc: A Boo in Deluxe. }

    # Channels that the Wii U calls mpFooBar, and Deluxe p_foo_bar.
    0x6aee5374: { id: drive_speed, label: mpDriveSpeed, doc: Only on the Wii U. }
    0x2cae03ca:
      id: move_mtx
      label: mpMoveMtx
      formerly: 0x2cae03ca
      doc: Only on the Wii U. A heading over a kart's rot and trans.
    0xd4250fbf:
      id: drive_speed_ratio
      label: mpDriveSpeedRatio
      formerly: 0xd4250fbf
      doc: Only on the Wii U. Its speed as a ratio.
    0x935e414d:
      id: gravity_vec
      label: mpGravityVec
      formerly: 0x935e414d
      doc: Only on the Wii U. The direction of gravity.
    0x633fb8d6:
      id: collided_ground
      label: mpCollidedGround
      formerly: 0x633fb8d6
      doc: Only on the Wii U. Set on the ground.
    0xb3606857: { id: collided_wall, label: mpCollidedWall, formerly: 0xb3606857, doc: Only on the Wii U. Set at a wall. }
    0xebf61d53:
      id: collided_wall_object
      label: mpCollidedWallObject
      formerly: 0xebf61d53
      doc: Only on the Wii U. Set at an object that is a wall.
    0xa18a6730: { id: ground_pos, label: mpGroundPos, formerly: 0xa18a6730, doc: Only on the Wii U. Not examined. }
    0xcf34466c: { id: air_counter, label: mpAirCounter, formerly: 0xcf34466c, doc: Only on the Wii U. Frames in the air. }
    0xd85ff578: { id: drift_state, label: mpState, formerly: 0xd85ff578, doc: Only on the Wii U. The drift state. }
    0xe96d9091: { id: p_drift_state, label: p_state, formerly: 0xe96d9091, doc: The same in Deluxe. }
    0xd30fdc9c:
      id: mini_turbo_level
      label: mpMiniTurboLevel
      formerly: 0xd30fdc9c
      doc: Only on the Wii U. The mini-turbo that is charged.
    0x68805871: { id: p_mini_turbo_level, label: p_mini_turbo_level, formerly: 0x68805871, doc: The same in Deluxe. }
    0x608e497d:
      id: mini_turbo_counter
      label: mpMiniTurboCounter
      formerly: 0x608e497d
      doc: Only on the Wii U. The drift charge.
    0x618b386a: { id: p_mini_turbo_counter, label: p_mini_turbo_counter, formerly: 0x618b386a, doc: The same in Deluxe. }
    0x913a83c3: { id: is_boosting, label: mpIsOn, formerly: 0x913a83c3, doc: Only on the Wii U. Set during a boost. }
    0x4efbfd83: { id: p_is_boosting, label: p_is_on, formerly: 0x4efbfd83, doc: The same in Deluxe. }
    0xe126eb90: { id: boost_level, label: mpLevel, formerly: 0xe126eb90, doc: Only on the Wii U. Ranks the boost. }
    0xd0148e79: { id: p_boost_level, label: p_level, formerly: 0xd0148e79, doc: The same in Deluxe. }
    0x9cdb885a: { id: boost, label: mpDashEvent, formerly: 0x9cdb885a, doc: Only on the Wii U. The kinds of boost. }
    0xbd1f8cfd: { id: p_boost, label: p_dash_event, formerly: 0xbd1f8cfd, doc: The same in Deluxe. }
    0xce341b4e: { id: boost_frames, label: mpFrame, formerly: 0xce341b4e, doc: Only on the Wii U. How long the boost lasts. }
    0xff067ea7: { id: p_boost_frames, label: p_frame, formerly: 0xff067ea7, doc: The same in Deluxe. }
    0x840f5372:
      id: anti_gravity_rate
      label: mpAntiGravityRate
      formerly: 0x840f5372
      doc: Only on the Wii U. How far the kart is in anti-gravity.
    0x551b3af0: { id: p_anti_gravity_rate, label: p_anti_gravity_rate, formerly: 0x551b3af0, doc: The same in Deluxe. }
    0xd9696691: { id: status, label: mpStateFlag, formerly: 0xd9696691, doc: Only on the Wii U. The status flags. }
    0x12446453: { id: p_status, label: p_state_flag, formerly: 0x12446453, doc: The same in Deluxe. }
    0x3f09e560: { id: controls, label: mpControlFlag, formerly: 0x3f09e560, doc: Only on the Wii U. The control flags. }
    0x4de15b86: { id: p_controls, label: p_control_flag, formerly: 0x4de15b86, doc: The same in Deluxe. }
    0xebd09f01:
      id: start_dash_charge
      label: mpStartDashCharge
      formerly: 0xebd09f01
      doc: Only on the Wii U. The start charge.
    0x1db4e28f: { id: p_start_dash_charge, label: p_start_dash_charge, formerly: 0x1db4e28f, doc: The same in Deluxe. }
    0x978a0207: { id: chassis_scale, label: mpScale, formerly: 0x978a0207, doc: Only on the Wii U. The chassis's scale. }
    0xa6b867ee: { id: p_chassis_scale, label: p_scale, formerly: 0xa6b867ee, doc: The same in Deluxe. }
    0xe656122e: { id: steer_rot, label: mpSteerRot, formerly: 0xe656122e, doc: Only on the Wii U. Not examined. }
    0x4f3d7123: { id: p_steer_rot, label: p_steer_rot, formerly: 0x4f3d7123, doc: The same in Deluxe. }
    0x318b5de6:
      id: wing_rate
      label: mpWingRate
      formerly: 0x318b5de6
      doc: Only on the Wii U. How far the glider is open.
    0x0c4f9b33: { id: p_wing_rate, label: p_wing_rate, formerly: 0x0c4f9b33, doc: The same in Deluxe. }
    0xbd38782a: { id: wing_bone_rot_x, label: mpWingBoneRotX, formerly: 0xbd38782a, doc: Only on the Wii U. Not examined. }
    0x700a92f6: { id: p_wing_bone_rot_x, label: p_wing_bone_rot_x, formerly: 0x700a92f6, doc: The same in Deluxe. }
    0x2593198f:
      id: screw_rate
      label: mpScrewRate
      formerly: 0x2593198f
      doc: Only on the Wii U. How far the propeller is out.

    # Other channels.
    0x8ade8e04: { id: mtx_local, label: mMtxLocal, formerly: 0x8ade8e04, doc: A heading over the chassis's rot and trans. }
    0x88c35255: { id: equip_cur_num, label: mEquipCurNum, formerly: mushroom_count, doc: Only in Deluxe. }
    0x9de32be6: { id: equip_item_slot, label: mEquipItemSlot, formerly: 0x9de32be6, doc: Only in Deluxe. }
    0xc578241d: { id: equip_item, label: mEquipItem, formerly: 0xc578241d, doc: Only on the Wii U. }
    0xdffa7c05: { id: equip_num, label: mEquipNum, formerly: 0xdffa7c05, doc: Only on the Wii U. }
    0x56bd562a: { id: equip_type, label: mEquipType, formerly: 0x56bd562a, doc: Only on the Wii U. }
    0xa1d8b7c5: { id: object_state, label: mState, formerly: 0xa1d8b7c5, doc: What an item object is doing. }
    0xdb30dded: { id: owner, formerly: 0xdb30dded, doc: Name not known. An item object's kart. }
    0x2cfd568d: { id: hop, formerly: 0x2cfd568d, status: guess, doc: Name not known. Only on the Wii U. }
    0x7ae730ab: { id: p_hop, formerly: 0x7ae730ab, status: guess, doc: Name not known. The same in Deluxe. }
    0x11149587: { id: transformation, formerly: 0x11149587, status: guess, doc: Name not known. Only on the Wii U. }
    0x7207db75: { id: p_transformation, formerly: 0x7207db75, status: guess, doc: Name not known. The same in Deluxe. }
    0x44cf613a: { id: opacity, formerly: 0x44cf613a, status: guess, doc: Name not known. Only in Deluxe. }
    0xc954cc17: { id: balloon, formerly: 0xc954cc17, status: guess, doc: Name not known. A kart has five in a battle. }
