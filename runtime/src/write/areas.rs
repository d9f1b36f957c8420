//! Placing the targets of offsets.
//!
//! An offset is written before its target has a place, and a checksum may cover it at once. So the writer guesses: first that
//! every target lies where it did. If laying them out proves a guess wrong, it starts over with what it has learnt. The pass
//! in which all guesses hold has every offset right, and all that is derived from one.

use super::{Origin, Writer};
use crate::area::{Area, Arrangement, Link, Oddities, Packer, Spot, Target, out_of_reach};
use crate::error::{Error, ErrorKind, Result};
use crate::kept::Kept;
use crate::ops::Within;
use crate::read::MAX_DEPTH;

/// An edit of a shared target parts one more level of its users in each pass.
const MAX_PASSES: usize = MAX_DEPTH + 20;

/// One pass over a value that has areas.
#[derive(Default)]
pub(super) struct Pass {
    /// What the pass before came to, for each area in the order in which they are opened.
    guesses: Vec<Arrangement>,
    outcomes: Vec<Arrangement>,
    areas: Vec<OpenArea>,
    bases: Vec<Base>,
    /// The bytes of each target. The first is empty, and stands for those that are absent.
    pieces: Vec<Vec<u8>>,
    has_wrong_guess: bool,
    /// A derived value did not fit, which may come of a wrong guess.
    has_misfit: bool,
    /// The guesses are known to hold, so a misfit is an error.
    is_final: bool,
}

struct OpenArea {
    area: Area,
    number: usize,
    stream: Origin,
    oddities: Oddities,
    targets: Vec<Written>,
    /// Where its bytes start in the piece that they are in, and how they are arranged so far.
    first_byte: usize,
    arrangement: Arrangement,
}

struct Written {
    piece: usize,
    former: Option<usize>,
    align: usize,
    guess: usize,
}

/// A field that offsets count from.
struct Base {
    name: &'static str,
    /// In its buffer.
    start: usize,
    is_used: bool,
}

impl Pass {
    fn after(outcomes: Vec<Arrangement>, is_final: bool) -> Self {
        Self {
            guesses: outcomes,
            pieces: vec![Vec::new()],
            is_final,
            ..Self::default()
        }
    }

    fn area(&self, name: &str) -> Result<usize> {
        let found = self.areas.iter().rposition(|open| open.area.name == name);
        found.ok_or_else(|| out_of_reach(name))
    }

    fn base(&mut self, name: &str) -> Result<&mut Base> {
        let found = self.bases.iter_mut().rfind(|base| base.name == name);
        found.ok_or_else(|| out_of_reach(name))
    }

    /// Lets a derived value that does not fit pass, until the guesses are known to hold.
    #[cold]
    pub(super) fn excuse(&mut self, error: Error) -> Result<()> {
        if self.pieces.is_empty() || self.is_final {
            return Err(error);
        }
        self.has_misfit = true;
        Ok(())
    }
}

impl OpenArea {
    /// Adds its bytes to `buffer`, whose end has the position `start`.
    fn pack(&self, pieces: &[Vec<u8>], buffer: &mut Vec<u8>, start: usize) -> Result<Arrangement> {
        let target = |written: &Written| Target {
            bytes: &pieces[written.piece],
            former: written.former,
            align: written.align,
        };
        let targets: Vec<Target<'_>> = self.targets.iter().map(target).collect();
        Packer::new(buffer, start).pack(&self.area, &self.oddities, &targets)
    }
}

impl Writer {
    /// Writes a value that has an area, as often as it takes.
    pub fn settling(&mut self, mut write: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if !self.pass.pieces.is_empty() {
            return write(self);
        }
        let checkpoint = self.checkpoint();
        self.pass = Pass::after(Vec::new(), false);
        for _ in 0..MAX_PASSES {
            write(self)?;
            let pass = std::mem::take(&mut self.pass);
            if !pass.has_wrong_guess && !pass.has_misfit {
                return Ok(());
            }
            self.pass = Pass::after(pass.outcomes, !pass.has_wrong_guess);
            self.go_back(&checkpoint);
        }
        let message = "its targets find no places: their sizes depend on their offsets";
        Err(Error::new(ErrorKind::Inconsistent, message))
    }

    /// Where the next byte goes, in its buffer.
    fn offset(&self) -> usize {
        self.piece.offset + self.piece.bytes.len()
    }

    /// Starts an area, ahead of its targets and of its own place.
    pub fn open_area(&mut self, area: Area, kept: &Kept) -> Result<()> {
        self.pass.areas.push(OpenArea {
            area,
            number: self.pass.outcomes.len(),
            stream: self.origin,
            oddities: Oddities::from_kept(kept).within(area.name)?,
            targets: Vec::new(),
            first_byte: 0,
            arrangement: Arrangement::default(),
        });
        self.pass.outcomes.push(Arrangement::default());
        Ok(())
    }

    /// Lets offsets count from here, where the field `name` starts.
    pub fn base(&mut self, name: &'static str) {
        let start = self.offset();
        self.pass.bases.push(Base {
            name,
            start,
            is_used: false,
        });
    }

    /// The same for an area that is still to come.
    pub fn base_ahead(&mut self, name: &'static str) -> Result<()> {
        let open = &self.pass.areas[self.pass.area(name)?];
        let former = open.oddities.lead.as_ref().map_or(0, |lead| lead.end);
        let guess = self
            .pass
            .guesses
            .get(open.number)
            .map_or(former, |guess| guess.start);
        let start = open.stream.offset.saturating_add(guess);
        self.pass.bases.push(Base {
            name,
            start,
            is_used: false,
        });
        Ok(())
    }

    /// Ends the last `count` bases, with their type.
    pub fn drop_bases(&mut self, count: usize) {
        let bases = &mut self.pass.bases;
        bases.truncate(bases.len() - count);
    }

    /// Goes on to the start of an area that has an offset of its own.
    pub fn enter_area(&mut self, name: &'static str) -> Result<()> {
        let open = &self.pass.areas[self.pass.area(name)?];
        let here = self.offset() - open.stream.offset;
        Packer::new(&mut self.piece.bytes, here)
            .lead(&open.area, &open.oddities)
            .within(name)?;
        let start = self.offset();
        let base = self.pass.base(name)?;
        let guess = std::mem::replace(&mut base.start, start);
        self.pass.has_wrong_guess |= base.is_used && guess != start;
        Ok(())
    }

    /// Writes an area, or leaves room for it if it is known that more targets follow.
    pub fn area(&mut self, name: &'static str) -> Result<()> {
        let offset = self.offset();
        let index = self.pass.area(name)?;
        let open = &mut self.pass.areas[index];
        let start = offset - open.stream.offset;
        open.first_byte = self.piece.bytes.len();
        open.arrangement = match self.pass.guesses.get(open.number) {
            Some(guess) if guess.positions.len() > open.targets.len() => {
                self.piece.bytes.resize(open.first_byte + guess.size, 0);
                Arrangement {
                    start,
                    size: guess.size,
                    positions: Vec::new(),
                }
            }
            _ => open.pack(&self.pass.pieces, &mut self.piece.bytes, start)?,
        };
        Ok(())
    }

    /// Ends the innermost area, and holds the guesses against how it has turned out.
    pub fn close_area(&mut self) -> Result<()> {
        let mut open = self
            .pass
            .areas
            .pop()
            .expect("an area is opened before it is closed");
        let room = open.arrangement.size;
        if open.arrangement.positions.len() < open.targets.len() {
            let mut bytes = Vec::new();
            open.arrangement = open
                .pack(&self.pass.pieces, &mut bytes, open.arrangement.start)
                .within(open.area.name)?;
            if bytes.len() == room {
                self.piece.bytes[open.first_byte..][..room].copy_from_slice(&bytes);
            }
        }
        let guesses = open.targets.iter().map(|target| &target.guess);
        self.pass.has_wrong_guess |=
            open.arrangement.size != room || !guesses.eq(&open.arrangement.positions);
        self.pass.outcomes[open.number] = open.arrangement;
        Ok(())
    }

    /// Writes a target that lay at `former`, leaving this cursor where it is.
    #[inline]
    pub fn target(
        &mut self,
        link: Link,
        former: Option<usize>,
        spot: &mut Spot,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (piece, stream, guess) = self.add_target(link, former)?;
        let offset = super::within_limit(stream.offset.saturating_add(guess))?;
        let base = match link.base {
            Some(name) => self.pass.base(name).map(|base| {
                base.is_used = true;
                base.start
            })?,
            None => stream.offset,
        };
        let bytes = self.elsewhere(stream, offset, write)?.bytes;
        *spot = Spot {
            start: offset as i64 - base as i64,
            size: bytes.len() as i64,
            position: Some(guess),
            bytes: piece..piece,
        };
        self.pass.pieces[piece] = bytes;
        Ok(())
    }

    /// Gives the number of its piece, its area's stream, and where in that it is guessed to lie.
    fn add_target(&mut self, link: Link, former: Option<usize>) -> Result<(usize, Origin, usize)> {
        let index = self.pass.area(link.area)?;
        let Pass {
            areas,
            guesses,
            pieces,
            ..
        } = &mut self.pass;
        let open = &mut areas[index];
        let guessed = guesses
            .get(open.number)
            .and_then(|guess| guess.positions.get(open.targets.len()));
        let plausible = former.filter(|&former| former < super::MAX_SIZE / 2);
        let guess = guessed.copied().or(plausible).unwrap_or(0);
        open.targets.push(Written {
            piece: pieces.len(),
            former,
            align: open.area.alignment(link.align, former),
            guess,
        });
        pieces.push(Vec::new());
        Ok((pieces.len() - 1, open.stream, guess))
    }

    /// The bytes of a target that has been written.
    pub fn bytes_of(&self, spot: &Spot) -> &[u8] {
        &self.pass.pieces[spot.bytes.start]
    }
}
