meta: { id: digits, unit: characters }
seq:
  - { id: number, type: hex3 }
  - { id: year, type: dec4 }
  - { id: name, type: strz, size: 12, process: hex, encoding: UTF-16BE }
