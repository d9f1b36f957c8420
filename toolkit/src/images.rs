//! The JPEGs in replays.

use kartspec_formats::mk8_replay::Mk8Replay;
use kartspec_formats::mk8dx_replay::Mk8dxReplay;
use kartspec_formats::runtime::{Format, Result};

/// A JPEG, as it is stored.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// What it is: `thumbnail`, or the Wii U's larger `picture`.
    pub name: &'static str,
    /// Its bytes.
    pub jpeg: Vec<u8>,
}

/// The images of a file, which has none unless it is a replay. The recording stays packed.
pub fn of(format: &Format, bytes: &[u8]) -> Result<Vec<Image>> {
    let stored = match format.id() {
        "mk8_replay" => {
            let replay = Mk8Replay::summary_from_bytes(bytes)?;
            vec![
                ("thumbnail", replay.summary.thumbnail),
                ("picture", replay.picture),
            ]
        }
        "mk8dx_replay" => {
            vec![(
                "thumbnail",
                Mk8dxReplay::summary_from_bytes(bytes)?.summary.thumbnail,
            )]
        }
        _ => Vec::new(),
    };
    let present = stored.into_iter().filter(|(_, jpeg)| !jpeg.is_empty());
    Ok(present.map(|(name, jpeg)| Image { name, jpeg }).collect())
}
