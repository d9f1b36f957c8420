# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_userdata
  title: Mario Kart 8 Deluxe save
  file-extension: dat
  endian: le
  imports: [../mk8/mk8_container]
  detect: peek(0, 4) == "SUTC".to_b
doc: >-
  The Switch's userdata.dat, of which only the container and the best times are understood. The layout was found in one
  save with 48 tracks, but this spec has not been tried on a real file.
status: reported
source: One real save
seq:
  - at: 0x00
    id: container
    type: mk8_container::save(80720)
    doc: The save's size and checksum.
  - { at: 0x48, id: body, type: body, size-eos: true, doc: The save itself. }

types:
  body:
    title: Body
    doc: Offsets count from the end of the container.
    seq:
      - { at: 0x00, include-fields: mk8_container::start_of_save }
      - { at: 0x08, unknown: 0x16e8, doc: Not decoded. }
      - at: 0x16f0
        id: best_times_ms
        type: u4
        repeat: expr
        repeat-expr: 48
        doc: >-
          The best time at 150cc on each track, in milliseconds, by the track's id minus 16. All 48 equal the totals of
          that save's ghosts. Whether the game needs them to is not known.
      - { at: 0x17b0, unknown: 0x60, usual: 0xff, doc: "24 words with every bit set, perhaps times that were never driven." }
      - { at: 0x1810, unknown: true, size-eos: true, doc: Not decoded. }
