//! A file as rows that say which field each byte belongs to.

mod json;
mod page;
mod table;
mod view;

use std::collections::HashMap;
use std::ops::Range;

use kartspec_runtime::{Error, FieldPath, Finding, Role, Value};

#[doc(hidden)]
pub use self::view::View;
use crate::anatomy::{Anatomy, Part, Pattern, path_of};

/// Each row has its whole path, so a spec whose types double at each level could fill the memory with them. The paths may
/// have this many steps in all, and [`STEPS_PER_BYTE`] more for each byte that is explained.
const BASE_STEPS: usize = 2 << 20;
const STEPS_PER_BYTE: usize = 64;

/// Which fields get a row.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Only these fields and their parts; all, if there is none.
    pub fields: Vec<Pattern>,
    /// How many levels to show, from the top or below each of `fields`. A list's items are a level.
    pub depth: Option<usize>,
}

/// A file's rows, in the order of its spec.
#[derive(Debug)]
#[non_exhaustive]
pub struct Explanation<'a> {
    /// The file's own bytes, then the data of each field that unpacks.
    pub layers: Vec<Layer<'a>>,
    /// Each row is followed by those of its parts.
    pub rows: Vec<Row<'a>>,
    /// Whether rows are missing, since there would be far more than the file has bytes.
    pub is_cut_short: bool,
    anatomy: &'a Anatomy<'a, 'a>,
}

/// Bytes in which offsets count from 0.
#[derive(Debug)]
#[non_exhaustive]
pub struct Layer<'a> {
    /// The field that unpacks to them. It is empty for the file itself.
    pub path: FieldPath,
    /// How many times they were packed.
    pub nesting: usize,
    /// The bytes.
    pub bytes: &'a [u8],
}

/// A field, an item, or bytes that no field has.
#[derive(Debug)]
#[non_exhaustive]
pub struct Row<'a> {
    /// Its whole path.
    pub path: FieldPath,
    /// How many of the rows before it it is a part of.
    pub depth: usize,
    /// The index of the layer that it lies in.
    pub layer: usize,
    /// Its place in that layer. It is empty for a computed value.
    pub bits: Range<u64>,
    /// The bytes that it touches.
    pub bytes: &'a [u8],
    /// What it is there for.
    pub role: Role,
    /// Its value, if it has no parts.
    pub value: Option<&'a Value>,
    /// What its bytes mean, in one short line. It is empty where they only stand for themselves.
    pub meaning: String,
    /// What is wrong or odd about it.
    pub findings: Vec<&'a Finding>,
    /// What stopped the reader, if that was here.
    pub error: Option<&'a Error>,
}

impl<'a> Explanation<'a> {
    /// Makes the rows of a file.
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
        let mut walk = Walk {
            options,
            findings,
            trail: Vec::new(),
            steps_left: BASE_STEPS
                .saturating_add(anatomy.bytes.len().saturating_mul(STEPS_PER_BYTE)),
            explanation: Self {
                layers: vec![file],
                rows: Vec::new(),
                is_cut_short: false,
                anatomy,
            },
        };
        for part in &anatomy.root.parts {
            walk.visit(part, 0, None);
        }
        walk.explanation
    }

    /// Whether a row is followed by its parts, which show its bytes.
    fn is_open(&self, index: usize) -> bool {
        let row = &self.rows[index];
        let next = self.rows.get(index + 1);
        next.is_some_and(|next| next.depth > row.depth && next.layer == row.layer)
    }
}

struct Walk<'a, 'o> {
    options: &'o Options,
    findings: HashMap<&'a FieldPath, Vec<&'a Finding>>,
    trail: Vec<&'a Part>,
    steps_left: usize,
    explanation: Explanation<'a>,
}

impl<'a> Walk<'a, '_> {
    /// `depth` is `None` outside the fields that are wanted.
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
            self.explanation.rows.push(row);
        }
        if is_open {
            self.visit_parts(part, layer, depth.map(|depth| depth + 1));
        }
        self.trail.pop();
    }

    /// The way to where the reader stopped is always shown.
    fn afford_row(&mut self, part: &Part) -> bool {
        self.steps_left = self.steps_left.saturating_sub(self.trail.len());
        self.explanation.is_cut_short |= self.steps_left == 0;
        !self.explanation.is_cut_short || part.failed
    }

    fn has_room_below(&self, depth: usize) -> bool {
        let levels = depth + usize::from(self.options.fields.is_empty());
        self.options.depth.is_none_or(|most| levels < most)
    }

    fn visit_parts(&mut self, whole: &'a Part, mut layer: usize, depth: Option<usize>) {
        let rows = self.explanation.rows.len();
        if let Some(bytes) = &whole.unpacked {
            let earned = bytes.len().saturating_mul(STEPS_PER_BYTE);
            self.steps_left = self.steps_left.saturating_add(earned);
            let layers = &mut self.explanation.layers;
            layers.push(Layer {
                path: path_of(&self.trail),
                nesting: layers[layer].nesting + 1,
                bytes,
            });
            layer = layers.len() - 1;
            if let Some(depth) = depth.filter(|_| matches!(whole.value, Some(Value::Bytes(_)))) {
                let row = self.unpacked_row(whole, layer, depth);
                self.explanation.rows.push(row);
            }
        }
        for part in &whole.parts {
            self.visit(part, layer, depth);
        }
        if whole.unpacked.is_some() && self.explanation.rows.len() == rows {
            self.explanation.layers.truncate(layer);
        }
    }

    fn row(&mut self, part: &'a Part, layer: usize, depth: usize, is_open: bool) -> Row<'a> {
        let path = path_of(&self.trail);
        // Hashing every path would take a quarter of the time.
        let findings = match self.findings.is_empty() {
            true => Vec::new(),
            false => self.findings.remove(&path).unwrap_or_default(),
        };
        let is_stop = part.failed && !(is_open && part.parts.iter().any(|part| part.failed));
        Row {
            path,
            depth,
            layer,
            bits: part.bits.clone(),
            bytes: part.bytes(self.explanation.layers[layer].bytes),
            role: part.role,
            value: part.value.as_ref(),
            meaning: meaning(part),
            findings,
            error: self.explanation.anatomy.error().filter(|_| is_stop),
        }
    }

    /// The row of unpacked data that has no fields of its own.
    fn unpacked_row(&self, whole: &'a Part, layer: usize, depth: usize) -> Row<'a> {
        let Layer { path, bytes, .. } = &self.explanation.layers[layer];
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
            value: whole.value.as_ref(),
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
    let meaning = match &part.value {
        Some(Value::Bytes(bytes)) if is_tag(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        Some(value @ Value::Bytes(bytes)) if bytes.len() > 1 && value.is_all(bytes[0].into()) => {
            format!("all {:02x}", bytes[0])
        }
        Some(Value::Bytes(_)) => String::new(),
        _ => part.summary(),
    };
    match &part.unpacked {
        Some(data) if meaning.is_empty() => format!("unpacks to {} bytes", data.len()),
        Some(data) => format!(
            "{meaning}, unpacked from {} to {} bytes",
            part.width() / 8,
            data.len()
        ),
        None => meaning,
    }
}

impl Row<'_> {
    /// The bits of a number that does not fill whole bytes, most significant first.
    pub fn binary(&self) -> Option<String> {
        let width = (self.bits.end - self.bits.start) as usize;
        let is_whole_bytes = self.bits.start.is_multiple_of(8) && width.is_multiple_of(8);
        if is_whole_bytes || !(1..=64).contains(&width) {
            return None;
        }
        let number = match self.value? {
            Value::List(flags) => flags
                .iter()
                .filter_map(Value::as_int)
                .fold(0, |all, flag| all | flag),
            value => value.as_int()?,
        };
        Some(format!("0b{:0width$b}", number & ((1 << width) - 1)))
    }

    /// Its findings and its error in one line.
    pub fn remark(&self) -> String {
        let findings = self
            .findings
            .iter()
            .map(|finding| format!("{}: {}", finding.severity, finding.error.message()));
        let stop = self
            .error
            .map(|error| format!("reading stopped here: {}", error.message()));
        findings.chain(stop).collect::<Vec<_>>().join("; ")
    }
}

/// A place in the wiki's notation: `0x0c.5` is five bits into byte 0x0c.
pub fn offset(bit: u64) -> String {
    match bit % 8 {
        0 => format!("{:#04x}", bit / 8),
        within => format!("{:#04x}.{within}", bit / 8),
    }
}
