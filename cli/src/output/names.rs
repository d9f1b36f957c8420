//! File names for things that a stranger's file has named.
//!
//! The rules are Windows', on every system, so that a folder can be passed on.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

/// File systems allow 255 bytes in a name. This leaves room for a number.
const MAX_NAME_SIZE: usize = 240;
/// The most names in a path, so that the work stays in proportion to its length.
const MAX_DEPTH: usize = 32;

/// A relative path for each name, which stays within whatever folder it is joined to.
///
/// `/` and `\` part folders, and `_` stands for what is not allowed. No two paths are the same but for letter case, and
/// none is another's folder: such a name gets `-2`, `-3` and so on. Names that are fine as they are have first choice.
pub fn safe_paths(names: &[impl AsRef<str>]) -> Vec<PathBuf> {
    let mut paths: Vec<String> = names.iter().map(|name| safe_path(name.as_ref())).collect();
    let folders = paths.iter().flat_map(|path| folders_of(path));
    let mut taken: HashSet<String> = folders.map(caseless).collect();
    let mut order: Vec<usize> = (0..paths.len()).collect();
    order.sort_by_key(|&index| paths[index] != names[index].as_ref());
    let mut clashing = order;
    clashing.retain(|&index| !taken.insert(caseless(&paths[index])));

    let mut numbers = HashMap::new();
    for index in clashing {
        let number = numbers.entry(caseless(&paths[index])).or_insert(1);
        paths[index] = loop {
            *number += 1;
            let candidate = numbered(&paths[index], *number);
            if taken.insert(caseless(&candidate)) {
                break candidate;
            }
        };
    }
    paths.iter().map(|path| path.split('/').collect()).collect()
}

/// Whether Windows takes a file of this name for a device, as it does `CON` and `nul.txt`.
pub fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name);
    let stem = stem.trim_end_matches(' ').to_ascii_uppercase();
    let is_digit = |letter: char| letter.is_ascii_digit() || "¹²³".contains(letter);
    match stem.strip_suffix(is_digit) {
        Some(port) => matches!(port, "COM" | "LPT"),
        None => matches!(&*stem, "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$"),
    }
}

/// With `/` between its names.
fn safe_path(path: &str) -> String {
    let names: Vec<&str> = path
        .split(['/', '\\'])
        .filter(|name| !matches!(*name, "" | "."))
        .collect();
    let (folders, rest) = names.split_at(names.len().clamp(1, MAX_DEPTH) - 1);
    let folders: String = folders.iter().map(|name| safe_name(name) + "/").collect();
    folders + &safe_name(&rest.join("_"))
}

fn safe_name(name: &str) -> String {
    let name = &name[..name.floor_char_boundary(MAX_NAME_SIZE)];
    // Windows drops dots and spaces at the end. This also sees to `..`.
    let kept = name.trim_end_matches(['.', ' ']);
    // With `~`, a name could be the short one that Windows has given to another file.
    let is_forbidden = |letter: char| letter.is_control() || r#"<>:"|?*~"#.contains(letter);
    let mut safe = kept.replace(is_forbidden, "_") + &"_".repeat(name.len() - kept.len());
    if safe.is_empty() || is_device(&safe) {
        safe.insert(safe.find('.').unwrap_or(safe.len()), '_');
    }
    safe
}

fn folders_of(path: &str) -> impl Iterator<Item = &str> {
    path.match_indices('/').map(|(end, _)| &path[..end])
}

/// Through both cases, since some letters are only the same in one of them.
fn caseless(path: &str) -> String {
    path.to_lowercase().to_uppercase()
}

/// The number goes before the extension.
fn numbered(path: &str, number: usize) -> String {
    let dot = path.rfind('.').filter(|&dot| !path[dot..].contains('/'));
    let (stem, extension) = path.split_at(dot.unwrap_or(path.len()));
    format!("{stem}-{number}{extension}")
}

#[cfg(test)]
mod tests {
    use std::path::{Component, Path};

    use super::*;

    #[track_caller]
    fn assert_paths(names: &[&str], expected: &[&str]) {
        let expected: Vec<&Path> = expected.iter().map(Path::new).collect();
        assert_eq!(safe_paths(names), expected);
    }

    #[test]
    fn a_name_is_changed_only_where_it_must_be() {
        for (name, expected) in [
            ("./effect/コース 1.breff", "effect/コース 1.breff"),
            (".hidden", ".hidden"),
            ("../x", "__/x"),
            ("a/../../x", "a/__/__/x"),
            ("/abs", "abs"),
            ("C:x", "C_x"),
            (r"\\?\C:\x", "_/C_/x"),
            (r"a\b", "a/b"),
            ("a\0\n<>\"|*", "a_______"),
            ("LONGNA~1.TXT", "LONGNA_1.TXT"),
            ("CON.txt", "CON_.txt"),
            ("aux/nul .tar.gz", "aux_/nul _.tar.gz"),
            ("com¹", "com¹_"),
            ("COM10", "COM10"),
            ("console", "console"),
            ("trailing. ", "trailing__"),
            ("", "_"),
            ("/.", "_"),
        ] {
            assert_paths(&[name], &[expected]);
        }
    }

    #[test]
    fn names_that_clash_are_numbered() {
        assert_paths(&["a.x", "A.X", "a-2.x"], &["a.x", "A-3.X", "a-2.x"]);
        assert_paths(&["é", "É"], &["é", "É-2"]);
        assert_paths(&["a?", "a_"], &["a_-2", "a_"]);
        assert_paths(&["a", "A/b"], &["a-2", "A/b"]);
        assert_paths(&["a.d/b", "a.d/b"], &["a.d/b", "a.d/b-2"]);
    }

    #[test]
    fn long_and_deep_names_are_cut() {
        let long = "マ".repeat(100);
        let cut = "マ".repeat(80);
        assert_paths(&[&long, &long], &[&cut, &format!("{cut}-2")]);
        let deep = safe_paths(&["a/".repeat(100_000)]);
        assert_eq!(deep[0].iter().count(), MAX_DEPTH);
    }

    #[test]
    fn any_names_give_safe_paths_of_their_own() {
        let pieces = ["/", "\\", ".", "..", " ", "a", "A", "-2", "_", "C:", "nul"];
        let mut random = fastrand::Rng::with_seed(1);
        let name = |_| -> String {
            let count = random.usize(..6);
            (0..count).filter_map(|_| random.choice(pieces)).collect()
        };
        let names: Vec<String> = (0..5000).map(name).collect();
        let paths = safe_paths(&names);
        let lower_case = |path: &Path| path.to_string_lossy().to_lowercase();
        let files: HashSet<String> = paths.iter().map(|path| lower_case(path)).collect();
        assert_eq!(files.len(), names.len());
        for path in &paths {
            let mut folders = path.ancestors().skip(1);
            assert!(!folders.any(|folder| files.contains(&lower_case(folder))));
            for part in path.components() {
                let name = part.as_os_str().to_str().unwrap();
                assert!(matches!(part, Component::Normal(_)), "{path:?}");
                assert!(!name.contains([':', '\\']), "{path:?}");
                assert!(!name.ends_with(['.', ' ']) && !is_device(name), "{path:?}");
            }
        }
    }
}
