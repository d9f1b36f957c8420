//! Finding unknown fields that are checksums.
//!
//! The first files of a format are searched, and each later one only tests what they suggest. A search tries so much that
//! something always matches, so a claim is reported only once its matches are far more than chance would give.

mod algorithm;
mod claim;
mod crc;
mod search;
mod specimen;
mod sums;

use std::sync::OnceLock;

use self::claim::{Claim, Side, Verdict};
use self::crc::Calculator;
use self::specimen::{Place, Specimen};
use super::remark::{Remark, endian_name};
use crate::anatomy::Anatomy;

/// How many files are searched. With one, a stale checksum in it would hide the field.
const FILES_SEARCHED: usize = 3;
/// Chance gives a remark in about one survey of two to this power.
const MARGIN_BITS: f64 = 10.0;
/// A matching sum is worth no more bits than this, since the sums of like data lie close together.
const MOST_BITS_OF_A_SUM: u32 = 12;
/// So many different values convince of any claim.
const ENOUGH_VALUES: usize = 64;

/// What the files of one format say about checksums.
#[derive(Debug, Default)]
pub(super) struct Checksums {
    /// The first files that have something to try.
    specimens: Vec<Specimen>,
    /// What the search of those gave, once somebody needed it.
    leads: OnceLock<Vec<Lead>>,
}

impl Checksums {
    /// Of one file, in which the fields for whose path `is_wanted` holds are tried.
    pub fn of(anatomy: &Anatomy<'_, '_>, is_wanted: impl Fn(&str) -> bool) -> Self {
        let specimen = Some(Specimen::of(anatomy, is_wanted));
        Self {
            specimens: Vec::from_iter(specimen.filter(|specimen| !specimen.words.is_empty())),
            leads: OnceLock::new(),
        }
    }

    /// Adds the files that `later` has kept, which are all of them unless it is of many files itself.
    pub fn merge(&mut self, later: Self) {
        if self.specimens.is_empty() {
            *self = later;
            return;
        }
        for specimen in later.specimens {
            let leads = self.leads.take();
            if self.specimens.len() < FILES_SEARCHED {
                self.specimens.push(specimen);
            } else {
                let mut leads = leads.unwrap_or_else(|| self.search());
                test(&mut leads, &specimen);
                self.leads = leads.into();
            }
        }
    }

    fn search(&self) -> Vec<Lead> {
        let mut calculator = Calculator::default();
        let mut leads = Vec::new();
        for specimen in &self.specimens {
            let finds = search::search(specimen, &mut calculator);
            leads.extend(finds.into_iter().map(Lead::new));
        }
        for specimen in &self.specimens {
            test(&mut leads, specimen);
        }
        leads
    }

    /// A remark for each word of the field that is a checksum. `is_a_copy` says that it always equals something else.
    pub fn remarks(&self, field: &str, is_a_copy: bool) -> Vec<Remark> {
        let leads = self.leads.get_or_init(|| self.search()).iter();
        let mut leads: Vec<&Lead> = leads
            .filter(|lead| *lead.claim.field == *field && lead.is_convincing())
            .filter(|lead| lead.claim.algorithm.mixes_well() || !is_a_copy)
            .collect();
        leads.sort_by(|a, b| {
            b.matches
                .cmp(&a.matches)
                .then(b.odds().total_cmp(&a.odds()))
        });
        // One checksum has many descriptions, as when its range starts with an empty field. The likeliest stands for all.
        let mut best: Vec<&Lead> = Vec::new();
        for lead in leads {
            if !best.iter().any(|better| better.explains(lead)) {
                best.push(lead);
            }
        }
        best.into_iter().map(Lead::remark).collect()
    }
}

fn test(leads: &mut Vec<Lead>, specimen: &Specimen) {
    let mut calculator = Calculator::default();
    leads.retain_mut(|lead| {
        for verdict in lead.claim.try_on(specimen, &mut calculator) {
            lead.count(verdict);
        }
        lead.is_alive()
    });
}

/// A claim, and how it has fared.
#[derive(Debug)]
struct Lead {
    claim: Claim,
    /// One of so many claims would hold by chance as well as this one.
    rank: f64,
    matches: u64,
    misses: u64,
    /// The different values that matched. Copies of one file are no more evidence than the one.
    values: Vec<u32>,
    is_zeroed: bool,
}

impl Lead {
    fn new((claim, rank): search::Find) -> Self {
        Self {
            claim,
            rank,
            matches: 0,
            misses: 0,
            values: Vec::new(),
            is_zeroed: false,
        }
    }

    fn count(&mut self, verdict: Verdict) {
        let Verdict::Holds { value, is_zeroed } = verdict else {
            self.misses += 1;
            return;
        };
        self.matches += 1;
        self.is_zeroed |= is_zeroed;
        if self.values.len() < ENOUGH_VALUES && !self.values.contains(&value) {
            self.values.push(value);
        }
    }

    /// A CRC may be stale in some files. A sum that fails anywhere is more likely chance.
    fn is_alive(&self) -> bool {
        let may_recover = self.misses <= self.matches + FILES_SEARCHED as u64;
        self.misses == 0 || self.claim.algorithm.mixes_well() && (may_recover || self.odds() > 0.0)
    }

    /// The odds against chance, in bits.
    fn odds(&self) -> f64 {
        let bits = |&value: &u32| {
            if self.claim.algorithm.mixes_well() {
                self.claim.width() as u32 * 8
            } else {
                (value.ilog2() + 1).min(MOST_BITS_OF_A_SUM)
            }
        };
        let evidence: u32 = self.values.iter().map(bits).sum();
        // Chance may also pick which of the values match.
        let picks = self.misses.min(self.values.len() as u64) as f64;
        let tries = (self.matches + self.misses).max(1) as f64;
        f64::from(evidence) - self.rank.log2() - picks * tries.log2()
    }

    fn is_convincing(&self) -> bool {
        self.odds() >= MARGIN_BITS
    }

    /// Whether the other's word is this one's, or a part of it.
    fn explains(&self, other: &Self) -> bool {
        let bytes = &self.claim.found_at;
        let others = &other.claim.found_at;
        self.claim.place == other.claim.place
            || bytes.start < others.end && others.start < bytes.end
    }

    fn remark(&self) -> Remark {
        let claim = &self.claim;
        let offset = match claim.place {
            Place::Whole => None,
            Place::FromStart(offset) => Some(offset as i64),
            Place::FromEnd(distance) => Some(-(distance as i64)),
        };
        let has_order = claim.algorithm.has_order(claim.width());
        Remark::Checksum {
            algorithm: claim.algorithm.to_string(),
            from: claim.first.name(Side::Start),
            to: claim.last.name(Side::End),
            zeroed: self.is_zeroed,
            offset,
            size: claim.width(),
            endian: has_order.then(|| endian_name(claim.order)),
            matches: self.matches,
            tried: self.matches + self.misses,
        }
    }
}
