meta: { id: stamp, title: Date stamp, unit: characters }
seq:
  - { at: 0, id: year, type: dec4 }
  - { at: 4, id: day, type: hex3 }
  - { at: 7, unknown: 1 }
