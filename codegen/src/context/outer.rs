//! Turns what a type takes from `_parent` and `_root` into hidden parameters.
//!
//! Each user of the type then passes the value, or asks its own users for it in turn. Where some way to the type cannot
//! supply it, the parameter is optional, and using it there is an error at run time, as in Kaitai.

use std::collections::HashMap;

use super::supply::{Need, Request, Suppliers, Supply, Ways};
use super::waits::Waits;
use crate::diagnostic::Report;
use crate::model::*;
use crate::source::Span;

pub(super) fn pass_down(program: &mut Program, report: &mut Report) {
    let mut passer = Passer {
        waits: Waits::find(program),
        program,
        report,
        params: HashMap::new(),
        needs: HashMap::new(),
    };
    // Arguments are added to the formulas as we go, and may hold more to pass down.
    let mut next = FormulaId(0);
    while let Some(Formula { site, expr, .. }) = passer.program.formulas.get(next.0) {
        if expr.has(|op| matches!(op, Op::Outer(_))) {
            let place = (site.owner, passer.need_of(next));
            passer.program[next].expr = passer.replace_outers(place, expr.clone(), &Op::Absent);
        }
        next.0 += 1;
    }
}

struct Passer<'a> {
    program: &'a mut Program,
    report: &'a mut Report,
    waits: Waits,
    params: HashMap<Key, usize>,
    /// What each added argument is needed for.
    needs: HashMap<FormulaId, Need>,
}

/// What tells hidden parameters apart.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    owner: TypeId,
    anchor: Anchor,
    path: String,
    ancestors: Vec<TypeId>,
    /// The need, and whether earlier items are of use, unless neither makes a difference.
    manner: Option<(std::mem::Discriminant<Need>, bool)>,
}

impl Passer<'_> {
    fn suppliers(&self) -> Suppliers<'_> {
        Suppliers {
            program: self.program,
            waits: &self.waits,
        }
    }

    fn need_of(&self, id: FormulaId) -> Need {
        let site = self.program[id].site;
        let need = match site.point {
            Point::Instance => Need::Value,
            _ => self.needs.get(&id).copied().unwrap_or(Need::Layout),
        };
        let field = site
            .field()
            .filter(|at| at.index < self.program[at.owner].fields.len());
        field.map_or(need, |field| need.through(self.program, field))
    }

    /// `consumer` is what is done with the value of `expr`.
    fn replace_outers(&mut self, place: (TypeId, Need), mut expr: Expr, consumer: &Op) -> Expr {
        let Op::Outer(outer) = &expr.op else {
            let args = std::mem::take(&mut expr.args).into_iter();
            expr.args = args
                .map(|arg| self.replace_outers(place, arg, &expr.op))
                .collect();
            return expr;
        };
        let (owner, need) = place;
        let request = Request {
            anchor: outer.anchor,
            outer,
            wanted: &expr,
            need,
            // An instance is to see the size of the whole list.
            takes_earlier: *consumer == Op::Subscript
                || *consumer == Op::Method(Method::Length) && need == Need::Layout,
        };
        if outer.anchor == Anchor::Top && owner == outer.owners[0] {
            let value = self.outermost(request);
            return self.replace_outers(place, value, consumer);
        }
        let (param, ways) = self.param(owner, request);
        match expr.ty {
            Ty::Optional(_) if ways.may_fail && !matches!(consumer, Op::Unwrap(_)) => {
                self.with_presence(place, param, request)
            }
            _ => unwrapped(param, request),
        }
    }

    /// The parameter is also absent where its value is not known, so whether the value is absent is passed beside it.
    fn with_presence(&mut self, place: (TypeId, Need), param: Expr, request: Request<'_>) -> Expr {
        let Request { outer, wanted, .. } = request;
        let tests = wanted
            .args
            .iter()
            .map(|value| value.clone().then(Op::IsPresent, Ty::Bool));
        let test = beside(
            outer,
            &format!("present({})", outer.path),
            tests.collect(),
            wanted.span,
        );
        let test = self.replace_outers(place, test, &Op::When);
        let value = param.then(Op::Unwrap(outer.path.clone()), wanted.ty.present().clone());
        Expr::new(Op::When, [test, value], wanted.ty.clone(), wanted.span)
    }

    /// Something of `_root`, in the root of a spec that contains itself: what it was passed, if it is nested, or else its own.
    fn outermost(&mut self, request: Request<'_>) -> Expr {
        let Request { outer, wanted, .. } = request;
        let root = outer.owners[0];
        let yes = Expr::new(Op::Bool(true), [], Ty::Bool, wanted.span);
        let marker = Outer {
            path: "is_around".to_owned(),
            ..outer.clone()
        };
        let marked = Expr::new(Op::Outer(marker.clone()), [yes], Ty::Bool, wanted.span);
        let is_nested = self.plain_param(
            root,
            Request {
                outer: &marker,
                wanted: &marked,
                ..request
            },
        );
        let passed = unwrapped(self.plain_param(root, request), request);
        let parts = [
            is_nested.then(Op::IsPresent, Ty::Bool),
            passed,
            wanted.args[0].clone(),
        ];
        Expr::new(Op::Ternary, parts, wanted.ty.clone(), wanted.span)
    }

    fn plain_param(&mut self, owner: TypeId, request: Request<'_>) -> Expr {
        self.param(owner, request).0
    }

    /// The hidden parameter of `owner` for a request, and how the ways to `owner` serve it.
    fn param(&mut self, owner: TypeId, request: Request<'_>) -> (Expr, Ways) {
        let Request {
            outer,
            wanted,
            need,
            ..
        } = request;
        let suppliers = Suppliers {
            program: self.program,
            waits: &self.waits,
        };
        let ways = suppliers.survey(owner, request, self.report);
        for &instance in &ways.waiting {
            self.program[instance].may_fail = true;
        }
        let is_particular = ways.is_particular || ways.may_fail || outer.is_shortcut;
        let key = Key {
            owner,
            anchor: request.anchor,
            path: outer.path.clone(),
            ancestors: outer.owners.clone(),
            manner: is_particular.then_some((std::mem::discriminant(&need), request.takes_earlier)),
        };
        let next = self.program[owner].params.len();
        let index = *self.params.entry(key).or_insert(next);
        if index == next {
            self.add_param(owner, request, ways.may_lack || ways.may_fail);
        }
        let ty = self.program[owner].params[index].ty.clone();
        (Expr::new(Op::Param(index), [], ty, wanted.span), ways)
    }

    fn add_param(&mut self, owner: TypeId, request: Request<'_>, is_optional: bool) {
        let wanted = request.wanted;
        let ty = if is_optional {
            wanted.ty.clone().optional()
        } else {
            wanted.ty.clone()
        };
        let index = self.program[owner].params.len();
        self.program[owner].params.push(Param {
            name: param_name(request),
            notes: Notes::default(),
            ty: ty.clone(),
            default: None,
            anchor: Some(request.anchor),
        });
        for user in self.program[owner].users.clone() {
            // Its place is taken before asking further, since that may add more parameters to `owner`.
            let argument = self.add_argument(user, owner, index, wanted.span);
            let value = self.value(user, request, &ty);
            let is_new = value.op == Op::Later || request.outer.is_shortcut;
            self.program[argument].is_onlooker = is_new && request.need == Need::Value;
            self.program[argument].expr = value;
            self.needs.insert(argument, request.need);
        }
    }

    /// An argument for a parameter of `owner`, without its value so far.
    fn add_argument(
        &mut self,
        user: FieldRef,
        owner: TypeId,
        index: usize,
        span: Span,
    ) -> FormulaId {
        let site = Site::within(user, Depth::Content);
        let argument = self
            .program
            .add_formula(Formula::made(site, Expr::error(span)));
        for used in self.program[user]
            .all_uses_mut()
            .filter(|used| used.ty == owner)
        {
            used.args.resize(used.args.len().max(index + 1), argument);
            used.args[index] = argument;
        }
        argument
    }

    /// What `user` passes for a parameter of the type `ty`.
    fn value(&mut self, user: FieldRef, request: Request<'_>, ty: &Ty) -> Expr {
        let span = request.wanted.span;
        let absent = Expr::new(Op::Absent, [], ty.clone(), span);
        let earlier =
            |list: &Expr| converted(Expr::new(Op::Earlier, [], list.ty.computed(), span), ty);
        match self.suppliers().supply(user, request) {
            Supply::Own(_) if request.anchor == Anchor::Top => {
                converted(self.outermost(request), ty)
            }
            Supply::Own(value) => converted(value.clone(), ty),
            Supply::Tried(value) => tried(value, request, ty),
            Supply::Earlier(list) => earlier(list),
            Supply::Later(value) => {
                let has_earlier = self.suppliers().has_earlier(user, value, request);
                let stand_in = if has_earlier { earlier(value) } else { absent };
                Expr::new(
                    Op::Later,
                    [tried(value, request, ty), stand_in],
                    ty.clone(),
                    span,
                )
            }
            Supply::Forward(request) => converted(self.plain_param(user.owner, request), ty),
            Supply::TooEarly(_) | Supply::Nothing => absent,
        }
    }
}

fn param_name(request: Request<'_>) -> String {
    let anchor = match request.anchor {
        Anchor::Up(levels) => "parent_".repeat(levels),
        Anchor::Root | Anchor::Top => "root_".to_owned(),
    };
    let words = request
        .outer
        .path
        .split(['.', '(', ')'])
        .map(|word| word.trim_start_matches('_'));
    anchor
        + &words
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join("_")
}

/// A boolean of the same ancestors as `outer`.
fn beside(outer: &Outer, path: &str, values: Vec<Expr>, span: Span) -> Expr {
    let outer = Outer {
        path: path.to_owned(),
        ..outer.clone()
    };
    Expr::new(Op::Outer(outer), values, Ty::Bool, span)
}

/// What was requested, from its parameter.
fn unwrapped(param: Expr, Request { outer, wanted, .. }: Request<'_>) -> Expr {
    match param.ty == wanted.ty {
        true => param,
        false => param.then(Op::Unwrap(outer.path.clone()), wanted.ty.clone()),
    }
}

fn converted(value: Expr, ty: &Ty) -> Expr {
    match value.ty.computed() == *ty {
        true => value,
        false => value.then(Op::Convert, ty.clone()),
    }
}

/// `value` for an optional parameter of the type `ty`, absent also if it fails.
fn tried(value: &Expr, request: Request<'_>, ty: &Ty) -> Expr {
    let value = match &value.ty {
        Ty::Optional(inner) => value
            .clone()
            .then(Op::Unwrap(request.outer.path.clone()), (**inner).clone()),
        _ => value.clone(),
    };
    converted(value, ty.present()).then(Op::Try, ty.clone())
}
