//! Builds the model from the syntax trees, looking up the names of types and enums.

mod builtin;
mod content;
mod derive;
mod encodings;
mod enums;
mod field;
mod former;
mod lookup;
mod notation;
mod params;
mod tables;

use std::collections::{HashMap, HashSet};

pub use builtin::{COMMON_TYPES, Settings, int_format};
pub use encodings::encoding;
pub use lookup::{find_enum, find_number, find_type, value_type};

use crate::diagnostic::Report;
use crate::load::Loaded;
use crate::model::*;
use crate::source::{Span, Spanned};
use crate::syntax::expr::Expression;
use crate::syntax::{EnumDef, Name, OrderDef, TypeDef, ValueDef};

pub fn resolve(specs: &[Loaded], report: &mut Report) -> Program {
    let mut resolver = Resolver {
        program: Program::default(),
        report,
        defs: Vec::new(),
        enum_defs: Vec::new(),
    };
    for spec in specs {
        resolver.declare_spec(spec);
    }
    resolver.extend_enums();
    // Parameters come first, since a field's arguments are matched to them.
    for id in resolver.program.type_ids() {
        let params = resolver.defs[id.0]
            .0
            .params
            .iter()
            .map(|param| resolver.param(id, param))
            .collect();
        resolver.program[id].params = params;
    }
    for id in resolver.program.type_ids() {
        resolver.define(id);
    }
    resolver.link_users();
    resolver.infer_open_params();
    resolver.place_derivations();
    resolver.mark_tables();
    resolver.let_instances_fail();
    for id in resolver.program.type_ids() {
        resolver.place_terms(id);
    }
    resolver.choose_enum_reprs();
    resolver.program
}

struct Resolver<'a> {
    program: Program,
    report: &'a mut Report,
    /// For each type, what the spec says and the settings that hold in it.
    defs: Vec<(&'a TypeDef, Settings)>,
    enum_defs: Vec<&'a EnumDef>,
}

impl<'a> Resolver<'a> {
    fn declare_spec(&mut self, spec: &'a Loaded) {
        let name = &spec.root.name;
        if let Some(first) = self
            .program
            .specs
            .iter()
            .find(|other| !other.id.is_empty() && other.id == name.value)
        {
            self.report.duplicate(
                format_args!("the spec `{}`", name.value),
                name.span,
                self.program[first.root].span,
            );
        }
        let id = SpecId(self.program.specs.len());
        let root = self.declare_type(&spec.root, id, None);
        let detect = spec
            .root
            .meta
            .detect
            .as_ref()
            .map(|detect| self.formula(Site::start(root), Wanted::Bool, detect));
        self.program.specs.push(Spec {
            id: name.value.clone(),
            root,
            extensions: spec.root.meta.extensions.clone(),
            imports: spec.imports.iter().copied().map(SpecId).collect(),
            lacks_import: spec.lacks_import,
            has_fragments: !spec.root.fragments.is_empty(),
            is_as_built_in: spec.is_as_built_in,
            is_format: spec.is_format,
            detect,
        });
    }

    fn declare_type(&mut self, def: &'a TypeDef, spec: SpecId, outer: Option<TypeId>) -> TypeId {
        let id = TypeId(self.program.types.len());
        let settings = outer.map_or_else(Settings::default, |outer| self.defs[outer.0].1.clone());
        let settings = settings.overridden(&def.meta, self.report);
        self.program.types.push(Type {
            name: def.name.value.clone(),
            span: def.name.span,
            spec,
            outer,
            title: def.title.clone(),
            notes: inherit(&def.notes, outer.map(|outer| &self.program[outer].notes)),
            unit: settings.unit,
            stated_size: def.size,
            order: TypeOrder::Unset,
            params: Vec::new(),
            fields: Vec::new(),
            field_indexes: Default::default(),
            formers: Vec::new(),
            formulas: Vec::new(),
            instances: Vec::new(),
            derivations: Vec::new(),
            users: Vec::new(),
            holds_stream: false,
            left_to_parent: Vec::new(),
            layout: TypeLayout::default(),
        });
        self.program[id].order = self.type_order(id, def, &settings);
        self.defs.push((def, settings));
        self.report_duplicates("the enum", def.enums.iter().map(|def| &def.name));
        for def in &def.enums {
            self.declare_enum(id, def);
        }
        for nested in &def.types {
            self.declare_type(nested, spec, Some(id));
        }
        id
    }

    fn type_order(&mut self, id: TypeId, def: &TypeDef, settings: &Settings) -> TypeOrder {
        if let Some(OrderDef::Switch(switch)) = def.meta.endian.as_ref().map(|order| &order.value) {
            let on = self.formula(Site::start(id), Wanted::Anything, &switch.on);
            let mut pattern =
                |pattern: &Expression| self.formula(Site::start(id), Wanted::CaseOf(on), pattern);
            let cases = switch
                .cases
                .iter()
                .map(|(case, endian)| (case.as_ref().map(&mut pattern), *endian));
            return TypeOrder::Switch {
                on,
                cases: cases.collect(),
            };
        }
        match settings.byte_order {
            None => TypeOrder::Unset,
            Some(Order::Fixed(endian)) => TypeOrder::Fixed(endian),
            Some(Order::Dynamic) => TypeOrder::Inherited,
        }
    }

    fn report_duplicates<'n>(&mut self, what: &str, names: impl IntoIterator<Item = &'n Name>) {
        let mut seen: HashMap<&str, Span> = HashMap::new();
        for name in names {
            match seen.get(&*name.value) {
                Some(&first) => {
                    self.report
                        .duplicate(format_args!("{what} `{}`", name.value), name.span, first)
                }
                None => drop(seen.insert(&name.value, name.span)),
            }
        }
    }

    fn formula(&mut self, site: Site, wanted: Wanted, source: &Expression) -> FormulaId {
        self.program.add_formula(Formula::new(site, wanted, source))
    }

    fn define(&mut self, id: TypeId) {
        let def = self.defs[id.0].0;
        let params = def.params.iter().map(|param| &param.name);
        let fields = def.fields.iter().flat_map(|field| {
            field
                .name
                .iter()
                .chain(&field.aliases)
                .chain(former::stated_name(field))
        });
        let gone = def.gone.iter().filter_map(|(_, field)| field.name.as_ref());
        let mut names: Vec<&Name> = params
            .chain(fields)
            .chain(gone)
            .chain(def.values.iter().map(|value| &value.name))
            .collect();
        names.sort_by_key(|name| name.span);
        self.report_duplicates("the name", names.iter().copied());

        let mut taken: HashSet<String> = names.iter().map(|name| name.value.clone()).collect();
        let formers = former::rows(def, &mut taken);
        for (index, field) in def.fields.iter().enumerate() {
            let name = field.name.as_ref().map_or_else(
                || field::made_name(field, index, &mut taken),
                |name| name.value.clone(),
            );
            let field = self.field(FieldRef { owner: id, index }, name, field);
            let ty = &mut self.program[id];
            ty.field_indexes.entry(field.name.clone()).or_insert(index);
            ty.fields.push(field);
        }
        for row in formers {
            self.define_former(id, row);
        }
        let mut instances: Vec<Instance> = def
            .values
            .iter()
            .map(|value| self.instance(id, value))
            .collect();
        instances.extend(
            def.params
                .iter()
                .map(|param| self.param_instance(id, param)),
        );
        self.program[id].instances = instances;
    }

    fn instance(&mut self, owner: TypeId, def: &ValueDef) -> Instance {
        let site = Site::new(owner, Point::Instance, Depth::Field);
        let names = def.enum_name.as_ref().and_then(|name| {
            let value = find_enum(&self.program, owner, name, self.report)?;
            Some(Spanned {
                value,
                span: name.span,
            })
        });
        // Taken for a plain integer, it would be reported again wherever it is used.
        let value = match (&def.enum_name, names) {
            (Some(unknown), None) => &Expression::error(unknown.span),
            _ => &def.value,
        };
        Instance {
            name: def.name.value.clone(),
            span: def.name.span,
            notes: def.notes.clone(),
            value: self.formula(site, Wanted::Anything, value),
            condition: def
                .condition
                .as_ref()
                .map(|condition| self.formula(site, Wanted::Bool, condition)),
            names,
            is_param: false,
            is_used: false,
        }
    }

    /// Kaitai only reads an instance when asked, so a `.ksy` may have some that do not apply to a file, or that never end.
    fn let_instances_fail(&mut self) {
        for at in self.program.field_refs() {
            let field = &self.program[at];
            // A constant is only named in order to have it checked.
            let is_named = |formula: &Formula| {
                formula.site.point != Point::Instance && formula.tree.mentions(&field.name)
            };
            let is_check = field.source == Source::Constant
                && field.position.is_some()
                && self.program.formulas_of(at.owner).any(is_named);
            self.program[at].may_fail =
                field.span.file.is_kaitai && !is_check && self.program.can_do_without(field);
        }
        for at in self.program.endless_fields() {
            if self.program[at].may_fail {
                // That makes its member optional, so that a value can end.
                let always = Expression::boolean(true, self.program[at].span);
                self.program[at].condition =
                    self.condition(Site::within(at, Depth::Field), Some(&always));
            }
        }
    }

    fn link_users(&mut self) {
        let program = &mut self.program;
        let descendants: Vec<Vec<TypeId>> = program
            .type_ids()
            .map(|id| program.descendants(id))
            .collect();
        for user in program.field_refs() {
            let mut types = Vec::new();
            for used in program[user].all_uses_mut() {
                used.is_recursive = descendants[used.ty.0].contains(&user.owner);
                types.push(used.ty);
            }
            types.sort_unstable();
            types.dedup();
            types
                .into_iter()
                .for_each(|ty| program[ty].users.push(user));
        }
    }
}

/// Notes with the status and sources of what they stand in, where they have none of their own.
fn inherit(notes: &Notes, outer: Option<&Notes>) -> Notes {
    let mut notes = notes.clone();
    if let Some(outer) = outer {
        notes.status = notes.status.or(outer.status);
        if notes.sources.is_empty() {
            notes.sources.clone_from(&outer.sources);
        }
    }
    notes
}
