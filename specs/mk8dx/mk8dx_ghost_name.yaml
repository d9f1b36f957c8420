# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_ghost_name
  title: Mario Kart 8 Deluxe ghost file name
  unit: characters
  imports: [../mk8/mk8_ids]
doc: The name of a player's own or downloaded ghost in a Deluxe save, without its .dat.
size: 4
status: reported
source: [MK8Leaderboards, Real ghosts]
seq:
  - { at: 0, id: kind, type: u2be, enum: kind, valid: { in-enum: true }, doc: Whose ghost it is. }
  - at: 2
    id: number
    type: dec2
    doc: >-
      In decimal, the track's id minus 16, or minus 27 for the tracks from 75 up. For a downloaded ghost, its slot from
      0 to 31.

instances:
  track:
    value: "number < 48 ? number + 16 : number + 27"
    enum: mk8_ids::track
    if: kind != kind::downloaded
    doc: The track that the number stands for.
  length: { value: _sizeof, doc: The characters of a name. }
  track_count: { value: 96, doc: How many tracks have a number. The Wii U has the first 48 under the same numbers. }
  download_slots: { value: 32, doc: How many downloaded ghosts the game keeps. }

enums:
  kind:
    doc: Two ASCII letters. Only sg has been seen in a real save.
    status: reported
    source: MK8Leaderboards
    0x6467: { id: downloaded, aliases: [dg] }
    0x6667: { id: player_200cc, label: Player (200cc), aliases: [fg] }
    0x7367: { id: player, aliases: [sg], doc: "At 150cc. On the Wii U, these letters mean a staff ghost." }
