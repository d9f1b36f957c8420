//! What each user of a type can pass for something of an ancestor.

use std::collections::HashSet;

use super::own_fields;
use super::waits::Waits;
use crate::diagnostic::{Code, Report};
use crate::model::*;

/// How many `_parent`s are followed.
const MAX_LEVELS: usize = 64;

/// Something that a type wants of an ancestor.
#[derive(Clone, Copy)]
pub(super) struct Request<'e> {
    pub anchor: Anchor,
    pub outer: &'e Outer,
    /// The expression of `outer`.
    pub wanted: &'e Expr,
    pub need: Need,
    /// If it is the list that is being read, the items so far are of use.
    pub takes_earlier: bool,
}

/// What fails without a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Need {
    /// The read.
    Layout,
    /// This positioned instance.
    Instance(FieldRef),
    /// A value instance.
    Value,
}

impl Need {
    /// That of something within `field`, as the field's own type has it.
    pub(super) fn through(self, program: &Program, field: FieldRef) -> Self {
        match self {
            Self::Layout if program.can_do_without(&program[field]) => Self::Instance(field),
            other => other,
        }
    }
}

pub(super) enum Supply<'e> {
    Own(&'e Expr),
    /// The same, but it is absent if it fails, which it may.
    Tried(&'e Expr),
    /// It has the value later, and then reads the field again.
    Later(&'e Expr),
    /// The items so far of the list that it is reading.
    Earlier(&'e Expr),
    /// It is the ancestor, but cannot wait for that field.
    TooEarly(usize),
    /// It asks its own users.
    Forward(Request<'e>),
    Nothing,
}

/// What all the ways to a type come to.
#[derive(Default)]
pub(super) struct Ways {
    /// Some way has no such ancestor.
    pub may_lack: bool,
    /// Some way has it, but perhaps not its value.
    pub may_fail: bool,
    /// Some way goes by what is requested beside the value.
    pub is_particular: bool,
    /// The positioned instances that are first read without it.
    pub waiting: Vec<FieldRef>,
}

pub(super) struct Suppliers<'a> {
    pub program: &'a Program,
    pub waits: &'a Waits,
}

impl Suppliers<'_> {
    pub(super) fn supply<'e>(&self, user: FieldRef, request: Request<'e>) -> Supply<'e> {
        let owners = &request.outer.owners;
        let own = owners.iter().position(|&owner| owner == user.owner);
        let forward = |anchor: Anchor| {
            let need = request.need.through(self.program, user);
            Supply::Forward(Request {
                anchor,
                need,
                ..request
            })
        };
        let is_nested_type = self.program[user.owner].outer.is_some();
        match (request.anchor, self.program[user].parent, own) {
            (Anchor::Top, ..) if self.program[user.owner].spec != self.program[owners[0]].spec => {
                Supply::Nothing
            }
            (Anchor::Root | Anchor::Top, _, Some(own))
            | (Anchor::Up(1), Parent::Owner, Some(own)) => {
                self.own(user, &request.wanted.args[own], request)
            }
            (Anchor::Root | Anchor::Top, ..) if is_nested_type => forward(request.anchor),
            (Anchor::Up(levels @ 2..MAX_LEVELS), Parent::Owner, _) => {
                forward(Anchor::Up(levels - 1))
            }
            (Anchor::Up(_), Parent::Grandparent, _) => forward(request.anchor),
            _ => Supply::Nothing,
        }
    }

    /// What the ancestor passes to its field `user`.
    fn own<'e>(&self, user: FieldRef, value: &'e Expr, request: Request<'e>) -> Supply<'e> {
        let seq_len = self.program[user.owner].seq().len();
        let is_unread =
            |field: &usize| *field == user.index || (user.index..seq_len).contains(field);
        let can_do_without = request.need != Need::Layout && request.anchor != Anchor::Top;
        let must_wait = || self.waits.closure(user.owner, value).iter().any(is_unread);
        if can_do_without && must_wait() && self.program.can_be_taken_back(&self.program[user]) {
            return Supply::Later(value);
        }
        match own_fields(value).into_iter().find(is_unread) {
            _ if self.has_earlier(user, value, request) => Supply::Earlier(value),
            Some(field) => Supply::TooEarly(field),
            None if can_do_without && self.may_fail(user.owner, value) => Supply::Tried(value),
            None => Supply::Own(value),
        }
    }

    /// Whether `value` is the list that `user` reads, and its items so far are of use.
    pub(super) fn has_earlier(&self, user: FieldRef, value: &Expr, request: Request<'_>) -> bool {
        let is_list =
            matches!(value.ty, Ty::List(..)) && self.program[user].item_condition.is_none();
        request.takes_earlier
            && request.anchor != Anchor::Top
            && is_list
            && value.op == Op::Field(user.index)
    }

    /// Whether `value` is more than a way through fields that are always there.
    fn may_fail(&self, owner: TypeId, value: &Expr) -> bool {
        value.nodes().any(|expr| match expr.op {
            Op::Field(index) => self.program[owner].fields[index].position.is_some(),
            Op::Select(ty, index) => self.program[ty].fields[index].position.is_some(),
            Op::Param(_) | Op::Io | Op::FieldIo(_) | Op::Binary(_) | Op::Unary(_) => false,
            _ => !expr.is_literal(),
        })
    }

    /// Follows every way to `owner`, and reports those that come too early.
    pub(super) fn survey(&self, owner: TypeId, request: Request<'_>, report: &mut Report) -> Ways {
        let mut ways = Ways::default();
        let mut open = vec![(owner, request)];
        let mut seen = HashSet::from([(owner, request.anchor, request.need)]);
        while let Some((ty, request)) = open.pop() {
            ways.may_lack |= self.program[ty].outer.is_none();
            for &user in &self.program[ty].users {
                match self.supply(user, request) {
                    Supply::Own(value) => {
                        ways.is_particular |= value.has(|op| matches!(op, Op::Outer(_)))
                    }
                    Supply::Tried(_) => ways.may_fail = true,
                    Supply::Later(_) => {
                        ways.may_fail = true;
                        if let Need::Instance(instance) = request.need {
                            ways.waiting.push(instance);
                        }
                    }
                    Supply::Earlier(_) => ways.is_particular = true,
                    Supply::Forward(next) if seen.insert((user.owner, next.anchor, next.need)) => {
                        open.push((user.owner, next));
                    }
                    Supply::Forward(_) => {}
                    Supply::TooEarly(field) => {
                        ways.may_lack = true;
                        self.report_too_early(user, field, request, report);
                    }
                    Supply::Nothing => ways.may_lack = true,
                }
            }
        }
        ways
    }

    fn report_too_early(
        &self,
        user: FieldRef,
        field: usize,
        request: Request<'_>,
        report: &mut Report,
    ) {
        let name = &self.program[user.owner].fields[field].name;
        let span = request.wanted.span;
        let draft = match request.need {
            Need::Value => report.warning(
                Code::NotYetRead,
                span,
                format_args!("`{name}` is used before it is read, so this has no value"),
            ),
            _ => report.error(
                Code::NotYetRead,
                span,
                format_args!("`{name}` is used before it is read"),
            ),
        };
        draft.see(
            self.program[user].span,
            "this is read as part of this field",
        );
        draft.help(match (request.need, request.anchor) {
            (_, Anchor::Top) => {
                "in a spec that contains itself, `_root` has only its earlier fields"
            }
            (Need::Layout, _) => {
                "a field of `seq` can only use earlier ones; an instance can wait for later ones"
            }
            _ => "an instance cannot wait within a field that has targets or pooled text",
        });
    }
}
