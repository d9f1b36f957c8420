//! Real files, from the folder that `KARTSPEC_CORPUS` names.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use walkdir::WalkDir;

use crate::binary;

pub struct File {
    /// Relative to the corpus.
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// Every file under one folder of the corpus, in the order of their names.
pub fn files(folder: &str) -> Result<Vec<File>> {
    let root = root()?;
    let mut files = Vec::new();
    for entry in WalkDir::new(root.join(folder)).sort_by_file_name() {
        let entry = entry?;
        if entry.file_type().is_file() {
            let path = entry.path().strip_prefix(&root)?.to_owned();
            files.push(File {
                path,
                bytes: fs::read(entry.path())?,
            });
        }
    }
    ensure!(!files.is_empty(), "the corpus has no files in {folder}");
    Ok(files)
}

/// What independent readers found in `file`: its line of `expected.jsonl`.
pub fn expected(file: &File) -> Result<Value> {
    for line in fs::read_to_string(root()?.join("expected.jsonl"))?.lines() {
        let values: Value = serde_json::from_str(line)?;
        if values["file"].as_str().map(Path::new) == Some(&file.path) {
            return Ok(values);
        }
    }
    anyhow::bail!("expected.jsonl has no line for {}", file.path.display())
}

/// A relative value starts from the workspace root, as it does for the tests.
pub fn root() -> Result<PathBuf> {
    let folder =
        std::env::var_os("KARTSPEC_CORPUS").context("set KARTSPEC_CORPUS to the corpus folder")?;
    Ok(binary::root().join(folder))
}
