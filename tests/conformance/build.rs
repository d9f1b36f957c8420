//! Generates the code of every case in Kaitai's suite, each on its own, and lists the cases that have some.

#[path = "src/corpus.rs"]
mod corpus;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use kartspec_codegen::Compiled;

fn main() -> Result<(), Box<dyn Error>> {
    let mut modules = String::new();
    let mut entries = String::new();
    if let Some(suite) = suite() {
        println!("cargo::rerun-if-changed={}", suite.display());
        for (name, _) in corpus::cases(&suite)? {
            if let Ok(compiled) = corpus::compiler(&suite, &name).compile() {
                modules += &format!("mod case_{name} {{\n{}}}\n", compiled.rust());
                entries.extend(entry(&name, compiled));
            }
        }
    }
    let code = format!("{modules}static CASES: &[Generated] = &[\n{entries}];\n");
    let file = Path::new(&env::var("OUT_DIR")?).join("cases.rs");
    Ok(fs::write(file, code)?)
}

/// The suite's folder, if its code is wanted.
fn suite() -> Option<PathBuf> {
    println!("cargo::rerun-if-env-changed=KARTSPEC_CORPUS");
    env::var_os("CARGO_FEATURE_GENERATED")?;
    let folder = env::var_os("KARTSPEC_CORPUS").filter(|folder| !folder.is_empty())?;
    let root = Path::new(&env::var_os("CARGO_MANIFEST_DIR")?).join("../..");
    Some(root.join(folder).join(corpus::SUITE))
}

/// A `Generated` that calls the spec's struct as a program would, if the spec describes a whole file.
fn entry(name: &str, compiled: Compiled) -> Option<String> {
    let (program, plan) = compiled.into_plan();
    let root = program.specs.iter().find(|spec| spec.id == name)?.root;
    plan[root].entry.as_ref()?.format.as_ref()?;
    let module = format!("case_{name}::{name}");
    let record: String = name.split('_').map(capitalised).collect();
    let written = match plan[root].writer {
        Some(_) => "Some(file.to_bytes())",
        None => "None",
    };
    Some(format!(
        "Generated {{
            format: {module}::FORMAT,
            typed: |bytes| {module}::{record}::from_bytes(bytes).map(|file| Typed::new(&file, {written})),
        }},\n"
    ))
}

fn capitalised(word: &str) -> String {
    let (first, rest) = word.split_at_checked(1).unwrap_or_default();
    first.to_uppercase() + rest
}
