//! Compiles the stored spec.

fn main() {
    kartspec_codegen::build("v1/specs");
}
