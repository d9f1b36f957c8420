//! Giving each `derive` to the type that can evaluate it.
//!
//! A header cannot know the size of what follows it. So a `derive` that speaks only of `_parent` moves to each type that
//! uses the header, which checks and patches the field at its fixed offset.

use super::Resolver;
use crate::model::*;
use crate::syntax::FieldDef;
use crate::syntax::expr::{self as syntax, ExprKind, Expression};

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
            let users = self.program[at.owner].users.clone();
            let is_header = users.iter().all(|&user| {
                self.program[user].header().is_some() && self.program[user].parent == Parent::Owner
            });
            let is_single = def.repeat.is_none() && def.condition.is_none() && !def.is_tolerated;
            match as_parent_says(source).filter(|_| is_header && is_single) {
                Some(moved) => {
                    self.program[at].source = Source::DerivedByParent(source.text.clone());
                    for user in users {
                        self.add_derivation(user, Some(at.index), &moved, def);
                    }
                }
                None => {
                    self.program[at].source = Source::Derived(source.text.clone());
                    self.add_derivation(at, None, source, def);
                }
            }
        }
    }

    fn add_derivation(
        &mut self,
        at: FieldRef,
        inner: Option<usize>,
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
        let check_condition = self.condition(site, def.check_condition.as_ref());
        self.program[at.owner].derivations.push(Derivation {
            field: at.index,
            inner,
            formula,
            is_tolerated: def.is_tolerated,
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
        ExprKind::Name(_) => None,
        _ => expr.children_mut().into_iter().map(strip_parent).sum(),
    }
}
