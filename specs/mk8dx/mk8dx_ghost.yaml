# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_ghost
  title: Mario Kart 8 Deluxe ghost
  file-extension: dat
  endian: le
  imports: [../mk8/mk8_container, mk8dx_summary, mk8dx_recording]
  detect: peek(0, 4) == "0GTC".to_b or peek(0, 8) == [0, 0x0c, 0, 0, 0, 0, 0x20, 0]
doc: >-
  A time trial on the Switch, stored as positions rather than inputs.
status: verified
source: Real ghosts
seq:
  - at: 0x00
    id: container
    type: mk8_container::ghost
    if: peek(0, 4) == "0GTC".to_b
    doc: Staff ghosts and raw downloads have none.
  - at: 0x00
    origin: true
    id: summary
    type: mk8dx_summary::ghost
    doc: What the menus show. The body starts here, and the offsets in it count from here.
  - { id: recording, type: mk8dx_recording, doc: Where everything was on each frame. }
