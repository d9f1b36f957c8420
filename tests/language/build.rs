//! Compiles the fixtures.

fn main() {
    kartspec_codegen::build("specs");
}
