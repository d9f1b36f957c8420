meta: { id: long_run }
doc: More fields than generated code names in one statement.
seq: [
  &b { unknown: u1 }, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b,
  *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b,
  *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b,
  *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b, *b,
  { id: last, type: u1 },
  { id: more, size-eos: true }
  ]
