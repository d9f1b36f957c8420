# Instances that need what comes after them: later fields, later items, and each other.
meta: { id: later, endian: le, encoding: ASCII }
seq:
  - { id: head, type: head }
  - { id: num_entries, type: u1 }
  - { id: extra, type: u1, if: num_entries > 2 }
  - { id: entries, size: 3, type: entry(_index), repeat: expr, repeat-expr: num_entries }
  - { id: tail, size: entries.first.to_end & 1 }
  - { id: body, type: body }
  - { id: strings, size-eos: true, type: slot }
instances:
  last_weight: { value: "entries[num_entries - 1].weight" }
types:
  head:
    seq: [{ id: scale, type: u1 }]
    instances:
      total: { value: _parent.num_entries * scale }
      is_nine: { value: _parent.extra == 9 }
      extra: { value: _parent.extra }
  entry:
    params: [{ id: i, type: s4 }]
    seq:
      - { id: ofs_name, type: u1 }
      - { id: weight, type: u1 }
    instances:
      name: { io: _parent.strings._io, pos: ofs_name, type: strz }
      so_far: { value: "weight + (i == 0 ? 0 : _parent.entries[i - 1].so_far)" }
      to_end: { value: "weight + (i + 1 == _parent.entries.size ? 0 : _parent.entries[i + 1].to_end)" }
      last_weight: { value: _parent.last_weight }
      first: { value: "_root.entries[0]" }
  body:
    seq:
      - { id: len_items, type: u1 }
      - { id: items, type: item, repeat: expr, repeat-expr: 2 }
  item:
    seq:
      - { id: data, size: _root.body.len_items + _parent.items.size }
  slot: {}
