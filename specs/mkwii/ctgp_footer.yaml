# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: ctgp_footer
  title: CTGP ghost footer
  endian: be
doc: >-
  What CTGP adds between a ghost's checksum and a second one. It grows at the front, so offsets are those within its
  last 0xd0 bytes. A field is zero in the versions before the one that brought it. Clocks count 60,750,000 ticks a
  second from the start of 2000.
status: verified
source: [rkg-utils, MKW-SP]
erratum: The page ends a ghost at its first checksum, and does not mention footers.
seq:
  - at: 0x00
    id: extension
    size: _io.size - 0xd0
    doc: Empty up to version 6. Version 7 has 16 bytes here, said to hold data against tool-assisted runs.
  - { at: 0x00, origin: true, id: security_data, size: 0x48, status: reported, doc: Opaque; it can only be copied. }
  - { at: 0x48, id: track_sha1, size: 20, doc: "SHA-1 of the track's file, which tells custom tracks apart." }
  - { at: 0x5c, id: player_id, type: u8, status: reported, doc: Identifies the player. }
  - at: 0x64
    id: time_correction
    type: f4
    doc: Milliseconds, from -1 to 0, to add to the header's finishing time for the exact one.
  - at: 0x68
    id: core_version
    size: 4
    doc: CTGP's version in binary-coded decimal, so 01 03 04 10 is 1.03.0410. From version 2.
  - at: 0x6c
    id: dubious_laps
    type: u2
    status: reported
    doc: A bit for each lap that ended in a doubtful crossing of the line, in an order not known. From version 2.
  - { at: 0x6e, unknown: u1, usual: 0, doc: Not known. }
  - { at: 0x6f, id: disc_region, type: u1, enum: disc_region, doc: The region of the game disc. From version 3. }
  - { at: 0x70, unknown: 4, doc: Opaque. From version 3. }
  - { at: 0x74, unknown: 12, doc: Opaque. From version 5. }
  - at: 0x80
    id: lap_corrections_reversed
    type: f4
    repeat: expr
    repeat-expr: 10
    doc: The time correction at the end of each lap, from lap 10 down to lap 1. Laps not driven have 0.
  - { at: 0xa8, id: end_ticks, type: u8, doc: The clock when the race ended. }
  - { at: 0xb0, id: start_ticks, type: u8, doc: The clock when the race began. }
  - { at: 0xb8, id: paused_ticks, type: u8, doc: How long the game was paused. }
  - { at: 0xc0, id: setup, type: u1, flags: setup, status: reported, doc: How the game was set up. From version 2. }
  - { at: 0xc1, id: mushroom_3_lap, type: u1, doc: "The lap of the third mushroom, or 0 if it was not used." }
  - { at: 0xc2, id: mushroom_2_lap, type: u1, doc: The same for the second mushroom. }
  - { at: 0xc3, id: mushroom_1_lap, type: u1, doc: The same for the first mushroom. }
  - { at: 0xc4, id: shortcut, type: u1, status: reported, doc: Not 0 if a shortcut was taken. Both 1 and 2 occur. }
  - { at: 0xc5, id: events, type: u1, flags: events, status: reported, doc: What CTGP noticed during the run. }
  - at: 0xc6
    id: tas_category
    type: b4
    enum: category
    status: reported
    doc: For a tool-assisted run, the category whose rules it follows. Otherwise 0.
  - { at: 0xc6.4, padding: b1, doc: Zero. }
  - { at: 0xc6.5, id: is_200cc, type: b1, status: reported, doc: Whether it was driven at 200cc. }
  - { at: 0xc6.6, id: category, type: b2, enum: category, status: reported, doc: The leaderboard it belongs to. }
  - { at: 0xc7, id: version, type: u1, doc: "Version of the footer. 2, 3, 5, 6 and 7 have been seen." }
  - { at: 0xc8, id: size, type: u4, derive: end_of(magic), doc: "Size of the footer, with this field and the magic." }
  - { at: 0xcc, id: magic, contents: CKGD, doc: Marks a CTGP footer. }
instances:
  ticks_per_second: { value: 60750000, doc: The rate of the clock. }

enums:
  disc_region:
    doc: The last letter of the disc's game code, in ASCII.
    status: verified
    source: rkg-utils
    0x00: none
    0x45: { id: americas, aliases: [E, NTSC-U] }
    0x4a: { id: japan, aliases: [J, NTSC-J] }
    0x50: { id: europe, aliases: [P, PAL] }

  category:
    doc: CTGP's leaderboard categories.
    status: reported
    source: rkg-utils
    0: { id: normal, doc: Listed as a shortcut run when the shortcut field is not 0. }
    1: glitch
    2: no_shortcut
    3: { id: tas, label: TAS, doc: Tool-assisted. }

flags:
  setup:
    0x01: { id: dubious_finish, doc: The last lap ended in a doubtful crossing of the line. }
    0x02: { id: usb_gamecube, label: USB GameCube adapter }
    0x04: { id: my_stuff_used, doc: Files were replaced through My Stuff. From version 3. }
    0x08: { id: my_stuff_enabled, doc: My Stuff was switched on. From version 3. }
    0x10: { id: anti_tas_off, label: Anti-TAS off, doc: From version 7. }

  events:
    0x01: respawned
    0x02: mii_name_replaced
    0x04: mii_replaced
    0x08: suspected_cheat
    0x10: suspected_rapid_fire
    0x20: suspected_slowdown
    0x40: out_of_bounds
    0x80: used_cannon
