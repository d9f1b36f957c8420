//! Miis, and the files in which Mii editors exchange them.

use std::path::Path;

use kartspec_formats::mii_file::{self, MiiFile, MiiFileMii};
use kartspec_formats::runtime::{self, Kept};
use kartspec_formats::switch_mii::SwitchMii;
use kartspec_formats::wii_mii::{WiiMii, WiiMiiWithCrc};
use kartspec_formats::wiiu_mii::{WiiuMii, WiiuMiiWithCrc};

/// A Mii in the form of one console.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mii {
    /// From the Wii.
    Wii(WiiMii),
    /// From the Wii U or the 3DS.
    WiiU(WiiuMii),
    /// From the Switch.
    Switch(SwitchMii),
}

/// Why a Mii file cannot be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No form of Mii has that size.
    #[error("it has {0} bytes, where a Mii has {sizes}", sizes = all_sizes())]
    Size(usize),
    /// It has a Mii's size, but not its contents.
    #[error("it is as large as a {0} Mii, but its bytes are not those of one")]
    NotAMii(&'static str),
    /// The Switch's form has no checksum.
    #[error("a Switch Mii has no form with a checksum")]
    NoChecksum,
    /// The checksum is wrong, or a value does not fit.
    #[error(transparent)]
    Layout(#[from] runtime::Error),
}

/// The sizes of each console's files, as its writer makes them.
fn all_sizes() -> String {
    let sizes_of = |mii: Mii, consoles: &str| {
        let files = [false, true].map(|with_checksum| mii.to_bytes(with_checksum));
        let sizes: Vec<String> = files
            .iter()
            .flatten()
            .map(|file| file.len().to_string())
            .collect();
        format!("{} ({consoles})", sizes.join(" or "))
    };
    let wii = sizes_of(Mii::Wii(WiiMii::default()), "Wii");
    let wii_u = sizes_of(Mii::WiiU(WiiuMii::default()), "Wii U and 3DS");
    let switch = sizes_of(Mii::Switch(SwitchMii::default()), "Switch");
    format!("{wii}, {wii_u} or {switch}")
}

/// The extensions that Mii editors keep for the forms with a checksum.
pub const CHECKSUM_EXTENSIONS: [&str; 3] = ["rsd", "cfsd", "ffsd"];

/// Whether a file's extension is one of those.
pub fn implies_checksum(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    CHECKSUM_EXTENSIONS
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

impl Mii {
    /// Reads a Mii file of any console. Its checksum must be right, if it has one.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let (file, _) = MiiFile::from_bytes_lenient(bytes)?;
        let mii = Self::of(file).ok_or(Error::Size(bytes.len()))?;
        MiiFile::from_bytes(bytes)?;
        if bytes.iter().all(|&byte| byte == 0) || !mii.is_plausible()? {
            return Err(Error::NotAMii(mii.console()));
        }
        Ok(mii)
    }

    /// Among files of any kind, a Mii's is told partly by its having a name. One that is given as a Mii needs none.
    fn is_plausible(&self) -> Result<bool, Error> {
        let mut named = self.clone();
        if named.name().is_empty() {
            named.rename("Mii");
        }
        Ok(mii_file::FORMAT.recognises(&named.to_bytes(false)?) != Some(false))
    }

    /// The most UTF-16 units in its name.
    pub(crate) fn longest_name(&self) -> usize {
        match self {
            Self::Wii(_) => WiiMii::LONGEST_NAME as usize,
            Self::WiiU(_) => WiiuMii::LONGEST_NAME as usize,
            Self::Switch(_) => SwitchMii::LONGEST_NAME as usize,
        }
    }

    pub(crate) fn rename(&mut self, name: &str) {
        let (text, tail) = match self {
            Self::Wii(mii) => (&mut mii.name, &mut mii.name_tail),
            Self::WiiU(mii) => (&mut mii.name, &mut mii.name_tail),
            Self::Switch(mii) => (&mut mii.name, &mut mii.name_tail),
        };
        *text = name.into();
        *tail = Kept::default();
    }

    pub(crate) fn of(file: MiiFile) -> Option<Self> {
        Some(match file.mii {
            MiiFileMii::WiiMii(mii) | MiiFileMii::WiiMiiWithCrc(WiiMiiWithCrc { mii }) => {
                Self::Wii(mii)
            }
            MiiFileMii::WiiuMii(mii) | MiiFileMii::WiiuMiiWithCrc(WiiuMiiWithCrc { mii, .. }) => {
                Self::WiiU(mii)
            }
            MiiFileMii::SwitchMii(mii) => Self::Switch(mii),
            _ => return None,
        })
    }

    /// The Mii's file, with or without a checksum after it.
    pub fn to_bytes(&self, with_checksum: bool) -> Result<Vec<u8>, Error> {
        Ok(match (self.clone(), with_checksum) {
            (Self::Wii(mii), false) => mii.to_bytes()?,
            (Self::Wii(mii), true) => WiiMiiWithCrc { mii }.to_bytes()?,
            (Self::WiiU(mii), false) => mii.to_bytes()?,
            (Self::WiiU(mii), true) => WiiuMiiWithCrc {
                mii,
                ..Default::default()
            }
            .to_bytes()?,
            (Self::Switch(mii), false) => mii.to_bytes()?,
            (Self::Switch(_), true) => return Err(Error::NoChecksum),
        })
    }

    /// The usual extension of that file.
    pub fn extension(&self, with_checksum: bool) -> &'static str {
        match (self, with_checksum) {
            (Self::Wii(_), false) => "mii",
            (Self::Wii(_), true) => "rsd",
            (Self::WiiU(_), false) => "3dsmii",
            (Self::WiiU(_), true) => "ffsd",
            (Self::Switch(_), _) => "charinfo",
        }
    }

    /// The Mii's name.
    pub fn name(&self) -> &str {
        match self {
            Self::Wii(mii) => &mii.name,
            Self::WiiU(mii) => &mii.name,
            Self::Switch(mii) => &mii.name,
        }
    }

    /// The name of its console.
    pub fn console(&self) -> &'static str {
        match self {
            Self::Wii(_) => "Wii",
            Self::WiiU(_) => "Wii U",
            Self::Switch(_) => "Switch",
        }
    }
}
