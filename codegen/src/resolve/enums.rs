//! Enums: their members, those that they take over, and the integer type that holds them.

use super::{Resolver, find_enum, value_type};
use crate::diagnostic::Code;
use crate::model::*;
use crate::source::Spanned;
use crate::syntax::{EnumDef, Name};

type Bounds = (i128, i128);

impl<'a> Resolver<'a> {
    pub(super) fn declare_enum(&mut self, owner: TypeId, def: &'a EnumDef) {
        let numbers = def.members.iter().map(|member| Spanned {
            value: member.number.value.to_string(),
            span: member.number.span,
        });
        self.report_duplicates("the value", &numbers.collect::<Vec<_>>());
        let names = def.members.iter().flat_map(names_of);
        self.report_duplicates("the member", &names.collect::<Vec<_>>());
        self.enum_defs.push(def);
        self.program.enums.push(Enum {
            name: def.name.value.clone(),
            owner,
            notes: def.notes.clone(),
            is_flags: def.is_flags,
            base: None,
            members: def.members.clone(),
            repr: Repr::I64,
        });
    }

    pub(super) fn extend_enums(&mut self) {
        for id in self.program.enum_ids() {
            let Some(name) = &self.enum_defs[id.0].base else {
                continue;
            };
            match find_enum(&self.program, self.program[id].owner, name, self.report) {
                Some(base)
                    if base < id && self.program[base].is_flags == self.program[id].is_flags =>
                {
                    self.take_over(id, base);
                }
                Some(_) => {
                    let message = format_args!("`{}` cannot be extended here", name.value);
                    self.report
                        .error(Code::TypeMismatch, name.span, message)
                        .help("an enum extends an enum, and a flag set a flag set, that is imported or stands before it");
                }
                None => {}
            }
        }
    }

    fn take_over(&mut self, id: EnumId, base: EnumId) {
        let own = std::mem::take(&mut self.program[id].members);
        let is_replaced = |inherited: &Member| {
            own.iter().any(|member| {
                let shares_name = names_of(member)
                    .any(|name| names_of(inherited).any(|other| other.value == name.value));
                member.number.value == inherited.number.value || shares_name
            })
        };
        let mut members = self.program[base].members.clone();
        members.retain(|member| !is_replaced(member));
        members.extend(own);
        self.program[id].members = members;
        self.program[id].base = Some(base);
    }

    /// An enum's type is the one that it states, or else the smallest for its members and the fields that use it.
    pub(super) fn choose_enum_reprs(&mut self) {
        let mut users: Vec<Vec<(FieldRef, Bounds)>> = vec![Vec::new(); self.program.enums.len()];
        for owner in self.program.type_ids() {
            let ty = &self.program[owner];
            let formers = ty
                .formers
                .iter()
                .map(|former| (former.successors.start, &former.field));
            for (index, field) in ty.fields.iter().enumerate().chain(formers) {
                if let Content::Int(format, Some(names)) = field.content {
                    users[names.0].push((FieldRef { owner, index }, format.repr().bounds()));
                }
            }
        }
        for (id, users) in self.program.enum_ids().zip(users) {
            let repr = smallest(&self.program[id], users.iter().map(|(_, bounds)| *bounds));
            self.program[id].repr = match &self.enum_defs[id.0].type_name {
                Some(name) => self.stated_repr(id, name, &users).unwrap_or(repr),
                None => {
                    self.warn_of_importers(id, repr, &users);
                    repr
                }
            };
        }
    }

    fn stated_repr(
        &mut self,
        id: EnumId,
        name: &Name,
        users: &[(FieldRef, Bounds)],
    ) -> Option<Repr> {
        let ty = value_type(&self.program, self.program[id].owner, name, self.report);
        let members = self.program[id]
            .members
            .iter()
            .map(|member| (member.number.value, member.number.value));
        let mut needed = members.chain(users.iter().map(|(_, bounds)| *bounds));
        let repr = ty.int().map(|int| int.repr);
        let repr = repr.filter(|repr| needed.all(|(min, max)| repr.holds(min, max)));
        if repr.is_none() && ty != Ty::Error {
            let message = format_args!(
                "`{}` does not hold every member of `{}`, and every value of the fields that use it",
                name.value, self.program[id].name
            );
            self.report
                .error(Code::TooWide, name.span, message)
                .help("use a wider integer type");
        }
        repr
    }

    /// Making the type local unasked would break the programs that know it as it is.
    fn warn_of_importers(&mut self, id: EnumId, repr: Repr, users: &[(FieldRef, Bounds)]) {
        let names = &self.program[id];
        let is_local =
            |user: &FieldRef| self.program[user.owner].spec == self.program[names.owner].spec;
        let local = users.iter().filter(|(user, _)| is_local(user));
        if smallest(names, local.map(|(_, bounds)| *bounds)) != repr {
            let sign = if repr.is_signed { 's' } else { 'u' };
            let message = format_args!(
                "the Rust type of `{}` depends on the specs that import it",
                names.name
            );
            self.report
                .warning(
                    Code::DependsOnImporter,
                    self.enum_defs[id.0].name.span,
                    message,
                )
                .help(format_args!(
                    "add `type: {sign}{}` to it",
                    repr.bits.min(64) / 8
                ));
        }
    }
}

/// A member's id, and its former one.
fn names_of(member: &Member) -> impl Iterator<Item = Name> {
    let former = member.key.iter().filter(|&key| *key != member.name.value);
    let former = former.map(|key| Spanned {
        value: key.clone(),
        span: member.name.span,
    });
    std::iter::once(member.name.clone()).chain(former)
}

fn smallest(names: &Enum, fields: impl Iterator<Item = Bounds>) -> Repr {
    let mut fields = fields.peekable();
    let unused = fields.peek().is_none().then(|| Repr::I64.bounds());
    let members = names
        .members
        .iter()
        .map(|member| (member.number.value, member.number.value));
    let both = |a: Bounds, b: Bounds| (a.0.min(b.0), a.1.max(b.1));
    let (min, max) = members.chain(fields).chain(unused).fold((0, 0), both);
    Repr::smallest(min, max)
}
