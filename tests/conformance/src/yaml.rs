//! A YAML file as a flat map from paths such as `/seq/0/id` to their text and their lines.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use saphyr_parser::{Event, Parser};

#[derive(Default)]
pub struct Flat {
    scalars: HashMap<String, String>,
    lines: HashMap<String, RangeInclusive<usize>>,
}

/// A map or a list that is being read.
struct Open {
    path: String,
    /// In a list, the next index; in a map, nothing.
    index: Option<usize>,
    /// In a map, the key whose value comes next.
    key: Option<String>,
}

impl Flat {
    /// Reads as far as the text is valid.
    pub fn parse(text: &str) -> Self {
        let mut flat = Self::default();
        let mut open = Vec::<Open>::new();
        for (event, span) in Parser::new_from_str(text).map_while(Result::ok) {
            match event {
                Event::MappingEnd | Event::SequenceEnd => drop(open.pop()),
                Event::Scalar(key, ..)
                    if let Some(
                        map @ Open {
                            index: None,
                            key: None,
                            ..
                        },
                    ) = open.last_mut() =>
                {
                    flat.extend_lines(&format!("{}/{key}", map.path), span.start.line());
                    map.key = Some(key.into_owned());
                }
                Event::Scalar(text, ..) => {
                    let path = next_path(&mut open);
                    flat.extend_lines(&path, span.start.line());
                    flat.extend_lines(&path, span.end.line());
                    flat.scalars.insert(path, text.into_owned());
                }
                Event::MappingStart(..) | Event::SequenceStart(..) => {
                    let path = next_path(&mut open);
                    let index = matches!(event, Event::SequenceStart(..)).then_some(0);
                    open.push(Open {
                        path,
                        index,
                        key: None,
                    });
                }
                _ => {}
            }
        }
        flat
    }

    /// Notes that a path, and so each path above it, reaches a line.
    fn extend_lines(&mut self, path: &str, line: usize) {
        for end in path
            .match_indices('/')
            .map(|(slash, _)| slash)
            .chain([path.len()])
        {
            let lines = self
                .lines
                .entry(path[..end].to_owned())
                .or_insert(line..=line);
            *lines = line.min(*lines.start())..=line.max(*lines.end());
        }
    }

    pub fn text(&self, path: &str) -> Option<&str> {
        self.scalars.get(path).map(String::as_str)
    }

    pub fn lines(&self, path: &str) -> Option<RangeInclusive<usize>> {
        self.lines.get(path).cloned()
    }
}

fn next_path(open: &mut [Open]) -> String {
    let Some(parent) = open.last_mut() else {
        return String::new();
    };
    let step = parent.index.map_or_else(
        || parent.key.take().unwrap_or_default(),
        |index| index.to_string(),
    );
    parent.index = parent.index.map(|index| index + 1);
    format!("{}/{step}", parent.path)
}
