//! Waiting until a file is saved.
//!
//! Files are looked at by name, again and again. That works alike on every system and network drive, and with editors
//! that save by putting a new file in the old one's place.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, thread};

use crate::member;

const INTERVAL: Duration = Duration::from_millis(50);
/// Listing the files takes longer than looking at them, so it is done once in so many looks.
const LOOKS_PER_LISTING: usize = 10;
/// Up to this size a file's contents count too, since two saves may get the same time.
const MAX_HASHED_SIZE: u64 = 256 << 10;

/// Some files as they were at one moment.
pub struct Snapshot {
    paths: Vec<PathBuf>,
    stamps: Vec<Option<u64>>,
}

impl Snapshot {
    pub fn of(paths: Vec<PathBuf>) -> Self {
        Self {
            stamps: stamps(&paths),
            paths,
        }
    }

    /// Returns once a file has changed and come to rest, or `list` gives other files.
    pub fn wait_for_change(self, list: impl Fn() -> Vec<PathBuf>) {
        for look in 1.. {
            thread::sleep(INTERVAL);
            let has_other_files = || look % LOOKS_PER_LISTING == 0 && list() != self.paths;
            if stamps(&self.paths) != self.stamps || has_other_files() {
                break;
            }
        }
        // An editor may empty or remove a file before it writes it.
        for _ in 0..LOOKS_PER_LISTING {
            let before = stamps(&self.paths);
            thread::sleep(INTERVAL);
            if stamps(&self.paths) == before {
                break;
            }
        }
    }
}

fn stamps(paths: &[PathBuf]) -> Vec<Option<u64>> {
    paths
        .iter()
        .map(|path| stamp(member::file_of(path)))
        .collect()
}

/// A folder has none, since its time also changes with an editor's backups and our own output.
fn stamp(path: &Path) -> Option<u64> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    let mut hasher = DefaultHasher::new();
    metadata.len().hash(&mut hasher);
    metadata.modified().ok().hash(&mut hasher);
    if metadata.len() <= MAX_HASHED_SIZE {
        fs::read(path).ok().hash(&mut hasher);
    }
    Some(hasher.finish())
}
