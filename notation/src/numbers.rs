//! Numbers as the wiki writes them. Offsets and sizes come in bits.

/// The largest offset, size or count that a spec may state as a number.
pub const MAX_AMOUNT: u64 = 1 << 32;

/// What a table's offsets and sizes count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    /// Bytes, with offsets in hex.
    #[default]
    Bytes,
    /// Characters, in decimal.
    Characters,
}

/// `0x0C`, or `0x0C.5` for five bits into that byte. Characters count in decimal.
pub fn offset(bits: u64, unit: Unit) -> String {
    let whole = match unit {
        Unit::Bytes => format!("0x{:02X}", bits / 8),
        Unit::Characters => (bits / 8).to_string(),
    };
    match bits % 8 {
        0 => whole,
        bit => format!("{whole}.{bit}"),
    }
}

/// `4`, `0x88` or `7 bits`.
pub fn size(bits: u64, unit: Unit) -> String {
    match bits / 8 {
        _ if !bits.is_multiple_of(8) => bit_count(bits),
        bytes @ 64.. if unit == Unit::Bytes => format!("0x{bytes:X}"),
        whole => whole.to_string(),
    }
}

/// `4 bytes`, `1 character` or `7 bits`.
pub fn size_in_words(bits: u64, unit: Unit) -> String {
    let noun = match unit {
        _ if !bits.is_multiple_of(8) => return bit_count(bits),
        Unit::Bytes => "byte",
        Unit::Characters => "character",
    };
    let plural = if bits == 8 { "" } else { "s" };
    format!("{} {noun}{plural}", size(bits, unit))
}

/// `7 bits`, or `16 bits`.
pub fn bit_count(bits: u64) -> String {
    format!("{bits} bit{}", if bits == 1 { "" } else { "s" })
}

/// Small and round numbers in decimal, and others in hex.
pub fn number(value: i128) -> String {
    if value < 64 || value % 1000 == 0 {
        value.to_string()
    } else {
        format!("0x{value:X}")
    }
}

/// `"RIFF"` if the bytes are all letters and the like, or else `00 03 A0`.
pub fn bytes(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) if bytes.iter().all(u8::is_ascii_graphic) => format!("\"{text}\""),
        _ => {
            let pairs: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
            pairs.join(" ")
        }
    }
}
