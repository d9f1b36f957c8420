//! The `process` routines that a program supplies.

use std::collections::BTreeMap;
use std::error::Error as StdError;
use std::sync::{Arc, PoisonError, RwLock};

use crate::error::{Error, ErrorKind, Result};
use crate::value::Value;

/// Why a [`Process`] cannot do its work. Any error will do, or a text with `.into()`.
pub type ProcessError = Box<dyn StdError + Send + Sync>;

/// A routine for a spec's `process: name(arguments)`, such as a cipher or a compression that is not built in.
///
/// ```
/// use kartspec_runtime::{Process, ProcessError, Value, register_process};
///
/// struct Reverse;
///
/// impl Process for Reverse {
///     fn decode(&self, stored: &[u8], _: &[Value]) -> Result<Vec<u8>, ProcessError> {
///         Ok(stored.iter().rev().copied().collect())
///     }
///
///     fn encode(&self, data: &[u8], arguments: &[Value]) -> Result<Vec<u8>, ProcessError> {
///         self.decode(data, arguments)
///     }
/// }
///
/// register_process("my.reverse", Reverse);
/// ```
pub trait Process: Send + Sync {
    /// The data that the file's bytes stand for.
    fn decode(&self, stored: &[u8], arguments: &[Value]) -> Result<Vec<u8>, ProcessError>;

    /// Bytes that stand for `data`. It is only asked for data that has changed, so a routine can do without.
    fn encode(&self, data: &[u8], arguments: &[Value]) -> Result<Vec<u8>, ProcessError> {
        let _ = (data, arguments);
        Err("it has no encoder, so the data cannot change".into())
    }
}

// No code runs while it is locked that could leave it half changed, so a poisoned lock is as good as any.
static ROUTINES: RwLock<BTreeMap<String, Arc<dyn Process>>> = RwLock::new(BTreeMap::new());

/// Has all specs of this program, generated or interpreted, use `routine` for the process `name`.
pub fn register_process(name: &str, routine: impl Process + 'static) {
    let mut routines = ROUTINES.write().unwrap_or_else(PoisonError::into_inner);
    routines.insert(name.to_owned(), Arc::new(routine));
}

/// Lets the routine `name` do some work. A failure of its own is of this `kind`.
pub(crate) fn run(
    name: &str,
    kind: ErrorKind,
    work: impl FnOnce(&dyn Process) -> Result<Vec<u8>, ProcessError>,
) -> Result<Vec<u8>> {
    let routines = ROUTINES.read().unwrap_or_else(PoisonError::into_inner);
    let routine = routines.get(name).cloned();
    drop(routines);
    let Some(routine) = routine else {
        let message = format_args!(
            "the process `{name}` is not built in, and no program has supplied it with `register_process`"
        );
        return Err(Error::new(ErrorKind::Expression, message));
    };
    work(&*routine)
        .map_err(|why| Error::new(kind, format_args!("the process `{name}` failed: {why}")))
}
