# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: rkg
  title: Mario Kart Wii ghost
  file-extension: rkg
  endian: be
  imports: [../common/country, mkwii_ids, wii_mii, ctgp_footer, sp_footer]
doc: >-
  A time trial, stored as the controller inputs that the game plays again. Saves hold the inputs raw; staff ghosts and
  online rankings compress them.
status: verified
source: Custom Mario Kart wiki, RKG (File Format)
seq:
  - { at: 0x00, id: header, type: header, doc: "The time, the settings and the driver." }
  - at: 0x88
    id: packed_size
    type: u4
    if: header.compressed
    derive: size_of(inputs)
    valid: { max: 0x2774 }
    doc: Size of the compressed inputs, with their Yaz1 header and padding.
  - id: inputs
    type: inputs
    size: "header.compressed ? packed_size : header.input_size"
    process: yaz1(4)
    process-if: header.compressed
    doc: What the player pressed, from the start of the countdown.
    erratum: The page says that the compressed stream is always padded to a multiple of 4 bytes. A few real ones are not.
  - id: raw_padding
    padding: 0x2774 - size_of(inputs)
    usual: any
    if: not header.compressed and _io.size >= 0x2800
    doc: Fills raw inputs up to 0x2774 bytes. It often holds the inputs of an earlier run.
    erratum: The page has every raw ghost padded. Tool-assisted ones may go straight on to the checksum.
  - id: crc
    type: u4
    derive: crc32(header..raw_padding)
    stop-unless:
      - expr: not is_unpadded or _io.eof or has_known_footer or crc == crc32(header..raw_padding)
        because: the file is cut short within the padding of its raw inputs
      - expr: _io.eof or _io.size - _io.pos >= 4 and not ends_in_zeros or peek(_io.pos, _io.size - _io.pos).max == 0
        because: the file is cut short within what follows this checksum
    note-unless: { expr: not is_unpadded, because: "MKW-SP rejects the ghost, since its raw inputs are not padded" }
    doc: CRC-32 of all before it. The game checks it.
  - id: footer
    if: _io.size - _io.pos > 4 and not ends_in_zeros
    size: _io.size - _io.pos - 4
    type:
      switch-on: peek(_io.size - 8, 4)
      cases:
        '"CKGD".to_b': ctgp_footer
        '"SPGD".to_b': sp_footer
    doc: What a mod adds. Its last four bytes tell which mod.
    source: [rkg-utils, MKW-SP]
    erratum: The page ends a ghost at its first checksum.
  - id: footer_crc
    type: u4
    if: present(footer)
    derive: crc32(header..footer)
    stop-unless:
      expr: has_known_footer or footer_crc == crc32(header..footer)
      because: the file is cut short within its footer, or has other bytes added
    doc: CRC-32 of all before it, the first checksum included.
    source: [rkg-utils, MKW-SP]
  - id: extra_crc
    type: u4
    if: _io.size - _io.pos == 4 and not ends_in_zeros
    derive: crc32(header..footer_crc)
    stop-unless:
      expr: extra_crc == crc32(header..footer_crc) or crc != crc32(header..raw_padding)
      because: the file is cut short at the start of its footer, or has other bytes added
    doc: A second CRC-32 with no footer before it, as some editors leave one.
    source: Real ghosts
instances:
  ends_in_zeros:
    value: peek(_io.size - 4, 4) == [0, 0, 0, 0]
    doc: Zeros at the end of the file are filler, not a second checksum.
  is_unpadded: { value: not header.compressed and not present(raw_padding), doc: Whether raw inputs lack their padding. }
  has_known_footer:
    value: has_case(footer, peek(_io.size - 8, 4))
    doc: Whether the file ends as some mod's footer does. One that is cut short does not.

types:
  header:
    title: Header
    doc: The time, the settings and the driver.
    size: 0x88
    seq:
      - { at: 0x00, id: magic, contents: RKGD, doc: Marks a ghost. }
      - at: 0x04
        id: total
        type: time
        note-unless:
          expr: lap_count > 5 or _.in_ms - laps_ms <= 1 and laps_ms - _.in_ms <= 1
          expected: the sum of the laps
          because: rankings such as WiiLink's reject laps that do not add up
        doc: The finishing time.
      - at: 0x07
        id: track
        type: b6
        enum: mkwii_ids::track
        warn-unless: { expr: _.to_i <= 0x1f, expected: a race track, because: time trials have no others }
        doc: The track, or the one that a custom track replaces.
      - { at: 0x07.6, unknown: b2, usual: 0, doc: Probably padding. }
      - at: 0x08
        id: vehicle
        type: b6
        enum: mkwii_ids::vehicle
        warn-unless: { expr: _.to_i <= 0x23, expected: at most 0x23, because: the game rejects any other }
        doc: The kart or bike.
      - at: 0x08.6
        id: character
        type: b6
        enum: mkwii_ids::character
        warn-unless:
          - { expr: _.to_i <= 0x2f, expected: at most 0x2f, because: the game rejects any other }
          - expr: character_weight == vehicle_weight
            expected: a character of the vehicle's weight class
            because: the game offers no other pair
        doc: The character.
      - at: 0x09.4
        id: year
        type: b7
        warn-unless: { max: 99, because: the game rejects any other }
        doc: The year in which it was driven, counted from 2000.
      - at: 0x0a.3
        id: month
        type: b4
        warn-unless: [{ min: 1 }, { max: 12, because: the game rejects any other }]
        doc: The month.
      - at: 0x0a.7
        id: day
        type: b5
        warn-unless: { min: 1, max: days_in_month, expected: a day of that month }
        doc: The day of the month.
      - { at: 0x0b.4, id: controller, type: b4, enum: mkwii_ids::controller, warn-unless: { in-enum: true }, doc: The controller. }
      - { at: 0x0c, unknown: b4, usual: 0, doc: Not known. }
      - { at: 0x0c.4, id: compressed, type: b1, doc: Whether the inputs are compressed. }
      - at: 0x0c.5
        unknown: b2
        usual: 0
        doc: >-
          Not used by the game. Retro Rewind is said to keep the transmission here: 1 inside drift, 2 inside drift for
          bikes, 3 outside drift.
        source: ["Custom Mario Kart wiki, RKG (File Format)", rr-pulsar]
      - at: 0x0c.7
        id: ghost_type
        type: b7
        enum: mkwii_ids::ghost_type
        warn-unless: { in-enum: true }
        doc: Where the ghost comes from.
      - { at: 0x0d.6, id: drift, type: b1, enum: mkwii_ids::drift, doc: The drift mode. }
      - { at: 0x0d.7, unknown: b1, usual: 0, doc: Probably padding. }
      - at: 0x0e
        id: input_size
        type: u2
        derive: unpacked_size_of(_parent.inputs)
        valid: { max: 0x2774 }
        doc: Size of the inputs, uncompressed and without padding.
        erratum: The page says that it must be less than 0x2774. The game's code accepts 0x2774 itself.
      - at: 0x10
        id: lap_count
        type: u1
        warn-unless: { min: 1 }
        note-unless: { eq: 3, because: MKW-SP and WiiLink reject any other }
        doc: How many laps were driven.
      - { at: 0x11, id: laps, type: time, repeat: expr, repeat-expr: 5, doc: Laps 1 to 5. A lap that was not driven is 0. }
      - at: 0x20
        id: later_laps
        type: time
        repeat: expr
        repeat-expr: 6
        doc: >-
          Zero up to five laps. With more, CTGP goes on with lap 6 here, whereas the unmodified game spills other
          values, beginning with the finishing time. The game's code takes these 20 bytes for ten characters of text.
        source: ["Custom Mario Kart wiki, RKG (File Format)", Real ghosts, riidefi/mkw]
        erratum: The page has only leftovers here. CTGP stores real splits.
      - { at: 0x32, unknown: 2, usual: 0, doc: The end of those 20 bytes. }
      - { at: 0x34, id: country, type: u1, enum: country::country, doc: "The country, or 0xff if it is not shared." }
      - { at: 0x35, id: state, type: u1, doc: "A region of that country, or 0xff. Each country has its own numbers." }
      - { at: 0x36, id: location, type: u2, doc: "Usually 0, or 0xffff if it is not shared." }
      - at: 0x38
        unknown: u4
        usual: 0
        doc: Not used by the game. Retro Rewind is said to keep the index of a custom character here.
        source: ["Custom Mario Kart wiki, RKG (File Format)", rr-pulsar]
      - { at: 0x3c, id: mii, type: wii_mii, doc: The player's Mii. }
      - { at: 0x86, id: mii_crc, type: u2, derive: crc16_xmodem(mii), doc: CRC-16/XMODEM of the Mii. }
    instances:
      usual_frames:
        value: 241 + total.in_ms * 5994 / 100000
        doc: >-
          How many frames the inputs of a finished run have, give or take one: 240 of countdown, then 59.94 a second up
          to the frame in which the time ends.
        source: Real ghosts
      laps_ms:
        value: laps[0].in_ms + laps[1].in_ms + laps[2].in_ms + laps[3].in_ms + laps[4].in_ms
        doc: Laps 1 to 5 together, in milliseconds.
      days_in_month:
        value: 'month == 2 ? (year % 4 == 0 ? 29 : 28) : month == 4 or month == 6 or month == 9 or month == 11 ? 30 : 31'
        doc: How many days the month has.
      vehicle_weight:
        value: vehicle.to_i % 3
        if: vehicle.to_i <= 0x23
        enum: mkwii_ids::weight_class
        source: wfc-server
        doc: The vehicle's weight class.
      character_weight:
        value: >-
          [1, 0, 2, 2, 0, 0, 0, 1, 0, 2, 1, 2, 0, 0, 0, 1, 1, 1, 1, 2, 1, 2, 2, 2,
          0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 1, 0, 2, 1, 1, 2][character.to_i]
        if: character.to_i <= 0x2f
        enum: mkwii_ids::weight_class
        source: [wfc-server, Kinoko]
        doc: The character's weight class.

  time:
    title: Time
    doc: A finishing time or a lap time.
    size: 3
    notation: "{minutes}:{seconds:02}.{milliseconds:03}"
    seq:
      - { at: 0x00, id: minutes, type: b7, warn-unless: { max: 99, because: the game stops at 99:59.999 }, doc: Whole minutes. }
      - { at: 0x00.7, id: seconds, type: b7, warn-unless: { max: 59 }, doc: Whole seconds. }
      - { at: 0x01.6, id: milliseconds, type: b10, warn-unless: { max: 999 }, doc: Thousandths of a second. }
    instances:
      in_ms: { value: (minutes * 60 + seconds) * 1000 + milliseconds, doc: The whole time in milliseconds. }

  inputs:
    title: Inputs
    doc: >-
      Three lists of states and how long each was held. They cover the same frames: 240 of countdown, then the race at
      59.94 a second. A state that is held longer than an entry can count goes on in the next.
    seq:
      - { at: 0x00, id: button_count, type: u2, doc: Entries in the list of buttons. }
      - { at: 0x02, id: stick_count, type: u2, doc: Entries in the list of stick positions. }
      - { at: 0x04, id: trick_count, type: u2, doc: Entries in the list of tricks. }
      - { at: 0x06, padding: 2, doc: Zero. }
      - { at: 0x08, id: buttons, type: button_input, repeat: expr, repeat-expr: button_count, doc: The buttons. }
      - { id: sticks, type: stick_input, repeat: expr, repeat-expr: stick_count, doc: The stick or the wheel. }
      - { id: tricks, type: trick_input, repeat: expr, repeat-expr: trick_count, doc: Tricks and wheelies. }

  button_input:
    title: Button input
    doc: Buttons, and how long they were held.
    size: 2
    seq:
      - { at: 0x00, id: pressed, type: u1, flags: buttons, doc: The buttons that are down. }
      - { at: 0x01, id: frames, type: u1, doc: For how many frames. }

  stick_input:
    title: Stick input
    doc: A position of the stick, and how long it was held.
    size: 2
    seq:
      - { at: 0x00, id: x, type: b4, warn-unless: { max: 14 }, doc: "From 0, left, to 14, right. The centre is 7." }
      - { at: 0x00.4, id: y, type: b4, warn-unless: { max: 14 }, doc: "From 0, back, to 14, forward. The centre is 7." }
      - { at: 0x01, id: frames, type: u1, doc: For how many frames. }

  trick_input:
    title: Trick input
    doc: A direction of the trick control, and how long it was held.
    size: 2
    seq:
      - { at: 0x00, id: direction, type: b4, enum: trick, warn-unless: { in-enum: true }, doc: The direction. }
      - { at: 0x00.4, id: frames, type: b12, doc: For how many frames. }

  constants:
    title: Constants
    doc: Numbers that a ghost does not store, but that give its fields their meaning.
    instances:
      first_year: { value: 2000, doc: The year from which the date counts. }
      last_year: { value: first_year + 99, status: reported, source: riidefi/mkw, doc: The last year that the game accepts. }
      no_state: { value: 0xff, doc: The state of a player who names none. }
      location_not_shared: { value: 0xffff, doc: The location of a player who shares no country. }
      stick_centre: { value: 7, doc: Either axis of a stick at rest. }
      longest_entry: { value: 0xff, doc: The most frames that one entry of buttons or of the stick lasts. }
      longest_trick_entry: { value: 0xfff, doc: The same for a trick. }
      largest_trick: { value: 0xf, doc: The largest direction that a trick's entry has room for. }

enums:
  trick:
    doc: A direction of the control pad, or of a flick of the remote.
    status: verified
    0: none
    1: { id: up, doc: Also starts a wheelie. }
    2: down
    3: left
    4: right

flags:
  buttons:
    doc: The buttons of one frame.
    status: verified
    0x01: accelerate
    0x02: { id: brake, doc: Brakes or drifts. }
    0x04: item
    0x08:
      id: drift
      doc: >-
        Brake was pressed while accelerate was down, and both still are. Some real ghosts break this rule, so the bit is
        stored, not derived.
    0x10: { id: brake_drift, status: reported, source: MKW-SP, doc: Brake-drifting at 200cc. }
    0x40:
      id: pause
      source: Real ghosts
      doc: The game was paused. It lasts one frame, and not every pause has it.
      erratum: The page leaves the top four bits unknown.
