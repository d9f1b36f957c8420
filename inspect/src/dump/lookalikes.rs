//! Telling which listed number is which, when rounding has made them look the same and their lists may have changed.

use std::collections::{HashMap, HashSet};

use kartspec_runtime::FieldPath;

use super::exact::Entry;
use super::numbers::as_large;

/// The entries of one column that now look the same, and the spots in the data that look like them.
#[derive(Default)]
pub(super) struct Lookalikes<'a> {
    pub entries: Vec<&'a Entry>,
    pub spots: Vec<Spot>,
}

pub(super) struct Spot {
    pub path: FieldPath,
    /// The fingerprint of the list item that it is in.
    pub item: Option<u32>,
}

/// What a spot held before a tool had it.
#[derive(Clone, Copy)]
pub(super) enum Verdict<'a> {
    Was(&'a Entry),
    Perhaps(&'a Entry),
    /// It is none of the listed numbers that changed, so it stays.
    Edited,
}

impl<'a> Lookalikes<'a> {
    /// An item that is as it was is known by its fingerprint, wherever it is. One that was edited is known by its place.
    pub fn verdicts(&self) -> Vec<(&Spot, Verdict<'a>)> {
        let by_item = self.verdicts_by_item();
        let by_place = self.undisturbed_places(&by_item);
        let otherwise = self.verdict_on_strangers(by_place.is_some());
        let verdict = |spot: &Spot| {
            let in_place = by_place.as_ref().and_then(|places| places.get(&spot.path));
            match in_place {
                Some(entry) => Verdict::Was(entry),
                None => by_item.get(&spot.item).copied().unwrap_or(otherwise),
            }
        };
        self.spots
            .iter()
            .map(|spot| (spot, verdict(spot)))
            .collect()
    }

    fn verdicts_by_item(&self) -> HashMap<Option<u32>, Verdict<'a>> {
        let mut twins: HashMap<_, Vec<&Entry>> = HashMap::new();
        for &entry in &self.entries {
            twins.entry(entry.item).or_default().push(entry);
        }
        let verdict = |(item, entries): (_, Vec<_>)| (item, one_of(&entries));
        twins.into_iter().map(verdict).collect()
    }

    /// The entries by their paths, unless one's place is empty or has another's item, so that things have moved.
    fn undisturbed_places(
        &self,
        known: &HashMap<Option<u32>, Verdict>,
    ) -> Option<HashMap<&FieldPath, &'a Entry>> {
        let items: HashMap<_, _> = self
            .spots
            .iter()
            .map(|spot| (&spot.path, spot.item))
            .collect();
        let present: HashSet<_> = items.values().collect();
        let is_in_place = |entry: &&Entry| {
            items.get(&entry.path).is_some_and(|item| {
                let is_edited = !known.contains_key(item) && !present.contains(&entry.item);
                *item == entry.item || is_edited
            })
        };
        let places = self.entries.iter().map(|&entry| (&entry.path, entry));
        self.entries
            .iter()
            .all(is_in_place)
            .then(|| places.collect())
    }

    /// For a spot that neither its item nor its place accounts for.
    fn verdict_on_strangers(&self, are_all_in_place: bool) -> Verdict<'a> {
        // Nobody comes upon a large number by chance, as they do upon zero.
        if self
            .entries
            .iter()
            .all(|entry| as_large(&entry.exact).is_some())
        {
            return one_of(&self.entries);
        }
        let present: HashSet<_> = self.spots.iter().map(|spot| spot.item).collect();
        let is_missing = |entry: &&&Entry| entry.is_changed() && !present.contains(&entry.item);
        match self.entries.iter().find(is_missing) {
            Some(entry) if !are_all_in_place => Verdict::Perhaps(entry),
            _ => Verdict::Edited,
        }
    }
}

/// For a spot that is one of these entries, though it is not known which.
fn one_of<'a>(entries: &[&'a Entry]) -> Verdict<'a> {
    match entries.iter().find(|entry| entry.is_changed()) {
        Some(changed) if entries.iter().all(|entry| entry.exact == changed.exact) => {
            Verdict::Was(changed)
        }
        Some(changed) => Verdict::Perhaps(changed),
        None => Verdict::Edited,
    }
}
