meta: { id: packed }
seq:
  - { id: is_packed, type: u1 }
  - { id: plain_size, type: u1, derive: unpacked_size_of(data) }
  - { id: data, size-eos: true, process: yaz0(4), process-if: is_packed == 1 }
