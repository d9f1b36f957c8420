//! Values that a description lists, as in `0 = off, 1 = on` or `0 for red, 1 for blue`.

use std::collections::BTreeSet;

use crate::cells::{self, Radix};

/// What stands between a value and its meaning.
const LINKS: &[&str] = &["=", ":", "-", "–", "for", "if", "means"];
/// A number after one of these is a place, or one of several.
const NOT_BEFORE_VALUE: &[&str] = &[
    "bit", "bits", "byte", "bytes", "offset", "version", "to", "-", "=",
];

/// The values and their meanings, or none unless there are several and they are those of the whole field.
pub fn values(description: &str) -> Vec<(u64, String)> {
    let spaced = description
        .replace('`', "")
        .replace("==", "=")
        .replace('=', " = ")
        .replace(": ", " : ")
        .replace('(', " ( ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    let starts: Vec<(usize, u64)> = (0..words.len())
        .filter_map(|at| Some((at, value_at(&words, at)?)))
        .collect();
    let ends = starts
        .iter()
        .skip(1)
        .map(|&(at, _)| at)
        .chain([words.len()]);
    let value =
        |(&(start, number), end): (&(usize, u64), usize)| (number, meaning(&words[start + 2..end]));
    let values: Vec<(u64, String)> = starts.iter().zip(ends).map(value).collect();

    let numbers: BTreeSet<u64> = values.iter().map(|&(number, _)| number).collect();
    let lower = description.to_lowercase();
    let is_of_bits = ["flags", "mask", "bitfield", "bit field", "bits:"]
        .iter()
        .any(|word| lower.contains(word));
    let lead = &words[..starts.first().map_or(0, |&(at, _)| at)];
    let is_of_one_bit = lead
        .iter()
        .any(|word| matches!(&*word.to_lowercase(), "bit" | "bits" | "nibble"));
    let has_meanings = values.iter().all(|(_, meaning)| !meaning.is_empty());
    if values.len() < 2
        || numbers.len() < values.len()
        || is_of_bits
        || is_of_one_bit
        || !has_meanings
    {
        return Vec::new();
    }
    values
}

fn value_at(words: &[&str], at: usize) -> Option<u64> {
    let before = at
        .checked_sub(1)
        .map(|at| words[at].to_lowercase())
        .unwrap_or_default();
    let is_linked = LINKS.contains(words.get(at + 1)?);
    let is_value = is_linked && !NOT_BEFORE_VALUE.contains(&&*before);
    cells::number(words[at], Radix::Decimal).filter(|_| is_value)
}

/// The words up to where the list goes on, or ends.
fn meaning(words: &[&str]) -> String {
    let text = words.join(" ") + " ";
    let ends = [", ", "; ", ". ", "(", ")"]
        .into_iter()
        .filter_map(|end| text.find(end));
    let text = text[..ends.min().unwrap_or(text.len())].trim();
    text.trim_end_matches(" or")
        .trim_end_matches(" and")
        .trim_end_matches([' ', '/', '-'])
        .to_owned()
}
