# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_keys
  title: Mario Kart 8 recording keys
  endian: inherit
  bit-endian: inherit
doc: >-
  The records, enums and flags that a channel's keys are made of. The table "Key" of the recording streams says which
  channel has which. Bit fields count from the top of their integer on the Wii U, and from the bottom in Deluxe. Flags count
  from the bottom on both. Left and right assume right-handed axes.
status: verified
source: Real ghosts and replays

# The fields of mk8_streams::key_value, which imports this spec. The names in them are that type's.
fragments:
  values:
    # Where things are.
    - id: position
      type: position
      if: channel == key::trans and _io.size == 9
      doc: A kart's or an item's position on a section's first frame.
    - id: position_delta
      type: position_delta
      if: channel == key::trans and _io.size == 6
      doc: Its position on a later frame.
    - id: rotation
      type: rotation
      if: channel == key::rot and _io.size == 6
      doc: A kart's rotation. Its nose is along +Z before it is turned.
    - id: gravity
      type: mk8_keys::vector
      if: channel == key::gravity_vec or channel == key::p_gravity_vec
      doc: The direction of gravity, of length 1.
    - id: chassis_scale
      type: mk8_keys::vector
      if: channel == key::chassis_scale or channel == key::p_chassis_scale
      doc: The chassis's size along each axis.

    # RecorderKartUnit.
    - id: drift_state
      type: u1
      enum: mk8_keys::drift_state
      if: channel == key::drift_state or channel == key::p_drift_state
      doc: Whether the kart hops, drifts or slides.
    - id: mini_turbo
      type: u1
      if: channel == key::mini_turbo_level or channel == key::p_mini_turbo_level
      doc: The mini-turbo that is charged, from 0 to 2, or to 3 in Deluxe.
    - id: drift_charge
      type: u2
      if: channel == key::mini_turbo_counter or channel == key::p_mini_turbo_counter
      doc: Levels come near 270 and 570 on the Wii U, and near 250, 533 and 815 in Deluxe ghosts.
    - id: hop_height
      type: s2
      status: guess
      if: channel == key::hop or channel == key::p_hop
      doc: An arc of 13 frames in each hop.
    - id: boost_level
      type: s1
      status: guess
      if: channel == key::boost_level or channel == key::p_boost_level
      doc: -1 without a boost, and otherwise perhaps its priority. The consoles number them differently.
    - id: wii_u_boost
      type: u4
      flags: mk8_keys::wii_u_boost
      if: channel == key::boost
      doc: The kinds of boost that it has.
    - id: deluxe_boost
      type: u4
      flags: mk8_keys::deluxe_boost
      if: channel == key::p_boost
      doc: The same in Deluxe.
    - id: boost_frames
      type: s2
      if: channel == key::boost_frames or channel == key::p_boost_frames
      doc: How many frames of boost are left, less one.
    - id: speed
      type: s1
      if: channel == key::drive_speed or channel == key::p_drive_speed
      doc: Units a frame, and negative in reverse. It stops at 10, which karts in Deluxe often pass.
    - id: speed_ratio
      type: s1
      status: guess
      if: channel == key::drive_speed_ratio or channel == key::p_drive_speed_ratio
      doc: "Perhaps the share of the top speed: the speed over about 6.5, 7.4, 8.2 or 12.4 from 50cc to 200cc."
    - id: air_frames
      type: u1
      if: channel == key::air_counter or channel == key::p_air_counter
      doc: Frames since it left the ground, up to 255.
    - id: ground
      type: mk8_keys::ground
      if: channel == key::gnd_attr
      doc: What it drives on.
    - id: anti_gravity
      type: u1
      if: channel == key::anti_gravity_rate or channel == key::p_anti_gravity_rate
      doc: How far it is in anti-gravity, from 0 to 1.
    - id: status
      type: u4
      flags: mk8_keys::status
      if: channel == key::status or channel == key::p_status
      doc: What is happening to it.
    - id: controls
      type: u2
      flags: mk8_keys::controls
      if: channel == key::controls or channel == key::p_controls
      doc: What its driver does.
    - id: steer
      type: s1
      if: channel == key::steer_x
      doc: Steering, from -1 for left to 1 for right. No channel has the stick's other axis.
    - id: start_charge
      type: u1
      if: channel == key::start_dash_charge or channel == key::p_start_dash_charge
      doc: When the countdown ends, 218, 224, 229, 235 and 238 in 255 give a person the five start boosts.
    - id: transformation
      type: u1
      status: guess
      if: channel == key::transformation or channel == key::p_transformation
      doc: It rises from 0 to 1 with a Bullet Bill.
    - id: opacity
      type: u1
      status: guess
      if: channel == key::opacity
      doc: It is 1, but dips under a Boo.

    # RecorderKartChassis.
    - id: wing
      type: u1
      if: channel == key::wing_rate or channel == key::p_wing_rate
      doc: How far the glider is open, from 0 to 1.
    - id: propeller
      type: u1
      if: channel == key::screw_rate
      doc: How far the propeller is out, from 0 to 1.

    # The race.
    - id: wii_u_race_state
      type: u1
      enum: mk8_keys::wii_u_race_state
      if: channel == key::race_progress and console == mk8_keys::console::wii_u
      doc: Whether the kart is racing.
    - id: deluxe_race_state
      type: u1
      enum: mk8_keys::deluxe_race_state
      if: channel == key::race_progress and console == mk8_keys::console::deluxe
      doc: The same in Deluxe.
    - id: rank
      type: u1
      if: channel == key::rank
      doc: Its place, from 0.
    - id: laps
      type: u1
      if: channel == key::lap
      doc: How many laps it has completed.
    - id: coins
      type: u1
      if: channel == key::coin_num
      doc: How many coins it has, up to 10.
    - id: balloon
      type: u1
      status: guess
      if: channel == key::balloon
      doc: Perhaps the state of one balloon.
    - id: progress
      type: s2
      if: channel == key::lap_progress
      doc: How far it has come, in laps. On a track of three sections, it runs to about 1 over the whole race.
    - id: race_phase
      type: u4
      enum: mk8_keys::race_phase
      if: channel == key::race_phase
      doc: How far the race is.
    - id: clock
      type: f4
      if: channel == key::clock
      doc: One more on each frame.

    # Items.
    - id: roulette
      type: u1
      enum: mk8_items::roulette
      if: channel == key::item_slot
      doc: The state of the kart's item slot.
    - id: equipment
      type: u1
      enum: mk8_items::equipment
      if: channel == key::equip_item or channel == key::equip_item_slot
      doc: What trails or circles the kart. In Deluxe it can linger when the count is 0.
    - id: equipment_count
      type: u1
      if: channel == key::equip_num or channel == key::equip_cur_num
      doc: How many of them there are.
    - id: owner
      type: u1
      if: channel == key::owner
      doc: The index of an item object's kart, while RecorderValid is set.
    - id: wii_u_item_state
      type: u1
      enum: mk8_items::wii_u_item_state
      if: channel == key::object_state and console == mk8_keys::console::wii_u
      doc: What that object is doing.
    - id: deluxe_item_state
      type: u1
      enum: mk8_items::deluxe_item_state
      if: channel == key::object_state and console == mk8_keys::console::deluxe
      doc: The same in Deluxe.

    # Events.
    - id: kart_events
      type: mk8_keys::kart_events
      if: channel == key::kart_event
      doc: What happens to a kart on this frame.
    - id: race_events
      type: mk8_keys::race_events
      if: channel == key::race_event
      doc: What happens in the race.
    - id: voices
      type: mk8_keys::voices
      if: channel == key::voice
      doc: What a driver says.
    - id: effects
      type: mk8_keys::effects
      if: channel == key::effect or channel == key::audio
      doc: The effects or sounds that start.

    - id: other
      size-eos: true
      unknown: true
      if: _io.pos == 0
      doc: The key of any other channel.

types:
  vector:
    title: Packed vector
    doc: Three real numbers in four bytes.
    size: 4
    seq:
      - { at: 0x00, id: x, type: sb11, doc: "X, times the channel's scale." }
      - { at: 0x01.3, id: y, type: sb10, doc: The same for Y. }
      - { at: 0x02.5, id: z, type: sb11, doc: The same for Z. }

  ground:
    meta: { bit-endian: le }
    title: Ground
    doc: The key of mGndAttr. Its bits count from the bottom on both consoles.
    size: 1
    source: [MK8DX-Headers, Real ghosts and replays]
    seq:
      - { at: 0x00, id: surface, type: b5, status: reported, doc: The type of surface. 16 is a boost panel. }
      - { at: 0x00.5, unknown: b3, doc: Not known. }

  kart_events:
    title: Key of RecorderKartEvent
    doc: Its channel states 84 bytes, which is room for 10 records.
    seq:
      - { at: 0x00, id: count, type: u4, doc: How many records there are. }
      - { at: 0x04, id: records, type: kart_event, repeat: expr, repeat-expr: count, doc: The events. }

  kart_event:
    title: Kart event
    size: 8
    seq:
      - { at: 0x00, id: kind, type: u4, enum: kart_event_kind, doc: What happens. }
      - { at: 0x04, id: argument, type: u4, doc: "For a boost, its frames on the Wii U, and its flag in Deluxe." }
    instances:
      is_hit:
        doc: Whether the kart is hit, and gets the status of that name.
        value: >-
          kind == kart_event_kind::spin_hit or kind == kart_event_kind::hit_4 or kind == kart_event_kind::hit_5 or
          kind == kart_event_kind::hit_6 or kind == kart_event_kind::fire_hit or kind == kart_event_kind::shell_hit

  race_events:
    title: Key of RecorderRaceEvent
    doc: Its channel states 84 bytes, which is room for 10 records.
    seq:
      - { at: 0x00, id: count, type: u4, doc: How many records there are. }
      - { at: 0x04, id: records, type: race_event, repeat: expr, repeat-expr: count, doc: The events. }

  race_event:
    title: Race event
    size: 8
    seq:
      - { at: 0x00, id: kind, type: u4, doc: What happens. The numbers are not explained. }
      - { at: 0x04, id: argument, type: u4, doc: More about it. }

  voices:
    title: Key of RecorderVoice
    doc: Its channel states 44 bytes, which is room for 10 records.
    seq:
      - { at: 0x00, id: count, type: u4, doc: How many records there are. }
      - { at: 0x04, id: voices, type: voice, repeat: expr, repeat-expr: count, doc: What is said. }

  voice:
    title: Voice
    size: 4
    seq:
      - { at: 0x00, id: line, type: u1, status: guess, doc: Which line is said. }
      - { at: 0x01, unknown: 3, doc: Not known. }

  effects:
    title: Key of RecorderEffect or RecorderAudioSLink
    doc: Its channel states 244 or 724 bytes, which is room for 10 or 30 records.
    seq:
      - { at: 0x00, id: count, type: u4, doc: How many records there are. }
      - { at: 0x04, id: effects, type: effect, repeat: expr, repeat-expr: count, doc: What starts. }

  effect:
    title: Effect or sound
    size: 24
    seq:
      - { at: 0x00, unknown: 4, doc: Not known. }
      - { at: 0x04, id: name_hash, type: u4, status: guess, doc: A hash of its name. }
      - { at: 0x08, unknown: 16, doc: Not known. }

enums:
  console:
    type: u1
    doc: Not stored. Some channels have one key in both games, but other numbers.
    0: { id: wii_u, label: Wii U }
    1: deluxe

  drift_state:
    type: u1
    doc: 1 and 3 are rare, and not explained.
    0: none
    2: hop
    4: left_drift
    5: right_drift
    6: { id: left_slide, doc: Without the drift button. }
    7: { id: right_slide, doc: Without the drift button. }

  wii_u_race_state:
    type: u1
    doc: Bit 0 may mean that the kart is out of a battle.
    0x00: countdown
    0x80: racing
    0x86: finished
    0xc6: { id: stopped, doc: By the end of the race. }

  deluxe_race_state:
    type: u1
    0x00: countdown
    0x10: racing
    0x11: { id: finish_pending, status: guess, doc: A finish that awaits confirmation. }
    0x15: finished
    0x17: { id: stopped, doc: By the end of the race. }
    0x18: { id: wrong_way, status: guess }

  race_phase:
    type: u4
    doc: 8 occurs too, and is not explained.
    3: { id: before_countdown, status: guess, doc: The first phase. }
    4: { id: countdown, doc: The phase up to frame 241. }
    5: racing
    7: { id: last_lap, doc: From one frame after a person starts it. }
    9: over

  kart_event_kind:
    0: boost
    1: { id: bump, status: guess, doc: It touches another kart. }
    2: { id: wall, doc: It hits a wall. }
    3: { id: spin_hit, doc: It is hit. That it spins is a guess. }
    4: { id: hit_4, doc: It is hit. }
    5: { id: hit_5, doc: It is hit. }
    6: { id: hit_6, doc: It is hit. }
    8: { id: fire_hit, doc: It is hit. That it is by fire is a guess. }
    10: { id: shell_hit, doc: It is hit. That it is by a shell is a guess. }
    11: { id: drift, doc: A drift begins. }
    12: trick
    13: landing
    14: { id: star, doc: It uses one. }
    15: { id: lightning, doc: It uses one. }
    16: { id: super_horn, doc: It uses one. }
    17: { id: mushroom, doc: It uses one of those that circle it. A single or golden mushroom is only in the race log. }

flags:
  wii_u_boost:
    type: u4
    doc: Bits 1 and 15 occur too, and are not explained.
    0x00001: mushroom
    0x00004: { id: mini_turbo, label: Mini-turbo }
    0x00008: { id: super_mini_turbo, label: Super mini-turbo }
    0x00010: boost_panel
    0x00020: { id: slipstream, status: guess }
    0x00080: trick
    0x00200: spin_boost
    0x00400: { id: start_1, doc: A start boost of 10 frames. }
    0x00800: { id: start_2, doc: Of 20 frames. }
    0x01000: { id: start_3, doc: Of 30 frames. }
    0x02000: { id: start_4, doc: Of 45 frames. }
    0x04000: { id: start_5, doc: Of 70 frames. }
    0x10000: coin

  deluxe_boost:
    type: u4
    doc: Bits 1, 7, 15 and 17 occur too, and are not explained.
    0x00001: mushroom
    0x00004: { id: mini_turbo, label: Mini-turbo }
    0x00008: { id: super_mini_turbo, label: Super mini-turbo }
    0x00010: { id: ultra_mini_turbo, label: Ultra mini-turbo }
    0x00020: boost_panel
    0x00040: { id: slipstream, status: guess }
    0x00100: trick
    0x00200: spin_boost
    0x00400: { id: start_1, doc: A start boost of 10 frames. }
    0x00800: { id: start_2, doc: Of 20 frames. }
    0x01000: { id: start_3, doc: Of 30 frames. }
    0x02000: { id: start_4, doc: Of 45 frames. }
    0x04000: { id: start_5, doc: Of 70 frames. }
    0x10000: coin

  status:
    type: u4
    0x0000001: { id: boo, status: guess, doc: Only in Deluxe. }
    0x0000008: { id: glider_opening, status: guess }
    0x0000010: gliding
    0x0000020: { id: cannon, status: guess }
    0x0000040: { id: charging_start, doc: The accelerator is down in the countdown. }
    0x0000080: { id: under_water, doc: Checked on the Wii U only. }
    0x0000200: star
    0x0000400: { id: inked, doc: Checked on the Wii U only. }
    0x0000800: shrunk
    0x0001000: { id: anti_gravity, label: Anti-gravity }
    0x0004000: hit
    0x0008000: flattened
    0x0020000: { id: trick, doc: Until it lands. }
    0x0040000: { id: trick_animation, doc: "For 29, 39 or 59 frames." }
    0x0080000: { id: slipstream_charging, status: guess }
    0x0100000: { id: slipstream, status: guess }
    0x0200000: bullet_bill
    0x0400000: { id: rescued, status: guess }
    0x1000000: finished

  controls:
    type: u2
    doc: The game's actions, whichever buttons gave them. CPUs have them too.
    0x001: accelerate
    0x002: { id: brake, doc: It is forced on in the countdown. }
    0x008: drift
    0x010: { id: drift_pressed, doc: The drift button has just gone down. }
    0x200: { id: item, doc: Never set for CPUs. }
    0x400: { id: look_behind, status: guess }
