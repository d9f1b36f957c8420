meta: { id: flat }
seq:
  - { id: first, contents: A }
  - { id: high, type: b4 }
  - { id: low, type: b4 }
  - { id: last, contents: Z }
