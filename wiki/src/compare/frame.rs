//! A type spread out: each field, each item of a list and each field within those, at its offset.

use std::ops::Range;

use kartspec_notation::outline::{Content, Field, Outline};

use super::words::Words;

/// Bounds on a frame, since types may be huge or hold themselves. What lies beyond is not compared.
const MOST_ITEMS: u64 = 64;
const MOST_SPOTS: usize = 4096;
const MOST_DEPTH: usize = 8;

/// The indexes of a type and of a field in it.
pub type FieldKey = (usize, usize);

pub struct Frame<'a> {
    /// The id of its type.
    pub name: &'a str,
    /// Each comes before those within it.
    pub spots: Vec<Spot<'a>>,
}

/// A field, or an item of one. Offsets and sizes are in bits.
#[derive(Clone)]
pub struct Spot<'a> {
    pub field: &'a Field,
    pub key: FieldKey,
    /// As in `laps[2].minutes`.
    pub path: String,
    pub offset: Option<u64>,
    pub bits: Option<u64>,
    /// The product of the scales of what holds it.
    scale: u64,
    pub parent: Option<usize>,
    /// Whether it is neither a list nor of another type.
    pub is_leaf: bool,
    /// Whether it has an erratum, or its type does.
    pub has_erratum: bool,
    /// Its path, and what the spec says of it.
    pub words: Words,
}

impl Spot<'_> {
    /// The bits that it surely has.
    pub fn range(&self) -> Option<Range<u64>> {
        let start = self.offset?;
        Some(start..start.saturating_add(self.bits.unwrap_or(1)))
    }
}

impl<'a> Frame<'a> {
    /// A frame for each type, and another wherever a type's offsets start again.
    pub fn all(outline: &'a Outline) -> Vec<Self> {
        let mut frames = Vec::new();
        for (index, ty) in outline.types.iter().enumerate() {
            let keys: Vec<FieldKey> = (0..ty.fields.len()).map(|field| (index, field)).collect();
            let goes_on = |&(_, before): &FieldKey, &(_, after): &FieldKey| {
                let end = ty.fields[before]
                    .offset
                    .zip(ty.fields[before].bits)
                    .map(|(at, bits)| at.saturating_add(bits));
                end.zip(ty.fields[after].offset)
                    .is_none_or(|(end, next)| end <= next)
            };
            for run in keys.chunk_by(goes_on) {
                let mut frame = Self {
                    name: &ty.about.id,
                    spots: Vec::new(),
                };
                run.iter()
                    .for_each(|&key| frame.add_field(outline, key, None));
                frame.spread(outline);
                frames.push(frame);
            }
        }
        frames
    }

    /// Adds what lies within each spot, level by level, so that the bounds cut off the deepest.
    fn spread(&mut self, outline: &'a Outline) {
        let mut index = 0;
        while index < self.spots.len() && self.spots.len() < MOST_SPOTS {
            let spot = self.spots[index].clone();
            match (spot.field.item_bits, &spot.field.content) {
                _ if spot.offset.is_none() || self.ancestors(index).count() > MOST_DEPTH => {}
                (Some(item_bits), _) if !spot.path.ends_with(']') => {
                    self.add_items(index, item_bits.saturating_mul(spot.scale))
                }
                (_, &Content::Type(ty)) => {
                    let fields = 0..outline.types[ty].fields.len();
                    fields.for_each(|field| self.add_field(outline, (ty, field), Some(index)));
                }
                _ => {}
            }
            index += 1;
        }
    }

    fn add_field(&mut self, outline: &'a Outline, key: FieldKey, parent: Option<usize>) {
        let ty = &outline.types[key.0];
        let field = &ty.fields[key.1];
        let holder = parent.map(|parent| &self.spots[parent]);
        let path = match holder {
            Some(holder) => format!("{}.{}", holder.path, field.about.id),
            None => field.about.id.clone(),
        };
        let scale = holder.map_or(1, |holder| holder.scale * holder.field.scale);
        // A type's table need not start at 0.
        let within = |holder: &Spot| {
            let from_start = field.offset?.checked_sub(ty.fields[0].offset?)?;
            holder.offset?.checked_add(from_start.checked_mul(scale)?)
        };
        let offset = holder.map_or(field.offset, within);
        if holder.is_some() && offset.is_none() {
            return;
        }
        self.spots.push(Spot {
            field,
            key,
            words: Words::of(&format!("{path} {}", field.about.words)),
            path,
            offset,
            bits: field.bits.map(|bits| bits.saturating_mul(scale)),
            scale,
            parent,
            is_leaf: field.item_bits.is_none() && !matches!(field.content, Content::Type(_)),
            has_erratum: field.about.has_erratum || ty.about.has_erratum,
        });
    }

    fn add_items(&mut self, parent: usize, item_bits: u64) {
        let list = self.spots[parent].clone();
        let count = list
            .bits
            .and_then(|bits| bits.checked_div(item_bits))
            .unwrap_or(1);
        let item = |index: u64| Spot {
            path: format!("{}[{index}]", list.path),
            offset: list
                .offset
                .map(|start| start.saturating_add(item_bits.saturating_mul(index))),
            bits: Some(item_bits),
            parent: Some(parent),
            is_leaf: !matches!(list.field.content, Content::Type(_)),
            ..list.clone()
        };
        self.spots.extend((0..count.min(MOST_ITEMS)).map(item));
    }

    /// A spot, then those that hold it.
    pub fn ancestors(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |&index| self.spots[index].parent)
    }
}
