//! What a row's words say of its field.

use super::yaml;
use crate::datatype::Kind;
use crate::rows::Entry;
use crate::{cells, naming};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Known,
    Unknown,
    Padding,
}

pub fn wanted_id(entry: &Entry, is_constant: bool) -> String {
    match naming::leading_id(&entry.description) {
        _ if !cells::is_blank(&entry.name) => naming::snake_case(&entry.name),
        Some((id, _)) => id.to_owned(),
        None if is_constant => "magic".to_owned(),
        None => naming::gist(&entry.description),
    }
}

pub fn meaning(entry: &Entry) -> Meaning {
    let gist = naming::gist(entry.words());
    let has_id = naming::leading_id(entry.words()).is_some();
    let first = gist
        .split('_')
        .next()
        .filter(|_| !has_id)
        .unwrap_or_default();
    let ty = entry.ty.name.to_lowercase();
    if ty.contains("unknown")
        || matches!(first, "unknown" | "unk")
        || cells::is_blank(entry.words())
    {
        Meaning::Unknown
    } else if ty.contains("padding") || matches!(first, "padding" | "pad" | "reserved" | "unused") {
        Meaning::Padding
    } else {
        Meaning::Known
    }
}

pub fn is_guess(entry: &Entry) -> bool {
    let words = entry.words().to_lowercase();
    let hedges = [
        "possibly", "probably", "likely", "maybe", "perhaps", "seems",
    ];
    hedges.iter().any(|hedge| words.starts_with(hedge))
        || words[naming::first_clause(&words).trim_end_matches('?').len()..].starts_with('?')
}

/// Whether a row ends with "always 0" or "always 00 00".
pub fn is_usually_zero(entry: &Entry) -> bool {
    let text = entry.description.to_lowercase().replace("0x", "");
    let value = text.rsplit_once("always ").map(|(_, value)| value);
    value.is_some_and(|value| value.starts_with('0') && value.chars().all(|c| "0 .?)".contains(c)))
}

/// The `contents` of a field that the page says is always the same letters, or of a magic in hex.
pub fn magic(entry: &Entry, size: u64) -> Option<String> {
    let text = format!("{} {}", entry.name, entry.description).replace(['“', '”'], "\"");
    let says = |word: &str| text.to_lowercase().contains(word);
    let is_magic = says("magic") || says("signature");
    let after_always = text
        .split_once("lways ")
        .map(|(_, after)| after.replace('`', ""));
    let is_letters =
        |it: &&str| it.len() as u64 == size && size > 1 && it.bytes().all(|c| c.is_ascii_graphic());
    let letters = match text.split('"').collect::<Vec<_>>()[..] {
        [before, quoted, _] if is_magic || before.trim().is_empty() || says("always") => {
            Some(quoted)
        }
        // Italics, which are gone by now, often stand for the quotes.
        [_] if is_magic => after_always
            .as_deref()
            .and_then(|after| after.split([' ', '.']).next()),
        _ => None,
    };
    let is_word = |it: &&str| {
        text.contains('"') || !it.contains(char::is_lowercase) && it.contains(char::is_uppercase)
    };
    if let Some(letters) = letters.filter(is_letters).filter(is_word) {
        return Some(yaml::text(letters));
    }
    let hex = after_always.filter(|_| is_magic)?;
    let is_pair = |word: &&str| word.len() == 2 && word.bytes().all(|c| c.is_ascii_hexdigit());
    let pairs: Vec<&str> = hex.split([' ', '.']).take_while(is_pair).collect();
    (size > 1 && pairs.len() as u64 == size)
        .then(|| format!("[0x{}]", pairs.join(", 0x").to_lowercase()))
}

/// The encoding of a field that its type, or the start of its description, calls text.
pub fn encoding(entry: &Entry) -> Option<&'static str> {
    let is_text = entry.ty.kind == Kind::Text;
    let sentence = entry.description.split(". ").next().filter(|_| !is_text);
    let words = format!(
        "{} {}",
        entry.ty.name,
        sentence.unwrap_or(&entry.description)
    );
    let words = words.to_lowercase().replace(['-', '_', ' '], "");
    let says = |any: &[&str]| any.iter().any(|word| words.contains(word));
    let name = if says(&["utf16le"]) || says(&["utf16"]) && says(&["little"]) {
        "UTF-16LE"
    } else if says(&["utf16be"]) || says(&["utf16"]) && says(&["bigendian"]) {
        "UTF-16BE"
    } else if says(&["utf16", "wchar", "wstring", "char16"]) {
        "UTF-16"
    } else if says(&["utf8"]) {
        "UTF-8"
    } else if says(&["shiftjis"]) {
        "Shift_JIS"
    } else {
        (is_text || says(&["ascii"])).then_some("ASCII")?
    };
    (is_text || entry.ty.name.is_empty()).then_some(name)
}
