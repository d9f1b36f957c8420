//! A ghost of any of the three games, to edit or convert.
//!
//! Mario Kart 8 keeps much of a ghost in its file name, so a [`Ghost`] holds both and changes them together.
//!
//! ```
//! use kartspec_toolkit::formats::rkg::Rkg;
//! use kartspec_toolkit::ghost::{Changes, Ghost};
//!
//! # let bytes = Rkg::default().to_bytes()?;
//! let (mut ghost, _findings) = Ghost::read(&bytes, "ghost.rkg")?;
//! let mut changes = Changes::default();
//! changes.country = Some("nl".into());
//! ghost.edit(&changes)?;
//! assert_eq!(Rkg::from_bytes(&ghost.to_bytes()?)?.header.country.to_string(), "Netherlands");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod conditions;
mod convert;
mod destination;
mod edit;
mod name;
mod player;

use kartspec_formats::mk8_ghost::{self, Mk8Ghost};
use kartspec_formats::mk8dx_ghost::{self, Mk8dxGhost};
use kartspec_formats::rkg::{self, Rkg, RkgFooter};
use kartspec_formats::runtime::{self, ErrorKind, Finding, Format, Severity};

pub use self::conditions::Conditions;
pub(crate) use self::conditions::RETAIL_CLASS;
pub use self::convert::{NameForm, Role};
pub(crate) use self::convert::{drop_footer, set_compressed};
pub use self::destination::{Destination, Naming};
pub use self::edit::{Changes, Warning};
use self::name::{Deluxe, Subject, WiiU};

/// Why a ghost cannot be read, changed or named.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The bytes are of some other format.
    #[error("it is not a ghost of Mario Kart Wii, Mario Kart 8 or Mario Kart 8 Deluxe")]
    NotAGhost,
    /// A Wii ghost is needed, and this one is of the game named.
    #[error("it is a {0} ghost, and this takes one of Mario Kart Wii")]
    NotWii(&'static str),
    /// The file is damaged, or a value does not fit.
    #[error(transparent)]
    Layout(#[from] runtime::Error),
    /// The ghosts of this game have no such thing.
    #[error("a {game} ghost has no {subject}")]
    Unsupported {
        /// The ghost's game.
        game: &'static str,
        /// What was asked for.
        subject: &'static str,
    },
    /// A new value is not one that the game has.
    #[error("{subject}: {cause}")]
    Value {
        /// What it was meant for, such as `track`.
        subject: &'static str,
        /// What is wrong with it.
        cause: String,
    },
    /// The file name has no room for what the ghost holds.
    #[error("the game has no file name for this ghost: {0}")]
    Nameless(String),
    /// A folder has a downloaded ghost in each of the game's slots, of which there are so many.
    #[error("all {0} download slots are taken")]
    NoFreeSlot(u8),
}

/// A ghost, together with what its file name says.
#[derive(Clone, Debug)]
pub struct Ghost {
    game: Game,
    has_game_name: bool,
}

#[derive(Clone, Debug)]
enum Game {
    Wii(Box<Rkg>),
    WiiU(Box<WiiU>),
    Deluxe(Box<Deluxe>),
}

impl Ghost {
    /// Reads a ghost, going past wrong checksums, which the findings list.
    ///
    /// If `file_name` is not one that the game gives, a name is made from the ghost.
    pub fn read(bytes: &[u8], file_name: &str) -> Result<(Self, Vec<Finding>), Error> {
        let is = |format: &Format| format.recognises(bytes) == Some(true);
        let (game, findings) = if is(&rkg::FORMAT) {
            let (file, findings) = Rkg::from_bytes_lenient(bytes)?;
            (Game::Wii(file.into()), findings)
        } else if is(&mk8_ghost::FORMAT) {
            let (file, findings) = Mk8Ghost::from_bytes_lenient(bytes)?;
            (Game::WiiU(WiiU::new(file).into()), findings)
        } else if is(&mk8dx_ghost::FORMAT) {
            let (file, findings) = Mk8dxGhost::from_bytes_lenient(bytes)?;
            (Game::Deluxe(Deluxe::new(file).into()), findings)
        } else {
            return Err(Error::NotAGhost);
        };
        let mut ghost = Self {
            game,
            has_game_name: false,
        };
        ghost.has_game_name = match &mut ghost.game {
            Game::Wii(_) => false,
            Game::WiiU(ghost) => ghost.take_name(file_name),
            Game::Deluxe(ghost) => ghost.take_name(file_name),
        };
        Ok((ghost, findings))
    }

    /// The file, with every size and checksum computed anew.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        Ok(match &self.game {
            Game::Wii(file) => file.to_bytes()?,
            Game::WiiU(ghost) => ghost.file.to_bytes()?,
            Game::Deluxe(ghost) => ghost.file.to_bytes()?,
        })
    }

    /// The name under which the game finds the file. A Wii ghost has none.
    pub fn file_name(&self) -> Result<Option<String>, Error> {
        let stem = match &self.game {
            Game::Wii(_) => return Ok(None),
            Game::WiiU(ghost) => ghost.stem()?,
            Game::Deluxe(ghost) => ghost.stem()?,
        };
        Ok(Some(format!("{}.dat", String::from_utf8_lossy(&stem))))
    }

    /// Whether the ghost was read under a name that the game gives, or was given one since.
    pub fn has_game_name(&self) -> bool {
        self.has_game_name
    }

    /// Makes the file name say what the file says. The download slot, the motion controls and the name's form stay,
    /// since the file does not hold them.
    pub fn rebuild_name(&mut self) -> Result<(), Error> {
        if self.role().is_none() {
            return Err(self.lacks("file name that the game prescribes"));
        }
        self.refresh_name(&Subject::ALL);
        self.has_game_name = true;
        Ok(())
    }

    /// Makes the file name follow the file in whatever has changed since `earlier`, and in nothing else.
    pub fn rename_since(&mut self, earlier: &Self) {
        let changed = match (&self.game, &earlier.game) {
            (Game::WiiU(ghost), Game::WiiU(earlier)) => ghost.changes_since(earlier),
            (Game::Deluxe(ghost), Game::Deluxe(earlier)) => ghost.changes_since(earlier),
            _ => Subject::ALL.to_vec(),
        };
        self.refresh_name(&changed);
    }

    fn refresh_name(&mut self, subjects: &[Subject]) {
        match &mut self.game {
            Game::Wii(_) => {}
            Game::WiiU(ghost) => ghost.refresh_name(subjects),
            Game::Deluxe(ghost) => ghost.refresh_name(subjects),
        }
    }

    /// The file of a Wii ghost.
    pub fn wii_mut(&mut self) -> Result<&mut Rkg, Error> {
        let game = self.game_title();
        match &mut self.game {
            Game::Wii(file) => Ok(file),
            _ => Err(Error::NotWii(game)),
        }
    }

    /// Whether the ghost ends in CTGP's footer, whose signature holds only for the bytes that CTGP wrote.
    pub fn is_signed(&self) -> bool {
        matches!(&self.game, Game::Wii(file) if matches!(file.footer, Some(RkgFooter::CtgpFooter(_))))
    }

    fn game_title(&self) -> &'static str {
        match self.game {
            Game::Wii(_) => "Mario Kart Wii",
            Game::WiiU(_) => "Mario Kart 8",
            Game::Deluxe(_) => "Mario Kart 8 Deluxe",
        }
    }

    fn lacks(&self, subject: &'static str) -> Error {
        Error::Unsupported {
            game: self.game_title(),
            subject,
        }
    }
}

/// Whether a finding is of a value that the spec says the game rejects or never writes, in a file that is whole.
pub fn is_broken_rule(finding: &Finding) -> bool {
    finding.severity == Severity::Warning && finding.error.kind() == ErrorKind::Rule
}

/// The [rules](is_broken_rule) that a ghost's file breaks. Bytes that cannot be read as a ghost break none.
pub fn broken_rules(bytes: &[u8]) -> Vec<runtime::Error> {
    let findings = Ghost::read(bytes, "").map(|(_, findings)| findings);
    let broken = findings.into_iter().flatten().filter(is_broken_rule);
    broken.map(|finding| finding.error).collect()
}

/// What to say if a change from `old` to `new` has left a ghost with a signature that was made for other bytes.
pub fn signature_warning(old: &[u8], new: &[u8]) -> Option<&'static str> {
    let is_stale = new != old && Ghost::read(new, "").is_ok_and(|(ghost, _)| ghost.is_signed());
    is_stale.then_some(
        "the signature in its CTGP footer no longer holds; `convert --drop-footer` removes the footer",
    )
}

fn bad_value(subject: &'static str, cause: impl ToString) -> Error {
    Error::Value {
        subject,
        cause: cause.to_string(),
    }
}
