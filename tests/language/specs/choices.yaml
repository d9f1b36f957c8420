meta: { id: choices, title: Conditions and switches, endian: be }
doc: Fields that depend on others.
seq:
  - { id: kind, type: u1, doc: Decides the rest. }
  - { id: bonus, type: u1, if: kind > 1, doc: Only in later kinds. }
  - id: body
    doc: Nothing if the kind is not known.
    type:
      switch-on: kind
      cases: { 1: u2, 2: pair, 3: pair }
types:
  pair:
    doc: Two bytes.
    seq:
      - { id: left, type: u1, doc: The first. }
      - { id: right, type: u1, doc: The second. }
