//! What the specs say, with their names looked up and their expressions typed.
//!
//! `resolve` builds it. `layout` fills in each `layout`, `typing` each formula's `expr`, `context` adds the hidden
//! parameters, and `infer` the derivations that nobody asked for. What all this means for a reader is in the plan.

mod checksum;
mod expr;
mod field;
mod layout;
mod reach;
mod ty;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, IndexMut, Range};

pub use checksum::*;
pub use expr::*;
pub use field::*;
pub use layout::*;
pub use ty::*;

pub use crate::syntax::{
    AlignFrom, Endian, Level, Link, Literal, Meaning, Member, Notes, Parent, Radix, Unit,
};

use crate::source::{Span, Spanned};

#[derive(Debug, Default)]
pub struct Program {
    /// Each comes after those that it imports, as far as those do not import it in turn.
    pub specs: Vec<Spec>,
    pub types: Vec<Type>,
    pub enums: Vec<Enum>,
    pub formulas: Vec<Formula>,
}

macro_rules! ids {
    ($($id:ident: $item:ident in $list:ident;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub usize);

        impl Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }

        impl IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$list[id.0]
            }
        }
    )*};
}

ids! {
    SpecId: Spec in specs;
    TypeId: Type in types;
    EnumId: Enum in enums;
    FormulaId: Formula in formulas;
}

/// A spec file.
#[derive(Debug)]
pub struct Spec {
    pub id: String,
    pub root: TypeId,
    pub extensions: Vec<String>,
    pub imports: Vec<SpecId>,
    pub lacks_import: bool,
    pub has_fragments: bool,
    /// It is built in, and so is all that it imports.
    pub is_as_built_in: bool,
    /// It is to be a file's format, even if it has no field yet.
    pub is_format: bool,
    pub detect: Option<FormulaId>,
}

#[derive(Debug)]
pub struct Type {
    pub name: String,
    pub span: Span,
    pub spec: SpecId,
    /// The type that it is written in; `None` at the top of a spec.
    pub outer: Option<TypeId>,
    pub title: Option<String>,
    pub notes: Notes,
    pub unit: Unit,
    /// In bits.
    pub stated_size: Option<Spanned<u64>>,
    pub order: TypeOrder,
    pub params: Vec<Param>,
    /// The fields of `seq`, then the positioned instances.
    pub fields: Vec<Field>,
    /// The index of each, by its name.
    pub field_indexes: BTreeMap<String, usize>,
    pub formers: Vec<Former>,
    pub instances: Vec<Instance>,
    /// The formulas that are evaluated in it.
    pub formulas: Vec<FormulaId>,
    pub derivations: Vec<Derivation>,
    /// The fields of it, or of a header in it, that a type around it derives.
    pub left_to_parent: Vec<FieldRef>,
    /// The fields that hold it.
    pub users: Vec<FieldRef>,
    /// Some expression takes `_io` of one of its values, so the struct has to know where that lay.
    pub holds_stream: bool,
    pub layout: TypeLayout,
}

/// Where a type's byte order comes from.
#[derive(Clone, Debug)]
pub enum TypeOrder {
    Unset,
    Fixed(Endian),
    /// Its user passes it.
    Inherited,
    Switch {
        on: FormulaId,
        /// The default case has no pattern, and comes last.
        cases: Vec<(Option<FormulaId>, Endian)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldRef {
    pub owner: TypeId,
    pub index: usize,
}

#[derive(Debug)]
pub struct Param {
    pub name: String,
    pub notes: Notes,
    pub ty: Ty,
    pub default: Option<FormulaId>,
    /// Set if the compiler has added it, for something that the type takes from `_parent` or `_root`.
    pub anchor: Option<Anchor>,
}

impl Param {
    pub fn is_hidden(&self) -> bool {
        self.anchor.is_some()
    }

    /// Whether `from_bytes` and `to_bytes` take it.
    pub fn is_public(&self) -> bool {
        !self.is_hidden() && self.default.is_none()
    }
}

/// A value for one of a type's parameters.
#[derive(Clone, Copy, Debug)]
pub struct Argument {
    pub ty: TypeId,
    pub param: usize,
    pub value: FormulaId,
}

/// A released field whose bits other fields now describe. It stays the struct's member, and they become accessors.
#[derive(Debug)]
pub struct Former {
    /// One number, or bytes of a fixed size.
    pub field: Field,
    /// Today's fields. `layout` finds where they end.
    pub successors: Range<usize>,
}

/// A value instance.
#[derive(Debug)]
pub struct Instance {
    pub name: String,
    pub span: Span,
    pub notes: Notes,
    /// Once typed, it takes in the condition and the enum.
    pub value: FormulaId,
    pub condition: Option<FormulaId>,
    pub names: Option<Spanned<EnumId>>,
    /// It stands for a parameter, so that a trace shows that and other types can use it.
    pub is_param: bool,
    /// Whether an expression of its own type, or of one within, names it.
    pub is_used: bool,
}

/// How the writer computes a field.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub field: usize,
    /// Set when what is derived lies within `field`: a header speaking of what follows it.
    pub inner: Option<Inner>,
    pub formula: FormulaId,
    pub is_tolerated: bool,
    /// The field stays in its struct, and is only derived while `check_condition` holds.
    pub is_partial: bool,
    /// When a difference is a finding, if not always.
    pub check_condition: Option<FormulaId>,
    /// Worked out from the field's use as a size or count, so a reader has nothing to check.
    pub is_inferred: bool,
}

/// A field of a header, or of a header in that: its index at each level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Inner {
    steps: [usize; Self::MAX_DEPTH],
    depth: usize,
}

impl Inner {
    pub const MAX_DEPTH: usize = 4;

    /// `None` for no steps, and for too many.
    pub fn new(steps: &[usize]) -> Option<Self> {
        let depth = Some(steps.len()).filter(|depth| (1..=Self::MAX_DEPTH).contains(depth))?;
        let steps = std::array::from_fn(|level| steps.get(level).copied().unwrap_or(0));
        Some(Self { steps, depth })
    }

    pub fn steps(&self) -> &[usize] {
        &self.steps[..self.depth]
    }
}

impl From<usize> for Inner {
    fn from(index: usize) -> Self {
        Self::new(&[index]).expect("one step is enough")
    }
}

/// An enum or a flag set.
#[derive(Debug)]
pub struct Enum {
    pub name: String,
    pub owner: TypeId,
    pub notes: Notes,
    pub is_flags: bool,
    /// The enum whose members it has taken over.
    pub base: Option<EnumId>,
    pub members: Vec<Member>,
    /// The Rust type that holds its members, and every value of the fields that use it.
    pub repr: Repr,
}

/// What a name means in a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Param(usize),
    Field(usize),
    Instance(usize),
}

impl Program {
    pub fn type_ids(&self) -> impl DoubleEndedIterator<Item = TypeId> + use<> {
        (0..self.types.len()).map(TypeId)
    }

    pub fn enum_ids(&self) -> impl Iterator<Item = EnumId> + use<> {
        (0..self.enums.len()).map(EnumId)
    }

    pub fn formula_ids(&self) -> impl Iterator<Item = FormulaId> + use<> {
        (0..self.formulas.len()).map(FormulaId)
    }

    /// Every field of every type.
    pub fn field_refs(&self) -> Vec<FieldRef> {
        let of = |owner: TypeId| {
            (0..self[owner].fields.len()).map(move |index| FieldRef { owner, index })
        };
        self.type_ids().flat_map(of).collect()
    }

    /// Every argument that a field passes to a type.
    pub fn arguments(&self) -> Vec<Argument> {
        let fields = self.types.iter().flat_map(|ty| &ty.fields);
        let mut arguments = Vec::new();
        for used in fields.flat_map(Field::all_uses) {
            let ty = used.ty;
            let values = used.args.iter().enumerate();
            arguments.extend(values.map(|(param, &value)| Argument { ty, param, value }));
        }
        arguments
    }

    /// The formulas that are evaluated in a type.
    pub fn formulas_of(&self, owner: TypeId) -> impl Iterator<Item = &Formula> {
        self[owner].formulas.iter().map(|&id| &self[id])
    }

    /// The fields within its headers that a type reads or patches: its own field, and the header's.
    pub fn inner_fields(&self, owner: TypeId) -> BTreeSet<(usize, Inner)> {
        let inner = |expr: &Expr| {
            if let Op::Inner(header, inner) = expr.op {
                Some((header, Inner::from(inner)))
            } else {
                None
            }
        };
        let read = self
            .formulas_of(owner)
            .flat_map(|formula| formula.expr.nodes())
            .filter_map(inner);
        let patched = self[owner]
            .derivations
            .iter()
            .filter_map(|derivation| Some((derivation.field, derivation.inner?)));
        read.chain(patched).collect()
    }

    /// The fields on the way from a header to one within it, which is the last.
    pub fn way_within(&self, header: &Field, inner: Inner) -> Vec<FieldRef> {
        let mut owner = header.header();
        let step = |&index: &usize| {
            let at = FieldRef {
                owner: owner?,
                index,
            };
            owner = self[at].header();
            Some(at)
        };
        inner.steps().iter().map_while(step).collect()
    }

    /// The same with the header before them, or the field alone.
    pub fn way(&self, first: FieldRef, inner: Option<Inner>) -> Vec<FieldRef> {
        let within = inner.map(|inner| self.way_within(&self[first], inner));
        [vec![first], within.unwrap_or_default()].concat()
    }

    /// The way to the field that a derivation of `owner` derives, which may be one of its header.
    pub fn way_to_derived(&self, owner: TypeId, derivation: &Derivation) -> Vec<FieldRef> {
        let index = derivation.field;
        self.way(FieldRef { owner, index }, derivation.inner)
    }

    /// That field.
    pub fn derived_field(&self, owner: TypeId, derivation: &Derivation) -> FieldRef {
        let way = self.way_to_derived(owner, derivation);
        way[way.len() - 1]
    }

    /// The path of what a derivation of `owner` derives: `crc`, or `header.size`.
    pub fn derived_name(&self, owner: TypeId, derivation: &Derivation) -> String {
        let way = self.way_to_derived(owner, derivation);
        let names: Vec<&str> = way.iter().map(|&at| self[at].name.as_str()).collect();
        names.join(".")
    }

    pub fn add_formula(&mut self, formula: Formula) -> FormulaId {
        let id = FormulaId(self.formulas.len());
        self[formula.site.owner].formulas.push(id);
        self.formulas.push(formula);
        id
    }

    /// Takes back all formulas but the first `count`.
    pub fn truncate_formulas(&mut self, count: usize) {
        for formula in self.formulas.split_off(count) {
            self[formula.site.owner].formulas.pop();
        }
    }

    /// The byte order that `user` passes to a type that it holds, if that takes any.
    pub fn order_for(&self, user: TypeId, used: TypeId) -> Option<Order> {
        let is_inherited = matches!(self[used].order, TypeOrder::Inherited);
        self[user].byte_order().filter(|_| is_inherited)
    }

    /// A type, then the types that it is written in.
    pub fn scopes(&self, id: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::successors(Some(id), |&id| self[id].outer)
    }

    /// The nearest types that have a field of this name: `id` itself, or those on each way that leads to it.
    pub fn holders(&self, id: TypeId, name: &str) -> Vec<TypeId> {
        let mut holders = Vec::new();
        let mut seen = BTreeSet::from([id]);
        let mut open = vec![id];
        while let Some(next) = open.pop() {
            if matches!(self[next].slot(name), Some(Slot::Field(_))) {
                holders.push(next);
            } else {
                let users = self[next].users.iter().map(|user| user.owner);
                open.extend(users.filter(|&user| seen.insert(user)));
            }
        }
        holders
    }

    /// Whether a type is only there to hold other types and enums.
    pub fn is_namespace(&self, id: TypeId) -> bool {
        let ty = &self[id];
        let is_empty = ty.fields.is_empty() && ty.instances.is_empty() && ty.params.is_empty();
        let holds_others = || {
            ty.outer.is_none() && self[ty.spec].has_fragments
                || self.types.iter().any(|other| other.outer == Some(id))
                || self.enums.iter().any(|other| other.owner == id)
        };
        let is_named = || {
            let mut types = self
                .types
                .iter()
                .flat_map(|other| &other.params)
                .map(|param| &param.ty);
            types.any(|ty| *ty.innermost() == Ty::Record(id))
        };
        let is_format = ty.outer.is_none() && self[ty.spec].is_format;
        is_empty && !is_format && ty.users.is_empty() && holds_others() && !is_named()
    }
}

impl Index<FieldRef> for Program {
    type Output = Field;

    fn index(&self, field: FieldRef) -> &Field {
        &self[field.owner].fields[field.index]
    }
}

impl IndexMut<FieldRef> for Program {
    fn index_mut(&mut self, field: FieldRef) -> &mut Field {
        &mut self[field.owner].fields[field.index]
    }
}

impl Type {
    /// The names that expressions can use.
    pub fn slots(&self) -> impl Iterator<Item = (&str, Slot)> {
        let params = self
            .params
            .iter()
            .enumerate()
            .filter(|(_, param)| !param.is_hidden());
        let params = params.map(|(index, param)| (&*param.name, Slot::Param(index)));
        let fields = self
            .fields
            .iter()
            .enumerate()
            .map(|(index, field)| (&*field.name, Slot::Field(index)));
        let instances = self.instances.iter().enumerate();
        params
            .chain(fields)
            .chain(instances.map(|(index, instance)| (&*instance.name, Slot::Instance(index))))
    }

    pub fn slot(&self, name: &str) -> Option<Slot> {
        let is_param = |param: &Param| !param.is_hidden() && param.name == name;
        let param = self.params.iter().position(is_param).map(Slot::Param);
        let field = || self.field_indexes.get(name).copied().map(Slot::Field);
        let is_instance = |instance: &Instance| instance.name == name;
        let instance = || {
            self.instances
                .iter()
                .position(is_instance)
                .map(Slot::Instance)
        };
        param.or_else(field).or_else(instance)
    }

    /// The byte order of its numbers, and of the types in it that inherit one.
    pub fn byte_order(&self) -> Option<Order> {
        match self.order {
            TypeOrder::Unset => None,
            TypeOrder::Fixed(endian) => Some(Order::Fixed(endian)),
            TypeOrder::Inherited | TypeOrder::Switch { .. } => Some(Order::Dynamic),
        }
    }

    /// The fields of `seq`.
    pub fn seq(&self) -> &[Field] {
        &self.fields[..self
            .fields
            .partition_point(|field| field.position.is_none())]
    }

    /// The former field that holds a field's bits, if it is not a member itself.
    pub fn former_of(&self, field: usize) -> Option<&Former> {
        Some(&self.formers[self.fields[field].former?])
    }

    pub fn derivation(&self, field: usize, inner: Option<Inner>) -> Option<&Derivation> {
        self.derivations
            .iter()
            .find(|derivation| (derivation.field, derivation.inner) == (field, inner))
    }
}
