//! Making a file's rows, one at a time.

use std::collections::{HashMap, VecDeque};
use std::slice;

use kartspec_runtime::{FieldPath, Finding, Value};

use super::{Layer, Options, Row};
use crate::anatomy::{Anatomy, Part, Pattern, path_of};

/// Each row has its whole path, so a spec whose types double at each level could fill the memory with them. The paths may
/// have this many steps in all, and [`STEPS_PER_BYTE`] more for each byte that is explained.
const BASE_STEPS: usize = 2 << 20;
const STEPS_PER_BYTE: usize = 64;

/// A file's rows, each followed by those of its parts. They are made as they are asked for, so they need not fit the memory.
#[derive(Clone, Debug)]
pub struct Rows<'a> {
    pub(super) anatomy: &'a Anatomy<'a, 'a>,
    /// Those of the rows so far.
    pub(super) layers: Vec<Layer<'a>>,
    options: Options,
    findings: HashMap<&'a FieldPath, Vec<&'a Finding>>,
    /// The parts being gone through, outermost first. The trail has the same but for the root.
    levels: Vec<Level<'a>>,
    trail: Vec<&'a Part>,
    ready: VecDeque<Row<'a>>,
    made: usize,
    steps_left: usize,
    is_cut_short: bool,
}

/// The parts of one part.
#[derive(Clone, Debug)]
struct Level<'a> {
    left: slice::Iter<'a, Part>,
    layer: usize,
    /// `None` outside the fields that are wanted.
    depth: Option<usize>,
    /// If the layer starts here, how many rows were made before.
    layer_start: Option<usize>,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        self.peek();
        self.ready.pop_front()
    }
}

impl<'a> Rows<'a> {
    /// Starts at a file's first row.
    pub fn new(anatomy: &'a Anatomy<'a, 'a>, options: &Options) -> Self {
        let mut findings: HashMap<_, Vec<_>> = HashMap::new();
        for finding in anatomy.findings() {
            findings
                .entry(finding.error.path())
                .or_default()
                .push(finding);
        }
        let file = Layer {
            path: FieldPath::default(),
            nesting: 0,
            bytes: anatomy.bytes,
        };
        let top = Level {
            left: anatomy.root.parts().iter(),
            layer: 0,
            depth: None,
            layer_start: None,
        };
        let earned = anatomy.bytes.len().saturating_mul(STEPS_PER_BYTE);
        Self {
            anatomy,
            layers: vec![file],
            options: options.clone(),
            findings,
            levels: vec![top],
            trail: Vec::new(),
            ready: VecDeque::new(),
            made: 0,
            steps_left: BASE_STEPS.saturating_add(earned),
            is_cut_short: false,
        }
    }

    /// Whether rows have been left out so far, since there would be far more than the file has bytes.
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    /// The next row, without passing it.
    pub fn peek(&mut self) -> Option<&Row<'a>> {
        while self.ready.is_empty() {
            let level = self.levels.last_mut()?;
            let Level { layer, depth, .. } = *level;
            match level.left.next() {
                Some(part) => self.visit(part, layer, depth),
                None => self.leave(),
            }
        }
        self.ready.front()
    }

    /// Whether the row that was just taken is followed by its parts, which show its bytes.
    pub(super) fn is_open(&mut self, row: &Row<'_>) -> bool {
        self.peek()
            .is_some_and(|next| next.depth > row.depth && next.layer == row.layer)
    }

    fn visit(&mut self, part: &'a Part, layer: usize, depth: Option<usize>) {
        self.trail.push(part);
        if Pattern::hides(&self.options.fields, &self.trail) {
            self.trail.pop();
            return;
        }
        let depth =
            depth.or_else(|| Pattern::picks(&self.options.fields, &self.trail).then_some(0));
        let is_open = depth.is_none_or(|depth| self.has_room_below(depth));
        if let Some(depth) = depth.filter(|_| self.afford_row(part)) {
            let row = self.row(part, layer, depth, is_open);
            self.add(row);
        }
        if is_open {
            self.enter(part, layer, depth.map(|depth| depth + 1));
        } else {
            self.trail.pop();
        }
    }

    fn add(&mut self, row: Row<'a>) {
        self.ready.push_back(row);
        self.made += 1;
    }

    /// The way to where the reader stopped is always shown.
    fn afford_row(&mut self, part: &Part) -> bool {
        self.steps_left = self.steps_left.saturating_sub(self.trail.len());
        self.is_cut_short |= self.steps_left == 0;
        !self.is_cut_short || part.failed
    }

    fn has_room_below(&self, depth: usize) -> bool {
        let levels = depth + usize::from(self.options.fields.is_empty());
        self.options.depth.is_none_or(|most| levels < most)
    }

    fn enter(&mut self, whole: &'a Part, mut layer: usize, depth: Option<usize>) {
        let layer_start = whole.unpacked().map(|_| self.made);
        if let Some(bytes) = whole.unpacked() {
            let earned = bytes.len().saturating_mul(STEPS_PER_BYTE);
            self.steps_left = self.steps_left.saturating_add(earned);
            self.layers.push(Layer {
                path: path_of(&self.trail),
                nesting: self.layers[layer].nesting + 1,
                bytes,
            });
            layer = self.layers.len() - 1;
            if let Some(depth) = depth.filter(|_| matches!(whole.value(), Some(Value::Bytes(_)))) {
                self.add(self.unpacked_row(whole, layer, depth));
            }
        }
        self.levels.push(Level {
            left: whole.parts().iter(),
            layer,
            depth,
            layer_start,
        });
    }

    /// A layer that got no row is dropped.
    fn leave(&mut self) {
        self.trail.pop();
        if let Some(level) = self.levels.pop()
            && level.layer_start == Some(self.made)
        {
            self.layers.truncate(level.layer);
        }
    }

    fn row(&mut self, part: &'a Part, layer: usize, depth: usize, is_open: bool) -> Row<'a> {
        let path = path_of(&self.trail);
        // Hashing every path would take a quarter of the time.
        let findings = match self.findings.is_empty() {
            true => Vec::new(),
            false => self.findings.remove(&path).unwrap_or_default(),
        };
        let is_stop = part.failed && !(is_open && part.parts().iter().any(|part| part.failed));
        Row {
            path,
            depth,
            layer,
            bits: part.bits.clone(),
            bytes: part.bytes(self.layers[layer].bytes),
            role: part.role,
            value: part.value(),
            meaning: meaning(part),
            findings,
            error: self.anatomy.error().filter(|_| is_stop),
        }
    }

    /// The row of unpacked data that has no fields of its own.
    fn unpacked_row(&self, whole: &'a Part, layer: usize, depth: usize) -> Row<'a> {
        let Layer { path, bytes, .. } = &self.layers[layer];
        Row {
            path: path
                .steps()
                .iter()
                .cloned()
                .chain(["(unpacked)".into()])
                .collect(),
            depth,
            layer,
            bits: 0..bytes.len() as u64 * 8,
            bytes,
            role: whole.role,
            value: whole.value(),
            meaning: String::new(),
            findings: Vec::new(),
            error: None,
        }
    }
}

fn meaning(part: &Part) -> String {
    const LONGEST_TAG: usize = 32;
    let is_tag = |bytes: &[u8]| {
        (3..=LONGEST_TAG).contains(&bytes.len()) && bytes.iter().all(u8::is_ascii_alphanumeric)
    };
    let meaning = match part.value() {
        Some(Value::Bytes(bytes)) if is_tag(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        Some(value @ Value::Bytes(bytes)) if bytes.len() > 1 && value.is_all(bytes[0].into()) => {
            format!("all {:02x}", bytes[0])
        }
        Some(Value::Bytes(_)) => String::new(),
        _ => part.summary(),
    };
    match part.unpacked() {
        Some(data) if meaning.is_empty() => format!("unpacks to {} bytes", data.len()),
        Some(data) => format!(
            "{meaning}, unpacked from {} to {} bytes",
            part.width() / 8,
            data.len()
        ),
        None => meaning,
    }
}
