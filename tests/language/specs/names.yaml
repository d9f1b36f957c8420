meta: { id: names }
seq:
  - { id: weather, type: u1, enum: weather }
  - { id: buttons, type: u1, flags: buttons }
  - { id: speed, type: u1, aliases: [unknown_02] }
instances:
  is_braking: { value: buttons.brake and weather != weather::rain }
enums:
  weather:
    0: sun
    1: { id: rain, label: Heavy rain, aliases: [wet] }
flags:
  buttons: { 0x01: accelerate, 0x02: brake }
