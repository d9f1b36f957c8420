//! Following offsets to their targets, and noting how those lie in their area.

use std::ops::Range;

use super::{Reader, Stream};
use crate::area::{Area, Link, Oddities, Seen, Spot, out_of_reach};
use crate::bits::Mark;
use crate::error::{Error, ErrorKind, Result, Severity};
use crate::kept::Kept;
use crate::trace::Node;

/// What a target is counted as beside its bytes, for the allocations and the notes that come with it.
const TARGET_COST: usize = 128;

/// What the types that are being read offer to the targets within them, innermost last.
#[derive(Default)]
pub(super) struct Links {
    areas: Vec<OpenArea>,
    /// The fields that offsets count from, and where in the buffer each starts.
    bases: Vec<(&'static str, usize)>,
    /// Where in the buffer each target starts that is being read, and its name.
    trail: Vec<(usize, &'static str)>,
}

/// Its positions count from the start of its stream.
struct OpenArea {
    area: Area,
    /// Its stream, in the buffer.
    stream: Range<usize>,
    lead: Option<usize>,
    range: Range<usize>,
    targets: Vec<Seen>,
    /// How many bytes those have together.
    total: usize,
}

impl Links {
    #[inline]
    fn area(&self, name: &str) -> Result<usize> {
        let found = self.areas.iter().rposition(|open| open.area.name == name);
        found.ok_or_else(|| out_of_reach(name))
    }

    #[inline]
    fn base(&self, name: &str) -> Result<usize> {
        let found = self.bases.iter().rfind(|(own, _)| *own == name);
        found
            .map(|&(_, start)| start)
            .ok_or_else(|| out_of_reach(name))
    }
}

impl<'a> Reader<'a> {
    /// Starts an area, ahead of its targets and of its own place.
    pub fn open_area(&mut self, area: Area) {
        self.log.links.areas.push(OpenArea {
            area,
            stream: self.stream.start..self.stream.bytes.len(),
            lead: None,
            range: 0..0,
            targets: Vec::new(),
            total: 0,
        });
    }

    /// Lets offsets count from here, where the field `name` starts.
    #[inline]
    pub fn base(&mut self, name: &'static str) {
        self.log.links.bases.push((name, self.stream.pos));
    }

    /// The same for an area that starts `offset` after `origin`.
    pub fn base_at(&mut self, name: &'static str, origin: Mark, offset: usize) {
        self.log
            .links
            .bases
            .push((name, origin.byte().saturating_add(offset)));
    }

    /// Ends the last `count` bases, with their type.
    #[inline]
    pub fn drop_bases(&mut self, count: usize) {
        let bases = &mut self.log.links.bases;
        bases.truncate(bases.len() - count);
    }

    /// Goes on to the start of an area that has an offset of its own.
    pub fn enter_area(&mut self, name: &'static str) -> Result<()> {
        let here = self.stream.pos;
        let start = self.log.links.base(name)?;
        if !(here..=self.stream.bytes.len()).contains(&start) {
            let expected = format_args!(
                "it to start from {here:#x} to {:#x}",
                self.stream.bytes.len()
            );
            let error = Error::expected(ErrorKind::Invalid, expected, format_args!("{start:#x}"));
            return Err(error.within(name).at(self.mark()));
        }
        let index = self.log.links.area(name)?;
        self.log.links.areas[index].lead = Some(here - self.stream.start);
        self.stream.pos = start;
        Ok(())
    }

    /// Passes an area that takes the rest of the stream.
    pub fn area(&mut self, name: &'static str) -> Result<Kept> {
        self.pass_area(self.log.links.area(name)?, self.remaining())
    }

    /// Passes an area that ends with its last target.
    pub fn area_of_targets(&mut self, name: &'static str) -> Result<Kept> {
        let index = self.log.links.area(name)?;
        let open = &self.log.links.areas[index];
        let start = self.stream.pos - open.stream.start;
        let filled = open
            .targets
            .iter()
            .filter(|target| target.start < target.end);
        let end = filled.map(|target| target.end).fold(start, usize::max);
        let size = end.next_multiple_of(open.area.pad) - start;
        self.pass_area(index, size.min(self.remaining()))
    }

    /// What there is to keep is only known when the area is closed.
    fn pass_area(&mut self, index: usize, size: usize) -> Result<Kept> {
        let open = &mut self.log.links.areas[index];
        let start = self.stream.pos - open.stream.start;
        open.range = start..start + size;
        // The gap before an area is its own padding, not something that the spec leaves undescribed.
        let lead = open.lead.map(|lead| Mark::new(open.stream.start + lead, 0));
        if let Some((node, lead)) = self.node().zip(lead) {
            node.bits.start = lead.0;
        }
        self.bytes(size).map(|_| Kept::default())
    }

    /// Ends the innermost area, and fills in what its struct has to keep of it.
    pub fn close_area(&mut self, kept: &mut Kept) -> Result<()> {
        let open = self
            .log
            .links
            .areas
            .pop()
            .expect("an area is opened before it is closed");
        let OpenArea {
            area,
            stream,
            lead,
            range,
            targets,
            ..
        } = open;
        let is_astray = |target: &&Seen| {
            target.start < target.end && (target.start < range.start || target.end > range.end)
        };
        if let Some(target) = targets.iter().find(is_astray) {
            let shown = |start: usize, end: usize| {
                format!("{:#x} to {:#x}", stream.start + start, stream.start + end)
            };
            let expected = format_args!(
                "all of its targets within {}",
                shown(range.start, range.end)
            );
            let found = format_args!("one from {}", shown(target.start, target.end));
            let error = Error::expected(ErrorKind::Invalid, expected, found);
            self.log.report(
                Severity::Error,
                error
                    .within(area.name)
                    .at(Mark::new(stream.start + range.start, 0)),
            )?;
        }
        *kept = Oddities::find(&area, &self.buffer[stream], lead, range, targets).kept();
        Ok(())
    }

    /// Reads the target of the field `name`, which lies `offset` after its base, leaving this cursor where it is.
    #[inline]
    pub fn target<T>(
        &mut self,
        name: &'static str,
        link: Link,
        offset: usize,
        spot: &mut Spot,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (area, there) = self.find_target(name, link, offset)?;
        let findings = self.log.findings.len();
        let here = std::mem::replace(&mut self.stream, there);
        self.log.links.trail.push((there.pos, name));
        let value = read(self);
        self.log.links.trail.pop();
        let end = std::mem::replace(&mut self.stream, here);
        self.place_node(there.mark()..end.mark());
        if self.log.findings.len() > findings {
            self.log
                .amend_findings(findings, &|error| error.at(there.mark()));
        }
        let value = value.map_err(|error| error.at(there.mark()))?;
        let bytes = there.pos..there.start + end.pos() as usize;
        self.pay_for_target(area, bytes.len(), size_of::<T>())?;
        *spot = self.note_target(area, link, offset, bytes);
        Ok(value)
    }

    /// The target's area, and that area's stream at the target.
    #[inline]
    fn find_target(
        &self,
        name: &'static str,
        link: Link,
        offset: usize,
    ) -> Result<(usize, Stream<'a>)> {
        let links = &self.log.links;
        let area = links.area(link.area)?;
        let Range { start, end } = links.areas[area].stream;
        let base = link.base.map_or(Ok(start), |base| links.base(base))?;
        let pos = base.saturating_add(offset);
        if !(start..=end).contains(&pos) {
            let expected = format_args!("a position up to {end:#x}");
            return Err(Error::expected(
                ErrorKind::EndOfStream,
                expected,
                format_args!("{pos:#x}"),
            ));
        }
        if links.trail.contains(&(pos, name)) {
            let message = format_args!(
                "the offsets go in a circle: it points at {pos:#x}, which it is part of"
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok((
            area,
            Stream {
                start,
                pos,
                ..Stream::new(&self.buffer[..end])
            },
        ))
    }

    /// Once targets have had more bytes than there are, no input stands behind their nodes in a trace either.
    #[inline]
    fn pay_for_target(&mut self, area: usize, size: usize, value_size: usize) -> Result<()> {
        let open = &mut self.log.links.areas[area];
        open.total = open.total.saturating_add(size);
        let is_repeat = open.total > open.stream.len();
        let nodes = self
            .node()
            .filter(|_| is_repeat)
            .map_or(0, |node| node.count_in_place());
        self.log
            .spend(TARGET_COST + size + value_size + nodes * size_of::<Node>())
    }

    #[inline]
    fn note_target(&mut self, area: usize, link: Link, offset: usize, bytes: Range<usize>) -> Spot {
        let open = &mut self.log.links.areas[area];
        let start = bytes.start - open.stream.start;
        open.targets.push(Seen {
            start,
            end: start + bytes.len(),
            align: open.area.alignment(link.align, Some(start)),
        });
        Spot {
            start: offset as i64,
            size: bytes.len() as i64,
            position: Some(start),
            bytes,
        }
    }

    /// Has the innermost node lie at `bits`, wherever the cursor is when it ends.
    #[inline]
    fn place_node(&mut self, bits: Range<Mark>) {
        if let Some(node) = self.node() {
            node.bits = bits.start.0..bits.end.0.max(bits.start.0);
            node.is_elsewhere = true;
        }
    }

    /// The bytes of a target that has been read.
    pub fn bytes_of(&self, spot: &Spot) -> &'a [u8] {
        &self.buffer[spot.bytes.clone()]
    }
}
