//! The built-in types and encodings, and the settings that they depend on.

use crate::diagnostic::{Code, Report};
use crate::model::{Endian, IntFormat, IntKind, Order, Unit};
use crate::source::Span;
use crate::syntax::{Meta, Name, OrderDef};

/// For "did you mean".
pub const COMMON_TYPES: &[&str] = &[
    "u1", "u2", "u4", "u8", "s1", "s2", "s4", "s8", "f4", "f8", "str", "strz", "fourcc",
];

/// What `meta` sets for a type and those written in it.
#[derive(Clone, Debug)]
pub struct Settings {
    pub byte_order: Option<Order>,
    /// `None` follows the byte order.
    bit_order: Option<Endian>,
    pub encoding: Option<Name>,
    pub unit: Unit,
    pub allows_opaque_types: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self::with_order(None)
    }
}

impl Settings {
    pub fn with_order(byte_order: Option<Order>) -> Self {
        Self {
            byte_order,
            bit_order: Some(Endian::Big),
            encoding: None,
            unit: Unit::Bytes,
            allows_opaque_types: false,
        }
    }

    pub fn overridden(mut self, meta: &Meta, report: &mut Report) -> Self {
        let fixed = |order: &OrderDef| {
            if let OrderDef::Fixed(endian) = order {
                Some(*endian)
            } else {
                None
            }
        };
        if let Some(order) = &meta.endian {
            self.byte_order = Some(fixed(&order.value).map_or(Order::Dynamic, Order::Fixed));
        }
        if let Some(order) = &meta.bit_endian {
            self.bit_order = fixed(&order.value);
            if self.bit_order.is_none() {
                self.byte_order(order.span, report);
            }
        }
        self.encoding = meta.encoding.clone().or(self.encoding);
        self.unit = meta.unit.unwrap_or(self.unit);
        self.allows_opaque_types |= meta.allows_opaque_types;
        self
    }

    pub fn byte_order(&self, span: Span, report: &mut Report) -> Order {
        self.byte_order.unwrap_or_else(|| {
            report
                .error(
                    Code::MissingSetting,
                    span,
                    "this needs a byte order, and none is set",
                )
                .help("add `endian: be` or `endian: le` to `meta`");
            Order::Fixed(Endian::Big)
        })
    }

    fn bit_order(&self) -> Order {
        self.bit_order
            .map(Order::Fixed)
            .or(self.byte_order)
            .unwrap_or(Order::Fixed(Endian::Big))
    }
}

/// A built-in number type as it is spelt.
pub struct Number {
    pub is_float: bool,
    /// Its order is the stated one, or big-endian.
    pub format: IntFormat,
    states_order: bool,
}

impl Number {
    pub fn parse(name: &str) -> Option<Self> {
        let suffixes = [("be", Endian::Big), ("le", Endian::Little)];
        let stated = suffixes
            .into_iter()
            .find_map(|(suffix, endian)| Some((name.strip_suffix(suffix)?, endian)));
        let (name, endian) = stated.unwrap_or((name, Endian::Big));
        let (family, width) = name.split_at(name.find(|c: char| matches!(c, '1'..='9'))?);
        let width: u64 = width.parse().ok()?;
        let (kind, bits) = match (family, width) {
            ("u" | "s", 1..=4 | 8) | ("f", 4 | 8) => (IntKind::Bytes, width * 8),
            ("b", 1..=64) | ("sb", 2..=64) => (IntKind::Bits, width),
            ("hex", 1..=16) if stated.is_none() => (IntKind::Hex, width * 8),
            ("dec", 1..=19) if stated.is_none() => (IntKind::Decimal, width * 8),
            _ => return None,
        };
        let is_signed = family.starts_with('s');
        let order = Order::Fixed(endian);
        Some(Self {
            is_float: family == "f",
            format: IntFormat {
                kind,
                bits,
                is_signed,
                order,
            },
            states_order: stated.is_some(),
        })
    }

    pub fn in_order(&self, settings: &Settings, span: Span, report: &mut Report) -> IntFormat {
        let order = match self.format.kind {
            _ if self.states_order => self.format.order,
            IntKind::Bits => settings.bit_order(),
            IntKind::Bytes if self.format.bits > 8 => settings.byte_order(span, report),
            _ => self.format.order,
        };
        IntFormat {
            order,
            ..self.format
        }
    }
}

/// The integer type that `name` must be.
pub fn int_format(name: &Name, settings: &Settings, report: &mut Report) -> Option<IntFormat> {
    let number = Number::parse(&name.value).filter(|number| !number.is_float);
    if number.is_none() {
        report
            .error(
                Code::TypeMismatch,
                name.span,
                format_args!("expected an integer type, found `{}`", name.value),
            )
            .help("such as `u4` or `b12`");
    }
    Some(number?.in_order(settings, name.span, report))
}
