meta: { id: earlier }
seq:
  - { id: parts, size: "_index == 0 ? 1 : parts[_index - 1][0]", repeat: expr, repeat-expr: 2 }
  - { id: steps, type: "step(_index == 0 ? 0 : steps[_index - 1].total)", repeat: eos }
types:
  step:
    params: [{ id: before, type: u4 }]
    seq: [{ id: length, type: u1 }]
    instances:
      total: { value: before + length }
