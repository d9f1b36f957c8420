//! Which type a table describes, and from where its offsets count.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::claim::{Claim, Claims};
use super::frame::{Frame, Spot};
use super::words::Words;

#[derive(Clone, Copy)]
pub struct Fit<'a> {
    pub frame: &'a Frame<'a>,
    /// What the page adds to the frame's offsets.
    shift: i128,
}

/// How well a table fits under one shift.
#[derive(Default)]
struct Score {
    /// Rows that have a spot at their offset.
    placed: usize,
    /// Those of them whose words agree too.
    named: usize,
    /// Those of them that have the very id.
    exact: usize,
}

/// The index of a frame, and a shift.
type Choice = (usize, i128);

impl<'a> Fit<'a> {
    /// The best fit of each table, or `None` where too few rows agree for it to be more than chance.
    ///
    /// Of equal fits, the one that most of the page's other tables share wins, and then the smallest type.
    pub fn all(tables: &[Claims], frames: &'a [Frame<'a>]) -> Vec<Option<Self>> {
        let candidates: Vec<_> = tables
            .iter()
            .map(|claims| candidates(claims, frames))
            .collect();
        let mut support: BTreeMap<Choice, usize> = BTreeMap::new();
        for (choice, score) in candidates.iter().flatten() {
            *support.entry(*choice).or_default() += score.named;
        }
        let best = |candidates: &Vec<(Choice, Score)>| {
            // A shift can make nearly any one row fit, so it has to explain more.
            let borne_out = candidates
                .iter()
                .filter(|(choice, _)| choice.1 == 0 || support[choice] > 1);
            let ((frame, shift), _) = borne_out.max_by_key(|(choice, score)| {
                let (frame, shift) = *choice;
                let weight = if shift == 0 { 3 } else { 2 };
                (
                    (score.placed + 2 * score.named + score.exact) * weight,
                    support[choice],
                    Reverse(frames[frame].spots.len()),
                    Reverse(*choice),
                )
            })?;
            Some(Self {
                frame: &frames[*frame],
                shift: *shift,
            })
        };
        candidates.iter().map(best).collect()
    }

    /// An offset of the page, in the frame.
    pub fn to_frame(self, offset: u64) -> Option<u64> {
        u64::try_from(i128::from(offset) - self.shift).ok()
    }

    /// An offset of the frame, on the page.
    pub fn to_page(self, offset: u64) -> Option<u64> {
        u64::try_from(i128::from(offset) + self.shift).ok()
    }
}

pub fn has_size_of(row: &Claim, spot: &Spot) -> bool {
    row.bits.is_none() || row.bits == spot.bits
}

pub fn has_id_of(row: &Claim, spot: &Spot) -> bool {
    Words::of(&spot.field.about.id).are_within(&row.name_words)
        && row.is_known == spot.field.is_known
}

pub fn is_named_alike(row: &Claim, spot: &Spot) -> bool {
    row.name == spot.field.about.id
        || row.is_known && spot.field.is_known && row.name_words.meet(&spot.words)
}

fn candidates(claims: &Claims, frames: &[Frame]) -> Vec<(Choice, Score)> {
    let rows = || claims.rows.iter().filter(|row| row.offset.is_some());
    let known = rows().filter(|row| row.is_known).count();
    let is_enough = |score: &Score| {
        score.named > 0
            && score.named * 3 >= known
            && (score.named > 2 || score.placed * 2 >= rows().count())
    };
    let of_frame = |(index, frame)| {
        scores(claims, frame)
            .into_iter()
            .map(move |(shift, score)| ((index, shift), score))
    };
    frames
        .iter()
        .enumerate()
        .flat_map(of_frame)
        .filter(|(_, score)| is_enough(score))
        .collect()
}

/// Each row votes for every shift that would put it on a spot of its size or its name.
fn scores(claims: &Claims, frame: &Frame) -> BTreeMap<i128, Score> {
    let mut scores: BTreeMap<i128, Score> = BTreeMap::new();
    for row in &claims.rows {
        let mut votes: BTreeMap<i128, [bool; 2]> = BTreeMap::new();
        for spot in frame
            .spots
            .iter()
            .filter(|spot| has_size_of(row, spot) || spot.is_leaf && has_id_of(row, spot))
        {
            if let Some((theirs, ours)) = row.offset.zip(spot.offset) {
                let [is_named, is_exact] = votes
                    .entry(i128::from(theirs) - i128::from(ours))
                    .or_default();
                *is_named |= is_named_alike(row, spot);
                *is_exact |= row.name == spot.field.about.id;
            }
        }
        for (shift, [is_named, is_exact]) in votes.into_iter().filter(|(shift, _)| shift % 8 == 0) {
            let score = scores.entry(shift).or_default();
            score.placed += 1;
            score.exact += usize::from(is_exact);
            score.named += usize::from(is_named);
        }
    }
    scores
}
