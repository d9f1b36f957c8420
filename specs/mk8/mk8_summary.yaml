# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_summary
  title: Mario Kart 8 summary block
  endian: be
  imports: [../common/country, mk8_ids, mk8_parts, mk8_results, wiiu_mii]
doc: >-
  The block that opens the body of a Wii U ghost or replay and says who raced, where and when. Offsets count from the
  start of the body, so add 0x48 in a file with a container.

types:
  ghost:
    title: Ghost summary
    doc: The summary of a time trial. One real summary has been checked, but no complete real ghost.
    size: 0x400
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    seq:
      - at: 0x00
        id: summary_size
        type: u4
        derive: start_of(_parent.recording) - start_of(_parent.summary)
        doc: Size of this block, and so the offset of the recording.
        erratum: The page counts these four bytes as part of a six-byte magic.
      - { at: 0x04, id: magic, contents: [0x03, 0xa0], doc: Marks a ghost. }
      - at: 0x06
        id: version
        type: u2
        status: guess
        source: ["MK8 wiki, Ghost Data (File Format)", MK8Leaderboards]
        doc: >-
          Perhaps the game's version. MK8Leaderboards reads 0, 1, 2 and 0x0800 as versions 1 to 4, yet replays whose
          container says version 1 have 0x0800 too.
        erratum: The page gives 80 00 for version 4, where the bytes are 08 00. Its 1, 2 and 3 are in doubt as well.
      - at: 0x08
        id: body_size
        type: u4
        derive: end_of(_parent.recording) - start_of(_parent.summary)
        doc: Size of the file without its container.
        erratum: The page counts from the end of "this" header, but it is the container that is left out.
      - { at: 0x0c, id: race, type: race, doc: "The date, the drivers and the settings." }
      - at: 0x214
        id: driver
        type: driver
        doc: A copy of the first driver slot.
        erratum: >-
          Neither page has this copy. It is why the Mii is at 0x244 in a ghost's body and at 0x228 in a replay's, so both
          pages are right about that.
      - { at: 0x230, id: player, type: player, doc: Who set the time. }
      - at: 0x330
        id: laps
        type: time
        repeat: expr
        repeat-expr: 5
        doc: Laps 1 to 5. A lap that was not driven is zero or 9:59.999.
        erratum: The page has 9:59.999 for every lap not driven, but laps 4 and 5 are zero in the real summary.
      - { at: 0x36c, id: total, type: time, doc: The finishing time. }
      - at: 0x378
        id: result
        type: mk8_results::kart_result
        formerly: { unknown: 12 }
        source: Real ghosts and replays
        doc: The place and the finishing time again, as in a replay's results.
        erratum: The page puts lap 6 here.
      - { at: 0x380, unknown: 4, source: Real ghosts and replays, doc: Zero in the real summary. }
      - at: 0x384
        id: later_laps
        type: time
        repeat: expr
        repeat-expr: 5
        status: reported
        source: MK8Leaderboards
        doc: >-
          Laps 6 to 10. Laps 6 and 7 are zero unless driven. The last three are 9:59.999 from version 4 of the game,
          and zero before it.
        erratum: >-
          The page has laps 6 and 7 at 0x378 and 0x384, with padding at 0x390; they lie at 0x384 and 0x390. Its 0x33c
          for lap 8 should read 0x39c.
      - { at: 0x3c0, padding: 0x40, doc: Zero. }

  replay:
    title: Replay summary
    doc: The summary of an MKTV replay. It always takes 0xa000 bytes.
    erratum: The page's offsets count from the start of the file, and so are 0x48 more than these.
    status: verified
    source: ["MK8 wiki, MKTV Replay (File Format)", Real replays]
    seq:
      - at: 0x00
        id: summary_size
        type: u4
        derive: start_of(_parent.recording) - start_of(_parent.summary)
        doc: Size of this block, and so the offset of the recording.
      - { at: 0x04, id: magic, contents: [0x03, 0x80], doc: Marks a replay. }
      - { at: 0x06, id: version, type: u2, status: guess, doc: Perhaps a version. Only 0x0800 has been seen. }
      - at: 0x08
        id: body_size
        type: u4
        derive: end_of(_parent.picture) - start_of(_parent.summary)
        doc: Size of the file without its container.
      - { at: 0x0c, id: race, type: race, doc: "The date, the drivers and the settings." }
      - at: 0x214
        id: players
        type: player
        repeat: expr
        repeat-expr: 12
        doc: >-
          A record for each driver slot. They start 0x1c bytes sooner than a ghost's record, which follows a copy of its
          driver.
        erratum: >-
          The page runs the records from file offset 0x268 to 0xe68. They run from 0x25c to 0xe5c, though the page's
          offsets for the Mii, the country and the name are right.
      - at: 0xe14
        id: picture_offset
        type: u4
        derive: start_of(_parent.picture) - start_of(_parent.summary)
        doc: Offset in the body of the 800 by 450 JPEG that follows the recording.
      - { at: 0xe18, id: picture_size, type: u4, derive: size_of(_parent.picture), doc: Size of that JPEG. }
      - { at: 0xe1c, id: thumbnail_size, type: u4, doc: Size of the thumbnail. }
      - at: 0xe20
        id: thumbnail
        size: thumbnail_size
        warn-unless: { expr: _.size <= 0x7800, expected: at most 0x7800 bytes, because: more overwrite the results }
        doc: A 320 by 180 JPEG.
      - id: leftover
        padding: 0xa000 - end_of(thumbnail)
        usual: any
        view: replay_end
        doc: The rest of the thumbnail's room, and from 0x8620 the results. They stay in place if the thumbnail changes.

  replay_end:
    title: End of a replay summary
    doc: What follows the thumbnail. Offsets are those in the body.
    status: verified
    source: Real replays
    seq:
      - { id: thumbnail_room, padding: _io.size - fixed_size, usual: any, doc: The rest of its 0x7800 bytes. Not cleared. }
      - at: 0x8620
        origin: true
        id: results
        type: mk8_results::kart_result
        repeat: expr
        repeat-expr: 12
        doc: How each driver slot finished.
      - { at: 0x8680, unknown: 0x1980, doc: "Placeholder texts in UTF-16, such as NoName and Team1, among uncleared bytes." }
    instances:
      thumbnail_capacity: { value: 0x7800, doc: The size of the largest thumbnail. }
      fixed_size: { value: 0xa000 - 0x8620, doc: The size of what follows its room. }

  race:
    title: Race
    doc: What the summaries of ghosts and replays share. Offsets are those in the body.
    size: 0x208
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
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
        erratum: The pages' tables skip these four bytes.
      - at: 0x2c
        id: drivers
        type: driver
        repeat: expr
        repeat-expr: 12
        doc: The driver slots. A ghost has its own driver first, then any ghost that it raced against.
        erratum: The replay page lists the first slot at file offset 0x78. It is at 0x74.
      - { at: 0x17c, id: track, type: u4, enum: mk8_ids::track, doc: The track. }
      - { at: 0x180, id: online, type: u4, status: reported, doc: "1 for an online race, otherwise 0." }
      - { at: 0x184, id: mode, type: u4, enum: mk8_ids::mode, doc: The kind of game. }
      - { at: 0x188, unknown: u4, doc: 2 in a race and 1 in a battle., erratum: The page says that it is always 2. }
      - { at: 0x18c, unknown: u4, doc: Only 0 has been seen., erratum: The page also reports 1. }
      - { at: 0x190, id: class, type: u4, enum: mk8_ids::class, doc: The engine class. }
      - { at: 0x194, id: mirror, type: u1, status: reported, doc: "1 in mirror mode, otherwise 0." }
      - { at: 0x195, id: teams, type: u1, doc: "1 in a team game, otherwise 0." }
      - { at: 0x196, unknown: u1, usual: 3, doc: Not known. }
      - { at: 0x197, unknown: u1, usual: 0, doc: Not known. }
      - { at: 0x198, unknown: u4, doc: "Not known; 0x02, 0x07, 0x27 and 0x47 occur." }
      - { at: 0x19c, unknown: u4, doc: Not known; 0 and 5 occur. }
      - { at: 0x1a0, unknown: u4, doc: "Not known; 0, 1 and 2 occur." }
      - { at: 0x1a4, unknown: u4, usual: 2, doc: Not known. }
      - { at: 0x1a8, id: driver_count, type: u4, doc: How many slots are not empty. }
      - at: 0x1ac
        id: human_count
        type: u4
        source: Real ghosts and replays
        doc: How many drivers are people.
        erratum: The ghost page describes nothing from here up to the Mii at 0x244.
      - { at: 0x1b0, id: cpu_count, type: u4, source: Real replays, doc: How many drivers are CPUs. }
      - at: 0x1b4
        id: other_counts
        type: u4
        repeat: expr
        repeat-expr: 3
        formerly: { unknown: 20 }
        status: guess
        source: Real replays
        doc: Zero in offline replays. Deluxe counts remote players and rival ghosts after its CPUs.
      - { at: 0x1c0, id: human_count_copy, type: u4, source: Real replays, doc: The count of people again. }
      - { at: 0x1c4, unknown: u4, source: Real replays, doc: Zero in offline replays. }
      - { at: 0x1c8, id: race_id, type: u4, source: Real replays, doc: Looks random. A replay's file name repeats it. }
      - { at: 0x1cc, unknown: u4, usual: 1, source: Real ghosts and replays, doc: Not known. }
      - { at: 0x1d0, unknown: 0x40, usual: 0, source: Real ghosts and replays, doc: Not known. }
      - { at: 0x210, unknown: u4, source: Real ghosts and replays, doc: "Mostly 0, but 1 in a few replays." }

  driver:
    title: Driver slot
    doc: >-
      A character and a vehicle. The game is said to take those of a ghost from its file name instead. An empty slot has
      -1 or 0 for the four ids.
    size: 0x1c
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    seq:
      - { at: 0x00, id: body, type: s4, enum: mk8_ids::body, doc: The vehicle's body. }
      - { at: 0x04, include-fields: mk8_parts::driver_after_body }

  player:
    title: Player record
    doc: The person or CPU behind a driver. The online rankings use the same layout, without the name.
    size: 0x100
    status: verified
    source: ["MK8 wiki, Ghost Data (File Format)", "MK8 wiki, MKTV Replay (File Format)"]
    seq:
      - { at: 0x00, id: stats, type: mk8_parts::stats, status: guess, doc: Online results and ratings. }
      - { at: 0x14, id: mii, type: wiiu_mii, doc: "The player's Mii, whichever character they drove." }
      - { at: 0x70, padding: 2, doc: Zero. }
      - at: 0x72
        id: mii_crc
        type: u2
        derive: crc16_xmodem(mii..padding_70)
        doc: CRC-16/XMODEM of the Mii and the two zeros. Unlike the Mii, it is big-endian.
      - { at: 0x74, id: country, type: u1, enum: country::country, doc: The country whose flag is shown. }
      - { at: 0x75, id: region, type: u1, doc: A region of that country. Each country has its own numbers. }
      - { at: 0x76, unknown: u2, doc: 0 or 0xffff., erratum: The pages say that it is always 0. }
      - { at: 0x78, id: country_copy, type: u1, enum: country::country, doc: The country again. }
      - { at: 0x79, id: region_copy, type: u1, doc: The region again. }
      - { at: 0x7a, padding: 2, doc: Zero. }
      - at: 0x7c
        unknown: 0x48
        doc: Looks like bitmaps of what the player has unlocked.
        erratum: >-
          The ghost page describes nothing between the region's copy and the name. The replay page gives that gap 80
          bytes, but it has 90.
      - { at: 0xc4, id: profile_id, size: 16, status: reported, source: MK8Leaderboards, doc: Identifies the user. }
      - at: 0xd4
        id: name
        type: strz
        size: 44
        encoding: UTF-16BE
        doc: The Mii's name, or the character's in a replay of an offline race. Stale text can follow the NUL.
        erratum: The pages give it 20 bytes. It runs to the end of the record, and "Koopa Troopa" alone needs 24.

  time:
    title: Time
    doc: A lap or finishing time.
    size: 0x0c
    notation: "{minutes}:{seconds:02}.{milliseconds:03}"
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    seq:
      - { at: 0x00, id: minutes, type: u2, doc: Whole minutes. }
      - { at: 0x02, id: seconds, type: u1, warn-unless: { max: 59 }, doc: Whole seconds. }
      - { at: 0x03, padding: 1, doc: Zero. }
      - { at: 0x04, id: milliseconds, type: u2, warn-unless: { max: 999 }, doc: Thousandths of a second. }
      - { at: 0x06, padding: 6, doc: Zero. }
