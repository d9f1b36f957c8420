//! The Type column, in the words of C, C#, Rust and our own tables.

use crate::cells::{self, Extent, Radix};
use crate::page::Endian;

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
    /// The byte order, if the name gives it.
    pub order: Option<Endian>,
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
        let (stem, order) = without_order(&lower);
        let order = order.or_else(|| order_in_brackets(name));
        let (kind, bits) = classify(&stem);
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

    /// The size of each of what `[…]` counts.
    pub fn item_bits(&self) -> Option<u64> {
        match self.kind {
            Kind::Text | Kind::Bytes => Some(self.unit()),
            _ => self.bits,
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

/// `u32le`, `uint32_be` or `le32` as a plain type and its byte order.
fn without_order(name: &str) -> (String, Option<Endian>) {
    for order in [Endian::Little, Endian::Big] {
        let stem = name
            .strip_suffix(order.suffix())
            .map(|stem| stem.trim_end_matches([' ', '_', '-']));
        if let Some(stem) = stem.filter(|stem| classify(stem).1.is_some()) {
            return (stem.to_owned(), Some(order));
        }
        let width = name.trim_start_matches('_').strip_prefix(order.suffix());
        if let Some(width @ ("16" | "32" | "64")) = width {
            return (format!("u{width}"), Some(order));
        }
    }
    (name.to_owned(), None)
}

/// `UInt32 (BE)` or `int (little endian)`.
fn order_in_brackets(name: &str) -> Option<Endian> {
    let name = name.to_lowercase();
    let is_given = |order: &Endian| name.contains(&format!("({})", order.suffix()));
    [Endian::Little, Endian::Big]
        .into_iter()
        .find(is_given)
        .or(Endian::named_in(&name).pop())
}

/// Rust's `[f32; 3]`, `f32 (x3)` and `Vector3` as `f32[3]`.
fn with_brackets_last(cell: &str) -> String {
    let times = cell.trim_end_matches(')').rsplit_once(['x', '×', '*']);
    if let Some((item, count)) = times.filter(|(item, _)| item.ends_with([' ', '(']))
        && cells::number(count, Radix::Decimal).is_some()
    {
        return format!("{}[{}]", item.trim_end_matches([' ', '(']), count.trim());
    }
    let lower = cell.to_lowercase();
    let axes = lower.strip_prefix("vector").or(lower.strip_prefix("vec"));
    if let Some(count @ ("2" | "3" | "4")) = axes.map(|axes| axes.trim_end_matches('f')) {
        return format!("f32[{count}]");
    }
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
        "ubyte" | "uchar" | "unsigned char" | "unsigned byte" => (Kind::Unsigned, 8),
        "sbyte" | "signed char" | "signed byte" => (Kind::Signed, 8),
        "ushort" | "unsigned short" => (Kind::Unsigned, 16),
        "short" | "signed short" => (Kind::Signed, 16),
        "uint" | "unsigned int" | "dword" => (Kind::Unsigned, 32),
        "int" | "signed int" => (Kind::Signed, 32),
        "qword" | "unsigned long long" => (Kind::Unsigned, 64),
        "ulong" | "unsigned long" | "word" | "bool" | "boolean" | "unsigned" => (Kind::Unsigned, 0),
        "long long" => (Kind::Signed, 64),
        "long" | "integer" | "signed" => (Kind::Signed, 0),
        "float" | "single" => (Kind::Float, 32),
        "double" => (Kind::Float, 64),
        "char" => (Kind::Text, 8),
        "string" | "str" | "text" | "ascii" | "wchar" | "wstring" | "cstring" | "fourcc" => {
            (Kind::Text, 0)
        }
        "hex digits" => (Kind::HexDigits, 0),
        "decimal digits" => (Kind::DecimalDigits, 0),
        "byte" => (Kind::Bytes, 8),
        "bytes" | "padding" | "unknown" | "unk" | "magic" => (Kind::Bytes, 0),
        _ => (Kind::Other, 0),
    }
}
