meta: { id: arithmetic, endian: be }
seq:
  - { id: a, type: s8 }
  - { id: b, type: s1 }
instances:
  doubled: { value: a * 2 }
  quotient: { value: a / b }
  remainder: { value: a % b }
  power: { value: a * a * a }
  mixed: { value: "not b == 0 and (b | 1 << 1) * -(b - 1) < 0 ? b * 0.5 : ~b" }
  label: { value: 'f"b={b}" + "!".reverse' }
  half: { value: b / 2, if: b % 2 == 0 }
