# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_parts
  title: Mario Kart 8 shared parts
  endian: inherit
  imports: [mk8_ids]
doc: Layouts that ghosts and replays have in common, on the Wii U and in Deluxe.

fragments:
  # The consoles number the bodies differently, so each has a type of its own that starts with that field.
  driver_after_body:
    - { at: 0x04, id: tires, type: s4, enum: mk8_ids::tires, doc: Its tires. }
    - { at: 0x08, id: glider, type: s4, enum: mk8_ids::glider, doc: Its glider. }
    - { at: 0x0c, id: character, type: s4, enum: mk8_ids::character, doc: The character. }
    - { at: 0x10, id: variant, type: u1, status: reported, doc: "The character's colour or suit, if it has several." }
    - { at: 0x11, id: mii_weight, type: u1, enum: mk8_ids::mii_weight, status: reported, doc: A Mii's weight class. }
    - { at: 0x12, padding: 2, doc: Zero. }
    - at: 0x14
      id: kind
      type: u4
      enum: mk8_ids::driver_type
      doc: Who drives.
      erratum: The replay page gives 2 for a CPU. It is 1, as in ghosts.
    - at: 0x18
      id: team
      type: u4
      enum: mk8_ids::team
      doc: The team. It counts only in a team game.
      erratum: The replay page calls it padding.

types:
  date:
    title: Date
    doc: When a file was made, by the console's local time.
    size: 0x1c
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    seq:
      - { at: 0x00, id: year, type: u4, doc: The year in full. }
      - { at: 0x04, id: month, type: u4, warn-unless: { max: 12 }, doc: "The month, from 1." }
      - { at: 0x08, id: day, type: u4, warn-unless: { max: 31 }, doc: "The day of the month, from 1." }
      - { at: 0x0c, id: weekday, type: u4, enum: mk8_ids::weekday, doc: The day of the week. }
      - { at: 0x10, id: hour, type: u4, warn-unless: { max: 23 }, doc: The hour. }
      - { at: 0x14, id: minute, type: u4, warn-unless: { max: 59 }, doc: The minute. }
      - { at: 0x18, id: second, type: u4, warn-unless: { max: 59 }, doc: The second. }

  stats:
    title: Player statistics
    doc: The start of a player's record. What the fields mean is inferred from their values.
    size: 0x14
    status: guess
    source: Real ghosts and replays
    seq:
      - { at: 0x00, unknown: u4, doc: Looks like flags. The lowest bit is set in every record seen. }
      - at: 0x04
        id: wins
        type: u4
        source: [Real ghosts and replays, Poltergust]
        doc: >-
          Perhaps online wins. It is 0 for a player who was never online. In a Wii U ghost of a custom track, Poltergust
          overwrites it with its tag: three bytes of the track's version, and one for the site (0 CT Wiki, 1 GameBanana).
      - at: 0x08
        id: losses
        type: u4
        source: [Real ghosts and replays, Poltergust]
        doc: >-
          Perhaps online losses. It is 0 for a player who was never online. Poltergust's tag has the custom track's id on
          that site here. When it changes a ghost's track to one of the game's, it zeroes both fields.
      - { at: 0x0c, id: race_rating, type: f4, doc: "The online race rating (VR), which starts at 1000." }
      - { at: 0x10, id: battle_rating, type: f4, doc: "The online battle rating (BR), which starts at 1000." }

  name_time:
    meta: { unit: characters }
    title: Time in a file name
    doc: A lap or finishing time in hex digits, so 93b3e7 is 9:59.999.
    size: 6
    notation: "{minutes}:{seconds:02}.{milliseconds:03}"
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    seq:
      - { at: 0, id: minutes, type: hex1, doc: Whole minutes. }
      - { at: 1, id: seconds, type: hex2, warn-unless: { max: 59 }, doc: Whole seconds. }
      - { at: 3, id: milliseconds, type: hex3, warn-unless: { max: 999 }, doc: Thousandths of a second. }

  constants:
    title: Constants
    doc: Numbers that no file stores as such.
    instances:
      not_driven_ms: { value: 599999, doc: "The time of a lap that was not driven, 9:59.999, in milliseconds." }
