# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_results
  title: Mario Kart 8 results and race log
  endian: inherit
  bit-endian: inherit
  imports: [mk8_items]
doc: >-
  How a race ended, and what happened in it. Bit fields count from the top of their 32-bit integer on the Wii U, and from
  the bottom in Deluxe.
status: verified
source: Real ghosts and replays

types:
  kart_result:
    title: Result
    doc: How one kart finished.
    size: 8
    seq:
      - { at: 0x00, id: placing, type: placing, doc: Its place. }
      - at: 0x04
        id: time
        type: time
        doc: >-
          Its finishing time. A kart that was still driving at the end has an invented one, or online perhaps 9:59.999.
          In a battle it is 0.

  placing:
    title: Placing
    doc: The first half of a result.
    size: 4
    seq:
      - { at: 0x00, id: place, type: b4, doc: "The place, from 0. It is the kart's last rank. Karts can tie in a battle." }
      - { at: 0x00.4, id: place_copy, type: b4, doc: The same again. }
      - { at: 0x01, id: is_cpu, type: b1, doc: Set for CPUs on the Wii U. Online in Deluxe it is not that simple. }
      - at: 0x01.1
        id: score
        type: b23
        status: guess
        doc: Zero in an offline race. In a Wii U battle, bits 11 and up fall with the place.

  time:
    title: Result time
    doc: The second half of a result.
    size: 4
    notation: "{minutes}:{seconds:02}.{milliseconds:03}"
    seq:
      - { at: 0x00, id: minutes, type: b4, doc: Whole minutes. }
      - { at: 0x00.4, id: seconds, type: b6, doc: Whole seconds. }
      - { at: 0x01.2, id: milliseconds, type: b10, doc: Thousandths of a second. }
      - { at: 0x02.4, padding: b12, doc: Zero. }

  race_log:
    title: Race log
    doc: >-
      What happened in a replay. It is a selection: not every drift or trick is there. On the Wii U it opens the
      recording's first region, and in Deluxe it is in the summary.
    source: Real replays
    seq:
      - { at: 0x00, id: entry_count, type: u4, doc: How many entries there are. }
      - { at: 0x04, unknown: u4, doc: Not known; it is below the count. }
      - { at: 0x08, unknown: u4, doc: Not known; a small number. }
      - { at: 0x0c, id: capacity, type: u4, status: guess, doc: 2409; perhaps how many entries there is room for. }
      - { at: 0x10, unknown: u4, usual: 1023, doc: Not known. }
      - { at: 0x14, unknown: u4, usual: 255, doc: Not known. }
      - { at: 0x18, unknown: u4, usual: 0, doc: Not known. }
      - { at: 0x1c, id: entries, type: entry, repeat: expr, repeat-expr: entry_count, doc: They are not in order of time. }
      - { id: remainder, size-eos: true, unknown: true, doc: "Room for more entries, and then what is not understood." }

  entry:
    title: Log entry
    doc: One thing that happened. What its last fields mean depends on its kind.
    size: 20
    source: Real replays
    seq:
      - { at: 0x00, id: kind, type: b5, enum: entry_kind, doc: What happened. }
      - { at: 0x00.5, id: kart, type: b4, doc: The kart that did it. }
      - { at: 0x01.1, id: other_kart, type: b4, doc: "The kart that it was done to, or 15 for none." }
      - { at: 0x01.5, unknown: b19, doc: Not known. }
      - { at: 0x04, id: first_frame, type: u2, doc: When it began. }
      - { at: 0x06, id: last_frame, type: u2, doc: When it ended. }
      - { at: 0x08, unknown: 4, doc: Usually ff ff ff 00. }
      - at: 0x0c
        id: detail
        size: 4
        type:
          switch-on: kind
          cases:
            entry_kind::start: place_detail
            entry_kind::overtake: place_detail
            entry_kind::item_hit: hit_detail
            entry_kind::item_used: item_detail
        doc: More about it.
      - { at: 0x10, padding: 4, usual: any, doc: Not cleared on the Wii U. }

  place_detail:
    title: Detail of a start or an overtake
    size: 4
    source: Real replays
    seq:
      - { at: 0x00, id: place, type: b6, doc: "The place on the grid, or the new place, from 0." }
      - { at: 0x00.6, unknown: b26, doc: Not known. }

  hit_detail:
    title: Detail of a hit
    size: 4
    source: Real replays
    seq:
      - { at: 0x00, unknown: b11, doc: Not known. }
      - { at: 0x01.3, id: item, type: b5, enum: mk8_items::item, doc: The item that hit. }
      - { at: 0x02, unknown: b16, doc: Not known. }

  item_detail:
    title: Detail of an item's use
    size: 4
    source: Real replays
    seq:
      - { at: 0x00, id: item, type: b5, enum: mk8_items::item, doc: The item. }
      - { at: 0x00.5, unknown: b27, doc: Not known. }

enums:
  entry_kind:
    type: u1
    doc: Each was checked against the karts' streams. 7 and 15 occur too, and are not explained.
    status: verified
    source: Real replays
    1: { id: unfinished, status: guess, doc: An entry that is free or was never completed. }
    2: start
    3: { id: finish, doc: Also of a kart that is stopped when the race ends. }
    4: { id: item_hit, doc: "The kart's item, released on the first frame, hits the other kart on the last." }
    5: { id: overtake, doc: The kart passes the other. }
    6: item_used
    8: trick
    9: glide
    10: spin_boost
    11: boost_panel
    12: drift
    13: { id: hit, doc: "The kart is hit, and no attacker is named." }
