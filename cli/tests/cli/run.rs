//! Running the binary in a folder of its own.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// Runs kartspec in a sandbox, with arguments that are text or paths.
#[macro_export]
macro_rules! kartspec {
    ($sandbox:expr $(, $arg:expr)* $(,)?) => {
        $sandbox.run(&[$(AsRef::<std::ffi::OsStr>::as_ref(&$arg)),*])
    };
}

pub struct Sandbox(TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: impl AsRef<Path>) -> Vec<u8> {
        kartspec_test_support::read(self.path(name))
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kartspec"));
        command.current_dir(self.0.path());
        command
    }

    pub fn run(&self, args: &[&OsStr]) -> Outcome {
        let output = self.command().args(args).output().unwrap();
        Outcome {
            code: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// Runs arguments that have spaces between them, and none within.
    pub fn run_line(&self, line: &str) -> Outcome {
        self.run(&line.split(' ').map(OsStr::new).collect::<Vec<_>>())
    }

    /// The file that comes of `dump` and then `build`.
    pub fn rebuilt(&self, file: &Path) -> Vec<u8> {
        kartspec!(self, "dump", file, "-o", "rebuilt.json", "--force").ok();
        kartspec!(self, "build", "rebuilt.json", "-o", "rebuilt", "--force").ok();
        self.read("rebuilt")
    }

    /// Writes a copy of `file` with fields set, from `FIELD=VALUE`s that have spaces between them.
    pub fn edit(&self, file: &Path, changes: &str, output: &str) {
        fs::create_dir_all(self.path(output).parent().unwrap()).unwrap();
        let mut args = vec![
            "set".as_ref(),
            file.as_os_str(),
            "-o".as_ref(),
            output.as_ref(),
        ];
        args.extend(changes.split_whitespace().map(OsStr::new));
        self.run(&args).ok();
    }

    /// What `info --json` says of one file.
    pub fn info(&self, file: impl AsRef<Path>) -> serde_json::Value {
        serde_json::from_str(&kartspec!(self, "info", "--json", file.as_ref()).ok()).unwrap()
    }
}

impl Outcome {
    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, Some(0), "{self:#?}");
        self.stdout
    }

    /// Asserts that the run succeeded, with these words among its messages.
    #[track_caller]
    pub fn ok_with(self, words: &str) {
        assert!(
            self.code == Some(0) && self.stderr.contains(words),
            "expected {words:?} in {self:#?}"
        );
    }

    /// Asserts that the run failed on a bad file, and said so in these words.
    #[track_caller]
    pub fn fails_with(self, words: &str) {
        assert!(
            self.code == Some(1) && self.stderr.contains(words),
            "expected {words:?} in {self:#?}"
        );
    }
}

/// The JSON values that follow one another in `text`.
pub fn json_lines(text: &str) -> Vec<serde_json::Value> {
    serde_json::Deserializer::from_str(text)
        .into_iter()
        .map(Result::unwrap)
        .collect()
}

/// The lines of a table, with single spaces between their cells.
pub fn rows(table: &str) -> Vec<String> {
    let row = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    table.lines().map(row).collect()
}

/// The CRC-32 of zlib, by other code than the product's.
pub fn crc32(bytes: &[u8]) -> u32 {
    const CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    CRC.checksum(bytes)
}
