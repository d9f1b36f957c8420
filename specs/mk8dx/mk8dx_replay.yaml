# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_replay
  title: Mario Kart 8 Deluxe MKTV replay
  file-extension: dat
  endian: le
  imports: [../mk8/mk8_container, mk8dx_summary, mk8dx_recording]
  detect: peek(0, 4) == "0RTC".to_b or peek(0, 8) == [0, 0x80, 0x04, 0, 0, 0, 0x40, 0]
doc: >-
  A race or a battle on the Switch, with all twelve karts and the objects around them.
status: verified
source: Real replays
seq:
  - at: 0x00
    id: container
    type: mk8_container::replay
    if: peek(0, 4) == "0RTC".to_b
    doc: Every real replay seen has one.
  - at: 0x00
    origin: true
    id: summary
    type: mk8dx_summary::replay
    doc: What the menus show. The body starts here, and the offsets in it count from here.
  - { id: recording, type: mk8dx_recording, doc: Where everything was on each frame. }
  - formerly: { id: picture, padding: 0 }
