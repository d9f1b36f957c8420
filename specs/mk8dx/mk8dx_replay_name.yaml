# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_replay_name
  title: Mario Kart 8 Deluxe replay file name
  unit: characters
  imports: [../mk8/mk8_ids, mk8dx_ids]
doc: The name of a Deluxe MKTV replay without its .dat. It is like a Wii U replay's, less the drivers.
size: 26
status: verified
source: Real replays
seq:
  - { at: 0, id: kind, type: u2be, enum: kind, valid: { in-enum: true }, doc: Marks a replay. }
  - { at: 2, id: number, type: hex2, status: guess, doc: The replay's slot. It may be decimal rather than hex. }
  - { at: 4, id: track, type: hex2, enum: mk8_ids::track, doc: The track. }
  - { at: 6, id: online, type: hex1, doc: 0 unless the race was online. }
  - { at: 7, id: mode, type: hex1, enum: mk8dx_ids::mode, doc: The kind of game. }
  - { at: 8, id: battle_type, type: hex1, enum: mk8dx_ids::battle_type, doc: A battle's rules. }
  - { at: 9, id: class, type: hex1, enum: mk8_ids::class, doc: The engine class. }
  - { at: 10, unknown: hex1, usual: 0, doc: Not known. The Wii U has mirror mode and teams here. }
  - { at: 11, unknown: hex1, usual: 3, doc: Not known. }
  - { at: 12, unknown: hex1, doc: The number at 0x44 of the summary. }
  - { at: 13, id: race_id, type: hex8, doc: The race id of the summary. }
  - { at: 21, unknown: hex5, usual: 0, doc: Zero. }
instances:
  length: { value: _sizeof, doc: The characters of a name. }

enums:
  kind:
    doc: Two ASCII letters.
    status: verified
    source: Real replays
    0x7270: { id: replay, aliases: [rp] }
