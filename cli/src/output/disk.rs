//! Replacing a file in one step, so that an interrupted write leaves the old one whole.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};

#[cfg(windows)]
use super::windows;

/// Writes beside `path` and then renames. The file gets the mode and the owner of `model`, if that exists.
pub fn write(path: &Path, bytes: &[u8], may_overwrite: bool, model: &Path) -> io::Result<()> {
    write_with(path, |file| file.write_all(bytes), may_overwrite, model)
}

/// The same with what `fill` writes.
pub fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut File) -> io::Result<()>,
    may_overwrite: bool,
    model: &Path,
) -> io::Result<()> {
    #[cfg(windows)]
    if windows::is_null_device(path) {
        return Ok(());
    }
    #[cfg(windows)]
    let path = &windows::file_path(path)?;
    let path = match fs::metadata(path) {
        // A link stays a link, and its target gets the bytes.
        Ok(existing) if existing.is_file() => &true_name(path)?,
        // A device or a pipe is written to, not replaced.
        Ok(_) => return fill(&mut File::create(path)?),
        Err(_) => path,
    };
    let mut file = tempfile::Builder::new()
        .prefix(".kartspec-")
        .make_in(folder_of(path), |path| File::create_new(path))?;
    // Before the bytes, so that those of a private file are never open to others.
    let model = fs::metadata(model).ok();
    if let Some(model) = &model {
        copy_owner(model, file.as_file());
        file.as_file().set_permissions(model.permissions())?;
    }
    fill(file.as_file_mut())?;
    file.as_file().sync_all()?;
    let file = if may_overwrite {
        unlock(path)?;
        file.persist(path)?
    } else {
        file.persist_noclobber(path)?
    };
    match model {
        // There, `persist` clears a file's attributes.
        Some(model) if cfg!(windows) => file.set_permissions(model.permissions()),
        _ => Ok(()),
    }
}

/// Waits until the names in a file's folder are on the disk, where the system can tell.
pub fn sync_folder_of(path: &Path) -> io::Result<()> {
    if cfg!(windows) {
        return Ok(());
    }
    match File::open(folder_of(path))?.sync_all() {
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::Unsupported | ErrorKind::InvalidInput
            ) =>
        {
            Ok(())
        }
        outcome => outcome,
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Through a link, or where letter case does not count, two names can be one file.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    true_name(one).is_ok_and(|one| true_name(other).is_ok_and(|other| one == other))
}

/// The one name of something that exists, with no links in it.
///
/// Where the system cannot tell, as on some of Windows' drives and for long paths under Wine, it is the nearest folder
/// that it can tell, and the rest as it is spelt.
pub fn true_name(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize().or_else(|error| {
        if !path.exists() || path.is_symlink() {
            return Err(error);
        }
        let path = path::absolute(path)?;
        match path.parent().zip(path.file_name()) {
            Some((folder, name)) => Ok(true_name(folder)?.join(name)),
            None => Ok(path),
        }
    })
}

/// Whether a file is marked read-only, or is not ours to write. A rename would replace it all the same.
pub fn is_read_only(path: &Path) -> bool {
    let is_denied = || {
        let opened = File::options().write(true).open(path);
        opened.is_err_and(|error| error.kind() == ErrorKind::PermissionDenied)
    };
    fs::metadata(path)
        .is_ok_and(|file| file.is_file() && (file.permissions().readonly() || is_denied()))
}

/// Windows renames nothing over a read-only file.
fn unlock(path: &Path) -> io::Result<()> {
    match fs::metadata(path).map(|file| file.permissions()) {
        Ok(mut permissions) if cfg!(windows) && permissions.readonly() => {
            #[expect(clippy::permissions_set_readonly_false, reason = "not on Unix")]
            permissions.set_readonly(false);
            fs::set_permissions(path, permissions)
        }
        _ => Ok(()),
    }
}

/// Only root may give a file away, and others only to their own groups. What is not allowed is left.
#[cfg(unix)]
fn copy_owner(model: &Metadata, file: &File) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(model.gid()));
    let _ = fchown(file, Some(model.uid()), None);
}

#[cfg(not(unix))]
fn copy_owner(_: &Metadata, _: &File) {}

#[cfg(unix)]
pub fn has_hard_links(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).is_ok_and(|file| file.is_file() && file.nlink() > 1)
}

#[cfg(windows)]
pub fn has_hard_links(path: &Path) -> bool {
    let information = File::open(path).and_then(winapi_util::file::information);
    information.is_ok_and(|file| file.number_of_links() > 1)
}
