//! The fields that only the spec has.

use std::collections::BTreeSet;

use kartspec_notation::outline::Content;

use super::frame::{FieldKey, Spot};
use super::pairing::{Pairing, overlap};
use super::report::Report;

/// Reports each field that no row touches, of the types whose fields the page lists.
pub fn report(pairings: &[Pairing], report: &mut Report) {
    let mut seen: BTreeSet<FieldKey> = pairings.iter().flat_map(touched).collect();
    let seen_types: BTreeSet<usize> = seen.iter().map(|&(ty, _)| ty).collect();
    let has_own_table =
        |spot: &Spot| matches!(spot.field.content, Content::Type(ty) if seen_types.contains(&ty));
    for pairing in pairings {
        let frame = pairing.fit.frame;
        let listed: BTreeSet<Option<usize>> = pairing
            .spots
            .iter()
            .flatten()
            .map(|&spot| frame.spots[spot].parent)
            .collect();
        for spot in frame
            .spots
            .iter()
            .filter(|spot| listed.contains(&spot.parent) && !has_own_table(spot))
        {
            if let Some((line, message)) = describe(pairing, spot).filter(|_| seen.insert(spot.key))
            {
                report.add(line, spot.has_erratum, message);
            }
        }
    }
}

/// A row that stands for a whole field says nothing of the fields within that.
fn touched(pairing: &Pairing) -> Vec<FieldKey> {
    let frame = pairing.fit.frame;
    let is_loose =
        |&row: &usize| pairing.spots[row].is_none() || pairing.claims.rows[row].bits.is_none();
    let ranges: Vec<_> = (0..pairing.spots.len())
        .filter(is_loose)
        .filter_map(|row| pairing.range(row))
        .collect();
    let is_overlapped = |spot: &&Spot| {
        spot.range()
            .is_some_and(|it| ranges.iter().any(|range| overlap(range, &it)))
    };
    let paired = pairing
        .spots
        .iter()
        .flatten()
        .flat_map(|&spot| frame.ancestors(spot));
    let paired = paired.map(|spot| &frame.spots[spot]);
    frame
        .spots
        .iter()
        .filter(is_overlapped)
        .chain(paired)
        .map(|spot| spot.key)
        .collect()
}

/// The line of the row before it, and a message. Pages give in prose what varies, and need not list what nobody understands.
fn describe(pairing: &Pairing, spot: &Spot) -> Option<(usize, String)> {
    let claims = &pairing.claims;
    let offset = pairing.fit.to_page(spot.offset?)?;
    let bits = spot.bits.filter(|&bits| bits > 0)?;
    let before = claims
        .rows
        .iter()
        .rfind(|row| row.offset.is_some_and(|at| at < offset));
    let mut later = claims
        .rows
        .iter()
        .filter_map(|row| row.offset)
        .chain(claims.end.map(|(_, end)| end));
    let is_within_table = before.is_some() && later.any(|at| at > offset);
    let place = format!("{} at {}", claims.size(bits), claims.offset(offset));
    let message = format!(
        "only the spec has `{}` in {}, {place}",
        spot.path, pairing.fit.frame.name
    );
    (spot.field.is_known || is_within_table)
        .then(|| (before.map_or(claims.line, |row| row.line), message))
}
