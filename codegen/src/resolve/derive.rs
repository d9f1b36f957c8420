//! Giving each `derive` to the type that can evaluate it.
//!
//! A header cannot know the size of what follows it. So a `derive` that speaks only of `_parent` moves to each type that
//! uses the header, which checks and patches the field at its fixed offset. With `_parent._parent`, it moves twice.

use super::Resolver;
use crate::diagnostic::Code;
use crate::model::*;
use crate::syntax::FieldDef;
use crate::syntax::expr::{self as syntax, ExprKind, Expression};

/// The uses of headers within headers multiply.
const MAX_PLACES: usize = 1000;

impl Resolver<'_> {
    pub(super) fn place_derivations(&mut self) {
        for at in self.program.field_refs() {
            let def = &self.defs[at.owner.0].0.fields[at.index];
            let Some(source) = def
                .derive
                .as_ref()
                .filter(|_| !matches!(self.program[at].content, Content::Error))
            else {
                continue;
            };
            let is_single = def.repeat.is_none() && def.condition.is_none() && !def.is_tolerated;
            if def.derive_condition.is_some() {
                self.add_derivation(at, None, source, def);
            } else if is_single && self.for_parents(at.owner, source).is_some() {
                self.program[at].source = Source::DerivedByParent(source.text.clone());
                if self.move_outwards(at, &[], source, def) > MAX_PLACES {
                    let message =
                        format_args!("this would be computed in more than {MAX_PLACES} places");
                    self.report.error(Code::Limit, source.tree.span, message);
                }
            } else {
                self.program[at].source = Source::Derived(source.text.clone());
                self.add_derivation(at, None, source, def);
            }
        }
    }

    /// The expression as the types that use `header` would say it, if they can all take it over.
    fn for_parents(&self, header: TypeId, source: &Expression) -> Option<Expression> {
        let is_header = |&user: &FieldRef| {
            self.program[user].header().is_some() && self.program[user].parent == Parent::Owner
        };
        as_parent_says(source).filter(|_| self.program[header].users.iter().all(is_header))
    }

    /// `steps` lead from `at` to the derived field. Gives the number of places that the expression went to.
    fn move_outwards(
        &mut self,
        at: FieldRef,
        steps: &[usize],
        source: &Expression,
        def: &FieldDef,
    ) -> usize {
        let moved = self.for_parents(at.owner, source);
        let Some(moved) = moved.filter(|_| steps.len() < Inner::MAX_DEPTH) else {
            self.add_derivation(at, Inner::new(steps), source, def);
            return 1;
        };
        let derived = self.program.way(at, Inner::new(steps)).pop();
        self.program[at.owner].left_to_parent.extend(derived);
        let steps = [&[at.index], steps].concat();
        let mut places = 0;
        for user in self.program[at.owner].users.clone() {
            if places <= MAX_PLACES {
                places += self.move_outwards(user, &steps, &moved, def);
            }
        }
        places
    }

    fn add_derivation(
        &mut self,
        at: FieldRef,
        inner: Option<Inner>,
        source: &Expression,
        def: &FieldDef,
    ) {
        let depth = if self.program[at].repeat.is_some() {
            Depth::Item
        } else {
            Depth::Field
        };
        let site = Site::new(at.owner, Point::Derivation, depth);
        let formula = self.formula(site, Wanted::Int, source);
        let check_condition = self.condition(
            site,
            def.check_condition
                .as_ref()
                .or(def.derive_condition.as_ref()),
        );
        self.program[at.owner].derivations.push(Derivation {
            field: at.index,
            inner,
            formula,
            is_tolerated: def.is_tolerated,
            is_partial: def.derive_condition.is_some(),

            check_condition,
            is_inferred: false,
        });
    }
}

/// The expression without its `_parent.`s, if it has names and each starts so.
fn as_parent_says(source: &Expression) -> Option<Expression> {
    let mut moved = source.clone();
    (strip_parent(&mut moved.tree)? > 0).then_some(moved)
}

/// Gives the number of names, or `None` if one does not start with `_parent`.
fn strip_parent(expr: &mut syntax::Expr) -> Option<usize> {
    match &expr.kind {
        ExprKind::Member(base, name, args) if base.is_name("_parent") && args.is_empty() => {
            expr.kind = ExprKind::Name(name.value.clone());
            Some(1)
        }
        ExprKind::Name(name) => (name == "_").then_some(0),
        _ => expr.children_mut().into_iter().map(strip_parent).sum(),
    }
}
