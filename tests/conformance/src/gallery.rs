//! Kaitai's gallery of formats. Each spec is compiled on its own, as a user would.

use std::io;
use std::path::Path;

use kartspec_codegen::{Compiler, DocFormat};
use kartspec_interpreter::Interpreter;

use crate::corpus;
use crate::rustc::Package;
use crate::trial::{Action, Trial, Verdict, in_brief};

pub fn try_all(gallery: &Path) -> io::Result<Vec<Trial>> {
    let mut trials = Vec::new();
    let mut package = cfg!(feature = "generated").then(Package::default);
    for (name, path) in corpus::files(gallery, "ksy")? {
        let compiler = Compiler::new().path(path).import_path(gallery);
        let verdict = compile(&compiler, &name, package.as_mut());
        trials.push(Trial::new(Action::Compile, &name, verdict));
    }
    if let Some(package) = package {
        trials.extend(package.check()?);
    }
    Ok(trials)
}

/// Makes a spec's tables, loads it into the interpreter, and adds its code to `package`.
fn compile(compiler: &Compiler, name: &str, package: Option<&mut Package>) -> Verdict {
    let compiled = compiler.compile().map_err(|errors| in_brief(&errors))?;
    if !compiled.warnings().is_empty() {
        return Err(in_brief(compiled.warnings()));
    }
    if let Some(package) = package {
        package.add(name, &compiled.rust());
    }
    if compiled.docs(DocFormat::MediaWiki).is_empty() {
        return Err("it gives no tables".to_owned());
    }
    Interpreter::new(compiled).map_err(|error| error.to_string())?;
    Ok(())
}
