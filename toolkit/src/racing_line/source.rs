//! The four kinds of file that have a recording.

use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_replay::Mk8Replay;
use kartspec_formats::mk8_results::{Entry, RaceLog};
use kartspec_formats::mk8dx_ghost::Mk8dxGhost;
use kartspec_formats::mk8dx_replay::Mk8dxReplay;
use kartspec_formats::runtime::{Finding, Format};

use super::Error;
use crate::recording::Recording;

pub(crate) enum Source {
    WiiUGhost(Box<Mk8Ghost>),
    WiiUReplay(Box<Mk8Replay>),
    DeluxeGhost(Box<Mk8dxGhost>),
    DeluxeReplay(Box<Mk8dxReplay>),
}

impl Source {
    pub fn read(format: &Format, bytes: &[u8]) -> Result<(Self, Vec<Finding>), Error> {
        macro_rules! read {
            ($variant:ident, $file:ty) => {{
                let (file, findings) = <$file>::from_bytes_lenient(bytes)?;
                Ok((Self::$variant(Box::new(file)), findings))
            }};
        }
        match format.id() {
            "mk8_ghost" => read!(WiiUGhost, Mk8Ghost),
            "mk8_replay" => read!(WiiUReplay, Mk8Replay),
            "mk8dx_ghost" => read!(DeluxeGhost, Mk8dxGhost),
            "mk8dx_replay" => read!(DeluxeReplay, Mk8dxReplay),
            _ => Err(Error::NoRecording(format.title())),
        }
    }

    pub fn recording(&self) -> Recording<'_> {
        match self {
            Self::WiiUGhost(file) => (&file.recording).into(),
            Self::WiiUReplay(file) => (&file.recording).into(),
            Self::DeluxeGhost(file) => (&file.recording).into(),
            Self::DeluxeReplay(file) => (&file.recording).into(),
        }
    }

    /// The entries of the race log, which only a replay has.
    pub fn log(&self) -> Result<Vec<Entry>, Error> {
        let (field, bytes) = match self {
            Self::WiiUReplay(file) if !file.recording.region_1.is_empty() => {
                ("recording.region_1", &file.recording.region_1)
            }
            Self::DeluxeReplay(file) => ("summary.race_log", &file.summary.race_log()?),
            _ => return Ok(Vec::new()),
        };
        let log = RaceLog::from_bytes(bytes, self.recording().order);
        Ok(log.map_err(|cause| Error::BadLog { field, cause })?.entries)
    }
}
