//! Loading specs again and again. The heap's count is the whole process's, so this binary has one test.

use kartspec_codegen::Compiler;
use kartspec_interpreter::Interpreter;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// A spec as somebody edits it: the names stay, and a rule and a doc change.
fn load(edit: usize) -> Interpreter {
    let spec = format!(
        "meta: {{ id: note }}
seq:
  - {{ id: kind, type: u1, enum: kind, doc: Edit number {edit}. }}
  - {{ id: text, size-eos: true, if: kind.to_i < {edit} + 5 }}
enums:
  kind: {{ 0: plain, 1: bold }}"
    );
    Interpreter::new(Compiler::new().source("note.yaml", spec).compile().unwrap()).unwrap()
}

#[test]
fn a_dropped_interpreter_gives_its_memory_back_and_its_formats_refuse() {
    let run = |edit: usize| load(edit).formats()[0].read(b"\x01hello").unwrap();
    run(0);
    let before = HEAP.current_usage();
    for edit in 1..=500 {
        run(edit);
    }
    let growth = HEAP.current_usage().saturating_sub(before);
    assert!(growth < 2000, "{growth} bytes were left behind");

    let orphan = load(0).formats()[0];
    let error = orphan.read(b"\x01hello").unwrap_err();
    assert_eq!(
        error.message(),
        "the interpreter of this format has been dropped"
    );
}
