# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_summary
  title: Mario Kart 8 Deluxe summary block
  endian: le
  imports: [../mk8/mk8_ids, ../mk8/mk8_parts, ../mk8/mk8_results, mk8dx_ids, switch_mii]
doc: >-
  The block that opens the body of a Deluxe ghost or replay and says who raced, where and when. Offsets count from the
  start of the body, so add 0x48 in a file with a container.

types:
  ghost:
    title: Ghost summary
    doc: The summary of a time trial.
    size: 0xc00
    status: verified
    source: [MK8Leaderboards, Real ghosts]
    seq:
      - at: 0x00
        id: summary_size
        type: u4
        derive: start_of(_parent.recording) - start_of(_parent.summary)
        doc: Size of this block, and so the offset of the recording.
      - { at: 0x04, unknown: u4, usual: 0x200000, doc: Not known. Replays have another value. }
      - at: 0x08
        id: body_size
        type: u4
        derive: end_of(_parent.recording) - start_of(_parent.summary)
        doc: Size of the file without its container.
      - { at: 0x0c, id: race, type: race, doc: "The date, the drivers and the settings." }
      - { at: 0x210, id: driver, type: driver, doc: A copy of the first driver slot. }
      - { at: 0x22c, padding: 4, doc: Zero. }
      - { at: 0x230, id: player, type: player, doc: Who set the time. }
      - at: 0x330
        id: laps
        type: time
        repeat: expr
        repeat-expr: 10
        doc: Laps 1 to 10. Up to lap 7, one that was not driven is zero. The last three are 9:59.999.
      - { at: 0x380, id: total, type: time, doc: "The finishing time, which is the sum of the laps driven." }
      - at: 0x388
        id: placing
        type: mk8_results::placing
        formerly: { unknown: u4, usual: 0 }
        doc: The place, as in a replay's results.
      - at: 0x38c
        id: result_time
        type: mk8_results::time
        formerly: { unknown: u4 }
        doc: The finishing time again, as in a replay's results.
      - { at: 0x390, unknown: 0x870, doc: "Zero, but for a few values in some ghosts." }

  replay:
    title: Replay summary
    doc: The summary of an MKTV replay. It always takes 0x48000 bytes.
    status: verified
    source: Real replays
    seq:
      - at: 0x00
        id: summary_size
        type: u4
        derive: start_of(_parent.recording) - start_of(_parent.summary)
        doc: Size of this block, and so the offset of the recording.
      - { at: 0x04, unknown: u4, usual: 0x400000, doc: Not known. Ghosts have another value. }
      - at: 0x08
        id: body_size
        type: u4
        derive: end_of(_parent.recording) - start_of(_parent.summary)
        doc: Size of the file without its container.
      - { at: 0x0c, id: race, type: race, doc: "The date, the drivers and the settings." }
      - { at: 0x210, id: players, type: player, repeat: expr, repeat-expr: 12, doc: A record for each driver slot. }
      - at: 0xe10
        id: thumbnail
        size: peek<u4>(_io.pos + 0x18000)
        doc: A 480 by 270 JPEG, in a room of 0x18000 bytes. Its size comes after that room.
      - { id: leftover, padding: 0x18e10 - end_of(thumbnail), usual: any, doc: The rest of the room. }
      - at: 0x18e10
        origin: true
        id: thumbnail_size
        type: u4
        derive: size_of(thumbnail)
        doc: Size of the thumbnail. This has been checked on one replay only.
      - at: 0x18e14
        id: results
        type: mk8_results::kart_result
        repeat: expr
        repeat-expr: 12
        formerly: { unknown: 0x2f1ec }
        doc: How each driver slot finished.
      - { at: 0x18e74, unknown: 0x80, doc: "Placeholder texts in UTF-16, such as NoName and Team1, among uncleared bytes." }
      - at: 0x18ef4
        id: race_log
        size: 0x2f10c
        view: mk8_results::race_log
        doc: The race log, and after it tables that are not understood.

  race:
    title: Race
    doc: What the summaries of ghosts and replays share. Offsets are those in the body.
    size: 0x204
    status: verified
    source: [MK8Leaderboards, fishguy6564/MK8DX-Headers, Real ghosts and replays]
    seq:
      - { at: 0x0c, origin: true, id: date, type: mk8_parts::date, doc: When it was recorded. }
      - at: 0x28
        id: body_crc
        formerly: { unknown: u4 }
        type: u4
        derive: crc32(_parent._parent.summary.._parent._parent._last)
        zeroed: true
        source: Real ghosts and replays
        doc: CRC-32 of the whole body. Other tools leave it stale, and whether the game checks it is not known.
      - { at: 0x2c, id: online, type: u4, doc: 0 unless the race was online. }
      - { at: 0x30, unknown: u4, usual: 0, doc: Not known. }
      - { at: 0x34, id: mode, type: u4, enum: mk8dx_ids::mode, status: reported, doc: The kind of game. }
      - { at: 0x38, id: battle_type, type: u4, enum: mk8dx_ids::battle_type, status: reported, doc: A battle's rules. }
      - { at: 0x3c, id: class, type: u4, enum: mk8_ids::class, doc: The engine class. }
      - { at: 0x40, unknown: u4, doc: Not known. }
      - { at: 0x44, unknown: u4, doc: Not known. A replay's file name repeats it. }
      - { at: 0x48, unknown: u4, doc: Not known. }
      - { at: 0x4c, unknown: u4, doc: Not known. }
      - { at: 0x50, unknown: u4, doc: Not known; it looks like flags. }
      - { at: 0x54, unknown: 2, usual: 0, doc: Not known. }
      - { at: 0x56, unknown: u1, doc: 0 in ghosts and 1 in replays. }
      - { at: 0x57, unknown: u1, usual: 3, doc: Not known. }
      - { at: 0x58, id: race_id, type: u4, doc: Looks random. A replay's file name repeats it. }
      - at: 0x5c
        id: drivers
        type: driver
        repeat: expr
        repeat-expr: 12
        doc: The driver slots. A ghost has its own driver first, then any ghost that it raced against.
      - { at: 0x1ac, id: driver_count, type: u4, doc: How many slots are not empty. }
      - { at: 0x1b0, id: human_count, type: u4, formerly: { unknown: 28 }, doc: "How many are people, here or online." }
      - { at: 0x1b4, id: local_count, type: u4, doc: How many are people at this console. }
      - { at: 0x1b8, id: cpu_count, type: u4, doc: How many are CPUs. }
      - { at: 0x1bc, id: remote_count, type: u4, doc: How many are people at other consoles. }
      - { at: 0x1c0, id: ghost_count, type: u4, doc: How many are rival ghosts. }
      - { at: 0x1c4, unknown: u4, doc: Only 0 has been seen. }
      - { at: 0x1c8, unknown: u4, doc: Only 1 has been seen. }
      - { at: 0x1cc, id: track, type: u4, enum: mk8_ids::track, doc: The track. }
      - { at: 0x1d0, unknown: 0x40, doc: Not known; zero in ghosts. }

  driver:
    title: Driver slot
    doc: A character and a vehicle, laid out as on the Wii U. An empty slot mostly has -1 or 0 for the four ids.
    size: 0x1c
    status: verified
    source: ["MK8 wiki, Ghost Data (File Format)", MK8Leaderboards]
    seq:
      - { at: 0x00, id: body, type: s4, enum: mk8dx_ids::body, doc: The vehicle's body. }
      - { at: 0x04, include-fields: mk8_parts::driver_after_body }

  player:
    title: Player record
    doc: The person or CPU behind a driver.
    size: 0x100
    status: verified
    source: [MK8Leaderboards, Real ghosts and replays]
    seq:
      - { at: 0x00, id: stats, type: mk8_parts::stats, status: guess, doc: Online results and ratings. }
      - { at: 0x14, id: mii, type: switch_mii, doc: "The player's Mii, whichever character they drove." }
      - { at: 0x6c, unknown: u4, doc: 0 for people and 1 for CPUs in the records checked. }
      - { at: 0x70, id: country, type: u2, enum: mk8dx_ids::country, doc: The country whose flag is shown. }
      - { at: 0x72, unknown: u2, usual: 0xff00, doc: Not known. }
      - { at: 0x74, unknown: 0x4c, doc: Looks like bitmaps of what the player has unlocked. }
      - { at: 0xc0, id: profile_id, size: 16, status: guess, doc: "Identifies the user, as on the Wii U." }
      - at: 0xd0
        id: name
        type: strz
        size: 48
        encoding: UTF-16LE
        doc: The player's name, or the character's in a replay of an offline race. Stale text can follow the NUL.

  time:
    title: Time
    doc: A lap or finishing time.
    size: 8
    notation: "{minutes}:{seconds:02}.{milliseconds:03}"
    status: verified
    source: [MK8Leaderboards, Real ghosts]
    seq:
      - { at: 0x00, unknown: u4, usual: 0, doc: Not known. }
      - { at: 0x04, id: minutes, type: u1, doc: Whole minutes. }
      - { at: 0x05, id: seconds, type: u1, warn-unless: { max: 59 }, doc: Whole seconds. }
      - { at: 0x06, id: milliseconds, type: u2, warn-unless: { max: 999 }, doc: Thousandths of a second. }
