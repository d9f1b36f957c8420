//! Where a cell ends when only spaces part it from the next: where its notation does.

use crate::cells::{self, Offset, Radix};
use crate::columns::{Columns, Role};
use crate::datatype::DataType;
use crate::rows::{says_end, says_total};

/// How many of `words` belong to a column.
pub fn of(columns: &Columns, role: Role, words: &[&str]) -> usize {
    let Some(first) = words.first() else { return 0 };
    match role {
        _ if says_end(&words[..words.len().min(2)].join(" "))
            || words.starts_with(&["Start", "of"]) =>
        {
            0
        }
        Role::Offset if says_total(first) => 1 + usize::from(words.get(1) == Some(&"size")),
        Role::Offset | Role::End | Role::Bit => offset_width(words),
        Role::Size => size_width(words, columns.has(Role::Type)),
        Role::Value | Role::Mask => {
            let is_number = cells::number(first, Radix::Decimal).is_some();
            usize::from(is_number || cells::range(first, Radix::Decimal).is_some())
        }
        Role::Type if columns.roles[0] == role => usize::from(DataType::is_known(first)),
        Role::Type => 1 + usize::from(matches!(*first, "unsigned" | "signed")),
        Role::Name if columns.roles[0] == Role::Value => words.len(),
        _ => 1,
    }
}

fn is_operator(word: &str) -> bool {
    matches!(word, "×" | "x" | "*" | "·" | "+")
}

fn offset_width(words: &[&str]) -> usize {
    let first = words[0];
    let is_numeral = |word: &&&str| word.contains(|c: char| c.is_ascii_digit());
    let numerals = words.iter().take_while(is_numeral).count();
    let is_stated = matches!(
        Offset::parse(first, Radix::Hex),
        Offset::At { .. } | Offset::OneOf(_)
    );
    // A word such as `face` is hex too.
    let is_number =
        is_stated && (numerals > 0 || first.len() == 2 && first == first.to_uppercase());
    match words {
        _ if cells::is_blank(first)
            || cells::is_vague(first) && first.starts_with(char::is_lowercase) =>
        {
            1
        }
        _ if !is_number && !first.starts_with("0x") => 0,
        // `100/102 (v1), 114 (v2) End of name`
        _ if first.contains('/') && says_end(&words[numerals..].join(" ")) => numerals,
        [_, "-" | "–", last, ..]
            if first.starts_with("0x") && last.starts_with("0x") && first < *last =>
        {
            3
        }
        _ => {
            1 + 2 * words[1..]
                .chunks(2)
                .take_while(|pair| is_operator(pair[0]))
                .count()
        }
    }
}

fn size_width(words: &[&str], is_before_type: bool) -> usize {
    let starts_size = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    let is_product = words.get(1).is_some_and(|word| is_operator(word));
    // In `L String`, the letter is a size that an earlier row gives.
    let is_letter = is_before_type
        && words[0].len() == 1
        && words.get(1).is_some_and(|word| DataType::is_known(word));
    if !(is_letter
        || starts_size(words[0])
        || cells::is_blank(words[0])
        || cells::is_vague(words[0])
        || is_product)
    {
        return 0;
    }
    let mut width = 1;
    while let Some(&word) = words.get(width) {
        width += match words.get(width + 1) {
            _ if matches!(
                word,
                "bit" | "bits" | "Bits" | "bytes" | "Bytes" | "B" | "KB" | "KiB"
            ) =>
            {
                1
            }
            _ if cells::unit_bits(word).is_some()
                && starts_size(words[width - 1])
                && !is_before_type =>
            {
                // In `1 Byte order mark`, the word starts the description.
                if word.starts_with(char::is_uppercase) {
                    break;
                } else {
                    1
                }
            }

            Some(factor) if is_operator(word) && (starts_size(factor) || !is_before_type) => 2,
            // A factor in words runs up to the type, or to the next factor.
            Some(_) if is_operator(word) => {
                let is_past = |word: &&str| is_operator(word) || DataType::is_known(word);
                2 + words[width + 2..]
                    .iter()
                    .take(4)
                    .position(is_past)
                    .unwrap_or(0)
            }
            _ => break,
        };
    }
    width
}
