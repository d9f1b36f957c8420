//! Whatever spec passes the checks compiles without a warning, writes back every file that it accepts, and is
//! interpreted to the same effect.
#![cfg(test)]

use fastrand::Rng;
use kartspec_codegen::Compiler;
use kartspec_interpreter::Interpreter;
use kartspec_test_support::{Engines, assert_round_trip, random_file};

#[deny(warnings)]
mod generated {
    /// A spec's path, and its format or its diagnostics.
    type Case = (
        &'static str,
        Result<&'static kartspec_runtime::Format, &'static str>,
    );

    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

fn interpreter(path: &str) -> Interpreter {
    Interpreter::new(Compiler::new().path(path).compile().unwrap()).unwrap()
}

#[test]
fn specs_get_a_diagnostic_or_write_back_what_they_read() {
    let mut compiled = 0;
    let mut exercised = 0;
    for (seed, (path, outcome)) in generated::CASES.iter().enumerate() {
        let Ok(format) = outcome.inspect_err(|diagnostics| println!("{diagnostics}")) else {
            continue;
        };
        println!("{path}");
        let mut random = Rng::with_seed(seed as u64);
        let valid = (0..200)
            .filter(|_| assert_round_trip(format, &random_file(&mut random)))
            .count();
        compiled += 1;
        exercised += usize::from(valid > 0);
    }
    let total = generated::CASES.len();
    println!("{compiled} of {total} specs compiled, and {exercised} found a valid file");
    assert!(
        exercised * 3 > total,
        "too few specs were exercised to show anything"
    );
}

#[test]
fn engines_agree_on_random_files_and_on_changes_to_them() {
    for (seed, (path, outcome)) in generated::CASES.iter().enumerate() {
        let Ok(format) = outcome else { continue };
        println!("{path}");
        let interpreter = interpreter(path);
        let engines = Engines::new(format, interpreter.formats());
        let mut random = Rng::with_seed(seed as u64);
        for _ in 0..60 {
            let file = random_file(&mut random);
            if engines.assert_agree(&file).is_some() {
                engines.assert_agree_around(&file, 2);
            }
        }
    }
}

#[test]
fn expressions_have_their_exact_values() {
    let interpreter = interpreter(concat!(env!("OUT_DIR"), "/oracle.yaml"));
    Engines::new(&generated::oracle::FORMAT, interpreter.formats())
        .assert_agree_around(generated::ORACLE_FILE, 50);
    let root = generated::oracle::FORMAT
        .inspect(generated::ORACLE_FILE)
        .root;
    for (index, (text, expected)) in generated::ORACLE_VALUES.iter().enumerate() {
        let node = root.at(&format!("v{index}").parse().unwrap());
        assert_eq!(
            node.and_then(|node| node.value.as_ref()?.as_int()),
            *expected,
            "{text}"
        );
    }
}
