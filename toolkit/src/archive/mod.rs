//! The members of U8 and SARC archives, bare or in Yaz0.
//!
//! A member's name has `/` between its folders, and no leading `./`. One that has no name goes by its hash, as eight hex
//! digits.

mod flat;
mod tree;

use kartspec_formats::runtime::{self, Finding};
use kartspec_formats::sarc::{self, Sarc};
use kartspec_formats::u8_archive::{self, U8Archive};

/// An archive of either kind. What an edit does not touch is written back as it was read.
#[derive(Clone, Debug)]
pub struct Archive(Kind);

#[derive(Clone, Debug)]
enum Kind {
    U8(U8Archive),
    Sarc(Sarc),
}

/// A file in an archive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member<'a> {
    /// Its name. This is a stranger's text, and not safe as a path.
    pub name: String,
    /// Its bytes.
    pub data: &'a [u8],
}

/// Why an archive cannot be read or changed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file is something else.
    #[error("it is not a U8 or SARC archive")]
    NoArchive,
    /// It is damaged.
    #[error(transparent)]
    Damaged(#[from] runtime::Error),
    /// A name is longer than any game would take.
    #[error("a name with its folders is longer than the limit of {MAX_NAME_SIZE} bytes")]
    NameTooLong,
    /// Nothing has this name.
    #[error("it has no member {0:?}")]
    NoMember(String),
    /// A new member cannot have this name.
    #[error(
        "{0:?} is no name for a member: a part of it is empty, `.` or `..`, or has a control character"
    )]
    BadName(String),
    /// A folder is where a file is wanted.
    #[error("{0:?} is a folder, not a member")]
    IsFolder(String),
    /// A file is where a folder is wanted.
    #[error("{0:?} is a member, not a folder")]
    IsFile(String),
}

/// Without a limit, folders within folders would give names that together are far larger than their archive.
const MAX_NAME_SIZE: usize = 1024;

impl Archive {
    /// Reads an archive leniently, and says what it went past.
    pub fn read(bytes: &[u8]) -> Result<(Self, Vec<Finding>), Error> {
        if u8_archive::FORMAT.recognises(bytes) == Some(true) {
            let (file, findings) = U8Archive::from_bytes_lenient(bytes)?;
            tree::check_name_sizes(&file.archive)?;
            Ok((Self(Kind::U8(file)), findings))
        } else if sarc::FORMAT.recognises(bytes) == Some(true) {
            let (file, findings) = Sarc::from_bytes_lenient(bytes)?;
            Ok((Self(Kind::Sarc(file)), findings))
        } else {
            Err(Error::NoArchive)
        }
    }

    /// Its members, in the order of its table.
    pub fn members(&self) -> Vec<Member<'_>> {
        match &self.0 {
            Kind::U8(file) => tree::members(&file.archive),
            Kind::Sarc(file) => flat::members(&file.archive),
        }
    }

    /// A member's bytes. A nameless one is also found by its true name, and in U8 letter case need not match.
    pub fn get(&self, name: &str) -> Result<&[u8], Error> {
        let name = plain(name);
        match &self.0 {
            Kind::U8(file) => tree::get(&file.archive, &name),
            Kind::Sarc(file) => flat::get(&file.archive, &name),
        }
    }

    /// Replaces the member that [`get`](Self::get) finds, or else adds one, with any folders that it needs.
    pub fn put(&mut self, name: &str, data: Vec<u8>) -> Result<(), Error> {
        let name = plain(name);
        match &mut self.0 {
            Kind::U8(file) => tree::put(&mut file.archive, &name, data),
            Kind::Sarc(file) => flat::put(&mut file.archive, &name, data),
        }
    }

    /// Removes the member that [`get`](Self::get) finds. Its folder stays.
    pub fn remove(&mut self, name: &str) -> Result<(), Error> {
        let name = plain(name);
        match &mut self.0 {
            Kind::U8(file) => tree::remove(&mut file.archive, &name),
            Kind::Sarc(file) => flat::remove(&mut file.archive, &name),
        }
    }

    /// The file, packed if it was.
    pub fn to_bytes(&self) -> runtime::Result<Vec<u8>> {
        match &self.0 {
            Kind::U8(file) => file.to_bytes(),
            Kind::Sarc(file) => file.to_bytes(),
        }
    }
}

/// A name as it is listed, from one as it is typed or stored.
fn plain(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches("./").to_owned()
}

fn check_new_name(name: &str) -> Result<(), Error> {
    let is_bad = |part: &str| matches!(part, "" | "." | "..") || part.contains(char::is_control);
    if name.split('/').any(is_bad) {
        return Err(Error::BadName(name.to_owned()));
    }
    // Room is left for the folder `.`, and for the slash that is counted after each part.
    if name.len() + ".//".len() > MAX_NAME_SIZE {
        return Err(Error::NameTooLong);
    }
    Ok(())
}
