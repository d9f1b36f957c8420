//! The files of a request.

use std::path::Path;

use kartspec_inspect::recognise;
use kartspec_toolkit::formats::runtime::Format;
use kartspec_toolkit::report::Reading;
use kartspec_toolkit::unread::Unread;
use serde::Deserialize;

use crate::Result;
use crate::specs::Library;

/// A file as the request's JSON has it. Its bytes come after that.
#[derive(Deserialize)]
pub struct Listed {
    name: String,
    size: usize,
}

#[derive(Clone, Copy)]
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub library: &'a Library,
    read_as: Option<&'a Format>,
}

impl<'a> File<'a> {
    pub fn all(
        library: &'a Library,
        listed: &'a [Listed],
        mut bytes: &'a [u8],
        read_as: Option<&str>,
    ) -> Result<Vec<Self>> {
        let read_as = read_as.map(|id| recognise::by_id(library.formats(), id));
        let read_as = read_as.transpose()?;
        let take = |Listed { name, size }: &'a Listed| {
            Ok(Self {
                name,
                bytes: bytes.split_off(..*size).ok_or("the request is cut short")?,
                library,
                read_as,
            })
        };
        listed.iter().map(take).collect()
    }

    pub fn path(&self) -> &'a Path {
        Path::new(self.name)
    }

    /// The format that the user chose, or the one that the file is recognised as, or else one of the user's own.
    pub fn format(&self) -> Result<&'a Format> {
        let format = self
            .read_as
            .or_else(|| recognise::from_bytes(self.library.formats(), self.bytes, self.path()))
            .or_else(|| self.library.catch_all());
        format.ok_or_else(|| match Unread::identify(self.bytes, self.path()) {
            Some(unread) => unread.to_string().into(),
            None => "its first bytes are not those of any known format".into(),
        })
    }

    pub fn reading(&self) -> Result<Reading<'a>> {
        let format = self.format()?;
        let reading = Reading::new(self.path(), format, self.bytes);
        Ok(reading.by_own_spec(self.library.is_own(format)))
    }

    /// The same file after a change, which keeps its format even if it would now be recognised as another.
    pub fn changed_to(&self, bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            read_as: self.format().ok(),
            ..*self
        }
    }
}
