//! Resolving parameters.

use super::{Resolver, find_enum, value_type};
use crate::diagnostic::Code;
use crate::model::*;
use crate::syntax::expr::{self as syntax, ExprKind, Expression};
use crate::syntax::{ParamDef, ValueDef};

/// Whether a parameter's type is left to what is passed.
fn is_open(def: &ParamDef) -> bool {
    def.type_name
        .as_ref()
        .is_some_and(|name| matches!(&*name.value, "struct" | "any"))
}

impl Resolver<'_> {
    pub(super) fn param(&mut self, owner: TypeId, def: &ParamDef) -> Param {
        let stated = match &def.type_name {
            None => Ty::Bytes(None),
            Some(_) if is_open(def) => Ty::Error,
            Some(name) => value_type(&self.program, owner, name, self.report),
        };
        let is_list = def
            .type_name
            .as_ref()
            .is_some_and(|name| name.value.ends_with("[]"));
        let ty = match def
            .enum_name
            .as_ref()
            .map(|name| find_enum(&self.program, owner, name, self.report))
        {
            None => stated,
            Some(None) => Ty::Error,
            Some(Some(names)) if is_list => Ty::list(Ty::Enum(names)),
            Some(Some(names)) => Ty::Enum(names),
        };
        Param {
            default: def
                .default
                .as_ref()
                .map(|default| self.default(owner, &ty, default)),
            name: def.name.value.clone(),
            notes: def.notes.clone(),
            ty,
            anchor: None,
        }
    }

    fn default(&mut self, owner: TypeId, ty: &Ty, source: &Expression) -> FormulaId {
        let site = Site::start(owner);
        let is_member = matches!(source.tree.kind, ExprKind::Path(_));
        if source.tree.is_literal() || is_member {
            return self.formula(site, Wanted::Argument(ty.clone()), source);
        }
        let span = source.tree.span;
        self.report
            .error(Code::BadValue, span, "a default must be a literal")
            .help("give a number, a text, bytes, `[]`, an enum's member, `true` or `false`");
        self.formula(site, Wanted::Anything, &Expression::error(span))
    }

    pub(super) fn param_instance(&mut self, owner: TypeId, param: &ParamDef) -> Instance {
        let ParamDef { name, notes, .. } = param;
        let value = Expression {
            text: name.value.clone(),
            tree: syntax::Expr::name(&name.value, name.span),
        };
        let def = ValueDef {
            name: name.clone(),
            value,
            condition: None,
            enum_name: None,
            notes: notes.clone(),
        };
        Instance {
            is_param: true,
            is_used: true,
            ..self.instance(owner, &def)
        }
    }

    /// A parameter of the type `struct` gets the one type that is passed to it, since Rust needs to know.
    pub(super) fn infer_open_params(&mut self) {
        let mut open = Vec::new();
        for id in self.program.type_ids() {
            let params = self.defs[id.0].0.params.iter().enumerate();
            open.extend(
                params
                    .filter(|(_, def)| is_open(def))
                    .map(|(index, _)| (id, index)),
            );
        }
        // One may be passed on to another, which then has its type in a later round.
        loop {
            let count = open.len();
            open.retain(|&(id, index)| self.infer_param(id, index).is_none());
            if open.len() == count {
                break;
            }
        }
        for (id, index) in open {
            let what = "a parameter of any type, unless fields of one type are all that is passed,";
            self.report
                .unsupported(self.defs[id.0].0.params[index].name.span, what)
                .help("name the type that is meant");
        }
    }

    fn infer_param(&mut self, id: TypeId, index: usize) -> Option<()> {
        let users = self.program[id].users.iter();
        let args: Vec<FormulaId> = users
            .flat_map(|&user| self.program[user].all_uses())
            .filter(|used| used.ty == id)
            .map(|used| used.args[index])
            .collect();
        let mut types = args
            .iter()
            .map(|&arg| self.named_record(&self.program[arg]));
        let first = types.next()??;
        let ty = types
            .all(|other| other == Some(first))
            .then_some(Ty::Record(first))?;
        for arg in args {
            self.program[arg].wanted = Wanted::Argument(ty.clone());
        }
        self.program[id].params[index].ty = ty;
        Some(())
    }

    /// The type of an argument that is only the name of a field or a parameter.
    fn named_record(&self, arg: &Formula) -> Option<TypeId> {
        let ExprKind::Name(name) = &arg.tree.kind else {
            return None;
        };
        let owner = &self.program[arg.site.owner];
        let param = owner.params.iter().find(|param| param.name == *name);
        if let Some(&Ty::Record(ty)) = param.map(|param| &param.ty) {
            return Some(ty);
        }
        let field = owner.fields.iter().find(|field| field.name == *name)?;
        match &field.content {
            Content::Record(used) if field.repeat.is_none() => Some(used.ty),
            _ => None,
        }
    }
}
