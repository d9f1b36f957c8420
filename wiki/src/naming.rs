//! Making ids from a page's words.

use std::collections::{BTreeMap, BTreeSet};

const MOST_WORDS: usize = 5;
const SKIPPED: &[&str] = &[
    "a", "an", "the", "field", "possibly", "probably", "likely", "maybe", "perhaps",
];
/// A name ends before these, where the sentence goes on to explain.
const ENDINGS: &[&str] = &[
    "that",
    "which",
    "used",
    "in",
    "over",
    "following",
    "is",
    "are",
    "if",
    "or",
    "when",
    "with",
    "at",
    "as",
];
const LINKS: &[&str] = &["of", "to", "for", "and", "from", "by", "all"];
/// What expressions and `type` already use.
const RESERVED: &[&str] = &[
    "and",
    "or",
    "not",
    "true",
    "false",
    "str",
    "strz",
    "fourcc",
    "bool",
    "bytes",
    "io",
    "sizeof",
    "bitsizeof",
];

/// A description up to its first stop, comma or the like.
pub fn first_clause(text: &str) -> &str {
    let ends = [". ", "; ", ", ", ": ", " (", " - ", " – ", " — ", "? "];
    let end = ends.iter().filter_map(|end| text.find(end)).min();
    &text[..end.unwrap_or(text.len())]
}

/// The id at the start of "`lap_count`: How many…", and the rest.
pub fn leading_id(text: &str) -> Option<(&str, &str)> {
    let (id, rest) = text.strip_prefix('`')?.split_once('`')?;
    let rest = if rest.is_empty() {
        rest
    } else {
        rest.strip_prefix(": ")?
    };
    (snake_case(id) == id).then_some((id, rest))
}

/// All of a name's words: `lapCount` and `Lap count` are `lap_count`.
pub fn snake_case(text: &str) -> String {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in text.replace("'s", "").replace("’s", "").chars() {
        if previous.is_ascii_lowercase() && c.is_ascii_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if c.is_ascii_alphanumeric() {
            c.to_ascii_lowercase()
        } else {
            ' '
        });
        previous = c;
    }
    spaced.split_whitespace().collect::<Vec<_>>().join("_")
}

/// The few words that name what a description is about.
pub fn gist(description: &str) -> String {
    let all = snake_case(first_clause(description));
    if let Some(counted) = all.strip_prefix("how_many_") {
        return format!("number_of_{}", counted.split('_').next().unwrap_or(counted));
    }
    let words = all
        .split('_')
        .filter(|word| !SKIPPED.contains(word))
        .enumerate();
    let words = words.take_while(|(index, word)| *index == 0 || !ENDINGS.contains(word));
    let mut words: Vec<&str> = words.map(|(_, word)| word).take(MOST_WORDS).collect();
    while words.pop_if(|word| LINKS.contains(word)).is_some() {}
    words.join("_")
}

/// The ids of one scope.
#[derive(Default)]
pub struct Ids {
    taken: BTreeSet<String>,
    /// How often each was wanted.
    wanted: BTreeMap<String, usize>,
}

impl Ids {
    /// The same as [`claim`](Self::claim), but never like a built-in type: a few letters and a width, as in `u4`.
    pub fn claim_type(&mut self, wanted: &str, noun: &str) -> String {
        let letters = wanted.find(|c: char| c.is_ascii_digit());
        if matches!(letters, Some(1..=3)) && !wanted.contains('_') {
            return self.claim(&format!("{noun}_{wanted}"), noun);
        }
        self.claim(wanted, noun)
    }

    /// A valid id like `wanted` that is not yet taken. `noun` stands in for, or before, what cannot be one.
    pub fn claim(&mut self, wanted: &str, noun: &str) -> String {
        let is_valid =
            wanted.starts_with(|c: char| c.is_ascii_lowercase()) && !RESERVED.contains(&wanted);
        let stem = match wanted {
            "" => noun.to_owned(),
            _ if is_valid => wanted.to_owned(),
            _ => format!("{noun}_{wanted}"),
        };
        let count = self.wanted.entry(stem.clone()).or_default();
        loop {
            *count += 1;
            let id = if *count == 1 {
                stem.clone()
            } else {
                format!("{stem}_{count}")
            };
            if self.taken.insert(id.clone()) {
                return id;
            }
        }
    }
}
