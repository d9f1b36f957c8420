# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_ghost
  title: Mario Kart 8 ghost
  file-extension: dat
  endian: be
  imports: [mk8_container, mk8_ids, mk8_summary, mk8_recording]
  detect: peek(0, 4) == "CTG0".to_b or peek(0, 6) == [0, 0, 0x04, 0, 0x03, 0xa0]
doc: >-
  A time trial on the Wii U, stored as positions rather than inputs. No complete real one has been tried: the summary is
  checked against the start of one, and the recording against replays and Deluxe ghosts.
status: reported
source: MK8 wiki, Ghost Data (File Format)
seq:
  - at: 0x00
    id: container
    type: mk8_container::ghost
    if: peek(0, 4) == "CTG0".to_b
    doc: Staff ghosts and raw downloads have none.
  - at: 0x00
    origin: true
    id: summary
    type: mk8_summary::ghost
    doc: What the menus show. The body starts here, and the offsets in it count from here.
  - { id: recording, type: mk8_recording, doc: Where everything was on each frame. }

types:
  constants:
    title: Constants
    doc: Where the Wii U's part ends of the lists that it shares with Deluxe.
    instances:
      last_track: { value: mk8_ids::track::big_blue, doc: The last track that has time trials. }
      last_character: { value: mk8_ids::character::female_villager, doc: The last character. }
      last_tires: { value: mk8_ids::tires::leaf, doc: The last tires. }
      last_glider: { value: mk8_ids::glider::paper_glider, doc: The last glider. }
