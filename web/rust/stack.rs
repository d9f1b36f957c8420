//! The compiler and the interpreter recurse, and on the web cannot start a thread with a stack of their own.

const STACK_SIZE: usize = 16 << 20;

fn main() {
    println!("cargo::rerun-if-changed=rust/stack.rs");
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg=-zstack-size={STACK_SIZE}");
    }
}
