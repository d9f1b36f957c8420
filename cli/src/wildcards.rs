//! Expanding `*` and `?`, which Windows' shells leave to the program.
//!
//! Only the paths of inputs are expanded, since a star also has a meaning in a field's path and in a value.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Component, Path, PathBuf};

use crate::{input, member};

/// The arguments, with each pattern that stands for an input replaced by its matches.
///
/// A pattern that matches nothing stays, and fails as a missing file does.
pub fn expand(command: &clap::Command, arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut expanded = Vec::new();
    for argument in arguments {
        let path = Path::new(&argument);
        let is_wanted =
            is_pattern(path) && !path.exists() && is_input(command, &expanded, &argument);
        let matches = if is_wanted { find(path) } else { Vec::new() };
        if matches.is_empty() {
            expanded.push(argument);
        }
        expanded.extend(matches.into_iter().map(as_argument));
    }
    expanded
}

/// Whether a path has a wildcard. The `?` of Windows' prefix `\\?\` is none.
pub fn is_pattern(path: &Path) -> bool {
    path.components().any(|part| pattern_in(part).is_some())
}

fn pattern_in(part: Component<'_>) -> Option<&str> {
    match part {
        Component::Normal(name) => name.to_str().filter(|name| name.contains(['*', '?'])),
        _ => None,
    }
}

/// Whether `argument` would be one more input, after those `before` it.
fn is_input(command: &clap::Command, before: &[OsString], argument: &OsString) -> bool {
    let count_inputs = |last: Option<&OsString>| {
        let lenient = command.clone().ignore_errors(true);
        let parsed = lenient.try_get_matches_from(before.iter().chain(last));
        parsed.map_or(0, |parsed| input::paths_among(&parsed).count())
    };
    count_inputs(Some(argument)) > count_inputs(None)
}

/// A file's name must not pass for an option.
fn as_argument(path: PathBuf) -> OsString {
    match path.as_os_str().as_encoded_bytes() {
        [b'-', ..] => Path::new(".").join(path).into(),
        _ => path.into(),
    }
}

/// The files, folders and archives' members that match, in order of their names.
fn find(pattern: &Path) -> Vec<PathBuf> {
    let mut paths = vec![PathBuf::new()];
    for part in pattern.components() {
        let go_on = |path: &PathBuf| match pattern_in(part) {
            Some(pattern) => find_in(path, pattern),
            None => vec![path.join(part)],
        };
        paths = paths.iter().flat_map(go_on).collect();
    }
    paths.retain(|path| path.exists() || member::exists(path));
    paths.sort();
    paths
}

fn find_in(folder: &Path, pattern: &str) -> Vec<PathBuf> {
    // The empty path cannot be listed as it is.
    let Ok(entries) = fs::read_dir(Path::new(".").join(folder)) else {
        return Vec::new();
    };
    let names = entries.flatten().map(|entry| entry.file_name());
    names
        .filter(|name| matches(pattern, name))
        .map(|name| folder.join(name))
        .collect()
}

/// As in a Unix shell, no wildcard stands for a leading dot. That leaves out the `._` files of macOS.
fn matches(pattern: &str, name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    let is_hidden = name.starts_with('.') && !pattern.starts_with('.');
    !is_hidden && fits(&letters(pattern), &letters(&name))
}

/// Letter case does not count on Windows.
fn letters(text: &str) -> Vec<char> {
    match cfg!(windows) {
        true => text.chars().flat_map(char::to_lowercase).collect(),
        false => text.chars().collect(),
    }
}

fn fits(pattern: &[char], name: &[char]) -> bool {
    // Whether the pattern so far fits the name's first 0, 1, 2… letters.
    let mut fits_first = vec![false; name.len() + 1];
    fits_first[0] = true;
    for &wanted in pattern {
        let before = fits_first.clone();
        fits_first[0] &= wanted == '*';
        for (index, &letter) in name.iter().enumerate() {
            fits_first[index + 1] = match wanted {
                '*' => before[index + 1] || fits_first[index],
                '?' => before[index],
                _ => before[index] && wanted == letter,
            };
        }
    }
    fits_first[name.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_match_and_names_that_do_not() {
        for (pattern, name, expected) in [
            ("*.rkg", "a.rkg", true),
            ("*.rkg", "a.rkg.rkg", true),
            ("*.rkg", "a.rkg.bak", false),
            ("*.rkg", "._a.rkg", false),
            (".*", "._a.rkg", true),
            ("*.rkg", "A.RKG", cfg!(windows)),
            ("a*b*", "ab", true),
            ("a*a", "a", false),
            ("?.rkg", "マ.rkg", true),
            ("?.rkg", "ab.rkg", false),
            ("a?", "a", false),
            ("[CTGP]*", "[CTGP] 1.rkg", true),
            ("[CTGP]*", "C.rkg", false),
        ] {
            assert_eq!(
                matches(pattern, name.as_ref()),
                expected,
                "{pattern} {name}"
            );
        }
    }
}
