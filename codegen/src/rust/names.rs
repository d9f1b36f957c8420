//! Rust names for a spec's names. They are the spec's own wherever Rust allows, and get `_` added where they clash.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span};

use crate::model::*;
use crate::syntax::capitalised_words;

/// What generated code names without a path.
const RESERVED_TYPES: &[&str] = &[
    "Self", "Option", "Some", "None", "Ok", "Err", "Vec", "Box", "Default", "FORMAT",
];
const RESERVED_VARIABLES: &[&str] = &[
    "r", "w", "run", "index", "item", "io", "order", "origin", "value", "bytes",
];
const RESERVED_METHODS: &[&str] = &[
    "read",
    "write",
    "read_file",
    "decode",
    "encode",
    "from_bytes",
    "from_bytes_lenient",
    "summary_from_bytes",
    "to_bytes",
    "clone",
    "default",
    "from_value",
    "to_value",
    "within",
];
/// The keywords that cannot be raw identifiers.
const UNUSABLE: &[&str] = &["self", "super", "crate"];

/// Names that differ from one another.
#[derive(Clone, Default)]
pub struct Namespace(HashSet<String>);

impl Namespace {
    pub fn new<'a>(reserved: impl IntoIterator<Item = &'a &'a str>) -> Self {
        Self(
            reserved
                .into_iter()
                .map(|name| (*name).to_owned())
                .collect(),
        )
    }

    fn claim_text(&mut self, mut name: String) -> String {
        while UNUSABLE.contains(&&*name) || !self.0.insert(name.clone()) {
            name.push('_');
        }
        name
    }

    pub fn claim(&mut self, name: String) -> Ident {
        ident(&self.claim_text(name))
    }
}

pub fn ident(name: &str) -> Ident {
    let is_keyword = name == "gen" || syn::parse_str::<Ident>(name).is_err();
    if is_keyword {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

pub fn camel_case(name: &str) -> String {
    capitalised_words(name).concat()
}

pub struct Names {
    pub modules: Vec<Ident>,
    pub types: Vec<Ident>,
    pub enums: Vec<Ident>,
    pub members: Vec<Vec<Ident>>,
    /// A switch's enum, and its variants.
    pub switches: HashMap<FieldRef, (Ident, Vec<Ident>)>,
    pub locals: Vec<Locals>,
    /// Which instance methods return a `Result`, as far as that is known yet.
    pub fallible_methods: RefCell<HashMap<(TypeId, usize), bool>>,
}

impl Names {
    pub fn new(program: &Program) -> Self {
        let mut modules = Namespace::new(&["kartspec_runtime", "std", "core"]);
        let mut spaces = vec![Namespace::new(RESERVED_TYPES); program.specs.len()];
        // The first with a name gets it; a later one, which is nested elsewhere, also gets its owner's.
        let mut claim = |spec: SpecId, owner: Option<TypeId>, name: &str| {
            let (space, own) = (&mut spaces[spec.0], camel_case(name));
            let owner = owner
                .filter(|_| space.0.contains(&own))
                .map(|owner| camel_case(&program[owner].name));
            space.claim(owner.unwrap_or_default() + &own)
        };
        let mut type_name = |id: TypeId| {
            let ty = &program[id];
            if program.is_namespace(id) {
                ident(&ty.name.to_uppercase())
            } else {
                claim(ty.spec, ty.outer, &ty.name)
            }
        };
        let types: Vec<Ident> = program.type_ids().map(&mut type_name).collect();
        let enums = program
            .enums
            .iter()
            .map(|names| claim(program[names.owner].spec, Some(names.owner), &names.name))
            .collect();
        let switch = |at: FieldRef| {
            let Content::Switch(switch) = &program[at].content else {
                return None;
            };
            let name = claim(
                program[at.owner].spec,
                None,
                &format!("{}_{}", types[at.owner.0], program[at].name),
            );
            Some((
                at,
                (
                    name,
                    variants(
                        &["Self"],
                        switch
                            .variants
                            .iter()
                            .map(|variant| camel_case(&variant.name)),
                    ),
                ),
            ))
        };
        Self {
            modules: program
                .specs
                .iter()
                .map(|spec| modules.claim(spec.id.clone()))
                .collect(),
            switches: program
                .field_refs()
                .into_iter()
                .filter_map(switch)
                .collect(),
            types,
            enums,
            members: program.enums.iter().map(member_names).collect(),
            locals: program.types.iter().map(Locals::new).collect(),
            fallible_methods: RefCell::default(),
        }
    }
}

fn variants(reserved: &[&str], names: impl Iterator<Item = String>) -> Vec<Ident> {
    let mut space = Namespace::new(reserved);
    names.map(|name| space.claim(name)).collect()
}

fn member_names(names: &Enum) -> Vec<Ident> {
    let spell = if names.is_flags {
        str::to_uppercase
    } else {
        camel_case
    };
    variants(
        &["Self", "Unknown", "MEMBERS"],
        names.members.iter().map(|member| spell(&member.name.value)),
    )
}

/// A name that generated code needs for a field, beside the field's own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Extra {
    // Members of the struct.
    SpareBits,
    Presence,
    Position,
    Excess,
    Stored,
    Tail,
    Rest,
    // Variables.
    IsThere,
    Start,
    End,
    Items,
    UnpackedSize,
    Packing,
    Packed,
    /// Of an instance, not a field.
    Io,
    /// A field of its header.
    Inner(usize),
}

impl Extra {
    pub fn spelt(self, field: &str) -> String {
        let suffix = match self {
            Self::Presence => return format!("has_{field}"),
            Self::Inner(inner) => return format!("{field}_{inner}"),
            Self::SpareBits => "spare_bits",
            Self::Position => "position",
            Self::Excess => "excess",
            Self::Stored => "stored",
            Self::Tail => "tail",
            Self::Rest => "rest",
            Self::IsThere => "is_there",
            Self::Start => "start",
            Self::End => "end",
            Self::Items => "items",
            Self::UnpackedSize => "unpacked_size",
            Self::Packing => "packing",
            Self::Packed => "packed",
            Self::Io => "io",
        };
        format!("{field}_{suffix}")
    }
}

/// The names within one type.
pub struct Locals {
    /// Of the struct's members, by field and by instance.
    pub fields: Vec<Ident>,
    pub instances: Vec<Ident>,
    /// Of the reader's variables, which are mostly the same.
    pub field_variables: Vec<Ident>,
    pub instance_variables: Vec<Ident>,
    pub params: Vec<Ident>,
    /// The keys of the members that the type as a whole may have.
    pub rest: String,
    pub byte_order: String,
    taken: RefCell<Namespace>,
    extras: RefCell<HashMap<(usize, Extra), String>>,
}

impl Locals {
    fn new(ty: &Type) -> Self {
        let aliases = ty
            .fields
            .iter()
            .flat_map(|field| &field.aliases)
            .map(String::as_str);
        let declared: Vec<&str> = ty.slots().map(|(name, _)| name).chain(aliases).collect();
        let mut taken = Namespace::new(declared.iter().chain(RESERVED_VARIABLES));
        let mut usable = |name: &String, reserved: &[&str]| {
            let is_free = !UNUSABLE.contains(&&**name) && !reserved.contains(&&**name);
            if is_free {
                ident(name)
            } else {
                taken.claim(name.clone())
            }
        };
        let fields: Vec<Ident> = ty
            .fields
            .iter()
            .map(|field| usable(&field.name, &[]))
            .collect();
        let instances: Vec<Ident> = ty
            .instances
            .iter()
            .map(|instance| usable(&instance.name, RESERVED_METHODS))
            .collect();
        let mut variable = |member: &Ident| {
            let name = member.to_string();
            if RESERVED_VARIABLES.contains(&&*name) {
                taken.claim(name)
            } else {
                member.clone()
            }
        };
        let field_variables = fields.iter().map(&mut variable).collect();
        let instance_variables = instances.iter().map(&mut variable).collect();
        let mut param = |param: &Param| {
            let is_free = !param.is_hidden
                && !UNUSABLE.contains(&&*param.name)
                && !RESERVED_VARIABLES.contains(&&*param.name);
            if is_free {
                ident(&param.name)
            } else {
                taken.claim(param.name.clone())
            }
        };
        Self {
            params: ty.params.iter().map(&mut param).collect(),
            rest: taken.claim_text("rest".to_owned()),
            byte_order: taken.claim_text("byte_order".to_owned()),
            fields,
            instances,
            field_variables,
            instance_variables,
            taken: RefCell::new(taken),
            extras: RefCell::default(),
        }
    }

    /// The name of an extra, which is `spelling` unless that is taken when it is first asked for.
    pub fn extra(&self, field: usize, extra: Extra, spelling: String) -> String {
        let mut extras = self.extras.borrow_mut();
        extras
            .entry((field, extra))
            .or_insert_with(|| self.taken.borrow_mut().claim_text(spelling))
            .clone()
    }
}

impl super::Scope<'_> {
    pub(super) fn extra_key(self, index: usize, extra: Extra) -> String {
        let field = || &self.ty.fields[index];
        let spelling = match extra {
            Extra::Io => extra.spelt(&self.ty.instances[index].name),
            Extra::Inner(inner) if let Some(header) = field().header() => format!(
                "{}_{}",
                field().name,
                self.program[header].fields[inner].name
            ),
            _ => extra.spelt(&field().name),
        };
        self.locals.extra(index, extra, spelling)
    }

    pub(super) fn extra(self, index: usize, extra: Extra) -> Ident {
        ident(&self.extra_key(index, extra))
    }
}
