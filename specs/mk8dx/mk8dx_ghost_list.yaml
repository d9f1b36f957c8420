# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_ghost_list
  title: Mario Kart 8 Deluxe ghost list
  file-extension: dat
  endian: le
  imports: [../mk8/mk8_container, ../mk8/mk8_ids, mk8dx_ids]
  detect: peek(0, 4) == "LGTC".to_b
doc: >-
  The file ghostlist.dat, which repeats what the menus show of each ghost in a save. One real list has been seen, from a
  version of the game with 48 tracks, and it had only ghosts at 150cc.
status: verified
source: One real list and its ghosts
seq:
  - { at: 0x00, id: container, type: mk8_container::ghost_list(0x2e48), doc: The list's size and checksum. }
  - { at: 0x48, id: body, type: body, size-eos: true, doc: The list itself. }

types:
  body:
    title: Body
    doc: Offsets count from the end of the container.
    seq:
      - at: 0x00
        id: entries
        type: entry
        repeat: expr
        repeat-expr: _io.size / sizeof<entry>
        doc: >-
          A place for each ghost that the save can hold. The list seen has 128, and its first 48 are for sg00 to sg47.
          Later versions of the game have more tracks, so they must have more.

  entry:
    title: Entry
    doc: One ghost. An empty entry has the number -1, and then zeros.
    size: 0x5c
    seq:
      - { at: 0x00, id: number, type: s4, doc: "The number in the ghost's file name, or -1." }
      - { at: 0x04, id: variant, type: u1, doc: "The character's colour or suit, if it has several." }
      - { at: 0x05, unknown: 3, usual: 0, doc: Not known. A driver slot has a Mii's weight class here. }
      - { at: 0x08, id: country, type: u2, enum: mk8dx_ids::country, doc: The country whose flag is shown. }
      - { at: 0x0a, unknown: 6, usual: 0, doc: Not known. }
      - { at: 0x10, id: track, type: u4, enum: mk8_ids::track, doc: The track. }
      - { at: 0x14, id: character, type: s4, enum: mk8_ids::character, doc: The character. }
      - { at: 0x18, id: body, type: s4, enum: mk8dx_ids::body, doc: The vehicle's body. }
      - { at: 0x1c, id: tires, type: s4, enum: mk8_ids::tires, doc: Its tires. }
      - { at: 0x20, id: glider, type: s4, enum: mk8_ids::glider, doc: Its glider. }
      - { at: 0x24, id: total, type: time, doc: The finishing time. }
      - { at: 0x28, id: laps, type: time, repeat: expr, repeat-expr: 7, doc: Laps 1 to 7. One that was not driven is zero. }
      - at: 0x44
        id: name
        type: strz
        size: 20
        encoding: UTF-16LE
        doc: The name in the player's record, which need not be the Mii's. It has a NUL only if it is shorter than its room.
      - { at: 0x58, unknown: 4, doc: Not known; mostly zero. }
    instances:
      no_ghost: { value: -1, doc: The number of an empty entry. }
      longest_name: { value: name._sizeof / 2, doc: The most UTF-16 units in a name. }

  time:
    title: Time
    doc: A lap or finishing time.
    size: 4
    notation: "{minutes}:{seconds:02}.{milliseconds:03}"
    seq:
      - { at: 0x00, id: minutes, type: u1, doc: Whole minutes. }
      - { at: 0x01, id: seconds, type: u1, warn-unless: { max: 59 }, doc: Whole seconds. }
      - { at: 0x02, id: milliseconds, type: u2, warn-unless: { max: 999 }, doc: Thousandths of a second. }

  places:
    title: Places
    doc: Which entries are for which ghosts, in a list of the length seen.
    instances:
      entry_count: { value: 128, doc: How many entries that list has. }
      track_count: { value: 48, doc: How many tracks it has room for. Their ghosts at 150cc come first. }
      first_200cc: { value: 48, status: guess, doc: The entry of fg00. The sizes fit 48 such ghosts and 32 downloads. }
      first_download: { value: 96, status: guess, doc: The entry of dg00. }
