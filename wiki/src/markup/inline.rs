//! Taking the markup out of a cell or a heading.
//!
//! A character that must stay as it is travels as an HTML entity, which the last step decodes.

use kartspec_notation::one_line;

/// Tags that are markup. Any other `<word>`, as in `list<int>`, is text.
const TAGS: &[&str] = &[
    "a", "abbr", "b", "big", "center", "del", "div", "em", "font", "i", "ins", "li", "nowiki",
    "ol", "p", "pre", "s", "small", "span", "strong", "sub", "sup", "u", "ul", "var",
];

const ENTITIES: &[(&str, char)] = &[
    ("amp", '&'),
    ("apos", '\''),
    ("emsp", ' '),
    ("ensp", ' '),
    ("gt", '>'),
    ("hellip", '…'),
    ("lt", '<'),
    ("mdash", '—'),
    ("middot", '·'),
    ("minus", '-'),
    ("nbsp", ' '),
    ("ndash", '–'),
    ("quot", '"'),
    ("thinsp", ' '),
    ("times", '×'),
    ("vert", '|'),
];

pub fn from_wikitext(text: &str) -> String {
    let text = without_web_links(&expand(text));
    from_html(&text.replace("'''", "").replace("''", ""))
}

pub fn from_markdown(text: &str) -> String {
    let mut plain = String::new();
    let mut is_code = false;
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '`' => {
                is_code = !is_code;
                plain.push(c);
            }
            '\\' if let Some(next) = chars.next_if(|&next| is_escaped(next, is_code)) => {
                plain += &entity(next);
            }
            _ if is_code => plain += &protect(c.encode_utf8(&mut [0; 4])),
            _ => plain.push(c),
        }
    }
    let plain = replace_between(&plain.replace("**", ""), "[", ")", |link| {
        Some(link.split_once("](")?.0.to_owned())
    });
    let is_emphasis =
        |mark: &char| plain.len() > 2 && plain.starts_with(*mark) && plain.ends_with(*mark);
    match ['*', '_'].into_iter().find(is_emphasis) {
        Some(mark) => from_html(plain.trim_matches(mark)),
        None => from_html(&plain),
    }
}

fn is_escaped(next: char, is_code: bool) -> bool {
    next == '|' || !is_code && next.is_ascii_punctuation()
}

fn entity(c: char) -> String {
    format!("&#{};", u32::from(c))
}

/// Text in which no later step finds markup.
pub fn protect(text: &str) -> String {
    let spell = |c: char| {
        if "<>[]{}|!'*".contains(c) {
            entity(c)
        } else {
            c.to_string()
        }
    };
    text.chars().map(spell).collect()
}

/// Replaces each `open … close` for whose inside `replace` gives something.
pub fn replace_between(
    text: &str,
    open: &str,
    close: &str,
    replace: impl Fn(&str) -> Option<String>,
) -> String {
    let mut done = String::new();
    let mut rest = text;
    while let Some(end) = rest.find(close) {
        let (piece, after) = rest.split_at(end + close.len());
        let parts = piece[..end].rsplit_once(open);
        match parts.and_then(|(before, inside)| Some((before, replace(inside)?))) {
            Some((before, replacement)) => done.extend([before, &replacement]),
            None => done += piece,
        }
        rest = after;
    }
    done + rest
}

/// Replaces templates and links by what a reader would see, innermost first.
fn expand(text: &str) -> String {
    const MAX_NESTING: usize = 8;
    (0..MAX_NESTING).fold(text.to_owned(), |text, _| {
        let text = replace_between(&text, "[[", "]]", |inside| {
            Some(inside.rsplit('|').next()?.to_owned())
        });
        replace_between(&text, "{{", "}}", |inside| Some(template(inside)))
    })
}

/// A template's definition is not on the page. Most that stand in tables dress up their arguments, or else their name.
fn template(inside: &str) -> String {
    let mut parts = inside.split('|').map(str::trim);
    let name = parts.next().unwrap_or_default();
    let arguments: Vec<&str> = parts.filter_map(positional).collect();
    match (&*name.to_lowercase(), &arguments[..]) {
        ("!", _) => entity('|'),
        ("=", _) => entity('='),
        ("times", _) => "×".to_owned(),
        ("nbsp" | "anchor" | "citation needed" | "cn" | "efn" | "ref", _) => " ".to_owned(),
        ("hex" | "0x" | "$", [digits]) if !digits.starts_with("0x") => format!("0x{digits}"),
        ("color" | "colour" | "font color", [.., text]) | ("abbr" | "tooltip", [text, ..]) => {
            (*text).to_owned()
        }
        (_, []) => name.to_owned(),
        _ => arguments.join(" "),
    }
}

/// An argument's text, unless it is a setting such as `align=left`.
pub fn positional(argument: &str) -> Option<&str> {
    match argument.split_once('=') {
        Some((key, value)) if key.trim().parse::<u8>().is_ok() => Some(value),
        Some((key, _)) if key.chars().all(char::is_alphabetic) => None,
        _ => Some(argument),
    }
}

fn without_web_links(text: &str) -> String {
    replace_between(text, "[", "]", |inside| {
        let (address, label) = inside.split_once(' ').unwrap_or((inside, ""));
        (address.contains("://") || address.starts_with("//")).then(|| label.to_owned())
    })
}

fn from_html(text: &str) -> String {
    let text = replace_between(text, "<ref", "</ref>", |_| Some(String::new()));
    let text = replace_between(&text, "<", ">", |tag| {
        let name = tag.trim_start_matches('/').split([' ', '/']).next()?;
        match &*name.to_lowercase() {
            "code" | "tt" | "kbd" => Some("`".to_owned()),
            "br" => Some(" ".to_owned()),
            name => (name == "ref" || TAGS.contains(&name)).then(String::new),
        }
    });
    let text = replace_between(&text, "&", ";", |name| Some(decode(name)?.to_string()));
    one_line(&text)
}

fn decode(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        return ENTITIES
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, c)| c);
    };
    let code = match number.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?)
}
