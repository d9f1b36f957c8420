meta: { id: nested_instances, title: An instance at a position within another }
seq:
  - { id: start, type: u1 }
  - { id: first, type: u2be }
instances:
  window: { pos: start, size: 3, type: window }
types:
  window:
    seq:
      - { id: offset, type: u1 }
    instances:
      pointed_at: { pos: offset, type: u1 }
