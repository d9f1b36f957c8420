meta: { id: pong, imports: [ping] }
seq:
  - { id: ping, type: ping }
