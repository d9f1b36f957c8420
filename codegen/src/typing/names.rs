//! Names, and the ways from one value to another: `a.b`, `_parent`, `_root` and casts.

use super::{Typer, last_name};
use crate::diagnostic::Code;
use crate::model::*;
use crate::resolve::{find_enum, find_type, value_type};
use crate::source::{Span, Spanned};
use crate::syntax::Name;
use crate::syntax::expr::{self as syntax, ExprKind};

/// What a name can stand for.
enum Place {
    Value(Expr),
    /// The value being read.
    Own,
    /// A value around it, which is one of these types.
    Ancestor(Anchor, Vec<TypeId>),
}

impl Typer<'_> {
    pub(super) fn named(&mut self, site: Site, tree: &syntax::Expr) -> Expr {
        match self.place(site, tree) {
            Place::Value(expr) => Expr {
                span: tree.span,
                ..expr
            },
            _ => self.unsupported(
                tree.span,
                "`_parent` or `_root` as a value",
                "name the fields that are needed",
            ),
        }
    }

    pub(super) fn unsupported(&mut self, span: Span, what: &str, help: &str) -> Expr {
        self.report.unsupported(span, what).help(help);
        Expr::error(span)
    }

    fn place(&mut self, site: Site, tree: &syntax::Expr) -> Place {
        match &tree.kind {
            ExprKind::Name(name) => self.name(
                site,
                &Spanned {
                    value: name.clone(),
                    span: tree.span,
                },
            ),
            ExprKind::Member(base, name, _) if name.value == "_sizeof" => {
                Place::Value(self.size_of_value(site, base, tree.span))
            }
            ExprKind::Member(base, name, args) => match self.place(site, base) {
                Place::Own => self.name(site, name),
                Place::Ancestor(anchor, types) => self.ancestor_member(site, anchor, types, name),
                Place::Value(value) => {
                    Place::Value(self.member(site, value, last_name(base), name, args))
                }
            },
            ExprKind::Cast(base, ty) => match self.place(site, base) {
                Place::Value(value) => Place::Value(self.cast(site, value, last_name(base), ty)),
                Place::Ancestor(anchor, _) => {
                    match find_type(self.program, site.owner, ty, self.report) {
                        Some(ty) => Place::Ancestor(anchor, vec![ty]),
                        None => Place::Value(Expr::error(tree.span)),
                    }
                }
                Place::Own => Place::Own,
            },
            _ => Place::Value(self.expr(site, tree)),
        }
    }

    fn name(&mut self, site: Site, name: &Name) -> Place {
        let leaf = |op: Op, ty: Ty| Place::Value(Expr::new(op, [], ty, name.span));
        let field = site.field();
        let repeats = site.depth > Depth::Field
            && field.is_none_or(|field| self.program[field].repeat.is_some());
        let item = field.filter(|_| site.depth == Depth::After);
        let is_review = site.point.is_review();
        let place = match (&*name.value, item) {
            ("_parent", _) => {
                return self.ancestor_member(site, Anchor::Up(0), vec![site.owner], name);
            }
            ("_root", _) => return self.root(site),
            ("_sizeof", _) => return Place::Value(self.size_of_type(site.owner, 8, name.span)),
            ("_index", _) if repeats => return leaf(Op::Index, Ty::Int(IntTy::length())),
            ("_", _) if let Some(each) = &self.each => return leaf(Op::Each, each.clone()),
            ("_", Some(field)) if is_review => {
                return Place::Value(self.reviewed(field, name.span));
            }
            ("_", Some(field)) => return leaf(Op::Item, self.program.item_ty(field)),
            ("_index", _) => "the items of a repeated field",
            ("_", None) => "`repeat-until`, `sorted-by`, `sum` and rules such as `valid`",
            (own, Some(field)) if own == self.program[field].name && !repeats && !is_review => {
                return leaf(Op::Item, self.program.item_ty(field));
            }
            _ => return Place::Value(self.slot(site.owner, name)),
        };
        let message = format_args!("`{}` means nothing here", name.value);
        self.report
            .error(Code::UnknownName, name.span, message)
            .help(format_args!("it is for {place}"));
        Place::Value(Expr::error(name.span))
    }

    /// The `_` of a rule on a field that has been read whole: the field itself, or its item at `_index`.
    fn reviewed(&self, at: FieldRef, span: Span) -> Expr {
        let whole = Expr::new(Op::Field(at.index), [], self.program.field_ty(at), span);
        if self.program[at].repeat.is_none() {
            return whole;
        }
        let list = self.present(whole, &self.program[at].name);
        let item = list.ty.item().unwrap_or(Ty::Error);
        let index = Expr::new(Op::Index, [], Ty::Int(IntTy::length()), span);
        Expr::new(Op::Subscript, [list, index], item, span)
    }

    /// The list that an `index-of` names. If its path leads to none, `resolve` has refused the field.
    pub(super) fn table(&mut self, site: Site, tree: &syntax::Expr) -> Expr {
        match &tree.kind {
            ExprKind::Member(base, name, _) => {
                let holder = self.table(site, base);
                self.member(site, holder, last_name(base), name, &[])
            }
            ExprKind::Name(name) => {
                let holders = self.program.holders(site.owner, name);
                let name = Spanned {
                    value: name.clone(),
                    span: tree.span,
                };
                match holders == [site.owner] {
                    true => self.slot(site.owner, &name),
                    false => self.ancestor_value(Anchor::Root, holders, &name),
                }
            }
            _ => Expr::error(tree.span),
        }
    }

    fn root(&self, site: Site) -> Place {
        let spec = self.program[site.owner].spec;
        let root = self.program[spec].root;
        let mut users = self.program[root].users.iter();
        if users.any(|user| self.program[user.owner].spec == spec) {
            Place::Ancestor(Anchor::Top, vec![root])
        } else if root == site.owner {
            Place::Own
        } else {
            Place::Ancestor(Anchor::Root, vec![root])
        }
    }

    /// A parameter, field or instance, as its own type says it.
    fn slot(&mut self, owner: TypeId, name: &Name) -> Expr {
        let ty = &self.program[owner];
        let span = name.span;
        match ty.slot(&name.value) {
            _ if name.value == "_io" => Expr::new(Op::Io, [], Ty::Stream, span),
            Some(Slot::Param(index)) => {
                Expr::new(Op::Param(index), [], ty.params[index].ty.clone(), span)
            }
            Some(Slot::Instance(index)) => {
                self.used_instances.push((owner, index));
                self.instance(owner, index, span)
            }
            Some(Slot::Field(index)) => match constant(&ty.fields[index], span) {
                Some(bytes) => bytes,
                None => Expr::new(
                    Op::Field(index),
                    [],
                    self.program.field_ty(FieldRef { owner, index }),
                    span,
                ),
            },
            None => self.no_slot(owner, name),
        }
    }

    pub(super) fn no_slot(&mut self, owner: TypeId, name: &Name) -> Expr {
        let ty = &self.program[owner];
        let help = if name.value.contains(|c: char| c.is_ascii_uppercase()) {
            "names are lower case; text needs quotes of its own inside YAML's, as in '\"TEXT\"'"
        } else {
            "a field of the type around this one is `_parent.name`"
        };
        self.report
            .error(
                Code::UnknownName,
                name.span,
                format_args!("`{}` has nothing called `{}`", ty.name, name.value),
            )
            .help(help)
            .suggest(&name.value, ty.slots().map(|(name, _)| name));
        Expr::error(name.span)
    }

    fn parents(&self, types: &[TypeId]) -> Vec<TypeId> {
        let mut parents = Vec::new();
        let mut seen = types.to_vec();
        let mut open = types.to_vec();
        while let Some(ty) = open.pop() {
            for &user in &self.program[ty].users {
                match self.program[user].parent {
                    Parent::Owner if !parents.contains(&user.owner) => parents.push(user.owner),
                    Parent::Grandparent if !seen.contains(&user.owner) => {
                        seen.push(user.owner);
                        open.push(user.owner);
                    }
                    _ => {}
                }
            }
        }
        parents
    }

    fn ancestor_member(
        &mut self,
        site: Site,
        anchor: Anchor,
        owners: Vec<TypeId>,
        name: &Name,
    ) -> Place {
        let span = name.span;
        match (&*name.value, anchor) {
            ("_parent", Anchor::Up(levels)) => {
                return Place::Ancestor(Anchor::Up(levels + 1), self.parents(&owners));
            }
            ("_root", _) => return self.root(site),
            _ if owners.is_empty() => {
                // A user whose field is wrong is not listed.
                if self.report.error_count() == 0 {
                    let message = format_args!(
                        "cannot find `{}`: no type uses this one, so it has no `_parent`",
                        name.value
                    );
                    self.report
                        .error(Code::UnknownName, span, message)
                        .help("use the type, or give it a parameter instead");
                }
                return Place::Value(Expr::error(span));
            }
            _ => {}
        }
        Place::Value(self.ancestor_value(anchor, owners, name))
    }

    fn ancestor_value(&mut self, anchor: Anchor, owners: Vec<TypeId>, name: &Name) -> Expr {
        let values: Vec<Expr> = owners.iter().map(|&owner| self.slot(owner, name)).collect();
        let path = name.value.clone();
        self.outer(
            Outer {
                anchor,
                path,
                owners,
                is_shortcut: false,
            },
            values,
            name.span,
        )
    }

    fn outer(&mut self, outer: Outer, values: Vec<Expr>, span: Span) -> Expr {
        let both = |a: Option<Ty>, b: &Expr| match (a?, &b.ty) {
            (Ty::Int(a), Ty::Int(b)) => Some(Ty::Int(a.union(*b))),
            (a, b) => (a == b.computed()).then_some(a),
        };
        let first = values.first().map(|value| value.ty.computed());
        match values.iter().fold(first, both) {
            _ if values.is_empty() || values.iter().any(Expr::is_error) => Expr::error(span),
            Some(ty) => Expr::new(Op::Outer(outer), values, ty, span),
            None => {
                let message = format_args!(
                    "`{}` has different types in the types that use this one",
                    outer.path
                );
                self.report
                    .error(Code::TypeMismatch, span, message)
                    .help("choose one with `_parent.as<type>`");
                Expr::error(span)
            }
        }
    }

    /// `base.name`, where messages call the base `base_name`.
    fn member(
        &mut self,
        site: Site,
        base: Expr,
        base_name: &str,
        name: &Name,
        args: &[syntax::Expr],
    ) -> Expr {
        // The way is taken in the ancestor, so that only its end is passed down.
        if let (Op::Outer(outer), Ty::Record(_) | Ty::Switch(_)) = (&base.op, &base.ty)
            && (name.value == "_io"
                || matches!(base.ty, Ty::Record(ty) if self.is_certain(ty, name)))
        {
            let at = |owner: TypeId| Site { owner, ..site };
            let pairs = outer.owners.iter().zip(base.args);
            let values = pairs
                .map(|(&owner, value)| self.member(at(owner), value, base_name, name, args))
                .collect();
            let path = format!("{}.{}", outer.path, name.value);
            return self.outer(
                Outer {
                    path,
                    ..outer.clone()
                },
                values,
                name.span,
            );
        }
        if name.value == "_io" {
            return self.stream_of(site, base, base_name, name.span);
        }
        let base = self.sole_record(self.present(base, base_name));
        match base.ty {
            Ty::Record(ty) => self.select(site, base, ty, name),
            _ => self.method(site, base, name, args),
        }
    }

    /// Whether taking `name` from a record cannot fail.
    fn is_certain(&self, ty: TypeId, name: &Name) -> bool {
        matches!(self.program[ty].slot(&name.value), Some(Slot::Field(_)))
    }

    /// A switch that can be only one type, as that type.
    pub(super) fn sole_record(&self, expr: Expr) -> Expr {
        let Ty::Switch(at) = expr.ty else { return expr };
        let mut types = self.program[at].uses().map(|used| used.ty);
        match types.next() {
            Some(first) if types.all(|other| other == first) => {
                expr.then(Op::Variant, Ty::Record(first))
            }
            _ => expr,
        }
    }

    fn select(&mut self, site: Site, base: Expr, owner: TypeId, name: &Name) -> Expr {
        let span = name.span;
        // A parameter is reached through the instance that stands for it, which comes later.
        let slots = self.program[owner]
            .slots()
            .filter(|(known, _)| *known == name.value);
        let index = match slots.last().map(|(_, slot)| slot) {
            Some(Slot::Field(index)) => index,
            Some(Slot::Instance(index)) => {
                let ty = self.instance_ty(owner, index, span);
                return Expr::new(Op::Instance(owner, index), [base], ty, span);
            }
            _ if name.value == "_parent" => {
                return self.unsupported(span, "another value's `_parent`", "start from this type");
            }
            _ => return self.no_slot(owner, name),
        };
        let field = &self.program[owner].fields[index];
        let ty = self.program.field_ty(FieldRef { owner, index });
        match (&field.source, self.own_field(site, &base)) {
            _ if let Some(bytes) = constant(field, span) => bytes,
            (source, _) if *source == Source::Stored || field.former.is_some() => {
                Expr::new(Op::Select(owner, index), [base], ty, span)
            }
            (_, Some(header))
                if self.program[header].header().is_some() && field.is_at_fixed_offset() =>
            {
                let inner = Expr::new(Op::Inner(header.index, index), [], ty.clone(), span);
                if self.program[header].condition.is_none() {
                    return inner;
                }
                Expr {
                    ty: ty.clone().optional(),
                    ..inner
                }
                .then(Op::Unwrap(name.value.clone()), ty)
            }
            _ if self.program.follows_mistake(FieldRef { owner, index }) => Expr::error(span),
            _ => self.unsupported(
                span,
                "this use of a derived field",
                "from outside its type, only a header's field at a fixed offset can be used",
            ),
        }
    }

    /// The field of the type being read that an expression is, if it is one.
    pub(super) fn own_field(&self, site: Site, expr: &Expr) -> Option<FieldRef> {
        match expr.op {
            Op::Field(index) => Some(FieldRef {
                owner: site.owner,
                index,
            }),
            Op::Unwrap(_) | Op::Variant => self.own_field(site, &expr.args[0]),
            _ => None,
        }
    }

    fn cast(&mut self, site: Site, base: Expr, base_name: &str, name: &Name) -> Expr {
        let ty = value_type(self.program, site.owner, name, self.report);
        let base = self.present(base, base_name);
        match base.ty {
            Ty::Switch(at)
                if self.program[at]
                    .content
                    .alternatives()
                    .iter()
                    .any(|content| content.ty() == ty) =>
            {
                base.then(Op::Variant, ty)
            }
            // Kaitai's targets disagree on whether this wraps, so it changes nothing.
            Ty::Int(_) if ty.int().is_some() => base,
            _ => self.convert(base, &ty),
        }
    }

    pub(super) fn enum_member(&mut self, site: Site, path: &str, span: Span) -> Expr {
        let (names, member) = path.rsplit_once("::").unwrap_or_default();
        let Some(id) = find_enum(
            self.program,
            site.owner,
            &Spanned {
                value: names.to_owned(),
                span,
            },
            self.report,
        ) else {
            return Expr::error(span);
        };
        let members = self.program[id]
            .members
            .iter()
            .map(|member| &*member.name.value);
        let Some(index) = members.clone().position(|known| known == member) else {
            self.report
                .error(
                    Code::UnknownName,
                    span,
                    format_args!("`{names}` has no member `{member}`"),
                )
                .suggest(member, members);
            return Expr::error(span);
        };
        Expr::new(Op::Member(id, index), [], Ty::Enum(id), span)
    }
}

/// The value of a field that is not in the struct because it never differs.
fn constant(field: &Field, span: Span) -> Option<Expr> {
    match (&field.source, &field.content) {
        (Source::Constant, Content::Constant(bytes)) => Some(Expr::new(
            Op::Bytes(bytes.clone()),
            [],
            Ty::Bytes(None),
            span,
        )),
        (_, Content::Tag(letters, _)) => {
            Some(Expr::new(Op::Text(letters.clone()), [], Ty::Text, span))
        }
        _ => None,
    }
}
