//! Looking up the names of text encodings.

use super::Settings;
use crate::diagnostic::{Code, Report};
use crate::model::{Encoding, Endian, Order};
use crate::syntax::Name;

/// Names that web browsers do not know, in their simple spelling, and one that they do.
const ALIASES: [(&str, &str); 16] = [
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("eucjp", "euc-jp"),
    ("euckr", "euc-kr"),
    ("koi8r", "koi8-r"),
    ("koi8u", "koi8-u"),
    ("latin7", "iso-8859-13"),
    ("latin8", "iso-8859-14"),
    ("latin9", "iso-8859-15"),
    ("latin10", "iso-8859-16"),
    ("macroman", "macintosh"),
    ("shiftjis", "shift_jis"),
    ("windows932", "shift_jis"),
];

const SUGGESTIONS: [&str; 9] = [
    "ASCII",
    "UTF-8",
    "UTF-16BE",
    "UTF-16LE",
    "UTF-32BE",
    "UTF-32LE",
    "ISO-8859-1",
    "IBM437",
    "Shift_JIS",
];

pub fn encoding(name: &Name, settings: &Settings, report: &mut Report) -> Encoding {
    let simple = name.value.to_ascii_lowercase().replace(['-', '_'], "");
    match &*simple {
        "ascii" | "usascii" | "ansix3.41968" => Encoding::Ascii,
        "utf8" => Encoding::Utf8,
        "utf16" => Encoding::Utf16(settings.byte_order(name.span, report)),
        "utf16be" => Encoding::Utf16(Order::Fixed(Endian::Big)),
        "utf16le" => Encoding::Utf16(Order::Fixed(Endian::Little)),
        "utf32" => Encoding::Utf32(settings.byte_order(name.span, report)),
        "utf32be" => Encoding::Utf32(Order::Fixed(Endian::Big)),
        "utf32le" => Encoding::Utf32(Order::Fixed(Endian::Little)),
        "ibm437" | "cp437" | "437" | "csibm437" => Encoding::Ibm437,
        _ if let Some(known) = web_encoding(&name.value, &simple) => as_named(known, &simple),
        // Kaitai only warns of this, so we do too.
        _ => {
            let message = format_args!(
                "the encoding `{}` is not known, so reading this will fail",
                name.value
            );
            report
                .warning(Code::UnknownEncoding, name.span, message)
                .suggest(&name.value, SUGGESTIONS);
            Encoding::Unknown(name.value.clone())
        }
    }
}

/// What browsers would read a name as, if they can also write that.
fn web_encoding(name: &str, simple: &str) -> Option<&'static encoding_rs::Encoding> {
    let alias = ALIASES.iter().find(|(alias, _)| *alias == simple);
    let labels = [
        alias.map_or(name, |(_, label)| label),
        simple,
        &simple.replace("iso8859", "iso-8859-"),
        &simple.replace("windows", "windows-"),
    ];
    let mut known = labels
        .iter()
        .filter_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
    known.find(|known| known.output_encoding() == *known)
}

/// Browsers take three ISO encodings for the Windows code pages that extend them. Here only its number names a code page.
fn as_named(known: &'static encoding_rs::Encoding, simple: &str) -> Encoding {
    match known.name().strip_prefix("windows-") {
        Some(number) if simple.ends_with(number) => Encoding::Web(known.name()),
        Some("1252") => Encoding::Latin1,
        Some("1254") => Encoding::Web("ISO-8859-9"),
        Some("874") => Encoding::Web("ISO-8859-11"),
        _ => Encoding::Web(known.name()),
    }
}
