//! Text as a cell holds it.

/// Text with each run of white space as one space, and no control characters.
pub fn one_line(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    words.join(" ").replace(char::is_control, "\u{fffd}")
}

/// The words of a `snake_case` name, each with a capital.
pub fn capitalised_words(name: &str) -> Vec<String> {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        Some(letters.next()?.to_uppercase().chain(letters).collect())
    };
    name.split('_').filter_map(capitalised).collect()
}
