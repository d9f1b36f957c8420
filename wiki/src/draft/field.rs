//! The keys of a drafted field: what its row says of its name, type and meaning.

use std::collections::BTreeMap;

use kartspec_notation::{self as notation, MAX_AMOUNT, Unit};

use super::catalogue::Catalogue;
use super::yaml::{self, Keys};
use crate::audit::Placed;
use crate::cells::{self, Extent, Size};
use crate::datatype::Kind;
use crate::hints::{self, Meaning, encoding, is_guess, is_usually_zero, meaning, wanted_id};
use crate::magic;
use crate::naming::{self, Ids};
use crate::page::Endian;
use crate::rows::Entry;

/// Drafts the fields of one type, in order.
pub struct Drafter<'a, 'page> {
    catalogue: &'a mut Catalogue<'page>,
    /// The byte order of the spec.
    order: Endian,
    /// The type's place in the catalogue.
    index: usize,
    unit: Unit,
    ids: Ids,
    /// The plain integers so far, by each name that a later size may call them.
    integers: BTreeMap<String, String>,
    /// How many bits into a byte the next field starts.
    phase: u64,
}

pub struct Field {
    pub keys: Keys,
    pub doubts: Vec<String>,
}

impl<'a, 'page> Drafter<'a, 'page> {
    pub fn new(
        catalogue: &'a mut Catalogue<'page>,
        index: usize,
        unit: Unit,
        order: Endian,
    ) -> Self {
        Self {
            catalogue,
            order,
            index,
            unit,
            ids: Ids::default(),
            integers: BTreeMap::new(),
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
        let is_bytes = shape.iter().all(|(key, _)| *key != "type") && shape[0].0 == "size";
        if is_bytes && entry.ty.kind == Kind::Other && !cells::is_blank(&entry.ty.name) {
            doubts.push(format!(
                "the page gives the type as \"{}\"; this keeps its bytes",
                entry.ty.name
            ));
        }
        if entry.description.to_lowercase().contains("present only if") {
            doubts.push("add the `if` that the description gives".to_owned());
        }
        let mut keys = self.place(placed.at, is_origin);
        keys.extend(self.identify(entry, shape));
        let doc = doc(entry, &keys);
        keys.extend((!cells::is_blank(&doc)).then(|| ("doc", yaml::text(&doc))));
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
                    let names = hints::symbol(entry)
                        .map(naming::snake_case)
                        .into_iter()
                        .chain([id.clone()]);
                    self.integers.extend(names.map(|name| (name, id.clone())));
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
            _ if self.phase != 0 => return None,
            Size::Counted { item, count } if let Some(count) = self.count_named(count) => {
                self.counted(entry, *item, count)?
            }
            _ if entry.ty.count.is_none() && hints::is_terminated(entry) => {
                (text(encoding(entry)?, None), None)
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

    /// The keys and the number of items of a field whose size is `count` times `item`.
    fn counted(
        &mut self,
        entry: &Entry,
        item: Option<u64>,
        count: String,
    ) -> Option<(Keys, Option<String>)> {
        let is_list = entry.ty.count.is_some();
        // `Entry[N]` is N entries, whereas a size of N is N bytes.
        let item = match item {
            Some(item) => item,
            None if is_list => self.catalogue.bits_of(&entry.ty.name)?,
            None => 8,
        };
        // `String[N]` may be one string or many, and "strings" tells.
        let is_many_texts = naming::gist(entry.words()).starts_with("strings");
        let size = if item == 8 {
            count.clone()
        } else {
            format!("{count} * {}", item / 8)
        };
        match encoding(entry) {
            _ if !item.is_multiple_of(8) || is_many_texts && entry.ty.kind == Kind::Text => None,
            Some(encoding) if item <= 16 => Some((text(encoding, Some(size)), None)),
            _ if item == 8 => Some((vec![("size", size)], None)),
            _ => Some((self.item(entry, item, true), Some(count))),
        }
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

    /// The earlier field that words such as "Number of rows", "rowCount" or "N" name.
    fn count_named(&self, words: &str) -> Option<String> {
        if words.contains(['*', '×', '+', '-', '/']) {
            return None;
        }
        let exact = naming::snake_case(words);
        let gist = naming::gist(words);
        self.integers
            .get(&exact)
            .or(self.integers.get(&gist))
            .cloned()
    }

    fn item(&mut self, entry: &Entry, bits: u64, is_repeated: bool) -> Keys {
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
        let order = hints::order(entry).unwrap_or(self.order);
        let suffix = if bytes > 1 && order != self.order {
            order.suffix()
        } else {
            ""
        };
        let number = |family: &str| format!("{family}{bytes}{suffix}");
        // A number of 3, 5, 6 or 7 bytes is a bit field, which does not follow the spec's byte order.
        let odd_number = |family: &str| {
            format!(
                "{family}{bits}{}",
                if order == Endian::Little { "le" } else { "" }
            )
        };
        match (hints::kind(entry), bytes) {
            _ if let Some(magic) = magic::of(entry, bytes, order).filter(|_| !is_repeated) => {
                vec![("contents", yaml::bytes(&magic))]
            }
            _ if let Some(id) = self.catalogue.type_for(entry, bits, self.index) => {
                vec![("type", id.to_owned())]
            }
            (Kind::HexDigits, 1..=16) => self.integer(entry, format!("hex{bytes}"), bits / 2),
            (Kind::DecimalDigits, 1..=19) => vec![("type", format!("dec{bytes}"))],
            (Kind::Float, 4 | 8) => vec![("type", number("f"))],
            (Kind::Signed, 1 | 2 | 4 | 8) => self.integer(entry, number("s"), bits - 1),
            (Kind::Unsigned, 1 | 2 | 4 | 8) | (Kind::Bytes, 1) => {
                self.integer(entry, number("u"), bits)
            }
            (Kind::Signed, 3 | 5..=7) => vec![("type", odd_number("sb"))],
            (Kind::Unsigned, 3 | 5..=7) => self.integer(entry, odd_number("b"), bits),
            (Kind::Text | Kind::Other, _) if is_textual => {
                vec![("type", "str".to_owned()), ("size", bytes.to_string())]
            }
            // C has no other word for a byte.
            (Kind::Text, 1) if entry.ty.name.eq_ignore_ascii_case("char") => {
                self.integer(entry, number("u"), bits)
            }
            _ if let Some(encoding) = encoding(entry) => text(encoding, Some(bytes.to_string())),
            (Kind::Other, 1 | 2 | 4 | 8) if cells::is_blank(&entry.ty.name) => {
                self.integer(entry, number("u"), bits)
            }
            _ => vec![("size", notation::size(bits, self.unit).to_lowercase())],
        }
    }

    /// An integer of the type `name`, with the enum or flags that the row gives it if those fit in `bits`.
    fn integer(&mut self, entry: &Entry, name: String, bits: u64) -> Keys {
        let is_signed = name.starts_with('s');
        let tabled = self
            .catalogue
            .values_for(entry, bits)
            .filter(|_| !is_signed);
        // Our own tables, which give ids, have a table for each enum.
        let may_list =
            meaning(entry) == Meaning::Known && naming::leading_id(&entry.description).is_none();
        let values = match tabled {
            None if may_list => self
                .catalogue
                .list(entry, bits - u64::from(name.starts_with("sb")))
                .map(|id| ("enum", id)),
            tabled => tabled,
        };
        [("type", name)].into_iter().chain(values).collect()
    }
}

/// The row's description, after its name unless the field's id says all of that.
fn doc(entry: &Entry, keys: &Keys) -> String {
    let description =
        naming::leading_id(&entry.description).map_or(&*entry.description, |(_, rest)| rest);
    let name = naming::snake_case(&entry.name);
    let is_said = keys
        .iter()
        .any(|(key, value)| *key == name || *key == "id" && *value == name);
    match description {
        _ if is_said || cells::is_blank(&entry.name) => description.to_owned(),
        "" => entry.name.clone(),
        _ => format!("{}: {description}", entry.name),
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

fn text(encoding: &str, size: Option<String>) -> Keys {
    let mut keys = vec![("type", "strz".to_owned())];
    keys.extend(size.map(|size| ("size", size)));
    keys.push(("encoding", encoding.to_owned()));
    keys
}
