# It imports `pong`, which imports it in turn. It also contains itself.
meta: { id: ping, imports: [pong] }
seq:
  - { id: code, type: u1 }
  - { id: again, type: ping, if: code == 1 }
  - { id: pong, type: pong, if: code == 2 }
instances:
  root_code: { value: _root.code }
