//! A type's table: what tools that know no format are told of its fields.

use super::order::Step;
use super::{Decisions, Detail, Holds, StructMember, former};
use crate::model::*;

/// The runtime's `FieldInfo`, which says what each part means.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub name: String,
    pub role: Role,
    pub aliases: Vec<String>,
    pub key: Option<String>,
    pub former: Option<String>,
    pub bits: Option<u64>,
    pub usual: Option<Literal<i128>>,
    pub range: Option<(i128, i128)>,
    pub term: Option<Term>,
    pub excess_of: Option<String>,
    pub recomputes: Option<String>,
    pub index_of: Option<String>,
    pub tables: Vec<String>,
    pub packs: Vec<String>,
    pub is_list: bool,
    pub is_incidental: bool,
    pub is_read_only: bool,
    pub is_restatable: bool,
    pub is_fixed: bool,
}

/// The runtime's `Role`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Data,
    Unknown,
    Padding,
    Constant,
    Derived,
    Computed,
    Detail,
    Kept,
    Former,
}

impl Row {
    fn new(name: &str, role: Role) -> Self {
        Self {
            name: name.to_owned(),
            role,
            ..Self::default()
        }
    }
}

impl Decisions<'_> {
    pub(super) fn rows(
        &self,
        owner: TypeId,
        members: &[StructMember],
        restatable: &[(usize, Expr)],
    ) -> Vec<Row> {
        let ty = &self.program[owner];
        let mut rows: Vec<Row> = (0..ty.fields.len())
            .map(|index| self.field_row(FieldRef { owner, index }))
            .collect();
        for step in &self.schedules[owner].steps {
            if let Step::Run(run) = step {
                run.clone()
                    .for_each(|index| rows[index].bits = ty.fields[index].layout.bits);
            }
        }
        for &(index, _) in restatable {
            rows[index].is_restatable = true;
        }
        rows.extend(ty.instances.iter().map(|instance| Row {
            is_fixed: is_fixed(&self.program[instance.value].expr),
            ..Row::new(&instance.name, Role::Computed)
        }));
        rows.extend(
            members
                .iter()
                .filter_map(|member| self.member_row(owner, member)),
        );
        rows
    }

    fn field_row(&self, at: FieldRef) -> Row {
        let field = &self.program[at];
        let role = match (&field.source, field.meaning) {
            _ if field.content.is_filler() => Role::Kept,
            (Source::Constant, _) => Role::Constant,
            (Source::Derived(_) | Source::DerivedByParent(_), _) => Role::Derived,
            (Source::Stored, Meaning::Known) => Role::Data,
            (Source::Stored, Meaning::Unknown) => Role::Unknown,
            (Source::Stored, Meaning::Padding) => Role::Padding,
        };
        Row {
            aliases: field.aliases.clone(),
            key: (field.key != field.name).then(|| field.key.clone()),
            former: self.program[at.owner]
                .former_of(at.index)
                .map(|former| former.field.name.clone()),
            usual: field.usual,
            range: self.range(field),
            term: field.term.clone(),
            index_of: match field.content {
                Content::Indexed(_, table) => self.program[table]
                    .tree
                    .steps()
                    .map(|steps| steps.join(".")),
                _ => None,
            },
            tables: field.tables.clone(),
            packs: super::skipping::names_within(self.program, at),
            is_list: field.repeat.is_some() && self.program.item_ty(at) == Ty::Int(Repr::U8.any()),
            is_incidental: self.layers[at.owner][at.index].is_resized(),
            is_read_only: former::needs_order(self.program, at),
            ..Row::new(&field.name, role)
        }
    }

    /// What an integer can store, where its type holds more.
    fn range(&self, field: &Field) -> Option<(i128, i128)> {
        let repr = match field.content.ty() {
            Ty::Enum(id) => self.program[id].repr,
            ty => ty.int()?.repr,
        };
        let range = field.content.int_format()?.bounds();
        (field.source == Source::Stored && range != repr.bounds()).then_some(range)
    }

    /// The row of a member that is no field or instance of today's spec.
    fn member_row(&self, owner: TypeId, member: &StructMember) -> Option<Row> {
        let ty = &self.program[owner];
        let row = |role: Role| Row::new(&member.key, role);
        Some(match member.holds {
            Holds::Field(_) | Holds::Instance(_) | Holds::Window => return None,
            Holds::ByteOrder => row(Role::Detail),
            Holds::Rest => row(Role::Kept),
            Holds::Detail(index, detail) => detail_row(&ty.fields[index], detail, &member.key),
            Holds::Recompute(index) => Row {
                recomputes: Some(self.patches[owner][index].name.clone()),
                is_incidental: true,
                ..row(Role::Detail)
            },
            Holds::Former(index) => {
                let field = &ty.formers[index].field;
                Row {
                    aliases: field.aliases.clone(),
                    range: self.range(field),
                    is_incidental: member.is_overwritten,
                    ..row(Role::Former)
                }
            }
        })
    }
}

/// Whether it is made of literals alone.
fn is_fixed(expr: &Expr) -> bool {
    !expr.has(|op| {
        let is_literal = matches!(
            op,
            Op::Int(_) | Op::Float(_) | Op::Bool(_) | Op::Text(_) | Op::Bytes(_) | Op::Member(..)
        );
        let is_operator = matches!(
            op,
            Op::Unary(_) | Op::Binary(_) | Op::Checked(_) | Op::Ternary | Op::Method(_)
        );
        !is_literal
            && !is_operator
            && !matches!(op, Op::List | Op::Concat | Op::Subscript | Op::Convert)
    })
}

fn detail_row(field: &Field, detail: Detail, key: &str) -> Row {
    let role = match detail {
        Detail::Place | Detail::Tail | Detail::Rest | Detail::Stored => Role::Kept,
        _ => Role::Detail,
    };
    let renamed = Some(&field.name).filter(|&name| *name != field.key);
    let is_excess = detail == Detail::Excess;
    Row {
        aliases: field
            .aliases
            .iter()
            .chain(renamed)
            .map(|name| detail.key(name))
            .collect(),
        excess_of: is_excess.then(|| field.name.clone()),
        is_incidental: is_excess,
        ..Row::new(key, role)
    }
}
