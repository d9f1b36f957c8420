//! What four bytes at one offset of an area have held, and what that looks like.

use kartspec_runtime::Endian;
use serde::Serialize;

pub(super) const WORD: usize = 4;
const ORDERS: [Endian; 2] = [Endian::Big, Endian::Little];
/// The magnitudes that measurements have. Few other numbers fall among them when they are read as floats.
const PLAUSIBLE_FLOATS: std::ops::RangeInclusive<f32> = 1e-4..=1e7;
/// The next number is how 16 bits say "none".
const LARGEST_COUNT: u32 = 0xfffe;
/// Smaller numbers are counts more often than offsets.
const LEAST_OFFSET: u32 = 0x40;
/// How often something must be seen before it is taken for a rule.
const ENOUGH: u32 = 3;
/// The same, for a number that is not in the format's usual byte order.
const ENOUGH_IN_OTHER_ORDER: u32 = 16;
/// A float that takes no more characters than this was probably typed by somebody.
const ROUND_FLOAT: usize = 6;

/// What some bytes of an area look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// Always zero, or always some other value that is like none of the kinds below.
    Constant,
    /// Different from file to file, and like none of the kinds below.
    Varying,
    /// A small number that varies, or a number that goes up from file to file or from word to word.
    Counter,
    /// A 32-bit float of an everyday size.
    Float,
    /// ASCII letters, as bytes or in UTF-16.
    Text,
    /// A position within the file.
    Offset,
}

impl Kind {
    /// Its word in tables and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Constant => "constant",
            Self::Varying => "varying",
            Self::Counter => "counter",
            Self::Float => "float",
            Self::Text => "text",
            Self::Offset => "offset",
        }
    }
}

/// What a word is like, and in which byte order if it is a number.
pub(super) type Likeness = (Kind, Option<Endian>);

/// One word of one area, with what is needed of its surroundings.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    /// An area may start or end within a word.
    pub bytes: [Option<u8>; WORD],
    /// The words before and after it, where the area has them whole.
    pub neighbours: [Option<[u8; WORD]>; 2],
    /// The size of the data that the area lies in.
    pub data_size: usize,
    /// Whether it is within a stretch of text.
    pub is_text: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Word {
    /// The first value of each byte, and whether it has had another.
    pub bytes: [Option<(u8, bool)>; WORD],
    /// The first value that was not zero.
    pub example: [u8; WORD],
    /// How many areas had all four bytes…
    whole: u32,
    /// …how many had any that is not zero…
    nonzero: u32,
    /// …and how many of those were text.
    texts: u32,
    readings: [Reading; 2],
}

/// The word as a number in one byte order. Each `not_` is set by the first value that rules something out.
#[derive(Clone, Copy, Debug, Default)]
struct Reading {
    min: u32,
    max: u32,
    /// The last value that was not zero, and how often that has changed.
    last: u32,
    changes: u32,
    not_float: bool,
    not_within_data: bool,
    not_aligned: bool,
    /// From each area to the next.
    not_rising: bool,
    /// From the word before it to the word after it, or by one from either.
    not_ascending: bool,
    not_counting: bool,
}

impl Word {
    pub fn add(&mut self, sighting: Sighting) {
        for (seen, byte) in self.bytes.iter_mut().zip(sighting.bytes) {
            if let Some(byte) = byte {
                let (first, varies) = seen.get_or_insert((byte, false));
                *varies |= *first != byte;
            }
        }
        let bytes = sighting.bytes.map(Option::unwrap_or_default);
        if bytes != [0; WORD] {
            if self.nonzero == 0 {
                self.example = bytes;
            }
            self.nonzero += 1;
            self.texts += u32::from(sighting.is_text);
        }
        if sighting.bytes.iter().all(Option::is_some) {
            for (reading, order) in self.readings.iter_mut().zip(ORDERS) {
                reading.add(bytes, order, &sighting, self.whole == 0);
            }
            self.whole += 1;
        }
    }

    pub fn varies(&self) -> bool {
        self.bytes.iter().flatten().any(|&(_, varies)| varies)
    }

    /// What the whole word is like, if anything, and in which byte order. `usual` is that of the format.
    pub fn likeness(&self, usual: Endian) -> Option<Likeness> {
        if self.nonzero > 0 && self.texts == self.nonzero {
            return Some((Kind::Text, None));
        }
        let mut orders = ORDERS;
        orders.sort_by_key(|&order| order != usual);
        let is_credible = |order: &Endian| {
            *order == usual || self.reading(*order).changes >= ENOUGH_IN_OTHER_ORDER
        };
        let in_order = |order| Some((self.kind_in(order)?, Some(order)));
        orders.into_iter().filter(is_credible).find_map(in_order)
    }

    /// Whether there is more to say for its being a float than chance, which makes one word in seven look like one.
    pub fn is_surely_float(&self, order: Endian) -> bool {
        let seen = self.reading(order);
        seen.changes >= ENOUGH || f32::from_bits(seen.last).abs().to_string().len() <= ROUND_FLOAT
    }

    /// Whether it speaks for the format's having this byte order.
    pub fn suits(&self, order: Endian) -> bool {
        let is_float = self.kind_in(order) == Some(Kind::Float) && self.is_surely_float(order);
        is_float || (1..=LARGEST_COUNT).contains(&self.reading(order).max)
    }

    fn kind_in(&self, order: Endian) -> Option<Kind> {
        let seen = self.reading(order);
        let could_be_offset = !seen.not_within_data && seen.max >= LEAST_OFFSET;
        let is_always_aligned = !seen.not_aligned && seen.changes >= ENOUGH;
        let is_rising = !seen.not_rising && seen.changes > 2 * ENOUGH;
        if seen.max == 0 {
            None
        } else if !seen.not_counting {
            Some(Kind::Counter)
        } else if could_be_offset && (is_always_aligned || !seen.not_ascending) {
            Some(Kind::Offset)
        } else if !seen.not_float {
            Some(Kind::Float)
        } else if seen.min < seen.max && seen.max <= LARGEST_COUNT || is_rising {
            Some(Kind::Counter)
        } else {
            None
        }
    }

    /// The least and the greatest value.
    pub fn extremes(&self, order: Endian) -> [u32; 2] {
        let seen = self.reading(order);
        [seen.min, seen.max]
    }

    fn reading(&self, order: Endian) -> &Reading {
        &self.readings[usize::from(order == Endian::Little)]
    }
}

impl Reading {
    fn add(&mut self, bytes: [u8; WORD], order: Endian, sighting: &Sighting, is_first: bool) {
        let read = match order {
            Endian::Big => u32::from_be_bytes,
            Endian::Little => u32::from_le_bytes,
        };
        let value = read(bytes);
        if is_first {
            self.min = value;
        }
        self.min = self.min.min(value);
        self.max = self.max.max(value);
        // Zero is what an unused entry of any kind holds.
        if value == 0 {
            return;
        }
        self.changes += u32::from(self.last != 0 && value != self.last);
        self.not_rising |= value < self.last;
        self.last = value;
        self.not_float |=
            is_fill(&bytes) || !PLAUSIBLE_FLOATS.contains(&f32::from_bits(value).abs());
        self.not_within_data |= value as usize > sighting.data_size;
        self.not_aligned |= !value.is_multiple_of(4);
        let [before, after] = sighting.neighbours.map(|word| word.map(read));
        let is_in_table = |word: &u32| (LEAST_OFFSET..=sighting.data_size as u32).contains(word);
        let follows = before.filter(is_in_table).is_some_and(|word| word < value);
        let precedes = after.filter(is_in_table).is_some_and(|word| word > value);
        self.not_ascending |= !(follows || precedes);
        let counts_on = before.filter(|&word| word > 0) == Some(value - 1);
        self.not_counting |= !(counts_on || after == value.checked_add(1) && after.is_some());
    }
}

/// Whether one byte is repeated, as in memory that was filled.
fn is_fill(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == bytes[0])
}

/// For each byte, whether it is within a stretch of letters, as bytes or in UTF-16.
pub(super) fn text_mask(bytes: &[u8]) -> Vec<bool> {
    // Shorter stretches, or ones with much punctuation, turn up in any data.
    const FEWEST_BYTES: usize = 6;
    const FEWEST_UNITS: usize = 3;
    let is_printable = |byte: u8| matches!(byte, b' '..=b'~');
    let is_wordlike = |byte: &&u8| byte.is_ascii_alphanumeric() || b" _./-".contains(byte);
    let mut mask = vec![false; bytes.len()];
    let mut start = 0;
    while start < bytes.len() {
        let rest = &bytes[start..];
        let narrow = rest.iter().take_while(|&&byte| is_printable(byte)).count();
        let is_unit = |unit: &&[u8]| is_printable(unit[0]) && unit.get(1).is_none_or(|&b| b == 0);
        let wide = rest.chunks(2).take_while(is_unit).count();
        let (length, characters) = match (narrow, wide) {
            (FEWEST_BYTES.., _) => (narrow, narrow),
            (_, FEWEST_UNITS..) => (rest.len().min(2 * wide), wide),
            _ => (1, 0),
        };
        let wordlike = rest[..length].iter().filter(is_wordlike).count();
        if characters > 0 && !is_fill(&rest[..length]) && wordlike * 10 >= characters * 9 {
            mask[start..start + length].fill(true);
        }
        start += length;
    }
    mask
}
