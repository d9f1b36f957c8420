//! Splitting a survey by the value of a field.

use std::collections::{BTreeMap, HashMap};

use kartspec_runtime::{FieldPath, Step};

use super::tally::{Key, Sample};
use crate::anatomy::{Part, Pattern, path_of};

/// A pattern to split by that names two fields.
#[derive(Debug, thiserror::Error)]
#[error("`{pattern}` could be `{}` or `{}`", .candidates[0], .candidates[1])]
pub struct AmbiguousField {
    pattern: String,
    candidates: [FieldPath; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Group {
    Value(Key),
    /// The values for which there was no room.
    Others,
    /// What has no such field.
    None,
}

/// The groups of one file.
#[derive(Default)]
pub(super) struct Groups {
    /// The group of the root, or of each item that has the field.
    scopes: HashMap<*const Part, Group>,
    pub labels: BTreeMap<Group, Sample>,
}

impl Groups {
    /// Of several fields that `by` names, the one nearest to the top counts, as in `get`.
    pub fn find(root: &Part, by: Option<&Pattern>) -> Result<Self, AmbiguousField> {
        let mut groups = Self::default();
        let Some(by) = by else {
            return Ok(groups);
        };
        let mut trails = Vec::new();
        search(root, by, &mut Vec::new(), &mut trails);
        let nearest = trails.iter().map(Vec::len).min();
        trails.retain(|trail| Some(trail.len()) == nearest);
        for trail in &trails {
            if !is_same_field(trail, &trails[0]) {
                return Err(AmbiguousField {
                    pattern: by.to_string(),
                    candidates: [path_of(&trails[0]), path_of(trail)],
                });
            }
            // An item whose index is given stands for what its list is in.
            let mut items = trail.iter().rev().filter(|part| part.is_item());
            groups.add(trail, items.nth(by.final_indexes()).unwrap_or(&root));
        }
        Ok(groups)
    }

    fn add(&mut self, trail: &[&Part], scope: &Part) {
        if let Some(value) = trail.last().and_then(|part| part.scalar()) {
            let group = Group::Value(Key::of(value));
            self.scopes.insert(scope, group);
            self.labels
                .entry(group)
                .or_insert_with(|| Sample::of(value));
        }
    }

    /// The group that starts with this part.
    pub fn of(&self, part: &Part) -> Option<Group> {
        self.scopes.get(&std::ptr::from_ref(part)).copied()
    }
}

fn search<'a>(
    whole: &'a Part,
    by: &Pattern,
    trail: &mut Vec<&'a Part>,
    found: &mut Vec<Vec<&'a Part>>,
) {
    for part in whole.parts() {
        trail.push(part);
        if part.scalar().is_some() && by.matches(trail) {
            found.push(trail.clone());
        }
        search(part, by, trail, found);
        trail.pop();
    }
}

fn is_same_field(a: &[&Part], b: &[&Part]) -> bool {
    a.iter().zip(b).all(|(a, b)| {
        matches!((&a.step, &b.step), (Step::Item(_), Step::Item(_))) || a.step == b.step
    })
}
