# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_userdata
  title: Mario Kart 8 save
  file-extension: dat
  endian: be
  imports: [mk8_container]
  detect: peek(0, 4) == "CTUS".to_b
doc: >-
  The Wii U's userdata.dat, of which little but the container is understood. The layout was found in five revisions of one
  save, but this spec has not been tried on a real file.
status: reported
source: Five revisions of one real save
seq:
  - at: 0x00
    id: container
    type: mk8_container::save(26152)
    doc: The save's size and checksum.
  - { at: 0x48, id: body, type: body, size-eos: true, doc: The save itself. }

types:
  body:
    title: Body
    doc: Offsets count from the end of the container.
    seq:
      - { at: 0x00, include-fields: mk8_container::start_of_save }
      - { at: 0x08, unknown: true, size-eos: true, doc: Not decoded. }
