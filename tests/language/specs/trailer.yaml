meta: { id: trailer, detect: 'peek(_io.size - 2, 2) == "OK".to_b' }
seq:
  - { id: body, size: "_io.size - (is_marked ? 3 : 0)" }
  - { id: footer, type: footer, if: is_marked }
instances:
  is_marked: { value: 'peek(_io.size - 2, 2) == "OK".to_b' }
types:
  footer:
    seq:
      - { id: version, type: u1 }
      - { id: magic, contents: OK }
