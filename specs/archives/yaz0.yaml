meta:
  id: yaz0
  title: Yaz0-compressed data
  detect: peek(0, 4) == "Yaz0".to_b or peek(0, 4) == "Yaz1".to_b
doc: A compressed file whose content is of no known format.
status: verified

seq:
  - { id: data, size-eos: true, process: yaz0 }
