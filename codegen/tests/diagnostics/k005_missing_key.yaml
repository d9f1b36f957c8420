meta: { id: example, endian: be }
seq:
  - { id: laps, type: u1, repeat: expr }
  - { id: name }
