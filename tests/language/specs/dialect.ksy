# What Kaitai's compiler reads, and ours would otherwise take another way or not at all.
meta: { id: dialect, endian: le, encoding: ASCII }
-shared:
  - &byte { type: u1, if: yes }
  - &wide { type: u2, enum: kind }
seq:
  - { id: magic, size: 4, contents: ["0x10", "12", "1a"] }
  - { id: kind, <<: [*byte, *wide] }
  - { id: "on", type: b1 }
  - { id: named, type: b7, if: on }
  - { id: never, type: u1, if: no }
  - { id: label, size: 3, type: { switch-on: kind, cases: { "kind::text": strz } } }
  - { id: len_note, type: u1 }
  - { id: note, size: len_note, type: { switch-on: kind, cases: { "kind::text": strz } } }
  - { id: tail, size-eos: yes }
instances:
  half: { value: kind.to_i / 2. + .25 }
  again: { pos: 2, contents: 1a }
enums:
  kind: { 1: text, -1: least }
