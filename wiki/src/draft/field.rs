//! The keys of a drafted field: what its row says of its name, type and meaning.

use kartspec_notation::{self as notation, MAX_AMOUNT, Unit};

use super::catalogue::Catalogue;
use super::hints::{Meaning, encoding, is_guess, is_usually_zero, magic, meaning, wanted_id};
use super::yaml::{self, Keys};
use crate::audit::Placed;
use crate::cells::{self, Extent, Size};
use crate::datatype::Kind;
use crate::naming::{self, Ids};
use crate::rows::Entry;

/// Drafts the fields of one type, in order.
pub struct Drafter<'a> {
    catalogue: &'a Catalogue<'a>,
    /// The type's place in the catalogue.
    index: usize,
    unit: Unit,
    ids: Ids,
    /// The plain integers so far, which a later size may name.
    integers: Vec<String>,
    /// How many bits into a byte the next field starts.
    phase: u64,
}

pub struct Field {
    pub keys: Keys,
    pub doubts: Vec<String>,
}

impl<'a> Drafter<'a> {
    pub fn new(catalogue: &'a Catalogue<'a>, index: usize, unit: Unit) -> Self {
        Self {
            catalogue,
            index,
            unit,
            ids: Ids::default(),
            integers: Vec::new(),
            phase: 0,
        }
    }

    pub fn field(&mut self, placed: &Placed) -> Field {
        let entry = &placed.entry;
        let mut doubts = placed.doubts.clone();
        let mut is_origin = placed.is_origin;
        let shape = self.shape(entry).unwrap_or_else(|| {
            doubts.push(unknown_size(entry));
            // Bytes start on a byte, wherever the page has them.
            is_origin |= std::mem::take(&mut self.phase) != 0 && placed.at.is_some();
            vec![("size-eos", "true".to_owned())]
        });
        if entry.description.to_lowercase().contains("present only if") {
            doubts.push("add the `if` that the description gives".to_owned());
        }
        let mut keys = self.place(placed.at, is_origin);
        keys.extend(self.identify(entry, shape));
        let doc =
            naming::leading_id(&entry.description).map_or(&*entry.description, |(_, doc)| doc);
        keys.extend((!cells::is_blank(doc)).then(|| ("doc", yaml::text(doc))));
        Field { keys, doubts }
    }

    fn place(&self, at: Option<u64>, is_origin: bool) -> Keys {
        let at = at.filter(|&at| at <= MAX_AMOUNT * 8);
        let at = at.map(|at| ("at", notation::offset(at, self.unit).to_lowercase()));
        at.into_iter()
            .chain(is_origin.then(|| ("origin", "true".to_owned())))
            .collect()
    }

    /// Adds an id to a field's shape, or turns the shape into `unknown` or `padding`.
    fn identify(&mut self, entry: &Entry, mut shape: Keys) -> Keys {
        let is_number =
            |name: &str| name != "str" && !self.catalogue.types.iter().any(|(id, _)| id == name);
        let is_constant = shape[0].0 == "contents";
        let meaning = if is_constant {
            Meaning::Known
        } else {
            meaning(entry)
        };
        let is_single = matches!(&shape[..], [(key, value)] if *key == "size" || *key == "type" && is_number(value));
        match meaning {
            Meaning::Unknown if is_single => {
                shape[0].0 = "unknown";
                shape.extend(is_usually_zero(entry).then(|| ("usual", "0".to_owned())));
            }
            Meaning::Padding if is_single => shape[0].0 = "padding",
            Meaning::Unknown | Meaning::Padding => shape.push(("unknown", "true".to_owned())),
            Meaning::Known => {
                let id = self.ids.claim(&wanted_id(entry, is_constant), "field");
                if matches!(&shape[..], [("type", name)] if is_number(name) && name != "b1" && !name.starts_with('f'))
                {
                    self.integers.push(id.clone());
                }
                shape.insert(0, ("id", yaml::text(&id)));
                shape.extend(is_guess(entry).then(|| ("status", "guess".to_owned())));
            }
        }
        shape
    }

    /// The keys that give a field its size, or `None` if the page does not say enough.
    fn shape(&mut self, entry: &Entry) -> Option<Keys> {
        let (mut keys, count) = match &entry.size {
            Size::Fixed(extent) => {
                let Extent { item, count } = self.divide(entry, *extent);
                let keys = self.item(entry, item, count.is_some());
                self.phase = (self.phase + extent.bits()) % 8;
                (keys, count.map(|count| count.to_string()))
            }
            Size::Counted { item, count } if self.phase == 0 => {
                let count = self.integer_named(count)?;
                match item {
                    Some(item) if item.is_multiple_of(8) => {
                        (self.item(entry, *item, true), Some(count))
                    }
                    Some(_) => return None,
                    None => (vec![("size", count)], None),
                }
            }
            _ => return None,
        };
        keys.extend(
            count
                .into_iter()
                .flat_map(|count| [("repeat", "expr".to_owned()), ("repeat-expr", count)]),
        );
        Some(keys)
    }

    /// Cuts a field into items where no one type could hold it.
    fn divide(&self, entry: &Entry, extent: Extent) -> Extent {
        let is_aligned = self.phase == 0 && extent.item.is_multiple_of(8);
        let is_number = !matches!(entry.ty.kind, Kind::Text | Kind::Bytes);
        let item = match entry.ty.bits.filter(|_| is_number) {
            _ if !is_aligned && !(1..=64).contains(&extent.item) => 1,
            Some(bits)
                if extent.count.is_none()
                    && extent.item > bits
                    && extent.item.is_multiple_of(bits) =>
            {
                bits
            }
            _ => return extent,
        };
        Extent {
            item,
            count: Some(extent.bits() / item),
        }
    }

    /// The earlier field that words such as "Number of rows" or "rowCount" name.
    fn integer_named(&self, words: &str) -> Option<String> {
        if words.contains(['*', '×', '+', '-', '/']) {
            return None;
        }
        let exact = naming::snake_case(words);
        let gist = naming::gist(words);
        self.integers
            .iter()
            .find(|id| **id == exact || **id == gist)
            .cloned()
    }

    fn item(&self, entry: &Entry, bits: u64, is_repeated: bool) -> Keys {
        let bytes = bits / 8;
        if self.phase != 0 || !bits.is_multiple_of(8) {
            let sign = if entry.ty.kind == Kind::Signed && bits > 1 {
                "s"
            } else {
                ""
            };
            return self.integer(entry, format!("{sign}b{bits}"), bits);
        }
        let is_textual = self.unit == Unit::Characters && meaning(entry) == Meaning::Known;
        let number = |family: &str| {
            format!(
                "{family}{bytes}{}",
                if bytes > 1 { entry.ty.order } else { "" }
            )
        };
        match (entry.ty.kind, bytes) {
            _ if let Some(magic) = magic(entry, bytes).filter(|_| !is_repeated) => {
                vec![("contents", magic)]
            }
            _ if let Some(id) = self.catalogue.type_for(entry, bits, self.index) => {
                vec![("type", id.to_owned())]
            }
            (Kind::HexDigits, 1..=16) => self.integer(entry, format!("hex{bytes}"), bits / 2),
            (Kind::DecimalDigits, 1..=19) => vec![("type", format!("dec{bytes}"))],
            (Kind::Float, 4 | 8) => vec![("type", number("f"))],
            (Kind::Signed, 1 | 2 | 4 | 8) => vec![("type", number("s"))],
            (Kind::Unsigned, 1 | 2 | 4 | 8) | (Kind::Bytes, 1) => {
                self.integer(entry, number("u"), bits)
            }
            (Kind::Signed, 3 | 5..=7) => vec![("type", format!("sb{bits}"))],
            (Kind::Unsigned, 3 | 5..=7) => self.integer(entry, format!("b{bits}"), bits),
            (Kind::Text | Kind::Other, _) if is_textual => {
                vec![("type", "str".to_owned()), ("size", bytes.to_string())]
            }
            _ if let Some(encoding) = encoding(entry) => text(encoding, bytes),
            (Kind::Other, 1 | 2 | 4 | 8) if entry.ty.name.is_empty() => vec![("type", number("u"))],
            _ => vec![("size", notation::size(bits, self.unit).to_lowercase())],
        }
    }

    fn integer(&self, entry: &Entry, name: String, bits: u64) -> Keys {
        let is_signed = name.starts_with('s');
        let values = self
            .catalogue
            .values_for(entry, bits)
            .filter(|_| !is_signed);
        [("type", name)].into_iter().chain(values).collect()
    }
}

fn unknown_size(entry: &Entry) -> String {
    match &*entry.size_text {
        text if cells::is_blank(text) => {
            "the page gives no size; this takes all that is left".to_owned()
        }
        text => format!("the page gives the size as \"{text}\"; this takes all that is left"),
    }
}

fn text(encoding: &str, size: u64) -> Keys {
    vec![
        ("type", "strz".to_owned()),
        ("size", size.to_string()),
        ("encoding", encoding.to_owned()),
    ]
}
