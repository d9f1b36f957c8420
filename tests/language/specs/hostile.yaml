meta: { id: hostile, endian: be }
doc: |
  [not a link] <b>not HTML</b> */ "

      compile_error!("not a test");
seq:
  - { id: type, type: u1, doc: "```\ncompile_error!(\"not a test\");\n```" }
  - { id: self, type: self }
  - { id: r, type: option, if: type == 1 }
  - { id: rest, type: u1, enum: result }
instances:
  clone: { value: self.crate }
types:
  self: { seq: [{ id: crate, type: u1 }] }
  option: { seq: [{ id: a_1, type: u1 }, { id: a1, type: u1 }] }
enums:
  result: { 0: self, 1: unknown }
