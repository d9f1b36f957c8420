//! How today's fields are had from the members that a release gave their structs.

use super::{Decisions, Layer, Local, Uses};
use crate::diagnostic::{Code, Report};
use crate::model::*;

/// A field that is no member under its own name.
#[derive(Clone, Copy, Debug)]
pub struct Accessor {
    pub field: usize,
    pub access: Access,
    /// Its bits depend on a byte order that the struct does not know, so a program has to give it and a dump cannot.
    pub needs_order: bool,
    /// It or its former field is stored in a byte order that varies, whether or not that makes a difference.
    pub uses_order: bool,
    /// A dump may give it beside, or in place of, its former field.
    pub is_set_by_dumps: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Access {
    /// It is a member with another name.
    Renamed,
    /// It is a number this many bits into a former field, and is had without fail.
    Number {
        former: usize,
        offset: u64,
        format: IntFormat,
    },
    /// It is read, through its layers, from these bytes of a former field.
    Bytes {
        former: usize,
        offset: u64,
        size: u64,
    },
}

pub(super) fn access(program: &Program, at: FieldRef) -> Option<Access> {
    let ty = &program[at.owner];
    let field = &program[at];
    let Some(former) = field.former else {
        return (field.key != field.name && field.is_member()).then_some(Access::Renamed);
    };
    let earlier = &ty.fields[ty.formers[former].successors.start..at.index];
    let offset: u64 = earlier.iter().filter_map(|field| field.layout.bits).sum();
    Some(match number_format(field) {
        Some(format) => Access::Number {
            former,
            offset,
            format,
        },
        None => Access::Bytes {
            former,
            offset: offset / 8,
            size: field.layout.bits? / 8,
        },
    })
}

fn number_format(field: &Field) -> Option<IntFormat> {
    match field.content {
        Content::Int(format, _) | Content::Float(format)
            if field.repeat.is_none() && !field.is_framed() =>
        {
            Some(format).filter(|format| !format.is_digits())
        }
        _ => None,
    }
}

pub(super) fn needs_order(program: &Program, at: FieldRef) -> bool {
    let ty = &program[at.owner];
    let Some(former) = ty.former_of(at.index) else {
        return false;
    };
    let formats = number_format(&program[at]).zip(number_format(&former.field));
    let is_retyped =
        formats.is_some_and(|(new, old)| new.bits == old.bits && new.order == old.order);
    ty.byte_order() == Some(Order::Dynamic) && !is_retyped
}

impl Decisions<'_> {
    pub(super) fn accessors(&self, owner: TypeId) -> Vec<Accessor> {
        let accessor = |index: usize| {
            let at = FieldRef { owner, index };
            let access = access(self.program, at)?;
            let needs_order = needs_order(self.program, at);
            let has_value = self.program[at].source != Source::Constant;
            Some(Accessor {
                field: index,
                access,
                needs_order,
                uses_order: self.uses_order(at),
                is_set_by_dumps: has_value && !needs_order && !matches!(access, Access::Renamed),
            })
        };
        (0..self.program[owner].fields.len())
            .filter_map(accessor)
            .collect()
    }

    fn uses_order(&self, at: FieldRef) -> bool {
        let former = self.program[at.owner].former_of(at.index);
        let format = former.and_then(|former| former.field.content.int_format());
        format.is_some_and(|format| format.order == Order::Dynamic)
            || self.own_uses(at).contains(Local::Order)
    }

    /// What reading a field uses, but for its rules.
    fn own_uses(&self, at: FieldRef) -> Uses {
        let mut layers = self.layers[at.owner][at.index].layers.clone();
        layers.retain(|layer| !matches!(layer, Layer::Check));
        self.layer_uses(at, &layers)
    }

    /// Makes sure that every accessor can be made.
    pub(super) fn check_formers(&self, report: &mut Report) {
        for at in self.program.field_refs() {
            let Some(former) = self.program[at.owner].former_of(at.index) else {
                continue;
            };
            if let Some(help) = self.obstacle(at, former) {
                let field = &self.program[at];
                let message = format_args!(
                    "`{}` cannot take the place of `{}`",
                    field.name, former.field.name
                );
                report
                    .error(Code::BadValue, field.span, message)
                    .see(former.field.span, "the former field")
                    .help(help);
            }
        }
        for expr in self
            .program
            .formulas
            .iter()
            .flat_map(|formula| formula.expr.nodes())
        {
            if let Op::Select(owner, index) = expr.op
                && needs_order(self.program, FieldRef { owner, index })
            {
                report
                    .unsupported(expr.span, "another value's field that is part of a former one, in a varying byte order")
                    .help("give that type an instance which names the field");
            }
        }
    }

    fn obstacle(&self, at: FieldRef, former: &Former) -> Option<&'static str> {
        let field = &self.program[at];
        let is_number = number_format(field).is_some();
        let are_integers = [field, &former.field]
            .iter()
            .all(|field| matches!(field.content, Content::Int(..)));
        let is_told_apart =
            are_integers && is_number || matches!(field.content, Content::Record(_));
        if field.name == former.field.name && !(is_told_apart && former.successors.len() == 1) {
            return Some(
                "give it a new name, since a dump's value under this one could mean either",
            );
        }
        if is_number {
            return None;
        }
        let is_whole_bytes =
            field.layout.phase == Some(0) && field.layout.bits.is_some_and(|bits| bits % 8 == 0);
        let starts_on_byte = self.program[at.owner].fields[former.successors.start]
            .layout
            .phase
            == Some(0);
        if !is_whole_bytes || !starts_on_byte {
            return Some("what is not one number must take whole bytes");
        }
        (!self.stands_alone(at)).then_some("it must be stored, and readable from its own bytes: no switch, no pool, and no other field in its keys")
    }

    fn stands_alone(&self, at: FieldRef) -> bool {
        let field = &self.program[at];
        let is_free = |local: Local| matches!(local, Local::Order | Local::Index);
        let is_simple = |used: &Use| self.entry(used.ty).is_some() && self.writers[used.ty].exists;
        self.own_uses(at).iter().all(is_free)
            && !matches!(
                field.content,
                Content::Switch(_) | Content::Pooled(..) | Content::Indexed(..) | Content::Area(_)
            )
            && matches!(field.source, Source::Stored | Source::Constant)
            && field.uses().all(is_simple)
    }
}
