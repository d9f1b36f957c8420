//! How the rows of a table differ from the fields that they are paired with, or that they overlap.

use std::ops::Range;

use kartspec_notation as notation;
use kartspec_notation::outline::{Content, Outline};

use super::claim::Claim;
use super::fit::is_named_alike;
use super::frame::Spot;
use super::members;
use super::pairing::{Pairing, overlap};
use super::report::Report;
use super::words::Words;

pub fn compare(outline: &Outline, pairing: &Pairing, report: &mut Report) {
    for (index, claim) in pairing.claims.rows.iter().enumerate() {
        let row = Row {
            pairing,
            index,
            claim,
        };
        match pairing.spots[index] {
            Some(spot) => row.compare_with(&pairing.fit.frame.spots[spot], outline, report),
            None => row.compare_with_overlapped(report),
        }
    }
    compare_end(pairing, report);
}

/// A table has to end where a field does, unless its last row says the same: then that row is compared.
fn compare_end(pairing: &Pairing, report: &mut Report) {
    let Some((line, end)) = pairing.claims.end else {
        return;
    };
    report.settle(line);
    let frame = pairing.fit.frame;
    let in_frame = pairing.fit.to_frame(end);
    let is_edge = |range: Range<u64>| in_frame == Some(range.start) || in_frame == Some(range.end);
    let last_row = pairing
        .claims
        .rows
        .last()
        .and_then(|row| Some(row.offset? + row.bits?));
    let last_spot = pairing
        .spots
        .last()
        .copied()
        .flatten()
        .map(|index| &frame.spots[index]);
    let Some(spot) = last_spot.filter(|spot| spot.bits.is_some()) else {
        return;
    };
    let ours = spot
        .range()
        .and_then(|range| pairing.fit.to_page(range.end));
    let skips_fields = ours.is_some_and(|ours| ours < end)
        && frame.spots.iter().filter_map(Spot::range).any(is_edge);
    if let Some(ours) = ours.filter(|&ours| ours != end && last_row != Some(end) && !skips_fields) {
        let [theirs, ours] = [end, ours].map(|bits| pairing.claims.offset(bits));
        let message = format!(
            "the table ends at {theirs}, but `{}` in {} ends at {ours}",
            spot.path, frame.name
        );
        report.add(line, spot.has_erratum, message);
    }
}

struct Row<'a> {
    pairing: &'a Pairing<'a>,
    index: usize,
    claim: &'a Claim,
}

impl Row<'_> {
    /// Reports `how` the row differs from `spot`: "is at 0x04", say.
    fn report(&self, report: &mut Report, spot: &Spot, has_erratum: bool, how: [String; 2]) {
        let [theirs, ours] = how;
        let owner = self.pairing.fit.frame.name;
        let message = format!(
            "{} {theirs}, but `{}` in {owner} {ours}",
            self.title(),
            spot.path
        );
        report.add(self.claim.line, has_erratum, message);
    }

    fn title(&self) -> String {
        format!("\"{}\"", self.claim.name)
    }

    fn compare_with(&self, spot: &Spot, outline: &Outline, report: &mut Report) {
        report.settle(self.claim.line);
        let checks = [
            self.other_offset(spot),
            self.other_size(spot),
            self.other_item(spot),
            self.other_meaning(spot, outline),
            self.other_content(spot),
        ];
        if let Some(how) = checks.into_iter().flatten().next() {
            self.report(report, spot, spot.has_erratum, how);
        } else if let Some(values) = spot.field.values {
            members::compare_listed(
                &self.claim.members,
                &outline.enums[values],
                spot.has_erratum,
                report,
            );
        }
    }

    fn other_offset(&self, spot: &Spot) -> Option<[String; 2]> {
        let theirs = self.claim.offset?;
        let ours = self.pairing.fit.to_page(spot.offset?)?;
        (theirs != ours).then(|| {
            [theirs, ours].map(|bits| format!("is at {}", self.pairing.claims.offset(bits)))
        })
    }

    fn other_size(&self, spot: &Spot) -> Option<[String; 2]> {
        let theirs = self.claim.bits?;
        let ours = spot.bits?;
        (theirs != ours)
            .then(|| [theirs, ours].map(|bits| format!("has {}", self.pairing.claims.size(bits))))
    }

    fn other_item(&self, spot: &Spot) -> Option<[String; 2]> {
        let theirs = self.claim.item_bits?;
        let ours = spot.field.item_bits?;
        (theirs != ours).then(|| {
            [theirs, ours].map(|bits| format!("has items of {}", self.pairing.claims.size(bits)))
        })
    }

    fn other_meaning(&self, spot: &Spot, outline: &Outline) -> Option<[String; 2]> {
        // A row that calls a field by another name often gives examples of its values.
        let mut members = spot
            .field
            .values
            .iter()
            .flat_map(|&values| &outline.enums[values].members);
        let words = &self.claim.all_words;
        let shares_words =
            words.meet(&spot.words) || members.any(|(_, member)| words.meet(&Words::about(member)));
        let is_constant = matches!(self.claim.content, Content::Constant(_));
        let how = match (self.claim.is_known, spot.field.is_known) {
            _ if self.claim.name == spot.field.about.id => return None,
            (true, false) => ["has a meaning", "has none"],
            (false, true) => ["has no meaning", "has one"],
            (true, true) if !is_constant && !shares_words => {
                ["is here", "seems to be something else"]
            }
            _ => return None,
        };
        Some(how.map(str::to_owned))
    }

    fn other_content(&self, spot: &Spot) -> Option<[String; 2]> {
        let both = [&self.claim.content, &spot.field.content];
        let is_constant = |content: &Content| matches!(content, Content::Constant(_));
        // A constant may be given any type.
        let is_comparable = is_constant(both[0]) == is_constant(both[1]) && spot.field.is_known;
        let [theirs, ours] = both.map(describe);
        Some([theirs?, ours?]).filter(|_| is_comparable && both[0] != both[1])
    }

    /// A row that has no spot to itself may be finer or coarser than the spec, or of a wrong size, or new.
    fn compare_with_overlapped(&self, report: &mut Report) {
        let Some(range) = self
            .pairing
            .range(self.index)
            .filter(|_| self.claim.bits.is_some())
        else {
            return;
        };
        let spots = &self.pairing.fit.frame.spots;
        let overlaps = |spot: &&Spot| spot.range().is_some_and(|it| overlap(&it, &range));
        let overlapped: Vec<&Spot> = spots.iter().filter(overlaps).collect();
        let mut leaves: Vec<&Spot> = overlapped
            .iter()
            .copied()
            .filter(|spot| spot.is_leaf)
            .collect();
        leaves.sort_by_key(|spot| spot.offset);
        if leaves.is_empty() {
            // Where sizes vary, the spec may well have it.
            if overlapped.is_empty()
                && spots
                    .iter()
                    .all(|spot| spot.offset.and(spot.bits).is_some())
            {
                report.settle(self.claim.line);
                let message = format!(
                    "only the page has {}, which lies outside {}",
                    self.title(),
                    self.pairing.fit.frame.name
                );
                report.add(self.claim.line, false, message);
            }
        } else if leaves.iter().all(|spot| spot.bits.is_some()) {
            report.settle(self.claim.line);
            // An erratum of a later field, or of a larger one that merely holds the row, is about something else.
            let is_meant = |spot: &&&Spot| spot.offset == leaves[0].offset;
            let has_erratum = overlapped
                .iter()
                .filter(is_meant)
                .any(|spot| spot.has_erratum);
            if let Some((spot, how)) = self.other_extent(&range, &overlapped, &leaves) {
                self.report(report, spot, has_erratum, how);
            }
        }
    }

    fn other_extent<'s>(
        &self,
        range: &Range<u64>,
        overlapped: &[&'s Spot],
        leaves: &[&'s Spot],
    ) -> Option<(&'s Spot<'s>, [String; 2])> {
        let first = leaves[0];
        let whole = first.range()?.start..leaves[leaves.len() - 1].range()?.end;
        let known = leaves.iter().copied().find(|spot| spot.field.is_known);
        let is_alone = !self.pairing.intrudes(self.index, range);
        let is_cut_short = [whole.start..range.start, range.end..whole.end]
            .iter()
            .any(|rest| !rest.is_empty() && !self.pairing.is_shared(self.index, rest));
        let is_part_of_namesake = |spot: &&Spot| {
            let holds_row = spot
                .range()
                .is_some_and(|it| it.start <= range.start && range.end <= it.end);
            !spot.is_leaf && holds_row && is_named_alike(self.claim, spot)
        };
        let spot = match known {
            None if self.claim.is_known => {
                return Some((first, ["has a meaning".to_owned(), "has none".to_owned()]));
            }
            // The two may cut what neither understands in different places.
            None if is_alone && !is_cut_short && range.end <= whole.end => return None,
            Some(known) if !self.claim.is_known && is_alone => {
                return Some((
                    known,
                    [
                        "has no meaning".to_owned(),
                        "lies there and has one".to_owned(),
                    ],
                ));
            }
            // Such as a date, whose fields the spec has along with others in one type.
            Some(_)
                if is_alone && whole == *range && overlapped.iter().any(is_part_of_namesake) =>
            {
                return None;
            }
            _ => {
                let starts_here = overlapped
                    .iter()
                    .copied()
                    .filter(|spot| spot.offset == Some(range.start));
                let nearest = starts_here.min_by_key(|spot| {
                    (
                        !is_named_alike(self.claim, spot),
                        spot.bits.map(|bits| bits.abs_diff(range.end - range.start)),
                    )
                });
                nearest.unwrap_or(first)
            }
        };
        Some((spot, [self.extent(range)?, self.extent(&spot.range()?)?]))
    }

    fn extent(&self, range: &Range<u64>) -> Option<String> {
        let claims = &self.pairing.claims;
        let size = claims.size(range.end - range.start);
        Some(match self.pairing.fit.to_page(range.start) {
            Some(offset) => format!("has {size} at {}", claims.offset(offset)),
            None => format!("has {size} and starts before the table"),
        })
    }
}

fn describe(content: &Content) -> Option<String> {
    Some(match content {
        Content::Unsigned => "is unsigned".to_owned(),
        Content::Signed => "is signed".to_owned(),
        Content::Float => "is a float".to_owned(),
        Content::Text => "is text".to_owned(),
        Content::Constant(bytes) => format!("is always {}", notation::bytes(bytes)),
        Content::Type(_) | Content::Other => return None,
    })
}
