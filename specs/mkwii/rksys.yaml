# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: rksys
  title: Mario Kart Wii save
  file-extension: dat
  endian: be
  imports: [mkwii_ids, wii_mii, rkg]
doc: >-
  The file rksys.dat: four licences, then room for the ghosts of each. Only what concerns time trials is described.
status: verified
source: ["Custom Mario Kart wiki, Rksys.dat", rr-pulsar, TT-Rec-Tools]
seq:
  - { at: 0x00, id: main, type: main, doc: The licences and what they share. }
  - at: 0x28000
    id: ghosts
    type: ghosts
    repeat: expr
    repeat-expr: 4
    if: not _io.eof
    doc: The ghosts of each licence. The game writes them all, but the templates of some tools stop before them.

types:
  main:
    title: Main part
    doc: All that the save's checksum covers. The ghosts have checksums of their own.
    size: 0x28000
    seq:
      - { at: 0x00, id: magic, contents: RKSD0006, doc: Marks a save. }
      - { at: 0x08, id: licences, type: licence, repeat: expr, repeat-expr: 4, doc: The licences. }
      - { at: 0x23308, unknown: 0x3802, doc: "Shared by the licences. It starts with RKGD, but is not a ghost." }
      - { at: 0x26b0a, id: region, type: b4, enum: region, doc: The region of the game that wrote it. }
      - { at: 0x26b0a.4, unknown: b4, doc: Not known. }
      - { at: 0x26b0b, unknown: 0x14f1, doc: More that the licences share. }
      - { at: 0x27ffc, id: crc, type: u4, derive: crc32(magic..unknown_26b0b), doc: CRC-32 of all before it. }
    instances:
      licence_count: { value: licences._sizeof / sizeof<licence>, doc: How many licences there are. }

  licence:
    title: Licence
    doc: One player's progress.
    size: 0x8cc0
    seq:
      - { at: 0x00, id: state, type: u4, enum: licence_state, doc: The letters RKPD if the licence is in use. }
      - { at: 0x04, id: personal_bests, type: u4, doc: "Bit n, counted from the lowest, is set if slot n has a ghost." }
      - { at: 0x08, id: downloads, type: u4, status: reported, doc: The same for slot 32 + n. }
      - { at: 0x0c, id: staff_beaten, type: u4, status: reported, doc: A bit for each staff ghost that was beaten. }
      - { at: 0x10, id: experts_beaten, type: u4, status: reported, doc: The same for the expert staff ghosts. }
      - { at: 0x14, id: name, type: strz, size: 20, encoding: UTF-16BE, doc: The name of the licence's Mii. }
      - { at: 0x28, id: mii_id, size: 4, status: reported, doc: That Mii's id. }
      - { at: 0x2c, id: console_id, size: 4, status: reported, doc: The console that made that Mii. }
      - { at: 0x30, unknown: 0xd90, doc: "Unlocks, statistics and cups." }
      - { at: 0xdc0, id: ranks, type: records, repeat: expr, repeat-expr: 5, doc: "The five best times, fastest first." }
      - { at: 0x49c0, id: fastest_laps, type: records(false), doc: "The fastest laps, whose records hold no Mii." }
      - { at: 0x55c0, unknown: 0x3700, doc: Not described here. }

  records:
    title: Records
    doc: A record for each race track.
    size: 0xc00
    params:
      - { id: have_miis, type: bool, default: true, doc: False for the fastest laps. }
    seq:
      - at: 0x00
        id: tracks
        type: record_room(have_miis)
        size: 0x60
        repeat: expr
        repeat-expr: 32
        doc: In the order of the save slots.

  record_room:
    title: Room for a record
    doc: The 0x60 bytes of a record, which are zero until a time is set.
    params:
      - { id: has_mii, type: bool, default: true, doc: False for a fastest lap. }
    seq:
      - { at: 0x00, id: record, type: record(has_mii), if: "peek<u1>(0x50) >= 0x80", doc: There if its in-use bit is set. }
      - { id: unused, padding: 0x60 - size_of(record), doc: Zero. }

  record:
    title: Record
    doc: A time, and who set it with what. The best one matches the personal best's ghost.
    size: 0x60
    params:
      - { id: has_mii, type: bool, default: true, doc: False for a fastest lap. }
    seq:
      - at: 0x00
        id: mii
        type: wii_mii
        status: reported
        doc: The player's Mii, which can be all zero. A fastest lap has none, but whatever was in memory.
      - at: 0x4a
        id: mii_crc
        type: u2
        derive: crc16_xmodem(mii)
        tolerate: true
        checked-if: has_mii
        doc: CRC-16/XMODEM of the Mii. In a fastest lap it is left over too, and does not match.
      - { at: 0x4c, id: time, type: rkg::time, doc: The time. }
      - { at: 0x4f, id: vehicle, type: b6, enum: mkwii_ids::vehicle, doc: The kart or bike. }
      - { at: 0x4f.6, unknown: b2, usual: 0, doc: Not known. }
      - { at: 0x50, id: in_use, type: b1, doc: Set. }
      - { at: 0x50.1, id: character, type: b7, enum: mkwii_ids::character, doc: The character. }
      - { at: 0x51, id: controller, type: b3, enum: mkwii_ids::controller, doc: The controller. }
      - { at: 0x51.3, unknown: b5, usual: 0, doc: Not known. }
      - { at: 0x52, unknown: 14, usual: 0, doc: Not known. }

  ghosts:
    title: Ghosts of a licence
    doc: The 66 slots of a licence, numbered from 0.
    size: 0xa5000
    seq:
      - at: 0x00
        id: slots
        type: slot
        size: 0x2800
        repeat: expr
        repeat-expr: 66
        doc: >-
          Slots 0 to 31 have the personal bests, in the order of the save slots. What the others are for is listed as
          the slot purposes.
    instances:
      slot_count: { value: slots._sizeof / 0x2800, doc: How many slots a licence has. }

  slot:
    title: Slot
    doc: The 0x2800 bytes of a ghost, which are zero until one is stored.
    seq:
      - at: 0x00
        id: ghost
        type: rkg
        size: "is_compressed ? 0x90 + peek<u4>(0x88) : 0x2800"
        if: peek(0, 4) == "RKGD".to_b
        doc: Raw in every save seen. A compressed one is taken to end with its checksum.
      - { id: unused, padding: 0x2800 - size_of(ghost), doc: Zero. }
    instances:
      is_compressed: { value: "(peek<u1>(0x0c) & 0x08) != 0", doc: The flag in the ghost's header. }

  outline:
    title: Outline
    doc: The whole file again, with its slots left as bytes, so that damage in one does not affect the others.
    seq:
      - { at: 0x00, id: main, type: main, doc: The licences and what they share. }
      - at: 0x28000
        id: slots
        size: 0x2800
        repeat: expr
        repeat-expr: (_io.size - 0x28000) / 0x2800
        doc: "The 66 slots of each licence in turn, as far as the file goes."
      - { id: remainder, size-eos: true, doc: Empty unless the file ends within a slot. }

enums:
  licence_state:
    doc: Whether a licence has been created.
    0: unused
    0x524b5044: used

  slot_purpose:
    doc: What a licence's ghost slots are for, by the first slot of each purpose.
    status: reported
    0: { id: personal_best, label: personal best, status: verified, doc: One for each race track. }
    32: { id: download, label: download, doc: "Thirty friends' ghosts, the world record and the continental one." }
    64: { id: ghost_race, label: ghost race, doc: The last one. }
    65: { id: competition, label: competition, doc: The last one. }

  region:
    doc: The regions of the game. Saves of Australia, Taiwan and China have not been seen.
    0: japan
    1: americas
    2: europe
    3: { id: australia, label: Australia and New Zealand }
    4: taiwan
    5: korea
    6: china
