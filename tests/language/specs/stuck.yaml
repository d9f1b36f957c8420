meta: { id: stuck }
seq:
  - { id: nothings, size: 0, repeat: eos }
