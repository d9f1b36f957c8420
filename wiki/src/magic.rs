//! The constant that a row gives for its field, such as `Always "RIFF"`.

use crate::listing;
use crate::page::Endian;
use crate::rows::Entry;

/// Words with which a row says that its field never changes.
const CONSTANT: &[&str] = &["always", "must be"];
const MAGIC: &[&str] = &["magic", "signature", "identifier", "fourcc"];
/// Words with which it says that there are others.
const EXAMPLE: &[&str] = &[
    "e.g",
    "such as",
    "example",
    "usually",
    "typically",
    "default",
];
/// Capitals that are rather terms than magics.
const TERMS: &[&str] = &[
    "ASCII", "ANSI", "BOM", "CRC", "NUL", "NULL", "UTF", "UTF8", "GUID", "UUID",
];

/// The `size` bytes that the field always has. `order` is that in which a number stands for them.
pub fn of(entry: &Entry, size: u64, order: Endian) -> Option<Vec<u8>> {
    let text = format!("{} {}", entry.name, entry.description);
    let text = text.replace(['“', '”'], "\"").replace(['‘', '’'], "'");
    let claim = Claim {
        text: text.trim(),
        size: usize::try_from(size).ok()?,
    };
    if size < 2 || claim.says(EXAMPLE) || !listing::values(&entry.description).is_empty() {
        return None;
    }
    let mut readings = [
        claim.quoted(),
        claim.capitals(),
        claim.pairs(),
        claim.numbers(order),
    ]
    .into_iter();
    let mut candidates = readings.find(|candidates| !candidates.is_empty())?;
    candidates.dedup();
    // Of several, none is the only one.
    candidates.pop().filter(|_| candidates.is_empty())
}

struct Claim<'a> {
    text: &'a str,
    size: usize,
}

impl Claim<'_> {
    fn says(&self, words: &[&str]) -> bool {
        let text = self.text.to_lowercase();
        words.iter().any(|word| text.contains(word))
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        let words = self
            .text
            .split(|c: char| c.is_whitespace() || "()[],.;:=`\"".contains(c));
        words.filter(|word| !word.is_empty())
    }

    /// Whether nothing but its number comes before `letters`.
    fn starts_with(&self, letters: &str) -> bool {
        let before = self.text.split(letters).next().unwrap_or_default();
        before
            .split(|c: char| !c.is_alphanumeric())
            .all(|word| word.is_empty() || word.starts_with("0x"))
    }

    /// `"RIFF"`, `'RIFF'` or `"AB\0\0"`.
    fn quoted(&self) -> Vec<Vec<u8>> {
        let is_constant = self.says(MAGIC) || self.says(CONSTANT);
        let quotes = ['"', '\'']
            .into_iter()
            .flat_map(|mark| self.text.split(mark).skip(1).step_by(2));
        let quotes: Vec<&str> = quotes
            .filter(|it| unescaped(it).is_some_and(|it| it.len() == self.size))
            .collect();
        if !is_constant && !quotes.first().is_some_and(|first| self.starts_with(first)) {
            return Vec::new();
        }
        quotes.into_iter().filter_map(unescaped).collect()
    }

    /// `Always RIFF` or `RIFF in ASCII`: italics, which are gone by now, often stand for the quotes.
    fn capitals(&self) -> Vec<Vec<u8>> {
        let is_before_ascii = |word: &str| {
            self.text
                .replace('`', "")
                .contains(&format!("{word} in ASCII"))
        };
        let is_capitals =
            |word: &str| word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
        let follows = |word: &str| {
            let leads = ["lways", "be", "agic", "agic:", "ignature", "ignature:"];
            let text = self.text.replace(['`', '(', '='], "").replace("  ", " ");
            leads
                .iter()
                .any(|lead| text.contains(&format!("{lead} {word}")))
        };
        let is_given = |word: &&str| match (self.says(MAGIC), is_before_ascii(word)) {
            (true, true) => follows(word) || word.chars().skip(1).any(|c| !c.is_lowercase()),
            (true, false) => {
                (follows(word) || self.says_magic() && self.text.contains(&format!("({word})")))
                    && is_capitals(word)
            }
            (false, true) => self.starts_with(word) && is_capitals(word),
            (false, false) => false,
        };
        let words = self
            .words()
            .filter(|word| !TERMS.contains(word) && !word.starts_with("0x"));
        let is_choice = self.says(&[" or "]);
        let given = words.filter(is_given).filter_map(unescaped);
        given
            .filter(|bytes| bytes.len() == self.size && !is_choice)
            .collect()
    }

    /// `00 03 A0`.
    fn pairs(&self) -> Vec<Vec<u8>> {
        let byte = |word: &str| {
            let digits = word.trim_start_matches("0x");
            u8::from_str_radix(digits, 16)
                .ok()
                .filter(|_| digits.len() == 2)
        };
        let bytes: Vec<Option<u8>> = self.words().map(byte).collect();
        let runs = bytes
            .split(Option::is_none)
            .filter(|run| run.len() == self.size && self.says_magic());
        runs.map(|run| run.iter().flatten().copied().collect())
            .collect()
    }

    /// `0x55AA382D`, with all its digits. Of a little-endian one, pages give the number as often as the bytes.
    fn numbers(&self, order: Endian) -> Vec<Vec<u8>> {
        let bytes = |word: &str| {
            let digits = word
                .strip_prefix("0x")
                .filter(|it| it.len() / 2 == self.size)?;
            let number = u64::from_str_radix(digits, 16).ok()?;
            Some(number.to_be_bytes()[8_usize.checked_sub(self.size)?..].to_vec())
        };
        let words = self
            .words()
            .filter(|_| self.says_magic() && order == Endian::Big);
        words.filter_map(bytes).collect()
    }

    /// An identifier that is a number is seldom a constant.
    fn says_magic(&self) -> bool {
        self.says(&["magic", "signature"])
    }
}

/// ASCII, in which `\0` and `\x20` are bytes.
fn unescaped(text: &str) -> Option<Vec<u8>> {
    let mut pieces = text.split('\\');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (byte, rest) = match piece.split_at_checked(1)? {
            ("0", rest) => (0, rest),
            ("n", rest) => (b'\n', rest),
            ("r", rest) => (b'\r', rest),
            ("x", rest) => (u8::from_str_radix(rest.get(..2)?, 16).ok()?, &rest[2..]),
            _ => return None,
        };
        bytes.push(byte);
        bytes.extend(rest.bytes());
    }
    text.is_ascii().then_some(bytes)
}
