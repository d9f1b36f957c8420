//! Finding a format by its id, or from a file's bytes.

use std::path::Path;

use kartspec_runtime::Format;

/// An id that none of the formats has.
#[derive(Debug, thiserror::Error)]
#[error("there is no format {id:?}; the formats are {known}")]
pub struct UnknownFormat {
    id: String,
    known: String,
}

/// The first of `formats` with this id, in any letter case.
pub fn by_id<'f>(formats: &'f [Format], id: &str) -> Result<&'f Format, UnknownFormat> {
    let wanted = id.trim().replace('-', "_");
    let found = formats
        .iter()
        .find(|format| format.id().eq_ignore_ascii_case(&wanted));
    found.ok_or_else(|| UnknownFormat {
        id: id.to_owned(),
        known: all_ids(formats),
    })
}

fn all_ids(formats: &[Format]) -> String {
    let mut ids: Vec<&str> = formats.iter().map(Format::id).collect();
    ids.sort_unstable();
    ids.dedup();
    ids.join(", ")
}

/// Which of `formats` a file has. Its bytes decide, so a renamed file is still recognised.
///
/// The extension only settles a tie, or stands in where it belongs to one format alone. That way a file whose magic is
/// damaged gets that format's error, and a format without a magic can be found at all.
pub fn from_bytes<'f>(formats: &'f [Format], bytes: &[u8], path: &Path) -> Option<&'f Format> {
    let extension = path.extension().unwrap_or_default();
    let has_extension = |format: &&Format| {
        format
            .extensions()
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    };
    let matching = || {
        formats
            .iter()
            .filter(|format| format.recognises(bytes) == Some(true))
    };
    matching()
        .find(has_extension)
        .or_else(|| matching().next())
        .or_else(|| {
            let named: Vec<&Format> = formats.iter().filter(has_extension).collect();
            let without_magic = named
                .iter()
                .find(|format| format.recognises(bytes).is_none());
            let is_telling = named.len() == 1
                && !SHARED_EXTENSIONS
                    .iter()
                    .any(|shared| extension.eq_ignore_ascii_case(shared));
            without_magic
                .or(named.first().filter(|_| is_telling))
                .copied()
        })
}

/// Extensions that all sorts of files have.
const SHARED_EXTENSIONS: [&str; 2] = ["bin", "dat"];
