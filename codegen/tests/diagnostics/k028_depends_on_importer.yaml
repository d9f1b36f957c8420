meta: { id: depends, imports: [shared/library] }
seq:
  - { id: kind, type: u1, enum: library::kind }
  - { id: parts, type: library, repeat: expr, repeat-expr: 2 }
  - { id: extra, size: 'parts[0].len + parts[0].end' }
