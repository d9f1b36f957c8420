//! Areas: stretches of a stream that hold the *targets* of offsets.
//!
//! A target is read and written with the record that points at it. Its [`Position`] remembers where it lay, and its area
//! keeps whatever is odd about the space between targets. From those, a writer makes the same layout again, or one in the
//! same order where something has changed its size. Positions count from the start of the area's stream.

mod arrange;
mod oddities;
mod position;

pub(crate) use arrange::{Arrangement, Packer, Target};
pub(crate) use oddities::{Gap, Oddities, Seen};
pub use position::{Position, Spot, Spots};

use crate::error::{Error, ErrorKind};

/// What a spec says of an area.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    /// The name of its field.
    pub name: &'static str,
    /// Its targets start at a multiple of this.
    pub align: usize,
    /// A target that moves stays as aligned as it was, up to this. A new one gets all of it.
    pub kept_align: usize,
    /// It ends at a multiple of this.
    pub pad: usize,
    /// Its size is fixed, so the zeros at its end are not its own.
    pub is_room: bool,
}

/// What a spec says of a target.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// The area that it lies in: the nearest of this name.
    pub area: &'static str,
    /// The field from whose start its offset counts, if not from the stream's.
    pub base: Option<&'static str>,
    /// What it starts at a multiple of, if not what its area says.
    pub align: Option<usize>,
}

impl Area {
    /// The alignment of something that lay at `former`.
    #[inline]
    pub(crate) fn alignment(&self, own: Option<usize>, former: Option<usize>) -> usize {
        let had = match former {
            None | Some(0) => usize::MAX,
            Some(former) => 1 << former.trailing_zeros(),
        };
        own.unwrap_or(self.align).max(had.min(self.kept_align))
    }
}

/// The compiler rules this out, but for a view, which is read apart from its file.
pub(crate) fn out_of_reach(name: &str) -> Error {
    Error::new(
        ErrorKind::Inconsistent,
        format_args!("there is no `{name}` around it"),
    )
}
