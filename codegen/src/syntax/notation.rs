//! Parsing a type's `notation`: `{minutes}:{seconds:02}`.

use super::reader::Reader;
use super::{Name, TermDef};
use crate::yaml::Node;

const MAX_DIGITS: usize = 20;

impl Reader<'_> {
    pub(super) fn notation(&mut self, node: &Node) -> Option<Vec<TermDef>> {
        let text = self.spanned_text(node)?;
        terms(&text).or_else(|| {
            let what = "fields in braces with text between them, such as `{minutes}:{seconds:02}`";
            self.expected(what, node)
        })
    }
}

fn terms(text: &Name) -> Option<Vec<TermDef>> {
    let mut terms = Vec::new();
    for piece in text.value.strip_suffix('}')?.split('}') {
        let (before, inside) = piece.split_once('{')?;
        let (name, digits) = inside.split_once(":0").unwrap_or((inside, "1"));
        // Without something else between them, nobody could tell where one number ends.
        if before.contains(|c: char| c.is_ascii_digit()) || before.is_empty() && !terms.is_empty() {
            return None;
        }
        terms.push(TermDef {
            field: Name {
                value: name.to_owned(),
                span: text.span,
            },
            before: before.to_owned(),
            digits: digits.parse().ok().filter(|&digits| digits <= MAX_DIGITS)?,
        });
    }
    Some(terms)
}
