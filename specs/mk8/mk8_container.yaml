# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_container
  title: Mario Kart 8 container
  endian: inherit
  imports: [mk8_ids]
doc: >-
  The 0x48 bytes that the game puts before what it saves, on the Wii U and in Deluxe. Staff ghosts and raw downloads have
  none. Its magic is one integer, so Deluxe has the letters reversed.
status: verified
source: ["MK8 wiki, Ghost Data (File Format)", "MK8 wiki, MKTV Replay (File Format)"]

fragments:
  after_magic:
    - { at: 0x04, id: version, type: u4, enum: mk8_ids::game_version, status: reported, doc: The game's version. }
    - at: 0x08
      id: file_size
      type: u4
      derive: end_of(_parent.body)
      stop-unless:
        expr: file_size <= _io.size or _io.size == usual_size
        expected: a size that the file has
        because: the file is cut short
      doc: Size of the whole file.
    - { at: 0x0c, padding: 44, doc: Zero. }
    - { at: 0x38, id: body_crc, type: u4, derive: crc32(_parent.body), doc: CRC-32 of all that follows the container. }
    - { at: 0x3c, padding: 12, doc: Zero. }
  start_of_save:
    - { at: 0x00, id: magic, type: fourcc, note-unless: { eq: '"CTUS"' }, doc: The container's magic again. }
    - { at: 0x04, unknown: u4, usual: 1, doc: Not known. }

types:
  ghost:
    title: Ghost container
    doc: What comes before a player's ghost or a downloaded one.
    size: 0x48
    seq:
      - at: 0x00
        id: magic
        type: fourcc
        contents: CTG0
        doc: Marks a ghost.
        erratum: The page calls the container identical to a save's. The layout is the same, but a save's magic is CTUS.
      - { at: 0x04, id: version, type: u4, enum: mk8_ids::game_version, status: reported, doc: The game's version. }
      - { at: 0x08, id: file_size, type: u4, derive: end_of(_parent.recording), doc: Size of the whole file. }
      - { at: 0x0c, padding: 44, doc: Zero. }
      - at: 0x38
        id: body_crc
        type: u4
        derive: crc32(_parent.summary.._parent.recording)
        doc: CRC-32 of all that follows the container.
      - { at: 0x3c, padding: 12, doc: Zero. }

  replay:
    title: Replay container
    doc: What comes before a replay.
    size: 0x48
    seq:
      - { at: 0x00, id: magic, type: fourcc, contents: CTR0, doc: Marks a replay. }
      - { at: 0x04, id: version, type: u4, enum: mk8_ids::game_version, status: reported, doc: The game's version. }
      - { at: 0x08, id: file_size, type: u4, derive: end_of(_parent._last), doc: Size of the whole file. }
      - { at: 0x0c, padding: 44, doc: Zero. }
      - at: 0x38
        id: summary_crc
        type: u4
        derive: crc32(_parent.summary)
        doc: CRC-32 of the summary block.
        erratum: The page leaves it unknown.
      - at: 0x3c
        id: body_crc
        type: u4
        derive: crc32(_parent.summary.._parent._last)
        doc: CRC-32 of all that follows the container.
      - { at: 0x40, padding: 8, doc: Zero. }

  save:
    title: Save container
    doc: What comes before the body of userdata.dat.
    size: 0x48
    source: Real saves
    params:
      - { id: usual_size, type: u4, doc: The size of the files seen. One of that size is whole whatever it states. }
    seq:
      - { at: 0x00, id: magic, type: fourcc, contents: CTUS, doc: Marks a save. }
      - { at: 0x04, include-fields: after_magic }

  ghost_list:
    title: Ghost list container
    doc: What comes before the body of Deluxe's ghostlist.dat.
    size: 0x48
    source: One real list
    params:
      - { id: usual_size, type: u4, doc: The size of the file seen. One of that size is whole whatever it states. }
    seq:
      - { at: 0x00, id: magic, type: fourcc, contents: CTGL, doc: Marks a ghost list. }
      - { at: 0x04, include-fields: after_magic }
