//! SARC: one list of members, which the game finds by the hashes of their names.

use kartspec_formats::runtime::prelude::hash;
use kartspec_formats::sarc::{Archive, Entry};

use super::{Error, Member, check_new_name, plain};

/// What each earlier name with the same hash adds to an entry's name word.
const COLLISION_STEP: i64 = 1 << 24;

pub(super) fn members(archive: &Archive) -> Vec<Member<'_>> {
    let entries = archive.entries.iter();
    entries
        .map(|entry| Member {
            name: listed_name(entry),
            data: &entry.data,
        })
        .collect()
}

pub(super) fn get<'a>(archive: &'a Archive, name: &str) -> Result<&'a [u8], Error> {
    Ok(&archive.entries[find(archive, name)?].data)
}

pub(super) fn put(archive: &mut Archive, name: &str, data: Vec<u8>) -> Result<(), Error> {
    if let Ok(index) = find(archive, name) {
        archive.entries[index].data = data;
        return Ok(());
    }
    // Some games start their names with a slash.
    check_new_name(name.strip_prefix('/').unwrap_or(name))?;
    let entries = &archive.entries;
    let may_be_nameless = entries.is_empty() || entries.iter().any(|entry| entry.name.is_none());
    let given_hash = spelt_hash(name).filter(|_| may_be_nameless);
    let hash = given_hash.unwrap_or_else(|| hash_of(archive, name));
    archive.entries.push(Entry {
        hash,
        name: given_hash.is_none().then(|| name.into()),
        data,
        ..Entry::default()
    });
    count_collisions(archive, hash);
    Ok(())
}

pub(super) fn remove(archive: &mut Archive, name: &str) -> Result<(), Error> {
    let index = find(archive, name)?;
    let removed = archive.entries.remove(index);
    count_collisions(archive, removed.hash);
    Ok(())
}

fn listed_name(entry: &Entry) -> String {
    match &entry.name {
        Some(name) => plain(name.as_str()),
        None => format!("{:08x}", entry.hash),
    }
}

fn find(archive: &Archive, name: &str) -> Result<usize, Error> {
    let entries = || archive.entries.iter();
    let nameless = |hash| entries().position(|entry| entry.name.is_none() && entry.hash == hash);
    entries()
        .position(|entry| entry.name.is_some() && listed_name(entry) == name)
        .or_else(|| nameless(spelt_hash(name)?))
        .or_else(|| nameless(hash_of(archive, name)))
        .ok_or_else(|| Error::NoMember(name.to_owned()))
}

/// The hash that a name of eight hex digits stands for.
fn spelt_hash(name: &str) -> Option<u32> {
    let is_hash = name.len() == 8 && name.bytes().all(|byte| byte.is_ascii_hexdigit());
    u32::from_str_radix(name, 16).ok().filter(|_| is_hash)
}

fn hash_of(archive: &Archive, name: &str) -> u32 {
    hash(name.as_bytes(), archive.hash_multiplier.into())
}

/// Numbers the names that have this hash.
fn count_collisions(archive: &mut Archive, hash: u32) {
    let entries = archive.entries.iter_mut();
    let colliding = entries.filter(|entry| entry.hash == hash && entry.name.is_some());
    for (earlier, entry) in (0..).zip(colliding) {
        entry.name_word_excess = earlier * COLLISION_STEP;
    }
}
