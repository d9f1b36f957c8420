//! Laying targets out in their area.

use super::{Area, Gap, Oddities};
use crate::error::Result;
use crate::write::within_limit;

/// A target that has been written, and waits for its place.
pub(crate) struct Target<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) former: Option<usize>,
    pub(crate) align: usize,
}

/// Where an area and each of its targets have come to lie.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Arrangement {
    pub(crate) start: usize,
    pub(crate) size: usize,
    pub(crate) positions: Vec<usize>,
}

/// What comes first among things that have the same former position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Gap,
    /// A new target with no old one before it.
    First,
    /// With its size.
    Old(usize),
    New,
}

/// Adds the bytes of an area to a buffer.
pub(crate) struct Packer<'a> {
    buffer: &'a mut Vec<u8>,
    /// Where in the buffer the area starts, and the position of that.
    first_byte: usize,
    start: usize,
    /// The zeros of the last gap, which are only added once it is known how what follows is aligned.
    zeros: usize,
}

impl<'a> Packer<'a> {
    /// The end of `buffer` has the position `start`.
    pub(crate) fn new(buffer: &'a mut Vec<u8>, start: usize) -> Self {
        Self {
            first_byte: buffer.len(),
            buffer,
            start,
            zeros: 0,
        }
    }

    /// Adds the gap before an area, and gives where that starts.
    pub(crate) fn lead(mut self, area: &Area, oddities: &Oddities) -> Result<usize> {
        let former = oddities.lead.as_ref().map(|lead| lead.end);
        self.close(oddities.lead.as_ref(), area.alignment(None, former))
    }

    /// Adds the targets, in their former order, with the gaps that were between them.
    pub(crate) fn pack(
        mut self,
        area: &Area,
        oddities: &Oddities,
        targets: &[Target<'_>],
    ) -> Result<Arrangement> {
        let mut positions = vec![0; targets.len()];
        // The last old target that has bytes of its own: where it lay, where it lies, and its size.
        let mut host = None;
        self.buffer
            .reserve(targets.iter().map(|target| target.bytes.len()).sum());
        for (_, rank, index) in in_order(oddities, targets) {
            if rank == Rank::Gap {
                self.gap(&oddities.gaps[index])?;
                continue;
            }
            let target = &targets[index];
            positions[index] = match target.former {
                Some(former) if target.bytes.is_empty() && oddities.outside.contains(&former) => {
                    former
                }
                _ if let Some(position) =
                    host.and_then(|host| self.share(host, target, oddities)) =>
                {
                    position
                }
                former => {
                    let position = self.skip(former, target.align)?;
                    self.buffer.extend_from_slice(target.bytes);
                    host = former
                        .map(|former| (former, position, target.bytes.len()))
                        .or(host);
                    position
                }
            };
        }
        let end = self.close(oddities.tail.as_ref(), area.pad)?;
        Ok(Arrangement {
            start: self.start,
            size: end - self.start,
            positions,
        })
    }

    fn position(&self) -> usize {
        self.start + self.buffer.len() - self.first_byte
    }

    fn add_zeros(&mut self, count: usize) -> Result<()> {
        let len = within_limit(self.buffer.len().saturating_add(count))?;
        self.buffer.resize(len, 0);
        Ok(())
    }

    fn gap(&mut self, gap: &Gap) -> Result<()> {
        let earlier = std::mem::replace(&mut self.zeros, gap.zeros);
        self.add_zeros(earlier)?;
        self.buffer.extend_from_slice(&gap.bytes);
        Ok(())
    }

    /// Adds a gap that no target follows.
    fn close(&mut self, gap: Option<&Gap>, align: usize) -> Result<usize> {
        gap.map_or(Ok(()), |gap| self.gap(gap))?;
        self.skip(gap.map(|gap| gap.end), align)
    }

    /// Goes to the place for what lay at `former`. That is where it lay, unless something before it has changed. Then it is
    /// aligned, and of the zeros before it only whole multiples stay, so that edits do not pile up padding.
    fn skip(&mut self, former: Option<usize>, align: usize) -> Result<usize> {
        let zeros = std::mem::take(&mut self.zeros);
        let position = self.position();
        if former == position.checked_add(zeros) {
            self.add_zeros(zeros)?;
        } else {
            self.add_zeros((align - position % align) % align)?;
            self.add_zeros(zeros - zeros % align)?;
        }
        Ok(self.position())
    }

    /// Lays a target over those that it shared bytes with, if it still has the same bytes.
    fn share(
        &mut self,
        host: (usize, usize, usize),
        target: &Target<'_>,
        oddities: &Oddities,
    ) -> Option<usize> {
        let (host_former, host_position, host_size) = host;
        let former = target.former?;
        let is_twin = former == host_former && target.bytes.len() == host_size;
        if !is_twin && !oddities.overlaps.contains(&former) {
            return None;
        }
        let position = host_position.checked_add(former - host_former)?;
        let is_aligned = position == former || position.is_multiple_of(target.align) || is_twin;
        let there = self.buffer[self.first_byte..].get(position - self.start..)?;
        let (shared, more) = target.bytes.split_at(target.bytes.len().min(there.len()));
        (is_aligned && there.starts_with(shared)).then(|| {
            self.buffer.extend_from_slice(more);
            position
        })
    }
}

/// The gaps and the targets by their former positions. A new target follows the last old one that was written before it.
fn in_order(oddities: &Oddities, targets: &[Target<'_>]) -> Vec<(usize, Rank, usize)> {
    let gaps = oddities.gaps.iter().enumerate();
    let mut order: Vec<_> = gaps
        .map(|(index, gap)| (gap.end, Rank::Gap, index))
        .collect();
    let lay_inside = |target: &Target<'_>| {
        target
            .former
            .filter(|former| !oddities.outside.contains(former))
    };
    let first = targets.iter().filter_map(lay_inside).min();
    let mut next_new = (first.unwrap_or(usize::MAX), Rank::First);
    for (index, target) in targets.iter().enumerate() {
        let (position, rank) = target
            .former
            .map_or(next_new, |former| (former, Rank::Old(target.bytes.len())));
        next_new = lay_inside(target).map_or(next_new, |former| (former, Rank::New));
        order.push((position, rank, index));
    }
    order.sort_unstable();
    order
}
