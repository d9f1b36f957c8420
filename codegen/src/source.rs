//! Source files, places in them, and text as editors save it.

use std::fmt;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId {
    index: u32,
    /// It is a `.ksy`. Where Kaitai's compiler and our language differ, it means what it does to Kaitai.
    pub is_kaitai: bool,
}

/// A range of bytes in a source file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn start_of(file: FileId) -> Self {
        Self {
            file,
            start: 0,
            end: 0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct Sources(Vec<(PathBuf, String)>);

impl Sources {
    pub fn add(&mut self, path: &Path, text: String) -> FileId {
        self.0.push((path.to_owned(), text));
        FileId {
            index: self.0.len() as u32 - 1,
            is_kaitai: path
                .extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("ksy")),
        }
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.0[file.index as usize].0
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.0[file.index as usize].1
    }

    /// The line on which a span starts, from 1.
    pub fn line(&self, span: Span) -> usize {
        self.text(span.file)[..span.start].matches('\n').count() + 1
    }

    /// Those that are on the disk.
    pub fn files(&self) -> Vec<PathBuf> {
        let paths = self.0.iter().map(|(path, _)| path);
        paths.filter(|path| path.is_file()).cloned().collect()
    }
}

/// Why bytes are not text that we can read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextError {
    line: usize,
    encoding: &'static str,
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, encoding } = self;
        write!(
            f,
            "line {line} is not {encoding} text; if the file is in a legacy code page, save it as UTF-8"
        )
    }
}

impl std::error::Error for TextError {}

/// Reads a text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends.
///
/// A legacy code page is refused, since guessing which one would change names silently.
pub fn decode_text(bytes: &[u8]) -> Result<String, TextError> {
    use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [0, 1..=0x7f, ..] => (UTF_16BE, 0),
        [1..=0x7f, 0, ..] => (UTF_16LE, 0),
        _ => (UTF_8, 0),
    });
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = with_plain_line_ends(&text);
    if is_damaged {
        let before = text
            .split(char::REPLACEMENT_CHARACTER)
            .next()
            .unwrap_or_default();
        return Err(TextError {
            line: before.matches('\n').count() + 1,
            encoding: encoding.name(),
        });
    }
    Ok(text)
}

fn with_plain_line_ends(text: &str) -> String {
    text.trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}
