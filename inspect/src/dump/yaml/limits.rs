//! What has to be refused before serde_yaml sees it.
//!
//! That parses a whole document before it looks at any, in a time that grows with the square of the nesting, and does not
//! count what an alias stands for. The parser here gives one event at a time.

use std::collections::{HashMap, HashSet};

use saphyr_parser::{Event, Marker, Parser};

use super::{MAX_DEPTH, YamlError};

/// How many bytes of values aliases may add.
const MAX_EXPANSION: usize = 16 << 20;
const VALUE_SIZE: usize = size_of::<kartspec_runtime::Value>();

pub(super) fn check(yaml: &str) -> Result<(), YamlError> {
    // To serde_yaml these end a line, and so a comment.
    let yaml = yaml.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n ");
    let mut sizes = Sizes::default();
    for event in Parser::new_from_str(&yaml) {
        let (event, span) = event.map_err(|error| {
            let cause = format!("this is not valid YAML: {}", error.info());
            at(error.marker(), &cause)
        })?;
        sizes.add(&event).map_err(|cause| at(&span.start, &cause))?;
    }
    match reused_anchor(&yaml).filter(|_| sizes.expansion > 0) {
        Some(name) => Err(YamlError(format!(
            "the anchor `&{name}` is there twice; give each a name of its own"
        ))),
        None => Ok(()),
    }
}

fn at(place: &Marker, cause: &str) -> YamlError {
    let line = place.line();
    let column = place.col() + 1;
    YamlError(format!("{cause} at line {line} column {column}"))
}

/// How much memory the values take.
#[derive(Default)]
struct Sizes {
    total: usize,
    /// The part of the total that aliases stand for.
    expansion: usize,
    /// Each list and map that is open: its anchor, and the total before it.
    open: Vec<(usize, usize)>,
    of_anchors: HashMap<usize, usize>,
}

impl Sizes {
    fn add(&mut self, event: &Event<'_>) -> Result<(), String> {
        match *event {
            Event::Scalar(ref text, _, anchor, _) => {
                self.total += VALUE_SIZE + text.len();
                self.of_anchors.insert(anchor, VALUE_SIZE + text.len());
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                self.open.push((anchor, self.total));
                self.total += VALUE_SIZE;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let (anchor, before) = self.open.pop().unwrap_or_default();
                self.of_anchors.insert(anchor, self.total - before);
            }
            Event::Alias(anchor) => {
                let size = self.of_anchors.get(&anchor);
                let size = size.ok_or("an alias stands inside its own anchor")?;
                self.total += size;
                self.expansion += size;
            }
            _ => {}
        }
        if self.open.len() > MAX_DEPTH {
            return Err(format!("the YAML nests more than {MAX_DEPTH} deep"));
        }
        if self.expansion > MAX_EXPANSION {
            let limit = MAX_EXPANSION >> 20;
            return Err(format!("aliases stand for more than {limit} MiB"));
        }
        Ok(())
    }
}

/// serde_yaml gives an alias of such an anchor the value of another.
fn reused_anchor(yaml: &str) -> Option<&str> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-');
    let names_after = |sign: char| {
        let names = yaml.split(sign).skip(1);
        names.filter_map(move |rest| rest.split(|c| !is_in_name(c)).next())
    };
    let aliases: HashSet<&str> = names_after('*').filter(|name| !name.is_empty()).collect();
    let mut seen = HashSet::new();
    names_after('&').find(|name| aliases.contains(name) && !seen.insert(*name))
}
