//! Changes a spec by whole keys and names, which gets past the YAML parser and into the compiler.

use std::ops::Range;
use std::sync::LazyLock;

use fastrand::Rng;

/// Each `key: value` of the language's tests, which between them use all of its keys.
static KNOWN_ENTRIES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/language/specs");
    let files = std::fs::read_dir(folder).expect("the tests are there");
    let specs = files.filter_map(|file| std::fs::read_to_string(file.ok()?.path()).ok());
    let mut known = Vec::new();
    for spec in specs {
        known.extend(entries(&spec).map(|entry| spec[entry].to_owned()));
    }
    known.sort_unstable();
    known.dedup();
    known
});

/// The input with one change to its spec. What follows a NUL is a file, and stays.
pub fn changed(input: &[u8], seed: u32) -> Option<Vec<u8>> {
    let text = input.split(|&byte| byte == 0).next()?;
    let spec = str::from_utf8(text).ok()?;
    let (place, replacement) = edit(spec, &mut Rng::with_seed(seed.into()))?;
    let mut changed = input.to_vec();
    changed.splice(place, replacement.bytes());
    Some(changed)
}

fn edit(spec: &str, rng: &mut Rng) -> Option<(Range<usize>, String)> {
    let entry = any(entries(spec), rng)?;
    let known = rng.choice(&*KNOWN_ENTRIES)?.clone();
    let own = spec[any(entries(spec), rng)?].to_owned();
    let other = if rng.bool() { known } else { own };
    Some(match rng.u8(0..4) {
        0 => (entry.start..entry.start, format!("{other}, ")),
        1 => (entry, other),
        _ => {
            let word = &spec[any(words(spec), rng)?];
            (any(words(spec), rng)?, word.to_owned())
        }
    })
}

fn any(places: impl Iterator<Item = Range<usize>>, rng: &mut Rng) -> Option<Range<usize>> {
    rng.choice(places.collect::<Vec<_>>())
}

/// Where each `key: value` between braces is, with all that its value holds.
fn entries(spec: &str) -> impl Iterator<Item = Range<usize>> {
    let starts = spec.match_indices(['{', ',']).map(|(at, _)| at + 1);
    starts
        .filter_map(|start| Some(start..start + entry_length(&spec[start..])?))
        .filter(|entry| spec[entry.clone()].contains(": "))
}

fn entry_length(rest: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, byte) in rest.bytes().enumerate() {
        match byte {
            b'\n' => return None,
            b',' | b'}' if depth == 0 => return Some(at),
            b'{' | b'[' | b'(' => depth += 1,
            b'}' | b']' | b')' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// Where each name and number is, but for keys.
fn words(spec: &str) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    spec.match_indices(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .filter_map(move |(end, separator)| {
            let start = std::mem::replace(&mut next, end + separator.len());
            (start < end && separator != ":" && separator != "-").then_some(start..end)
        })
}
