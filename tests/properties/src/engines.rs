//! The interpreter does with our specs what the code generated from them does.

use std::path::{Path, PathBuf};
use std::{fs, thread};

use kartspec_codegen::Compiler;
use kartspec_formats::FORMATS;
use kartspec_interpreter::Interpreter;
use kartspec_test_support::{Corpus, Engines, read, root};
use kartspec_toolkit::recognise;

use crate::{rounds, seeds};

fn interpreter() -> Interpreter {
    let compiled = Compiler::new().path(root().join("specs")).compile();
    Interpreter::new(compiled.unwrap()).unwrap()
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let files = |path: PathBuf| match path.is_dir() {
        true => files_in(&path),
        false => vec![path],
    };
    paths.flat_map(files).collect()
}

#[test]
fn engines_agree_on_the_samples_and_on_changes_to_them() {
    let interpreter = interpreter();
    assert_eq!(interpreter.formats().len(), FORMATS.len());
    for (format, seed) in seeds::all() {
        let engines = Engines::new(format, interpreter.formats());
        assert!(engines.assert_agree_around(&seed, rounds(&seed) / 3));
    }
}

#[test]
fn engines_agree_on_the_corpus() {
    let Some(corpus) = Corpus::find() else { return };
    let interpreter = interpreter();
    let agrees = |path: &&PathBuf| {
        let bytes = read(path);
        let format = recognise::from_bytes(&bytes, path);
        format
            .inspect(|format| {
                drop(Engines::new(format, interpreter.formats()).assert_agree(&bytes))
            })
            .is_some()
    };
    let paths = files_in(&corpus.path(""));
    // On one thread this would be the last test to end, by far.
    let every_other = |first: usize| paths.iter().skip(first).step_by(2).filter(agrees).count();
    let files = thread::scope(|scope| {
        let other_half = scope.spawn(|| every_other(1));
        every_other(0) + other_half.join().unwrap()
    });
    println!("the engines agree on {files} files");
    assert!(files > corpus.cases("rkg/").len());
}
