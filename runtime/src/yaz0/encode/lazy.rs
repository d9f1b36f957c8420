//! The default parser: the longest copy, unless one that starts a byte later is two bytes longer.
//!
//! This is Nintendo's rule. With an exhaustive search it gives their size on any data.

use super::chains::Chains;
use super::search::{longest_from, longest_past};
use super::writer::Writer;

pub(super) fn pack(data: &[u8], mut writer: Writer) -> Vec<u8> {
    let chains = Chains::new(data);
    while let Some((start, walk)) = chains.next_repeated_key(writer.covered()) {
        let now = longest_from(data, start, walk);
        let later = longest_past(data, start + 1, now.end + 2, chains.walk(start + 1));
        writer.copy(later.unwrap_or(now));
    }
    writer.finish()
}
