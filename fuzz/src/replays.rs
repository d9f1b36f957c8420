//! A replay's summary takes 40 or 288 KiB, so the input is its recording alone, and gets a summary here.

use std::sync::LazyLock;

use kartspec_test_support::{read, sample};
use kartspec_toolkit::formats::mk8_recording::{self, Mk8Recording};
use kartspec_toolkit::formats::mk8_replay::Mk8Replay;
use kartspec_toolkit::formats::mk8dx_recording::{self, Mk8dxRecording};
use kartspec_toolkit::formats::mk8dx_replay::Mk8dxReplay;
use kartspec_toolkit::formats::runtime::Format;

/// The format of the input, if `id` is that of a replay.
pub fn recording_format(id: &str) -> Option<&'static Format> {
    match id {
        "mk8_replay" => Some(&mk8_recording::FORMAT),
        "mk8dx_replay" => Some(&mk8dx_recording::FORMAT),
        _ => None,
    }
}

/// The replay that has this recording.
pub fn around(id: &str, recording: &[u8]) -> Option<Vec<u8>> {
    static WII_U: LazyLock<Mk8Replay> = LazyLock::new(|| Mk8Replay {
        picture: Vec::new(),
        recording: Mk8Recording::default(),
        ..Mk8Replay::from_bytes(&read(sample("wiiu-replay.dat"))).unwrap()
    });
    let written = if id == "mk8_replay" {
        let recording = Mk8Recording::from_bytes(recording).ok()?;
        Mk8Replay {
            recording,
            ..WII_U.clone()
        }
        .to_bytes()
    } else {
        let recording = Mk8dxRecording::from_bytes(recording).ok()?;
        let mut replay = Mk8dxReplay {
            recording,
            ..Mk8dxReplay::default()
        };
        replay.summary.race.driver_count = WII_U.summary.race.driver_count;
        replay.to_bytes()
    };
    Some(written.expect("a valid recording fits a replay"))
}
