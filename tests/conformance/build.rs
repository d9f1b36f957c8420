//! Compiles the spec of every case in the corpus, each on its own, and lists the cases.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use kartspec_codegen::Compiler;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=KARTSPEC_CORPUS");
    let mut modules = String::new();
    let mut cases = String::new();
    if let Some(corpus) = env::var_os("KARTSPEC_CORPUS").filter(|corpus| !corpus.is_empty()) {
        let suite = Path::new(&env::var("CARGO_MANIFEST_DIR")?)
            .join("../..")
            .join(corpus)
            .join("kaitai");
        println!("cargo::rerun-if-changed={}", suite.display());
        println!("cargo::rustc-env=KAITAI_SUITE={}", suite.display());
        for (index, name) in case_names(&suite.join("spec/ks"))?.iter().enumerate() {
            let formats = suite.join("formats");
            let compiler = Compiler::new()
                .path(formats.join(format!("{name}.ksy")))
                .import_path(formats.join("ks_path"));
            match compiler.compile() {
                Ok(compiled) => {
                    modules += &format!("mod case_{index} {{\n{}}}\n", compiled.rust());
                    cases += &format!("({name:?}, Ok(case_{index}::FORMATS)),\n");
                }
                Err(diagnostics) => {
                    let first = diagnostics.iter().find(|diagnostic| diagnostic.is_error());
                    cases += &format!(
                        "({name:?}, Err({:?})),\n",
                        first.map_or("", |error| error.message())
                    );
                }
            }
        }
    }
    let code = format!("{modules}pub static CASES: &[Case] = &[\n{cases}];\n");
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("cases.rs"),
        code,
    )?)
}

fn case_names(folder: &Path) -> Result<Vec<String>, String> {
    let entries = fs::read_dir(folder)
        .map_err(|error| format!("cannot read {}: {error}", folder.display()))?;
    let tests = entries
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|end| end == "kst"));
    let mut names: Vec<String> = tests
        .filter_map(|path: PathBuf| Some(path.file_stem()?.to_str()?.to_owned()))
        .collect();
    names.sort();
    Ok(names)
}
