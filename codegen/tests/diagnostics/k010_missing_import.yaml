meta: { id: example, imports: [nowhere] }
seq:
  - { id: thing, type: nowhere }
