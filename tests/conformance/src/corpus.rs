//! Where Kaitai's files lie in the corpus. The build script shares this module.

use std::io;
use std::path::{Path, PathBuf};

use kartspec_codegen::Compiler;
use walkdir::WalkDir;

/// The folder of the test suite.
pub const SUITE: &str = "kaitai-suite";
/// The folder of the format gallery, which lies beside it.
pub const GALLERY: &str = "kaitai-gallery";

/// The stem and the path of each file with an extension, in a folder and below it. There must be some.
pub fn files(folder: &Path, extension: &str) -> io::Result<Vec<(String, PathBuf)>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|end| end == extension) {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            files.push((stem.into_owned(), path));
        }
    }
    if files.is_empty() {
        let message = format!("{} has no .{extension} file", folder.display());
        return Err(io::Error::other(message));
    }
    Ok(files)
}

/// The name of each case, and the path of its test.
pub fn cases(suite: &Path) -> io::Result<Vec<(String, PathBuf)>> {
    files(&suite.join("spec/ks"), "kst")
}

/// A compiler for the spec of a case, with the import paths that Kaitai gives it.
pub fn compiler(suite: &Path, case: &str) -> Compiler {
    let formats = suite.join("formats");
    Compiler::new()
        .path(formats.join(format!("{case}.ksy")))
        .import_path(formats.join("ks_path"))
        .import_path(suite.with_file_name(GALLERY))
}
