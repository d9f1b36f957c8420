meta: { id: ascending, title: A rule that looks at the item before }
seq:
  - id: keys
    type: u1
    repeat: eos
    valid: { expr: '_index == 0 or _ > keys[_index - 1]', expected: more than the key before }
