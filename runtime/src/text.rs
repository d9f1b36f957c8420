//! Text and its encodings.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use crate::bits::Endian;
use crate::error::{Error, ErrorKind, Result};

/// The text of a field. It derefs to `str`, and is made from one with `.into()`.
///
/// Bytes that are not valid in the field's encoding show as U+FFFD, and are written back as they were.
#[derive(Clone, Default, Eq)]
pub struct Text {
    /// Shared, since each field that refers to a table has a copy of a text in it.
    text: Arc<str>,
    /// The stored bytes, only where encoding `text` would not give them back.
    pub(crate) irregular: Option<Box<[u8]>>,
}

impl Text {
    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The stored bytes, if they are not what encoding the text would give.
    pub fn irregular_bytes(&self) -> Option<&[u8]> {
        self.irregular.as_deref()
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.text
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<&str> for Text {
    #[inline]
    fn from(text: &str) -> Self {
        if text.is_empty() {
            // This allocates nothing.
            return Self::default();
        }
        Self {
            text: text.into(),
            irregular: None,
        }
    }
}

impl AsRef<str> for Text {
    #[inline]
    fn as_ref(&self) -> &str {
        &self.text
    }
}

impl<T: AsRef<str> + ?Sized> PartialEq<T> for Text {
    fn eq(&self, other: &T) -> bool {
        self.as_str() == other.as_ref()
    }
}

impl PartialOrd for Text {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        self.text.partial_cmp(&other.text)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.text, f)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.text, f)
    }
}

/// How text is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Seven-bit ASCII.
    Ascii,
    /// ASCII stored as one integer, and so reversed when little-endian.
    Tag(Endian),
    /// UTF-8.
    Utf8,
    /// UTF-16 without a byte-order mark.
    Utf16(Endian),
    /// UTF-32 without a byte-order mark.
    Utf32(Endian),
    /// ISO-8859-1.
    Latin1,
    /// The IBM PC's code page.
    Ibm437,
    /// An encoding of the WHATWG standard, by a name there. Where browsers read a name as a larger encoding that
    /// differs in a few single bytes, those bytes mean what the name says.
    Web(&'static str),
}

const IBM437_UPPER_HALF: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

impl Encoding {
    /// Reads text, losing nothing.
    #[inline]
    pub fn decode(self, bytes: &[u8]) -> Text {
        let regular = match self {
            Self::Utf8 => str::from_utf8(bytes).ok().map(Text::from),
            Self::Utf16(order) => short_utf16(bytes, order),
            _ => None,
        };
        regular.unwrap_or_else(|| self.decode_any(bytes))
    }

    fn decode_any(self, bytes: &[u8]) -> Text {
        let text = self.decode_lossy(bytes);
        // Only the web's encodings have several spellings of one character.
        let is_doubtful =
            matches!(self, Self::Web(_)) || text.contains(char::REPLACEMENT_CHARACTER);
        let is_irregular = is_doubtful && self.encode_str(&text).as_deref() != Some(bytes);
        Text {
            text: text.into(),
            irregular: is_irregular.then(|| bytes.into()),
        }
    }

    /// How many bytes a text takes.
    pub fn size_of(self, text: &Text) -> Result<i64> {
        Ok(self.encode(text)?.len() as i64)
    }

    pub(crate) fn encode(self, text: &Text) -> Result<Cow<'_, [u8]>> {
        match &text.irregular {
            Some(bytes) if self.decode_lossy(bytes) == text.as_str() => Ok(Cow::Borrowed(bytes)),
            _ => self.encode_str(text).ok_or_else(|| {
                let message = format!("{text:?} cannot be written in {}", self.name());
                Error::new(ErrorKind::DoesNotFit, message)
            }),
        }
    }

    fn decode_lossy(self, bytes: &[u8]) -> String {
        let ascii_or = |byte: &u8, other: Option<char>| match byte {
            0..0x80 => char::from(*byte),
            _ => other.unwrap_or(char::REPLACEMENT_CHARACTER),
        };
        let ibm437 = |byte: &u8| IBM437_UPPER_HALF.chars().nth(usize::from(byte & 0x7f));
        match self {
            Self::Ascii | Self::Tag(Endian::Big) => {
                bytes.iter().map(|b| ascii_or(b, None)).collect()
            }
            Self::Tag(Endian::Little) => bytes.iter().rev().map(|b| ascii_or(b, None)).collect(),
            Self::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
            Self::Utf16(Endian::Big) => decode_with(encoding_rs::UTF_16BE, bytes),
            Self::Utf16(Endian::Little) => decode_with(encoding_rs::UTF_16LE, bytes),
            Self::Utf32(order) => bytes
                .chunks(4)
                .map(|unit| utf32_char(unit, order))
                .collect(),
            Self::Latin1 => bytes.iter().copied().map(char::from).collect(),
            Self::Ibm437 => bytes.iter().map(|b| ascii_or(b, ibm437(b))).collect(),
            Self::Web(name) => decode_web(name, bytes),
        }
    }

    fn encode_str(self, text: &str) -> Option<Cow<'_, [u8]>> {
        let ibm437 = |c: char| match c {
            '\0'..'\u{80}' => Some(c as u8),
            _ => Some(IBM437_UPPER_HALF.chars().position(|known| known == c)? as u8 | 0x80),
        };
        let units = text.encode_utf16();
        let points = text.chars().map(u32::from);
        match self {
            Self::Ascii | Self::Tag(Endian::Big) => text.is_ascii().then(|| text.as_bytes().into()),
            Self::Tag(Endian::Little) => text.is_ascii().then(|| text.bytes().rev().collect()),
            Self::Utf8 => Some(text.as_bytes().into()),
            Self::Utf16(Endian::Big) => Some(units.flat_map(u16::to_be_bytes).collect()),
            Self::Utf16(Endian::Little) => Some(units.flat_map(u16::to_le_bytes).collect()),
            Self::Utf32(Endian::Big) => Some(points.flat_map(u32::to_be_bytes).collect()),
            Self::Utf32(Endian::Little) => Some(points.flat_map(u32::to_le_bytes).collect()),
            Self::Latin1 => text.chars().map(|c| u8::try_from(c).ok()).collect(),
            Self::Ibm437 => text.chars().map(ibm437).collect(),
            Self::Web(name) => {
                let bytes = encode_web(name, text)?;
                (self.decode_lossy(&bytes) == text).then_some(bytes)
            }
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Ascii | Self::Tag(_) => "ASCII",
            Self::Utf8 => "UTF-8",
            Self::Utf16(_) => "UTF-16",
            Self::Utf32(_) => "UTF-32",
            Self::Latin1 => "ISO-8859-1",
            Self::Ibm437 => "IBM437",
            Self::Web(name) => name,
        }
    }
}

/// Decodes without a buffer on the heap, if the text is as short as a name and has no surrogates.
#[inline]
fn short_utf16(bytes: &[u8], order: Endian) -> Option<Text> {
    const MAX_UNITS: usize = 16;
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    if units.len() > MAX_UNITS {
        return None;
    }
    let mut utf8 = [0; 3 * MAX_UNITS];
    let mut len = 0;
    for &unit in units {
        let point = match order {
            Endian::Big => u16::from_be_bytes(unit),
            Endian::Little => u16::from_le_bytes(unit),
        };
        len += char::from_u32(point.into())?
            .encode_utf8(&mut utf8[len..])
            .len();
    }
    str::from_utf8(&utf8[..len]).ok().map(Text::from)
}

fn utf32_char(unit: &[u8], order: Endian) -> char {
    let point = unit.try_into().ok().map(match order {
        Endian::Big => u32::from_be_bytes,
        Endian::Little => u32::from_le_bytes,
    });
    point
        .and_then(char::from_u32)
        .unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// For a single-byte encoding that browsers take for another: the character of each byte that they get wrong.
fn corrections(name: &str) -> Option<fn(u8) -> Option<char>> {
    match name {
        "ISO-8859-9" | "ISO-8859-11" => {
            Some(|byte| matches!(byte, 0x80..0xa0).then_some(byte.into()))
        }
        "KOI8-U" => Some(|byte| match byte {
            0xae => Some('╝'),
            0xbe => Some('╬'),
            _ => None,
        }),
        _ => None,
    }
}

fn decode_web(name: &str, bytes: &[u8]) -> String {
    let text = decode_with(web_encoding(name), bytes);
    let Some(correct) = corrections(name) else {
        return text;
    };
    let pairs = bytes.iter().zip(text.chars());
    pairs
        .map(|(&byte, read)| correct(byte).unwrap_or(read))
        .collect()
}

/// A character that the encoding lacks may come out as others, so the caller decodes the bytes again.
fn encode_web<'t>(name: &str, text: &'t str) -> Option<Cow<'t, [u8]>> {
    if corrections(name).is_none() {
        return Some(web_encoding(name).encode(text).0);
    }
    let alphabet = decode_web(name, &Vec::from_iter(0..=u8::MAX));
    let byte = |c: char| Some(alphabet.chars().position(|known| known == c)? as u8);
    let is_known = |c: &char| *c != char::REPLACEMENT_CHARACTER;
    text.chars()
        .map(|c| Some(c).filter(is_known).and_then(byte))
        .collect()
}

fn web_encoding(name: &str) -> &'static encoding_rs::Encoding {
    encoding_rs::Encoding::for_label(name.as_bytes()).unwrap_or(encoding_rs::REPLACEMENT)
}

fn decode_with(encoding: &'static encoding_rs::Encoding, bytes: &[u8]) -> String {
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_two_bytes_come_back() {
        use {Encoding::*, Endian::*};
        for encoding in [
            Ascii,
            Tag(Little),
            Utf8,
            Utf16(Big),
            Latin1,
            Ibm437,
            Utf32(Big),
            Web("Shift_JIS"),
            Web("ISO-8859-11"),
        ] {
            for bytes in (0..=u16::MAX).step_by(7).map(u16::to_be_bytes) {
                assert_eq!(*encoding.encode(&encoding.decode(&bytes)).unwrap(), bytes);
            }
        }
    }

    #[test]
    fn an_unpaired_surrogate_shows_as_a_replacement() {
        let text = Encoding::Utf16(Endian::Big).decode(&[0, b'a', 0xd8, 0]);
        assert_eq!(text, "a\u{fffd}");
    }

    #[test]
    fn a_character_outside_the_encoding_is_refused() {
        let error = Encoding::Ascii.encode(&"é".into()).unwrap_err();
        assert_eq!(error.to_string(), "\"é\" cannot be written in ASCII");
    }
}
