//! A file in a few lines, for a format that nothing special is known of.

use kartspec_runtime::{FieldPath, Role};

use super::{Anatomy, Part, path_of};

/// How many fields an overview has.
const MOST_FIELDS: usize = 24;

/// The outermost values of a file, and how much of it its spec explains.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overview {
    /// Fields that are in no list, each with its value in one short line, in the order of the spec.
    pub fields: Vec<(FieldPath, String)>,
    /// How many more such fields there are.
    pub left_out: usize,
    /// How many bytes are in unknown fields or in none. Those of unpacked data count too.
    pub unknown_bytes: u64,
}

impl Anatomy<'_, '_> {
    /// Sums the file up.
    pub fn overview(&self) -> Overview {
        let mut found = Vec::new();
        collect(&self.root, &mut Vec::new(), &mut found);
        let mut depths: Vec<usize> = found.iter().map(|(path, _)| path.steps().len()).collect();
        depths.sort_unstable();
        if let Some(&deepest) = depths.get(MOST_FIELDS - 1) {
            // The deepest level gets the room that those above it leave.
            let mut room = MOST_FIELDS - depths.partition_point(|&depth| depth < deepest);
            found.retain(|(path, _)| {
                let has_room = path.steps().len() == deepest && room > 0;
                room -= usize::from(has_room);
                has_room || path.steps().len() < deepest
            });
        }
        Overview {
            left_out: depths.len() - found.len(),
            fields: found,
            unknown_bytes: unknown_bits(&self.root).div_ceil(8),
        }
    }
}

fn collect<'a>(whole: &'a Part, trail: &mut Vec<&'a Part>, found: &mut Vec<(FieldPath, String)>) {
    let is_telling =
        |part: &&Part| matches!(part.role, Role::Data | Role::Computed) && !part.is_fixed();
    for part in whole.parts().iter().filter(is_telling) {
        trail.push(part);
        if part.value().is_some() || part.notation().is_some() || part.item_count().is_some() {
            found.push((path_of(trail), part.summary()));
        } else {
            collect(part, trail, found);
        }
        trail.pop();
    }
}

fn unknown_bits(part: &Part) -> u64 {
    match (part.parts(), part.role) {
        ([], Role::Unknown) => part.width(),
        (parts, _) => parts.iter().map(unknown_bits).sum(),
    }
}
