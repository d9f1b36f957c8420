//! Giving a part to the bytes that no field has.

use std::ops::Range;

use kartspec_runtime::Role;

use super::Part;

pub(super) const UNCLAIMED: &str = "(unclaimed)";
pub(super) const UNREAD: &str = "(unread)";

/// Fills the gaps among the parts of `whole`, which lie in `data`, and those in all unpacked data below it.
pub(super) fn fill(whole: &mut Part, data: &[u8]) {
    let mut claims = Vec::new();
    collect_claims(whole, &mut claims);
    // An instance may claim bytes far from its parent, so gaps only show once all claims are known.
    claims.sort_unstable_by_key(|claim| claim.start);
    let reached = reached(whole);
    let end = data.len() as u64 * 8;
    let mut covered: u64 = 0;
    for claim in claims.into_iter().chain(std::iter::once(end..end)) {
        let bits = covered.next_multiple_of(8)..claim.start.min(end) / 8 * 8;
        if !bits.is_empty() {
            let is_unread = reached.is_some_and(|reached| bits.start >= reached);
            let name = if is_unread { UNREAD } else { UNCLAIMED };
            let mut gap = Part::new(name.into(), Role::Unknown, bits);
            gap.take_bytes_from(data);
            insert(whole, gap);
        }
        covered = covered.max(claim.end);
    }
}

fn collect_claims(whole: &mut Part, claims: &mut Vec<Range<u64>>) {
    for part in whole.parts_mut() {
        if is_container(part) {
            collect_claims(part, claims);
        } else if part.failed || !part.bits.is_empty() {
            claim(claims, part.bits.clone());
        }
        if let Some(data) = part
            .interior
            .as_mut()
            .and_then(|within| within.unpacked.take())
        {
            if part.value.is_none() {
                fill(part, &data);
            }
            part.interior.get_or_insert_default().unpacked = Some(data);
        }
    }
}

/// Most fields follow one another, and so make one claim.
fn claim(claims: &mut Vec<Range<u64>>, bits: Range<u64>) {
    match claims.last_mut() {
        Some(last) if last.end == bits.start && !bits.is_empty() => last.end = bits.end,
        _ => claims.push(bits),
    }
}

/// Whether it has parts that lie in the same data as it does.
fn is_container(part: &Part) -> bool {
    !part.parts().is_empty() && part.unpacked().is_none()
}

/// Where the last field that was read ends, if the reader stopped within `whole`.
fn reached(whole: &Part) -> Option<u64> {
    let end = |part: &Part| match (part.failed, is_container(part)) {
        (true, true) => reached(part).unwrap_or(0),
        (true, false) => 0,
        (false, _) => part.bits.end,
    };
    whole
        .failed
        .then(|| whole.parts().iter().map(end).max().unwrap_or(0))
}

/// Puts a gap into the innermost part that surrounds it, after the parts that lie before it.
fn insert(whole: &mut Part, gap: Part) {
    // Parts are in file order, but for the instances at the end of a record.
    let is_before = |part: &Part| part.bits.start <= gap.bits.start && part.role != Role::Computed;
    let position = match whole.item_count() {
        Some(_) => whole.parts().partition_point(is_before),
        None => whole
            .parts()
            .iter()
            .rposition(is_before)
            .map_or(0, |last| last + 1),
    };
    match whole.parts_mut()[..position].last_mut() {
        Some(part) if is_container(part) && gap.bits.end <= part.bits.end => insert(part, gap),
        _ => whole.parts_mut().insert(position, gap),
    }
}
