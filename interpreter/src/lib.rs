//! Runs specs that are loaded at run time. It walks the compiler's plan, on the runtime that generated code uses, so the two
//! give the same values, findings, traces and bytes.
//!
//! ```
//! use kartspec_codegen::Compiler;
//! use kartspec_interpreter::Interpreter;
//!
//! let spec = "{ meta: { id: word }, seq: [{ id: len, type: u1 }, { id: text, type: str, size: len, encoding: ASCII }] }";
//! let interpreter = Interpreter::new(Compiler::new().source("word.yaml", spec).compile()?)?;
//! let format = interpreter.formats()[0];
//!
//! let (mut value, _findings) = format.read(b"\x02hi")?;
//! value.set(&"text".parse()?, kartspec_runtime::Value::Text("hello".into()))?;
//! assert_eq!(format.build(value)?, b"\x05hello");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod accessors;
mod data;
mod earlier;
mod engine;
mod eval;
mod from_value;
mod intern;
mod machine;
mod overlay;
mod read;
mod session;
mod spelling;
mod store;
mod tables;
mod to_value;
mod write;

use std::sync::Arc;

use kartspec_codegen::Compiled;
use kartspec_runtime::Format;
use kartspec_runtime::prelude::Registration;

use self::engine::SpecEngine;
use self::intern::Interner;
use self::machine::Machine;
pub use self::overlay::Overlay;

/// Specs that are ready to run. Dropping it frees them; a copy of one of its formats then only gives errors.
#[derive(Debug)]
pub struct Interpreter {
    formats: Vec<Format>,
    _engines: Vec<Registration>,
}

/// Why specs cannot be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Values refer to their fields' names for as long as the program runs, so each different name, and each different table
    /// of them, is kept once. There is a limit to those.
    #[error("the specs that this program has loaded have more than {} MiB of different names; start it again", intern::MAX_BYTES >> 20)]
    TooManyNames,
    /// The spec with this id was to be the one format, but is only a part for others.
    #[error(
        "`{0}` cannot be a file's format, since it takes parameters or a byte order from the type that uses it; give the spec that imports it, or a folder"
    )]
    NoFormat(String),
}

impl Interpreter {
    /// Makes compiled specs ready to run.
    pub fn new(compiled: Compiled) -> Result<Self, Error> {
        let (program, plan) = compiled.into_plan();
        let mut interner = Interner::lock();
        let machine = Arc::new(Machine::new(program, plan, &mut interner)?);
        let mut formats = Vec::new();
        let mut engines = Vec::new();
        for spec in &machine.program.specs {
            let Some(engine) = SpecEngine::new(&machine, spec.root) else {
                continue;
            };
            let engine = Registration::of(engine);
            let id = interner.text(&spec.id)?;
            let title = interner.text(
                machine.program[spec.root]
                    .title
                    .as_ref()
                    .unwrap_or(&spec.id),
            )?;
            formats.push(Format::loaded(
                id,
                title,
                interner.texts(&spec.extensions)?,
                &engine,
            ));
            engines.push(engine);
        }
        Ok(Self {
            formats,
            _engines: engines,
        })
    }

    /// The specs that describe a whole file, each after those that it imports.
    pub fn formats(&self) -> &[Format] {
        &self.formats
    }
}
