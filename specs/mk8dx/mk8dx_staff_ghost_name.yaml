# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_staff_ghost_name
  title: Mario Kart 8 Deluxe staff ghost file name
  unit: characters
  imports: [../mk8/mk8_ids, ../mk8/mk8_parts, mk8dx_ids]
doc: The name of a Deluxe staff ghost without its .dat, as MK8Leaderboards builds it. None from the game has been seen.
size: 116
status: reported
source: MK8Leaderboards
seq:
  - { at: 0, id: kind, type: u2be, enum: kind, valid: { in-enum: true }, doc: The engine class of the ghost. }
  - { at: 2, id: number, type: hex2, doc: "The track's id minus 16, or minus 27 for the tracks from 75 up." }
  - { at: 4, id: track, type: hex2, enum: mk8_ids::track, doc: The track. }
  - { at: 6, id: character, type: hex2, enum: mk8_ids::character, doc: The character. }
  - { at: 8, id: variant, type: hex2, doc: "The character's colour or suit, if it has several." }
  - { at: 10, id: mii_weight, type: hex2, enum: mk8_ids::mii_weight, doc: A Mii's weight class. }
  - { at: 12, id: body, type: hex2, enum: mk8dx_ids::body, doc: The vehicle's body. }
  - { at: 14, id: tires, type: hex2, enum: mk8_ids::tires, doc: Its tires. }
  - { at: 16, id: glider, type: hex2, enum: mk8_ids::glider, doc: Its glider. }
  - { at: 18, id: total, type: mk8_parts::name_time, doc: The finishing time. }
  - at: 24
    id: laps
    type: mk8_parts::name_time
    repeat: expr
    repeat-expr: 7
    doc: Laps 1 to 7. A lap that was not driven is zero.
  - at: 66
    id: name
    type: strz
    size: 40
    process: hex
    encoding: UTF-16BE
    doc: The player's name, in up to ten characters of four digits each.
  - { at: 106, id: country, type: hex4, enum: mk8dx_ids::country, doc: The country whose flag is shown. }
  - { at: 110, id: motion_controls, type: hex2, doc: "1 if steered by tilting, otherwise 0." }
  - { at: 112, unknown: hex4, usual: 0, doc: Zero. }
instances:
  length: { value: _sizeof, doc: The characters of a name. }

enums:
  kind:
    doc: Two ASCII letters.
    status: reported
    source: MK8Leaderboards
    0x6667: { id: staff_200cc, label: Staff (200cc), aliases: [fg] }
    0x7367: { id: staff, aliases: [sg], doc: At 150cc. }
