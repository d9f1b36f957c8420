meta: { id: example }
seq:
  - { id: laps, type: u4 }
  - { id: name, type: strz }
