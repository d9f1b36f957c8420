//! What a survey points out.

use std::fmt;

use kartspec_runtime::Endian;
use serde::Serialize;

use super::{Count, Sample};

/// How many things a remark's text names.
const MOST_NAMED: usize = 4;

/// Something that the files say about a field's entry in the spec. It displays as the rest of a sentence about the field.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Remark {
    /// The spec gives a usual value, and some files have another.
    #[non_exhaustive]
    Unusual {
        /// What the spec says; for bytes, of every byte.
        usual: i128,
        /// How many files have another value.
        files: u64,
        /// The first of them.
        example: Example,
    },
    /// Some values of an enum, or bits of a flag set, have no name.
    #[non_exhaustive]
    Unnamed {
        /// Those values, commonest first.
        values: Vec<Count>,
        /// Whether these are all, and their counts exact.
        exact: bool,
        /// How many files have one.
        files: u64,
        /// The first of them.
        example: Example,
    },
    /// An unknown field always has the same value as other fields, sizes or counts.
    #[non_exhaustive]
    Equal {
        /// Their names, such as `header.track` or `the size of the file`.
        to: Vec<String>,
        /// Whether it takes more than one value. If not, the equality may well be chance.
        varies: bool,
    },
    /// An unknown field, or a word in it, is a checksum.
    #[non_exhaustive]
    Checksum {
        /// Such as `CRC-32` or `byte sum`.
        algorithm: String,
        /// The first field that it covers, or words such as `the start of the file`.
        from: String,
        /// The last.
        to: String,
        /// Whether the range holds the checksum itself, which then counts as zeros.
        zeroed: bool,
        /// Where the word is, unless it is the whole field. A negative offset counts from the field's end.
        offset: Option<i64>,
        /// Its size in bytes.
        size: usize,
        /// `big` or `little`, if that makes a difference.
        endian: Option<&'static str>,
        /// How many values are that checksum.
        matches: u64,
        /// How many were tried: those of each file, or of a list's first items, unless no bit or every bit is set.
        tried: u64,
    },
}

/// Where a value was seen.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Example {
    /// The file's name.
    pub file: String,
    /// The field, with its indexes.
    pub field: String,
    /// The value.
    pub value: Sample,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unusual {
                usual,
                files,
                example,
            } => {
                write!(
                    f,
                    "should be {usual} but is not {}",
                    in_files(*files, example)
                )
            }
            Self::Unnamed {
                values,
                exact,
                files,
                example,
            } => {
                let names: Vec<String> = values.iter().map(|seen| seen.value.to_string()).collect();
                write!(
                    f,
                    "has no name for {} {}",
                    some_of(&names, *exact),
                    in_files(*files, example)
                )
            }
            Self::Equal { to, varies } => {
                let doubt = if *varies { "" } else { ", but never varies" };
                write!(f, "always equals {}{doubt}", some_of(to, true))
            }
            Self::Checksum {
                algorithm,
                from,
                to,
                zeroed,
                offset,
                endian,
                matches,
                tried,
                ..
            } => {
                match offset {
                    Some(offset) => write!(f, "has at {} the ", signed_hex(*offset))?,
                    None => f.write_str("is the ")?,
                }
                if let Some(endian) = endian {
                    write!(f, "{endian}-endian ")?;
                }
                if from == to {
                    write!(f, "{algorithm} of {from}")?;
                } else {
                    write!(f, "{algorithm} from {from} through {to}")?;
                }
                if *zeroed {
                    f.write_str(", with itself zeroed")?;
                }
                write!(f, " ({matches} of {tried} tried)")
            }
        }
    }
}

/// An offset from a field's start, as `+0x10`, or from its end, as `-0x04`.
pub(super) fn signed_hex(offset: i64) -> String {
    let sign = if offset < 0 { '-' } else { '+' };
    format!("{sign}{:#04x}", offset.unsigned_abs())
}

pub(super) fn endian_name(order: Endian) -> &'static str {
    match order {
        Endian::Big => "big",
        Endian::Little => "little",
    }
}

fn in_files(files: u64, Example { file, field, value }: &Example) -> String {
    let place = if field.contains('[') {
        format!(" at {field}")
    } else {
        String::new()
    };
    match files {
        1 => format!("in 1 file: {value}{place} in {file}"),
        _ => format!("in {files} files, such as {value}{place} in {file}"),
    }
}

fn some_of(names: &[String], are_all: bool) -> String {
    let (named, rest) = names.split_at(names.len().min(MOST_NAMED));
    match (rest.len(), are_all) {
        (0, _) => named.join(", "),
        (more, true) => format!("{} and {more} more", named.join(", ")),
        (more, false) => format!("{} and at least {more} more", named.join(", ")),
    }
}
