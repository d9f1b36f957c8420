//! What the tests of several crates share: the samples, and the corpus of other people's files.

mod agreement;
mod mutation;
mod round_trip;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io, thread};

use sha2::{Digest, Sha256};

pub use agreement::Engines;
pub use mutation::{changed_file, changed_value, random_file};
pub use round_trip::assert_round_trip;

/// The root of the repository.
pub fn root() -> &'static Path {
    let crate_folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    crate_folder
        .ancestors()
        .nth(2)
        .expect("this crate is two folders down")
}

/// The path of a file in `samples/`.
pub fn sample(name: &str) -> PathBuf {
    root().join("samples").join(name)
}

/// A file's bytes. A missing file fails the test by name.
pub fn read(path: impl AsRef<Path>) -> Vec<u8> {
    let path = path.as_ref();
    fs::read(path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()))
}

/// Bytes in lower-case hex.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The SHA-256 of bytes, in hex.
pub fn sha256(bytes: &[u8]) -> String {
    hex(&Sha256::digest(bytes))
}

/// The folder that `KARTSPEC_CORPUS` names.
pub struct Corpus(PathBuf);

/// A file of the corpus, with what independent readers found in it.
pub struct Case {
    /// Where it is.
    pub path: PathBuf,
    /// Its line of `expected.jsonl`.
    pub expected: serde_json::Value,
}

impl Corpus {
    /// The corpus, or `None` once the test has said that it is skipped. A relative path counts from [`root`].
    pub fn find() -> Option<Self> {
        let folder = env::var_os("KARTSPEC_CORPUS").filter(|folder| !folder.is_empty());
        if folder.is_none() {
            // Written directly, since the harness hides what a passing test prints.
            let test = thread::current().name().unwrap_or("a test").to_owned();
            let _ = writeln!(io::stderr(), "skipped {test}: KARTSPEC_CORPUS is not set");
        }
        Some(Self(root().join(folder?)))
    }

    /// The path of something in the corpus.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// The files whose path starts with `prefix`, such as `rkg/`. There must be some.
    pub fn cases(&self, prefix: &str) -> Vec<Case> {
        let list = read(self.path("expected.jsonl"));
        let lines = serde_json::Deserializer::from_slice(&list).into_iter::<serde_json::Value>();
        let case = |expected: serde_json::Value| {
            let file = expected["file"]
                .as_str()
                .filter(|file| file.starts_with(prefix))?;
            Some(Case {
                path: self.path(file),
                expected,
            })
        };
        let cases: Vec<Case> = lines
            .map(|line| line.expect("expected.jsonl is JSON"))
            .filter_map(case)
            .collect();
        assert!(!cases.is_empty(), "the corpus has no file under {prefix}");
        cases
    }
}

impl Case {
    /// The file's bytes.
    pub fn bytes(&self) -> Vec<u8> {
        read(&self.path)
    }
}
