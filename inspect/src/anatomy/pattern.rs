//! Picking fields by a glob.

use std::fmt;
use std::str::FromStr;

use kartspec_runtime::Step;

use super::Part;

/// A field path with wildcards, such as `laps[*].seconds` or `header.unknown_*`.
///
/// In a name, `*` is any text and `?` one character. `**` is any number of steps. The start of a path and its indexes may be
/// left out, and a former name will do.
#[derive(Clone, Debug)]
pub struct Pattern {
    text: String,
    segments: Vec<Segment>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Segment {
    Name(String),
    Item(usize),
    AnyItem,
    AnySteps,
}

/// Text that is no [`Pattern`].
#[derive(Debug, thiserror::Error)]
#[error("expected a field path with `*` or `?` for wildcards, such as `laps[*].seconds`")]
#[non_exhaustive]
pub struct BadPattern;

impl FromStr for Pattern {
    type Err = BadPattern;

    fn from_str(text: &str) -> Result<Self, BadPattern> {
        let text = text.trim();
        let dotted = text.replace("[*]", "[]").replace('[', ".[");
        let parts = dotted.strip_prefix('.').unwrap_or(&dotted).split('.');
        let mut segments: Vec<Segment> = parts
            .map(Segment::parse)
            .collect::<Option<_>>()
            .ok_or(BadPattern)?;
        segments.dedup_by(|a, b| *a == Segment::AnySteps && a == b);
        Ok(Self {
            text: text.to_owned(),
            segments,
        })
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Pattern {
    /// Whether it names the last part of `trail`.
    pub(crate) fn matches(&self, trail: &[&Part]) -> bool {
        ends_with(trail, &self.segments)
    }

    /// Whether its start names the last part of `trail`, by a name of its own, and it goes on to a field of that.
    pub(crate) fn goes_through(&self, trail: &[&Part]) -> bool {
        let is_name = |segment: &Segment| matches!(segment, Segment::Name(_));
        let is_through = |(start, rest): (&[Segment], &[Segment])| {
            let is_named = start
                .iter()
                .rfind(|segment| !matches!(segment, Segment::Item(_) | Segment::AnyItem))
                .is_some_and(is_name);
            let is_item_next = matches!(rest[0], Segment::Item(_) | Segment::AnyItem);
            // The items of a list may be left out of a pattern.
            let list = trail
                .split_last()
                .filter(|(last, _)| last.is_item() && start.last().is_some_and(is_name));
            let names_it =
                ends_with(trail, start) || list.is_some_and(|(_, list)| ends_with(list, start));
            is_named && !is_item_next && names_it
        };
        (1..self.segments.len())
            .map(|end| self.segments.split_at(end))
            .any(is_through)
    }

    /// Whether it could name something below the last part of `trail`, where only these `names` occur.
    pub(crate) fn may_match_below(&self, trail: &[&Part], names: &[&str]) -> bool {
        let may_occur = |segment: &Segment| match segment {
            Segment::Name(glob) => names
                .iter()
                .any(|name| fits(glob.as_bytes(), name.as_bytes())),
            _ => true,
        };
        let splits = |end: usize| {
            let (above, below) = self.segments.split_at(end);
            ends_with(trail, above) && below.iter().all(may_occur)
        };
        (0..self.segments.len()).any(splits)
    }

    /// Whether any of `patterns` names the last part of `trail`. With none, all parts are wanted.
    pub(crate) fn picks(patterns: &[Self], trail: &[&Part]) -> bool {
        patterns.is_empty() || patterns.iter().any(|pattern| pattern.matches(trail))
    }

    /// Whether the last part of `trail` is a constant of the spec that none of `patterns` names. It says nothing of a file.
    pub(crate) fn hides(patterns: &[Self], trail: &[&Part]) -> bool {
        let is_fixed = trail.last().is_some_and(|part| part.is_fixed());
        is_fixed && !patterns.iter().any(|pattern| pattern.matches(trail))
    }

    /// How many indexes it gives after the last that it leaves open with `[]`.
    pub(crate) fn final_indexes(&self) -> usize {
        let last = self
            .segments
            .iter()
            .rev()
            .take_while(|segment| **segment != Segment::AnyItem);
        last.filter(|segment| matches!(segment, Segment::Item(_)))
            .count()
    }
}

impl Segment {
    fn parse(text: &str) -> Option<Self> {
        let index = text
            .strip_prefix('[')
            .and_then(|text| text.strip_suffix(']'));
        let is_name = |c: char| c.is_ascii_alphanumeric() || "_*?()".contains(c);
        match (text, index.unwrap_or(text).parse()) {
            ("[]", _) => Some(Self::AnyItem),
            ("**", _) => Some(Self::AnySteps),
            (_, Ok(index)) => Some(Self::Item(index)),
            _ => (!text.is_empty() && text.chars().all(is_name))
                .then(|| Self::Name(text.to_ascii_lowercase())),
        }
    }

    fn matches(&self, part: &Part) -> bool {
        match (self, &part.step) {
            (Self::Name(glob), Step::Field(name)) => {
                let mut names = part.aliases().chain([&**name]);
                names.any(|name| fits(glob.as_bytes(), name.as_bytes()))
            }
            (Self::Name(glob), Step::Item(_)) => glob == "*",
            (Self::Item(wanted), Step::Item(index)) => wanted == index,
            (Self::AnyItem, Step::Item(_)) => true,
            _ => false,
        }
    }
}

fn ends_with(trail: &[&Part], segments: &[Segment]) -> bool {
    match (segments.split_last(), trail.split_last()) {
        (None, _) => true,
        (Some((Segment::AnySteps, before)), _) => {
            (0..=trail.len()).any(|end| ends_with(&trail[..end], before))
        }
        (Some((segment, before)), Some((part, above))) => {
            let may_skip = part.is_item() && matches!(segment, Segment::Name(_));
            segment.matches(part) && ends_with(above, before)
                || may_skip && ends_with(above, segments)
        }
        (Some(_), None) => false,
    }
}

fn fits(glob: &[u8], name: &[u8]) -> bool {
    match (glob, name) {
        ([b'*', b'*', ..], _) => fits(&glob[1..], name),
        ([b'*', rest @ ..], _) => (0..=name.len()).any(|skipped| fits(rest, &name[skipped..])),
        ([wanted, glob @ ..], [found, name @ ..]) => {
            (*wanted == b'?' || wanted == found) && fits(glob, name)
        }
        _ => glob.is_empty() && name.is_empty(),
    }
}

#[cfg(test)]
mod tests {
    use kartspec_runtime::{FieldPath, Role};

    use super::*;

    fn matches(pattern: &str) -> bool {
        let path: FieldPath = "header.laps[2].seconds".parse().unwrap();
        let part = |step: &Step| Part::new(step.clone(), Role::Data, 0..0);
        let parts: Vec<Part> = path.steps().iter().map(part).collect();
        pattern
            .parse::<Pattern>()
            .unwrap()
            .matches(&parts.iter().collect::<Vec<_>>())
    }

    #[test]
    fn starts_and_indexes_may_be_left_out() {
        let fitting = "header.laps[2].seconds laps.2.seconds laps[].seconds laps[*].seconds laps.*.seconds laps.seconds \
                       SECONDS sec* s?conds header.*.seconds header.**.seconds *cond**";
        for pattern in fitting.split(' ') {
            assert!(matches(pattern), "{pattern}");
        }
        for pattern in [
            "laps[1].seconds",
            "header.seconds",
            "second",
            "seconds[]",
            "x.header.**",
        ] {
            assert!(!matches(pattern), "{pattern}");
        }
    }

    #[test]
    fn names_tell_what_may_lie_below_a_part() {
        let parts = ["body", "rows"].map(|name| Part::new(name.into(), Role::Data, 0..0));
        let may_match = |pattern: &str| {
            let pattern: Pattern = pattern.parse().unwrap();
            pattern.may_match_below(&parts.each_ref(), &["cell", "size"])
        };
        for pattern in [
            "size",
            "s*",
            "rows[2]",
            "rows.cell.size",
            "body.**.size",
            "*.size",
        ] {
            assert!(may_match(pattern), "{pattern}");
        }
        for pattern in [
            "head",
            "head.*",
            "head.size",
            "body.size",
            "rows.width",
            "**.width",
        ] {
            assert!(!may_match(pattern), "{pattern}");
        }
    }

    #[test]
    fn nonsense_is_refused() {
        for pattern in ["", "a..b", "laps[", "laps[x]", "a b", "laps[-1]"] {
            assert!(pattern.parse::<Pattern>().is_err(), "{pattern}");
        }
    }
}
