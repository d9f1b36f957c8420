//! Numbers with the way they were written, which generated code keeps.

/// The base that a number is written in, and for some how many digits it has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Radix {
    #[default]
    Decimal,
    Hex(usize),
    Binary(usize),
}

/// A number that a spec states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal<T> {
    pub value: T,
    pub radix: Radix,
}

impl Radix {
    pub fn of(spelling: &str) -> Self {
        let unsigned = spelling.trim().trim_start_matches('-').to_ascii_lowercase();
        let count = |digits: &str| {
            digits
                .chars()
                .filter(char::is_ascii_hexdigit)
                .count()
                .min(64)
        };
        match unsigned.split_at_checked(2) {
            Some(("0x", digits)) => Self::Hex(count(digits)),
            Some(("0b", digits)) => Self::Binary(count(digits)),
            _ => Self::Decimal,
        }
    }
}

impl<T> Literal<T> {
    pub fn decimal(value: T) -> Self {
        Self {
            value,
            radix: Radix::Decimal,
        }
    }
}
