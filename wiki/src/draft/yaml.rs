//! Writing YAML in the style of our own specs, with comments, which no serialiser keeps.

use kartspec_notation::one_line;

const WIDTH: usize = 120;

/// A map's keys, and their values as YAML.
pub type Keys = Vec<(&'static str, String)>;

#[derive(Default)]
pub struct Yaml(pub String);

impl Yaml {
    pub fn line(&mut self, depth: usize, text: impl AsRef<str>) {
        self.0.extend([&"  ".repeat(depth), text.as_ref(), "\n"]);
    }

    pub fn comment(&mut self, depth: usize, text: &str) {
        self.line(depth, format!("# {}", printable(text)));
    }

    pub fn todo(&mut self, depth: usize, text: &str) {
        self.comment(depth, &format!("TODO: {text}"));
    }

    /// A map after `lead`, which is `-` or a key with its colon. It takes one line if that has room.
    pub fn map(&mut self, depth: usize, lead: &str, keys: &Keys) {
        let pairs: Vec<String> = keys
            .iter()
            .map(|(key, value)| format!("{key}: {value}"))
            .collect();
        let flow = format!("{lead} {{ {} }}", pairs.join(", "));
        if depth * 2 + flow.chars().count() <= WIDTH {
            return self.line(depth, flow);
        }
        let mut pairs = pairs.iter();
        let first = if lead == "-" { pairs.next() } else { None };
        self.line(
            depth,
            first.map_or(lead.to_owned(), |first| format!("- {first}")),
        );
        pairs.for_each(|pair| self.line(depth + 1, pair));
    }
}

fn printable(text: &str) -> String {
    one_line(text).replace(['\u{feff}', '\u{fffe}', '\u{ffff}'], "")
}

/// Bytes as a value: text if they are all letters and the like, or else a list.
pub fn bytes(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(letters) if bytes.iter().all(u8::is_ascii_graphic) => text(letters),
        _ => {
            let numbers: Vec<String> = bytes.iter().map(|byte| format!("{byte:#04x}")).collect();
            format!("[{}]", numbers.join(", "))
        }
    }
}

/// Text as a value, in quotes unless it is safe without.
pub fn text(text: &str) -> String {
    let text = printable(text);
    let is_plain = |c: char| c.is_alphanumeric() || " _.;()/'-".contains(c);
    let is_keyword =
        ["null", "true", "false", "yes", "no", "on", "off"].contains(&&*text.to_lowercase());
    if text.starts_with(char::is_alphabetic) && text.chars().all(is_plain) && !is_keyword {
        text
    } else if text.contains(['"', '\\']) {
        format!("'{}'", text.replace('\'', "''"))
    } else {
        format!("\"{text}\"")
    }
}
