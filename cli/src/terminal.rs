//! Printing. Whatever comes from a file passes through here, so its control characters never reach the terminal.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use kartspec_formats::runtime::{FieldPath, Finding, Severity, Step};
pub use kartspec_inspect::text::counted;
use kartspec_inspect::text::{printable, printable_json};

static IS_PIPE_CLOSED: AtomicBool = AtomicBool::new(false);

/// A line of results.
pub fn line(text: impl Display) -> io::Result<()> {
    verbatim(format!("{}\n", printable(&text.to_string())))
}

/// Results that are safe as they are, such as JSON.
///
/// A closed pipe is no error: the command goes on, so that its exit status is still the truth about its files.
pub fn verbatim(text: impl AsRef<[u8]>) -> io::Result<()> {
    if is_pipe_closed() {
        return Ok(());
    }
    let mut out = io::stdout().lock();
    match out.write_all(text.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            IS_PIPE_CLOSED.store(true, Ordering::Relaxed);
            Ok(())
        }
        outcome => outcome,
    }
}

/// The same for results that are too large to hold, and are written bit by bit.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    buffered(Results, write)
}

/// Gathers many small writes into few.
pub fn buffered(
    out: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(64 << 10, out);
    write(&mut out)?;
    out.flush()
}

struct Results;

impl Write for Results {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        verbatim(text).map(|()| text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Empties the screen, if results go to one that takes escapes. Of Windows' consoles only its Terminal is sure to.
pub fn clear() -> io::Result<()> {
    let takes_escapes = !cfg!(windows) || std::env::var_os("WT_SESSION").is_some();
    match io::stdout().is_terminal() && takes_escapes {
        true => verbatim("\x1b[H\x1b[2J"),
        false => Ok(()),
    }
}

/// Whether whoever reads standard output has seen enough, as `head` does.
pub fn is_pipe_closed() -> bool {
    IS_PIPE_CLOSED.load(Ordering::Relaxed)
}

/// Whether results go to a file that is still empty, as after `>`, and not to a pipe or a terminal.
pub fn is_start_of_file() -> bool {
    size_of_redirection() == Some(0)
}

#[cfg(unix)]
fn size_of_redirection() -> Option<u64> {
    let descriptor = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    let metadata = std::fs::File::from(descriptor.ok()?).metadata().ok()?;
    metadata.is_file().then_some(metadata.len())
}

/// The standard library takes a pipe for a file here.
#[cfg(windows)]
fn size_of_redirection() -> Option<u64> {
    let stdout = winapi_util::HandleRef::stdout();
    let is_file = winapi_util::file::typ(&stdout).ok()?.is_disk();
    let information = winapi_util::file::information(&stdout).ok()?;
    is_file.then_some(information.file_size())
}

/// A result as one line of JSON.
pub fn json_line(value: &impl serde::Serialize) -> io::Result<()> {
    verbatim(to_json_line(value)?)
}

pub fn to_json_line(value: &impl serde::Serialize) -> io::Result<String> {
    Ok(printable_json(&serde_json::to_string(value)?) + "\n")
}

/// A line for the user, apart from the results. If it cannot be shown there is nobody to tell.
pub fn message(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&text.to_string()));
}

pub fn warning(path: &Path, text: impl Display) {
    message(format_args!("warning: {}: {text}", path.display()));
}

pub fn note(path: &Path, text: impl Display) {
    message(format_args!("note: {}: {text}", path.display()));
}

/// Warns of what a lenient read went past. Where that is the same in many items of a list, the first few will do.
pub fn warn_of(path: &Path, findings: &[Finding]) {
    const MOST_ALIKE: usize = 10;
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for finding in findings {
        if finding.severity == Severity::Note {
            continue;
        }
        let steps = finding.error.path().steps().iter();
        let names = steps.filter(|step| matches!(step, Step::Field(_)));
        let field: FieldPath = names.cloned().collect();
        let count = counts.entry(field.to_string()).or_default();
        *count += 1;
        if *count <= MOST_ALIKE {
            warning(path, &finding.error);
        }
    }
    for (field, count) in counts.into_iter().filter(|(_, count)| *count > MOST_ALIKE) {
        let more = count - MOST_ALIKE;
        warning(
            path,
            format_args!("`verify` lists {more} more of `{field}`"),
        );
    }
}

/// The compiler's diagnostics, which it has made printable itself.
pub fn diagnostics(diagnostics: &kartspec_codegen::Diagnostics) {
    let mut out = io::stderr().lock();
    let is_coloured = out.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && !cfg!(windows);
    for diagnostic in diagnostics.iter() {
        let _ = if is_coloured {
            writeln!(out, "{diagnostic:#}\n")
        } else {
            writeln!(out, "{diagnostic}\n")
        };
    }
}
