//! The notations of offsets and sizes. Both come out in bits.

use std::ops::RangeInclusive;

use kartspec_notation::{self as notation, MAX_AMOUNT, Unit};

/// How to read a number that has no `0x`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Radix {
    Decimal = 10,
    Hex = 16,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Offset {
    Blank,
    /// `0x0C.5`, or a range such as `0x04-0x07`, which also gives the last byte.
    At {
        bits: u64,
        last: Option<u64>,
    },
    /// `100/102`.
    OneOf(Vec<u64>),
    /// In words, or a sum with a name in it.
    Varying,
    Unreadable,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Size {
    Blank,
    Fixed(Extent),
    /// `2/4`.
    OneOf(Vec<u64>),
    /// `4 × count`, or only `count` for that many bytes.
    Counted {
        item: Option<u64>,
        count: String,
    },
    Varying,
    Unreadable,
}

/// A fixed size: `7 bits`, or `3 × 5` for five items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Extent {
    pub item: u64,
    pub count: Option<u64>,
}

impl Extent {
    pub fn single(item: u64) -> Self {
        Self { item, count: None }
    }

    /// `None` if it is larger than a spec may state.
    pub fn list(item: u64, count: u64) -> Option<Self> {
        let fits = count <= MAX_AMOUNT && item.checked_mul(count)? <= MAX_AMOUNT * 8;
        fits.then_some(Self {
            item,
            count: Some(count),
        })
    }

    pub fn bits(self) -> u64 {
        self.item * self.count.unwrap_or(1)
    }
}

/// Whether a cell says nothing, as `-` does.
pub fn is_blank(cell: &str) -> bool {
    cell.chars().all(|c| "-–—?.… ".contains(c)) || cell.eq_ignore_ascii_case("n/a")
}

pub fn is_vague(cell: &str) -> bool {
    let words = [
        "varies", "variable", "var", "var.", "varying", "dynamic", "the rest", "rest", "*", "n",
        "x",
    ];
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// `12`, `1,024`, `0x0C`, `$0C`, `0Ch` or `0b1100`.
pub fn number(text: &str, radix: Radix) -> Option<u64> {
    let text = text.trim().trim_matches('`').to_ascii_lowercase();
    let hex = text
        .strip_prefix("0x")
        .or(text.strip_prefix('$'))
        .or(text.strip_suffix('h'));
    let binary = text
        .strip_prefix("0b")
        .filter(|digits| digits.len() > 2 && radix == Radix::Decimal);
    let (digits, radix) = match (hex, binary) {
        (Some(digits), _) => (digits, 16),
        (_, Some(digits)) => (digits, 2),
        _ => (&*text, radix as u32),
    };
    let is_grouped = digits.split(',').skip(1).all(|group| group.len() == 3);
    let digits = digits.replace([',', '_'], "");
    u64::from_str_radix(&digits, radix)
        .ok()
        .filter(|_| is_grouped)
}

/// `4-7`, `7..4` or `7:4`.
pub fn range(text: &str, radix: Radix) -> Option<RangeInclusive<u64>> {
    let text = text.replace("..", "-").replace(" to ", "-");
    let (first, last) = text.split_once(['-', '–', '—', '~', ':'])?;
    let first = number(first, radix)?;
    let last = number(last, radix)?;
    Some(first.min(last)..=first.max(last))
}

/// Bytes, and perhaps a dot and bits.
fn position(text: &str, radix: Radix) -> Option<u64> {
    let (bytes, bit) = text.split_once(['.', ':']).unwrap_or((text, "0"));
    let bytes = number(bytes, radix).filter(|&bytes| bytes <= MAX_AMOUNT)?;
    match bit.trim().as_bytes() {
        [bit @ b'0'..=b'7'] => Some(bytes * 8 + u64::from(bit - b'0')),
        _ => None,
    }
}

/// A cell without its backticks, its remarks in brackets and its footnote marks.
pub fn bare(cell: &str) -> String {
    let mut depth = 0_usize;
    let is_outside = |&c: &char| {
        let before = depth;
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        before == 0 && depth == 0 && c != '`'
    };
    let text: String = cell.chars().filter(is_outside).collect();
    text.trim()
        .trim_end_matches(['?', '†'])
        .trim_end()
        .to_owned()
}

/// The choices in `2/4` or `2 or 4`.
fn choices(text: &str, each: impl Fn(&str) -> Option<u64>) -> Option<Vec<u64>> {
    let text = text.replace(" or ", "/").replace(", ", "/");
    text.contains('/')
        .then(|| text.split('/').map(|choice| each(choice.trim())).collect())?
}

/// Whether a cell that could not be read was meant as one number.
fn is_numeral(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains([' ', '+', '*', '×'])
}

impl Offset {
    pub fn parse(cell: &str, radix: Radix) -> Self {
        let text = bare(cell);
        let text = text.trim_start_matches('+').trim_end_matches(" bytes");
        let range = || {
            let text = text.replace("..", "-").replace(" to ", "-");
            let (first, last) = text.split_once(['-', '–', '—', '~'])?;
            let bits = position(first, radix)?;
            let last = position(last, radix)?;
            (bits <= last).then_some(Self::At {
                bits,
                last: Some(last),
            })
        };
        match position(text, radix) {
            _ if is_blank(cell) => Self::Blank,
            Some(bits) => Self::At { bits, last: None },
            None if let Some(range) = range() => range,
            None if let Some(all) = choices(text, |it| position(it, radix)) => Self::OneOf(all),
            None if is_numeral(text) => Self::Unreadable,
            None => Self::Varying,
        }
    }
}

/// The bits in one of what a word names.
pub fn unit_bits(word: &str) -> Option<u64> {
    match &*word.to_ascii_lowercase() {
        "bit" | "bits" => Some(1),
        "kb" | "kib" => Some(8 << 10),
        "b" | "byte" | "bytes" | "char" | "chars" | "character" | "characters" => Some(8),
        _ => None,
    }
}

/// How a column writes its sizes.
#[derive(Clone, Copy)]
pub struct SizeStyle {
    pub radix: Radix,
    /// The bits that a number without a unit counts.
    pub unit: u64,
}

impl SizeStyle {
    /// `4`, `0x14`, `7 bits`, `1.4` or `1 byte + 4 bits`.
    fn amount(self, text: &str) -> Option<u64> {
        let text = text
            .to_ascii_lowercase()
            .replace("bit", " bit")
            .replace("byte", " byte");
        let words: Vec<&str> = text
            .split([' ', '+'])
            .filter(|it| !matches!(*it, "" | "and"))
            .collect();
        let term = |words: &[&str], unit: u64| {
            let unit = words.get(1).map_or(Some(unit), |word| unit_bits(word))?;
            number(words[0].trim_end_matches('-'), self.radix)?.checked_mul(unit)
        };
        let bits = match words[..] {
            [one] if one.contains('.') => position(one, self.radix),
            [_] | [_, _] => term(&words, self.unit),
            [_, _, _, _] => term(&words[..2], 8)?.checked_add(term(&words[2..], 8)?),
            _ => None,
        };
        bits.filter(|&bits| bits <= MAX_AMOUNT * 8)
    }

    pub fn parse(self, cell: &str) -> Size {
        let text = bare(cell);
        match self.amount(&text) {
            _ if is_blank(cell) => Size::Blank,
            _ if is_vague(&text) && text.len() > 1 => Size::Varying,
            Some(bits) => Size::Fixed(Extent::single(bits)),
            None if let Some(all) = choices(&text, |it| self.amount(it)) => Size::OneOf(all),
            None if let Some(product) = self.product(&text) => product,
            None if is_numeral(&text) => Size::Unreadable,
            None => Size::Counted {
                item: None,
                count: text.trim_end_matches(" bytes").to_owned(),
            },
        }
    }

    fn product(self, text: &str) -> Option<Size> {
        let text = text.replace(" x ", "×").replace(" X ", "×");
        // In `3x5` the letter is a sign too, but not in `0x5`.
        let tight = || {
            text.split_once('x')
                .filter(|(left, _)| left.parse::<u64>().is_ok_and(|it| it > 0))
        };
        // In `N*4*3` the numbers together are the item.
        let factors = || text.split(['×', '*']).map(str::trim);
        let (numbers, names): (Vec<&str>, Vec<&str>) =
            factors().partition(|it| number(it, self.radix).is_some());
        if let [name] = &names[..]
            && numbers.len() > 1
            && self.amount(name).is_none()
        {
            let item = numbers
                .iter()
                .filter_map(|it| number(it, self.radix))
                .fold(self.unit, u64::saturating_mul);
            return (item <= MAX_AMOUNT).then(|| Size::Counted {
                item: Some(item),
                count: (*name).to_owned(),
            });
        }
        let (left, right) = text.split_once(['×', '*', '·']).or_else(tight)?;
        let left = left.trim();
        let right = right.trim();
        // The factor with a unit is the item; so is a number beside a name.
        let is_item = |text: &str| self.amount(text).is_some();
        let is_count = |text: &str| number(text, self.radix).is_some();
        let is_swapped = is_item(right) && (!is_item(left) || !is_count(right));
        let (item, count) = if is_swapped {
            (right, left)
        } else {
            (left, right)
        };
        let item = self.amount(item)?;
        let factors: Option<Vec<u64>> = count
            .split(['×', '*'])
            .map(|it| number(it, self.radix))
            .collect();
        Some(match factors {
            Some(factors) => {
                let count = factors.into_iter().fold(1, u64::saturating_mul);
                Extent::list(item, count).map_or(Size::Unreadable, Size::Fixed)
            }
            None => Size::Counted {
                item: Some(item),
                count: count.to_owned(),
            },
        })
    }
}

/// An offset as a table writes it.
pub fn written_offset(bits: u64, is_decimal: bool) -> String {
    let unit = if is_decimal {
        Unit::Characters
    } else {
        Unit::Bytes
    };
    notation::offset(bits, unit).to_lowercase()
}
