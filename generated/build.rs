//! Compiles the specs into Rust.

use kartspec_codegen::Compiler;

fn main() {
    let add = |compiler: Compiler, &(path, bytes): &(&str, &[u8])| compiler.source(path, bytes);
    kartspec_specs::FILES
        .iter()
        .fold(Compiler::new().import_path("specs"), add)
        .build("kartspec.rs");
}
