//! The names of Mario Kart 8's files, which hold much of what its menus show.

mod disagreement;
mod explanation;

use std::path::{Path, PathBuf};

use kartspec_formats::mk8_ghost_name::{self, Kind, Mk8GhostName};
use kartspec_formats::mk8_ids::Track;
use kartspec_formats::mk8_replay_name::{self, Mk8ReplayName};
use kartspec_formats::mk8dx_ghost_name::{self, Mk8dxGhostName};
use kartspec_formats::mk8dx_replay_name::{self, Mk8dxReplayName};
use kartspec_formats::mk8dx_staff_ghost_name::{self, Mk8dxStaffGhostName};
use kartspec_formats::runtime::{self, Format, Value};
use kartspec_formats::{mk8_userdata, mk8dx_ghost_list, mk8dx_userdata, rksys};

pub use self::disagreement::{Disagreement, disagreements};
pub use self::explanation::{Explanation, Fact};
use crate::{ghost_list, save};

/// What both consoles call a save.
const USER_DATA: &str = "userdata.dat";

/// Each form of name, with the lengths that its stem can have.
static FORMS: [(&Format, &[i64]); 5] = [
    (
        &mk8_ghost_name::FORMAT,
        &[
            Mk8GhostName::SHORT_LENGTH,
            Mk8GhostName::V3_LENGTH,
            Mk8GhostName::V4_LENGTH,
        ],
    ),
    (&mk8_replay_name::FORMAT, &[Mk8ReplayName::LENGTH]),
    (&mk8dx_ghost_name::FORMAT, &[Mk8dxGhostName::LENGTH]),
    (
        &mk8dx_staff_ghost_name::FORMAT,
        &[Mk8dxStaffGhostName::LENGTH],
    ),
    (&mk8dx_replay_name::FORMAT, &[Mk8dxReplayName::LENGTH]),
];

/// Why text is not the name of a ghost or a replay.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No form of name is that long.
    #[error("it has {0} characters before `.dat`, where a ghost or a replay has {lengths}", lengths = all_lengths())]
    Length(usize),
    /// It is as long as one form, which has this title, but starts with other letters.
    #[error("it starts with {0:?}, which a {1} does not")]
    Prefix(String, &'static str),
    /// It is as long as one form, but is not of it.
    #[error(transparent)]
    Layout(#[from] runtime::Error),
}

fn all_lengths() -> String {
    let mut lengths: Vec<i64> = FORMS
        .iter()
        .flat_map(|(_, lengths)| *lengths)
        .copied()
        .collect();
    lengths.sort_unstable();
    let lengths: Vec<String> = lengths.iter().map(i64::to_string).collect();
    format!("one of {}", lengths.join(", "))
}

/// What the specs read of a file name: without folders and `.dat`, and in lower case.
pub fn stem(name: &str) -> String {
    let name = name
        .trim()
        .rsplit(['/', '\\'])
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    name.strip_suffix(".dat").unwrap_or(&name).to_owned()
}

/// The form of a name, and its fields. The format builds the stem again from them.
pub fn parse(name: &str) -> Result<(&'static Format, Value), Error> {
    let stem = stem(name);
    let length = stem.chars().count();
    let (format, _) = FORMS
        .iter()
        .find(|(_, lengths)| lengths.contains(&(length as i64)))
        .ok_or(Error::Length(length))?;
    let (value, findings) = format.read(stem.as_bytes())?;
    match findings
        .into_iter()
        .find(|finding| finding.severity == runtime::Severity::Error)
    {
        Some(finding) if finding.error.offset() == Some(0) => Err(Error::Prefix(
            stem.chars().take(2).collect(),
            format.title(),
        )),
        Some(finding) => Err(finding.error.into()),
        None => Ok((format, value)),
    }
}

/// The number in the names of a track's player and staff ghosts, if it has time trials in either game.
pub(crate) fn ghost_number(track: Track) -> Option<u8> {
    let kind = mk8dx_ghost_name::Kind::Player;
    let mut numbers = 0..Mk8dxGhostName::TRACK_COUNT as u8;
    numbers.find(|&number| Mk8dxGhostName { kind, number }.track() == Some(track))
}

/// The slot in the name of a downloaded ghost, of either game.
pub fn download_slot(name: &str) -> Option<u8> {
    let stem = stem(name);
    match Mk8GhostName::from_bytes(stem.as_bytes()) {
        Ok(name) => (name.kind == Kind::Downloaded).then_some(name.number),
        Err(_) => {
            let name = Mk8dxGhostName::from_bytes(stem.as_bytes()).ok()?;
            (name.kind == mk8dx_ghost_name::Kind::Downloaded).then_some(name.number)
        }
    }
}

/// Whether two Wii U ghosts are of one kind and have one number, so that the game would show only one of them.
pub fn compete(one: &str, other: &str) -> bool {
    let place = |name: &str| {
        let name = Mk8GhostName::from_bytes(stem(name).as_bytes()).ok()?;
        Some((name.kind, name.number))
    };
    place(one).is_some_and(|one| Some(one) == place(other))
}

/// Those of a folder's `names` that [`compete`] with the file called `name`.
pub fn rivals(name: &str, names: impl Iterator<Item = String>) -> impl Iterator<Item = String> {
    names.filter(move |other| !other.eq_ignore_ascii_case(name) && compete(other, name))
}

/// The name for a file that is built from the dump at `dump`: a save's or a ghost list's own, or else the dump's with the format's
/// extension. A Mario Kart 8 ghost [makes its own](crate::ghost::Ghost::rebuild_name) from that.
pub fn of_built(format: &Format, dump: &Path) -> PathBuf {
    let fixed_names = [
        (&rksys::FORMAT, save::FILE_NAME),
        (&mk8dx_ghost_list::FORMAT, ghost_list::FILE_NAME),
        (&mk8_userdata::FORMAT, USER_DATA),
        (&mk8dx_userdata::FORMAT, USER_DATA),
    ];
    match fixed_names
        .iter()
        .find(|(fixed, _)| fixed.id() == format.id())
    {
        Some((_, name)) => name.into(),
        None => dump.with_extension(format.extensions().first().unwrap_or(&"bin")),
    }
}
