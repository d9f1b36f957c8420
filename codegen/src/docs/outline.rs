//! What a spec's tables claim, for `from-wiki --against`.

use std::collections::BTreeSet;

use kartspec_notation::outline::{self, About, Outline};

use crate::Compiled;
use crate::model::*;

impl Compiled {
    /// What the tables of the specs with these ids claim, for `kartspec_wiki::WikiComparison`.
    #[doc(hidden)]
    pub fn outline(&self, ids: &[&str]) -> Outline {
        let program = &self.program;
        let is_chosen = |ty: &TypeId| ids.contains(&&*program[program[*ty].spec].id);
        let with_parts = |ty: TypeId| program.descendants(ty).into_iter().chain([ty]);
        let types: BTreeSet<TypeId> = program
            .type_ids()
            .filter(is_chosen)
            .flat_map(with_parts)
            .collect();
        let used = types
            .iter()
            .flat_map(|&ty| &program[ty].fields)
            .filter_map(values_of);
        let own = program
            .enum_ids()
            .filter(|&id| is_chosen(&program[id].owner));
        let enums: BTreeSet<EnumId> = own.chain(used).collect();
        let chosen = Chosen {
            program,
            types: Vec::from_iter(types),
            enums: Vec::from_iter(enums),
        };
        Outline {
            types: chosen.types.iter().map(|&id| chosen.ty(id)).collect(),
            enums: chosen.enums.iter().map(|&id| chosen.values(id)).collect(),
        }
    }
}

/// The types and enums of an outline, in order.
struct Chosen<'a> {
    program: &'a Program,
    types: Vec<TypeId>,
    enums: Vec<EnumId>,
}

impl Chosen<'_> {
    fn path(&self, owner: TypeId) -> String {
        let mut names: Vec<&str> = self
            .program
            .scopes(owner)
            .map(|id| &*self.program[id].name)
            .collect();
        names.reverse();
        names.join("::")
    }

    fn ty(&self, id: TypeId) -> outline::Type {
        let ty = &self.program[id];
        outline::Type {
            about: about(&self.path(id), &ty.title, &ty.notes),
            fields: ty.fields.iter().map(|field| self.field(field)).collect(),
        }
    }

    fn field(&self, field: &Field) -> outline::Field {
        outline::Field {
            about: about(&field.name, &field.aliases, &field.notes),
            is_known: field.meaning == Meaning::Known,
            offset: field.layout.stated_offset,
            bits: field.layout.bits.or_else(|| bits_when_there(field)),
            scale: if matches!(
                field.process,
                Some(Process {
                    codec: Codec::Hex,
                    ..
                })
            ) {
                2
            } else {
                1
            },
            item_bits: field.repeat.and(field.layout.item_bits),
            content: self.content(&field.content),
            values: values_of(field).and_then(|id| self.enums.binary_search(&id).ok()),
        }
    }

    fn content(&self, content: &Content) -> outline::Content {
        match content {
            Content::Int(format, _) if format.is_signed => outline::Content::Signed,
            Content::Int(..) => outline::Content::Unsigned,
            Content::Float(_) => outline::Content::Float,
            // A tag is a number as much as it is text.
            Content::Text(Encoding::Tag(_)) => outline::Content::Other,
            Content::Text(_) => outline::Content::Text,
            Content::Tag(letters, _) => outline::Content::Constant(letters.as_bytes().to_vec()),
            Content::Constant(bytes) => outline::Content::Constant(bytes.clone()),
            Content::Record(used) if let Ok(index) = self.types.binary_search(&used.ty) => {
                outline::Content::Type(index)
            }
            _ => outline::Content::Other,
        }
    }

    fn values(&self, id: EnumId) -> outline::Enum {
        let names = &self.program[id];
        let member = |member: &Member| {
            let other_names = [&member.label].into_iter().chain(&member.aliases);
            (
                member.number.value,
                about(&member.name.value, other_names, &member.notes),
            )
        };
        outline::Enum {
            about: about(
                &format!("{}::{}", self.path(names.owner), names.name),
                [],
                &names.notes,
            ),
            is_flags: names.is_flags,
            members: names.members.iter().map(member).collect(),
        }
    }
}

fn bits_when_there(field: &Field) -> Option<u64> {
    let count = match field.repeat {
        Some(_) => field.count()?.fixed()?,
        None => 1,
    };
    let is_whole = field.chain.is_none() && field.item_condition.is_none();
    field
        .layout
        .item_bits?
        .checked_mul(count)
        .filter(|_| is_whole)
}

fn values_of(field: &Field) -> Option<EnumId> {
    match field.content {
        Content::Int(_, values) => values,
        _ => None,
    }
}

fn about<'a>(
    id: &str,
    other_names: impl IntoIterator<Item = &'a String>,
    notes: &'a Notes,
) -> About {
    let words: Vec<&str> = other_names
        .into_iter()
        .chain(&notes.doc)
        .map(String::as_str)
        .collect();
    About {
        id: id.to_owned(),
        words: words.join(" "),
        has_erratum: !notes.errata.is_empty(),
    }
}
