//! Which spot each row of a table means.

use std::ops::Range;

use super::claim::{Claim, Claims};
use super::fit::{Fit, has_id_of, has_size_of, is_named_alike};
use super::frame::Spot;

pub struct Pairing<'a> {
    pub claims: Claims<'a>,
    pub fit: Fit<'a>,
    /// For each row, the index of its spot. One that has none may still overlap some.
    pub spots: Vec<Option<usize>>,
}

/// A reason to pair a row with a spot.
type Reason = fn(Fit, &Claim, &Spot) -> bool;

/// The surest first, so that a row with a wrong offset does not take the spot of the row that belongs there.
const REASONS: [Reason; 7] = [
    |fit, row, spot| is_at(fit, row.offset, spot) && has_size_of(row, spot) && has_id_of(row, spot),
    |fit, row, spot| {
        row.mended_offset != row.offset
            && is_at(fit, row.mended_offset, spot)
            && has_size_of(row, spot)
            && is_akin(row, spot)
    },
    |fit, row, spot| is_at(fit, row.offset, spot) && has_size_of(row, spot) && is_akin(row, spot),
    |fit, row, spot| is_at(fit, row.offset, spot) && spot.is_leaf && has_id_of(row, spot),
    |_, row, spot| (has_size_of(row, spot) || spot.bits.is_none()) && has_id_of(row, spot),
    |fit, row, spot| is_at(fit, row.mended_offset, spot) && has_size_of(row, spot),
    |fit, row, spot| is_at(fit, row.offset, spot) && has_size_of(row, spot),
];

impl<'a> Pairing<'a> {
    pub fn new(claims: Claims<'a>, fit: Fit<'a>) -> Self {
        let spots = vec![None; claims.rows.len()];
        let mut pairing = Self { claims, fit, spots };
        // A row that has the id of a field can still find it later, so the others choose first.
        let mut rows: Vec<usize> = (0..pairing.spots.len()).collect();
        rows.sort_by_key(|&row| {
            fit.frame
                .spots
                .iter()
                .any(|spot| has_id_of(&pairing.claims.rows[row], spot))
        });
        for reason in REASONS {
            for &row in &rows {
                pairing.spots[row] = pairing.spots[row].or_else(|| pairing.find(row, reason));
            }
        }
        pairing
    }

    /// The nearest spot that is free, and of those the outermost.
    fn find(&self, row: usize, reason: Reason) -> Option<usize> {
        let claim = &self.claims.rows[row];
        let frame = self.fit.frame;
        let offset = claim.offset.and_then(|offset| self.fit.to_frame(offset));
        // A row without a size may head the rows that spell it out.
        let taken = || {
            self.spots
                .iter()
                .zip(&self.claims.rows)
                .filter_map(|(spot, row)| spot.zip(Some(row)))
        };
        let is_free = |&index: &usize| {
            taken().all(|(other, row)| {
                let is_within = row.bits.is_some() && frame.ancestors(index).any(|it| it == other);
                let is_around =
                    claim.bits.is_some() && frame.ancestors(other).any(|it| it == index);
                other != index && (frame.spots[index].offset == offset || !is_within && !is_around)
            })
        };
        let distance = |&index: &usize| {
            offset
                .zip(frame.spots[index].offset)
                .map(|(a, b)| a.abs_diff(b))
        };
        let fitting =
            (0..frame.spots.len()).filter(|&index| reason(self.fit, claim, &frame.spots[index]));
        fitting
            .filter(|&index| self.is_near_table(&frame.spots[index]))
            .filter(is_free)
            .min_by_key(|index| distance(index).unwrap_or(u64::MAX))
    }

    /// A namesake far from the table is another field.
    fn is_near_table(&self, spot: &Spot) -> bool {
        const REACH: u64 = 64 * 8;
        let Some(offset) = spot.offset.and_then(|offset| self.fit.to_page(offset)) else {
            return spot.offset.is_none();
        };
        let mut offsets = self
            .claims
            .rows
            .iter()
            .flat_map(|row| [row.offset, row.mended_offset])
            .flatten();
        offsets.any(|at| at.abs_diff(offset) <= REACH)
    }

    /// The bits of the frame that a row takes: those of its spot, or else those that it states.
    pub fn range(&self, row: usize) -> Option<Range<u64>> {
        let claim = &self.claims.rows[row];
        let own = || {
            let start = self.fit.to_frame(claim.offset?)?;
            Some(start..start + claim.bits.or(claim.mended_bits).unwrap_or(1))
        };
        match self.spots[row] {
            Some(_) if claim.bits.is_none() && claim.mended_bits.is_some() => own(),
            Some(spot) => self.fit.frame.spots[spot].range(),
            None => own(),
        }
    }

    /// Whether a row with these bits runs into a later row, or into one that has its spot.
    pub fn intrudes(&self, row: usize, bits: &Range<u64>) -> bool {
        let others =
            (0..self.spots.len()).filter(|&other| other > row || self.spots[other].is_some());
        others
            .filter_map(|other| self.range(other))
            .any(|other| overlap(&other, bits))
    }

    /// Whether a row other than `row` takes any of these bits.
    pub fn is_shared(&self, row: usize, bits: &Range<u64>) -> bool {
        let others = (0..self.spots.len()).filter(|&other| other != row);
        others
            .filter_map(|other| self.range(other))
            .any(|other| overlap(&other, bits))
    }
}

pub fn overlap(a: &Range<u64>, b: &Range<u64>) -> bool {
    a.start < b.end && b.start < a.end
}

fn is_at(fit: Fit, offset: Option<u64>, spot: &Spot) -> bool {
    spot.offset.is_some() && offset.and_then(|offset| fit.to_frame(offset)) == spot.offset
}

fn is_akin(row: &Claim, spot: &Spot) -> bool {
    is_named_alike(row, spot) || !row.is_known && !spot.field.is_known
}
