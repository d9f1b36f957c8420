meta: { id: example, endian: be }
seq:
  - { id: weather, type: b2, enum: weather }
enums:
  weather: { 0: sun, 4: snow }
