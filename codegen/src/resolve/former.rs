//! What `formerly` says: the names and the fields of a release, which the struct and its dumps keep.

use std::collections::HashSet;
use std::ops::Range;

use super::Resolver;
use super::field::made_name;
use crate::diagnostic::Code;
use crate::model::*;
use crate::syntax::{FieldDef, Formerly, Name, TypeDef};

/// The former name that a field spells out, unless it still has that name.
pub(super) fn stated_name(def: &FieldDef) -> Option<&Name> {
    let former = match def.formerly.as_ref()? {
        Formerly::Name(name) => name,
        Formerly::Row(row) => row.name.as_ref()?,
    };
    let is_own = def
        .name
        .as_ref()
        .is_some_and(|own| own.value == former.value);
    (!is_own).then_some(former)
}

/// A former field that is yet to be resolved.
pub(super) struct FormerRow {
    name: String,
    def: FieldDef,
    /// The fields that are known to take its place.
    successors: Range<usize>,
}

/// A type's former fields. One without an id is named before today's fields are, so that its name stays what it was.
pub(super) fn rows(ty: &TypeDef, taken: &mut HashSet<String>) -> Vec<FormerRow> {
    let replaced = ty.fields.iter().enumerate();
    let replaced = replaced.filter_map(|(index, def)| Some((index..index + 1, former_def(def)?)));
    let gone = ty
        .gone
        .iter()
        .map(|(index, def)| (*index..*index, def.clone()));
    let row = |(successors, def): (Range<usize>, FieldDef)| FormerRow {
        name: match &def.name {
            Some(name) => name.value.clone(),
            None => made_name(&def, successors.start, taken),
        },
        def,
        successors,
    };
    replaced.chain(gone).map(row).collect()
}

fn former_def(def: &FieldDef) -> Option<FieldDef> {
    match def.formerly.as_ref()? {
        Formerly::Row(row) => Some(FieldDef {
            at: row.at.or(def.at),
            ..(**row).clone()
        }),
        // A derived field has no member that could go by the old name.
        Formerly::Name(name) => def.derive.is_some().then(|| FieldDef {
            name: Some(name.clone()),
            aliases: Vec::new(),
            rules: Vec::new(),
            ..def.clone()
        }),
    }
}

/// The name that a field has in its struct and in dumps.
pub(super) fn key<'a>(def: &'a FieldDef, name: &'a str) -> &'a str {
    match &def.formerly {
        Some(Formerly::Name(former)) if def.derive.is_none() => &former.value,
        _ => name,
    }
}

impl Resolver<'_> {
    pub(super) fn define_former(&mut self, owner: TypeId, row: FormerRow) {
        let FormerRow {
            name,
            def,
            successors,
        } = row;
        let index = successors.start;
        let formulas = self.program.formulas.len();
        let field = self.field(FieldRef { owner, index }, name, &def);
        let has_formulas = self.program.formulas.len() > formulas;
        // No field stands at their site, so they could not be typed.
        self.program.truncate_formulas(formulas);
        let is_simple = match field.content {
            Content::Error => return,
            Content::Int(format, _) | Content::Float(format) => !format.is_digits(),
            Content::Bytes => field.fixed_size().is_some(),
            _ => false,
        };
        if !is_simple || field.repeat.is_some() || has_formulas {
            self.report
                .error(Code::BadValue, def.span, "a former field must be one number, or bytes of a fixed size")
                .help("any field can be renamed with `formerly: name`, and an instance can give it another type");
            return;
        }
        self.program[owner]
            .formers
            .push(Former { field, successors });
    }
}
