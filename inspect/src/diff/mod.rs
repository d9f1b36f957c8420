//! Comparing two files field by field.

mod confirm;
mod report;

use std::fmt;

use kartspec_runtime::{FieldPath, Role, Value};

pub use self::confirm::is_confirmed;
pub use self::report::{HEADINGS, to_row, to_table, verdict};
use crate::anatomy::{Anatomy, Part, Pattern, path_of};

/// A field in which two files differ. It serialises as a record of `field`, `role`, `kind`, `a` and `b`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Difference<'a> {
    /// Its path in the first file, or in the second if only that has it.
    pub path: FieldPath,
    /// What it is there for.
    pub role: Role,
    /// How it differs.
    pub kind: Kind,
    /// What each file has there.
    pub sides: [Option<Side<'a>>; 2],
}

/// How a field differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// Its value is another.
    Changed,
    /// Only the first file has it.
    Removed,
    /// Only the second file has it.
    Added,
    /// Its value is the same and its bytes are not, as with another compressor, or with junk after a text's end.
    Stored,
}

/// A field as one file has it. It displays as one short line.
#[derive(Clone, Copy, Debug)]
pub struct Side<'a> {
    part: &'a Part,
    /// What it lies in.
    data: &'a [u8],
}

impl<'a> Side<'a> {
    /// Its value, if it has no parts.
    pub fn value(&self) -> Option<&'a Value> {
        self.part.value()
    }

    /// Its bytes as they are stored.
    pub fn bytes(&self) -> &'a [u8] {
        self.part.bytes(self.data)
    }

    fn parts(self) -> impl Iterator<Item = Self> {
        let data = self.part.inner(self.data);
        self.part
            .parts()
            .iter()
            .map(move |part| Self { part, data })
    }
}

impl fmt::Display for Side<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.part.summary())
    }
}

impl<'a> Difference<'a> {
    /// Whether it only follows from other fields, as a size or a checksum does.
    pub fn is_derived(&self) -> bool {
        matches!(self.role, Role::Derived | Role::Computed)
    }

    /// The two runs of bytes, if it is bytes that differ.
    pub fn bytes(&self) -> Option<[&'a [u8]; 2]> {
        let [a, b] = [self.sides[0]?, self.sides[1]?];
        match (self.kind, a.value(), b.value()) {
            (Kind::Stored, ..) => Some([a.bytes(), b.bytes()]),
            (_, Some(Value::Bytes(a)), Some(Value::Bytes(b))) => Some([a, b]),
            _ => None,
        }
    }
}

/// The differences within `fields`, or within all if there is none. `None` if neither file has any of `fields`.
///
/// Fields are paired by name, so the files may be of two formats. What lies past the point where a damaged file stops is
/// not compared.
pub fn compare<'a>(
    files: [&'a Anatomy<'a, 'a>; 2],
    fields: &[Pattern],
) -> Option<Vec<Difference<'a>>> {
    let mut differences = Vec::new();
    for_each(files, fields, |found| differences.push(found)).then_some(differences)
}

/// The same one by one, for files that may differ in very many fields. It gives whether either has any of `fields`.
pub fn for_each<'a>(
    files: [&'a Anatomy<'a, 'a>; 2],
    fields: &[Pattern],
    mut take: impl FnMut(Difference<'a>),
) -> bool {
    let roots = files.map(|file| Side {
        part: &file.root,
        data: file.bytes,
    });
    let mut walk = Walk {
        fields,
        is_one_format: files[0].format.id() == files[1].format.id(),
        trail: Vec::new(),
        take: &mut take,
    };
    let is_any_picked = fields.is_empty() || roots.iter().any(|root| walk.picks_within(root.part));
    walk.visit_parts(roots, false);
    is_any_picked
}

type Pair<'a> = [Option<Side<'a>>; 2];

struct Walk<'a, 'p> {
    fields: &'p [Pattern],
    is_one_format: bool,
    trail: Vec<&'a Part>,
    take: &'p mut dyn FnMut(Difference<'a>),
}

impl<'a> Walk<'a, '_> {
    fn picks_within(&mut self, whole: &'a Part) -> bool {
        whole.parts().iter().any(|part| {
            self.trail.push(part);
            let is_picked = Pattern::picks(self.fields, &self.trail) || self.picks_within(part);
            self.trail.pop();
            is_picked
        })
    }

    fn visit_parts(&mut self, wholes: [Side<'a>; 2], is_picked: bool) {
        let is_cut_short = wholes.iter().any(|whole| whole.part.failed);
        let split = |whole: Side<'a>| {
            whole
                .parts()
                .partition::<Vec<_>, _>(|side| side.part.is_item())
        };
        let [(a_items, a_fields), (b_items, b_fields)] = wholes.map(split);
        let items = pair_items(&a_items, &b_items, is_cut_short);
        for pair in items.into_iter().chain(pair_fields(a_fields, b_fields)) {
            if !is_cut_short || pair.iter().all(Option::is_some) {
                self.visit(pair, is_picked);
            }
        }
    }

    fn visit(&mut self, pair: Pair<'a>, is_picked: bool) {
        let Some(side) = pair[0].or(pair[1]) else {
            return;
        };
        self.trail.push(side.part);
        let is_picked = is_picked || Pattern::picks(self.fields, &self.trail);
        let kind = match pair {
            _ if Pattern::hides(self.fields, &self.trail) => None,
            [Some(a), Some(b)] => self.visit_both(a, b, is_picked),
            _ if !is_picked => {
                let alone = |part| pair.map(|side| side.and(Some(part)));
                side.parts().for_each(|part| self.visit(alone(part), false));
                None
            }
            [Some(_), None] => Some(Kind::Removed),
            [None, _] => Some(Kind::Added),
        };
        if let Some(kind) = kind.filter(|_| is_picked) {
            (self.take)(Difference {
                path: path_of(&self.trail),
                role: side.part.role,
                kind,
                sides: pair,
            });
        }
        self.trail.pop();
    }

    /// Compares the parts of a field, and tells how it differs apart from them.
    fn visit_both(&mut self, a: Side<'a>, b: Side<'a>, is_picked: bool) -> Option<Kind> {
        let has_parts =
            |side: Side<'_>| !side.part.parts().is_empty() || side.part.item_count().is_some();
        if has_parts(a) && has_parts(b) {
            self.visit_parts([a, b], is_picked);
        } else if !a.part.failed && !b.part.failed && a.value() != b.value() {
            return Some(Kind::Changed);
        }
        let can_be_stored_otherwise = match (a.part.unpacked(), b.part.unpacked()) {
            (None, None) => {
                matches!(a.value(), Some(Value::Text(_) | Value::Bytes(_))) && !b.part.failed
            }
            _ => a.part.inner(a.bytes()) == b.part.inner(b.bytes()),
        };
        (self.is_one_format && can_be_stored_otherwise && a.bytes() != b.bytes())
            .then_some(Kind::Stored)
    }
}

/// Pairs items by index. Lists of different lengths first lose what they start and end with alike, so that one more item
/// is one difference.
fn pair_items<'a>(mut a: &[Side<'a>], mut b: &[Side<'a>], is_cut_short: bool) -> Vec<Pair<'a>> {
    if a.len() != b.len() && !is_cut_short {
        let is_alike =
            |(a, b): &(&Side<'_>, &Side<'_>)| a.bytes() == b.bytes() && is_same(a.part, b.part);
        let start = a.iter().zip(b).take_while(is_alike).count();
        a = &a[start..];
        b = &b[start..];
        let end = a
            .iter()
            .rev()
            .zip(b.iter().rev())
            .take_while(is_alike)
            .count();
        a = &a[..a.len() - end];
        b = &b[..b.len() - end];
    }
    (0..a.len().max(b.len()))
        .map(|index| [a.get(index).copied(), b.get(index).copied()])
        .collect()
}

fn is_same(a: &Part, b: &Part) -> bool {
    let mut parts = a.parts().iter().zip(b.parts());
    a.value() == b.value()
        && a.parts().len() == b.parts().len()
        && parts.all(|(a, b)| a.step == b.step && is_same(a, b))
}

/// Pairs fields by name, in the order of the first file, with those that only the second has in their places.
fn pair_fields<'a>(a: Vec<Side<'a>>, b: Vec<Side<'a>>) -> Vec<Pair<'a>> {
    let mut pairs: Vec<Pair<'a>> = a.into_iter().map(|side| [Some(side), None]).collect();
    let mut next = 0;
    for side in b {
        let is_partner =
            |pair: &Pair<'_>| matches!(pair, [Some(a), None] if a.part.step == side.part.step);
        let mut places = (next..pairs.len()).chain(0..next);
        let place = places
            .find(|&place| is_partner(&pairs[place]))
            .unwrap_or_else(|| {
                pairs.insert(next, [None, None]);
                next
            });
        pairs[place][1] = Some(side);
        next = place + 1;
    }
    pairs
}
