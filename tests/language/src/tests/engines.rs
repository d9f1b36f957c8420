//! The interpreter does with the fixtures what their generated code does.

use std::any::type_name;
use std::sync::LazyLock;

use fastrand::Rng;
use kartspec_codegen::Compiler;
use kartspec_interpreter::Interpreter;
use kartspec_test_support::{Engines, random_file};

use crate::FORMATS;

static INTERPRETER: LazyLock<Interpreter> = LazyLock::new(|| {
    let specs = Compiler::new().path(concat!(env!("CARGO_MANIFEST_DIR"), "/specs"));
    Interpreter::new(specs.compile().unwrap()).unwrap()
});

/// Asserts that the engines agree on and around a file of the spec whose type is `T`.
pub fn assert_agree<T>(bytes: &[u8]) {
    let module = type_name::<T>().rsplit("::").nth(1).unwrap();
    let format = FORMATS
        .iter()
        .find(|format| format.id() == module.trim_start_matches("r#"));
    let engines = Engines::new(format.expect(module), INTERPRETER.formats());
    engines.assert_agree_around(bytes, 25);
}

#[test]
fn engines_agree_on_random_files() {
    let mut random = Rng::with_seed(1);
    // These two are there to run into a limit, which takes time.
    for format in FORMATS
        .iter()
        .filter(|format| !["endless", "pointers"].contains(&format.id()))
    {
        let engines = Engines::new(format, INTERPRETER.formats());
        for _ in 0..100 {
            engines.assert_agree(&random_file(&mut random));
        }
    }
}
