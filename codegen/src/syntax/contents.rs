//! Parsing `contents`: the bytes that must be there.

use super::lexer::parse_integer;
use super::reader::{Map, Reader};
use crate::diagnostic::Code;
use crate::yaml::{Kind, Node, Scalar};

/// A negative number stands for its two's complement.
const BYTES: std::ops::RangeInclusive<i128> = -128..=255;

impl Reader<'_> {
    pub(super) fn constant(&mut self, node: &Node) -> Option<Vec<u8>> {
        let items = match &node.kind {
            Kind::Scalar(scalar) => return Some(scalar.text.clone().into_bytes()),
            Kind::List(items) => items,
            _ => return self.expected("text, or a list of bytes and text", node),
        };
        let bytes = |item: &Node| match &item.kind {
            Kind::Scalar(scalar) if scalar.is_quoted => Some(self.quoted_item(item, scalar)),
            Kind::Scalar(scalar) if parse_integer(&scalar.text).is_none() => {
                Some(scalar.text.clone().into_bytes())
            }
            _ => self.integer(item, BYTES).map(|byte| vec![byte as u8]),
        };
        Some(items.iter().filter_map(bytes).flatten().collect())
    }

    /// Kaitai takes a number for a byte even in quotes. In our own specs it has always been text.
    fn quoted_item(&mut self, item: &Node, Scalar { text, .. }: &Scalar) -> Vec<u8> {
        match kaitai_number(text).filter(|number| BYTES.contains(number)) {
            Some(byte) if item.span.file.is_kaitai => return vec![byte as u8],
            Some(_) => {
                let message = format_args!("`{text}` is read as text, but is one byte in a .ksy");
                self.report
                    .warning(Code::Ambiguous, item.span, message)
                    .help("for the byte, leave out the quotes; for the text, list its bytes or join it to the text beside it");
            }
            None => {}
        }
        text.clone().into_bytes()
    }

    /// A `size` beside `contents` only restates their length, and Kaitai ignores it.
    pub(super) fn check_restated_size(&mut self, map: Map<'_>, length: usize) {
        let Some(size) = self.optional(map, "size", Self::expression) else {
            return;
        };
        if size.tree.constant() != Some(length as i128) {
            let message =
                format_args!("this `size` is ignored, since `contents` has the size {length}");
            self.report
                .warning(Code::ConflictingKeys, size.tree.span, message)
                .help("correct it, or remove it");
        }
    }
}

/// The number in text such as `12`, `-1` or `0x1F`, which are the only forms that Kaitai looks for.
fn kaitai_number(text: &str) -> Option<i128> {
    let (digits, radix) = match text.strip_prefix("0x") {
        Some(digits) => (digits, 16),
        None => (text.strip_prefix('-').unwrap_or(text), 10),
    };
    parse_integer(text).filter(|_| digits.chars().all(|digit| digit.is_digit(radix)))
}
