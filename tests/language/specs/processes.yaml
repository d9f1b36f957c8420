meta: { id: processes }
seq:
  - { id: key, type: u1 }
  - { id: masked, size: 2, process: xor(key) }
  - { id: turned, size: 1, process: rol(4) }
  - { id: deflated, size-eos: true, process: zlib }
