//! What a row's words say of its field.

use crate::datatype::Kind;
use crate::page::Endian;
use crate::rows::Entry;
use crate::{cells, listing, naming};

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
        None if let Some((_, rest)) = leading_symbol(&entry.description) => naming::gist(rest),
        None => naming::gist(&entry.description),
    }
}

pub fn meaning(entry: &Entry) -> Meaning {
    let ty = entry.ty.name.to_lowercase();
    match meaning_of_words(entry.words()) {
        _ if ty.contains("unknown") => Meaning::Unknown,
        Meaning::Known if ty.contains("padding") => Meaning::Padding,
        meaning => meaning,
    }
}

pub fn meaning_of_words(text: &str) -> Meaning {
    let gist = naming::gist(text);
    let mut words = gist.split('_');
    let first = words
        .next()
        .unwrap_or_default()
        .trim_end_matches(|c: char| c.is_ascii_digit());
    // "Padding length" is no padding.
    let is_measure = matches!(words.next(), Some("size" | "length" | "count"));
    match first {
        _ if cells::is_blank(text) => Meaning::Unknown,
        _ if naming::leading_id(text).is_some() => Meaning::Known,
        "unknown" | "unk" => Meaning::Unknown,
        "padding" | "pad" | "reserved" | "unused" | "zeroed" | "zeros" | "zeroes" | "filler"
            if !is_measure =>
        {
            Meaning::Padding
        }
        _ if gist == "zero" => Meaning::Padding,
        _ => Meaning::Known,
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

/// The letter by which later rows name this one: the N of "N = how many…" or of "Number of rows (N)".
pub fn symbol(entry: &Entry) -> Option<&str> {
    // A later sentence may speak of another row's letter.
    let text = entry.description.split(". ").next()?;
    let in_brackets = text
        .split('(')
        .skip(1)
        .filter_map(|rest| Some(rest.split_once(')')?.0));
    let after_sign = text
        .split('=')
        .skip(1)
        .filter_map(|rest| rest.split(['.', ',']).next());
    let candidates = leading_symbol(text)
        .map(|(symbol, _)| symbol)
        .into_iter()
        .chain(in_brackets)
        .chain(after_sign);
    candidates
        .map(|word| word.trim_matches([' ', '=', '`', '*']))
        .find(|word| is_symbol(word))
}

/// "N = how many…" or "N: how many…", as the letter and the rest.
fn leading_symbol(text: &str) -> Option<(&str, &str)> {
    let (symbol, rest) = text.split_once(['=', ':', ','])?;
    let symbol = symbol.trim_matches([' ', '`', '*']);
    let rest = rest.trim_start_matches('=');
    // In "X, in metres" the letter is all that names the field.
    let is_defined =
        text.contains('=') || says_any(rest, &["number", "count", "many", "length", "size"]);
    (is_symbol(symbol) && is_defined).then_some((symbol, rest.trim()))
}

/// `n`, `N`, `N2` or `N_ROWS`.
fn is_symbol(word: &str) -> bool {
    let is_plain = word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_capitals = !word.contains(char::is_lowercase) && (word.len() == 2 || word.contains('_'));
    is_plain && (word.len() == 1 || is_capitals)
}

fn says_any(text: &str, words: &[&str]) -> bool {
    naming::snake_case(text)
        .split('_')
        .any(|word| words.contains(&word))
}

/// Whether a row says that its text ends at a zero byte.
pub fn is_terminated(entry: &Entry) -> bool {
    let words = format!(
        "{} {} {}",
        entry.ty.name, entry.size_text, entry.description
    )
    .to_lowercase();
    let words = words.replace(['-', ' '], "");
    [
        "nullterminated",
        "nulterminated",
        "zeroterminated",
        "0terminated",
        "cstring",
    ]
    .iter()
    .any(|it| words.contains(it))
}

/// The byte order that a row gives for itself.
pub fn order(entry: &Entry) -> Option<Endian> {
    let mut named = Endian::named_in(&entry.description);
    let words = || entry.description.split(|c: char| !c.is_alphanumeric());
    let is_abbreviated = |order: &Endian| words().any(|word| word == order.suffix().to_uppercase());
    named.extend(
        [Endian::Big, Endian::Little]
            .into_iter()
            .filter(is_abbreviated),
    );
    named.dedup();
    entry.ty.order.or(named.pop().filter(|_| named.is_empty()))
}

/// The kind of a row's type, or where it has none the kind that its first words give.
pub fn kind(entry: &Entry) -> Kind {
    let clause = naming::first_clause(&entry.description);
    match entry.ty.kind {
        _ if !cells::is_blank(&entry.ty.name) => entry.ty.kind,
        _ if says_any(clause, &["float"]) && !says_any(clause, &["offset", "count", "number"]) => {
            Kind::Float
        }
        _ if says_any(clause, &["signed"]) => Kind::Signed,
        kind => kind,
    }
}

/// Whether a row without a type is a number that tells of text, as "Length of the UTF-8 name" is.
fn is_about_text(entry: &Entry) -> bool {
    let numbers = [
        "length", "size", "offset", "pointer", "count", "number", "coding", "encoding", "flag",
    ];
    let is_small = entry.bits().is_some_and(|bits| bits <= 64);
    let is_number = is_small && says_any(naming::first_clause(entry.words()), &numbers);
    is_number || entry.bits() == Some(8) || !listing::values(&entry.description).is_empty()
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
        (is_text || says(&["ascii"]) || is_terminated(entry)).then_some("ASCII")?
    };
    (is_text || entry.ty.name.is_empty() && !is_about_text(entry)).then_some(name)
}
