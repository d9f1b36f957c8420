//! A spec that asks for too much by itself is stopped, on a file of any size.

use kartspec_codegen::Compiler;
use kartspec_interpreter::Interpreter;
use kartspec_runtime::ErrorKind;

fn failure(spec: &str, bytes: &[u8]) -> Option<ErrorKind> {
    let compiled = Compiler::new().source("greedy.yaml", spec).compile();
    let interpreter = Interpreter::new(compiled.unwrap()).unwrap();
    interpreter.formats()[0]
        .read(bytes)
        .err()
        .map(|error| error.kind())
}

/// Each type has two of the next, and the last takes no bytes.
fn doubling_types(levels: usize) -> String {
    let level = |level: usize| {
        let next = level + 1;
        format!("  t{level}: {{ seq: [{{ id: a, type: t{next} }}, {{ id: b, type: t{next} }}] }}\n")
    };
    let types: String = (0..levels).map(level).collect();
    format!(
        "meta: {{ id: greedy }}\nseq: [{{ id: top, type: t0 }}]\ntypes:\n{types}  t{levels}: {{ seq: [{{ id: rest, size-eos: true }}] }}\n"
    )
}

/// Each level passes its text on twice as long.
const DOUBLING_TEXT: &str = "
meta: { id: greedy }
seq:
  - { id: top, type: 'level(\"ab\")' }
types:
  level:
    params: [{ id: text, type: str }]
    seq:
      - { id: more, type: u1 }
      - { id: next, type: level(text + text), if: more != 0 }
";

#[test]
fn types_that_double() {
    assert_eq!(failure(&doubling_types(8), b""), None);
    assert_eq!(failure(&doubling_types(50), b""), Some(ErrorKind::Limit));
}

#[test]
fn a_text_that_doubles() {
    assert_eq!(failure(DOUBLING_TEXT, &[1, 1, 1, 0]), None);
    assert_eq!(failure(DOUBLING_TEXT, &[1; 60]), Some(ErrorKind::Limit));
}
