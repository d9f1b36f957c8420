//! Makes up specs, and generates the code of each that passes the checks. `KARTSPEC_SEEDS=100..900` tries others.

mod expr;
mod oracle;
mod random;
mod spec;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use kartspec_codegen::Compiler;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=KARTSPEC_SEEDS");
    let seeds = env::var("KARTSPEC_SEEDS").unwrap_or("0..50".to_owned());
    let (first, end) = seeds
        .split_once("..")
        .ok_or("KARTSPEC_SEEDS is FIRST..END")?;
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let mut modules = String::new();
    let mut cases = String::new();
    let (spec, values) = oracle::spec(first.parse()?);
    let oracle = folder.join("oracle.yaml");
    fs::write(&oracle, spec)?;
    modules += &Compiler::new().path(oracle).compile()?.rust();
    modules += &format!("pub static ORACLE_FILE: &[u8] = &{:?};\n", oracle::FILE);
    modules += &format!("pub static ORACLE_VALUES: &[(&str, Option<i128>)] = &{values:?};\n");
    for seed in first.parse()?..end.parse()? {
        let path = folder.join(format!("spec_{seed}.yaml"));
        fs::write(&path, spec::random_spec(seed))?;
        let outcome = match Compiler::new().path(&path).compile() {
            Ok(compiled) => {
                fs::write(path.with_extension("rs"), compiled.rust())?;
                modules += &format!("mod spec_{seed} {{ include!(\"spec_{seed}.rs\"); }}\n");
                format!("Ok(&spec_{seed}::FORMATS[0])")
            }
            Err(diagnostics) => format!("Err({:?})", diagnostics.to_string()),
        };
        cases += &format!("({path:?}, {outcome}),\n");
    }
    Ok(fs::write(
        folder.join("cases.rs"),
        format!("{modules}pub static CASES: &[Case] = &[\n{cases}];\n"),
    )?)
}
