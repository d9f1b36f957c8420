# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_replay
  title: Mario Kart 8 MKTV replay
  file-extension: dat
  endian: be
  imports: [mk8_container, mk8_summary, mk8_recording]
  detect: peek(0, 4) == "CTR0".to_b or peek(0, 6) == [0, 0, 0xa0, 0, 0x03, 0x80]
doc: >-
  A race or a battle on the Wii U, with all twelve karts and the objects around them.
status: verified
source: MK8 wiki, MKTV Replay (File Format)
seq:
  - at: 0x00
    id: container
    type: mk8_container::replay
    if: peek(0, 4) == "CTR0".to_b
    doc: Every real replay seen has one.
  - at: 0x00
    origin: true
    id: summary
    type: mk8_summary::replay
    doc: What the menus show. The body starts here, and the offsets in it count from here.
  - { id: recording, type: mk8_recording, doc: Where everything was on each frame. }
  - { id: picture, size: summary.picture_size, source: Real replays, doc: An 800 by 450 JPEG. }
