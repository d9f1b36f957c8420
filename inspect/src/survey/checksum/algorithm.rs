//! The checksums that are tried.

use std::fmt;

use kartspec_runtime::Endian;

use super::crc::{Calculator, Registers, VARIANTS};
use super::sums::Totals;

/// With fewer bytes that are not zero, a sum is little more than a copy of one of them.
const FEWEST_SUMMED: usize = 6;

/// A position in some data, with all that is needed to compute a checksum from there or up to there.
#[derive(Debug)]
pub(super) struct Mark {
    pub position: usize,
    registers: Registers,
    totals: Totals,
}

impl Mark {
    /// The marks at each of `positions`, which ascend.
    pub fn at(data: &[u8], positions: &[usize]) -> Vec<Self> {
        let registers = Registers::at(data, positions);
        let totals = Totals::at(data, positions);
        let mark = |(index, &position)| Self {
            position,
            registers: registers[index],
            totals: totals[index],
        };
        positions.iter().enumerate().map(mark).collect()
    }
}

/// The bytes that go into a checksum.
#[derive(Clone, Copy)]
pub(super) struct Covered<'a> {
    pub range: [&'a Mark; 2],
    /// Those among them that count as zeros.
    pub zeroed: Option<[&'a Mark; 2]>,
}

impl Covered<'_> {
    fn totals(self) -> Totals {
        let between = |[start, end]: [&Mark; 2]| end.totals.without(&start.totals);
        between(self.range).without(&self.zeroed.map(between).unwrap_or_default())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Algorithm {
    /// One of [`VARIANTS`].
    Crc(usize),
    Adler,
    /// Of words of so many bytes.
    Sum(usize, Finish),
    Xor(usize),
}

/// What is done to a sum before it is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finish {
    Plain,
    Negated,
    Inverted,
}

impl Algorithm {
    /// Those whose result can be `width` bytes.
    pub fn of_width(width: usize) -> Vec<Self> {
        let fits = |&index: &usize| usize::from(VARIANTS[index].algorithm.width) == width * 8;
        let mut all: Vec<Self> = (0..VARIANTS.len()).filter(fits).map(Self::Crc).collect();
        all.extend((width == 4).then_some(Self::Adler));
        for finish in [Finish::Plain, Finish::Negated, Finish::Inverted] {
            all.push(Self::Sum(1, finish));
            all.extend((width > 1).then_some(Self::Sum(width, finish)));
        }
        all.push(Self::Xor(width));
        all
    }

    /// Whether its result looks random whatever the data. Sums of orderly data are orderly, and match more by chance.
    pub fn mixes_well(self) -> bool {
        matches!(self, Self::Crc(_) | Self::Adler)
    }

    /// Whether the byte order makes a difference to a result of `width` bytes.
    pub fn has_order(self, width: usize) -> bool {
        width > 1 && !matches!(self, Self::Xor(_))
    }

    /// The checksum, of which a narrow field holds the low bits. Words are read in `order`.
    pub fn of(self, bytes: Covered<'_>, order: Endian, calculator: &mut Calculator) -> u32 {
        let [start, end] = bytes.range.map(|mark| mark.position);
        match self {
            Self::Crc(index) => {
                let range = bytes.range.map(|mark| &mark.registers);
                let zeroed = bytes.zeroed.map(|ends| ends.map(|mark| &mark.registers));
                calculator.crc(&VARIANTS[index], range, zeroed)
            }
            Self::Adler => bytes.totals().adler(start, end),
            Self::Sum(width, finish) => {
                let sum = bytes.totals().sum(start, width, order);
                match finish {
                    Finish::Plain => sum,
                    Finish::Negated => sum.wrapping_neg(),
                    Finish::Inverted => !sum,
                }
            }
            Self::Xor(width) => bytes.totals().xor(start, width, order),
        }
    }

    /// Whether a match over these bytes would say anything.
    pub fn is_telling(self, bytes: Covered<'_>) -> bool {
        let fewest = if self.mixes_well() { 1 } else { FEWEST_SUMMED };
        bytes.totals().nonzero >= fewest
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = |width: usize| match width {
            1 => "byte".to_owned(),
            _ => format!("{}-bit word", width * 8),
        };
        match *self {
            Self::Crc(index) => f.write_str(VARIANTS[index].name),
            Self::Adler => f.write_str("Adler-32"),
            Self::Sum(width, Finish::Plain) => write!(f, "{} sum", unit(width)),
            Self::Sum(width, Finish::Negated) => write!(f, "negated {} sum", unit(width)),
            Self::Sum(width, Finish::Inverted) => write!(f, "inverted {} sum", unit(width)),
            Self::Xor(width) => write!(f, "{} XOR", unit(width)),
        }
    }
}
