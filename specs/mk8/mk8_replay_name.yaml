# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_replay_name
  title: Mario Kart 8 replay file name
  unit: characters
  imports: [mk8_ids]
doc: The name of a Wii U MKTV replay without its .dat. It repeats the settings and the drivers of the summary block.
size: 170
status: verified
source: ["MK8 wiki, MKTV Replay (File Format)", Real replays]
seq:
  - { at: 0, id: kind, type: u2be, enum: kind, valid: { in-enum: true }, doc: Marks a replay. }
  - at: 2
    id: number
    type: hex2
    status: reported
    doc: Said to be the replay's place among the recent or the favourite ones.
    erratum: The page numbers the recent replays 0 to 11, but every real name seen has 0, even within one folder.
  - { at: 4, id: track, type: hex2, enum: mk8_ids::track, doc: The track. }
  - at: 6
    id: online
    type: hex1
    status: guess
    doc: Probably 1 for an online race, as in Deluxe. Only 0 has been seen.
    erratum: The page leaves the 15 characters from here unexplained.
  - { at: 7, id: mode, type: hex1, enum: mk8_ids::mode, doc: The kind of game. }
  - { at: 8, unknown: hex1, doc: "The number at 0x188 of the summary, 2 in a race and 1 in a battle." }
  - { at: 9, id: class, type: hex1, enum: mk8_ids::class, doc: The engine class. }
  - { at: 10, id: options, type: hex1, flags: options, doc: Mirror mode and teams. }
  - { at: 11, unknown: hex1, usual: 3, status: guess, doc: Probably the byte at 0x196 of the summary. }
  - { at: 12, unknown: hex1, usual: 0, doc: Not known. }
  - { at: 13, id: race_id, type: hex8, doc: The race id of the summary. }
  - at: 21
    id: drivers
    type: driver
    size: 12
    process: hex
    repeat: expr
    repeat-expr: 12
    doc: The driver slots, each as six bytes in hex.
  - at: 165
    unknown: hex5
    usual: 0
    doc: Zero.
    erratum: The page's closing row has a size of 12, but nothing comes between these digits and the extension.
instances:
  length: { value: _sizeof, doc: The characters of a name. }

types:
  driver:
    meta: { unit: bytes }
    title: Driver in a replay's name
    doc: The bytes that a driver's twelve digits stand for. An empty slot is said to have ff, which is -1, for its ids.
    size: 6
    status: verified
    source: ["MK8 wiki, MKTV Replay (File Format)", Real replays]
    seq:
      - { at: 0x00, id: character, type: s1, enum: mk8_ids::character, doc: The character. }
      - { at: 0x01, id: variant, type: u1, status: reported, doc: "The colour or suit of a Yoshi, Shy Guy or Mii." }
      - { at: 0x02, id: body, type: s1, enum: mk8_ids::body, doc: The vehicle's body. }
      - { at: 0x03, id: tires, type: s1, enum: mk8_ids::tires, doc: Its tires. }
      - { at: 0x04, id: glider, type: s1, enum: mk8_ids::glider, doc: Its glider. }
      - at: 0x05
        id: kind
        type: b3
        enum: mk8_ids::driver_type
        doc: Who drives.
        erratum: The page takes this whole byte for a possible CPU marker. It holds three fields.
      - { at: 0x05.3, id: team, type: b3, enum: mk8_ids::team, doc: The team. It counts only in a team game. }
      - { at: 0x05.6, id: mii_weight, type: b2, enum: mk8_ids::mii_weight, status: guess, doc: A Mii's weight class. }

enums:
  kind:
    doc: Two ASCII letters.
    status: verified
    source: MK8 wiki, MKTV Replay (File Format)
    0x7270: { id: replay, aliases: [rp] }

flags:
  options:
    0x1: { id: mirror, doc: A guess; no name with this bit has been seen. }
    0x2: teams
