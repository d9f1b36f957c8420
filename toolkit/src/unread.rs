//! Files that are not read here, but that people take for a save or a Mii because one is inside.

use std::fmt;
use std::path::Path;

use kartspec_formats::wii_system_files::{MiiDatabase, SdSave};

/// Such a file. It displays as what it is, and how to get at what it holds.
#[derive(Clone, Copy, Debug)]
pub struct Unread {
    kind: &'static Kind,
    /// Whether its bytes say so, and not just its name.
    is_certain: bool,
}

#[derive(Debug)]
struct Kind {
    file_name: &'static str,
    recognises: fn(&[u8]) -> bool,
    title: &'static str,
    remedy: &'static str,
}

static KINDS: [Kind; 2] = [
    Kind {
        file_name: "data.bin",
        recognises: |bytes| SdSave::from_bytes(bytes).is_ok(),
        title: "an encrypted Wii save as the console copies it to an SD card",
        remedy: "to get Mario Kart Wii's rksys.dat out, use Tools > Import Wii Save in Dolphin and open the game's Wii \
                 save folder, or extract the save on the console with SaveGame Manager GX",
    },
    Kind {
        file_name: "RFL_DB.dat",
        recognises: |bytes| MiiDatabase::from_bytes(bytes).is_ok(),
        title: "the Wii's Mii database",
        remedy: "a Mii editor can export one of its Miis as a .mii file",
    },
];

impl Unread {
    /// What a file of no known format is, by its bytes or else by its name.
    pub fn identify(bytes: &[u8], path: &Path) -> Option<Self> {
        let name = path.file_name().unwrap_or_default();
        let by_bytes = KINDS.iter().find(|kind| (kind.recognises)(bytes));
        let by_name = KINDS
            .iter()
            .find(|kind| name.eq_ignore_ascii_case(kind.file_name));
        Some(Self {
            kind: by_bytes.or(by_name)?,
            is_certain: by_bytes.is_some(),
        })
    }
}

impl fmt::Display for Unread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Kind {
            file_name,
            title,
            remedy,
            ..
        } = self.kind;
        let claim = if self.is_certain {
            "it is"
        } else {
            "by its name alone, it may be"
        };
        write!(
            f,
            "{claim} {title} ({file_name}), which kartspec does not read; {remedy}"
        )
    }
}
