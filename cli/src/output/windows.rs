//! What Windows makes of the path of a file that is written.

use std::ffi::OsString;
use std::io;
use std::path::{self, Component, Path, PathBuf, Prefix};

use super::names;

/// Whether the output is to be thrown away, as with `/dev/null` elsewhere.
pub fn is_null_device(path: &Path) -> bool {
    path.as_os_str().eq_ignore_ascii_case("nul")
}

/// A file's path in the form that may be longer than 260 characters, which starts with `\\?\`.
///
/// The standard library does this by itself, but `tempfile` does not. A device's name is refused, since some versions
/// of Windows would write to the device, and others make a file that many programs can neither open nor delete.
pub fn file_path(path: &Path) -> io::Result<PathBuf> {
    let name = path.file_name().unwrap_or_default();
    if names::is_device(&name.to_string_lossy()) {
        return Err(io::Error::other("Windows reserves this name for a device"));
    }
    // That form is taken literally, so `..` and `/` have to be resolved first.
    let path = path::absolute(path)?;
    let mut parts = path.components();
    let Some(Component::Prefix(prefix)) = parts.next() else {
        return Ok(path);
    };
    let mut long = OsString::from(r"\\?\");
    match prefix.kind() {
        Prefix::Disk(_) => long.push(prefix.as_os_str()),
        Prefix::UNC(server, share) => long.extend([r"UNC\".as_ref(), server, r"\".as_ref(), share]),
        _ => return Ok(path),
    }
    long.push(parts.as_path());
    Ok(long.into())
}
