//! Paths that go on into an archive, such as `Course.szs/course.kmp`, and on into any archive within it.

use std::path::Path;

use kartspec_toolkit::archive::{Archive, Error};

use crate::failure::{InFile, Result};
use crate::{input, terminal};

/// A file on the disk, and a name within it.
pub struct MemberPath<'a> {
    pub archive: &'a Path,
    name: String,
}

impl<'a> MemberPath<'a> {
    /// Splits a path in which a file stands where a folder should.
    pub fn of(path: &'a Path) -> Option<Self> {
        if path.exists() {
            return None;
        }
        let archive = path.ancestors().skip(1).find(|outer| outer.is_file())?;
        let name = path.strip_prefix(archive).ok()?.to_string_lossy();
        Some(Self {
            archive,
            name: name.replace('\\', "/"),
        })
    }

    pub fn read(&self) -> Result<Vec<u8>> {
        read_in(&input::read(self.archive)?, &self.name).in_file(self.archive)
    }

    /// The whole archive, with other bytes for the member.
    pub fn archive_with(&self, data: &[u8]) -> Result<Vec<u8>> {
        let bytes = input::read(self.archive)?;
        self.replace_in(&bytes, &self.name, data)
            .in_file(self.archive)
    }

    fn replace_in(&self, bytes: &[u8], name: &str, data: &[u8]) -> Result<Vec<u8>, Error> {
        let (mut archive, findings) = Archive::read(bytes)?;
        terminal::warn_of(self.archive, &findings);
        let (outer, rest) = first_step(&archive, name);
        let data = match rest {
            Some(rest) => self.replace_in(archive.get(outer)?, rest, data)?,
            None => data.to_vec(),
        };
        archive.put(outer, data)?;
        Ok(archive.to_bytes()?)
    }
}

/// The file on the disk that a path is, or leads into.
pub fn file_of(path: &Path) -> &Path {
    MemberPath::of(path).map_or(path, |member| member.archive)
}

/// Whether a path leads to a member.
pub fn exists(path: &Path) -> bool {
    MemberPath::of(path).is_some_and(|member| member.read().is_ok())
}

fn read_in(bytes: &[u8], name: &str) -> Result<Vec<u8>, Error> {
    let (archive, _) = Archive::read(bytes)?;
    let (outer, rest) = first_step(&archive, name);
    let data = archive.get(outer)?;
    match rest {
        Some(rest) => read_in(data, rest).map_err(|error| match error {
            Error::NoArchive => Error::IsFile(outer.to_owned()),
            Error::NoMember(_) => Error::NoMember(name.to_owned()),
            other => other,
        }),
        None => Ok(data.to_vec()),
    }
}

/// The member that a name starts with, and the rest if it goes on into that member.
fn first_step<'n>(archive: &Archive, name: &'n str) -> (&'n str, Option<&'n str>) {
    let slashes = name.rmatch_indices('/');
    let splits = slashes.map(|(slash, _)| (&name[..slash], Some(&name[slash + 1..])));
    let mut steps = std::iter::once((name, None)).chain(splits);
    let found = steps.find(|(outer, _)| archive.get(outer).is_ok());
    found.unwrap_or((name, None))
}
