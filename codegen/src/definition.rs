//! From a field of a file back to the place in its spec.

use std::path::Path;

use crate::Compiled;
use crate::model::{Content, EnumId, Notes, Program, TypeId};
use crate::source::Span;

/// What a spec says of a field, and where.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition<'a> {
    /// The spec that it is written in.
    pub file: &'a Path,
    /// Its first line, from 1.
    pub line: usize,
    /// Its `doc`.
    pub doc: Option<&'a str>,
    /// The members of its enum or flag set.
    pub names: Vec<NamedValue<'a>>,
    /// Whether its value is any number of those names.
    pub is_flags: bool,
    /// Whether it is bytes that can be looked into.
    pub has_view: bool,
}

/// A member of an enum or a flag set.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedValue<'a> {
    /// The stored number, or the bit's mask.
    pub number: i128,
    /// Its id in the spec.
    pub id: &'a str,
    /// Its name for people.
    pub label: &'a str,
}

/// Where a path has led.
#[derive(Clone, Copy)]
struct Place<'a> {
    span: Span,
    notes: &'a Notes,
    holds: Holds<'a>,
    view: Option<&'a Content>,
}

#[derive(Clone, Copy)]
enum Holds<'a> {
    Type(TypeId),
    Content(&'a Content),
    Value,
}

impl Compiled {
    /// The definition of the field that `names` lead to from the top of a spec. They are a path without its indexes. With
    /// none, it is that of the spec itself.
    ///
    /// ```
    /// let spec = "meta: { id: pair }\nseq:\n  - { id: left, type: u1 }\n  - { id: right, type: u1, doc: Last. }";
    /// let compiled = kartspec_codegen::Compiler::new().source("pair.yaml", spec).compile()?;
    /// let right = compiled.definition("pair", ["right"]).unwrap();
    /// assert_eq!((right.line, right.doc), (4, Some("Last.")));
    /// assert!(compiled.definition("pair", ["middle"]).is_none());
    /// # Ok::<(), kartspec_codegen::Diagnostics>(())
    /// ```
    pub fn definition<'n>(
        &self,
        spec_id: &str,
        names: impl IntoIterator<Item = &'n str>,
    ) -> Option<Definition<'_>> {
        let program = &self.program;
        let root = program.specs.iter().find(|spec| spec.id == spec_id)?.root;
        let top = Place {
            span: program[root].span,
            notes: &program[root].notes,
            holds: Holds::Type(root),
            view: None,
        };
        let mut names = names.into_iter();
        let place = names.try_fold(top, |place, name| place.part(program, name))?;
        let enumeration = place.enumeration().map(|id| &program[id]);
        let members = enumeration.into_iter().flat_map(|it| &it.members);
        let named = members.map(|member| NamedValue {
            number: member.number.value,
            id: &member.name.value,
            label: &member.label,
        });
        Some(Definition {
            file: self.sources.path(place.span.file),
            line: self.sources.line(place.span),
            doc: place.notes.doc.as_deref(),
            names: named.collect(),
            is_flags: enumeration.is_some_and(|it| it.is_flags),
            has_view: place.view.is_some(),
        })
    }
}

impl<'a> Place<'a> {
    fn part(self, program: &'a Program, name: &str) -> Option<Self> {
        match self.view.map_or(self.holds, Holds::Content) {
            Holds::Type(ty) => Self::in_type(program, ty, name),
            Holds::Content(Content::Record(used)) => Self::in_type(program, used.ty, name),
            // A case has no line of its own.
            Holds::Content(Content::Switch(switch)) => {
                let case = switch.variants.iter().find(|case| case.name == name)?;
                Some(Self {
                    holds: case.content.as_ref().map_or(Holds::Value, Holds::Content),
                    view: None,
                    ..self
                })
            }
            Holds::Content(_) | Holds::Value => None,
        }
    }

    fn in_type(program: &'a Program, ty: TypeId, name: &str) -> Option<Self> {
        if let Some(field) = program[ty].fields.iter().find(|field| field.name == name) {
            return Some(Self {
                span: field.span,
                notes: &field.notes,
                holds: Holds::Content(&field.content),
                view: field.view.as_ref(),
            });
        }
        let instance = program[ty].instances.iter().find(|it| it.name == name)?;
        Some(Self {
            span: instance.span,
            notes: &instance.notes,
            holds: Holds::Value,
            view: None,
        })
    }

    fn enumeration(self) -> Option<EnumId> {
        match self.holds {
            Holds::Content(Content::Int(_, names)) => *names,
            _ => None,
        }
    }
}
