//! Terminators and padding bytes: where a field's content ends, and what follows it.

use crate::kept::overlay_end;

/// How a field's content is set off from the bytes after it.
#[derive(Clone, Copy, Debug)]
pub struct Delimiter {
    pub(crate) terminator: &'static [u8],
    pub(crate) pad: Option<u8>,
    pub(crate) include: bool,
    pub(crate) consume: bool,
    pub(crate) required: bool,
}

impl Delimiter {
    /// Content ends at this unit. If that is empty, only padding ends it.
    pub const fn new(terminator: &'static [u8]) -> Self {
        Self {
            terminator,
            pad: None,
            include: false,
            consume: true,
            required: true,
        }
    }

    /// The space after the content is filled with this byte.
    pub const fn pad(mut self, byte: u8) -> Self {
        self.pad = Some(byte);
        self
    }

    /// The terminator is part of the content.
    pub const fn included(mut self) -> Self {
        self.include = true;
        self
    }

    /// The terminator is left for the next field.
    pub const fn unconsumed(mut self) -> Self {
        self.consume = false;
        self
    }

    /// The end of the stream also ends the content.
    pub const fn optional(mut self) -> Self {
        self.required = false;
        self
    }

    /// The length of the content that a terminator ends.
    #[inline]
    pub(crate) fn find(&self, bytes: &[u8]) -> Option<usize> {
        let unit = self.terminator.len();
        // Units of a known size are compared without a call.
        let units = match *self.terminator {
            [] => None,
            [only] => bytes.iter().position(|&byte| byte == only),
            [first, second] => {
                let (pairs, _) = bytes.as_chunks();
                pairs.iter().position(|&pair| pair == [first, second])
            }
            _ => bytes
                .chunks_exact(unit)
                .position(|found| found == self.terminator),
        }?;
        Some((units + usize::from(self.include)) * unit)
    }

    /// The length of the content in a field's whole frame.
    #[inline]
    pub(crate) fn content_len(&self, frame: &[u8]) -> usize {
        self.find(frame).unwrap_or_else(|| {
            let last = frame.iter().rposition(|&byte| Some(byte) != self.pad);
            last.map_or(0, |last| last + 1)
        })
    }

    /// The terminator that the writer adds when `space` bytes follow the content.
    #[inline]
    pub(crate) fn closing(&self, space: usize) -> &'static [u8] {
        let fits = !self.include && self.terminator.len() <= space;
        if fits { self.terminator } else { &[] }
    }

    /// What of `tail` differs from a terminator and clean padding: all from the first such byte on.
    #[inline]
    pub(crate) fn unclean_part<'a>(&self, tail: &'a [u8]) -> &'a [u8] {
        let closing = self.closing(tail.len());
        let pairs = tail.iter().zip(closing);
        let closed = pairs.take_while(|(found, clean)| found == clean).count();
        let rest = &tail[closed..];
        if closed < closing.len() {
            return rest;
        }
        &rest[rest.iter().take_while(|&&byte| byte == self.fill()).count()..]
    }

    /// The inverse of [`Self::unclean_part`], for a tail whose length may have changed.
    pub(crate) fn fill_tail(&self, tail: &mut [u8], kept: &[u8]) {
        tail.fill(self.fill());
        let had_no_terminator = !kept.is_empty() && kept.iter().all(|&byte| Some(byte) == self.pad);
        if !had_no_terminator {
            overlay_end(tail, kept);
            let closing = self.closing(tail.len());
            tail[..closing.len()].copy_from_slice(closing);
        }
    }

    fn fill(&self) -> u8 {
        self.pad.unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_frame_comes_back_from_its_content_and_kept_bytes() {
        let nul = Delimiter::new(&[0]);
        let wide = Delimiter::new(&[0, 0]);
        let padded = Delimiter::new(&[]).pad(1);
        for delimiter in [
            nul,
            nul.pad(0),
            nul.pad(1),
            nul.included().pad(1),
            wide,
            wide.pad(1),
            padded,
        ] {
            for digits in 0..3_u32.pow(5) {
                let frame = [1, 3, 9, 27, 81].map(|place| (digits / place % 3) as u8);
                let tail = &frame[delimiter.content_len(&frame)..];
                let mut again = vec![9; tail.len()];
                delimiter.fill_tail(&mut again, delimiter.unclean_part(tail));
                assert_eq!(again, tail, "{delimiter:?} in {frame:?}");
            }
        }
    }
}
