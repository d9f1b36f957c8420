//! The bytes of a header and of a copy, and the numbers that the format fixes.

use std::hint::select_unpredictable;

use super::error::{Error, Problem};

pub(super) const HEADER_SIZE: usize = 16;
pub(super) const SIZE_OFFSET: usize = 4;
/// The alignment word, and after it a word that nothing is known to use.
const ALIGNMENT_OFFSET: usize = 8;
/// Our limit, not the format's, which allows 4 GiB.
pub(super) const MAX_UNPACKED_SIZE: usize = 1 << 30;

/// How far back a copy can reach.
pub(super) const WINDOW: usize = 0x1000;
pub(super) const MIN_COPY: usize = 3;
/// From this length on, a copy takes three bytes instead of two.
pub(super) const MIN_LONG_COPY: usize = 0x12;
pub(super) const MAX_COPY: usize = MIN_LONG_COPY + 0xff;

pub(super) const GROUP_ITEMS: usize = 8;
/// The size of a group of long copies, and the most that it unpacks to.
pub(super) const MAX_GROUP_SIZE: usize = 1 + 3 * GROUP_ITEMS;
pub(super) const MAX_GROUP_OUTPUT: usize = MAX_COPY * GROUP_ITEMS;

/// The first four bytes of a stream. Nothing else differs between the two kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Magic {
    /// `Yaz0`
    Yaz0,
    /// `Yaz1`
    Yaz1,
}

impl Magic {
    fn bytes(self) -> [u8; 4] {
        match self {
            Self::Yaz0 => *b"Yaz0",
            Self::Yaz1 => *b"Yaz1",
        }
    }
}

/// What the start of a stream says about the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// The kind of stream.
    pub magic: Magic,
    /// How many bytes the stream unpacks to.
    pub unpacked_size: usize,
}

impl Header {
    pub(super) fn to_bytes(self) -> Result<[u8; HEADER_SIZE], Error> {
        check_limit(self.unpacked_size)?;
        let mut bytes = [0; HEADER_SIZE];
        bytes[..SIZE_OFFSET].copy_from_slice(&self.magic.bytes());
        bytes[SIZE_OFFSET..][..4].copy_from_slice(&(self.unpacked_size as u32).to_be_bytes());
        Ok(bytes)
    }
}

/// Reads the header of a whole stream, without unpacking it. For the rest of it see [`alignment`].
///
/// # Errors
///
/// The header is cut short, has an unknown magic, or claims more than 1 GiB or more than the rest
/// of `stream` could unpack to.
pub fn header(stream: &[u8]) -> Result<Header, Error> {
    let Some((head, body)) = stream.split_first_chunk::<HEADER_SIZE>() else {
        return Err(Problem::ShortHeader.at(stream.len()));
    };
    let found = [head[0], head[1], head[2], head[3]];
    let magic = [Magic::Yaz0, Magic::Yaz1]
        .into_iter()
        .find(|magic| magic.bytes() == found)
        .ok_or(Problem::UnknownMagic { found }.at(0))?;
    let unpacked_size = u32::from_be_bytes([head[4], head[5], head[6], head[7]]) as usize;
    check_limit(unpacked_size)?;
    check_reachable(unpacked_size, body.len())?;
    Ok(Header {
        magic,
        unpacked_size,
    })
}

/// The alignment that a stream asks for its unpacked data in memory. It is 0 where none is asked, as on the Wii.
///
/// # Errors
///
/// [`header`] refuses the stream.
pub fn alignment(stream: &[u8]) -> Result<u32, Error> {
    header(stream)?;
    let word = std::array::from_fn(|index| stream[ALIGNMENT_OFFSET + index]);
    Ok(u32::from_be_bytes(word))
}

/// Changes the [`alignment`] of a stream.
///
/// # Errors
///
/// [`header`] refuses the stream.
pub fn set_alignment(stream: &mut [u8], alignment: u32) -> Result<(), Error> {
    header(stream)?;
    stream[ALIGNMENT_OFFSET..][..4].copy_from_slice(&alignment.to_be_bytes());
    Ok(())
}

/// Gives a new stream all that the data does not decide of the header of `old`, if that is a stream.
pub(crate) fn inherit_header(new: &mut [u8], old: &[u8]) {
    let free = ALIGNMENT_OFFSET..HEADER_SIZE;
    if header(old).is_ok() {
        new[free.clone()].copy_from_slice(&old[free]);
    }
}

fn check_limit(size: usize) -> Result<(), Error> {
    if size > MAX_UNPACKED_SIZE {
        return Err(Problem::TooLarge { size }.at(SIZE_OFFSET));
    }
    Ok(())
}

fn check_reachable(size: usize, packed: usize) -> Result<(), Error> {
    let most = (packed as u64).saturating_mul(MAX_GROUP_OUTPUT as u64) / MAX_GROUP_SIZE as u64;
    if size as u64 > most {
        return Err(Problem::Unreachable { size, packed, most }.at(SIZE_OFFSET));
    }
    Ok(())
}

/// What a copy item says: repeat `length` bytes from `distance` bytes back.
#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub length: usize,
    pub distance: usize,
}

impl Reference {
    /// Whether the item at the start of these bytes takes all three, not two.
    #[inline(always)]
    pub(super) fn is_long([high, ..]: [u8; 3]) -> bool {
        high < 0x10
    }

    /// What an item of two bytes says.
    #[inline(always)]
    pub(super) fn short([high, low, _]: [u8; 3]) -> Self {
        let code = usize::from(u16::from_be_bytes([high, low]));
        Self {
            length: (code >> 12) + 2,
            distance: code % WINDOW + 1,
        }
    }

    /// What an item of three bytes says.
    #[inline(always)]
    pub(super) fn long(item @ [.., length]: [u8; 3]) -> Self {
        Self {
            length: usize::from(length) + MIN_LONG_COPY,
            ..Self::short(item)
        }
    }

    /// The item's bytes, and whether two or three of them count.
    #[inline(always)]
    pub(super) fn to_bytes(self) -> ([u8; 3], usize) {
        let is_long = self.length >= MIN_LONG_COPY;
        let nibble = select_unpredictable(is_long, 0, self.length - 2);
        let [high, low] = ((nibble << 12 | (self.distance - 1)) as u16).to_be_bytes();
        let extra = self.length.wrapping_sub(MIN_LONG_COPY) as u8;
        ([high, low, extra], 2 + usize::from(is_long))
    }
}
