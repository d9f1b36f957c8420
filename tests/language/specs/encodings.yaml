meta: { id: encodings, endian: le }
seq:
  - { id: turkish, type: str, size: 2, encoding: ISO-8859-9 }
  - { id: windows, type: str, size: 2, encoding: windows-1254 }
  - { id: western, type: str, size: 1, encoding: l1 }
  - { id: japanese, type: str, size: 2, encoding: cp932 }
  - { id: wide, type: strz, encoding: UTF-32BE }
  - { id: length, type: u1 }
  - { id: sized, type: str, size: length, encoding: UTF-32 }
