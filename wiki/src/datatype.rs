//! The Type column, in the words of C, C#, Rust and our own tables.

use crate::cells::{self, Extent, Radix};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Unsigned,
    Signed,
    Float,
    Text,
    HexDigits,
    DecimalDigits,
    Bytes,
    /// Perhaps the title of another table.
    Other,
}

#[derive(Clone)]
pub struct DataType {
    pub kind: Kind,
    /// The cell up to any brackets.
    pub name: String,
    /// The size of one item, where the name gives it beyond doubt.
    pub bits: Option<u64>,
    /// What stands in `[…]`.
    pub count: Option<String>,
    /// `le` or `be`, if the name says so.
    pub order: &'static str,
    /// The title after a colon, as in `UInt8: Colour`.
    pub values: Option<String>,
}

impl DataType {
    pub fn parse(cell: &str) -> Self {
        let cell = with_brackets_last(&cell.replace('`', ""));
        let (cell, values) = match cell.split_once(": ") {
            Some((cell, values)) => (cell, Some(values.to_owned())),
            None => (&*cell, None),
        };
        let (name, count) = match cell.split_once('[') {
            Some((name, rest)) => (name, Some(rest.replace("][", "*").replace(']', ""))),
            None => (cell, None),
        };
        let lower = name.split('(').next().unwrap_or(name).trim().to_lowercase();
        let ordered = ["le", "be"].into_iter().find_map(|order| {
            let stem = lower.strip_suffix(order)?.trim_end_matches([' ', '_']);
            stem.ends_with(|c: char| c.is_ascii_digit())
                .then_some((stem, order))
        });
        let (stem, order) = ordered.unwrap_or((&lower, ""));
        let (kind, bits) = classify(stem);
        let name = name.trim().to_owned();
        Self {
            kind,
            name,
            bits,
            count,
            order,
            values,
        }
    }

    pub fn is_known(word: &str) -> bool {
        Self::parse(word).kind != Kind::Other
    }

    /// The size that the type alone gives.
    pub fn extent(&self) -> Option<Extent> {
        let Some(count) = &self.count else {
            return self.bits.map(Extent::single);
        };
        let mut factors = count
            .split('*')
            .map(|factor| cells::number(factor, Radix::Decimal));
        let count = factors.try_fold(1, |product: u64, factor| product.checked_mul(factor?))?;
        match self.kind {
            Kind::Text | Kind::Bytes => {
                Some(Extent::single(Extent::list(self.unit(), count)?.bits()))
            }
            _ => Extent::list(self.bits?, count),
        }
    }

    /// The bits of what `[…]` counts in text or bytes.
    fn unit(&self) -> u64 {
        let name = self.name.to_lowercase();
        if name.starts_with('w') || name.contains("16") {
            16
        } else {
            8
        }
    }
}

/// Rust's `[f32; 3]` as `f32[3]`.
fn with_brackets_last(cell: &str) -> String {
    let Some(inside) = cell
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    else {
        return cell.to_owned();
    };
    let (item, count) = inside.split_once(';').unwrap_or((inside, ""));
    format!("{item}[{}]", count.trim())
}

fn classify(name: &str) -> (Kind, Option<u64>) {
    let name = name.trim_end_matches("_t");
    let (family, width) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (kind, bits) = match (family, width.parse::<u64>().ok()) {
        // `u4` is four bytes in Kaitai and four bits elsewhere, so the Size column has to tell.
        ("u", Some(..8)) => (Kind::Unsigned, 0),
        ("s" | "i", Some(..8)) => (Kind::Signed, 0),
        ("u" | "uint", Some(bits @ ..=64)) => (Kind::Unsigned, bits),
        ("s" | "i" | "int" | "sint", Some(bits @ ..=64)) => (Kind::Signed, bits),
        ("f" | "float", Some(bits @ (32 | 64))) => (Kind::Float, bits),
        ("char" | "utf" | "utf-", Some(_)) => (Kind::Text, 0),
        (_, Some(_)) => (Kind::Other, 0),
        _ => by_word(name),
    };
    (kind, (bits > 0).then_some(bits))
}

/// A size of 0 is one that differs among languages, or that the word does not give.
fn by_word(name: &str) -> (Kind, u64) {
    match name {
        "ubyte" | "uchar" | "unsigned char" => (Kind::Unsigned, 8),
        "sbyte" | "signed char" => (Kind::Signed, 8),
        "ushort" | "unsigned short" => (Kind::Unsigned, 16),
        "short" | "signed short" => (Kind::Signed, 16),
        "uint" | "unsigned int" | "dword" => (Kind::Unsigned, 32),
        "int" | "signed int" => (Kind::Signed, 32),
        "qword" => (Kind::Unsigned, 64),
        "ulong" | "unsigned long" | "word" | "bool" | "boolean" | "unsigned" => (Kind::Unsigned, 0),
        "long" | "integer" | "signed" => (Kind::Signed, 0),
        "float" | "single" => (Kind::Float, 32),
        "double" => (Kind::Float, 64),
        "char" => (Kind::Text, 8),
        "string" | "str" | "text" | "ascii" | "wchar" | "wstring" => (Kind::Text, 0),
        "hex digits" => (Kind::HexDigits, 0),
        "decimal digits" => (Kind::DecimalDigits, 0),
        "byte" => (Kind::Bytes, 8),
        "bytes" | "padding" | "unknown" | "magic" => (Kind::Bytes, 0),
        _ => (Kind::Other, 0),
    }
}
