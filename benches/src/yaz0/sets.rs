//! The three sets of real streams that the Yaz0 groups run on.

use anyhow::{Result, ensure};
use kartspec_runtime::yaz0::{self, Level, Magic};
use sha2::{Digest, Sha256};

use crate::corpus;

/// A sample of the recordings' blocks keeps the slowest peer's turn to a few seconds.
const BLOCK_STEP: usize = 8;

pub struct Set {
    pub name: &'static str,
    pub streams: Vec<Vec<u8>>,
    /// What each stream unpacks to.
    pub data: Vec<Vec<u8>>,
}

impl Set {
    fn new(name: &'static str, streams: Vec<Vec<u8>>) -> Result<Self> {
        ensure!(!streams.is_empty(), "found no streams for {name}");
        let data = streams.iter().map(|stream| yaz0::decode(stream));
        let data = data.collect::<Result<_, _>>()?;
        Ok(Self {
            name,
            streams,
            data,
        })
    }

    /// The same data, in streams from our default level.
    pub fn repacked(&self, name: &'static str) -> Result<Self> {
        let streams = self
            .data
            .iter()
            .map(|data| yaz0::encode(data, Magic::Yaz0, Level::Default));
        Self::new(name, streams.collect::<Result<_, _>>()?)
    }

    pub fn unpacked_size(&self) -> usize {
        self.data.iter().map(Vec::len).sum()
    }

    pub fn label(&self) -> String {
        format!("{} ({})", self.name, self.streams.len())
    }
}

pub fn load() -> Result<[Set; 3]> {
    let blocks = embedded(&["mk8-replay", "mk8dx-replay", "mk8dx-ghost"])?;
    let blocks = blocks.into_iter().step_by(BLOCK_STEP).collect();
    Ok([
        Set::new("Files", whole_files()?)?,
        Set::new("Recording blocks", blocks)?,
        Set::new("Ghost inputs", embedded(&["rkg"])?)?,
    ])
}

fn whole_files() -> Result<Vec<Vec<u8>>> {
    let files = corpus::files("yaz0")?;
    for file in &files {
        let hash = format!("{:x}", Sha256::digest(yaz0::decode(&file.bytes)?));
        ensure!(
            corpus::expected(file)?["sha256"] == hash,
            "{} unpacks to the wrong hash",
            file.path.display()
        );
    }
    Ok(files.into_iter().map(|file| file.bytes).collect())
}

/// The streams inside game files, found by their magic.
fn embedded(folders: &[&str]) -> Result<Vec<Vec<u8>>> {
    let mut streams = Vec::new();
    for folder in folders {
        for file in corpus::files(folder)? {
            let starts = (0..file.bytes.len()).map(|start| &file.bytes[start..]);
            streams.extend(starts.filter_map(stream_at));
        }
    }
    Ok(streams)
}

/// A magic alone is not enough: padding can hold the remains of an older block.
fn stream_at(bytes: &[u8]) -> Option<Vec<u8>> {
    let size = yaz0::decode_into(bytes, &mut Vec::new()).ok()?;
    // Not every peer accepts `Yaz1`, and only the magic differs.
    Some([b"Yaz0", &bytes[4..size]].concat())
}
