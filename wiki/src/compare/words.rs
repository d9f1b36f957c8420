//! Whether two texts speak of the same thing.

use kartspec_notation::outline::About;

use crate::naming;

/// Words that any row might have.
const COMMON: &[&str] = &[
    "a", "an", "and", "are", "as", "at", "by", "for", "from", "id", "if", "in", "is", "it", "of",
    "on", "or", "that", "the", "this", "to", "with",
];

#[derive(Clone)]
pub struct Words(Vec<String>);

impl Words {
    pub fn of(text: &str) -> Self {
        let all = naming::snake_case(text);
        let words = all
            .split('_')
            .filter(|word| !word.is_empty() && !COMMON.contains(word));
        Self(words.map(str::to_owned).collect())
    }

    pub fn about(about: &About) -> Self {
        Self::of(&format!("{} {}", about.id, about.words))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn meet(&self, other: &Self) -> bool {
        self.0.iter().any(|word| other.has(word))
    }

    pub fn are_within(&self, other: &Self) -> bool {
        !self.is_empty() && self.0.iter().all(|word| other.has(word))
    }

    fn has(&self, word: &str) -> bool {
        self.0.iter().any(|own| are_forms(own, word))
    }
}

/// Whether two words differ only in their endings, as `lap` and `laps` or `accelerate` and `accelerator` do.
fn are_forms(a: &str, b: &str) -> bool {
    let shared = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    match [&a[shared..], &b[shared..]] {
        ["", ""] => true,
        ["", ending] | [ending, ""] => {
            shared > 3 || shared == 3 && matches!(ending, "s" | "16" | "32")
        }
        _ => shared > 6,
    }
}
