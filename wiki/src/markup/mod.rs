//! Takes the markup off a page. Of that, only `code` is kept, in backticks.

mod inline;
mod markdown;
mod pasted;
mod wikitext;

use crate::page::Page;

pub fn parse(text: &str) -> Page {
    if text.lines().any(wikitext::starts_table) {
        wikitext::parse(text)
    } else if text.lines().any(markdown::is_rule) {
        markdown::parse(text)
    } else {
        pasted::parse(text)
    }
}
