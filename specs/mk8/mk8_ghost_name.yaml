# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_ghost_name
  title: Mario Kart 8 ghost file name
  unit: characters
  imports: [../common/country, mk8_ids, mk8_parts]
doc: >-
  The name of a Wii U ghost without its .dat, which is 100, 102 or 114 characters long. The game takes what its menus
  show, and the character and vehicle that it races with, from here rather than from the file.
status: reported
source: ["MK8 wiki, Ghost Data (File Format)", Poltergust]
seq:
  - { at: 0, id: kind, type: u2be, enum: kind, valid: { in-enum: true }, doc: Whose ghost it is. }
  - { at: 2, id: number, type: hex2, doc: "The track's id minus 16, or a downloaded ghost's slot from 0 to 15." }
  - { at: 4, id: track, type: hex2, enum: mk8_ids::track, doc: The track. }
  - { at: 6, id: character, type: hex2, enum: mk8_ids::character, doc: The character. }
  - { at: 8, id: variant, type: hex2, doc: "The colour or suit of a Yoshi, Shy Guy or Mii." }
  - { at: 10, id: mii_weight, type: hex2, enum: mk8_ids::mii_weight, doc: A Mii's weight class. }
  - { at: 12, id: body, type: hex2, enum: mk8_ids::body, doc: The vehicle's body. }
  - { at: 14, id: tires, type: hex2, enum: mk8_ids::tires, doc: Its tires. }
  - { at: 16, id: glider, type: hex2, enum: mk8_ids::glider, doc: Its glider. }
  - { at: 18, id: total, type: mk8_parts::name_time, status: verified, doc: The finishing time. }
  - at: 24
    id: laps
    type: mk8_parts::name_time
    repeat: expr
    repeat-expr: 5
    status: verified
    doc: Laps 1 to 5. A lap that was not driven is 9:59.999.
  - at: 54
    id: name
    type: strz
    size: 40
    process: hex
    encoding: UTF-16BE
    status: verified
    doc: The player's name, in up to ten characters of four digits each.
  - { at: 94, id: country, type: hex2, enum: country::country, doc: The country whose flag is shown. }
  - { at: 96, id: motion_controls, type: hex2, doc: "1 if steered by tilting, otherwise 0. Not found in the file." }
  - { at: 98, id: reserved, unknown: hex2, usual: 0, doc: Zero. }
  - at: 100
    id: more_reserved
    unknown: hex2
    usual: 0
    if: not _io.eof
    doc: Zero. Some player ghosts from before version 4 lack it, but a downloaded ghost is said to need it.
  - at: 102
    origin: true
    id: later_laps
    type: mk8_parts::name_time
    repeat: expr
    repeat-expr: 2
    if: not _io.eof
    doc: Laps 6 and 7, or 9:59.999. Version 4 of the game added them, and older versions refuse a name that has them.
instances:
  short_length: { value: 100, doc: The characters of a name that stops before its second reserved field. }
  v3_length: { value: short_length + 2, doc: Those of a name with five laps. }
  v4_length: { value: v3_length + 2 * sizeof<mk8_parts::name_time>, doc: Those of a name with seven laps. }
  download_slots: { value: 16, doc: How many downloaded ghosts the game keeps. }

enums:
  kind:
    doc: Two ASCII letters.
    status: reported
    source: MK8 wiki, Ghost Data (File Format)
    0x6467: { id: downloaded, aliases: [dg] }
    0x6773: { id: player, aliases: [gs] }
    0x7367: { id: staff, aliases: [sg] }
